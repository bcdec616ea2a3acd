//! What a download says about one of its files or directories.

use std::path::PathBuf;

use crate::submissions::attempt::Submitted;

#[derive(Debug, Clone)]
pub(super) struct Item {
    /// Relative to the submissions' directory.
    pub stored: PathBuf,
    pub student: String,
    pub id: Option<String>,
    /// The start of the name, which all items of one attempt share.
    pub attempt: String,
    pub submitted: Submitted,
    pub content: Content,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Content {
    /// A directory that holds the student's files.
    Folder,
    /// A file or directory, with the name that the student gave it.
    Named(PathBuf),
    /// Written by the site: text that was typed into a form, a link, or a receipt.
    Text,
}

impl Content {
    /// For a name from a student, which may be a whole path on their machine.
    pub fn named(name: &str) -> Self {
        match name
            .rsplit(['/', '\\'])
            .next()
            .unwrap_or(name)
            .replace('\0', "")
        {
            last if matches!(&*last, "" | "." | "..") => Self::Text,
            last => Self::Named(last.into()),
        }
    }
}
