//! What a result says about how its solution was built.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::source_listing::SourceFile;

/// Paths are relative to the solution's directory, under the names that they were handed in with.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct BuildSummary {
    /// The solution's own files that were built.
    pub files: Vec<String>,
    /// The file that the program starts from, if that is known.
    pub start: Option<String>,
    /// The JVM class that was run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<String>,
    /// The problem's files that were built with it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub included: Vec<String>,
    /// The compiler's flags for its declared dialect.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dialect: Option<String>,
    /// The flag of the standard that built it, where the configured one did not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub standard: Option<String>,
    /// What was changed to make it build.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// What was guessed, and could have changed the verdict.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    /// The other files that the program could have started from, if the start is a guess.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub other_starts: Vec<String>,
    /// The text of `files`. A result holds it apart from this.
    #[serde(skip)]
    pub sources: Vec<SourceFile>,
}

impl BuildSummary {
    /// What may be published: no more than a contest's notices say.
    pub fn only_warnings(self) -> Option<Self> {
        (!self.warnings.is_empty()).then(|| Self {
            start: self.start,
            warnings: self.warnings,
            other_starts: self.other_starts,
            ..Self::default()
        })
    }

    /// Warns, if there are any, that `unused` files also define what the problem's files need.
    pub(super) fn warn_of_unused(&mut self, used: &[String], unused: Vec<String>) {
        if !unused.is_empty() {
            self.warnings.push(format!(
                "the problem's files use {}, but {} could be meant too; name the right file under [projects.start] in judge.toml",
                listed(used),
                listed(&unused)
            ));
            self.other_starts.extend(unused);
        }
    }

    /// The lines that tell a reader how the program was built.
    pub fn lines(&self) -> Vec<String> {
        let built = (!self.files.is_empty() || !self.included.is_empty()).then(|| self.describe());
        built.into_iter().chain(self.notes.clone()).collect()
    }

    /// Whether its own files were built as they are, with nothing added.
    pub fn is_plain(&self) -> bool {
        self.included.is_empty() && self.notes.is_empty() && self.dialect.is_none()
    }

    /// Such as `built main.c, add.c; started from main.c`.
    fn describe(&self) -> String {
        let mut text = match self.files.is_empty() {
            true => "built none of its files".to_owned(),
            false => format!("built {}", listed(&self.files)),
        };
        if !self.included.is_empty() {
            text += &format!(" with the problem's {}", listed(&self.included));
        }
        if let Some(dialect) = &self.dialect {
            text += &format!(" ({dialect})");
        }
        match (&self.start, &self.class) {
            (Some(start), Some(class)) => text + &format!("; started from {class} in {start}"),
            (Some(start), None) | (None, Some(start)) => text + &format!("; started from {start}"),
            (None, None) => text,
        }
    }
}

pub(super) fn shown(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}

/// The first few of `names`, and how many more there are.
pub(super) fn listed(names: &[String]) -> String {
    const SHOWN: usize = 8;
    match names.split_at_checked(SHOWN) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => names.join(", "),
    }
}
