//! A directory that holds several problems, such as a contest's repository.

use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};

use super::folders::{abridged, first_existing};
use super::yaml::{self, Node, Value};
use super::{polygon, table};
use crate::config::SettingsFile;
use crate::{archive, files, names};

/// These mark a contest even where they list no problems.
const CONTEST_FILES: [&str; 3] = [PROBLEMS_FILE, "contest.yaml", "contest.yml"];
/// These do only if they list some, since a report may be saved under such a name.
const LIST_FILES: [&str; 4] = [
    "problemset.yaml",
    "problems.json",
    POLYGON_FILE,
    "contest.rbx.yml",
];
const PROBLEMS_FILE: &str = "problems.yaml";
const POLYGON_FILE: &str = "contest.xml";
/// The search for packages is breadth first, and ends after this many directories.
const MAX_SEARCHED: usize = 2000;

/// A problem within a directory.
#[derive(Clone)]
pub(super) struct ContestMember {
    /// Its directory or zip, relative to the contest's directory. A listed one may not exist.
    pub path: PathBuf,
    pub letter: Option<String>,
}

/// A directory with a contest's settings and its problems.
pub(super) struct ContestFolder {
    pub root: PathBuf,
    /// The file that marks it.
    pub marker: String,
    pub members: Vec<ContestMember>,
}

impl ContestFolder {
    pub fn at(root: &Path) -> Option<Self> {
        let listed = CONTEST_FILES.iter().chain(&LIST_FILES).find_map(|&name| {
            let members = listed_in(root, name);
            // Other software has a problems.yaml too.
            let is_real = |member: &ContestMember| {
                member.letter.is_some() || root.join(&member.path).exists()
            };
            (members.iter().any(is_real)).then(|| (name.to_owned(), members))
        });
        let (marker, members) =
            listed.or_else(|| Some((contest_file(root)?, packages_below(root))))?;
        (!members.is_empty()).then(|| Self {
            root: root.to_owned(),
            marker,
            members,
        })
    }

    /// A warning if the file that should list the problems does not, as after a syntax error.
    pub fn warning(&self) -> Option<String> {
        let is_unread =
            self.marker == PROBLEMS_FILE && listed_in(&self.root, PROBLEMS_FILE).is_empty();
        is_unread.then(|| format!(
            "no problem could be read from the contest's {PROBLEMS_FILE}, so every package below it is taken, without its letter; check that file's syntax"
        ))
    }

    /// The nearest one from the current directory upwards, but not above `top`.
    pub fn around_here(top: Option<&Path>) -> Option<Self> {
        let here = std::env::current_dir().ok()?;
        let is_within = |folder: &&Path| top.is_none_or(|top| folder.starts_with(top));
        here.ancestors().take_while(is_within).find_map(Self::at)
    }
}

pub(super) fn contest_file(root: &Path) -> Option<String> {
    first_existing(root, &CONTEST_FILES)
}

impl ContestMember {
    pub fn unlettered(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            letter: None,
        }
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

/// The directories below `root` that are in a known format.
pub(super) fn packages_below(root: &Path) -> Vec<ContestMember> {
    const MAX_DEPTH: usize = 8;
    packages_within(root, MAX_DEPTH)
}

/// The packages under `root`, at most `depth` levels down.
pub(super) fn packages_within(root: &Path, depth: usize) -> Vec<ContestMember> {
    let mut found = Vec::new();
    let mut unsearched = VecDeque::from(subfolders(root, Path::new("")));
    for _ in 0..MAX_SEARCHED {
        let Some(folder) = unsearched.pop_front() else {
            break;
        };
        let path = root.join(&folder);
        if table::has_settings(&path) {
            found.push(ContestMember::unlettered(folder));
        } else if folder.components().count() < depth && !path.is_symlink() {
            unsearched.extend(subfolders(root, &folder));
        }
    }
    found.sort_by(|one, other| {
        names::natural_order(&one.path.to_string_lossy(), &other.path.to_string_lossy())
    });
    found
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

/// The problems that a contest file lists. One that cannot be read lists none.
fn listed_in(root: &Path, name: &str) -> Vec<ContestMember> {
    let path = root.join(name);
    let Some(Ok(file)) = path.is_file().then(|| SettingsFile::read_lossy(&path)) else {
        return Vec::new();
    };
    let listed = if name == POLYGON_FILE {
        polygon::contest_problems(file.text())
    } else {
        let document = yaml::parse::<Option<Value>>(&file).ok().flatten();
        document.as_ref().map(listed_in_yaml).unwrap_or_default()
    };
    let member = |(name, letter): (String, Option<String>)| {
        let path = locate(root, &name)?;
        Some(ContestMember { path, letter })
    };
    listed.into_iter().filter_map(member).collect()
}

/// Each problem's name and letter, as the ICPC's tools, BAPCtools, CMS and rbx write them.
fn listed_in_yaml(document: &Value) -> Vec<(String, Option<String>)> {
    let list = ["problems", "problemset", "tasks", "problemi"]
        .iter()
        .find_map(|key| document.get(key));
    let Node::List(items) = &list.unwrap_or(document).0 else {
        return Vec::new();
    };
    let entry = |item: &Value| {
        let text = |keys: &[&str]| keys.iter().find_map(|key| item.get(key)?.0.text());
        let letter = text(&["label", "letter", "short_name"]);
        let name = (item.0.text()).or(text(&["id", "short-name", "path", "short_name"]));
        Some((name?.to_owned(), letter.map(str::to_owned)))
    };
    items.iter().filter_map(entry).collect()
}

/// Where the problem called `name` is, or should be. A name that leaves the directory has no place.
fn locate(root: &Path, name: &str) -> Option<PathBuf> {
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
    Some(
        places
            .map(PathBuf::from)
            .find(exists)
            .unwrap_or(name.into()),
    )
}
