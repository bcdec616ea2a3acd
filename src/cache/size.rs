//! The running total of the cache's size. It is kept in one small file, so that checking the
//! size limit costs a command one read.

use std::fs::{self, File};
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::Path;

const TOTAL: &str = "cache-size";

pub(super) fn add_entry(root: &Path, entry: &Path) {
    let bytes = size_on_disk(entry);
    change_total(root, |total| total?.checked_add(bytes));
}

pub(super) fn total(root: &Path) -> Option<u64> {
    read_total(&File::open(root.join(TOTAL)).ok()?)
}

/// Updates the total. If that fails, the total is left unreadable, and the next trim counts
/// again.
pub(super) fn change_total(root: &Path, change: impl FnOnce(Option<u64>) -> Option<u64>) {
    let path = root.join(TOTAL);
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

fn read_total(file: &File) -> Option<u64> {
    let mut digits = [0; 20];
    file.read_exact_at(&mut digits, 0).ok()?;
    str::from_utf8(&digits).ok()?.parse().ok()
}

pub(super) fn size_on_disk(entry: &Path) -> u64 {
    let files = walkdir::WalkDir::new(entry).into_iter().flatten();
    files
        .filter_map(|file| fs::symlink_metadata(file.path()).ok())
        .map(|file| file.len().max(file.blocks() * 512))
        .sum()
}
