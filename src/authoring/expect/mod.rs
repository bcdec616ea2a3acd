//! Brings a problem's answers and `tests.lock` up to date.
//!
//! Every input is validated and every answer is solved before any file is touched.

mod change;
mod export;
mod plan;
mod write;

use std::path::Path;

use serde::Serialize;

pub(crate) use self::change::{Action, Change};
pub(crate) use self::plan::ExpectOptions;
use self::plan::UpdatePlanner;
use super::answers::{AnswerGenerator, is_generated};
use super::listed;
use crate::judging::{
    Context, JudgeError, Role, Solver, TestFile, Validators, Validity, is_unavailable,
};
use crate::problem::{Pins, Problem, Source, Test};

/// What became of one problem.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Expected {
    pub problem: String,
    /// The program that answered the stored inputs.
    pub solver: Option<String>,
    /// How many tests needed nothing.
    pub unchanged: usize,
    pub changes: Vec<Change>,
    pub warnings: Vec<String>,
    /// The directory that the tests were written to, if that is not the problem's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub out: Option<String>,
    /// Some tests are made on first use, and only `--out` writes those.
    #[serde(skip)]
    pub has_unwritten_tests: bool,
    /// Why nothing was done.
    pub error: Option<String>,
}

/// With `out`, writes all the tests there and leaves the problem as it is. On an error, no file has changed.
pub(crate) fn expect(
    context: &Context,
    problem: &Problem,
    options: &ExpectOptions,
    out: Option<&Path>,
) -> Result<Expected, JudgeError> {
    if out.is_some() {
        problem.require_all_tests()?;
    }
    // A reference that will answer nothing need not build.
    let needs_reference = options.with.is_none() || problem.tests.iter().any(is_generated);
    let generator = AnswerGenerator::new(context, problem, needs_reference)?;
    let needs_fallback = out.is_none()
        || options.with.is_some()
        || problem.tests.iter().any(|test| problem.lacks_answer(test));
    let fallback_solver = needs_fallback.then(|| fallback_solver(&generator, options));
    let (fallback_solver, name) = fallback_solver.transpose()?.flatten().unzip();
    let (inputs, warnings) = valid_inputs(&generator, out.is_none())?;
    let mut expected = Expected {
        problem: problem.name.clone(),
        solver: name
            .or_else(|| Some("the reference".to_owned()).filter(|_| generator.reference.is_some())),
        warnings: (problem.warnings.iter().cloned())
            .chain(problem.missing_tests.clone())
            .chain(warnings)
            .collect(),
        ..Expected::default()
    };
    let planner = UpdatePlanner {
        generator: &generator,
        fallback_solver: fallback_solver.as_ref(),
        options,
    };
    let tests: Vec<(&Test, TestFile)> = problem.tests.iter().zip(inputs).collect();
    match out {
        Some(folder) => write_elsewhere(&planner, &tests, folder, &mut expected)?,
        None => update_in_place(&planner, &tests, &mut expected)?,
    }
    Ok(expected)
}

fn write_elsewhere(
    planner: &UpdatePlanner,
    tests: &[(&Test, TestFile)],
    folder: &Path,
    expected: &mut Expected,
) -> Result<(), JudgeError> {
    let UpdatePlanner {
        generator,
        fallback_solver,
        options,
    } = *planner;
    let AnswerGenerator {
        context, problem, ..
    } = *generator;
    let plan = |test: &Test, input: &TestFile| {
        let answer = export::answer(generator, fallback_solver, options, (test, input))?;
        let files = export::files_of(problem, test, input.clone(), answer)?;
        Ok((export::changes(folder, test, &files, options)?, files))
    };
    let plans = context
        .test_count
        .try_map(tests, context.jobs, |(test, input)| {
            plan(test, input).map_err(|error: JudgeError| error.in_test(problem, test))
        })?;
    let mut all = export::Files::new();
    for (changes, files) in plans {
        expected.unchanged += usize::from(changes.is_empty());
        expected.changes.extend(changes);
        all.extend(files);
    }
    expected.out = Some(folder.display().to_string());
    expected
        .warnings
        .extend(export::warnings(problem, folder, &all));
    // A new input beside an old answer would be a wrong test, so it is all files or none.
    let is_conflict = |change: &Change| change.action == Action::Conflict;
    if expected.changes.iter().any(is_conflict) {
        expected.changes.retain(is_conflict);
    } else if !options.check {
        export::save(folder, &all, &expected.changes)?;
    }
    Ok(())
}

