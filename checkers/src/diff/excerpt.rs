//! Cuts the text around a mismatch to a size that can be read.

use super::kind::Diff;
use crate::decision::Excerpt;
use crate::scan::{is_text, span, span_back};
use crate::stream::Location;
use crate::visible::{head, tail, visible};

/// The most characters of a line that an excerpt shows.
const WIDTH: usize = 100;

/// A line or a token, split at the mismatch.
#[derive(PartialEq)]
pub(super) struct Fragment {
    text: Vec<u8>,
    split: usize,
}

impl Fragment {
    /// The line of `location`, without its end.
    pub fn line(location: &Location, diff: &Diff) -> Self {
        let line = [&location.before[..], &location.after].concat();
        Self::new(without_end(&line, diff), location.before.len())
    }

    /// The token that `location` is in, or ends.
    pub fn token(location: &Location) -> Self {
        let split = span_back(&location.before, is_text);
        let start = &location.before[location.before.len() - split..];
        let end = &location.after[..span(&location.after, is_text)];
        Self::new(&[start, end].concat(), split)
    }

    fn new(text: &[u8], split: usize) -> Self {
        // Two characters may differ only in their last byte.
        let split = split.min(text.len());
        let last = text[..split].utf8_chunks().last();
        Self {
            text: text.to_vec(),
            split: split - last.map_or(0, |chunk| chunk.invalid().len()),
        }
    }

    pub fn text(&self) -> &[u8] {
        &self.text
    }

    pub fn fits(&self, width: usize) -> bool {
        visible(&self.text).chars().count() <= width
    }

    fn clip(&self, lead: usize, width: usize) -> String {
        let (before, after) = self.text.split_at(self.split);
        let before = tail(before, lead);
        let room = width.saturating_sub(before.chars().count());
        before + &head(after, room)
    }
}

/// Both fragments made visible. If either is too long, both are clipped around the mismatch.
pub(super) fn clip_both(fragments: &[Fragment; 2], width: usize) -> [String; 2] {
    let fit = fragments.iter().all(|piece| piece.fits(width));
    let lead = if fit { width } else { width / 2 };
    fragments.each_ref().map(|piece| piece.clip(lead, width))
}

/// The excerpts of the answer and the output.
pub(crate) fn excerpts(locations: &[Location; 2], diff: &Diff) -> [Excerpt; 2] {
    let lines = locations
        .each_ref()
        .map(|location| Fragment::line(location, diff));
    let [expected, found] = clip_both(&lines, WIDTH);
    [
        excerpt(&locations[0], expected, diff),
        excerpt(&locations[1], found, diff),
    ]
}

fn excerpt(location: &Location, focus: String, diff: &Diff) -> Excerpt {
    let context = |line: &Vec<u8>| head(without_end(line, diff), WIDTH);
    let mut lines: Vec<String> = location.above.iter().map(context).collect();
    if !location.has_no_line() {
        lines.push(focus);
    }
    lines.extend(location.below.iter().map(context));
    Excerpt {
        first_line: location.line - location.above.len() as u64,
        lines,
        focus: location.above.len(),
    }
}

/// Strips the line end. The CR of a CRLF stays visible if `diff` counts it.
fn without_end<'a>(line: &'a [u8], diff: &Diff) -> &'a [u8] {
    let ignores_crlf = match diff {
        Diff::Bytes => false,
        Diff::Exact | Diff::Lines => true,
        Diff::Tokens(rules) => !rules.exact_space,
    };
    match line {
        [text @ .., b'\r', b'\n'] if ignores_crlf => text,
        [text @ .., b'\n'] => text,
        text => text,
    }
}
