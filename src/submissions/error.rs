//! Why the submissions as a whole cannot be read.

use std::path::Path;

use crate::files::FileError;

/// No single submission ever causes this.
#[derive(Debug, thiserror::Error)]
pub(crate) enum SubmissionsError {
    #[error(transparent)]
    File(#[from] FileError),
    /// The settings, the layout of the submissions or the log is wrong.
    #[error("{0}")]
    Invalid(String),
}

impl SubmissionsError {
    pub fn in_file(path: &Path, message: impl std::fmt::Display) -> Self {
        Self::Invalid(format!("{}: {message}", path.display()))
    }
}
