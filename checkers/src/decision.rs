//! The results and errors of a check.

use std::io;

use serde::{Deserialize, Serialize};

use crate::input::InputError;

/// A checker's result for one output.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    /// Whether the output is right.
    pub accepted: bool,
    /// The score, from a checker that scores. A rejected output has one only under
    /// [`LineCredit::Equal`](crate::LineCredit::Equal).
    pub score: Option<f64>,
    /// Where and why the output is wrong, as one printable line. For an accepted output it is
    /// empty, or holds the score or a remark.
    pub message: String,
    /// The case within the test in which the output is wrong, counted from 1, if known.
    pub case: Option<usize>,
    /// The answer and the output around their first difference. Only diffs set it.
    pub mismatch: Option<Mismatch>,
}

impl Decision {
    pub(crate) fn accept() -> Self {
        Self {
            accepted: true,
            ..Self::reject(None, String::new())
        }
    }

    pub(crate) fn reject(case: Option<usize>, message: String) -> Self {
        Self {
            accepted: false,
            score: None,
            message,
            case,
            mismatch: None,
        }
    }
}

/// The first place where an output differs from the answer.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mismatch {
    /// The lines of the jury's answer.
    pub expected: Excerpt,
    /// The lines of the solution's output.
    pub found: Excerpt,
    /// Whether the output as a whole differs from the answer only in whitespace.
    pub white_space_only: bool,
}

/// A few lines around a mismatch, printable and clipped to about 100 characters.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Excerpt {
    /// The line number of `lines[0]`, counted from 1.
    pub first_line: u64,
    /// The lines, without their line ends but with their trailing spaces.
    pub lines: Vec<String>,
    /// The index of the line with the mismatch, or `lines.len()` if the text had ended.
    pub focus: usize,
}

/// The check failed because of the jury's files or an I/O error. It is never the contestant's
/// fault.
#[derive(Debug, thiserror::Error)]
pub enum CheckError {
    /// The test's input violates the statement's format or limits.
    #[error("the test's input is invalid: {0}")]
    Input(InputError),
    /// The jury's answer is malformed or provably wrong.
    #[error("the jury's answer is wrong: {0}")]
    Answer(String),
    /// The output or the answer could not be read.
    #[error("cannot read the output or the answer: {0}")]
    Io(io::Error),
}

// Not `#[from]`: the messages above hold their causes, which a chain would print twice.
impl From<InputError> for CheckError {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}

impl From<io::Error> for CheckError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

// `io::Error` is neither `Clone` nor `PartialEq`, so its kind and text are used instead.
impl Clone for CheckError {
    fn clone(&self) -> Self {
        match self {
            Self::Input(error) => Self::Input(error.clone()),
            Self::Answer(message) => Self::Answer(message.clone()),
            Self::Io(error) => Self::Io(io::Error::new(error.kind(), error.to_string())),
        }
    }
}

impl PartialEq for CheckError {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

/// Why a special checker stops at a case.
pub(crate) enum CaseError {
    /// The text being checked is wrong, for this reason.
    Wrong(String),
    /// The check itself failed.
    Failed(CheckError),
}

impl From<io::Error> for CaseError {
    fn from(error: io::Error) -> Self {
        Self::Failed(error.into())
    }
}
