//! When a line of the output matches one of the answer.

use serde::{Deserialize, Serialize};

use super::lines::{tokens, trim, trim_end};
use crate::number::show_exact;
use crate::scan::common_prefix;
use crate::visible::{QUOTE_WIDTH, quote};

/// How a [`LineDiff`](crate::LineDiff) compares two lines.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum LineRule {
    /// They have the same bytes.
    Bytes,
    /// They differ only in whitespace at the end.
    TrimmedEnd,
    /// They differ only in whitespace at both ends.
    Trimmed,
    /// They have the same tokens.
    Tokens,
    /// Like `Tokens`, but whatever Python reads as a float needs a number near it. So `nan` in the
    /// answer matches nothing.
    Numbers {
        /// The largest error that is allowed.
        tolerance: f64,
        /// How the error is measured.
        error: ErrorKind,
    },
}

/// How the distance between two numbers is measured.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum ErrorKind {
    /// As their difference.
    Absolute,
    /// As a share of the expected number.
    Relative,
    /// In whichever way is within the tolerance.
    Either,
}

impl LineRule {
    pub(super) fn matches(self, expected: &[u8], found: &[u8]) -> bool {
        match self {
            Self::Bytes => expected == found,
            Self::TrimmedEnd => trim_end(expected) == trim_end(found),
            Self::Trimmed => trim(expected) == trim(found),
            Self::Tokens if expected == found => true,
            Self::Tokens | Self::Numbers { .. } => self.wrong_token(expected, found).is_none(),
        }
    }

    /// What is wrong with a line that does not match.
    pub(super) fn explain(self, expected: &[u8], found: &[u8]) -> String {
        let by_tokens = matches!(self, Self::Tokens | Self::Numbers { .. });
        let wrong = by_tokens.then(|| self.wrong_token(expected, found));
        let Some([one, other]) = wrong.flatten() else {
            let skipped = common_prefix(expected, found).saturating_sub(QUOTE_WIDTH / 2);
            let [one, other] = [expected, found].map(|line| quote(&line[skipped..]));
            let dots = if skipped > 0 { "…" } else { "" };
            return format!("expected {dots}{one}, found {dots}{other}");
        };
        let show = |token: Option<&[u8]>| token.map_or("the end of the line".to_owned(), quote);
        let message = format!("expected {}, found {}", show(one), show(other));
        match self {
            Self::Numbers { tolerance, .. } if one.and_then(float).and(other).is_some() => {
                format!("{message} (tolerance {})", show_exact(tolerance))
            }
            _ => message,
        }
    }

    /// The first two tokens that do not match. One is missing if its line has ended.
    fn wrong_token<'a>(self, expected: &'a [u8], found: &'a [u8]) -> Option<[Option<&'a [u8]>; 2]> {
        let (mut expected, mut found) = (tokens(expected), tokens(found));
        loop {
            match (expected.next(), found.next()) {
                (None, None) => return None,
                (Some(one), Some(other)) if self.matches_token(one, other) => {}
                (one, other) => return Some([one, other]),
            }
        }
    }

    fn matches_token(self, expected: &[u8], found: &[u8]) -> bool {
        if let Self::Numbers { tolerance, error } = self
            && let Some(expected) = float(expected)
        {
            return float(found).is_some_and(|found| error.allows(tolerance, expected, found));
        }
        expected == found
    }
}

impl ErrorKind {
    /// The arithmetic is DMOJ's, step by step, so that a number on the border gets the same verdict.
    fn allows(self, tolerance: f64, expected: f64, found: f64) -> bool {
        match self {
            Self::Absolute => (found - expected).abs() <= tolerance,
            Self::Relative => {
                let (one, other) = (expected * (1.0 - tolerance), expected * (1.0 + tolerance));
                (one.min(other)..=one.max(other)).contains(&found)
            }
            Self::Either => {
                Self::Absolute.allows(tolerance, expected, found)
                    || expected.abs() >= tolerance && (1.0 - found / expected).abs() <= tolerance
            }
        }
    }
}

/// Python's grammar is Rust's, with underscores allowed between digits.
fn float(token: &[u8]) -> Option<f64> {
    let text = str::from_utf8(token).ok()?;
    if !text.contains('_') {
        return text.parse().ok();
    }
    let is_digit = |at: Option<usize>| {
        at.and_then(|at| token.get(at))
            .is_some_and(u8::is_ascii_digit)
    };
    (text.match_indices('_'))
        .all(|(at, _)| is_digit(at.checked_sub(1)) && is_digit(Some(at + 1)))
        .then(|| text.replace('_', "").parse().ok())?
}
