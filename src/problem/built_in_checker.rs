//! The checkers that need no program of the problem's own.

use std::io::Read;

use checkers::{
    CheckError, Checker, Diff, LenientDiff, LineDiff, Review, TokenRules, UnorderedDiff,
};
use serde::Serialize;

/// Any checker of the `checkers` crate.
#[derive(Debug, Clone, Serialize)]
pub(crate) enum BuiltInChecker {
    /// A diff of the whole output, or a special checker.
    Standard(Checker),
    /// A diff that ignores prompts and other extra text.
    Lenient(LenientDiff),
    /// A diff with a rule for each line.
    Lines(LineDiff),
    /// A diff that ignores order.
    Unordered(UnorderedDiff),
}

impl From<Diff> for BuiltInChecker {
    fn from(diff: Diff) -> Self {
        Self::Standard(Checker::Diff(diff))
    }
}

impl BuiltInChecker {
    /// The checker's `kind` in `problem.toml`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Standard(Checker::Diff(Diff::Bytes)) => "bytes",
            Self::Standard(Checker::Diff(Diff::Exact)) => "exact",
            Self::Standard(Checker::Diff(Diff::Lines)) => "lines",
            Self::Standard(Checker::Diff(Diff::Tokens(_))) => "tokens",
            Self::Standard(Checker::KnightPath { .. }) => "knight-path",
            Self::Standard(Checker::MatPlacement) => "mat-placement",
            Self::Standard(Checker::MtspScore { .. }) => "mtsp-score",
            Self::Lenient(diff) => diff.name(),
            Self::Lines(_) => "line-by-line",
            Self::Unordered(diff) => diff.name(),
        }
    }

    /// The tolerances and other options, if this kind of checker has them.
    pub fn token_rules(&self) -> Option<TokenRules> {
        match self {
            Self::Standard(Checker::Diff(Diff::Tokens(rules))) => Some(*rules),
            Self::Standard(_) | Self::Lines(_) | Self::Unordered(_) => None,
            Self::Lenient(diff) => Some(diff.rules()),
        }
    }

    pub fn needs_answer(&self) -> bool {
        !matches!(self, Self::Standard(checker) if !checker.needs_answer())
    }

    pub fn needs_input(&self) -> bool {
        matches!(self, Self::Standard(checker) if checker.needs_input())
    }

    /// Checks `output`. `input` and `answer` may be empty if they are not needed.
    pub fn review(
        &self,
        input: &[u8],
        output: &mut dyn Read,
        answer: &mut dyn Read,
    ) -> Result<Review, CheckError> {
        let decision = match self {
            Self::Standard(checker) => return checker.review(input, output, answer),
            Self::Lenient(diff) => diff.check(output, answer)?,
            Self::Lines(diff) => diff.check(output, answer)?,
            Self::Unordered(diff) => diff.check(output, answer)?,
        };
        let figure = None;
        Ok(Review { decision, figure })
    }
}