fn update_in_place(
    planner: &UpdatePlanner,
    tests: &[(&Test, TestFile)],
    expected: &mut Expected,
) -> Result<(), JudgeError> {
    let AnswerGenerator {
        context, problem, ..
    } = *planner.generator;
    let plans = context
        .test_count
        .try_map(tests, context.jobs, |(test, input)| {
            let plan = planner.plan(test, input);
            plan.map_err(|error| error.in_test(problem, test))
        })?;
    expected.has_unwritten_tests =
        problem.generator.is_none() && problem.tests.iter().any(|test| test.generation().is_some());
    let (mut pins, mut answers) = (Pins::default(), Vec::new());
    for (test, plan) in problem.tests.iter().zip(plans) {
        expected.unchanged += usize::from(plan.changes.is_empty());
        expected.changes.extend(plan.changes);
        answers.extend(plan.answer);
        pins.tests
            .extend(plan.pin.map(|pin| (test.name.clone(), pin)));
    }
    if !planner.options.check {
        let is_needed = |change: &Change| change.action != Action::Conflict;
        write::save(
            problem,
            &answers,
            &pins,
            expected.changes.iter().any(is_needed),
        )?;
    }
    Ok(())
}

/// The solver that is not the reference, and its name: the one asked for, or an accepted solution.
fn fallback_solver<'a>(
    generator: &AnswerGenerator<'a>,
    options: &ExpectOptions,
) -> Result<Option<(Solver<'a>, String)>, JudgeError> {
    let AnswerGenerator {
        context, problem, ..
    } = *generator;
    let build = |source: &Source| {
        Solver::build(
            context,
            problem,
            Role::Solver,
            &problem.submitted(source).into(),
        )
    };
    if !problem.has_outputs() {
        return options
            .with
            .as_ref()
            .map_or(Ok(None), |_| Err(plan::no_outputs()));
    }
    if let Some(source) = &options.with {
        return Ok(Some((build(source)?, source.to_string())));
    }
    if problem.reference.is_some() {
        return Ok(None);
    }
    let accepted = (problem.solutions.iter()).filter(|solution| solution.expected.is_accepted());
    for solution in problem.model_solution().into_iter().chain(accepted) {
        match build(&solution.source) {
            Err(JudgeError::Build(error)) if is_unavailable(&error) => {}
            built => return Ok(Some((built?, solution.name.clone()))),
        }
    }
    Ok(None)
}

/// Every test's input, if all are valid, and warnings about them. If it `tidies`, an input with
/// stray whitespace comes without it.
fn valid_inputs(
    generator: &AnswerGenerator,
    tidies: bool,
) -> Result<(Vec<TestFile>, Vec<String>), JudgeError> {
    let AnswerGenerator {
        context, problem, ..
    } = *generator;
    let validators = Validators::build(context, problem)?;
    let validated = context
        .test_count
        .try_map(&problem.tests, context.jobs, |test| {
            let validate = |input| Ok((validators.validity(&input, &test.options)?, input));
            generator
                .input(test)
                .and_then(validate)
                .map_err(|error| error.in_test(problem, test))
        })?;
    let unavailable = validators.unavailable.iter();
    let mut warnings: Vec<String> = unavailable
        .map(|reason| format!("a validator was skipped: {reason}"))
        .collect();
    let (mut inputs, mut invalid, mut untidy) = (Vec::new(), Vec::new(), Vec::new());
    for (test, (validity, mut input)) in problem.tests.iter().zip(validated) {
        let name = test.name.as_str();
        match validity {
            Validity::Valid => {}
            Validity::Unterminated => untidy.push((name, Validity::UNTERMINATED.to_owned())),
            // The answer is to the input that was meant, whatever the solver makes of whitespace.
            Validity::Untidy(reason, tidy) if !is_generated(test) => {
                untidy.push((name, Validity::untidy(&reason)));
                if tidies {
                    input = tidy;
                }
            }
            Validity::Untidy(reason, _) => invalid.push((name, Validity::untidy(&reason))),
            Validity::Invalid(reason) => invalid.push((name, reason)),
        }
        inputs.push(input);
    }
    if !invalid.is_empty() {
        return Err(JudgeError::Jury(format!(
            "{}: nothing was written; fix these inputs, which are not valid:\n{}",
            problem.name,
            listed(&invalid)
        )));
    }
    warnings.extend((!untidy.is_empty()).then(|| listed(&untidy)));
    Ok((inputs, warnings))
}
