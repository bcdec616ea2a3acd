//! Takes the tests from `input/` and `output/`, or else says how to make them.

use super::layout;
use super::plan::{Origin, Plan, VALIDATED_FILE};
use super::settings::Settings;
use crate::formats::olympiad::{Generator, MAX_TESTS, Programs, Subtask};
use crate::problem::{Answer, Input, ProblemError, Test, ValidatorCall};

/// An input that is copied from one of these is one that contestants are given.
const PUBLIC_FOLDERS: [&str; 3] = ["statement/", "testo/", "att/"];

fn input_name(index: usize) -> String {
    format!("input/input{index}.txt")
}

fn answer_name(index: usize) -> String {
    format!("output/output{index}.txt")
}

/// The tests, with the answers that are stored. Without a `plan`, they are those in `input/`.
pub(super) fn read(
    programs: Programs,
    settings: &Settings,
    plan: Option<&Plan>,
    warnings: &mut Vec<String>,
) -> Result<Vec<Test>, ProblemError> {
    let root = programs.root;
    let stored = (0..=MAX_TESTS).take_while(|&index| root.join(input_name(index)).exists());
    let (stored, stated) = (stored.count(), settings.count("n_input", MAX_TESTS)?);
    let count = plan
        .map(|plan| plan.tests.len())
        .or(stated)
        .unwrap_or(stored);
    if !(1..=MAX_TESTS).contains(&count) {
        return Err(ProblemError::broken(
            root,
            format!(
                "a CMS task needs from 1 to {MAX_TESTS} tests; list them in gen/GEN, or add input/input0.txt"
            ),
        ));
    }
    if let Some(stated) = stated.filter(|&stated| stated != count) {
        warnings.push(format!(
            "n_input is {stated}, but gen/ lists {count} tests; those are used"
        ));
    }
    let mut tests = match plan {
        Some(plan) if stored < count || stored > count && !plan.generators.is_empty() => {
            generated(programs, plan, stored)?
        }
        _ => {
            if stored > count {
                warnings.push(format!(
                    "the task has {count} tests, so {} and later ones are not used",
                    input_name(count)
                ));
            }
            if plan.is_some_and(|plan| !plan.generators.is_empty()) {
                warnings.push("the tests in input/ are used, as CMS would; remove that directory to have them generated".to_owned());
            }
            let tests = (0..count).map(|index| stored_test(programs, index));
            (tests.collect::<Result<Vec<_>, _>>()).map_err(|why| ProblemError::broken(root, why))?
        }
    };
    for (test, planned) in tests
        .iter_mut()
        .zip(plan.iter().flat_map(|plan| &plan.tests))
    {
        test.sample = matches!(&planned.origin, Origin::Copy(path)
            if PUBLIC_FOLDERS.iter().any(|folder| path.starts_with(folder)));
    }
    Ok(tests)
}

fn stored_test(programs: Programs, index: usize) -> Result<Test, String> {
    let input = Input::Stored(programs.file(&input_name(index))?);
    let mut test = Test::new(index.to_string(), input);
    test.answer = stored_answer(programs, index)?;
    test.place_for_answer = Some(programs.root.join(answer_name(index)));
    Ok(test)
}

pub(super) fn stored_answer(programs: Programs, index: usize) -> Result<Answer, String> {
    let name = answer_name(index);
    let exists = programs.root.join(&name).symlink_metadata().is_ok();
    Ok(exists.then(|| programs.file(&name)).transpose()?.into())
}

/// This many inputs are `stored`, which is not what the `plan` needs.
fn generated(programs: Programs, plan: &Plan, stored: usize) -> Result<Vec<Test>, ProblemError> {
    let mut generators: Vec<Option<Generator>> = vec![None; plan.generators.len()];
    let mut input = |origin: &Origin| -> Result<Input, String> {
        let (index, arguments) = match origin {
            Origin::Copy(path) => return programs.file(path).map(Input::Stored),
            Origin::Generator(index, arguments) => (*index, arguments),
        };
        let generator = match generators.get_mut(index) {
            Some(Some(known)) => known,
            Some(unread) => {
                let source = layout::program(programs, &plan.generators[index])?;
                unread.insert(Generator::new(programs, "", source))
            }
            None => {
                return Err(format!(
                    "there is no gen/generator.* to make this test, and no {}; add one of them",
                    input_name(stored)
                ));
            }
        };
        Ok(generator.input(arguments.clone()))
    };
    let mut tests = Vec::new();
    for (index, planned) in plan.tests.iter().enumerate() {
        let input = input(&planned.origin).map_err(|message| planned.line.error(message))?;
        tests.push(Test::new(index.to_string(), input));
    }
    Ok(tests)
}

/// Has each test validated once for each of the `subtasks` that it is in, which are the `plan`'s.
pub(super) fn add_validator_calls(tests: &mut [Test], plan: &Plan, subtasks: &[Subtask]) {
    let mut calls = vec![Vec::new(); tests.len()];
    let mut add = |test: usize, number: usize, name: Option<&String>, (index, arguments)| {
        let variables = [
            ("TM_SUBTASK", Some(number.to_string())),
            ("TM_SUBTASK_NAME", name.cloned()),
            ("TM_TESTCASE", Some(test.to_string())),
        ];
        let variables = variables.into_iter();
        calls[test].push(ValidatorCall {
            environment: variables
                .filter_map(|(name, value)| Some((name.to_owned(), value?)))
                .collect(),
            input_file: Some(VALIDATED_FILE.to_owned()),
            ..ValidatorCall::new(index, arguments)
        });
    };
    if subtasks.is_empty() && !plan.validators.is_empty() {
        (0..tests.len()).for_each(|test| add(test, 0, None, usual_validator(0)));
    }
    for (number, (planned, subtask)) in plan.subtasks.iter().zip(subtasks).enumerate() {
        let Some(validator) = &planned.validator else {
            continue;
        };
        for &test in &subtask.tests {
            add(test, number, planned.name.as_ref(), validator.clone());
        }
    }
    for (test, calls) in tests.iter_mut().zip(calls) {
        test.options.validator_calls = Some(calls);
    }
}

/// The call of `gen/validator.*`, which counts subtasks from 1.
pub(super) fn usual_validator(subtask: usize) -> (usize, Vec<String>) {
    (
        0,
        vec![VALIDATED_FILE.to_owned(), (subtask + 1).to_string()],
    )
}
