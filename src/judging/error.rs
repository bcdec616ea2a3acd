//! Why the judge could not give a result.

use crate::cache::CacheError;
use crate::config::SettingsError;
use crate::files::FileError;
use crate::problem::{Problem, ProblemError, Test};
use crate::program::BuildError;
use crate::sandbox::SandboxError;

/// An error in the judge or the problem. It is never the contestant's fault.
#[derive(Debug, thiserror::Error)]
pub enum JudgeError {
    /// `judge.toml` is invalid.
    #[error(transparent)]
    Settings(#[from] SettingsError),
    /// The problem cannot be found or loaded.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// The solution cannot be read, or is no program.
    #[error(transparent)]
    Build(#[from] BuildError),
    /// Programs cannot be run.
    #[error(transparent)]
    Sandbox(#[from] SandboxError),
    /// The cache cannot be opened.
    #[error(transparent)]
    Cache(#[from] CacheError),
    /// A file cannot be read or written.
    #[error(transparent)]
    File(#[from] FileError),
    /// One of the problem's own programs or files failed.
    #[error("{0}")]
    Jury(String),
    /// The request cannot be met, such as for a test that does not exist.
    #[error("{0}")]
    Usage(String),
}

impl JudgeError {
    /// The same error, after the names of the problem and the test that it is about.
    pub(crate) fn in_test(self, problem: &Problem, test: &Test) -> Self {
        Self::Jury(format!("{}, test {}: {self}", problem.name, test.name))
    }
}
