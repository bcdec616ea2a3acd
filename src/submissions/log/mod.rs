//! Reads the log of who submitted what and when: a CSV file, as spreadsheets save it.
//!
//! Whatever can be read in two ways is refused with its row, and never guessed.

mod clock;
mod error;
mod sheet;
#[cfg(test)]
mod tests;
mod time;

use std::path::Path;

pub(crate) use self::error::RowError;
use self::time::Start;
use super::error::SubmissionsError;
use crate::files;
use crate::text;
use crate::units::ByteSize;

const MAX_SIZE: ByteSize = ByteSize::mib(32);

/// One submission, as the log tells it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Line {
    /// As a spreadsheet counts, from 1.
    pub row: usize,
    pub contestant: String,
    pub problem: String,
    /// Since the start.
    pub seconds: u64,
    pub file: Option<String>,
}

pub(crate) fn read(path: &Path, start: Option<&str>) -> Result<Vec<Line>, SubmissionsError> {
    let start = start.map(Start::parse).transpose();
    let start = start.map_err(SubmissionsError::Invalid)?;
    parse(files::read_limited(path, MAX_SIZE)?, start)
        .map_err(|error| SubmissionsError::in_file(path, error))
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
