//! Finds the lines that open a scenario: `Scenario #12:`, `Case #12:`, `Case 12`, `case 12`.

use std::sync::LazyLock;

use memchr::memmem::Finder;

use crate::scan::span;

/// How a header starts, and what a message calls its scenario.
const OPENINGS: [(&str, &str); 3] = [
    ("\nScenario ", "scenario"),
    ("\nCase ", "case"),
    ("\ncase ", "case"),
];

static FINDERS: LazyLock<[Finder; 3]> =
    LazyLock::new(|| OPENINGS.map(|(opening, _)| Finder::new(opening)));

#[derive(Clone, Copy)]
pub(crate) struct Header {
    pub noun: &'static str,
    /// The number of the case, counted from 1.
    pub number: usize,
}

/// The last header that follows one of the first `length` bytes of `text`.
pub(super) fn last(text: &[u8], length: usize) -> Option<Header> {
    // Where headers are many, the last is near the end and the others need not be visited.
    let near = length.saturating_sub(1024);
    last_by_search(&text[near..], length - near).or_else(|| last_by_search(text, near))
}

fn last_by_search(text: &[u8], length: usize) -> Option<Header> {
    // One pass rules out a text of numbers, instead of one for each opening.
    memchr::memchr3(b'S', b'C', b'c', &text[..text.len().min(length + 1)])?;
    let found = FINDERS
        .iter()
        .zip(OPENINGS)
        .flat_map(|(finder, (opening, noun))| {
            let searched = &text[..text.len().min(length + opening.len() - 1)];
            finder.find_iter(searched).filter_map(move |at| {
                let number = number(&text[at + opening.len()..])?;
                Some((at, Header { noun, number }))
            })
        });
    found.max_by_key(|&(at, _)| at).map(|(_, header)| header)
}

fn number(text: &[u8]) -> Option<usize> {
    let text = text.strip_prefix(b"#").unwrap_or(text);
    let text = &text[..text.len().min(32)];
    let digits = &text[..span(text, |byte| byte.is_ascii_digit())];
    let number = str::from_utf8(digits).ok()?.parse().ok()?;
    (number > 0).then_some(number)
}
