//! Diffs for programs that print prompts and labels around their results.

mod alignment;
mod classify;
mod contains;
mod lexeme;
mod lexer;
mod numbers;
mod rejection;

use std::io::Read;

use serde::{Deserialize, Serialize};

use self::lexer::Lexer;
use crate::decision::{CheckError, Decision};
use crate::diff::TokenRules;

/// A comparison with the jury's answer that ignores other text in the output, such as prompts.
///
/// Both kinds use the tolerances and `ignore_case` of their rules; `exact_space` has no effect.
/// They read each text once, in constant memory.
///
/// ```
/// use checkers::{LenientDiff, TokenRules};
///
/// let diff = LenientDiff::Numbers(TokenRules::default());
/// let decision = diff.check(&mut &b"Enter a number: sum=42.0"[..], &mut &b"42\n"[..])?;
/// assert!(decision.accepted);
/// # Ok::<(), checkers::CheckError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum LenientDiff {
    /// The output must have the answer's numbers, in order, and no others. Numbers are compared
    /// by value. If the answer has no numbers, the output must also contain its tokens.
    Numbers(TokenRules),
    /// The output must contain the answer's tokens in order, with any text between them. A token
    /// never matches a part of a longer word or number.
    Contains(TokenRules),
}

impl LenientDiff {
    /// The name in `--diff` and `problem.toml`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Numbers(_) => "numbers",
            Self::Contains(_) => "contains",
        }
    }

    /// The rules for comparing numbers and words.
    pub fn rules(&self) -> TokenRules {
        let (Self::Numbers(rules) | Self::Contains(rules)) = self;
        *rules
    }

    /// Checks `output` against `answer`. Both readers are buffered internally.
    pub fn check(
        &self,
        output: &mut dyn Read,
        answer: &mut dyn Read,
    ) -> Result<Decision, CheckError> {
        let rules = &self.rules();
        let output = &mut Lexer::new(output, rules.ignore_case);
        let answer = &mut Lexer::new(answer, rules.ignore_case).with_headers();
        match self {
            Self::Numbers(_) => numbers::check(rules, answer, output),
            Self::Contains(_) => Ok(contains::check(rules, answer, output)?),
        }
    }
}
