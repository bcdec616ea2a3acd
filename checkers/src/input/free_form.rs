//! Reads lines such as `pos-x:1px;`, whose values need no whitespace between them.
//!
//! In the strict layout these methods skip nothing: a parser calls [`Reader::blanks`]
//! wherever its format allows whitespace.

use std::ops::RangeInclusive;

use super::error::InputError;
use super::reader::{Integer, Reader};

impl<'a> Reader<'a> {
    /// Skips any number of spaces and tabs.
    pub fn blanks(&mut self) {
        let start = self.at;
        self.take_while(|byte| byte == b' ' || byte == b'\t');
        if let Some(outline) = self.outline.as_mut().filter(|_| self.at > start) {
            outline.blanks.push(start..self.at);
        }
    }

    /// Reads exactly `symbol`.
    pub fn symbol(&mut self, symbol: &str) -> Result<(), InputError> {
        self.skip_lenient_space();
        self.latest = self.at;
        if !self.text[self.at..].starts_with(symbol.as_bytes()) {
            return Err(self.expected(format_args!("{symbol:?}")));
        }
        self.at += symbol.len();
        Ok(())
    }

    /// Reads one or more `allowed` characters, up to the first that is not.
    pub fn bare_word(
        &mut self,
        name: &'static str,
        allowed: impl Fn(u8) -> bool,
    ) -> Result<&'a [u8], InputError> {
        let word = self.bare_token(name, allowed)?;
        self.note_word(name, word.len());
        Ok(word)
    }

    fn bare_token(
        &mut self,
        name: &'static str,
        allowed: impl Fn(u8) -> bool,
    ) -> Result<&'a [u8], InputError> {
        self.skip_lenient_space();
        self.latest = self.at;
        match self.take_while(allowed) {
            [] => Err(self.expected(name)),
            word => Ok(word),
        }
    }

    /// Reads an integer within `range`, up to the first character that is no digit or sign.
    pub fn bare_int<T>(
        &mut self,
        name: &'static str,
        range: RangeInclusive<T>,
    ) -> Result<T, InputError>
    where
        T: Integer,
    {
        let token = self.bare_token(name, |byte| matches!(byte, b'0'..=b'9' | b'+' | b'-'))?;
        self.int_in(token, name, range)
    }

    fn take_while(&mut self, allowed: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = &self.text[self.at..];
        let length = rest.iter().take_while(|&&byte| allowed(byte)).count();
        self.at += length;
        &rest[..length]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Layout;

    fn width(text: &str, layout: Layout) -> Result<i32, String> {
        let read = |input: &mut Reader| {
            input.symbol("width=")?;
            let width = input.bare_int("the width", -9..=9)?;
            input.blanks();
            input.bare_word("a unit", |byte| byte.is_ascii_lowercase())?;
            input.end().map(|()| width)
        };
        read(&mut Reader::new(text.as_bytes(), layout)).map_err(|error| error.message)
    }

    #[test]
    fn values_need_no_space_between_them() {
        assert_eq!(width("width=-3px", Layout::Strict), Ok(-3));
        assert_eq!(width("width=3 \t px", Layout::Strict), Ok(3));
    }

    #[test]
    fn only_lenient_reading_skips_space_unasked() {
        assert_eq!(width(" width= 3\r\npx", Layout::Lenient), Ok(3));
        assert_eq!(
            width("width= 3px", Layout::Strict).unwrap_err(),
            "expected the width, found extra white space"
        );
    }

    #[test]
    fn errors_say_what_was_expected() {
        for (text, message) in [
            ("size=3px", r#"expected "width=", found "size=3px""#),
            (
                "width=10px",
                r#"expected the width from -9 to 9, found "10px""#,
            ),
            (
                "width=1-2px",
                r#"expected the width from -9 to 9, found "1-2px""#,
            ),
            ("width=3", "expected a unit, found the end of the input"),
        ] {
            assert_eq!(width(text, Layout::Lenient).unwrap_err(), message);
        }
    }
}
