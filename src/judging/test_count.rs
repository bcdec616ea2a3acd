//! Counts the tests that are being made, for a progress display that looks at it now and then.

use std::convert::Infallible;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::parallel;

/// Clones share one count. Problems that are prepared at the same time add up.
#[derive(Debug, Clone, Default)]
pub(crate) struct TestCount(Arc<Counters>);

#[derive(Debug, Default)]
struct Counters {
    done: AtomicUsize,
    total: AtomicUsize,
}

impl TestCount {
    /// How many are done and how many there are, while any are being made.
    pub fn get(&self) -> Option<(usize, usize)> {
        let (done, total) = (self.0.done.load(Relaxed), self.0.total.load(Relaxed));
        (total > 0).then_some((done.min(total), total))
    }

    /// Like [`parallel::try_map`], and counts the `tests` for as long as it takes.
    pub fn try_map<T: Sync, R: Send, E: Send>(
        &self,
        tests: &[T],
        jobs: usize,
        make: impl Fn(&T) -> Result<R, E> + Sync,
    ) -> Result<Vec<R>, E> {
        let own = AtomicUsize::new(0);
        self.0.total.fetch_add(tests.len(), Relaxed);
        let made = parallel::try_map(tests, jobs, |test| {
            let result = make(test);
            own.fetch_add(1, Relaxed);
            self.0.done.fetch_add(1, Relaxed);
            result
        });
        self.0.total.fetch_sub(tests.len(), Relaxed);
        self.0.done.fetch_sub(own.into_inner(), Relaxed);
        made
    }

    /// Like [`Self::try_map`], for work that goes on after a failure.
    pub fn map<T: Sync, R: Send>(
        &self,
        tests: &[T],
        jobs: usize,
        make: impl Fn(&T) -> R + Sync,
    ) -> Vec<R> {
        let Ok(made) = self.try_map(tests, jobs, |test| Ok::<R, Infallible>(make(test)));
        made
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_rises_while_tests_are_made_and_ends_with_them() {
        let count = TestCount::default();
        let seen = count.try_map(&[(); 3], 1, |()| count.get().ok_or(()));
        assert_eq!(seen, Ok(vec![(0, 3), (1, 3), (2, 3)]));
        assert_eq!(count.try_map(&[(); 3], 1, |()| Err::<(), _>(())), Err(()));
        assert_eq!(count.get(), None);
    }
}
