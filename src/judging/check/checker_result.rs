//! What a checker or an interactor decided, and the score that this earns.

use std::path::PathBuf;

use crate::judging::{JudgeError, TestFile, TestResult, Verdict};
use crate::problem::PointScale;

/// Allows for the rounding of points that were printed with few decimals.
const ROUNDING: f64 = 1e-6;
const UNSTATED_SCALE: &str = "the checker gives points, but the problem does not say what they are out of, so any above 1 count as a full score; pass --max-points to score them";

#[derive(Debug)]
pub(in crate::judging) struct CheckerResult {
    pub accepted: bool,
    pub message: String,
    pub reported: Option<Reported>,
    pub next: Option<NextPass>,
}

/// A score as the checker gave it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::judging) enum Reported {
    Points(f64),
    /// Of the most that the test can score.
    Share(f64),
}

/// A request to run the solution again.
#[derive(Debug)]
pub(in crate::judging) struct NextPass {
    pub input: TestFile,
    pub state: PassState,
}

/// The files that a checker wrote in one pass, and finds again in the next.
pub(in crate::judging) type PassState = Vec<(PathBuf, TestFile)>;

impl Reported {
    pub fn is_zero(self) -> bool {
        matches!(self, Self::Points(0.0) | Self::Share(0.0))
    }
}

impl CheckerResult {
    pub fn new(accepted: bool, message: &str, reported: Option<Reported>) -> Self {
        Self {
            accepted,
            message: message.to_owned(),
            reported,
            next: None,
        }
    }

    /// With no message and no score, as before any checker has run.
    pub fn accepted() -> Self {
        Self::new(true, "", None)
    }

    /// This acceptance and a `later` result together. What the later one says counts.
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

    pub fn into_test_result(
        self,
        scale: PointScale,
    ) -> Result<(TestResult, Option<NextPass>), JudgeError> {
        if !self.accepted {
            return Ok((TestResult::new(Verdict::WrongAnswer, self.message), None));
        }
        let mut result = TestResult::new(Verdict::Accepted, &self.message);
        // Only the last pass is scored.
        if self.next.is_none() {
            self.set_score(&mut result, scale)?;
        }
        Ok((result, self.next))
    }

    /// Gives an accepted test the score that was reported for it.
    pub fn set_score(&self, result: &mut TestResult, scale: PointScale) -> Result<(), JudgeError> {
        let reported = match (scale, self.reported) {
            (PointScale::Unstated, Some(Reported::Points(points))) if points > 1.0 + ROUNDING => {
                result.warning = Some(UNSTATED_SCALE);
                None
            }
            (_, reported) => reported,
        };
        let score = score(scale, reported);
        result.score = score.map_err(|what| JudgeError::Jury(format!("the checker {what}")))?;
        Ok(())
    }
}

/// The test's score, or what the checker did wrong.
fn score(scale: PointScale, reported: Option<Reported>) -> Result<f64, String> {
    use PointScale::{Forbidden, Ignored, OutOf, Unbounded, Unstated};
    use Reported::{Points, Share};
    match (scale, reported) {
        (Unstated, _) => score(OutOf(1.0), reported),
        (Ignored, _) | (OutOf(_) | Forbidden, None) => Ok(1.0),
        (Forbidden, Some(_)) => Err("gave a score to a test that can only pass or fail".to_owned()),
        (_, Some(Share(share))) if !(0.0..=1.0).contains(&share) => Err(format!(
            "gave {share} times the full score, which is not from 0 to 1"
        )),
        (OutOf(_), Some(Share(share))) => Ok(share),
        (OutOf(max), Some(Points(points))) if !(0.0..=max + ROUNDING).contains(&points) => {
            Err(format!(
                "gave {points} points, which is not from 0 to {max}; if a test is worth more, pass --max-points"
            ))
        }
        // Points that were rounded for printing must not cost a right output its full score.
        (OutOf(max), Some(Points(points))) if points >= max - ROUNDING * max.min(1.0) => Ok(1.0),
        (OutOf(max), Some(Points(points))) => Ok(points / max),
        (
            Unbounded {
                may_be_negative, ..
            },
            Some(Points(points)),
        ) => match points < 0.0 && !may_be_negative {
            true => Err(format!(
                "gave {points} points, but a score must not be negative"
            )),
            false => Ok(points),
        },
        (Unbounded { default, .. }, _) => {
            let full = default.ok_or("gave no points, which a test without a maximum needs")?;
            Ok(match reported {
                Some(Share(share)) => full * share,
                _ => full,
            })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Reported::{Points, Share};
    use super::*;

    #[test]
    fn each_scale_turns_points_and_shares_into_a_score() {
        let unbounded = |default, may_be_negative| PointScale::Unbounded {
            default,
            may_be_negative,
        };
        let cases = [
            (PointScale::OutOf(10.0), Some(Points(2.5)), Some(0.25)),
            (PointScale::OutOf(10.0), Some(Points(10.1)), None),
            (
                PointScale::OutOf(100.0 / 3.0),
                Some(Points(33.333333)),
                Some(1.0),
            ),
            (PointScale::OutOf(10.0), Some(Share(1.5)), None),
            (PointScale::Unstated, Some(Points(0.5)), Some(0.5)),
            (PointScale::Ignored, Some(Points(-3.0)), Some(1.0)),
            (PointScale::Forbidden, Some(Share(1.0)), None),
            (unbounded(None, true), Some(Points(-5.0)), Some(-5.0)),
            (unbounded(None, false), Some(Points(-5.0)), None),
            (unbounded(None, true), None, None),
            (unbounded(Some(8.0), true), Some(Share(0.5)), Some(4.0)),
        ];
        for (scale, reported, expected) in cases {
            assert_eq!(
                score(scale, reported).ok(),
                expected,
                "{scale:?} {reported:?}"
            );
        }
    }
}
