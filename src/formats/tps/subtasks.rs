//! Reads `subtasks.json`: each subtask's points, and the validators of its tests.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use super::programs::Folder;
use crate::formats::olympiad::{
    MAX_SUBTASKS, Programs, Subtask, lowest_test_scoring, parse_points, require_few_members,
    system_command,
};
use crate::problem::{Problem, ProblemError, ProblemProgram, ValidatorCall};

/// For the tests of one subtask.
const MAX_VALIDATORS: usize = 20;

#[derive(Deserialize)]
struct SubtasksFile {
    #[serde(default)]
    global_validators: Vec<String>,
    /// Each is called for each subtask, whose name takes the place of `{subtask}`.
    #[serde(default)]
    subtask_sensitive_validators: Vec<String>,
    subtasks: BTreeMap<String, Declared>,
}

#[derive(Deserialize)]
struct Declared {
    #[serde(default)]
    index: i64,
    score: f64,
    #[serde(default)]
    validators: Vec<String>,
}

struct Validators<'a> {
    folder: Folder<'a>,
    programs: Vec<ProblemProgram>,
    /// By a program's index and its arguments, the tests that it runs on.
    calls: BTreeMap<(usize, Vec<String>), BTreeSet<usize>>,
}

/// Sets the scoring and the validators of `problem`, whose tests are in the subtasks as `listed`.
pub(super) fn read(
    problem: &mut Problem,
    programs: Programs,
    mut listed: BTreeMap<String, Vec<usize>>,
) -> Result<Vec<Subtask>, ProblemError> {
    let file = programs.open("subtasks.json")?;
    let settings: SubtasksFile = file.parse_json()?;
    let error = |message: String| file.error(None, message);
    if settings.subtasks.len() > MAX_SUBTASKS {
        return Err(error(format!(
            "there are more subtasks than the limit of {MAX_SUBTASKS}"
        ))
        .into());
    }
    let mut validators = Validators {
        folder: Folder::new(programs, "validator"),
        programs: Vec::new(),
        calls: BTreeMap::new(),
    };
    let all_tests = Vec::from_iter(0..problem.tests.len());
    validators
        .add(&settings.global_validators, &all_tests)
        .map_err(error)?;

    let mut declared = Vec::from_iter(settings.subtasks);
    declared.sort_by_key(|(_, subtask)| subtask.index);
    let mut subtasks = Vec::new();
    for (name, declared) in declared {
        let at_name = |message| file.error_at_text(&format!("\"{name}\""), message);
        let tests = listed.remove(&name).unwrap_or_default();
        let sensitive = settings.subtask_sensitive_validators.iter();
        let mut commands = Vec::from_iter(sensitive.map(|it| it.replace("{subtask}", &name)));
        commands.extend(declared.validators);
        validators.add(&commands, &tests).map_err(at_name)?;
        let points = parse_points(&declared.score.to_string()).map_err(at_name)?;
        subtasks.push(Subtask {
            name,
            points,
            tests,
        });
        require_few_members(&subtasks).map_err(error)?;
    }
    if let Some(name) = listed.keys().next() {
        return Err(error(format!(
            "gen/data has a subtask {name:?}, which is not here; add it"
        ))
        .into());
    }
    problem.scoring = lowest_test_scoring(&subtasks).map_err(error)?;
    problem.validators = validators.programs;
    for ((validator, arguments), tests) in validators.calls {
        for test in tests {
            let calls = problem.tests[test]
                .options
                .validator_calls
                .get_or_insert_default();
            calls.push(ValidatorCall::new(validator, arguments.clone()));
        }
    }
    for test in &mut problem.tests {
        test.options.validator_calls.get_or_insert_default();
    }
    Ok(subtasks)
}

impl Validators<'_> {
    /// Has each of the `commands` run once on each of these `tests`.
    fn add(&mut self, commands: &[String], tests: &[usize]) -> Result<(), String> {
        if commands.len() > MAX_VALIDATORS {
            return Err(format!(
                "there are more validators than the limit of {MAX_VALIDATORS}"
            ));
        }
        for command in commands {
            if let Some(call) = self.call(command)? {
                self.calls.entry(call).or_default().extend(tests);
            }
        }
        Ok(())
    }

    fn call(&mut self, command: &str) -> Result<Option<(usize, Vec<String>)>, String> {
        let words = shell_words::split(command);
        let words =
            words.map_err(|_| format!("a quote in the validator {command:?} is not closed"))?;
        let Some((name, arguments)) = words.split_first() else {
            return Ok(None);
        };
        if arguments
            .iter()
            .any(|word| ["|", "<", ">", "&&", "||", ";"].contains(&word.as_str()))
        {
            return Err(format!(
                "judge does not support a shell to run the validator {command:?}; move it into a script"
            ));
        }
        let source = self
            .folder
            .program(name)
            .or_else(|why| system_command(name).ok_or(why))?;
        let program = ProblemProgram::from(source);
        let index = self.programs.iter().position(|known| *known == program);
        let index = index.unwrap_or_else(|| {
            self.programs.push(program);
            self.programs.len() - 1
        });
        Ok(Some((index, arguments.to_vec())))
    }
}
