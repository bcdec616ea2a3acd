//! Runs jobs on several threads, and delivers their results in order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Calls `work` for `0..count` on up to `jobs` threads, and `take` with each result in order.
///
/// Whichever worker finishes the next result calls `take`, so one job needs no second thread.
pub(crate) fn in_order<T: Send>(
    count: usize,
    jobs: usize,
    work: impl Fn(usize) -> T + Sync,
    take: impl FnMut(usize, T) + Send,
) {
    let next_to_start = AtomicUsize::new(0);
    let queue = Mutex::new((0, BTreeMap::new(), take));
    let worker = || {
        loop {
            let index = next_to_start.fetch_add(1, Ordering::Relaxed);
            if index >= count {
                return;
            }
            let result = work(index);
            let (next_to_take, finished, take) = &mut *lock(&queue);
            finished.insert(index, result);
            while let Some(result) = finished.remove(next_to_take) {
                take(*next_to_take, result);
                *next_to_take += 1;
            }
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..jobs.min(count) {
            // If the system refuses a thread, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
}

/// Maps `items` on up to `jobs` threads.
pub(crate) fn map<I: Sync, T: Send>(
    items: &[I],
    jobs: usize,
    work: impl Fn(&I) -> T + Sync,
) -> Vec<T> {
    let mut results = Vec::with_capacity(items.len());
    in_order(
        items.len(),
        jobs,
        |index| work(&items[index]),
        |_, result| results.push(result),
    );
    results
}

/// Like [`map`], but starts no more work after an error. Returns the first error in the items'
/// order.
pub(crate) fn try_map<I: Sync, T: Send, E: Send>(
    items: &[I],
    jobs: usize,
    work: impl Fn(&I) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let failed = AtomicBool::new(false);
    let unless_failed = |item: &I| {
        let result = (!failed.load(Ordering::Relaxed)).then(|| work(item))?;
        failed.fetch_or(result.is_err(), Ordering::Relaxed);
        Some(result)
    };
    map(items, jobs, unless_failed)
        .into_iter()
        .flatten()
        .collect()
}

/// Locks `mutex`. A panic elsewhere is reported by its own thread.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
