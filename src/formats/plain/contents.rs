//! Sorts a directory's files by what they are for: tests, their extras, and what solutions are given.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::extras::{self, Extras, MAX_FILES};
use super::marks::Role;
use super::scan::{self, Found};
use crate::files;
use crate::formats::include_folder;
use crate::problem::{ExtraFiles, ProblemError};
use crate::root::Root;

/// Paths are relative to the directory.
pub(super) struct Contents {
    pub inputs_and_answers: Vec<Found>,
    /// The extras that no test has claimed yet, by their names.
    pub extras: BTreeMap<PathBuf, Extras>,
    /// Outer ones first.
    pub shared: Vec<ExtraFiles>,
    pub others: Vec<PathBuf>,
    pub warnings: Vec<String>,
}

impl Contents {
    pub fn read(root: &Root) -> Result<Self, ProblemError> {
        let (mut files, mut warnings) = (files::list_within(root, root, MAX_FILES)?, Vec::new());
        if include_folder::is_in(root) {
            let included: Vec<PathBuf> = files
                .extract_if(.., |path| path.starts_with(include_folder::NAME))
                .collect();
            let found = scan::find_test_files(root, &included);
            warnings.extend(scan::answered_inputs(&found).first().map(|input| {
                format!(
                    "{} is not a test, since all of {}/ is added to solutions; if it should be one, rename that directory",
                    input.path.display(),
                    include_folder::NAME
                )
            }));
        }
        let extras = extras::take(&mut files);
        let shared_folders = shared_folders(root, &files, !extras.is_empty());
        files.retain(|file| !is_within(file, &shared_folders));
        let inputs_and_answers = scan::find_test_files(root, &files);
        let used: HashSet<&PathBuf> = inputs_and_answers.iter().map(|found| &found.path).collect();
        files.retain(|file| !used.contains(file));
        let shared = shared_folders
            .iter()
            .map(|folder| extras::files_in(root, folder));
        let mut shared = shared.collect::<Result<Vec<_>, _>>()?;
        shared.sort_by_key(|files| files.folder.iter().count());
        Ok(Self {
            inputs_and_answers,
            extras,
            shared,
            others: files,
            warnings,
        })
    }
}

/// The directories called `files`, apart from those that are where tests are kept.
fn shared_folders(root: &Path, files: &[PathBuf], has_extras: bool) -> BTreeSet<PathBuf> {
    let mut folders = extras::shared_folders(files);
    if folders.is_empty() {
        return folders;
    }
    let (inside, outside): (Vec<_>, Vec<_>) =
        (files.iter().cloned()).partition(|file| is_within(file, &folders));
    let found = scan::find_test_files(root, &inside);
    let inputs = match has_extras || !scan::find_test_files(root, &outside).is_empty() {
        true => scan::answered_inputs(&found),
        false => found
            .iter()
            .filter(|file| file.role == Role::Input)
            .collect(),
    };
    folders.retain(|folder| !inputs.iter().any(|input| input.path.starts_with(folder)));
    folders
}

fn is_within(file: &Path, folders: &BTreeSet<PathBuf>) -> bool {
    file.ancestors().any(|above| folders.contains(above))
}
