//! Asks the problem's checker about one output.

use std::io::{self, Read};

use checkers::{Fault, Review};

use super::ready::ReadyTest;
use super::{Judge, JudgeError, TestFile, TestResult, Verdict};
use crate::files::AtPath;
use crate::problem::{Checker, Problem};
use crate::sandbox::SandboxError;

/// A [`Checker`] that can run.
#[derive(Debug)]
pub(crate) enum ReadyChecker {
    BuiltIn(checkers::Checker),
}

impl Judge {
    pub(crate) fn checker(&self, problem: &Problem) -> Result<ReadyChecker, JudgeError> {
        match &problem.checker {
            Checker::BuiltIn(checker) => Ok(ReadyChecker::BuiltIn(checker.clone())),
            Checker::Programs(_) => Err(JudgeError::Jury(
                "checker programs cannot be run".to_owned(),
            )),
        }
    }

    /// Checks an output that no run of ours produced. The reference supplies a missing answer.
    pub(crate) fn check_alone(
        &self,
        problem: &Problem,
        input: TestFile,
        output: &mut dyn Read,
        answer: Option<TestFile>,
    ) -> TestResult {
        let check = || {
            let answer = match (answer, &problem.reference) {
                (None, Some(reference)) if problem.checker.needs_answer() => {
                    let solved = self.tool(problem, "reference", reference)?.solve(&input)?;
                    Some(TestFile::from_reader(solved, problem.binary).at("solve", input.path())?)
                }
                (answer, _) => answer,
            };
            let test = ReadyTest {
                name: String::new(),
                input,
                answer,
            };
            let Some(limit) = problem.limits.output else {
                return self.check(&self.checker(problem)?, &test, output);
            };
            let mut limited = output.take(limit.bytes().saturating_add(1));
            let result = self.check(&self.checker(problem)?, &test, &mut limited)?;
            io::copy(&mut limited, &mut io::sink()).map_err(SandboxError::Stream)?;
            let too_long = TestResult::new(
                Verdict::OutputLimit,
                format!("the output is longer than {limit}"),
            );
            Ok(if limited.limit() == 0 {
                too_long
            } else {
                result
            })
        };
        check().unwrap_or_else(|error| TestResult::new(Verdict::JudgeError, error))
    }

    /// AC or WA, with no measurements yet. A fault in the jury's files is an error.
    pub(crate) fn check(
        &self,
        checker: &ReadyChecker,
        test: &ReadyTest,
        output: &mut dyn Read,
    ) -> Result<TestResult, JudgeError> {
        match checker {
            ReadyChecker::BuiltIn(checker) => check_built_in(checker, test, output),
        }
    }
}

fn check_built_in(
    checker: &checkers::Checker,
    test: &ReadyTest,
    output: &mut dyn Read,
) -> Result<TestResult, JudgeError> {
    let input = if checker.needs_input() {
        test.input.bytes()?
    } else {
        Vec::new()
    };
    let mut answer = match &test.answer {
        Some(answer) => answer.reader()?,
        None => Box::new(io::empty()),
    };
    let Review { decision, figure } =
        checker
            .review(&input, output, &mut answer)
            .map_err(|fault| {
                let file = match (&fault, &test.answer) {
                    (Fault::Input(_), _) | (_, None) => &test.input,
                    (_, Some(answer)) => answer,
                };
                JudgeError::Jury(format!("{}: {fault}", file.path().display()))
            })?;
    let result = TestResult::new(
        if decision.accepted {
            Verdict::Accepted
        } else {
            Verdict::WrongAnswer
        },
        decision.message,
    );
    Ok(TestResult {
        score: decision
            .score
            .filter(|_| decision.accepted)
            .unwrap_or(result.score),
        case: decision.case,
        mismatch: decision.mismatch,
        figure: figure.map(Box::new),
        ..result
    })
}
