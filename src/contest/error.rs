//! Why a contest cannot be judged.

use std::path::Path;

use crate::files::FileError;
use crate::judging::JudgeError;
use crate::problem::ProblemError;
use crate::submissions::SubmissionsError;

/// No single submission ever causes this.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ContestError {
    #[error(transparent)]
    Judge(#[from] JudgeError),
    #[error(transparent)]
    Problem(#[from] ProblemError),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Submissions(#[from] SubmissionsError),
    /// The settings or the shards are wrong.
    #[error("{0}")]
    Invalid(String),
}

impl ContestError {
    pub(super) fn in_file(path: &Path, message: impl std::fmt::Display) -> Self {
        Self::Invalid(format!("{}: {message}", path.display()))
    }
}
