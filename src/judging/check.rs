//! Asks the problem's checker about one output.

use std::io::{self, Read};

use checkers::{Fault, Review};

use super::jury::{NextPass, Notes, ReadyProgram, Ruling};
use super::ready::ReadyTest;
use super::{Judge, JudgeError, TestFile, TestResult, Verdict};
use crate::files::AtPath;
use crate::problem::{Checker, Problem, Worth};
use crate::sandbox::SandboxError;

/// A problem's [`Checker`] and interactor, built.
#[derive(Debug)]
pub(crate) struct ReadyChecker {
    kind: Kind,
    pub(super) interactor: Option<ReadyProgram>,
    /// Whether each result is to hold what the solution and the interactor wrote.
    pub keeps_transcripts: bool,
}

#[derive(Debug)]
enum Kind {
    BuiltIn(checkers::Checker),
    Programs(Vec<ReadyProgram>),
}

impl Judge {
    pub(crate) fn checker(&self, problem: &Problem) -> Result<ReadyChecker, JudgeError> {
        let kind = match &problem.checker {
            Checker::BuiltIn(checker) => Kind::BuiltIn(checker.clone()),
            Checker::Programs(programs) => {
                let built = programs
                    .iter()
                    .map(|program| self.checker_program(problem, program));
                Kind::Programs(built.collect::<Result<_, _>>()?)
            }
        };
        Ok(ReadyChecker {
            kind,
            interactor: self.interactor(problem)?,
            keeps_transcripts: false,
        })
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
                options: problem.options_for(input.path()),
                ..ReadyTest::unnamed(input, answer)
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
        let (mut result, next) = self.rule(
            checker,
            test,
            output,
            &Notes::default(),
            Ruling::no_objection(),
        )?;
        if next.is_some() {
            result.message = format!("the checker asks for another pass\n{}", result.message)
                .trim_end()
                .to_owned();
        }
        Ok(result)
    }

    /// The same within one pass, after what the interactor has ruled `so_far`.
    pub(super) fn rule(
        &self,
        checker: &ReadyChecker,
        test: &ReadyTest,
        output: &mut dyn Read,
        notes: &Notes,
        mut so_far: Ruling,
    ) -> Result<(TestResult, Option<NextPass>), JudgeError> {
        let worth = test.options.worth;
        match &checker.kind {
            _ if !so_far.accepted => {}
            Kind::BuiltIn(usual) => {
                let own = test.options.diff.clone().map(checkers::Checker::Diff);
                let mut result = check_built_in(own.as_ref().unwrap_or(usual), test, output)?;
                let has_points = so_far.reported.is_some()
                    || matches!(worth, Worth::Unbounded { default: Some(_) });
                if has_points && result.verdict == Verdict::Accepted {
                    result.score = so_far.score(worth)?;
                }
                return Ok((result, None));
            }
            Kind::Programs(programs) => {
                let output = TestFile::from_reader(output, true).map_err(SandboxError::Stream)?;
                for program in programs {
                    if so_far.accepted {
                        so_far = so_far.then(self.ask(program, test, &output, notes)?);
                    }
                }
            }
        }
        so_far.into_result(worth)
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
