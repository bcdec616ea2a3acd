//! What a checker or an interactor decided, and the score that this earns.

use super::NextPass;
use crate::judging::{JudgeError, TestResult, Verdict};
use crate::problem::Worth;

/// Forgives the rounding of points that were printed with few decimals.
const ROUNDING: f64 = 1e-6;

#[derive(Debug)]
pub(crate) struct Ruling {
    pub accepted: bool,
    pub message: String,
    pub reported: Option<Reported>,
    pub next: Option<NextPass>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reported {
    Points(f64),
    /// Of the most that the test can score.
    Share(f64),
}

impl Reported {
    pub fn is_zero(self) -> bool {
        matches!(self, Self::Points(0.0) | Self::Share(0.0))
    }
}

impl Ruling {
    pub fn new(accepted: bool, message: &str, reported: Option<Reported>) -> Self {
        Self {
            accepted,
            message: message.to_owned(),
            reported,
            next: None,
        }
    }

    /// Where things stand before anyone has been asked.
    pub fn no_objection() -> Self {
        Self::new(true, "", None)
    }

    /// This acceptance and a `later` ruling together. What the later one says counts.
    pub fn then(self, later: Self) -> Self {
        let says_nothing = later.accepted && later.message.is_empty();
        Self {
            accepted: later.accepted,
            message: if says_nothing {
                self.message
            } else {
                later.message
            },
            reported: later.reported.or(self.reported),
            next: later.next.or(self.next),
        }
    }

    pub fn into_result(self, worth: Worth) -> Result<(TestResult, Option<NextPass>), JudgeError> {
        if !self.accepted {
            return Ok((TestResult::new(Verdict::WrongAnswer, self.message), None));
        }
        let mut result = TestResult::new(Verdict::Accepted, &self.message);
        // Only the last pass is scored.
        if self.next.is_none() {
            result.score = self.score(worth)?;
        }
        Ok((result, self.next))
    }

    pub fn score(&self, worth: Worth) -> Result<f64, JudgeError> {
        use Reported::{Points, Share};
        let fault = |what: String| Err(JudgeError::Jury(format!("the checker {what}")));
        match (worth, self.reported) {
            (Worth::Ignored, _) | (Worth::OutOf(_) | Worth::Forbidden, None) => Ok(1.0),
            (Worth::Forbidden, Some(_)) => {
                fault("gave a score to a test that can only pass or fail".to_owned())
            }
            (_, Some(Share(share))) if !(0.0..=1.0).contains(&share) => fault(format!(
                "gave {share} times the full score, which is not from 0 to 1"
            )),
            (Worth::OutOf(_), Some(Share(share))) => Ok(share),
            (Worth::OutOf(most), Some(Points(points)))
                if !(0.0..=most + ROUNDING).contains(&points) =>
            {
                fault(format!(
                    "gave {points} points, which is not from 0 to {most}; if a test is worth more, pass --max-points"
                ))
            }
            (Worth::OutOf(most), Some(Points(points))) => {
                Ok(if points >= most { 1.0 } else { points / most })
            }
            (Worth::Unbounded { .. }, Some(Points(points))) => Ok(points),
            (
                Worth::Unbounded {
                    default: Some(full),
                },
                Some(Share(share)),
            ) => Ok(full * share),
            (
                Worth::Unbounded {
                    default: Some(full),
                },
                None,
            ) => Ok(full),
            (Worth::Unbounded { default: None }, _) => {
                fault("gave no points, which a test without a maximum needs".to_owned())
            }
        }
    }
}
