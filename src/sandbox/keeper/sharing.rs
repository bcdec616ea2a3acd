//! Decides when to count the memory of processes that may share pages.
//!
//! Such a count walks every page, and takes a hundred times as long as the rest of a sample.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use rustix::process::Pid;

use crate::units::ByteSize;

/// Counts that only refine the reported figure take about this fraction of a core.
const PAUSE_PER_COST: u32 = 200;

/// One process's figures in a sample.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub resident: ByteSize,
    pub faulted: ByteSize,
}

#[derive(Default)]
pub(super) struct CountSchedule {
    latest: HashMap<Pid, Usage>,
    /// The sum of the resident sets, in which a shared page counts for each user.
    resident: u64,
    is_growing: bool,
    /// The latest count, and that sum at its time.
    counted: u64,
    resident_then: u64,
    /// The most that can have been added since. Copying a shared page shows only as a page fault.
    added: u64,
    next_refinement: Option<Instant>,
}

impl CountSchedule {
    /// Takes each sample's figures.
    pub fn observe(&mut self, processes: impl Iterator<Item = (Pid, Usage)>) {
        let earlier = std::mem::replace(&mut self.latest, processes.collect());
        let rise = |now: ByteSize, before: ByteSize| now.bytes().saturating_sub(before.bytes());
        let mut resident = 0;
        for (pid, now) in &self.latest {
            let before = earlier.get(pid).copied().unwrap_or_default();
            self.added += rise(now.resident, before.resident) + rise(now.faulted, before.faulted);
            resident += now.resident.bytes();
        }
        self.is_growing = resident > self.resident;
        self.resident = resident;
    }

    /// Whether the latest sample found more memory than the one before.
    pub fn is_growing(&self) -> bool {
        self.is_growing
    }

    /// The most that a count could find now.
    pub fn upper_bound(&self) -> ByteSize {
        ByteSize::new(self.resident.min(self.counted + self.added))
    }

    /// Whether `limit` may have been passed, or the peak may be well above the latest count.
    pub fn is_due(&self, limit: ByteSize, now: Instant) -> bool {
        let may_exceed = self.upper_bound() > limit;
        // While memory grows, the next count will soon outdo this one.
        let step = self.resident_then / if self.is_growing { 2 } else { 32 };
        let may_refine = self.next_refinement.is_none_or(|next| now >= next);
        may_exceed || self.resident > self.resident_then + step || (self.added > 0 && may_refine)
    }

    pub fn record(&mut self, counted: ByteSize, cost: Duration, now: Instant) {
        self.counted = counted.bytes();
        self.resident_then = self.resident;
        self.added = 0;
        self.next_refinement = Some(now + cost * PAUSE_PER_COST);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shared_pages_are_counted_again_only_when_copies_could_pass_the_limit() {
        let (limit, now) = (ByteSize::mib(256), Instant::now());
        let mut schedule = CountSchedule::default();
        let is_due_after = |schedule: &mut CountSchedule, child_faulted| {
            let usage = |(pid, faulted)| {
                let (resident, faulted) = (ByteSize::mib(150), ByteSize::mib(faulted));
                (Pid::from_raw(pid).unwrap(), Usage { resident, faulted })
            };
            schedule.observe([(1, 150), (2, child_faulted)].into_iter().map(usage));
            schedule.is_due(limit, now)
        };
        assert!(is_due_after(&mut schedule, 0));
        schedule.record(ByteSize::mib(150), Duration::from_millis(3), now);
        assert!(!is_due_after(&mut schedule, 0));
        assert!(!schedule.is_due(limit, now + Duration::from_secs(9)));
        assert!(!is_due_after(&mut schedule, 100));
        assert!(schedule.is_due(limit, now + Duration::from_secs(9)));
        assert!(is_due_after(&mut schedule, 107));
    }
}
