//! Reads the input, in the one spelling that the language allows for each thing.

use super::budget::{Step, Stop};
use super::syntax::Notation;
use super::value::quoted;

pub(super) struct Input<'a> {
    bytes: &'a [u8],
    at: usize,
}

/// A floating-point number as the input spells it.
pub(super) struct Decimal<'a> {
    pub text: &'a [u8],
    pub decimals: usize,
    /// It has no exponent, or else one digit from 1 to 9 and then a point.
    pub is_normalised: bool,
}

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, at: 0 }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    pub fn advance(&mut self, length: usize) {
        self.at += length;
    }

    pub fn place(&self) -> String {
        let before = &self.bytes[..self.at];
        let line = memchr::memchr_iter(b'\n', before).count() + 1;
        let column = self.at + 1 - memchr::memrchr(b'\n', before).map_or(0, |end| end + 1);
        format!("line {line}, column {column}")
    }

    /// Rejects the input, for lacking `what` here.
    pub fn expected<T>(&self, what: &str) -> Step<T> {
        let rest = self.rest();
        let word = rest.iter().take_while(|it| !it.is_ascii_whitespace());
        let found = match rest.first() {
            None => "the end of the file".to_owned(),
            Some(b' ') => "a space".to_owned(),
            Some(b'\n') => "a line end".to_owned(),
            Some(_) => quoted(&rest[..word.count().max(1)]),
        };
        Err(Stop::Invalid(format!("expected {what}, but found {found}")))
    }

    pub fn take(&mut self, text: &[u8]) -> bool {
        let is_next = self.rest().starts_with(text);
        self.at += if is_next { text.len() } else { 0 };
        is_next
    }

    /// The integer that comes next, which stays unread.
    pub fn integer(&self) -> Step<&'a [u8]> {
        let rest = self.rest();
        let sign = usize::from(rest.starts_with(b"-"));
        match unpadded_digits(&rest[sign..]) {
            Some(length) if !rest.starts_with(b"-0") => Ok(&rest[..sign + length]),
            _ => self.expected("an integer, with no leading zero"),
        }
    }

    /// The floating-point number that comes next, which stays unread.
    pub fn decimal(&self, notation: Notation) -> Step<Decimal<'a>> {
        let what = match notation {
            Notation::Scientific => "a number with an exponent",
            Notation::Any | Notation::Fixed => "a number",
        };
        decimal(self.rest(), notation).map_or_else(|| self.expected(what), Ok)
    }
}

fn decimal(text: &[u8], notation: Notation) -> Option<Decimal<'_>> {
    let sign = usize::from(text.starts_with(b"-"));
    let mut end = sign + unpadded_digits(&text[sign..])?;
    let mut decimals = 0;
    if text.get(end) == Some(&b'.') {
        decimals = Some(digits(&text[end + 1..])).filter(|&count| count > 0)?;
        end += 1 + decimals;
    }
    let has_exponent = notation != Notation::Fixed && matches!(text[end..], [b'e' | b'E', ..]);
    if has_exponent {
        end += 1 + usize::from(matches!(text[end + 1..], [b'+' | b'-', ..]));
        end += unpadded_digits(&text[end..])?;
    }
    (has_exponent || notation != Notation::Scientific).then(|| Decimal {
        text: &text[..end],
        decimals,
        is_normalised: !has_exponent || matches!(text[sign..], [b'1'..=b'9', b'.', ..]),
    })
}

fn digits(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// How many digits `text` starts with, unless there is none or a leading zero.
fn unpadded_digits(text: &[u8]) -> Option<usize> {
    Some(digits(text)).filter(|&count| count == 1 || (count > 1 && text[0] != b'0'))
}
