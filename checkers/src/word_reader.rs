//! Reads an output word by word and line by line, for the special checkers.
//!
//! Blank lines and the amount of space between words do not matter; line ends do.

use std::io::{self, Read};

use crate::decision::CaseError;
use crate::number::NumberParser;
use crate::scan::{is_blank, is_space, is_text, span};
use crate::stream::Stream;
use crate::visible::quote;

/// Longer than any valid word except a number, and than any quotation in a message.
const LONGEST_WORD: usize = 256;

pub(crate) struct WordReader<'a> {
    stream: Stream<'a>,
    /// What a message calls this text.
    pub name: &'static str,
}

impl<'a> WordReader<'a> {
    pub fn output(source: &'a mut dyn Read) -> Self {
        Self {
            stream: Stream::new(source),
            name: "the output",
        }
    }

    /// Unlike an output, the jury's answer may start with a byte-order mark.
    pub fn answer(source: &'a mut dyn Read) -> io::Result<Self> {
        let mut stream = Stream::new(source);
        if stream.window(3)?.starts_with("\u{feff}".as_bytes()) {
            stream.advance(3);
        }
        let name = "the answer";
        Ok(Self { stream, name })
    }

    /// The next few bytes, which stay unread. Empty at the end of the text.
    pub fn ahead(&mut self) -> io::Result<&[u8]> {
        let window = self.stream.window(LONGEST_WORD)?;
        Ok(&window[..window.len().min(LONGEST_WORD)])
    }

    /// Moves to the next word, on whatever line. False at the end of the text.
    pub fn has_more(&mut self) -> io::Result<bool> {
        Ok(self.stream.skip(is_space)?.is_some())
    }

    /// Moves to the next line with a word on it, which must hold `what`.
    pub fn start_line(&mut self, what: impl std::fmt::Display) -> Result<(), CaseError> {
        if self.has_more()? {
            return Ok(());
        }
        let message = format!("{} ended early; expected {what}", self.name);
        Err(CaseError::Wrong(message))
    }

    /// Reads the words of `header` from the start of the next line.
    pub fn header(
        &mut self,
        header: &str,
        same: fn(&[u8], &[u8]) -> bool,
    ) -> Result<(), CaseError> {
        self.start_line(format_args!("\"{header}\""))?;
        let line = self.ahead()?.to_vec();
        for expected in header.split(' ') {
            if !same(self.word()?, expected.as_bytes()) {
                let message = format!("expected \"{header}\", found {}", quote_line(&line));
                return Err(CaseError::Wrong(message));
            }
        }
        Ok(())
    }

    /// The next word on this line, which stays unread. Empty if there is none.
    pub fn peek(&mut self) -> io::Result<&[u8]> {
        self.stream.skip(is_blank)?;
        let ahead = self.ahead()?;
        Ok(&ahead[..span(ahead, is_text)])
    }

    /// Reads the next word on this line, up to [`LONGEST_WORD`] bytes of it.
    pub fn word(&mut self) -> io::Result<&[u8]> {
        let length = self.peek()?.len();
        Ok(self.stream.read(length))
    }

    /// Reads a word of any length as a decimal number.
    pub fn number(&mut self) -> io::Result<Option<f64>> {
        self.stream.skip(is_blank)?;
        let mut parser = NumberParser::default();
        self.stream.take(is_text, |piece| parser.feed(piece))?;
        Ok(parser.value())
    }

    /// Checks that this line holds nothing after `what`.
    pub fn end_line(&mut self, what: impl std::fmt::Display) -> Result<(), CaseError> {
        if self.peek()?.is_empty() {
            return Ok(());
        }
        let found = quote_line(self.ahead()?);
        let message = format!("expected the end of the line after {what}, found {found}");
        Err(CaseError::Wrong(message))
    }
}

/// The first line of `text`, for a message.
pub(crate) fn quote_line(text: &[u8]) -> String {
    quote(text[..span(text, |byte| byte != b'\n')].trim_ascii_end())
}

/// A word that was found in place of another, for a message.
pub(crate) fn quote_word(word: &[u8]) -> String {
    if word.is_empty() {
        return "the end of the line".to_owned();
    }
    quote(word)
}

/// The value of a word that is a whole number.
pub(crate) fn whole_number(word: &[u8]) -> Option<usize> {
    let whole = str::from_utf8(word)
        .ok()
        .filter(|_| word.len() < LONGEST_WORD);
    whole?.parse().ok()
}
