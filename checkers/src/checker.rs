//! The choice among the built-in checkers.

use std::io::Read;

use serde::{Deserialize, Serialize};

use crate::{Decision, Diff, Fault, Review, knight, mat, mtsp};

/// A built-in way to decide whether an output is right.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Checker {
    /// Compares the output with the jury's answer.
    Diff(Diff),
    /// Replays knight's tours.
    KnightPath {
        /// Accept a tour that is not the lexicographically first.
        any_tour: bool,
    },
    /// Checks that students stand on the mat and clear of each other.
    MatPlacement,
    /// Checks and scores delivery routes.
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

    /// Decides on `output`. Both readers are buffered here; what is not needed may be empty.
    pub fn check(
        &self,
        input: &[u8],
        output: &mut dyn Read,
        answer: &mut dyn Read,
    ) -> Result<Decision, Fault> {
        Ok(self.review(input, output, answer)?.decision)
    }

    /// Like [`check`](Self::check), and keeps one case of the answer for a report to draw.
    pub fn review(
        &self,
        input: &[u8],
        output: &mut dyn Read,
        answer: &mut dyn Read,
    ) -> Result<Review, Fault> {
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
