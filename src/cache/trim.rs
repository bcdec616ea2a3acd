//! Keeps the cache within its size, by removing what has gone unused longest.
//!
//! A running total is kept in one small file, so a command that leaves the cache
//! within its bound pays for one read. Only names that the judge itself makes are
//! ever removed, since `JUDGE_CACHE_DIR` may name a folder that holds other things.

use std::collections::BTreeMap;
use std::fs::{self, DirEntry, File};
use std::io;
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use serde::Serialize;

use super::{Cache, KEY_LENGTH, UNFINISHED, WORKSHOP, lease};
use crate::files::{AtPath, FileError};
use crate::units::ByteSize;

const TOTAL: &str = "cache-size";
/// Trimming goes this far below the bound, so that it is not needed again at once.
const TRIMMED_PERCENT: u64 = 80;
const DAY: Duration = Duration::from_secs(24 * 60 * 60);

/// How much of the cache some entries take.
#[derive(Debug, Clone, Copy, Default, Serialize)]
pub(crate) struct Usage {
    pub entries: usize,
    pub bytes: ByteSize,
}

impl std::iter::Sum for Usage {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), |sum, part| Self {
            entries: sum.entries + part.entries,
            bytes: sum.bytes + part.bytes,
        })
    }
}

struct Entry {
    path: PathBuf,
    used: SystemTime,
    bytes: u64,
}

impl Cache {
    /// By kind of entry, such as `builds`.
    pub fn usage(&self) -> BTreeMap<String, Usage> {
        let kinds = children(&self.root).map(|kind| {
            let usage: Usage = entries_in(&kind).map(|entry| entry.usage()).sum();
            (kind.file_name().to_string_lossy().into_owned(), usage)
        });
        kinds.filter(|(_, usage)| usage.entries > 0).collect()
    }

    /// Removes entries until the rest fit in `size` or are in use by other judges. Says what went.
    pub fn shrink_to(&mut self, size: ByteSize) -> Result<Usage, FileError> {
        let workshop = self.root.join(WORKSHOP);
        if let Some(lease) = &self.lease {
            lease.renew().at("write to", &workshop)?;
        }
        let in_use_since = lease::oldest(&workshop).at("read", &workshop)?;
        remove_unfinished(&workshop, in_use_since);

        let counted_before = self.total().unwrap_or(0);
        let kinds = children(&self.root);
        let mut entries: Vec<Entry> = kinds.flat_map(|kind| entries_in(&kind)).collect();
        entries.sort_by_key(|entry| entry.used);
        let mut left: u64 = entries.iter().map(|entry| entry.bytes).sum();
        let mut removed = Vec::new();
        for entry in entries {
            if left <= size.bytes() || entry.used >= in_use_since {
                break;
            }
            if entry
                .remove_unless_used(in_use_since, &workshop)
                .at("remove", &entry.path)?
            {
                left -= entry.bytes;
                removed.push(entry.usage());
            }
        }
        // Other judges may have added entries meanwhile.
        self.change_total(|total| {
            Some(left.saturating_add(total.unwrap_or(0).saturating_sub(counted_before)))
        });
        Ok(removed.into_iter().sum())
    }

    pub(super) fn count_new(&self, entry: &Path) {
        let bytes = size_on_disk(entry);
        self.change_total(|total| total?.checked_add(bytes));
    }

    fn total(&self) -> Option<u64> {
        read_total(&File::open(self.root.join(TOTAL)).ok()?)
    }

    /// A total that cannot be kept is left unreadable, and the next trim counts afresh.
    fn change_total(&self, change: impl FnOnce(Option<u64>) -> Option<u64>) {
        let path = self.root.join(TOTAL);
        let mut options = File::options();
        let Ok(file) = options.read(true).write(true).create(true).open(&path) else {
            return;
        };
        let _ = file.lock();
        let written = change(read_total(&file)).is_some_and(|total| {
            file.write_all_at(format!("{total:020}").as_bytes(), 0)
                .is_ok()
        });
        if !written {
            let _ = file.set_len(0);
        }
    }
}

impl Drop for Cache {
    fn drop(&mut self) {
        if let Some(bound) = self.bound
            && self.total().is_none_or(|total| total > bound.bytes())
        {
            // The command's work is done, and the next one will try again.
            let _ = self.shrink_to(ByteSize::new(bound.bytes() / 100 * TRIMMED_PERCENT));
        }
    }
}

impl Entry {
    fn usage(&self) -> Usage {
        Usage {
            entries: 1,
            bytes: ByteSize::new(self.bytes),
        }
    }

    /// Takes the entry away by one rename, so that no judge finds a part of it.
    fn remove_unless_used(&self, since: SystemTime, workshop: &Path) -> io::Result<bool> {
        let seal = File::options().write(true).open(self.path.join("seal"));
        let is_locked = seal.as_ref().is_ok_and(|seal| seal.try_lock().is_err());
        if is_locked || last_use(&self.path) >= since {
            return Ok(false);
        }
        // This makes no folder, for which a full disk would have no room.
        let mut names = tempfile::Builder::new();
        let moved = names.prefix(UNFINISHED).disable_cleanup(true);
        match moved.make_in(workshop, |name| fs::rename(&self.path, name)) {
            Ok(moved) => {
                drop(seal);
                let _ = fs::remove_dir_all(moved.path());
                Ok(true)
            }
            // Another trimmer was quicker.
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(true),
            Err(error) => Err(error),
        }
    }
}

