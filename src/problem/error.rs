//! Why a problem cannot be used.

use std::path::{Path, PathBuf};

use crate::config::SettingsError;
use crate::files::FileError;

/// A problem cannot be found or loaded.
#[derive(Debug, thiserror::Error)]
pub enum ProblemError {
    /// One of its files cannot be read.
    #[error(transparent)]
    File(#[from] FileError),
    /// Its settings are invalid.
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
        /// The invalid file or directory.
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
