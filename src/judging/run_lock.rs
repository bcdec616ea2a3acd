//! Lets one run have the machine to itself.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{PoisonError, RwLock};

/// Calls must not nest: a waiting `alone` holds back every new `shared`.
#[derive(Debug, Default)]
pub(super) struct RunLock {
    lock: RwLock<()>,
    started: AtomicUsize,
    active: AtomicUsize,
}

impl RunLock {
    /// Does `work` beside others, and says whether there were any.
    pub fn shared<T>(&self, work: impl FnOnce() -> T) -> (T, bool) {
        let _guard = self.lock.read().unwrap_or_else(PoisonError::into_inner);
        let number = self.started.fetch_add(1, SeqCst) + 1;
        let found_others = self.active.fetch_add(1, SeqCst) > 0;
        let result = work();
        self.active.fetch_sub(1, SeqCst);
        (result, found_others || self.started.load(SeqCst) != number)
    }

    /// Waits for all other work to end, and keeps new work out.
    pub fn alone<T>(&self, work: impl FnOnce() -> T) -> T {
        let _guard = self.lock.write().unwrap_or_else(PoisonError::into_inner);
        work()
    }
}
