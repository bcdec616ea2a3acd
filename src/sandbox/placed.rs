//! Puts a program's data files in its working directory.

use std::path::Path;
use std::{fs, io};

use super::job::PlacedFile;

/// A file that is already in `folder`, such as the test's input, stays.
pub(super) fn place(file: &PlacedFile, folder: &Path) -> io::Result<()> {
    let original = Path::new(&file.path);
    let target = folder.join(original.file_name().unwrap_or_default());
    if target.symlink_metadata().is_ok() {
        return Ok(());
    }
    if !file.is_copy {
        return std::os::unix::fs::symlink(original, target);
    }
    if original.is_file() {
        return fs::copy(original, target).map(drop);
    }
    for entry in walkdir::WalkDir::new(original) {
        let entry = entry?;
        let copy = target.join(entry.relative_path());
        if entry.file_type().is_dir() {
            fs::create_dir(copy)?;
        } else {
            fs::copy(entry.path(), copy)?;
        }
    }
    Ok(())
}
