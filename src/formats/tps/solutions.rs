//! Reads `solutions.json`: each solution's verdict, and the subtasks on which it has another.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use crate::formats::olympiad::{Outcome, Programs, SolutionRules, Subtask};
use crate::names;
use crate::problem::{DeclaredSolution, Expectation, ProblemError, Source};
use crate::verdict::Verdict::{Accepted, MemoryLimit, RuntimeError, TimeLimit, WrongAnswer};

const MODEL: &str = "model_solution";
/// TPS itself cannot tell a lack of memory from another crash.
const CRASH: Outcome = Outcome::Rejected(&[RuntimeError, MemoryLimit]);
const VERDICTS: [(&str, Outcome); 9] = [
    (MODEL, Outcome::Full),
    ("correct", Outcome::Full),
    ("partially_correct", Outcome::Partial),
    ("incorrect", Outcome::Rejected(&[WrongAnswer])),
    ("time_limit", Outcome::Rejected(&[TimeLimit])),
    ("memory_limit", CRASH),
    ("runtime_error", CRASH),
    (
        "time_limit_and_runtime_error",
        Outcome::Rejected(&[TimeLimit, RuntimeError, MemoryLimit]),
    ),
    ("failed", Outcome::NotFull),
];
const MAX_SOLUTIONS: usize = 500;

#[derive(Deserialize)]
struct Declared {
    verdict: Option<String>,
    #[serde(default)]
    except: BTreeMap<String, String>,
}

/// The declared solutions, and the model solution.
pub(super) fn read(
    programs: Programs,
    rules: &SolutionRules,
    subtasks: &[Subtask],
    warnings: &mut Vec<String>,
) -> Result<(Vec<DeclaredSolution>, Source), ProblemError> {
    let file = programs.open("solutions.json")?;
    let all: BTreeMap<String, Declared> = file.parse_json()?;
    if all.len() > MAX_SOLUTIONS {
        let message = format!("there are more solutions than the limit of {MAX_SOLUTIONS}");
        return Err(file.error(None, message).into());
    }
    let source = |name: &str| rules.jury_solution(&format!("solution/{name}"));
    let models = all
        .iter()
        .filter(|(_, it)| it.verdict.as_deref() == Some(MODEL));
    let [(model, _)] = Vec::from_iter(models)[..] else {
        let message =
            format!("exactly one solution must have the verdict {MODEL}, as it makes the answers");
        return Err(file.error(None, message).into());
    };
    let model = source(model).map_err(|message| file.error_at_text(model, message))?;
    let mut solutions = Vec::new();
    for (name, declared) in &all {
        // A mistake here changes no verdict, so it does not keep the task from being judged.
        match expectation(declared, subtasks).and_then(|expected| Ok((source(name)?, expected))) {
            Ok((source, expected)) => solutions.push(DeclaredSolution {
                name: name.clone(),
                source,
                expected,
                is_model: false,
            }),
            Err(reason) => warnings.push(format!("the solution {name} is not verified: {reason}")),
        }
    }
    Ok((solutions, model))
}

fn outcome(verdict: &str) -> Result<Outcome, String> {
    let known = VERDICTS.iter().find(|(name, _)| *name == verdict);
    known.map(|(_, outcome)| *outcome).ok_or_else(|| {
        let hint = names::guess_or_list(verdict, &VERDICTS.map(|(name, _)| name));
        format!("its verdict {verdict:?} is unknown; {hint}")
    })
}

fn expectation(declared: &Declared, subtasks: &[Subtask]) -> Result<Expectation, String> {
    let is_unknown = |name: &&String| subtasks.iter().all(|subtask| subtask.name != **name);
    if let Some(name) = declared.except.keys().find(is_unknown) {
        return Err(format!("no subtask is called {name:?}"));
    }
    let usual = declared.verdict.as_deref().map(outcome).transpose()?;
    let is_passed = |subtask: &&Subtask| {
        let verdict = declared.except.get(&subtask.name);
        verdict.is_some_and(|verdict| outcome(verdict) == Ok(Outcome::Full))
    };
    let passed = subtasks.iter().filter(is_passed).flat_map(|it| &it.tests);
    let passed: BTreeSet<&usize> = passed.collect();
    let (mut rules, mut solves) = (Vec::new(), true);
    for subtask in subtasks.iter().filter(|subtask| !subtask.tests.is_empty()) {
        let outcome = match declared.except.get(&subtask.name) {
            Some(verdict) => Some(outcome(verdict)?),
            None if subtask.tests.iter().all(|test| passed.contains(test)) => Some(Outcome::Full),
            // Juries seldom say that a wrong solution passes the samples.
            None => usual.filter(|&usual| usual == Outcome::Full || subtask.points > 0.0),
        };
        solves &= outcome == Some(Outcome::Full);
        rules.extend(outcome.map(|outcome| outcome.on(&subtask.tests)));
    }
    let mut expected = if solves {
        Expectation::verdict(Accepted)
    } else {
        Expectation::default()
    };
    expected.rules = rules;
    Ok(expected)
}
