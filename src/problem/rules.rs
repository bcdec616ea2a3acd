//! How a time limit follows from the declared solutions.

use std::time::Duration;

/// How far the declared solutions should stay from the time limit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct TimeMargins {
    /// An accepted solution stays accepted on a machine this many times slower.
    pub accepted: f64,
    /// A slow one stays too slow on a machine this many times faster.
    pub slow: f64,
}

impl TimeMargins {
    pub const USUAL: Self = Self {
        accepted: 2.0,
        slow: 1.5,
    };
}

/// How the time limit follows from the declared solutions, where a problem states none.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct TimeRule {
    /// The limit is at least the slowest run times this.
    pub factor: f64,
    /// The limit is a multiple of this.
    pub step: Duration,
    /// The runs that count: an index into the declared solutions, and indices into the tests.
    pub runs: Vec<(usize, Vec<usize>)>,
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
            runs: Vec::new(),
        };
        for (slowest, limit) in [(0, 500), (250, 500), (251, 1000), (1400, 3000)] {
            assert_eq!(rule.limit_for(milliseconds(slowest)), milliseconds(limit));
        }
    }
}
