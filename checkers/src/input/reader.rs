//! A cursor over an input that checks each value as it reads it.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::error::InputError;
use super::outline::{Counted, Number, Outline, Word};
use super::syntax::{Layout, first_token, parse_int};

/// A type that an integer of the input can be read as.
pub trait Integer: TryFrom<i64> + TryInto<i64> + Copy + PartialOrd + Display {}

impl<T: TryFrom<i64> + TryInto<i64> + Copy + PartialOrd + Display> Integer for T {}

/// A number in the input that gives the length of one or more lists.
#[derive(Debug, Clone, Copy)]
pub struct Count {
    value: usize,
    /// Its index among the outline's counts, if an outline is kept.
    noted: Option<usize>,
}

impl Count {
    /// The number of elements in each list that this count describes.
    pub fn get(self) -> usize {
        self.value
    }
}

/// The position of a value in the input, kept for an error that only later values reveal.
#[derive(Debug, Clone, Copy)]
pub struct Place(usize);

/// A cursor over an input that checks each value as it reads it.
#[derive(Debug)]
pub struct Reader<'a> {
    pub(super) text: &'a [u8],
    pub(super) at: usize,
    /// Where the latest value starts, for errors found after reading it.
    pub(super) latest: usize,
    layout: Layout,
    pub(super) outline: Option<Box<Outline>>,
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

    /// A strict reader that keeps an [`Outline`].
    pub fn outlining(text: &'a [u8]) -> Self {
        Self {
            outline: Some(Box::default()),
            ..Self::new(text, Layout::Strict)
        }
    }

    /// What has been read. It is empty unless this reader is [`outlining`](Self::outlining).
    pub fn into_outline(self) -> Outline {
        *self.outline.unwrap_or_default()
    }

    /// Notes the latest value as a word of `length` bytes.
    pub(super) fn note_word(&mut self, name: &'static str, length: usize) {
        if let Some(outline) = &mut self.outline {
            let span = self.latest..self.latest + length;
            outline.words.push(Word { span, name });
        }
    }

    /// Whether this reader validates, rather than only reads.
    pub fn is_strict(&self) -> bool {
        self.layout == Layout::Strict
    }

    /// Reads an integer within `range`. An error says "expected `name`".
    pub fn int<T>(&mut self, name: &'static str, range: RangeInclusive<T>) -> Result<T, InputError>
    where
        T: Integer,
    {
        let token = self.token(name)?;
        self.int_in(token, name, range)
    }

    pub(super) fn int_in<T>(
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

    pub(super) fn skip_lenient_space(&mut self) {
        if !self.is_strict() {
            self.at = self.text.len() - self.text[self.at..].trim_ascii_start().len();
        }
    }

    pub(super) fn expected(&self, what: impl Display) -> InputError {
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
