//! Decimal numbers, in the grammar of the Kattis problem package format, version 2025-09:
//! an optional sign, digits with at most one point among them, and an optional exponent.
//!
//! `inf`, `nan` and hexadecimal are not numbers. Nor is what overflows a double: an infinite
//! answer would be within any relative tolerance of everything.

use crate::scan::{is_space, span};

/// The number that `text` starts with and its length, if it is short and whitespace follows.
#[inline]
pub(crate) fn leading(text: &[u8]) -> Option<(f64, usize)> {
    // The parser caps exponents, which goes wrong when as many digits make up for them.
    const SHORT: usize = 1000;
    let (value, length): (f64, _) =
        fast_float2::parse_partial(&text[..text.len().min(SHORT)]).ok()?;
    (value.is_finite() && is_space(*text.get(length)?)).then_some((value, length))
}

/// Parses a number of any length from pieces, in constant memory.
#[derive(Default)]
pub(crate) struct NumberParser {
    part: Part,
    negative: bool,
    has_digits: bool,
    /// The value is 0.`significant` × 10^(`scale` ± `exponent`).
    significant: String,
    /// Whether a digit other than 0 did not fit in `significant`.
    inexact: bool,
    scale: i64,
    exponent: i64,
    negative_exponent: bool,
}

#[derive(Default, Clone, Copy, PartialEq)]
enum Part {
    #[default]
    Start,
    Whole,
    Fraction,
    AfterE,
    AfterExponentSign,
    Exponent,
    Invalid,
}

impl NumberParser {
    /// No midpoint between two doubles has more than 768 significant digits.
    const KEPT_DIGITS: usize = 800;

    /// Takes the next piece of the token.
    pub fn feed(&mut self, mut piece: &[u8]) {
        while self.part != Part::Invalid && !piece.is_empty() {
            let digits = span(piece, |byte| byte.is_ascii_digit());
            self.part = match (self.part, digits) {
                (_, 0) => self.symbol(piece[0]),
                (Part::Start | Part::Whole, _) => {
                    self.scale += digits as i64;
                    self.significand_digits(&piece[..digits]);
                    Part::Whole
                }
                (Part::Fraction, _) => {
                    self.significand_digits(&piece[..digits]);
                    Part::Fraction
                }
                _ => {
                    self.exponent_digits(&piece[..digits]);
                    Part::Exponent
                }
            };
            piece = &piece[digits.max(1)..];
        }
    }

    /// The nearest double, if the token is a number.
    pub fn value(&self) -> Option<f64> {
        let power = self.power()?;
        let (sign, last) = (if self.negative { "-" } else { "" }, u8::from(self.inexact));
        let short = format!(
            "{sign}0.{}{last}e{}",
            self.significant,
            power.clamp(-999, 999)
        );
        short.parse().ok().filter(|value: &f64| value.is_finite())
    }

    /// Whether both tokens are numbers with exactly the same value, without rounding to a double.
    /// Numbers with more than [`Self::KEPT_DIGITS`] significant digits never are.
    pub fn equals(&self, other: &Self) -> bool {
        self.exact().is_some_and(|own| Some(own) == other.exact())
    }

    /// The sign, the significant digits and the power of ten, the same for every spelling.
    fn exact(&self) -> Option<(bool, &str, i64)> {
        let power = self.power()?;
        match self.significant.trim_end_matches('0') {
            "" => Some((false, "", 0)),
            _ if self.inexact || self.exponent == i64::MAX => None,
            digits => Some((self.negative, digits, power)),
        }
    }

    /// The power of ten that multiplies 0.`significant`, if the token is a number.
    fn power(&self) -> Option<i64> {
        let is_complete = matches!(self.part, Part::Whole | Part::Fraction | Part::Exponent);
        (self.has_digits && is_complete).then(|| match self.negative_exponent {
            true => self.scale.saturating_sub(self.exponent),
            false => self.scale.saturating_add(self.exponent),
        })
    }

    fn symbol(&mut self, symbol: u8) -> Part {
        match (self.part, symbol) {
            (Part::Start, b'+' | b'-') => {
                self.negative = symbol == b'-';
                Part::Whole
            }
            (Part::Start | Part::Whole, b'.') => Part::Fraction,
            (Part::Whole | Part::Fraction, b'e' | b'E') => Part::AfterE,
            (Part::AfterE, b'+' | b'-') => {
                self.negative_exponent = symbol == b'-';
                Part::AfterExponentSign
            }
            _ => Part::Invalid,
        }
    }

