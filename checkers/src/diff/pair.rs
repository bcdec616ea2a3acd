//! The answer and the output, read side by side.

use std::io;

use crate::stream::Stream;

/// The kind of difference at which both streams are marked.
#[derive(Clone, Copy)]
pub(super) enum Difference {
    /// Different bytes, or the end of one text. Only whitespace has been skipped since the marks.
    Text,
    /// The first different bytes of two tokens.
    Token,
    /// Different tokens, where the answer has a number and there is a tolerance.
    Number { expected: f64, found: Option<f64> },
}

pub(super) struct Pair<'a> {
    pub answer: Stream<'a>,
    pub output: Stream<'a>,
}

impl Pair<'_> {
    #[inline]
    pub fn windows(&mut self, wanted: usize) -> io::Result<(&[u8], &[u8])> {
        Ok((self.answer.window(wanted)?, self.output.window(wanted)?))
    }

    #[inline]
    pub fn peek(&mut self) -> io::Result<(Option<u8>, Option<u8>)> {
        Ok((self.answer.peek()?, self.output.peek()?))
    }

    #[inline]
    pub fn skip(
        &mut self,
        wanted: impl Fn(u8) -> bool + Copy,
    ) -> io::Result<(Option<u8>, Option<u8>)> {
        Ok((self.answer.skip(wanted)?, self.output.skip(wanted)?))
    }

    #[inline]
    pub fn advance(&mut self, length: usize) {
        self.answer.advance(length);
        self.output.advance(length);
    }

    #[inline]
    pub fn mark(&mut self) {
        self.answer.mark();
        self.output.mark();
    }

    /// A fast path within the current windows: repeatedly skips as many bytes of each text as
    /// `step` returns, until it returns `None`.
    #[inline]
    pub fn skip_steps(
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

    /// Skips the prefix that `measure` finds equal, across windows, and marks where it ends.
    #[inline]
    pub fn skip_common(
        &mut self,
        mut measure: impl FnMut(&[u8], &[u8]) -> usize,
    ) -> io::Result<()> {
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
