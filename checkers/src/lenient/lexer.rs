//! Splits a text into numbers, words and symbols.
//!
//! - A number is decimal, with an optional minus sign, fraction and exponent. A point belongs
//!   to it only if a digit follows, so `5.` is a number and a full stop. A dash directly after a
//!   digit is not a sign, so `3-4` is 3 and 4. A comma always separates.
//! - Digits directly after a short ASCII word are part of it, as in `num1`, unless that word
//!   directly follows a number, as in `3x4`. After a longer word they are a number: the input is
//!   not echoed, so a prompt without a final space runs into the result, as in `Enter a value42`.
//! - Chinese, Japanese and Korean characters are symbols, since no space separates their words.

use std::io::{self, Read};

use super::classify::{
    LOOKAHEAD, classify, first_character, ignored_length, minus_length, starts_number,
};
use super::lexeme::{Lexeme, LexemeKind};
use crate::scan::span;
use crate::stream::{Location, Stream};

/// A word of at least this many bytes is taken for prose rather than for an identifier or a unit.
const PROSE_WORD: usize = 4;

pub(super) struct Lexer<'a> {
    stream: Stream<'a>,
    ignore_case: bool,
    /// The kind of the last lexeme, unless whitespace has followed it.
    adjacent: Option<LexemeKind>,
    /// Whether the last lexeme was a word of at least [`PROSE_WORD`] bytes.
    is_after_prose: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a mut dyn Read, ignore_case: bool) -> Self {
        Self {
            stream: Stream::new(source),
            ignore_case,
            adjacent: None,
            is_after_prose: false,
        }
    }

    /// Also keeps track of headers such as `Case #12:`.
    pub fn with_headers(self) -> Self {
        let stream = self.stream.with_headers();
        Self { stream, ..self }
    }

    /// The unread bytes: at least `length` of them, unless the text ends first.
    pub fn preview(&mut self, length: usize) -> io::Result<&[u8]> {
        self.stream.window(length)
    }

    /// Remembers the current position for [`location`](Self::location).
    pub fn mark(&mut self) {
        self.stream.mark();
    }

    /// The marked position, with the lines around it.
    pub fn location(&mut self) -> io::Result<Location> {
        self.stream.location()
    }

    /// Whether the next lexeme, once [`peek`](Self::peek) has found it, starts a token.
    pub fn is_at_token_start(&self) -> bool {
        self.adjacent.is_none()
    }

    /// Moves to the next lexeme and returns its kind, or `None` at the end of the text.
    pub fn peek(&mut self) -> io::Result<Option<LexemeKind>> {
        loop {
            let previous = self.adjacent.map_or(b' ', |_| self.stream.previous());
            let ahead = self.stream.window(LOOKAHEAD)?;
            match ignored_length(ahead) {
                0 => return Ok(classify(previous, ahead)),
                length => self.stream.advance(length),
            }
            self.adjacent = None;
        }
    }

    /// Reads the lexeme that [`peek`](Self::peek) has just found to be of `kind`.
    pub fn read(&mut self, kind: LexemeKind, lexeme: &mut Lexeme) -> io::Result<()> {
        let joins = |left: u8, right: Option<u8>| {
            left.is_ascii_alphanumeric() && right.is_some_and(|byte| byte.is_ascii_alphanumeric())
        };
        lexeme.reset(kind);
        lexeme.starts_token = self.is_at_token_start();
        let joins_left = !lexeme.starts_token && joins(self.stream.previous(), self.stream.peek()?);
        match kind {
            LexemeKind::Number => self.read_number(lexeme)?,
            LexemeKind::Word => self.read_word(lexeme)?,
            LexemeKind::Symbol => self.read_symbol(lexeme)?,
        }
        let joins_right = joins(self.stream.previous(), self.stream.peek()?);
        lexeme.is_joined = [joins_left, joins_right];
        lexeme.is_ambiguous = false;
        if kind == LexemeKind::Number && (joins_left || joins_right) {
            let is_before_prose = starts_prose(self.stream.window(PROSE_WORD)?);
            lexeme.is_ambiguous = joins_left && self.is_after_prose;
            lexeme.is_joined = [
                joins_left && !self.is_after_prose,
                joins_right && !is_before_prose,
            ];
        }
        self.is_after_prose = kind == LexemeKind::Word && lexeme.text().len() >= PROSE_WORD;
        self.adjacent = Some(kind);
        Ok(())
    }

    /// Reads the next number into `lexeme` and marks its start. False if there is none.
    pub fn next_number(&mut self, lexeme: &mut Lexeme) -> io::Result<bool> {
        while let Some(kind) = self.peek()? {
            if kind == LexemeKind::Number {
                self.mark();
                return self.read(kind, lexeme).map(|()| true);
            }
            self.read(kind, lexeme)?;
        }
        Ok(false)
    }

    /// Like [`next_number`](Self::next_number), but skips those that may be part of a word.
    pub fn next_clear_number(&mut self, lexeme: &mut Lexeme) -> io::Result<bool> {
        while self.next_number(lexeme)? {
            if !lexeme.is_ambiguous {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn read_number(&mut self, lexeme: &mut Lexeme) -> io::Result<()> {
        let sign = minus_length(self.stream.window(LOOKAHEAD)?);
        if sign > 0 {
            self.stream.advance(sign);
            lexeme.push(b"-", false);
        }
        self.take_while(lexeme, |byte| byte.is_ascii_digit())?;
        if let [b'.', b'0'..=b'9', ..] = self.stream.window(2)? {
            self.take(lexeme, 1);
            self.take_while(lexeme, |byte| byte.is_ascii_digit())?;
        }
        match self.stream.window(3)? {
            [b'e' | b'E', b'0'..=b'9', ..] => self.take(lexeme, 1),
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => self.take(lexeme, 2),
            _ => return Ok(()),
        }
        self.take_while(lexeme, |byte| byte.is_ascii_digit())
    }

    fn read_word(&mut self, lexeme: &mut Lexeme) -> io::Result<()> {
        let follows_number = self.adjacent == Some(LexemeKind::Number);
        loop {
            let takes_digits = !follows_number && lexeme.text().len() < PROSE_WORD;
            let previous = self.stream.previous();
            let ahead = self.stream.window(LOOKAHEAD)?;
            let length = match ahead.first() {
                Some(b'0'..=b'9') if takes_digits && previous.is_ascii() => {
                    span(ahead, |byte| byte.is_ascii_digit())
                }
                Some(byte) if byte.is_ascii_alphabetic() => {
                    span(ahead, |byte| byte.is_ascii_alphabetic())
                }
                _ => match first_character(ahead) {
                    (length, true) => length,
                    (_, false) => return Ok(()),
                },
            };
            self.take(lexeme, length);
        }
    }

    /// A run is one lexeme, so that `***` is not found in `*****`.
    fn read_symbol(&mut self, lexeme: &mut Lexeme) -> io::Result<()> {
        let (length, _) = first_character(self.stream.window(LOOKAHEAD)?);
        self.take(lexeme, length);
        loop {
            let previous = self.stream.previous();
            let ahead = self.stream.window(LOOKAHEAD)?;
            if !ahead.starts_with(&lexeme.text()[..length])
                || ignored_length(ahead) > 0
                || starts_number(previous, ahead)
            {
                return Ok(());
            }
            self.take(lexeme, length);
        }
    }

    fn take(&mut self, lexeme: &mut Lexeme, length: usize) {
        lexeme.push(self.stream.read(length), self.ignore_case);
    }

    fn take_while(
        &mut self,
        lexeme: &mut Lexeme,
        wanted: impl Fn(u8) -> bool + Copy,
    ) -> io::Result<()> {
        let push = |piece: &[u8]| lexeme.push(piece, self.ignore_case);
        self.stream.take(wanted, push).map(drop)
    }
}

/// Whether `text` starts with a long word or a capitalised one, rather than with a unit.
fn starts_prose(text: &[u8]) -> bool {
    matches!(text, [b'A'..=b'Z', b'a'..=b'z', ..])
        || span(text, |byte| byte.is_ascii_alphabetic()) >= PROSE_WORD
}
