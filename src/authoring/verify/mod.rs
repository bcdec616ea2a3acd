//! Verifies a problem's inputs, hashes, answers, self-tests and declared verdicts.

mod check;
mod data;
mod expectation;
mod published_hashes;
mod self_tests;
mod solutions;
mod time_limit;
mod tolerance;

use serde::Serialize;

use self::check::Log;
pub(crate) use self::check::{Check, CheckStatus, Subject, VerifyEvent};
use super::answers::AnswerGenerator;
use crate::judging::Validators;
use crate::judging::{Judge, JudgeError};
use crate::problem::{Problem, ProblemError};

/// Everything that was checked of one problem.
#[derive(Debug, Serialize)]
pub(crate) struct Verification {
    pub problem: String,
    /// No check failed. To find nothing to check is a failure.
    pub sound: bool,
    pub checks: Vec<Check>,
}

impl Verification {
    fn new(problem: &str, checks: Vec<Check>) -> Self {
        Self {
            problem: problem.to_owned(),
            sound: checks
                .iter()
                .all(|check| check.outcome < CheckStatus::Failed),
            checks,
        }
    }

    /// The result for a problem that did not load.
    pub fn unloaded(problem: &str, error: &ProblemError) -> Self {
        Self::new(
            problem,
            vec![Subject::Problem.check(CheckStatus::Error, error)],
        )
    }
}

/// With `all`, every solution runs on every test. Nothing in the problem's directory changes.
pub(crate) fn verify(
    judge: &Judge,
    problem: &Problem,
    all: bool,
    on_event: &mut dyn FnMut(VerifyEvent),
) -> Verification {
    let mut log = Log {
        checks: Vec::new(),
        on_event,
    };
    if let Err(error) = check_everything(judge, problem, all, &mut log) {
        log.add(Subject::Problem.check(CheckStatus::Error, error));
    }
    let is_finding = |check: &Check| {
        matches!(
            check.outcome,
            CheckStatus::Passed | CheckStatus::Failed | CheckStatus::Error
        )
    };
    if !log.checks.iter().any(is_finding) {
        let message = "nothing could be checked; that takes a validator, a reference or a declared solution that runs here";
        log.add(Subject::Problem.check(CheckStatus::Failed, message));
    }
    Verification::new(&problem.name, log.checks)
}

fn check_everything(
    judge: &Judge,
    problem: &Problem,
    all: bool,
    log: &mut Log,
) -> Result<(), JudgeError> {
    log.start("building its programs");
    problem.require_all_tests()?;
    let generator = AnswerGenerator::new(&judge.context, problem, true)?;
    let validators = Validators::build(&judge.context, problem)?;
    let pins_hold = data::check(&generator, &validators, log)?;
    self_tests::check(&generator, &validators, log);

    log.start("preparing its tests");
    let mut problem = problem.clone();
    problem
        .solutions
        .extend(solutions::unproved_reference(&problem));
    if !pins_hold {
        // That failure has been reported; the solutions can still be tried on today's tests.
        problem.tests.iter_mut().for_each(|test| test.pin = None);
    }
    let ready = match judge.prepare(problem) {
        Ok(ready) => ready,
        Err(_)
            if log
                .checks
                .iter()
                .any(|check| check.outcome == CheckStatus::Failed) =>
        {
            let reason = "not judged until the tests are fixed";
            log.add(Subject::Solutions.check(CheckStatus::Skipped, reason));
            return Ok(());
        }
        Err(error) => return Err(error),
    };
    for warning in &ready.warnings {
        log.add(Subject::Problem.check(CheckStatus::Warning, warning));
    }
    if let Some(warning) = tolerance::warning(&ready)? {
        log.add(warning);
    }
    solutions::check(judge, &ready, all, log)
}