    fn significand_digits(&mut self, mut digits: &[u8]) {
        self.has_digits = true;
        if self.significant.is_empty() {
            let zeros = leading_zeros(digits);
            self.scale -= zeros as i64;
            digits = &digits[zeros..];
        }
        let room = Self::KEPT_DIGITS - self.significant.len();
        let (kept, dropped) = digits.split_at(room.min(digits.len()));
        self.significant
            .extend(kept.iter().copied().map(char::from));
        self.inexact |= leading_zeros(dropped) < dropped.len();
    }

    fn exponent_digits(&mut self, digits: &[u8]) {
        for digit in digits {
            if self.exponent == i64::MAX {
                break;
            }
            let digit = i64::from(digit - b'0');
            self.exponent = self.exponent.saturating_mul(10).saturating_add(digit);
        }
    }
}

fn leading_zeros(digits: &[u8]) -> usize {
    span(digits, |digit| digit == b'0')
}

/// `value` in full, with an exponent only if it would otherwise be a long row of zeros.
pub(crate) fn show_exact(value: f64) -> String {
    if value == 0.0 || (1e-4..1e16).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// `value` to two significant digits, or as many more as show that it is over `limit`.
pub(crate) fn show_rounded(value: f64, limit: f64) -> String {
    let rounded = (1..17)
        .filter_map(|decimals| format!("{value:.decimals$e}").parse().ok())
        .find(|&rounded| rounded > limit);
    show_exact(rounded.unwrap_or(value))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn streamed(token: &str, piece: usize) -> Option<f64> {
        let mut parser = NumberParser::default();
        token
            .as_bytes()
            .chunks(piece)
            .for_each(|piece| parser.feed(piece));
        parser.value()
    }

    /// Over this alphabet, the standard library's grammar is the same as ours.
    #[test]
    fn both_readers_follow_the_grammar_on_every_short_token() {
        let mut tokens = vec![String::new()];
        for _ in 0..6 {
            let longer = |token| "09.eE+-".chars().map(move |next| format!("{token}{next}"));
            tokens = tokens.iter().flat_map(longer).collect();
            for token in &tokens {
                let value = token.parse().ok().filter(|value: &f64| value.is_finite());
                assert_eq!(streamed(token, 2), value, "{token}");
                let spaced = format!("{token} ");
                assert_eq!(
                    leading(spaced.as_bytes()).map(|found| found.0),
                    value,
                    "{token}"
                );
            }
        }
    }

    #[test]
    fn words_are_not_numbers() {
        for token in [
            "",
            "inf",
            "-Infinity",
            "nan",
            "0x10",
            "1,5",
            "1_0",
            "1f",
            "１",
        ] {
            assert_eq!(streamed(token, 1), None, "{token}");
            assert_eq!(leading(format!("{token} ").as_bytes()), None, "{token}");
        }
    }

    #[test]
    fn every_digit_of_a_long_token_counts() {
        let zeros = "0".repeat(100_000);
        let nines = "9".repeat(100_000);
        for (token, value) in [
            (format!("{zeros}1.5{zeros}"), Some(1.5)),
            (format!("0.{zeros}25e100001"), Some(2.5)),
            (format!("-25{zeros}e-{zeros}100001"), Some(-2.5)),
            (
                format!("9007199254740993.{zeros}"),
                Some(9007199254740992.0),
            ),
            (
                format!("9007199254740993.{zeros}1"),
                Some(9007199254740994.0),
            ),
            (format!("1e-{nines}"), Some(0.0)),
            (format!("0e{nines}"), Some(0.0)),
            (format!("1e{nines}"), None),
            (format!("1.{zeros}x"), None),
            (nines, None),
        ] {
            assert_eq!(streamed(&token, 777), value, "{}", &token[..20]);
        }
    }

    #[test]
    fn an_error_is_never_rounded_down_to_its_limit() {
        assert_eq!(show_rounded(0.2134, 0.0), "0.21");
        assert_eq!(show_rounded(1.00042e-6, 1e-6), "1.0004e-6");
    }
}
