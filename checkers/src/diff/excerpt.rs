//! Cuts the text around a mismatch to a size that can be read.

use super::Diff;
use crate::Excerpt;
use crate::scan::{is_text, span, span_back};
use crate::stream::Spot;
use crate::visible::{head, tail, visible};

/// The most characters of a line that an excerpt shows.
const WIDTH: usize = 100;

/// A line or a token, split at the mismatch.
#[derive(PartialEq)]
pub(super) struct Piece {
    text: Vec<u8>,
    split: usize,
}

impl Piece {
    /// The line of `spot`, without its end.
    pub fn line(spot: &Spot, diff: &Diff) -> Self {
        let line = [&spot.before[..], &spot.after].concat();
        Self::new(without_end(&line, diff), spot.before.len())
    }

    /// The token that `spot` is in, or ends.
    pub fn token(spot: &Spot) -> Self {
        let split = span_back(&spot.before, is_text);
        let start = &spot.before[spot.before.len() - split..];
        let end = &spot.after[..span(&spot.after, is_text)];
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

/// Both pieces made visible. If either is too long, both are clipped around the mismatch.
pub(super) fn clip_alike(pieces: &[Piece; 2], width: usize) -> [String; 2] {
    let fit = pieces.iter().all(|piece| piece.fits(width));
    let lead = if fit { width } else { width / 2 };
    pieces.each_ref().map(|piece| piece.clip(lead, width))
}

/// The excerpts of the answer and the output.
pub(super) fn excerpts(spots: &[Spot; 2], diff: &Diff) -> [Excerpt; 2] {
    let lines = spots.each_ref().map(|spot| Piece::line(spot, diff));
    let [expected, found] = clip_alike(&lines, WIDTH);
    [
        excerpt(&spots[0], expected, diff),
        excerpt(&spots[1], found, diff),
    ]
}

fn excerpt(spot: &Spot, focus: String, diff: &Diff) -> Excerpt {
    let context = |line: &Vec<u8>| head(without_end(line, diff), WIDTH);
    let mut lines: Vec<String> = spot.above.iter().map(context).collect();
    if !spot.has_no_line() {
        lines.push(focus);
    }
    lines.extend(spot.below.iter().map(context));
    Excerpt {
        first_line: spot.line - spot.above.len() as u64,
        lines,
        focus: spot.above.len(),
    }
}

/// Hides the CR of a CRLF only where it is forgiven.
fn without_end<'a>(line: &'a [u8], diff: &Diff) -> &'a [u8] {
    let forgives_crlf = match diff {
        Diff::Bytes => false,
        Diff::Exact | Diff::Lines => true,
        Diff::Tokens(rules) => !rules.exact_space,
    };
    match line {
        [text @ .., b'\r', b'\n'] if forgives_crlf => text,
        [text @ .., b'\n'] => text,
        text => text,
    }
}
