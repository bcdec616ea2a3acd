//! One thing that `judge expect` does, or would do, for a test.

use std::path::PathBuf;

use serde::Serialize;

#[derive(Debug, Serialize)]
pub(crate) struct Change {
    pub test: String,
    pub action: Action,
    /// Within the problem's directory.
    #[serde(serialize_with = "lossy")]
    pub file: PathBuf,
    pub message: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Action {
    /// There was no answer.
    Create,
    Update,
    /// The user's own answer contradicts the solver's, and stays.
    Conflict,
    /// The test's entry in `tests.lock` is new or different.
    Pin,
}

fn lossy<S: serde::Serializer>(path: &std::path::Path, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&path.display())
}
