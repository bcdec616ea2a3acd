//! The `tokens` diff, which follows the default validator of Kattis packages.
//!
//! A quick loop passes matching tokens that lie wholly in both windows. It only ever accepts:
//! what it cannot pass goes to a comparison that streams, and has the last word.

use std::io;

use serde::{Deserialize, Serialize};

use super::{Difference, Pair};
use crate::number::{self, Numeral};
use crate::scan::{common_prefix, common_prefix_ignoring_case, is_space, is_text, span, span_back};

/// When two tokens match. By default, only when they are the same bytes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct TokenRules {
    /// ASCII letters match in either case.
    pub ignore_case: bool,
    /// All white space must be as in the answer, at both ends too.
    pub exact_space: bool,
    /// A number matches if |found − expected| ≤ this.
    pub absolute: Option<f64>,
    /// A number matches if |found − expected| ≤ this × |expected|.
    pub relative: Option<f64>,
}

impl TokenRules {
    /// Compares the rest of both texts, neither of which may stand within a token.
    pub(super) fn compare(&self, pair: &mut Pair) -> io::Result<Option<Difference>> {
        loop {
            self.pass_windows(pair)?;
            if self.exact_space {
                pair.pass_alike(|a, b| common_prefix(&a[..span(a, is_space)], b))?;
            } else {
                pair.skip(is_space)?;
                pair.mark();
            }
            let difference = match pair.peek()? {
                (None, None) => return Ok(None),
                (Some(a), Some(b)) if is_text(a) && is_text(b) => self.compare_token(pair)?,
                _ => Some(Difference::Text),
            };
            if difference.is_some() {
                return Ok(difference);
            }
        }
    }

    fn pass_windows(&self, pair: &mut Pair) -> io::Result<()> {
        let (expected, found) = pair.windows(1)?;
        let (mut a, mut b) = (expected, found);
        loop {
            let same = identical_tokens(a, b);
            (a, b) = (&a[same..], &b[same..]);
            let passed = match (span(a, is_space), span(b, is_space)) {
                (0, 0) => self.matching_token(a, b),
                spaces => (!self.exact_space).then_some(spaces),
            };
            let Some((in_a, in_b)) = passed else { break };
            (a, b) = (&a[in_a..], &b[in_b..]);
        }
        let passed = (expected.len() - a.len(), found.len() - b.len());
        pair.answer.advance(passed.0);
        pair.output.advance(passed.1);
        Ok(())
    }

    /// The lengths of the first tokens, if case or tolerance makes them match.
    #[inline]
    fn matching_token(&self, a: &[u8], b: &[u8]) -> Option<(usize, usize)> {
        if self.has_tolerance()
            && let Some((expected, in_a)) = number::leading(a)
        {
            let (found, in_b) = number::leading(b)?;
            return self.tolerates(expected, found).then_some((in_a, in_b));
        }
        let length = span(a, is_text);
        let matches = self.ignore_case
            && both_have_space(a, b, length)
            && a[..length].eq_ignore_ascii_case(&b[..length]);
        matches.then_some((length, length))
    }

    fn compare_token(&self, pair: &mut Pair) -> io::Result<Option<Difference>> {
        let (mut expected, mut found) = (Numeral::default(), Numeral::default());
        pair.pass_alike(|a, b| {
            let token = &a[..span(&a[..a.len().min(b.len())], is_text)];
            let mut same = common_prefix(token, b);
            if self.ignore_case {
                same += common_prefix_ignoring_case(&token[same..], &b[same..]);
            }
            if self.has_tolerance() {
                expected.feed(&a[..same]);
                found.feed(&b[..same]);
            }
            same
        })?;
        let next = pair.peek()?;
        if next.0.is_none_or(is_space) && next.1.is_none_or(is_space) {
            return Ok(None);
        }
        if !self.has_tolerance() {
            return Ok(Some(Difference::Token));
        }
        pair.answer.take(is_text, |piece| expected.feed(piece))?;
        pair.output.take(is_text, |piece| found.feed(piece))?;
        Ok(match (expected.value(), found.value()) {
            (None, _) => Some(Difference::Token),
            (Some(expected), Some(found)) if self.tolerates(expected, found) => None,
            (Some(expected), found) => Some(Difference::Number { expected, found }),
        })
    }

    fn has_tolerance(&self) -> bool {
        self.absolute.is_some() || self.relative.is_some()
    }

    fn tolerates(&self, expected: f64, found: f64) -> bool {
        let error = (found - expected).abs();
        self.absolute.is_some_and(|limit| error <= limit)
            || self
                .relative
                .is_some_and(|limit| error <= limit * expected.abs())
    }
}

/// How many bytes at the start are the same in both, and do not end within a token.
#[inline]
fn identical_tokens(a: &[u8], b: &[u8]) -> usize {
    let same = common_prefix(a, b);
    if both_have_space(a, b, same) {
        same
    } else {
        same - span_back(&a[..same], is_text)
    }
}

#[inline]
fn both_have_space(a: &[u8], b: &[u8], at: usize) -> bool {
    matches!((a.get(at), b.get(at)), (Some(&a), Some(&b)) if is_space(a) && is_space(b))
}
