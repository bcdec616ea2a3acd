//! A contestant's attempts and their files, before any file is matched with a problem.

use std::path::{Path, PathBuf};

use super::notice::Notice;
use super::student::Student;
use crate::config::Timestamp;

/// The reason for an archive that was opened, and had nothing worth unpacking.
pub(super) const HOLDS_NO_PROGRAM: &str = "it holds no file that could be part of a program";

#[derive(Debug, Clone)]
pub(super) struct Contestant {
    pub name: String,
    pub student: Student,
    /// Latest first.
    pub attempts: Vec<Attempt>,
}

/// What a contestant handed in at one time.
#[derive(Debug, Clone, Default)]
pub(super) struct Attempt {
    /// What to call it in the scoreboard: its directory, or the start of its files' names.
    pub label: PathBuf,
    pub submitted: Submitted,
    pub uploads: Vec<Upload>,
    /// What the uploads hold, sorted by path. Empty until they have been listed.
    pub files: Vec<StudentFile>,
    /// From listing and unpacking its files. They do not matter if a later attempt replaces it.
    pub notices: Vec<Notice>,
}

/// When an attempt was made, as far as the download says.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Submitted {
    #[default]
    Unknown,
    At(Timestamp),
    /// The site gives no time, but has compared it with the deadline.
    Marked {
        late: bool,
    },
}

/// A file or directory of the download.
#[derive(Debug, Clone)]
pub(super) struct Upload {
    /// Relative to the submissions' directory.
    pub stored: PathBuf,
    /// What the student called it. Empty for a directory that holds the student's files.
    pub name: PathBuf,
}

/// One file of an attempt. An unpacked archive counts as a directory, as in `hw1.zip/main.c`.
#[derive(Debug, Clone)]
pub(super) struct StudentFile {
    /// As the student named it, relative to the attempt.
    pub path: PathBuf,
    /// As the download names it, relative to the submissions' directory.
    pub shown: PathBuf,
    /// Where it is on this machine.
    pub location: PathBuf,
    pub kind: FileKind,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum FileKind {
    Source,
    /// Data, a header, a report, an executable.
    Other,
    /// A directory whose files are not listed: it is empty, unreadable or a link.
    Folder {
        is_empty: bool,
    },
    /// An archive that could not be unpacked, or something that must not be read, and why.
    Unusable(String),
}

impl Contestant {
    /// One whose only attempt is the directory or archive `home`.
    pub fn of_home(name: String, home: &Path, is_folder: bool) -> Self {
        let upload = Upload {
            stored: home.to_owned(),
            name: if is_folder {
                PathBuf::new()
            } else {
                home.to_owned()
            },
        };
        let attempt = Attempt {
            label: home.to_owned(),
            uploads: vec![upload],
            ..Attempt::default()
        };
        Self {
            name,
            student: Student::default(),
            attempts: vec![attempt],
        }
    }
}

impl Submitted {
    pub fn time(self) -> Option<Timestamp> {
        match self {
            Self::At(time) => Some(time),
            _ => None,
        }
    }
}

impl StudentFile {
    pub fn is_source(&self) -> bool {
        self.kind == FileKind::Source
    }

    /// Whether it may hold code that could not be looked at.
    pub fn is_unopened(&self) -> bool {
        matches!(&self.kind, FileKind::Unusable(reason) if reason != HOLDS_NO_PROGRAM)
    }

    pub fn is_readable(&self) -> bool {
        matches!(self.kind, FileKind::Source | FileKind::Other)
    }

    /// The download's name for `above`, which is this file's path or a directory on it.
    pub fn shown_for(&self, above: &Path) -> &Path {
        let levels = self.path.iter().count() - above.iter().count();
        self.shown.ancestors().nth(levels).unwrap_or(&self.shown)
    }
}
