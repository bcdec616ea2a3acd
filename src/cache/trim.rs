//! Keeps the cache within its size limit by removing the least recently used entries.
//!
//! Only names that the judge itself makes are ever removed, since `JUDGE_CACHE_DIR` may name a
//! directory that holds other things.

use std::collections::BTreeMap;
use std::fs::{self, DirEntry, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use serde::Serialize;

use super::key::KEY_LENGTH;
use super::lease;
use super::size::{change_total, size_on_disk, total};
use super::store::{CHECKSUM_FILE, Cache, TEMP_DIR, UNFINISHED};
use crate::files::{AtPath, FileError};
use crate::units::ByteSize;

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

struct StoredEntry {
    path: PathBuf,
    used: SystemTime,
    bytes: u64,
}

impl Cache {
    /// The usage of each kind of entry, such as `builds`.
    pub fn usage(&self) -> BTreeMap<String, Usage> {
        let kinds = children(&self.root).map(|kind| {
            let usage: Usage = entries_in(&kind).map(|entry| entry.usage()).sum();
            (kind.file_name().to_string_lossy().into_owned(), usage)
        });
        kinds.filter(|(_, usage)| usage.entries > 0).collect()
    }

    /// Removes entries until the rest fit in `size` or are in use by other judges. Returns what was
    /// removed.
    pub fn shrink_to(&mut self, size: ByteSize) -> Result<Usage, FileError> {
        let temp_dir = self.root.join(TEMP_DIR);
        if let Some(lease) = &self.lease {
            lease.renew().at("write to", &temp_dir)?;
        }
        let in_use_since = lease::oldest(&temp_dir).at("read", &temp_dir)?;
        remove_unfinished(&temp_dir, in_use_since);

        let counted_before = total(&self.root).unwrap_or(0);
        let kinds = children(&self.root);
        let mut entries: Vec<StoredEntry> = kinds.flat_map(|kind| entries_in(&kind)).collect();
        entries.sort_by_key(|entry| entry.used);
        let mut left: u64 = entries.iter().map(|entry| entry.bytes).sum();
        let mut removed = Vec::new();
        for entry in entries {
            if left <= size.bytes() || entry.used >= in_use_since {
                break;
            }
            if entry
                .remove_unless_used(in_use_since, &temp_dir)
                .at("remove", &entry.path)?
            {
                left -= entry.bytes;
                removed.push(entry.usage());
            }
        }
        // Other judges may have added entries meanwhile.
        change_total(&self.root, |total| {
            Some(left.saturating_add(total.unwrap_or(0).saturating_sub(counted_before)))
        });
        Ok(removed.into_iter().sum())
    }
}

impl Drop for Cache {
    fn drop(&mut self) {
        if let Some(bound) = self.bound
            && total(&self.root).is_none_or(|total| total > bound.bytes())
        {
            // The command's work is done, and the next one will try again.
            let _ = self.shrink_to(ByteSize::new(bound.bytes() / 100 * TRIMMED_PERCENT));
        }
    }
}

impl StoredEntry {
    fn usage(&self) -> Usage {
        Usage {
            entries: 1,
            bytes: ByteSize::new(self.bytes),
        }
    }

    /// Takes the entry away by one rename, so that no judge finds a part of it.
    fn remove_unless_used(&self, since: SystemTime, temp_dir: &Path) -> io::Result<bool> {
        let checksum = File::options()
            .write(true)
            .open(self.path.join(CHECKSUM_FILE));
        let is_locked = checksum
            .as_ref()
            .is_ok_and(|checksum| checksum.try_lock().is_err());
        if is_locked || last_use(&self.path) >= since {
            return Ok(false);
        }
        // This makes no directory, for which a full disk would have no room.
        let mut names = tempfile::Builder::new();
        let moved = names.prefix(UNFINISHED).disable_cleanup(true);
        match moved.make_in(temp_dir, |name| fs::rename(&self.path, name)) {
            Ok(moved) => {
                drop(checksum);
                let _ = fs::remove_dir_all(moved.path());
                Ok(true)
            }
            // Another trimmer was quicker.
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(true),
            Err(error) => Err(error),
        }
    }
}

/// The directories in `folder`, without links to any.
fn children(folder: &Path) -> impl Iterator<Item = DirEntry> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()))
}

fn entries_in(kind: &DirEntry) -> impl Iterator<Item = StoredEntry> + use<> {
    let is_entry = |entry: &DirEntry| {
        let name = entry.file_name();
        name.len() == KEY_LENGTH
            && name.as_encoded_bytes().iter().all(u8::is_ascii_hexdigit)
            && [CHECKSUM_FILE, "files"]
                .iter()
                .any(|part| entry.path().join(part).exists())
    };
    children(&kind.path())
        .filter(is_entry)
        .map(|entry| StoredEntry {
            used: last_use(&entry.path()),
            bytes: size_on_disk(&entry.path()),
            path: entry.path(),
        })
}

/// An entry without a checksum, or stamped by a clock that was far ahead, goes first.
fn last_use(entry: &Path) -> SystemTime {
    let checksum = fs::metadata(entry.join(CHECKSUM_FILE));
    checksum
        .and_then(|checksum| checksum.modified())
        .ok()
        .filter(|used| *used < SystemTime::now() + DAY)
        .unwrap_or(SystemTime::UNIX_EPOCH)
}

/// Removes what killed judges left half made.
fn remove_unfinished(temp_dir: &Path, in_use_since: SystemTime) {
    for folder in children(temp_dir) {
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
        fs::write(root.path().join("cache-size"), "damaged").unwrap();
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
