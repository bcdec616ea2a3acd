//! One model of a problem, and a loader for each format that leads to it.

mod catalog;
mod declared;
mod folders;
mod grading;
mod headers;
mod jury;
mod jury_settings;
mod kattis;
mod model;
mod native;
mod pattern;
mod pins;
mod plain;
mod polygon;
mod rules;
pub(crate) mod shipped;

use std::path::{Path, PathBuf};

pub(crate) use catalog::{Catalog, Loaded};
pub(crate) use declared::*;
pub(crate) use grading::*;
pub(crate) use headers::with_headers;
pub(crate) use jury::{Checker, ExtraFiles, JuryProgram, Protocol, TestOptions, Worth};
pub(crate) use jury_settings::{CheckerKind, JurySettings};
pub(crate) use model::*;
pub use model::{Problem, Source};
pub(crate) use pins::{Pin, Pins};
pub(crate) use polygon::name_in_download;
pub(crate) use rules::{BuildRules, Constants, TimeMargins, TimeRule};

use crate::config::SettingsError;
use crate::files::{AtPath, FileError};

const SETTINGS_FILES: [&str; 3] = [native::FILE_NAME, "problem.yaml", polygon::FILE_NAME];

/// A problem cannot be found or loaded.
#[derive(Debug, thiserror::Error)]
pub enum ProblemError {
    /// One of its files cannot be read.
    #[error(transparent)]
    File(#[from] FileError),
    /// Its settings hold a mistake.
    #[error(transparent)]
    Settings(#[from] SettingsError),
    /// No problem has this name, letter or path.
    #[error("there is no problem called {name:?}; {hint}")]
    Unknown {
        /// What was asked for.
        name: String,
        /// What may have been meant.
        hint: String,
    },
    /// Its files do not make a problem.
    #[error("{}: {message}", path.display())]
    Broken {
        /// The file or folder at fault.
        path: PathBuf,
        /// What is wrong, and what to do.
        message: String,
    },
    /// Any of those, worded with paths into the zip that the problem came in.
    #[error("{0}")]
    InArchive(String),
}

impl ProblemError {
    pub(crate) fn broken(path: &Path, message: impl Into<String>) -> Self {
        Self::Broken {
            path: path.to_owned(),
            message: message.into(),
        }
    }

    /// Names the `zip`, if there is one, rather than its copy at `root` in the cache.
    pub(crate) fn within(self, zip: Option<&Path>, root: &Path) -> Self {
        let Some(zip) = zip else { return self };
        let text = self.to_string();
        Self::InArchive(text.replace(&*root.to_string_lossy(), &zip.to_string_lossy()))
    }
}

/// Whether `folder` holds the settings of a problem, in any format.
pub(crate) fn has_settings(folder: &Path) -> bool {
    SETTINGS_FILES
        .iter()
        .any(|name| folder.join(name).is_file())
}

/// Loads the problem in `folder`, with the pins of its tests.
pub(crate) fn load(folder: &Path) -> Result<Problem, ProblemError> {
    let problem = load_any_format(folder)?;
    Ok(Pins::read(&problem.root)?.apply(problem))
}

fn load_any_format(folder: &Path) -> Result<Problem, ProblemError> {
    let root = folder.canonicalize().at("read", folder)?;
    let problem = Problem::empty(root);
    if problem.root.join(native::FILE_NAME).exists() {
        native::load(problem)
    } else if kattis::is_package(&problem.root) {
        kattis::load(problem)
    } else if problem.root.join(polygon::FILE_NAME).exists() {
        polygon::load(problem)
    } else {
        plain::load(problem)
    }
}

/// The path that a problem's settings name, if it exists and stays inside the problem.
fn inside(root: &Path, relative: &str) -> Result<PathBuf, String> {
    let path = root.join(relative);
    match path.canonicalize() {
        Ok(real) if real.starts_with(root) => Ok(path),
        Ok(_) => Err(format!(
            "{relative:?} lies outside the problem's folder; copy it in"
        )),
        Err(_) => Err(format!("there is no {relative:?} in the problem's folder")),
    }
}

/// The indices of the tests that `patterns` stand for: names, globs or inputs' files. Each must match some test.
pub(crate) fn matching_tests(tests: &[Test], patterns: &[String]) -> Result<Vec<usize>, String> {
    let mut chosen = std::collections::BTreeSet::new();
    for pattern in patterns {
        let glob = globset::Glob::new(pattern).ok();
        let glob = glob.map(pattern::matcher).transpose()?;
        let matches = |test: &Test| {
            test.name == *pattern || glob.as_ref().is_some_and(|glob| glob.is_match(&test.name))
        };
        let is_its_file = |test: &Test| matches!(&test.input, Input::Stored(path) if !pattern.is_empty() && path.ends_with(pattern));
        let indices = |fits: &dyn Fn(&Test) -> bool| -> Vec<usize> {
            (0..tests.len())
                .filter(|&index| fits(&tests[index]))
                .collect()
        };
        let mut found = indices(&matches);
        if found.is_empty() {
            found = indices(&is_its_file);
        }
        if found.is_empty() {
            let advice = "give a test's name, or a pattern such as \"small/*\"".to_owned();
            let known = tests.iter().map(|test| test.name.as_str());
            let hint = crate::names::guess_or(pattern, known, advice);
            return Err(format!("no test matches {pattern:?}; {hint}"));
        }
        chosen.extend(found);
    }
    Ok(chosen.into_iter().collect())
}
