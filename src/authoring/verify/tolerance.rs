//! Finds an integer in an answer that the float tolerance would let be off by one.

use std::io::Read;

use checkers::TokenRules;

use super::{Check, CheckStatus, Subject};
use crate::files::{AtPath, FileError};
use crate::judging::{ReadyProblem, TestFile};
use crate::problem::Checker;
use crate::units::ByteSize;

/// How much of each answer is searched.
const SEARCHED: ByteSize = ByteSize::mib(16);

pub(super) fn warning(ready: &ReadyProblem) -> Result<Option<Check>, FileError> {
    let Checker::BuiltIn(usual) = &ready.problem.checker else {
        return Ok(None);
    };
    for (test, files) in ready.problem.tests.iter().zip(&ready.tests) {
        if let Some(rules) = &test.options.diff.as_ref().unwrap_or(usual).token_rules()
            && let Some(answer) = &files.answer
            && let Some(integer) = loose_integer(rules, answer)?
        {
            let message = format!(
                "the answer of test {} holds the integer {integer}, and the tolerance accepts {} for it; if integers must be exact, use a checker program",
                test.name,
                integer.saturating_add(1)
            );
            return Ok(Some(Check {
                tests: vec![test.name.clone()],
                ..Subject::Tolerance.check(CheckStatus::Warning, message)
            }));
        }
    }
    Ok(None)
}

fn loose_integer(rules: &TokenRules, answer: &TestFile) -> Result<Option<i128>, FileError> {
    if rules.absolute.is_none() && rules.relative.is_none() {
        return Ok(None);
    }
    let mut text = Vec::new();
    let mut start = answer.reader()?.take(SEARCHED.bytes());
    start.read_to_end(&mut text).at("read", answer.path())?;
    let is_loose = |integer: &i128| {
        let relative = rules.relative.unwrap_or(0.0) * integer.unsigned_abs() as f64;
        relative.max(rules.absolute.unwrap_or(0.0)) >= 1.0
    };
    Ok(text
        .split(u8::is_ascii_whitespace)
        .filter_map(|token| std::str::from_utf8(token).ok()?.parse().ok())
        .find(is_loose))
}
