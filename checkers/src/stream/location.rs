//! A place in a text, with the lines around it.

use super::header::{self, Header};

/// How much of a line is kept on either side of a place: more than an excerpt can show.
pub(super) const BEHIND: usize = 512;
/// How far the lines after a place are looked for.
pub(super) const AHEAD: usize = 1 << 15;
const LINES_ABOVE: usize = 2;
const LINES_BELOW: usize = 3;

/// What is remembered of the text before some point.
#[derive(Clone, Default)]
pub(super) struct Context {
    line_ends: u64,
    /// The bytes since the last line end.
    column: u64,
    /// The start of each of the latest lines, the unfinished one last.
    heads: [Vec<u8>; LINES_ABOVE + 1],
    tracks_headers: bool,
    header: Option<Header>,
}

impl Context {
    pub fn track_headers(&mut self) {
        self.tracks_headers = true;
    }

    /// Moves the point on, over the first `length` bytes of `text`.
    pub fn advance(&mut self, text: &[u8], length: usize) {
        if self.tracks_headers {
            self.header = header::last(text, length).or(self.header);
        }
        let text = &text[..length];
        let count = memchr::memchr_iter(b'\n', text).count();
        self.line_ends += count as u64;
        let latest = memchr::memrchr_iter(b'\n', text).take(count.min(self.heads.len()));
        let mut start = 0;
        for line_end in latest.collect::<Vec<_>>().into_iter().rev() {
            self.extend_line(&text[start..line_end]);
            self.heads.rotate_left(1);
            self.heads[LINES_ABOVE].clear();
            self.column = 0;
            start = line_end + 1;
        }
        self.extend_line(&text[start..]);
    }

    fn extend_line(&mut self, piece: &[u8]) {
        self.column += piece.len() as u64;
        let head = &mut self.heads[LINES_ABOVE];
        head.extend(piece.iter().take(BEHIND - head.len()));
    }
}

/// A place in a text. Each line here keeps its line end, unless it has none or was cut short.
#[derive(Clone)]
pub(crate) struct Location {
    /// The line number, counted from 1.
    pub line: u64,
    /// The bytes before the place on its line.
    pub column: u64,
    pub above: Vec<Vec<u8>>,
    /// The line of the place, in two parts.
    pub before: Vec<u8>,
    pub after: Vec<u8>,
    pub below: Vec<Vec<u8>>,
    /// The last header on or above this line.
    pub header: Option<Header>,
}

impl Location {
    /// The place `at` in `buffer`, which follows `context` and goes on for [`AHEAD`] bytes or
    /// to the end of the text.
    pub(super) fn new(mut context: Context, buffer: &[u8], at: usize) -> Self {
        context.advance(buffer, at);
        let ahead = &buffer[at..buffer.len().min(at + AHEAD)];
        let mut lines = ahead
            .split_inclusive(|&byte| byte == b'\n')
            // Where the lookahead ends within a line, its start must not be shown as a whole line.
            .filter(|line| ahead.len() < AHEAD || line.ends_with(b"\n") || line.len() >= BEHIND)
            .map(|line| line[..line.len().min(BEHIND)].to_vec());
        let missing_above = (LINES_ABOVE as u64 + 1).saturating_sub(context.line_ends) as usize;
        Self {
            line: context.line_ends,
            column: context.column,
            above: context.heads[missing_above..LINES_ABOVE]
                .iter()
                .map(|head| [head, &b"\n"[..]].concat())
                .collect(),
            before: buffer[at - context.column.min(BEHIND as u64) as usize..at].to_vec(),
            after: lines.next().unwrap_or_default(),
            below: lines.take(LINES_BELOW).collect(),
            header: context.header,
        }
    }

    /// Whether the text ends where this line would start.
    pub fn has_no_line(&self) -> bool {
        self.before.is_empty() && self.after.is_empty()
    }

    /// Moves from the end of a text to the line that would follow.
    pub fn leave_last_line(&mut self) {
        if !self.before.is_empty() {
            self.above.push(std::mem::take(&mut self.before));
            self.line += 1;
        }
    }
}
