//! What to look for among the submissions.

use std::path::{Path, PathBuf};

use super::problem_names::ProblemNames;
use crate::archive;
use crate::cache::Cache;
use crate::config::{Config, ContestSettings};

/// All that the search for submissions depends on, besides the files.
pub(crate) struct Search<'a> {
    pub problems: &'a ProblemNames,
    /// For each problem, whether its submissions are outputs and not programs.
    pub output_only: Vec<bool>,
    pub settings: &'a ContestSettings,
    pub config: &'a Config,
    pub cache: &'a Cache,
    /// The problems, the report and the judge's own files, in case they lie among the submissions.
    pub excluded: Vec<PathBuf>,
    pub jobs: usize,
}

impl Search<'_> {
    pub(super) fn is_source(&self, file: impl AsRef<Path>) -> bool {
        self.config.language_of(file.as_ref()).is_some()
    }

    pub(super) fn is_header(&self, file: &Path) -> bool {
        self.config
            .languages
            .values()
            .any(|language| language.is_header(file))
    }

    /// Whether it is a source or an archive, by its name.
    pub(super) fn may_hold_source(&self, file: impl AsRef<Path>) -> bool {
        self.is_source(&file) || is_named_like_archive(file)
    }
}

pub(super) fn is_named_like_archive(file: impl AsRef<Path>) -> bool {
    archive::stem(&file_name(file.as_ref())).is_some()
}

/// The last part of `path`, as text.
pub(super) fn file_name(path: &Path) -> std::borrow::Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}
