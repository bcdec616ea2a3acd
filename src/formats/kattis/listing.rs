//! The names of the files in `data/`, as a tree.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::file_names::{NAME_RULE, is_legal_path};
use super::package::Package;
use crate::files::{self, FileError};
use crate::formats::plain;

/// The names in one directory.
#[derive(Default)]
pub(super) struct Listing {
    pub files: BTreeSet<String>,
    pub folders: BTreeMap<String, Listing>,
}

impl Listing {
    /// Every file that the format does not ignore. It warns of ignored ones that a test would use.
    pub fn read(data: &Path, package: &Package) -> Result<Self, FileError> {
        let mut listing = Self::default();
        for path in files::list_with_backups(data, &package.root, plain::MAX_FILES)? {
            let text = path.to_string_lossy();
            if !is_legal_path(&path) {
                if text.ends_with(".in") || text.contains(".files/") {
                    package.warnings.add(format!("data/{text}"), NAME_RULE);
                }
                continue;
            }
            listing.add(&text);
        }
        Ok(listing)
    }

    /// Adds the file at this relative path.
    pub fn add(&mut self, path: &str) {
        let mut parts = path.split('/').map(str::to_owned);
        let name = parts.next_back().unwrap_or_default();
        let folder = parts.fold(self, |folder, part| folder.folders.entry(part).or_default());
        folder.files.insert(name);
    }

    /// Removes the inputs and answers of this directory and its groups.
    pub fn remove_tests(&mut self) {
        (self.files).retain(|name| !name.ends_with(".in") && !name.ends_with(".ans"));
        let folders = self.folders.iter_mut();
        let groups = folders.filter(|(name, _)| !name.ends_with(".files"));
        groups.for_each(|(_, group)| group.remove_tests());
    }

    /// The names of the tests that lie directly in this directory.
    pub fn tests(&self) -> impl Iterator<Item = &str> {
        self.files
            .iter()
            .filter_map(|name| name.strip_suffix(".in"))
    }

    /// The subdirectories, apart from those with a test's extra files.
    pub fn groups(&self) -> impl Iterator<Item = (&str, &Self)> {
        let folders = self.folders.iter();
        folders
            .filter(|(name, _)| !name.ends_with(".files"))
            .map(|(name, inner)| (name.as_str(), inner))
    }

    /// Whether there is a test in this directory or below it.
    pub fn has_tests(&self) -> bool {
        self.tests().next().is_some() || self.groups().any(|(_, group)| group.has_tests())
    }

    /// Its tests and groups, in the format's order: by the bytes of their names.
    pub fn members(&self) -> Vec<(&str, Option<&Self>)> {
        let tests = self.tests().map(|name| (name, None));
        let groups = self.groups().map(|(name, inner)| (name, Some(inner)));
        let mut members: Vec<_> = tests.chain(groups).collect();
        members.sort_by_key(|&(name, _)| name);
        members
    }

    /// The path of every file in this directory or below it.
    pub fn paths(&self) -> Vec<PathBuf> {
        let below = self.folders.iter().flat_map(|(name, inner)| {
            let paths = inner.paths().into_iter();
            paths.map(move |path| Path::new(name).join(path))
        });
        self.files.iter().map(PathBuf::from).chain(below).collect()
    }
}
