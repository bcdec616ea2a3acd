//! Runs a built-in checker.

use std::io::{self, Read};

use checkers::{CheckError, Review};

use crate::judging::prepare::ReadyTest;
use crate::judging::{JudgeError, TestResult, Verdict};
use crate::problem::BuiltInChecker;

/// AC or WA. An input or answer that the checker cannot read is an error.
pub(super) fn check(
    checker: &BuiltInChecker,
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
            .map_err(|error| {
                let file = match (&error, &test.answer) {
                    (CheckError::Input(_), _) | (_, None) => &test.input,
                    (_, Some(answer)) => answer,
                };
                JudgeError::Jury(format!("{}: {error}", file.path().display()))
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
        score: decision.score.unwrap_or(result.score),
        case: decision.case,
        mismatch: decision.mismatch,
        figure: figure.map(Box::new),
        ..result
    })
}