fn read_total(file: &File) -> Option<u64> {
    let mut digits = [0; 20];
    file.read_exact_at(&mut digits, 0).ok()?;
    str::from_utf8(&digits).ok()?.parse().ok()
}

/// The folders in `folder`, without links to any.
fn children(folder: &Path) -> impl Iterator<Item = DirEntry> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()))
}

fn entries_in(kind: &DirEntry) -> impl Iterator<Item = Entry> + use<> {
    let is_ours = |entry: &DirEntry| {
        let name = entry.file_name();
        name.len() == KEY_LENGTH
            && name.as_encoded_bytes().iter().all(u8::is_ascii_hexdigit)
            && ["seal", "files"]
                .iter()
                .any(|part| entry.path().join(part).exists())
    };
    children(&kind.path()).filter(is_ours).map(|entry| Entry {
        used: last_use(&entry.path()),
        bytes: size_on_disk(&entry.path()),
        path: entry.path(),
    })
}

/// An entry without a seal, or stamped by a clock that was far ahead, goes first.
fn last_use(entry: &Path) -> SystemTime {
    let seal = fs::metadata(entry.join("seal"));
    seal.and_then(|seal| seal.modified())
        .ok()
        .filter(|used| *used < SystemTime::now() + DAY)
        .unwrap_or(SystemTime::UNIX_EPOCH)
}

fn size_on_disk(entry: &Path) -> u64 {
    let files = walkdir::WalkDir::new(entry).into_iter().flatten();
    files
        .filter_map(|file| fs::symlink_metadata(file.path()).ok())
        .map(|file| file.len().max(file.blocks() * 512))
        .sum()
}

/// Removes what killed judges left half made.
fn remove_unfinished(workshop: &Path, in_use_since: SystemTime) {
    for folder in children(workshop) {
        let made = folder.metadata().and_then(|folder| folder.modified());
        if folder.file_name().to_string_lossy().starts_with(UNFINISHED)
            && made.is_ok_and(|made| made + lease::GRACE < in_use_since)
        {
            let _ = fs::remove_dir_all(folder.path());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cache::Key;

    const ENTRY: ByteSize = ByteSize::mib(1);

    fn key(name: &str) -> Key {
        Key::default().with(name)
    }

    fn add(cache: &Cache, name: &str) -> PathBuf {
        let fill = |folder: &Path| {
            fs::write(folder.join("a"), vec![1; ENTRY.bytes() as usize]).at("write", folder)
        };
        cache.folder("things", &key(name), fill).unwrap()
    }

    #[test]
    fn what_has_gone_unused_longest_goes_first() {
        let root = tempfile::tempdir().unwrap();
        let open = || Cache::at(root.path()).unwrap().bounded(ByteSize::mib(3));
        let [a, b] = ["a", "b"].map(|name| add(&open(), name));
        assert!(open().find("things", &key("a")).is_some());
        assert!(a.exists() && b.exists());
        let c = add(&open(), "c");
        assert_eq!([a, b, c].map(|entry| entry.exists()), [true, false, true]);
    }

    #[test]
    fn what_a_running_judge_has_used_stays_until_it_ends() {
        let root = tempfile::tempdir().unwrap();
        let open = || Cache::at(root.path()).unwrap();
        let [old, found] = ["old", "found"].map(|name| add(&open(), name));
        let running = open();
        assert!(running.find("things", &key("found")).is_some());
        let made = add(&running, "made");

        assert_eq!(open().shrink_to(ByteSize::new(0)).unwrap().entries, 1);
        assert!(!old.exists() && found.exists() && made.exists());
        drop(running.bounded(ByteSize::kib(1)));
        assert!(open().usage().is_empty());
    }

    #[test]
    fn a_lost_total_is_counted_again() {
        let root = tempfile::tempdir().unwrap();
        let entry = add(&Cache::at(root.path()).unwrap(), "a");
        fs::write(root.path().join(TOTAL), "damaged").unwrap();
        drop(Cache::at(root.path()).unwrap().bounded(ByteSize::kib(1)));
        assert!(!entry.exists());
    }

    #[test]
    fn leftovers_go_and_other_files_stay() {
        let root = tempfile::tempdir().unwrap();
        let mut cache = Cache::at(root.path()).unwrap();
        let own = [
            "problems/sums",
            "tmp/notes",
            &format!("x/{}", key("").hex()),
        ];
        for folder in own.iter().chain(&["tmp/unfinished-a"]) {
            let path = root.path().join(folder);
            fs::create_dir_all(&path).unwrap();
            let folder = File::open(path).unwrap();
            folder.set_modified(SystemTime::UNIX_EPOCH).unwrap();
        }
        cache.shrink_to(ByteSize::new(0)).unwrap();
        assert!(own.iter().all(|folder| root.path().join(folder).exists()));
        assert!(!root.path().join("tmp/unfinished-a").exists());
    }
}
