//! A window that slides over a text of any length, and can describe one marked place in it.
//!
//! Lines are counted only when bytes leave the window, a buffer at a time, so the loops that
//! compare bytes need no bookkeeping.

mod header;
mod location;

use std::io::{self, ErrorKind, Read};

pub(crate) use location::Location;
use location::{AHEAD, BEHIND, Context};

use crate::scan::span;

/// Most outputs are tiny, so the buffer starts small.
const FIRST_CAPACITY: usize = 1 << 10;
/// Two such buffers stay in a core's own cache.
const CAPACITY: usize = 1 << 17;

pub(crate) struct Stream<'a> {
    source: &'a mut dyn Read,
    exhausted: bool,
    /// Starts with a line end that is not in the text, so that every line follows one.
    buffer: Vec<u8>,
    /// `buffer[at..end]` is the window.
    at: usize,
    end: usize,
    mark: Mark,
    /// What is remembered of the text before `buffer`.
    context: Context,
}

enum Mark {
    At(usize),
    /// The mark's location, saved just before it left the buffer.
    Saved(Box<Location>),
}

impl<'a> Stream<'a> {
    pub fn new(source: &'a mut dyn Read) -> Self {
        Self {
            source,
            exhausted: false,
            buffer: vec![b'\n'; FIRST_CAPACITY],
            at: 1,
            end: 1,
            mark: Mark::At(1),
            context: Context::default(),
        }
    }

    /// Also keeps track of headers such as `Case #12:`.
    pub fn with_headers(mut self) -> Self {
        self.context.track_headers();
        self
    }

    /// The unread bytes in the buffer: at least `wanted`, unless the text ends first.
    #[inline]
    pub fn window(&mut self, wanted: usize) -> io::Result<&[u8]> {
        while self.end - self.at < wanted && !self.exhausted {
            self.refill()?;
        }
        Ok(&self.buffer[self.at..self.end])
    }

    #[inline]
    pub fn peek(&mut self) -> io::Result<Option<u8>> {
        Ok(self.window(1)?.first().copied())
    }

    /// The last byte that was consumed.
    #[inline]
    pub fn previous(&self) -> u8 {
        self.buffer[self.at - 1]
    }

    /// Consumes `length` bytes of the window.
    #[inline]
    pub fn advance(&mut self, length: usize) {
        self.at += length;
    }

    /// Consumes `length` bytes of the window, and returns them.
    pub fn read(&mut self, length: usize) -> &[u8] {
        self.advance(length);
        &self.buffer[self.at - length..self.at]
    }

    /// Consumes a run of `wanted` bytes, and returns the byte after it.
    #[inline]
    pub fn skip(&mut self, wanted: impl Fn(u8) -> bool + Copy) -> io::Result<Option<u8>> {
        self.take(wanted, |_| ())
    }

    /// Like [`skip`](Self::skip), and hands the run to `sink` in fragments.
    #[inline]
    pub fn take(
        &mut self,
        wanted: impl Fn(u8) -> bool + Copy,
        mut sink: impl FnMut(&[u8]),
    ) -> io::Result<Option<u8>> {
        loop {
            let window = self.window(1)?;
            let length = span(window, wanted);
            sink(&window[..length]);
            let next = window.get(length).copied();
            self.advance(length);
            if next.is_some() || length == 0 {
                return Ok(next);
            }
        }
    }

    /// Moves the mark to the start of the window.
    #[inline]
    pub fn mark(&mut self) {
        self.mark = Mark::At(self.at);
    }

    /// The marked place, however far the window has moved on.
    pub fn location(&mut self) -> io::Result<Location> {
        loop {
            match self.mark {
                Mark::Saved(ref location) => return Ok(Location::clone(location)),
                Mark::At(mark) if self.exhausted || self.end - mark >= AHEAD => {
                    return Ok(self.describe(mark));
                }
                Mark::At(_) => self.refill()?,
            }
        }
    }

    fn describe(&self, mark: usize) -> Location {
        Location::new(self.context.clone(), &self.buffer[..self.end], mark)
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        if self.end == CAPACITY {
            self.slide();
        } else if self.end == self.buffer.len() {
            self.buffer.resize(CAPACITY.min(8 * self.end), 0);
        }
        match self.source.read(&mut self.buffer[self.end..]) {
            Ok(0) => self.exhausted = true,
            Ok(length) => self.end += length,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// Drops the consumed bytes, except those needed to describe the mark or a later one.
    fn slide(&mut self) {
        let mut dropped = self.at - BEHIND;
        match self.mark {
            Mark::At(mark) if self.end - mark < AHEAD => {
                dropped = mark - BEHIND;
                self.mark = Mark::At(BEHIND);
            }
            Mark::At(mark) => self.mark = Mark::Saved(Box::new(self.describe(mark))),
            Mark::Saved(_) => {}
        }
        self.context.advance(&self.buffer, dropped);
        self.buffer.copy_within(dropped.., 0);
        self.at -= dropped;
        self.end -= dropped;
    }
}
