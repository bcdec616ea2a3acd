//! The `[projects]` table: which files of a directory make the program, and where it starts.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::name_patterns::NamePatterns;
use super::syntax::Pattern;
use crate::{files, names, text};

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct ProjectSettings {
    ignore: NamePatterns,
    generated: NamePatterns,
    /// By an extension that source has too, what the start of such a file matches if it is generated.
    generated_text: BTreeMap<String, Pattern>,
    /// Files that show the scripts beside them to be part of generated documentation.
    documentation: Vec<PathBuf>,
    auxiliary: NamePatterns,
    main_names: Vec<String>,
    grader_names: Vec<String>,
    pub build_files: NamePatterns,
    /// By `CONTESTANT/PROBLEM`, `CONTESTANT`, `*/PROBLEM` or `*`, the end of a file's path.
    start: BTreeMap<String, PathBuf>,
    /// By a directory's name, paths from it that show it to be build output.
    output: BTreeMap<String, Vec<PathBuf>>,
}

impl ProjectSettings {
    /// Whether the file or directory at `path` is no part of any program: build output, an
    /// environment, an editor's file or a report. Such a directory need not be entered.
    ///
    /// Only the last name counts, but what lies in and beside it may be looked up.
    pub fn is_ignored(&self, path: &Path, is_folder: bool) -> bool {
        self.is_ignored_among(path, is_folder, &Path::exists) || self.has_generated_text(path)
    }

    /// Whether the file at `path` is named like source, but holds what a tool wrote.
    pub fn has_generated_text(&self, path: &Path) -> bool {
        let extension = path.extension().and_then(|extension| extension.to_str());
        let pattern = extension.and_then(|extension| self.generated_text.get(extension));
        pattern.is_some_and(|pattern| {
            let is_file = path.symlink_metadata().is_ok_and(|file| file.is_file());
            let file = is_file.then(|| File::open(path).ok()).flatten();
            file.is_some_and(|file| pattern.is_match(text::start_of(file).as_bytes()))
        })
    }

    pub(super) fn check_patterns(&self, built_in: &str) -> Result<(), String> {
        (self.generated_text.values()).try_for_each(|pattern| pattern.check(built_in))
    }

    /// Like `is_ignored`, for an entry of an archive. `exists` says which other entries there are.
    pub fn is_ignored_among(
        &self,
        path: &Path,
        is_folder: bool,
        exists: &dyn Fn(&Path) -> bool,
    ) -> bool {
        let name = path.file_name().unwrap_or_default();
        let is_output = || {
            let markers = name.to_str().and_then(|name| self.output.get(name));
            (markers.into_iter().flatten()).any(|marker| exists(&path.join(marker)))
                || files::TOOL_MARKERS
                    .iter()
                    .any(|marker| exists(&path.join(marker)))
        };
        // Javadoc may write its pages among the sources, so their directory cannot be left out.
        let is_documentation = || {
            path.extension() == Some("js".as_ref())
                && (self.documentation.iter()).any(|marker| exists(&path.with_file_name(marker)))
        };
        files::is_ignored(name)
            || self.ignore.matches(name, is_folder)
            || self.generated.matches(name, is_folder)
            || is_folder && is_output()
            || !is_folder && is_documentation()
    }

    /// Whether the file at `relative`, within a project, is a test, a build script or an old copy,
    /// or lies in a directory of those.
    pub fn is_auxiliary(&self, relative: &Path) -> bool {
        let name = relative.file_name().unwrap_or_default();
        self.auxiliary.matches(name, false) || self.is_in_auxiliary_folder(relative)
    }

    pub fn is_in_auxiliary_folder(&self, relative: &Path) -> bool {
        let mut folders = relative.parent().into_iter().flatten();
        folders.any(|folder| self.auxiliary.matches(folder, true))
    }

    /// How good a name `file` has for the start of a program. The least is best.
    pub fn main_rank(&self, file: &Path) -> Option<usize> {
        rank(&self.main_names, file)
    }

    /// Like `main_rank`, for a file that a problem adds to a solution.
    pub fn grader_rank(&self, file: &Path) -> Option<usize> {
        rank(&self.grader_names, file)
    }

    /// The entries of `start` for `contestant`, most specific first.
    pub fn starts_for(&self, contestant: &str) -> Vec<StartSetting<'_>> {
        let contestant = names::folded(contestant);
        let mut found = Vec::new();
        for (key, file) in &self.start {
            let (who, problem) = match key.rsplit_once('/') {
                Some((who, problem)) if names::folded(key) != contestant => (who, Some(problem)),
                _ => (key.as_str(), None),
            };
            if who == "*" || names::folded(who) == contestant {
                found.push(StartSetting {
                    is_for_everyone: who == "*",
                    problem,
                    file,
                });
            }
        }
        found.sort_by_key(|setting| (setting.is_for_everyone, setting.problem.is_none()));
        found
    }

    /// All that can change how a program of `contestant` is built, as text to hash.
    pub fn describe_for(&self, contestant: &str) -> String {
        let Self {
            auxiliary,
            main_names,
            grader_names,
            build_files,
            start: _,
            // These decide which files are read, and those are hashed.
            ignore: _,
            generated: _,
            generated_text: _,
            documentation: _,
            output: _,
        } = self;
        let start = self.starts_for(contestant);
        format!(
            "{:?}",
            (auxiliary, main_names, grader_names, build_files, start)
        )
    }
}

/// One entry of `[projects.start]`.
#[derive(Debug)]
pub(crate) struct StartSetting<'a> {
    pub is_for_everyone: bool,
    pub problem: Option<&'a str>,
    pub file: &'a Path,
}

fn rank(names: &[String], file: &Path) -> Option<usize> {
    let stem = file.file_stem()?;
    names
        .iter()
        .position(|name| stem.eq_ignore_ascii_case(name))
}
