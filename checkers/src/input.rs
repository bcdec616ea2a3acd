//! Reads a problem's input, for its checker, its solver and its validator alike.
//!
//! One parser per problem serves all three: only the [`Layout`] differs.

mod free_form;
mod outline;

use std::fmt::Display;
use std::ops::RangeInclusive;

pub use outline::{Counted, Number, Outline, Word};

/// A type that an integer of the input can be read as.
pub trait Integer: TryFrom<i64> + TryInto<i64> + Copy + PartialOrd + Display {}

impl<T: TryFrom<i64> + TryInto<i64> + Copy + PartialOrd + Display> Integer for T {}

/// How much white space may differ from what the statement prescribes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Single spaces, one LF after each line, no `+` or leading zeros.
    Strict,
    /// Any white space between values, and a byte-order mark at the start.
    Lenient,
}

/// An input that breaks the statement's format or limits.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct InputError {
    /// Counted from 1.
    pub line: usize,
    /// What was expected, and what was found.
    pub message: String,
}

/// A number in the input that gives the length of one or more lists.
#[derive(Debug, Clone, Copy)]
pub struct Count {
    value: usize,
    /// Its index among the outline's counts, if an outline is kept.
    noted: Option<usize>,
}

impl Count {
    /// The length.
    pub fn get(self) -> usize {
        self.value
    }
}

/// Where a value stands in the input, for a fault that only later values reveal.
#[derive(Debug, Clone, Copy)]
pub struct Place(usize);

/// A cursor over an input that checks each value as it reads it.
#[derive(Debug)]
pub struct Reader<'a> {
    text: &'a [u8],
    at: usize,
    /// Where the latest value starts, for errors found after reading it.
    latest: usize,
    layout: Layout,
    outline: Option<Box<Outline>>,
}

impl<'a> Reader<'a> {
    /// Starts at the beginning of `text`.
    pub fn new(text: &'a [u8], layout: Layout) -> Self {
        let marked = layout == Layout::Lenient && text.starts_with(b"\xEF\xBB\xBF");
        let text = if marked { &text[3..] } else { text };
        Self {
            text,
            at: 0,
            latest: 0,
            layout,
            outline: None,
        }
    }

    /// Whether this reader validates, rather than only reads.
    pub fn is_strict(&self) -> bool {
        self.layout == Layout::Strict
    }

    /// Reads an integer within `range`. `name` completes "expected …".
    pub fn int<T>(&mut self, name: &'static str, range: RangeInclusive<T>) -> Result<T, InputError>
    where
        T: Integer,
    {
        let token = self.token(name)?;
        self.int_in(token, name, range)
    }

    fn int_in<T>(
        &mut self,
        token: &[u8],
        name: &'static str,
        range: RangeInclusive<T>,
    ) -> Result<T, InputError>
    where
        T: Integer,
    {
        let value = parse_int(token, self.layout)
            .and_then(|value| T::try_from(value).ok())
            .filter(|value| range.contains(value))
            .ok_or_else(|| {
                self.expected(format_args!(
                    "{name} from {} to {}",
                    range.start(),
                    range.end()
                ))
            })?;
        if let Some(outline) = &mut self.outline {
            let wide = |value: T| value.try_into().unwrap_or(i64::MAX);
            outline.numbers.push(Number {
                span: self.latest..self.at,
                name,
                value: wide(value),
                least: wide(*range.start()),
                most: wide(*range.end()),
            });
        }
        Ok(value)
    }

    /// Reads the length of the lists that follow.
    pub fn count(
        &mut self,
        name: &'static str,
        range: RangeInclusive<usize>,
    ) -> Result<Count, InputError> {
        Ok(Count {
            value: self.int(name, range)?,
            noted: self
                .outline
                .as_mut()
                .and_then(|outline| outline.note_count()),
        })
    }

    /// Reads `count` elements. `element` gets the index of each, from 0.
    pub fn list<T>(
        &mut self,
        count: Count,
        mut element: impl FnMut(&mut Self, usize) -> Result<T, InputError>,
    ) -> Result<Vec<T>, InputError> {
        // Grown as elements arrive, so that a false count allocates nothing.
        let mut elements = Vec::new();
        let start = self.at;
        let list = self.counted(count).map(|counted| {
            counted.lists.push(vec![start]);
            counted.lists.len() - 1
        });
        for index in 0..count.value {
            elements.push(element(self, index)?);
            let end = self.at;
            if let (Some(list), Some(counted)) = (list, self.counted(count)) {
                counted.lists[list].push(end);
            }
        }
        Ok(elements)
    }

    fn counted(&mut self, count: Count) -> Option<&mut Counted> {
        self.outline.as_mut()?.counts.get_mut(count.noted?)
    }

    /// Reads a run of `allowed` characters whose length is within `length`.
    pub fn word(
        &mut self,
        name: &'static str,
        length: RangeInclusive<usize>,
        allowed: impl Fn(u8) -> bool,
    ) -> Result<&'a [u8], InputError> {
        let token = self.token(name)?;
        if length.contains(&token.len()) && token.iter().all(|&byte| allowed(byte)) {
            self.note_word(name, token.len());
            return Ok(token);
        }
        Err(match length.into_inner() {
            (least, most) if least == most => {
                self.expected(format_args!("{name} of {most} characters"))
            }
            (least, most) => self.expected(format_args!("{name} of {least} to {most} characters")),
        })
    }

