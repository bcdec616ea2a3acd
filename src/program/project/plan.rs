//! A program's files with all that the problem adds, and one way to build them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::index::FileSet;
use crate::config::Language;
use crate::problem::GraderFit;
use crate::program::sources::Sources;
use crate::program::summary::{BuildSummary, shown};
use crate::program::working_files::WorkingFiles;

/// A program in one language, before its files are selected.
#[derive(Clone)]
pub(super) struct Project<'c> {
    pub language: &'c Language,
    pub sources: Sources,
    /// The program's own sources and headers.
    pub own: FileSet,
    /// The problem's sources and headers.
    pub included: FileSet,
    /// Everything that the problem adds, with its data and libraries.
    pub all_included: FileSet,
    /// The own file to start from, or under a grader the one most likely to be meant.
    pub own_start: Option<PathBuf>,
    /// `own_start` is named after the problem or in the settings.
    pub is_start_named: bool,
    /// `own_start` is named in the settings, so no other file can be meant.
    pub is_start_set: bool,
    /// The included file to start from.
    pub grader: Option<PathBuf>,
    pub grader_fit: GraderFit,
    /// The names that own files were handed in with, where they had to give those up.
    pub submitted_names: BTreeMap<PathBuf, PathBuf>,
    pub summary: BuildSummary,
    /// It is worth building only after a compiler's message with one of these texts.
    pub retry_signs: Vec<String>,
}

impl Project<'_> {
    pub fn start(&self) -> Option<&Path> {
        self.grader.as_deref().or(self.own_start.as_deref())
    }

    pub fn is_set_as_start(&self, file: &Path) -> bool {
        self.is_start_set && self.own_start.as_deref() == Some(file)
    }

    /// Whether the program may be changed this far to fit its grader.
    pub fn may_fit(&self, fit: GraderFit) -> bool {
        self.grader.is_some() && self.grader_fit >= fit
    }

    /// What results call one of its files.
    pub fn name_of(&self, file: &Path) -> String {
        shown(
            self.submitted_names
                .get(file)
                .map_or(file, PathBuf::as_path),
        )
    }
}

/// One way to build a program. Paths are those of `sources`.
#[derive(Clone)]
pub(in crate::program) struct Plan<'c> {
    pub language: &'c Language,
    pub sources: Sources,
    /// What `{sources}` stands for.
    pub code: Vec<PathBuf>,
    /// What `{main}` stands for.
    pub main: Option<PathBuf>,
    /// The class to run, if the package names it.
    pub named_class: Option<String>,
    /// The top-level classes of the file to start from.
    pub start_classes: Vec<String>,
    /// The libraries that `{classpath}` has.
    pub jars: Vec<PathBuf>,
    /// Extra flags for the compiler.
    pub flags: Vec<String>,
    /// The name and the root file of a library to build first.
    pub library: Option<(String, PathBuf)>,
    pub working_files: WorkingFiles,
    /// Advice to append to a compiler's error message.
    pub advice: Option<String>,
    /// If there are any, it is tried only where the first plan's error has one of these texts.
    pub retry_signs: Vec<String>,
    pub summary: BuildSummary,
}
