//! Brings a problem's answers and `tests.lock` up to date.
//!
//! Every input is validated and every answer is solved before any file is touched.

mod plan;
mod write;

use std::path::PathBuf;

use serde::Serialize;

use self::plan::Planner;
use super::examiner::{Examiner, is_generated};
use super::listed;
use crate::judging::validators::{Validators, Validity, is_unavailable};
use crate::judging::{Judge, JudgeError, ReadyTool, TestFile};
use crate::parallel;
use crate::problem::{Pins, Problem, Source, Test, Tool};

#[derive(Debug, Default)]
pub(crate) struct ExpectOptions {
    /// Answers the stored inputs in place of the reference.
    pub with: Option<Source>,
    /// Only say what would change.
    pub check: bool,
    /// Replace differing answers that the user wrote, too.
    pub force: bool,
}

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
    /// Why nothing was done.
    pub error: Option<String>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Change {
    pub test: String,
    pub action: Action,
    /// Within the problem's folder.
    #[serde(serialize_with = "lossy")]
    pub file: PathBuf,
    pub message: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Action {
    /// There was no answer.
    Create,
    Update,
    /// The user's own answer contradicts the solver's, and stays.
    Conflict,
    /// The test's entry in `tests.lock` is new or different.
    Pin,
}

fn lossy<S: serde::Serializer>(path: &std::path::Path, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&path.display())
}

/// Calls `advance` as each test is solved. On an error, no file has changed.
pub(crate) fn expect(
    judge: &Judge,
    problem: &Problem,
    options: &ExpectOptions,
    advance: &(dyn Fn() + Sync),
) -> Result<Expected, JudgeError> {
    let problem = &without_idle_reference(problem, options);
    let examiner = Examiner::new(judge, problem)?;
    let stand_in = stand_in(&examiner, options)?;
    let (inputs, warnings) = valid_inputs(&examiner)?;
    let planner = Planner {
        examiner: &examiner,
        stand_in: stand_in.as_ref().map(|(tool, _)| tool),
        options,
    };
    let tests: Vec<(&Test, TestFile)> = problem.tests.iter().zip(inputs).collect();
    let plans = parallel::try_map(&tests, judge.jobs, |(test, input)| {
        let plan = planner.plan(test, input);
        advance();
        plan.map_err(|error| error.in_test(problem, test))
    })?;

    let mut expected = Expected {
        problem: problem.name.clone(),
        solver: match (stand_in, &examiner.reference) {
            (Some((_, name)), _) => Some(name),
            (None, reference) => reference.as_ref().map(|_| reference_name(problem)),
        },
        warnings,
        ..Expected::default()
    };
    let (mut pins, mut answers) = (Pins::default(), Vec::new());
    for (test, plan) in problem.tests.iter().zip(plans) {
        expected.unchanged += usize::from(plan.changes.is_empty());
        expected.changes.extend(plan.changes);
        answers.extend(plan.answer);
        pins.tests
            .extend(plan.pin.map(|pin| (test.name.clone(), pin)));
    }
    if !options.check {
        let is_needed = |change: &Change| change.action != Action::Conflict;
        write::save(
            problem,
            &answers,
            &pins,
            expected.changes.iter().any(is_needed),
        )?;
    }
    Ok(expected)
}

/// A reference that will answer nothing need not build.
fn without_idle_reference(problem: &Problem, options: &ExpectOptions) -> Problem {
    let mut problem = problem.clone();
    if options.with.is_some() && !problem.tests.iter().any(is_generated) {
        problem.reference = None;
    }
    problem
}

/// The solver that is not the reference, and its name: the one asked for, or an accepted solution.
fn stand_in<'a>(
    examiner: &Examiner<'a>,
    options: &ExpectOptions,
) -> Result<Option<(ReadyTool<'a>, String)>, JudgeError> {
    let Examiner { judge, problem, .. } = *examiner;
    let build = |source: &Source| {
        judge.tool(
            problem,
            "solution",
            &Tool::Program(problem.submitted(source)),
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
    let solutions = problem.solutions.iter();
    for solution in solutions.filter(|solution| solution.expected.is_accepted()) {
        match build(&solution.source) {
            Err(JudgeError::Build(error)) if is_unavailable(&error) => {}
            built => return Ok(Some((built?, solution.name.clone()))),
        }
    }
    Ok(None)
}

fn reference_name(problem: &Problem) -> String {
    let is_reference =
        |source| matches!(&problem.reference, Some(Tool::Program(own)) if own == source);
    let mut solutions = problem.solutions.iter();
    match solutions.find(|one| problem.reference_is_borrowed && is_reference(&one.source)) {
        Some(solution) => solution.name.clone(),
        None => "the reference".to_owned(),
    }
}

/// Every test's input, if all are valid, and warnings about them.
fn valid_inputs(examiner: &Examiner) -> Result<(Vec<TestFile>, Vec<String>), JudgeError> {
    let Examiner { judge, problem, .. } = *examiner;
    let validators = Validators::build(judge, problem)?;
    let examined = parallel::try_map(&problem.tests, judge.jobs, |test| {
        let examine = |input| Ok((validators.validity(&input, &test.options)?, input));
        examiner
            .input(test)
            .and_then(examine)
            .map_err(|error| error.in_test(problem, test))
    })?;
    let unavailable = validators.unavailable.iter();
    let mut warnings: Vec<String> = unavailable
        .map(|reason| format!("a validator was skipped: {reason}"))
        .collect();
    let (mut inputs, mut invalid, mut untidy) = (Vec::new(), Vec::new(), Vec::new());
    for (test, (validity, mut input)) in problem.tests.iter().zip(examined) {
        let name = test.name.as_str();
        match validity {
            Validity::Valid => {}
            Validity::Unterminated => untidy.push((name, Validity::UNTERMINATED.to_owned())),
            // The answer is to the input that was meant, whatever the solver makes of white space.
            Validity::Untidy(reason, tidy) if !is_generated(test) => {
                untidy.push((name, Validity::untidy(&reason)));
                input = tidy;
            }
            Validity::Untidy(reason, _) => invalid.push((name, Validity::untidy(&reason))),
            Validity::Invalid(reason) => invalid.push((name, reason)),
        }
        inputs.push(input);
    }
    if !invalid.is_empty() {
        return Err(JudgeError::Jury(format!(
            "{}: nothing was written; mend these inputs, which are not valid:\n{}",
            problem.name,
            listed(&invalid)
        )));
    }
    warnings.extend((!untidy.is_empty()).then(|| listed(&untidy)));
    Ok((inputs, warnings))
}
