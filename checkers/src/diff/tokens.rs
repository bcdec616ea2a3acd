//! The `tokens` diff, which follows the default validator of Kattis packages.
//!
//! A fast path skips matching tokens that lie wholly in both windows. It never rejects: whatever it
//! cannot skip goes to a streaming comparison, which decides.

use std::io;

use serde::{Deserialize, Serialize};

use super::pair::{Difference, Pair};
use crate::number::{self, NumberParser};
use crate::scan::{common_prefix, common_prefix_ignoring_case, is_space, is_text, span, span_back};

/// The rules for comparing two tokens. By default they must have the same bytes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct TokenRules {
    /// ASCII letters match in either case.
    pub ignore_case: bool,
    /// All whitespace must be as in the answer, at both ends too.
    pub exact_space: bool,
    /// The absolute tolerance: a number matches if |found − expected| ≤ this.
    pub absolute: Option<f64>,
    /// The relative tolerance: a number matches if |found − expected| ≤ this × |expected|.
    pub relative: Option<f64>,
}

impl TokenRules {
    /// Compares the rest of both texts. Neither stream may be in the middle of a token.
    pub(super) fn compare(&self, pair: &mut Pair) -> io::Result<Option<Difference>> {
        loop {
            pair.skip_steps(|a, b| self.step(a, b))?;
            if self.exact_space {
                pair.skip_common(|a, b| common_prefix(&a[..span(a, is_space)], b))?;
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

    /// Skips equal tokens, and then differing whitespace or numbers within the tolerance.
    #[inline]
    fn step(&self, a: &[u8], b: &[u8]) -> Option<(usize, usize)> {
        let mut common = self.common_prefix(a, b);
        let ends_token = |text: &[u8]| text.get(common).is_some_and(|&byte| is_space(byte));
        if !(ends_token(a) && ends_token(b)) {
            common -= span_back(&a[..common], is_text);
        }
        let (a, b) = (&a[common..], &b[common..]);
        let (in_a, in_b) = match (span(a, is_space), span(b, is_space)) {
            (0, 0) if self.has_tolerance() => self.near_numbers(a, b),
            _ if self.exact_space => (0, 0),
            spaces => spaces,
        };
        (common + in_a + in_b > 0).then_some((common + in_a, common + in_b))
    }

    /// Where one number differs the next often does, so this goes on until two are equal.
    fn near_numbers(&self, a: &[u8], b: &[u8]) -> (usize, usize) {
        let (mut in_a, mut in_b) = (0, 0);
        while let Some((expected, length_a)) = number::leading(&a[in_a..])
            && let Some((found, length_b)) = number::leading(&b[in_b..])
            && self.tolerates(expected, found)
        {
            (in_a, in_b) = (in_a + length_a, in_b + length_b);
            if expected == found || a[in_a] != b[in_b] {
                break;
            }
            (in_a, in_b) = (in_a + 1, in_b + 1);
        }
        (in_a, in_b)
    }

    #[inline]
    fn common_prefix(&self, a: &[u8], b: &[u8]) -> usize {
        let same = common_prefix(a, b);
        match (a.get(same), b.get(same)) {
            (Some(x), Some(y)) if self.ignore_case && x.eq_ignore_ascii_case(y) => {
                same + common_prefix_ignoring_case(&a[same..], &b[same..])
            }
            _ => same,
        }
    }

    fn compare_token(&self, pair: &mut Pair) -> io::Result<Option<Difference>> {
        let (mut expected, mut found) = (NumberParser::default(), NumberParser::default());
        pair.skip_common(|a, b| {
            let token = &a[..span(&a[..a.len().min(b.len())], is_text)];
            let same = self.common_prefix(token, b);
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

    pub(crate) fn has_tolerance(&self) -> bool {
        self.absolute.is_some() || self.relative.is_some()
    }

    pub(crate) fn tolerates(&self, expected: f64, found: f64) -> bool {
        let error = (found - expected).abs();
        self.absolute.is_some_and(|limit| error <= limit)
            || self
                .relative
                .is_some_and(|limit| error <= limit * expected.abs())
    }
}
