//! How late a submission is, and what that costs.

use serde::{Deserialize, Serialize};

use super::attempt::Submitted;
use crate::config::ContestSettings;
use crate::judging::number;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Lateness {
    /// After the deadline. A site may say that work is late, and not by how much.
    pub seconds: Option<u64>,
    /// The share of its points that it loses.
    #[serde(serialize_with = "number")]
    pub percent: f64,
}

impl Lateness {
    pub(super) fn new(seconds: Option<u64>, settings: &ContestSettings) -> Self {
        Self {
            seconds,
            percent: settings
                .late_penalty
                .map_or(0.0, |penalty| penalty.percent(seconds)),
        }
    }

    /// By what the download says. `None` if it was on time, or if that cannot be told.
    pub(super) fn of(submitted: Submitted, settings: &ContestSettings) -> Option<Self> {
        let seconds = match submitted {
            Submitted::Marked { late: true } => None,
            Submitted::At(time) => Some(
                u64::try_from(time.seconds_after(settings.deadline?))
                    .ok()
                    .filter(|seconds| *seconds > 0)?,
            ),
            _ => return None,
        };
        Some(Self::new(seconds, settings))
    }
}
