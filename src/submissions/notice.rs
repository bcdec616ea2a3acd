//! What the organiser is told about one file among the submissions.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use serde::{Deserialize, Serialize};

/// A file that was not judged, or a guess that should be checked.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Notice {
    /// Relative to the submissions' directory.
    pub file: String,
    /// The reason and what to do, worded to follow "FILE:".
    pub message: String,
}

impl Notice {
    pub fn new(file: &Path, message: impl Into<String>) -> Self {
        Self {
            file: shown(file),
            message: message.into(),
        }
    }
}

/// A name as text. Two that are not UTF-8 stay distinct.
pub(crate) fn shown(name: impl AsRef<OsStr>) -> String {
    let name = name.as_ref();
    name.to_str()
        .map_or_else(|| checkers::visible(name.as_bytes()), str::to_owned)
}
