//! Proves a problem sound: its inputs, hashes, answers, self-tests and declared verdicts.

mod data;
mod expectation;
mod self_tests;
mod solutions;
mod time_limit;
mod tolerance;

use serde::Serialize;

use super::answers::AnswerGenerator;
use crate::judging::Validators;
use crate::judging::{Judge, JudgeError, RunResult};
use crate::problem::{Problem, ProblemError};

/// Everything that was checked of one problem.
#[derive(Debug, Serialize)]
pub(crate) struct Verification {
    pub problem: String,
    /// No check failed. To find nothing to check is a failure.
    pub sound: bool,
    pub checks: Vec<Check>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Check {
    pub subject: Subject,
    /// The solution's or self-test's name, else the subject's.
    pub name: String,
    pub outcome: Outcome,
    pub message: String,
    /// The tests at fault.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub tests: Vec<String>,
    /// A declared solution's run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub run: Option<RunResult>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    /// The problem as a whole: whether it loads, and its programs build.
    Problem,
    Inputs,
    Hashes,
    Answers,
    Tolerance,
    SelfTests,
    Solutions,
    TimeLimit,
}

/// From best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Outcome {
    Passed,
    /// It needs a language that is not installed.
    Skipped,
    Warning,
    Failed,
    /// The problem could not be verified.
    Error,
}

pub(crate) enum Step<'a> {
    /// What is being done now, such as "judging wa/greedy.cpp".
    Started(&'a str),
    Checked(&'a Check),
}

/// Collects checks, and tells of each as it comes.
struct Log<'a> {
    checks: Vec<Check>,
    on_step: &'a mut dyn FnMut(Step),
}

impl Subject {
    pub fn name(self) -> &'static str {
        match self {
            Self::Problem => "problem",
            Self::Inputs => "inputs",
            Self::Hashes => "hashes",
            Self::Answers => "answers",
            Self::Tolerance => "tolerance",
            Self::SelfTests => "self-tests",
            Self::Solutions => "solutions",
            Self::TimeLimit => "time-limit",
        }
    }

    fn check(self, outcome: Outcome, message: impl ToString) -> Check {
        Check {
            subject: self,
            name: self.name().to_owned(),
            outcome,
            message: message.to_string(),
            tests: Vec::new(),
            run: None,
        }
    }
}

impl Serialize for Subject {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl Log<'_> {
    fn start(&mut self, activity: &str) {
        (self.on_step)(Step::Started(activity));
    }

    fn add(&mut self, check: Check) {
        (self.on_step)(Step::Checked(&check));
        self.checks.push(check);
    }
}

impl Verification {
    fn new(problem: &str, checks: Vec<Check>) -> Self {
        Self {
            problem: problem.to_owned(),
            sound: checks.iter().all(|check| check.outcome < Outcome::Failed),
            checks,
        }
    }

    /// For a problem that did not load.
    pub fn unloaded(problem: &str, error: &ProblemError) -> Self {
        Self::new(problem, vec![Subject::Problem.check(Outcome::Error, error)])
    }
}

/// With `all`, every solution runs on every test. Nothing in the problem's folder changes.
pub(crate) fn verify(
    judge: &Judge,
    problem: &Problem,
    all: bool,
    on_step: &mut dyn FnMut(Step),
) -> Verification {
    let mut log = Log {
        checks: Vec::new(),
        on_step,
    };
    if let Err(error) = check_everything(judge, problem, all, &mut log) {
        log.add(Subject::Problem.check(Outcome::Error, error));
    }
    let is_finding = |check: &Check| {
        matches!(
            check.outcome,
            Outcome::Passed | Outcome::Failed | Outcome::Error
        )
    };
    if !log.checks.iter().any(is_finding) {
        let message = "nothing could be checked; that takes a validator, a reference or a declared solution that runs here";
        log.add(Subject::Problem.check(Outcome::Failed, message));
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
        // That fault has been reported; the solutions can still be tried on today's tests.
        problem.tests.iter_mut().for_each(|test| test.pin = None);
    }
    let ready = match judge.prepare(problem) {
        Ok(ready) => ready,
        Err(_)
            if log
                .checks
                .iter()
                .any(|check| check.outcome == Outcome::Failed) =>
        {
            let reason = "not judged until the tests are fixed";
            log.add(Subject::Solutions.check(Outcome::Skipped, reason));
            return Ok(());
        }
        Err(error) => return Err(error),
    };
    for warning in &ready.warnings {
        log.add(Subject::Problem.check(Outcome::Warning, warning));
    }
    if let Some(warning) = tolerance::warning(&ready)? {
        log.add(warning);
    }
    solutions::check(judge, &ready, all, log)
}
