//! Verifies a problem's inputs, hashes, answers, self-tests and declared verdicts.

mod check;
mod contents;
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
use crate::judging::{Judge, JudgeError};
use crate::judging::{SlowSolutions, Validators, build_in_parallel, generators};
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

/// Compilers work side by side, and what follows finds its programs in the cache.
fn build_everything(judge: &Judge, problem: &Problem) -> Vec<String> {
    let programs = (problem.checking_programs().chain(&problem.validators))
        .chain(&problem.answer_validators)
        .chain(generators(problem))
        .chain(&problem.reference);
    let solutions = Vec::from_iter(problem.solutions.iter().map(|one| &one.source));
    build_in_parallel(&judge.context, problem, programs, &solutions)
}

fn check_everything(
    judge: &Judge,
    problem: &Problem,
    all: bool,
    log: &mut Log,
) -> Result<(), JudgeError> {
    log.start("building its programs");
    problem.require_all_tests()?;
    let build_warnings = build_everything(judge, problem);
    let generator = AnswerGenerator::new(&judge.context, problem, true)?;
    let validators = Validators::build(&judge.context, problem)?;
    let answer_validators = Validators::for_answers(&judge.context, problem)?;
    let pins_hold = data::check(&generator, &validators, log)?;
    self_tests::check(&generator, [&validators, &answer_validators], log);

    log.start("preparing its tests");
    let mut problem = problem.clone();
    problem
        .solutions
        .extend(solutions::unproved_reference(&problem));
    if !pins_hold {
        // That failure has been reported; the solutions can still be tried on today's tests.
        problem.tests.iter_mut().for_each(|test| test.pin = None);
    }
    let ready = match judge.prepare_with(problem, SlowSolutions::Leave) {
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
    contents::check(&judge.context, &ready.tests, &answer_validators, log)?;
    let unsaid = build_warnings
        .iter()
        .filter(|it| !ready.warnings.contains(it));
    for warning in ready.warnings.iter().chain(unsaid) {
        log.add(Subject::Problem.check(CheckStatus::Warning, warning));
    }
    if let Some(warning) = tolerance::warning(&ready)? {
        log.add(warning);
    }
    solutions::check(judge, &ready, all, log)
}
