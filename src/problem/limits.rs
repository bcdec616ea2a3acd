//! The limits that a problem states, and how a time limit follows from its solutions.

use std::time::Duration;

use serde::Deserialize;

use crate::units::{ByteSize, size_setting, time_setting};

/// The limits that a problem states for a program. `judge.toml` supplies the rest.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct ProblemLimits {
    #[serde(deserialize_with = "time_setting")]
    pub time: Option<Duration>,
    #[serde(deserialize_with = "size_setting")]
    pub memory: Option<ByteSize>,
    #[serde(deserialize_with = "size_setting")]
    pub output: Option<ByteSize>,
}

/// All that a problem says about the resources of a solution.
#[derive(Debug, Clone, Default)]
pub(crate) struct SolutionLimits {
    pub stated: ProblemLimits,
    /// Supplies the time limit, where neither `stated` nor a flag does.
    pub time_rule: Option<TimeRule>,
    pub time_margins: TimeMargins,
    pub output_counts: OutputCounts,
    /// The output limit is a default, which rises to twice the size of any answer that is generated.
    pub output_fits_answers: bool,
    /// The solution cannot write files.
    pub read_only: bool,
}

impl From<ProblemLimits> for SolutionLimits {
    fn from(stated: ProblemLimits) -> Self {
        Self {
            stated,
            ..Self::default()
        }
    }
}

/// What the output limit is for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum OutputCounts {
    #[default]
    Stdout,
    /// Stdout, stderr and the files that the solution leaves, together.
    AllWritten,
}

/// How far the declared solutions should stay from the time limit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct TimeMargins {
    /// An accepted solution stays accepted on a machine this many times slower.
    pub accepted: f64,
    /// A slow one stays too slow on a machine this many times faster.
    pub slow: f64,
}

impl Default for TimeMargins {
    fn default() -> Self {
        Self {
            accepted: 2.0,
            slow: 1.5,
        }
    }
}

/// How the time limit follows from the declared solutions, where a problem states none.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct TimeRule {
    /// The limit is at least the slowest of the `fast` runs times this.
    pub factor: f64,
    /// The limit is a multiple of this.
    pub step: Duration,
    /// The runs that must end in time.
    pub fast: Vec<TimedRun>,
    /// The runs that must get TLE.
    pub slow: Vec<TimedRun>,
    /// A `slow` run that ends within the limit and its margin leaves no valid limit. Otherwise
    /// one that ends within the limit gets a warning.
    pub is_bounded_above: bool,
}

/// A declared solution on some of the tests.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct TimedRun {
    /// An index into the declared solutions.
    pub solution: usize,
    /// Indices into the tests.
    pub tests: Vec<usize>,
}

impl TimeRule {
    pub fn limit_for(&self, slowest: Duration) -> Duration {
        let steps = (slowest.as_secs_f64() * self.factor / self.step.as_secs_f64()).ceil();
        self.step.saturating_mul((steps as u32).max(1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_is_the_least_multiple_that_leaves_the_margin() {
        let milliseconds = Duration::from_millis;
        let rule = TimeRule {
            factor: 2.0,
            step: milliseconds(500),
            fast: Vec::new(),
            slow: Vec::new(),
            is_bounded_above: false,
        };
        for (slowest, limit) in [(0, 500), (250, 500), (251, 1000), (1400, 3000)] {
            assert_eq!(rule.limit_for(milliseconds(slowest)), milliseconds(limit));
        }
    }
}
