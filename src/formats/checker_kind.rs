//! The names of the built-in checkers, as `--diff` and `kind` in `problem.toml` take them.

use checkers::{
    Checker, Diff, IgnoredLines, LenientDiff, LineDiff, LineRule, TokenRules, UnorderedDiff,
};
use serde::Deserialize;

use crate::problem::BuiltInChecker;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CheckerKind {
    Bytes,
    Exact,
    Lines,
    Tokens,
    Numbers,
    Contains,
    LineByLine,
    UnorderedLines,
    UnorderedTokens,
    UnorderedCharacters,
    KnightPath,
    MatPlacement,
    MtspScore,
}

impl CheckerKind {
    /// The kind of `checker`, if it takes tolerances.
    pub fn with_tolerances(checker: &BuiltInChecker) -> Option<Self> {
        match checker {
            BuiltInChecker::Lenient(LenientDiff::Numbers(_)) => Some(Self::Numbers),
            BuiltInChecker::Lenient(_) => Some(Self::Contains),
            _ => checker.token_rules().map(|_| Self::Tokens),
        }
    }

    /// Whether this kind takes tolerances and `ignore-case`.
    pub fn takes_tolerances(self) -> bool {
        matches!(self, Self::Tokens | Self::Numbers | Self::Contains)
    }

    /// The checker of this kind, with whichever of the options apply to it.
    pub(super) fn checker(
        self,
        rules: TokenRules,
        any_tour: bool,
        allow_crossing: bool,
    ) -> BuiltInChecker {
        match self {
            Self::Bytes => Diff::Bytes.into(),
            Self::Exact => Diff::Exact.into(),
            Self::Lines => Diff::Lines.into(),
            Self::Tokens => Diff::Tokens(rules).into(),
            Self::Numbers => BuiltInChecker::Lenient(LenientDiff::Numbers(rules)),
            Self::Contains => BuiltInChecker::Lenient(LenientDiff::Contains(rules)),
            Self::LineByLine => {
                BuiltInChecker::Lines(LineDiff::new(LineRule::Tokens, IgnoredLines::Blank))
            }
            Self::UnorderedLines => BuiltInChecker::Unordered(UnorderedDiff::Lines),
            Self::UnorderedTokens => BuiltInChecker::Unordered(UnorderedDiff::Tokens),
            Self::UnorderedCharacters => BuiltInChecker::Unordered(UnorderedDiff::Characters),
            Self::KnightPath => BuiltInChecker::Standard(Checker::KnightPath { any_tour }),
            Self::MatPlacement => BuiltInChecker::Standard(Checker::MatPlacement),
            Self::MtspScore => BuiltInChecker::Standard(Checker::MtspScore { allow_crossing }),
        }
    }
}
