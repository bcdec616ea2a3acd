//! The error for an invalid input.

/// An input violates the statement's format or limits.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct InputError {
    /// The line of the error, counted from 1.
    pub line: usize,
    /// What was expected, and what was found.
    pub message: String,
}
