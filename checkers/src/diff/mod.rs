//! The four diffs.
//!
//! Each passes over identical stretches in bulk and thinks only where the texts differ.
//! At a difference that it does not forgive, it leaves both streams marked for `explain`.

mod excerpt;
mod explain;
mod text;
mod tokens;

use std::io::{self, Read};

use serde::{Deserialize, Serialize};

pub use tokens::TokenRules;

use crate::Decision;
use crate::stream::Stream;
use crate::visible::byte_order_mark;

/// What a comparison with the jury's answer forgives.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub enum Diff {
    /// Nothing.
    Bytes,
    /// CRLF for LF, and line ends at the very end. Trailing spaces count.
    Exact,
    /// White space at the end of each line, and blank lines at the very end.
    #[default]
    Lines,
    /// All white space, and what the rules add.
    Tokens(TokenRules),
}

impl Diff {
    pub(crate) fn compare(
        &self,
        output: &mut dyn Read,
        answer: &mut dyn Read,
    ) -> io::Result<Decision> {
        let mut pair = Pair {
            answer: Stream::new(answer).with_headers(),
            output: Stream::new(output),
        };
        let opening = match pair.windows(3)? {
            (_, []) => Opening::Empty,
            (expected, found) => byte_order_mark(found)
                .filter(|&name| byte_order_mark(expected) != Some(name))
                .map_or(Opening::Ordinary, Opening::Marked),
        };
        let difference = match self {
            Self::Bytes => text::compare_bytes(&mut pair)?,
            Self::Exact => text::compare_exact(&mut pair)?,
            Self::Lines => text::compare_lines(&mut pair)?,
            Self::Tokens(rules) => rules.compare(&mut pair)?,
        };
        match difference {
            None => Ok(Decision::accept()),
            Some(difference) => explain::rejection(self, &mut pair, difference, opening),
        }
    }
}

/// What the first bytes of an output give away.
#[derive(Clone, Copy)]
enum Opening {
    Ordinary,
    Empty,
    /// By the named byte-order mark.
    Marked(&'static str),
}

/// What lies at the marks.
#[derive(Clone, Copy)]
enum Difference {
    /// Different bytes, or the end of one text. Only white space has been passed since.
    Text,
    /// The first different bytes of two tokens.
    Token,
    /// The same, where the answer has a number and there is a tolerance.
    Number { expected: f64, found: Option<f64> },
}

struct Pair<'a> {
    answer: Stream<'a>,
    output: Stream<'a>,
}

impl Pair<'_> {
    #[inline]
    fn windows(&mut self, wanted: usize) -> io::Result<(&[u8], &[u8])> {
        Ok((self.answer.window(wanted)?, self.output.window(wanted)?))
    }

    #[inline]
    fn peek(&mut self) -> io::Result<(Option<u8>, Option<u8>)> {
        Ok((self.answer.peek()?, self.output.peek()?))
    }

    #[inline]
    fn skip(&mut self, wanted: impl Fn(u8) -> bool + Copy) -> io::Result<(Option<u8>, Option<u8>)> {
        Ok((self.answer.skip(wanted)?, self.output.skip(wanted)?))
    }

    #[inline]
    fn advance(&mut self, length: usize) {
        self.answer.advance(length);
        self.output.advance(length);
    }

    #[inline]
    fn mark(&mut self) {
        self.answer.mark();
        self.output.mark();
    }

    /// A shortcut within the present windows: passes as many bytes of each text as `step`
    /// vouches for, again and again, until it no longer does.
    #[inline]
    fn pass_steps(
        &mut self,
        step: impl Fn(&[u8], &[u8]) -> Option<(usize, usize)>,
    ) -> io::Result<()> {
        let (expected, found) = self.windows(1)?;
        let (mut a, mut b) = (expected, found);
        while let Some((in_a, in_b)) = step(a, b) {
            (a, b) = (&a[in_a..], &b[in_b..]);
        }
        let passed = (expected.len() - a.len(), found.len() - b.len());
        self.answer.advance(passed.0);
        self.output.advance(passed.1);
        Ok(())
    }

    /// Passes what `measure` finds alike, from one window to the next, and marks where it ends.
    #[inline]
    fn pass_alike(&mut self, mut measure: impl FnMut(&[u8], &[u8]) -> usize) -> io::Result<()> {
        loop {
            let (expected, found) = self.windows(1)?;
            let length = measure(expected, found);
            let ended = length == 0 || length < expected.len().min(found.len());
            self.advance(length);
            self.mark();
            if ended {
                return Ok(());
            }
        }
    }
}
