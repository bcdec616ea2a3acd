//! Searches a directory for the problems in it.

use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};

use super::folders::{abridged, names_in};
use super::{plain, table};
use crate::{archive, files, names};

/// The search is breadth first, and ends after this many directories.
const MAX_SEARCHED: usize = 2000;
pub(super) const MAX_DEPTH: usize = 8;
/// Directories beside a contest's problems that may hold tests, and are none of them.
const NOT_PROBLEMS: [&str; 7] = [
    "submissions",
    "solutions",
    "attachments",
    "shared",
    "common",
    "template",
    "skel",
];

/// A problem within a directory.
#[derive(Clone)]
pub(super) struct ContestMember {
    /// Its directory or zip, relative to the contest's directory. A listed one may not exist.
    pub path: PathBuf,
    pub letter: Option<String>,
}

impl ContestMember {
    pub fn unlettered(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            letter: None,
        }
    }

    /// The problem that a list calls `name`. A name that leaves the directory has no place.
    pub fn listed(root: &Path, name: &str, letter: Option<String>) -> Option<Self> {
        let name = name.trim_end_matches('/');
        if name.split('/').any(|part| part.is_empty() || part == "..") {
            return None;
        }
        let places = ["", "problems/"]
            .iter()
            .flat_map(|folder| ["", ".zip", ".kpp"].map(|end| format!("{folder}{name}{end}")));
        let exists = |place: &PathBuf| {
            let path = root.join(place);
            path.is_dir() || archive::is_archive(&path)
        };
        let path = places.map(PathBuf::from).find(exists);
        Some(Self {
            path: path.unwrap_or(name.into()),
            letter,
        })
    }
}

/// Such as `twice (A), thrice (B)`.
pub(super) fn describe(members: &[ContestMember]) -> String {
    const MAX_NAMED: usize = 26;
    let name = |member: &ContestMember| match &member.letter {
        Some(letter) => format!("{} ({letter})", member.path.display()),
        None => member.path.display().to_string(),
    };
    abridged(&members.iter().map(name).collect::<Vec<_>>(), MAX_NAMED)
}

/// The directories that are in a known format, at most `depth` levels below `root`.
pub(super) fn packages(root: &Path, depth: usize) -> Vec<ContestMember> {
    let mut found = Vec::new();
    let mut unsearched = VecDeque::from(subfolders(root, Path::new("")));
    for _ in 0..MAX_SEARCHED {
        let Some(folder) = unsearched.pop_front() else {
            break;
        };
        let path = root.join(&folder);
        // A contestant's upload must not become one of the contest's problems.
        if folder.ends_with("submissions") {
            continue;
        }
        let depth = depth + usize::from(folder.starts_with("problems"));
        if table::has_settings(&path) {
            found.push(ContestMember::unlettered(folder));
        } else if folder.components().count() < depth && !path.is_symlink() {
            unsearched.extend(subfolders(root, &folder));
        }
    }
    sorted(found)
}

/// The `packages`, and the plain directories of tests in `root` itself or in its `problems/`.
pub(super) fn with_plain_folders(root: &Path, packages: Vec<ContestMember>) -> Vec<ContestMember> {
    const MAX_TRIED: usize = 200;
    let mut folders = subfolders(root, Path::new("problems"));
    folders.extend(subfolders(root, Path::new("")));
    let is_problem = |folder: &PathBuf| {
        folder != Path::new("problems")
            && !NOT_PROBLEMS.iter().any(|name| folder.ends_with(name))
            && !packages.iter().any(|one| one.path.starts_with(folder))
            && plain::has_tests_near_top(&root.join(folder))
    };
    let plain = folders.into_iter().take(MAX_TRIED).filter(is_problem);
    let plain: Vec<_> = plain.map(ContestMember::unlettered).collect();
    sorted([packages, plain].concat())
}

pub(super) fn zips(root: &Path) -> Vec<ContestMember> {
    let names = names_in(root).into_iter();
    let zips = names
        .filter(|name| archive::is_archive(&root.join(name)) && !files::is_ignored(name.as_ref()));
    sorted(zips.map(ContestMember::unlettered).collect())
}

fn sorted(mut members: Vec<ContestMember>) -> Vec<ContestMember> {
    members.sort_by(|one, other| {
        names::natural_order(&one.path.to_string_lossy(), &other.path.to_string_lossy())
    });
    members
}

fn subfolders(root: &Path, folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(root.join(folder))
        .into_iter()
        .flatten()
        .flatten();
    let is_folder = |entry: &fs::DirEntry| {
        !entry.file_type().is_ok_and(|kind| kind.is_file()) && entry.path().is_dir()
    };
    let mut found: Vec<PathBuf> = entries
        .filter(|entry| is_folder(entry) && !files::is_ignored(&entry.file_name()))
        .map(|entry| folder.join(entry.file_name()))
        .collect();
    found.sort();
    found
}
