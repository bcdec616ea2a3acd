//! How much may be unpacked, and how several owners share that.

use super::entry::{ArchiveEntry, MAX_DEPTH, MAX_FILE, MAX_TOTAL, too_large};
use super::listing::Archive;

/// A number of entries and of bytes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Budget {
    pub entries: u64,
    pub bytes: u64,
}

impl Budget {
    /// The limits for one archive together with all the archives in it.
    pub const FULL: Self = Self {
        entries: 100_000,
        bytes: MAX_TOTAL.bytes(),
    };

    /// What unpacking `entries` takes.
    pub fn of<'a>(entries: impl IntoIterator<Item = &'a ArchiveEntry>) -> Self {
        entries
            .into_iter()
            .fold(Self::default(), |sum, entry| Self {
                entries: sum.entries + 1,
                bytes: sum.bytes.saturating_add(entry.size),
            })
    }

    /// The most that each owner may take, so that all stay within this budget.
    ///
    /// Only the largest `demands` are cut, so nobody loses anything to another's huge archive.
    pub fn share_for(self, demands: &[Self]) -> Self {
        Self {
            entries: fair_share(
                self.entries,
                demands.iter().map(|demand| demand.entries).collect(),
            ),
            bytes: fair_share(
                self.bytes,
                demands.iter().map(|demand| demand.bytes).collect(),
            ),
        }
    }

    /// Pays for `entry`, if enough is left.
    pub fn take(&mut self, entry: &ArchiveEntry) -> bool {
        let fits = self.entries > 0 && entry.size <= self.bytes;
        if fits {
            *self = self.less(Self::of([entry]));
        }
        fits
    }

    pub fn less(self, used: Self) -> Self {
        Self {
            entries: self.entries.saturating_sub(used.entries),
            bytes: self.bytes.saturating_sub(used.bytes),
        }
    }

    pub fn half(self) -> Self {
        Self {
            entries: self.entries / 2,
            bytes: self.bytes / 2,
        }
    }
}

/// Max-min fairness: the highest cap on each demand that keeps their sum within `total`.
fn fair_share(total: u64, mut demands: Vec<u64>) -> u64 {
    demands.sort_unstable();
    let mut left = total;
    for (served, &demand) in demands.iter().enumerate() {
        let share = left / (demands.len() - served) as u64;
        if demand > share {
            return share;
        }
        left -= demand;
    }
    demands.last().copied().unwrap_or(0)
}

impl Archive {
    /// Moves to `skipped` each of `entries` that passes a limit by itself.
    pub fn skip_oversized(&mut self, entries: &mut Vec<ArchiveEntry>) {
        for entry in std::mem::take(entries) {
            if entry.size > MAX_FILE.bytes() {
                self.skip(&entry.name, too_large(MAX_FILE));
            } else if entry.name.split('/').count() > MAX_DEPTH {
                self.skip(
                    &entry.name,
                    format!("it lies deeper than the limit of {MAX_DEPTH} levels; move it up"),
                );
            } else {
                entries.push(entry);
            }
        }
    }
}
