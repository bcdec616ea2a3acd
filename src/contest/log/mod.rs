//! Reads the log of who submitted what and when: a CSV file, as spreadsheets save it.
//!
//! Whatever can be read in two ways is refused with its row, and never guessed.

mod clock;
mod sheet;
#[cfg(test)]
mod tests;
mod time;

use std::path::Path;

use self::time::Start;
use super::ContestError;
use crate::files;
use crate::text;
use crate::units::ByteSize;

const MAX_SIZE: ByteSize = ByteSize::mib(32);

/// One submission, as the log tells it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Line {
    /// As a spreadsheet counts, from 1.
    pub row: usize,
    pub contestant: String,
    pub problem: String,
    /// Since the start.
    pub seconds: u64,
    pub file: Option<String>,
}

#[derive(Debug, thiserror::Error)]
#[error("row {row}: {message}")]
pub(super) struct RowError {
    row: usize,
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

pub(super) fn read(path: &Path, start: Option<&str>) -> Result<Vec<Line>, ContestError> {
    let start = start.map(Start::parse).transpose();
    let start = start.map_err(ContestError::Mistake)?;
    parse(files::read_limited(path, MAX_SIZE)?, start)
        .map_err(|error| ContestError::in_file(path, error))
}

fn parse(bytes: Vec<u8>, start: Option<Start>) -> Result<Vec<Line>, RowError> {
    let sheet = sheet::read(&text::plain(bytes))?;
    let times = time::seconds_since_start(&sheet, start)?;
    let lines = sheet.records.into_iter().zip(times);
    let lines = lines.map(|(record, seconds)| Line {
        row: record.row,
        contestant: record.contestant,
        problem: record.problem,
        seconds,
        file: record.file,
    });
    Ok(lines.collect())
}
