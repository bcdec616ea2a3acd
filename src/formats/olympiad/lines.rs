//! The lines of a file that lists tests, for errors that point at one.

use std::fmt::Display;

use crate::config::SettingsFile;
use crate::problem::ProblemError;

#[derive(Clone, Copy)]
pub(in crate::formats) struct Line<'a> {
    /// Without the white space around it.
    pub text: &'a str,
    file: &'a SettingsFile,
    offset: usize,
}

impl Line<'_> {
    pub fn error(&self, message: impl Display) -> ProblemError {
        self.file.error(Some(self.offset), message).into()
    }
}

/// The lines of `file` that are not blank.
pub(in crate::formats) fn lines(file: &SettingsFile) -> impl Iterator<Item = Line<'_>> {
    let mut next = 0;
    let line = move |text: &'_ str| {
        let offset = next;
        next += text.len();
        (offset, next)
    };
    let spans = file.text().split_inclusive('\n').map(line);
    spans
        .map(move |(offset, end)| Line {
            text: file.text()[offset..end].trim(),
            file,
            offset,
        })
        .filter(|line| !line.text.is_empty())
}
