//! Runs a built-in checker.

use std::io::{self, Read};

use checkers::{Fault, Review};

use crate::judging::prepare::ReadyTest;
use crate::judging::{JudgeError, TestResult, Verdict};

/// AC or WA. An input or answer that the checker cannot read is an error.
pub(super) fn check(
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
