//! The choice among the built-in checkers.

use std::io::Read;

use serde::{Deserialize, Serialize};

use crate::decision::{CheckError, Decision};
use crate::diff::Diff;
use crate::review::Review;
use crate::{knight, mat, mtsp};

/// A built-in checker, which decides whether an output is correct.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Checker {
    /// Compares the output with the jury's answer.
    Diff(Diff),
    /// Checks knight's tours, for the problem `journey`.
    KnightPath {
        /// Accept a tour that is not the lexicographically first.
        any_tour: bool,
    },
    /// Checks that circles lie on a mat and do not overlap, for the problem `aerobics`.
    MatPlacement,
    /// Checks and scores delivery routes, for the problem `mtsp`.
    MtspScore {
        /// Let different routes cross or touch.
        allow_crossing: bool,
    },
}

impl Checker {
    /// Whether [`check`](Self::check) reads the jury's answer.
    pub fn needs_answer(&self) -> bool {
        matches!(self, Self::Diff(_) | Self::KnightPath { .. })
    }

    /// Whether [`check`](Self::check) reads the test's input.
    pub fn needs_input(&self) -> bool {
        !matches!(self, Self::Diff(_))
    }

    /// Checks `output`. Both readers are buffered internally. `input` and `answer` may be empty if
    /// the checker does not need them.
    pub fn check(
        &self,
        input: &[u8],
        output: &mut dyn Read,
        answer: &mut dyn Read,
    ) -> Result<Decision, CheckError> {
        Ok(self.review(input, output, answer)?.decision)
    }

    /// Like [`check`](Self::check), but also returns one case of the output for a report to draw.
    pub fn review(
        &self,
        input: &[u8],
        output: &mut dyn Read,
        answer: &mut dyn Read,
    ) -> Result<Review, CheckError> {
        match self {
            Self::Diff(diff) => Ok(Review {
                decision: diff.compare(output, answer)?,
                figure: None,
            }),
            Self::KnightPath { any_tour } => knight::review(input, output, answer, *any_tour),
            Self::MatPlacement => mat::review(input, output),
            Self::MtspScore { allow_crossing } => mtsp::review(input, output, *allow_crossing),
        }
    }
}