    /// Reads a row of a picture: `width` characters with no space among them.
    pub fn row(
        &mut self,
        name: &'static str,
        width: Count,
        allowed: impl Fn(u8) -> bool,
    ) -> Result<&'a [u8], InputError> {
        let row = self.word(name, width.value..=width.value, allowed)?;
        let start = self.latest;
        if let Some(counted) = self.counted(width) {
            counted.rows.push(start);
        }
        Ok(row)
    }

    /// Reads a whole line of free text, without its end. Lenient reading skips blank lines.
    pub fn line(&mut self, name: &'static str) -> Result<&'a [u8], InputError> {
        self.skip_lenient_space();
        self.latest = self.at;
        let rest = &self.text[self.at..];
        if rest.is_empty() {
            return Err(self.expected(name));
        }
        let line = &rest[..memchr::memchr(b'\n', rest).unwrap_or(rest.len())];
        self.note_word(name, line.len());
        self.at += line.len();
        self.end_line()?;
        Ok(if self.is_strict() {
            line
        } else {
            line.trim_ascii_end()
        })
    }

    /// Ends a line. Called twice, it reads a blank line.
    pub fn end_line(&mut self) -> Result<(), InputError> {
        if self.is_strict() {
            if self.text.get(self.at) != Some(&b'\n') {
                self.latest = self.at;
                return Err(self.expected("the end of the line"));
            }
            self.at += 1;
        }
        Ok(())
    }

    /// Whether every byte has been read, for a format whose last blank line is optional.
    pub fn is_at_end(&self) -> bool {
        self.at == self.text.len()
    }

    /// Checks that nothing follows.
    pub fn end(&mut self) -> Result<(), InputError> {
        self.skip_lenient_space();
        self.latest = self.at;
        if self.at < self.text.len() {
            return Err(self.expected("the end of the input"));
        }
        Ok(())
    }

    /// An error on the line of the latest value, for a rule that spans several values.
    pub fn error(&self, message: impl Display) -> InputError {
        self.error_at(self.place(), message)
    }

    /// The place of the latest value.
    pub fn place(&self) -> Place {
        Place(self.latest)
    }

    /// An error on the line of an earlier value.
    pub fn error_at(&self, place: Place, message: impl Display) -> InputError {
        InputError {
            line: 1 + memchr::memchr_iter(b'\n', &self.text[..place.0]).count(),
            message: message.to_string(),
        }
    }

    fn token(&mut self, name: &'static str) -> Result<&'a [u8], InputError> {
        self.skip_lenient_space();
        let starts_line = self.at == 0 || self.text[self.at - 1] == b'\n';
        if self.is_strict() && !starts_line && self.text.get(self.at) == Some(&b' ') {
            self.at += 1;
        }
        self.latest = self.at;
        let token = first_token(&self.text[self.at..]);
        if token.is_empty() {
            return Err(self.expected(name));
        }
        self.at += token.len();
        Ok(token)
    }

    fn skip_lenient_space(&mut self) {
        if !self.is_strict() {
            self.at = self.text.len() - self.text[self.at..].trim_ascii_start().len();
        }
    }

    fn expected(&self, what: impl Display) -> InputError {
        const SHOWN: usize = 30;
        let rest = &self.text[self.latest..];
        let found = match rest.first() {
            None => "the end of the input".to_owned(),
            Some(b'\n') => "the end of the line".to_owned(),
            Some(b'\r') => "a carriage return".to_owned(),
            Some(byte) if byte.is_ascii_whitespace() => "extra white space".to_owned(),
            Some(_) => {
                let token = first_token(rest);
                let more = if token.len() > SHOWN { "…" } else { "" };
                format!(
                    "\"{}{more}\"",
                    token[..token.len().min(SHOWN)].escape_ascii()
                )
            }
        };
        self.error(format_args!("expected {what}, found {found}"))
    }
}

fn first_token(text: &[u8]) -> &[u8] {
    &text[..text
        .iter()
        .position(u8::is_ascii_whitespace)
        .unwrap_or(text.len())]
}

fn parse_int(token: &[u8], layout: Layout) -> Option<i64> {
    let (negative, digits) = match token {
        [b'-', digits @ ..] => (true, digits),
        [b'+', digits @ ..] if layout == Layout::Lenient => (false, digits),
        digits => (false, digits),
    };
    let padded = digits.first()? == &b'0' && token.len() > 1;
    if padded && layout == Layout::Strict {
        return None;
    }
    let magnitude = digits.iter().try_fold(0i64, |value, digit| {
        let digit = digit.is_ascii_digit().then(|| i64::from(digit - b'0'))?;
        value.checked_mul(10)?.checked_add(digit)
    })?;
    Some(if negative { -magnitude } else { magnitude })
}
