//! Lists the programs and folders that a problem keeps side by side.

use std::fs;
use std::path::{Path, PathBuf};

use super::inside;
use crate::files::{self, AtPath};
use crate::names;
use crate::problem::ProblemError;

/// What `folder` holds, if it exists, in natural order and without litter.
pub(super) fn entries(root: &Path, folder: &str) -> Result<Vec<(String, PathBuf)>, ProblemError> {
    if !root.join(folder).is_dir() {
        return Ok(Vec::new());
    }
    let checked = |name: &str| inside(root, name).map_err(|why| ProblemError::broken(root, why));
    let path = checked(folder)?;
    let mut entries = Vec::new();
    for entry in fs::read_dir(&path).at("read", &path)? {
        let name = entry.at("read", &path)?.file_name();
        if !files::is_ignored(&name) {
            let name = name.to_string_lossy().into_owned();
            let path = checked(&format!("{folder}/{name}"))?;
            entries.push((name, path));
        }
    }
    entries.sort_by(|(one, _), (other, _)| names::natural_order(one, other));
    Ok(entries)
}

pub(super) fn is_note(name: &str) -> bool {
    let name = name.to_lowercase();
    name == "readme" || name.ends_with(".md") || name.ends_with(".txt")
}
