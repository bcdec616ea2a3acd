//! Cuts a text into the lines and tokens that count.

use std::io::{self, Read};

use serde::{Deserialize, Serialize};

use crate::scan::{is_space, span, span_back};

/// The lines that a [`LineDiff`](crate::LineDiff) passes over, in both texts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum IgnoredLines {
    /// Every line end counts, the last one too.
    None,
    /// Those with no character at all.
    Empty,
    /// Those with nothing but whitespace.
    Blank,
    /// Blank lines at the very end.
    BlankAtEnd,
    /// Blank lines at the very start and the very end.
    BlankAtBothEnds,
}

/// A line without its end.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Where it starts in the whole text.
    pub offset: usize,
    pub text: &'a [u8],
}

pub(super) fn whole(reader: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(super) fn lines(
    text: &[u8],
    ignored: IgnoredLines,
    cr_ends_line: bool,
) -> impl Iterator<Item = Line<'_>> + Clone {
    let counted = match ignored {
        IgnoredLines::BlankAtEnd => 0..trim_end(text).len(),
        IgnoredLines::BlankAtBothEnds => span(text, is_space)..trim_end(text).len(),
        _ => 0..text.len() + 1,
    };
    let pieces = text.split(move |&byte| byte == b'\n' || cr_ends_line && byte == b'\r');
    let all = pieces.scan(0, |next, text| {
        let offset = *next;
        *next += text.len() + 1;
        Some(Line { offset, text })
    });
    all.filter(move |line| match ignored {
        IgnoredLines::Empty => !line.text.is_empty(),
        IgnoredLines::Blank => !trim_end(line.text).is_empty(),
        _ => line.offset < counted.end && line.offset + line.text.len() >= counted.start,
    })
}

pub(super) fn tokens(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let pieces = text.split(|&byte| is_space(byte));
    pieces.filter(|piece| !piece.is_empty())
}

pub(super) fn trim_end(text: &[u8]) -> &[u8] {
    &text[..text.len() - span_back(text, is_space)]
}

pub(super) fn trim(text: &[u8]) -> &[u8] {
    trim_end(&text[span(text, is_space)..])
}
