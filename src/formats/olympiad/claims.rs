//! What a jury can declare of a solution on a subtask.

use crate::problem::{LowestScore, TestRule};
use crate::verdict::Verdict::{
    self, Accepted, MemoryLimit, OutputLimit, RuntimeError, TimeLimit, WrongAnswer,
};

const REJECTIONS: &[Verdict] = &[
    WrongAnswer,
    TimeLimit,
    MemoryLimit,
    OutputLimit,
    RuntimeError,
];

/// The result of a subtask's worst test.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::formats) enum Outcome {
    Full,
    /// Accepted, with less than the full score.
    Partial,
    /// Other tests may be rejected in other ways.
    Rejected(&'static [Verdict]),
    /// Rejected in any way, or partial.
    NotFull,
}

impl Outcome {
    pub const ANY_REJECTION: Self = Self::Rejected(REJECTIONS);

    /// The claim that the worst of these `tests` has this outcome.
    pub fn on(self, tests: &[usize]) -> TestRule {
        let mut rule = TestRule {
            tests: Some(tests.to_vec()),
            ..TestRule::default()
        };
        match self {
            Self::Full => rule.lowest_score = Some(LowestScore::Full),
            Self::Partial => rule.lowest_score = Some(LowestScore::Partial),
            Self::Rejected(verdicts) => rule.required = verdicts.to_vec(),
            Self::NotFull => (rule.required, rule.partial_counts) = (REJECTIONS.to_vec(), true),
        }
        rule.permitted.extend(rule.lowest_score.map(|_| Accepted));
        rule
    }
}
