//! A problem that is ready to judge. Nothing changes it from here on.

use super::program::{BuiltProgram, Role};
use crate::config::LimitSettings;
use crate::judging::{Context, JudgeError, TestFile};
use crate::problem::{BuiltInChecker, Checker, Problem, TestOptions};

/// A problem whose tests exist and whose checker is built.
#[derive(Debug)]
pub struct ReadyProblem {
    pub(crate) problem: Problem,
    /// One for each of the problem's tests, in the same order.
    pub(crate) tests: Vec<ReadyTest>,
    pub(crate) checker: ReadyChecker,
    pub(in crate::judging) aggregator: Option<BuiltProgram>,
    /// A solution's limits, before its language's time multiplier.
    pub(crate) limits: LimitSettings,
    /// The declared solution whose time gave the time limit, if that was inferred.
    pub(crate) time_limit_from: Option<String>,
    /// The problem's own, and those from preparing it.
    pub(crate) warnings: Vec<String>,
}

#[derive(Debug, Clone)]
pub(crate) struct ReadyTest {
    pub name: String,
    pub input: TestFile,
    pub answer: Option<TestFile>,
    pub options: TestOptions,
}

/// A problem's checker and interactor, built.
#[derive(Debug)]
pub(crate) struct ReadyChecker {
    pub(in crate::judging) built_in: Option<BuiltInChecker>,
    /// All must accept. There are none beside a built-in checker, or where the interactor decides alone.
    pub(in crate::judging) programs: Vec<BuiltProgram>,
    pub(in crate::judging) interactor: Option<BuiltProgram>,
}

impl ReadyProblem {
    /// Builds the programs that check and score `tests`. No time limit is inferred yet.
    pub(in crate::judging) fn new(
        context: &Context,
        problem: Problem,
        tests: Vec<ReadyTest>,
    ) -> Result<Self, JudgeError> {
        let aggregator = (problem.scoring.aggregator.as_ref())
            .map(|program| BuiltProgram::build(context, &problem, Role::Aggregator, program));
        let mut limits = context.stated_limits(&problem);
        if problem.limits.output_fits_answers {
            let answers = tests.iter().filter_map(|test| test.answer.as_ref());
            let twice = answers.map(|answer| answer.size() + answer.size());
            limits.output = twice.fold(limits.output, Ord::max);
        }
        Ok(Self {
            tests,
            checker: ReadyChecker::build(context, &problem)?,
            aggregator: aggregator.transpose()?,
            limits,
            time_limit_from: None,
            warnings: problem.warnings.clone(),
            problem,
        })
    }

    /// The same limits with no tests, and with nothing that would reject an output.
    pub(in crate::judging) fn without_checker(&self) -> Self {
        Self {
            problem: self.problem.clone(),
            tests: Vec::new(),
            checker: ReadyChecker {
                built_in: None,
                programs: Vec::new(),
                interactor: None,
            },
            aggregator: None,
            limits: self.limits,
            time_limit_from: None,
            warnings: Vec::new(),
        }
    }
}

impl ReadyTest {
    /// Files that are none of the problem's tests.
    pub fn unnamed(input: TestFile, answer: Option<TestFile>, options: TestOptions) -> Self {
        Self {
            name: String::new(),
            input,
            answer,
            options,
        }
    }
}

impl ReadyChecker {
    pub fn build(context: &Context, problem: &Problem) -> Result<Self, JudgeError> {
        let build = |role| move |program| BuiltProgram::build(context, problem, role, program);
        let programs = problem.checker.programs().iter().map(build(Role::Checker));
        Ok(Self {
            built_in: match &problem.checker {
                Checker::BuiltIn(checker) => Some(checker.clone()),
                Checker::Programs { .. } => None,
            },
            programs: programs.collect::<Result<_, _>>()?,
            interactor: problem
                .task
                .interactor()
                .map(build(Role::of_interactor(&problem.task)))
                .transpose()?,
        })
    }
}
