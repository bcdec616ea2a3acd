//! Splits CSV into cells and remembers where each lies, so that one can be replaced in place.
//!
//! The `csv` crate gives only the values, and writing those again would change the quotes and
//! line ends of every other cell.

use std::collections::BTreeMap;
use std::ops::Range;

use super::encoding::Content;

const MAX_ROWS: usize = 50_000;
const MAX_COLUMNS: usize = 2000;

/// The rows of a sheet that are not blank.
pub(super) struct Table {
    pub separator: u8,
    pub rows: Vec<Row>,
    /// Why the rest of the sheet cannot be read. `rows` end before the error.
    pub error: Option<String>,
}

pub(super) struct Row {
    /// As a spreadsheet shows it, from 1.
    pub number: usize,
    pub cells: Vec<Cell>,
}

pub(super) struct Cell {
    /// Without quotes and padding.
    pub text: String,
    /// In the content, with quotes and padding.
    span: Range<usize>,
}

impl Table {
    /// Reads no more than `most_rows`.
    pub fn parse(content: &Content, separator: u8, most_rows: usize) -> Self {
        let bytes = &content.bytes;
        let (mut rows, mut cells) = (Vec::new(), Vec::new());
        let (mut start, mut number, mut error) = (0, 1, None);
        while start <= bytes.len() && rows.len() < most_rows {
            let Some((value, length)) = next_cell(&bytes[start..], separator) else {
                error = Some(format!(
                    "row {number}: a quotation mark is never closed; download the sheet again"
                ));
                break;
            };
            if cells.len() >= MAX_COLUMNS || rows.len() > MAX_ROWS {
                error = Some(format!(
                    "it has more than {MAX_ROWS} rows or {MAX_COLUMNS} columns; export only this class and assignment"
                ));
                break;
            }
            let end = start + length;
            cells.push(Cell {
                text: trimmed(&content.decode(&value)).to_owned(),
                span: start..end,
            });
            start = end + 1 + usize::from(bytes[end..].starts_with(b"\r\n"));
            if bytes.get(end) != Some(&separator) {
                let cells = std::mem::take(&mut cells);
                if cells.iter().any(|cell| !cell.text.is_empty()) {
                    rows.push(Row { number, cells });
                }
                number += 1;
            }
        }
        Self {
            separator,
            rows,
            error,
        }
    }

    /// The whole file, with new `values` in `column`. They are keyed by index into `rows`.
    pub fn replaced(
        &self,
        content: &Content,
        column: usize,
        values: &BTreeMap<usize, String>,
    ) -> Vec<u8> {
        let (mut edited, mut copied) = (Vec::new(), 0);
        for (&row, value) in values {
            let cells = &self.rows[row].cells;
            // Some programs leave out the empty cells at a row's end.
            let missing = (column + 1).saturating_sub(cells.len());
            let row_end = cells.last().map_or(0, |cell| cell.span.end);
            let span = (cells.get(column)).map_or(row_end..row_end, |cell| cell.span.clone());
            edited.extend(&content.bytes[copied..span.start]);
            edited.extend(std::iter::repeat_n(self.separator, missing));
            let is_quoted = content.bytes[span.clone()].starts_with(b"\"")
                || value.contains([char::from(self.separator), '"', '\n', '\r']);
            let field = match is_quoted {
                true => format!("\"{}\"", value.replace('"', "\"\"")),
                false => value.clone(),
            };
            edited.extend(&*content.encoding.encode(&field).0);
            copied = span.end;
        }
        edited.extend(&content.bytes[copied..]);
        content.encode(&edited)
    }
}

impl Row {
    /// Empty past the row's end.
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.text.as_str())
    }
}

/// The value of the cell that `bytes` start with, and its length. None if its quote is not closed.
fn next_cell(bytes: &[u8], separator: u8) -> Option<(Vec<u8>, usize)> {
    let mut value = Vec::new();
    let padding = bytes.iter().take_while(|&&byte| byte == b' ').count();
    let mut at = 0;
    if bytes.get(padding) == Some(&b'"') {
        at = padding + 1;
        loop {
            let length = memchr::memchr(b'"', &bytes[at..])?;
            value.extend(&bytes[at..at + length]);
            at += length + 1;
            if bytes.get(at) != Some(&b'"') {
                break;
            }
            value.push(b'"');
            at += 1;
        }
    }
    let rest = &bytes[at..];
    let length = memchr::memchr3(separator, b'\n', b'\r', rest).unwrap_or(rest.len());
    // A lost quote makes the next row's opening quote look like the closing one.
    let has_run_on = memchr::memchr2(b'\n', b'\r', &value).is_some();
    if has_run_on && !rest[..length].trim_ascii().is_empty() {
        return None;
    }
    value.extend(&rest[..length]);
    Some((value, at + length))
}

fn trimmed(text: &str) -> &str {
    let text = text.trim_matches(|it: char| it.is_whitespace() || "\u{FEFF}\u{200B}".contains(it));
    // How a spreadsheet is told to keep a number as text.
    let as_text = text.strip_prefix("=\"").and_then(|it| it.strip_suffix('"'));
    as_text.unwrap_or(text)
}
