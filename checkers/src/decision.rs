//! What a checker concludes.

use std::io;

use serde::{Deserialize, Serialize};

use crate::InputError;

/// A checker's word on one output.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    /// Whether the output is right.
    pub accepted: bool,
    /// The score of an accepted output, from a checker that scores.
    pub score: Option<f64>,
    /// Where and why, as one printable line. Empty for an acceptance without a score.
    pub message: String,
    /// The scenario of the fault, counted from 1, when it is known.
    pub case: Option<usize>,
    /// Both texts around the first difference, from a diff.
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

/// The first place where an output departs from the answer.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mismatch {
    /// From the jury's answer.
    pub expected: Excerpt,
    /// From the contestant's output.
    pub found: Excerpt,
    /// Whether the whole output has the right tokens.
    pub white_space_only: bool,
}

/// A few lines around a mismatch, printable and clipped to about 100 characters.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Excerpt {
    /// The number of `lines[0]`, counted from 1.
    pub first_line: u64,
    /// Without their line ends, but with their trailing spaces.
    pub lines: Vec<String>,
    /// The index of the line with the mismatch, or `lines.len()` if the text had ended.
    pub focus: usize,
}

/// A fault of the jury's files or of the machine, never of the contestant.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    /// The test's input breaks the statement.
    #[error("the test's input is invalid: {0}")]
    Input(InputError),
    /// The jury's answer is malformed or provably wrong.
    #[error("the jury's answer is wrong: {0}")]
    Answer(String),
    /// A reader failed.
    #[error("cannot read the output or the answer: {0}")]
    Io(io::Error),
}

// Not `#[from]`: the messages above hold their causes, which a chain would print twice.
impl From<InputError> for Fault {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

// `io::Error` can be neither cloned nor compared, so its kind and text stand for it.
impl Clone for Fault {
    fn clone(&self) -> Self {
        match self {
            Self::Input(error) => Self::Input(error.clone()),
            Self::Answer(message) => Self::Answer(message.clone()),
            Self::Io(error) => Self::Io(io::Error::new(error.kind(), error.to_string())),
        }
    }
}

impl PartialEq for Fault {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}
