//! Lists the programs and directories that a problem keeps side by side.

use std::fs;
use std::path::{Path, PathBuf};

use crate::files::{self, AtPath, inside};
use crate::names;
use crate::problem::ProblemError;
use crate::root::Root;

/// What `folder` holds, if it exists, in natural order and without hidden or backup files.
pub(super) fn entries(root: &Root, folder: &str) -> Result<Vec<(String, PathBuf)>, ProblemError> {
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

/// A regular file of the package.
pub(crate) fn file_in(root: &Root, relative: &str) -> Result<PathBuf, String> {
    let path = inside(root, &relative.replace('\\', "/"))?;
    if path.is_file() {
        Ok(path)
    } else {
        Err(format!("{relative:?} is not a plain file"))
    }
}

pub(super) fn is_note(name: &str) -> bool {
    let name = name.to_lowercase();
    name == "readme" || name.ends_with(".md") || name.ends_with(".txt")
}

/// The first of `names` that exists in `root`.
pub(super) fn first_existing(root: &Path, names: &[&str]) -> Option<String> {
    let found = names.iter().find(|name| root.join(name).exists());
    found.map(|&name| name.to_owned())
}

/// All the names in `folder`, sorted. One that cannot be read has none.
pub(super) fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<String> = entries
        .map(|entry| entry.file_name().to_string_lossy().into_owned())
        .collect();
    names.sort();
    names
}

/// The first `max` of the `names`, and how many more there are.
pub(super) fn abridged(names: &[String], max: usize) -> String {
    let shown = names[..names.len().min(max)].join(", ");
    match names.len().saturating_sub(max) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
