//! An error in one row of the log.

use crate::text;

#[derive(Debug, thiserror::Error)]
#[error("row {row}: {message}")]
pub(crate) struct RowError {
    pub(super) row: usize,
    message: String,
}

impl RowError {
    pub fn new(row: usize, message: impl AsRef<str>) -> Self {
        Self {
            row,
            message: text::excerpt(message.as_ref(), 2, 1),
        }
    }
}
