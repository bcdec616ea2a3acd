//! What to look for among the submissions.

use std::path::{Path, PathBuf};

use super::problem_names::ProblemNames;
use crate::archive;
use crate::cache::Cache;
use crate::config::{Config, ContestSettings};

/// The extensions of documents, pictures, recordings and data, which no language could build.
const NOT_CODE: &[&str] = &[
    "pdf", "doc", "docx", "odt", "rtf", "pages", "txt", "md", "tex", "htm", "html", "ppt", "pptx",
    "odp", "key", "xls", "xlsx", "ods", "csv", "json", "xml", "png", "jpg", "jpeg", "gif", "bmp",
    "svg", "webp", "heic", "tif", "tiff", "mp3", "mp4", "mov", "mkv", "webm", "exe", "out", "o",
    "class",
];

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

/// The end of a message about `files` that are in no known language. Empty if none could be in another.
pub(crate) fn language_advice(files: &[&Path]) -> &'static str {
    let is_not_code = |file: &&Path| {
        let extension = file.extension().unwrap_or_default();
        NOT_CODE.iter().any(|it| extension.eq_ignore_ascii_case(it))
    };
    match files.iter().all(is_not_code) {
        true => "",
        false => "; a language can be added in judge.toml",
    }
}

/// The names of the first few of `files`, as in `a.c, b.c, c.c and more`.
pub(super) fn first_names(files: &[&Path]) -> String {
    const SHOWN: usize = 3;
    let names: Vec<_> = files.iter().take(SHOWN).map(|it| file_name(it)).collect();
    names.join(", ") + if files.len() > SHOWN { " and more" } else { "" }
}

/// The last part of `path`, as text.
pub(super) fn file_name(path: &Path) -> std::borrow::Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}
