//! Which size each run of a search has, and how many scenarios.
//!
//! Both follow from the run's number, so that a seed repeats a search. Only a slow run changes
//! that: later ones of its size and above get fewer scenarios, or are left out.

use std::time::Duration;

/// Each size up to this one is tried, and half of all runs stay among them.
const SMALL: usize = 12;
/// A run holds about this many elements, within the two bounds on its scenarios.
const ELEMENTS: usize = 3000;
const FEWEST_SCENARIOS: usize = 12;
const MOST_SCENARIOS: usize = 500;
/// A run that takes longer than this has too many scenarios.
const BRISK: Duration = Duration::from_millis(400);
/// If one scenario takes this long to make and answer, larger ones are left out.
const SLUGGISH: Duration = Duration::from_secs(1);

#[derive(Debug)]
pub(super) struct SizeSchedule {
    small: Vec<usize>,
    large: Vec<usize>,
    /// From each of these sizes up, a run holds at most so many scenarios.
    caps: Vec<(usize, usize)>,
    /// The least that any run took: what it costs just to start the programs.
    least: Cost,
}

/// What one run took.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cost {
    pub solution: Duration,
    /// Generating, validating, answering and checking.
    pub preparation: Duration,
}

impl SizeSchedule {
    pub fn new(min_size: usize, max_size: usize) -> Self {
        let next = |&size: &usize| {
            let step = match size {
                ..SMALL => 1,
                SMALL..32 => size / 5,
                32..500 => size,
                _ => size.saturating_mul(2),
            };
            (size < max_size).then(|| size.saturating_add(step).min(max_size))
        };
        let mut small: Vec<usize> = std::iter::successors(Some(min_size), next).collect();
        let large = small.split_off(small.len().min(SMALL));
        Self {
            small,
            large,
            caps: Vec::new(),
            least: Cost {
                solution: Duration::MAX,
                preparation: Duration::MAX,
            },
        }
    }

    /// The small sizes come first. Then the large ones climb, again and again, between small ones.
    pub fn size(&self, run: usize) -> usize {
        match run.checked_sub(self.small.len()) {
            Some(later) if !self.large.is_empty() => match later % 2 {
                0 => self.large[later / 2 % self.large.len()],
                _ => self.small[later / 2 % self.small.len()],
            },
            _ => self.small[run % self.small.len()],
        }
    }

    /// How many scenarios a run of `size` should hold. With 0, it is left out.
    pub fn scenarios(&self, size: usize) -> usize {
        let planned = (ELEMENTS / size.max(1)).clamp(FEWEST_SCENARIOS, MOST_SCENARIOS);
        let caps = self.caps.iter().filter(|&&(from, _)| from <= size);
        caps.map(|&(_, cap)| cap).fold(planned, usize::min)
    }

    pub fn record(&mut self, size: usize, scenarios: usize, cost: Cost) {
        self.least = Cost {
            solution: self.least.solution.min(cost.solution),
            preparation: self.least.preparation.min(cost.preparation),
        };
        // The preparation's time is by the clock, which a busy machine stretches unevenly.
        let preparation = cost.preparation.saturating_sub(self.least.preparation * 3);
        let slowest = preparation.max(cost.solution - self.least.solution);
        if scenarios > 1 && slowest > BRISK {
            let fitting = scenarios as f64 * BRISK.div_duration_f64(slowest);
            self.caps.push((size, (fitting as usize).max(1)));
        } else if scenarios == 1 && preparation > SLUGGISH {
            self.leave_out(size.saturating_add(1));
        }
    }

    /// After a run that the problem's own programs did not finish.
    pub fn slow_down(&mut self, size: usize, scenarios: usize) {
        match scenarios {
            1 => self.leave_out(size),
            _ => self.caps.push((size, scenarios.div_ceil(8))),
        }
    }

    /// Leaves out `size` and all above it.
    fn leave_out(&mut self, size: usize) {
        if self.scenarios(size) > 0 {
            self.caps.push((size, 0));
        }
    }

    /// Whether even the least size is left out.
    pub fn is_stuck(&self) -> bool {
        self.scenarios(self.small[0]) == 0
    }

    /// Whether the greatest size is left out.
    pub fn skips_large_sizes(&self) -> bool {
        let greatest = self.large.last().or(self.small.last());
        greatest.is_some_and(|&size| self.scenarios(size) == 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cost(solution: u64, preparation: u64) -> Cost {
        Cost {
            solution: Duration::from_millis(solution),
            preparation: Duration::from_millis(preparation),
        }
    }

    #[test]
    fn small_sizes_come_first_and_keep_coming() {
        let schedule = SizeSchedule::new(1, 18);
        let sizes: Vec<usize> = (10..20).map(|run| schedule.size(run)).collect();
        assert_eq!(sizes, [11, 12, 14, 1, 16, 2, 18, 3, 14, 4]);
        assert_eq!(SizeSchedule::new(5, 5).size(77), 5);
    }

    #[test]
    fn a_slow_run_thins_out_its_size_and_those_above() {
        let mut schedule = SizeSchedule::new(1, 100);
        schedule.record(1, 500, cost(900, 5));
        assert_eq!(schedule.scenarios(1), 500, "starting up is no reason");
        schedule.record(10, 300, cost(2500, 5));
        assert_eq!(
            [9, 10, 20].map(|size| schedule.scenarios(size)),
            [333, 75, 75]
        );
    }

    #[test]
    fn a_slow_brute_force_ends_the_climb() {
        let mut schedule = SizeSchedule::new(1, 100);
        schedule.record(1, 1, cost(1, 1100));
        assert!(!schedule.skips_large_sizes(), "starting up is no reason");
        schedule.record(9, 1, cost(1, 5000));
        assert!(schedule.scenarios(9) > 0 && schedule.scenarios(10) == 0);
        assert!(schedule.skips_large_sizes() && !schedule.is_stuck());
    }
}
