//! Chooses which entries of an archive to unpack, from their names alone.
//!
//! An IDE's project has thousands of files that no build reads. They are never written, and so
//! count against no limit.

use std::collections::{HashMap, HashSet};
use std::path::{Component, Path};

use super::search::Search;
use crate::archive::{ArchiveEntry, Budget, EntryKind};
use crate::{files, names};

/// How many directories may stand around a class, or around a student's project.
pub(super) const MAX_WRAPPERS: usize = 4;
/// A few of an owner's reports and executables are kept: one may be all that was handed in.
const KEPT_IGNORED: usize = 8;

/// How many directories deep all the entries share a path, apart from loose files such as a README.
pub(super) fn shared_depth(entries: &[ArchiveEntry], search: &Search) -> usize {
    let mut shared = String::new();
    for depth in 0..MAX_WRAPPERS {
        let mut only_folder = None;
        for entry in entries {
            let Some(rest) = entry.name.strip_prefix(&shared) else {
                continue;
            };
            let name = rest.split('/').next().unwrap_or(rest);
            let is_folder = name.len() < rest.len() || entry.kind == EntryKind::Folder;
            if only_folder == Some(name) || files::is_ignored(name.as_ref()) {
                continue;
            } else if is_folder && only_folder.is_none() {
                only_folder = Some(name);
            } else if is_folder || search.may_hold_source(name) {
                return depth;
            }
        }
        let Some(name) = only_folder else {
            return depth;
        };
        shared = format!("{shared}{name}/");
    }
    MAX_WRAPPERS
}

/// The first `count` parts of an entry's name, or all of it.
pub(super) fn first_parts(name: &str, count: usize) -> &str {
    match count.checked_sub(1) {
        Some(last) => name
            .match_indices('/')
            .nth(last)
            .map_or(name, |(end, _)| &name[..end]),
        None => "",
    }
}

/// Keeps the files that are not ignored, and groups them by the first `owner_depth` parts of their names.
///
/// No directory in the first `kept_depth` levels is taken for build output or an environment.
pub(super) fn prune(
    entries: &[ArchiveEntry],
    kept_depth: usize,
    owner_depth: usize,
    search: &Search,
) -> Vec<Vec<ArchiveEntry>> {
    let mut folders = Folders {
        names: all_names(entries),
        ignored: HashMap::new(),
        kept_depth,
        search,
    };
    let mut owners: HashMap<&str, usize> = HashMap::new();
    let mut groups: Vec<(Vec<&ArchiveEntry>, Vec<&ArchiveEntry>)> = Vec::new();
    for entry in entries
        .iter()
        .filter(|entry| entry.kind != EntryKind::Folder)
    {
        let (folder, name) = split(&entry.name);
        if folders.is_ignored(folder) || files::is_ignored(name.as_ref()) {
            continue;
        }
        let owner = *owners
            .entry(first_parts(&entry.name, owner_depth))
            .or_insert(groups.len());
        if owner == groups.len() {
            groups.push(Default::default());
        }
        let (wanted, ignored) = &mut groups[owner];
        match search
            .config
            .projects
            .is_ignored_among(name.as_ref(), false, &|_| false)
        {
            true => ignored.push(entry),
            false => wanted.push(entry),
        }
    }
    let with_few_ignored = |(mut wanted, mut ignored): (Vec<&ArchiveEntry>, Vec<&ArchiveEntry>)| {
        if wanted
            .iter()
            .any(|entry| search.may_hold_source(&entry.name))
        {
            ignored.retain(|entry| {
                search
                    .problems
                    .of_entry(split(&entry.name).1, false)
                    .is_some()
            });
        }
        ignored.sort_by_cached_key(|entry| entry.name.matches('/').count());
        ignored.truncate(KEPT_IGNORED);
        let ignored = ignored.into_iter().cloned();
        wanted.drain(..).cloned().chain(ignored).collect()
    };
    groups.into_iter().map(with_few_ignored).collect()
}

/// Keeps the entries that `allowance` can pay for: sources first, and smallest first.
///
/// Gives the name of the largest entry that is left out, and what to say of it.
pub(super) fn fit(
    entries: &mut Vec<ArchiveEntry>,
    allowance: &mut Budget,
    search: &Search,
) -> Option<(String, String)> {
    entries.sort_by_cached_key(|entry| {
        (
            !search.is_source(&entry.name) && !search.is_header(entry.name.as_ref()),
            !search.may_hold_source(&entry.name),
            entry.size,
        )
    });
    let left_out: Vec<ArchiveEntry> = entries
        .extract_if(.., |entry| !allowance.take(entry))
        .collect();
    let largest = left_out.iter().max_by_key(|entry| entry.size)?;
    let others = match left_out.len() - 1 {
        0 => String::new(),
        count => format!(", along with {}", names::counted(count, "other file")),
    };
    let message = format!(
        "it was left packed{others}: unpacking would pass the limit on the size or number of unpacked files; remove what the program does not need"
    );
    Some((largest.name.clone(), message))
}

/// The directory, which may be empty, and the last part.
fn split(name: &str) -> (&str, &str) {
    name.rsplit_once('/').unwrap_or(("", name))
}

/// Of every entry, and of every directory above one.
fn all_names(entries: &[ArchiveEntry]) -> HashSet<&str> {
    let mut names = HashSet::with_capacity(entries.len());
    for entry in entries {
        let mut name = entry.name.as_str();
        while !name.is_empty() && names.insert(name) {
            name = split(name).0;
        }
    }
    names
}

/// Decides once for each directory whether it is ignored.
struct Folders<'a> {
    names: HashSet<&'a str>,
    ignored: HashMap<&'a str, bool>,
    kept_depth: usize,
    search: &'a Search<'a>,
}

impl<'a> Folders<'a> {
    fn is_ignored(&mut self, folder: &'a str) -> bool {
        if let Some(&known) = self.ignored.get(folder) {
            return known;
        }
        let ends = folder
            .match_indices('/')
            .map(|(end, _)| end)
            .chain([folder.len()]);
        // What lies deeper than the limit is refused later, and is not worth the time here.
        let mut above = ends
            .take(64)
            .filter(|end| *end > 0)
            .map(|end| &folder[..end])
            .enumerate();
        let is_ignored = above.any(|(depth, above)| match self.ignored.get(above) {
            Some(&known) => known,
            None => {
                let is_ignored = self.is_itself_ignored(above, depth);
                self.ignored.insert(above, is_ignored);
                is_ignored
            }
        });
        self.ignored.insert(folder, is_ignored);
        is_ignored
    }

    fn is_itself_ignored(&self, folder: &str, depth: usize) -> bool {
        let exists = |path: &Path| self.names.contains(normalised(path).as_str());
        match depth < self.kept_depth {
            true => files::is_ignored(split(folder).1.as_ref()),
            false => self
                .search
                .config
                .projects
                .is_ignored_among(folder.as_ref(), true, &exists),
        }
    }
}

/// Without `..`, as an entry's name.
fn normalised(path: &Path) -> String {
    let mut parts = Vec::new();
    for part in path.components() {
        match part {
            Component::ParentDir => drop(parts.pop()),
            part => parts.push(part.as_os_str().to_string_lossy()),
        }
    }
    parts.join("/")
}
