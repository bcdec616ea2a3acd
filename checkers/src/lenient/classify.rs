//! Tells from the next few bytes what kind of lexeme starts there.

use super::lexeme::LexemeKind;
use crate::scan::{is_space, span};

/// Enough bytes to classify any lexeme, and to hold any usual terminal escape sequence.
pub(super) const LOOKAHEAD: usize = 32;
/// U+2212, which Java prints for negative numbers in some locales.
const UNICODE_MINUS: &[u8] = "\u{2212}".as_bytes();
const FIRST_CJK_CHARACTER: char = '\u{2e80}';

/// The length of the whitespace, byte-order mark or terminal escape that `text` starts with.
pub(super) fn ignored_length(text: &[u8]) -> usize {
    match text {
        [0xEF, 0xBB, 0xBF, ..] => 3,
        // The digits of a colour such as `ESC [32m` are not a number.
        [0x1B, b'[', rest @ ..] => {
            let rest = &rest[..rest.len().min(LOOKAHEAD - 2)];
            let parameters = span(rest, |byte| byte.is_ascii_digit() || b";:?".contains(&byte));
            let ends = rest.get(parameters).is_some_and(u8::is_ascii_alphabetic);
            usize::from(ends) * (parameters + 3)
        }
        _ => span(text, is_space),
    }
}

/// The kind of the lexeme that `text` starts with, after the byte `previous`.
pub(super) fn classify(previous: u8, text: &[u8]) -> Option<LexemeKind> {
    match first_character(text) {
        (0, _) => None,
        (_, true) => Some(LexemeKind::Word),
        _ if starts_number(previous, text) => Some(LexemeKind::Number),
        _ => Some(LexemeKind::Symbol),
    }
}

pub(super) fn starts_number(previous: u8, text: &[u8]) -> bool {
    let sign = minus_length(text);
    match text[sign..] {
        _ if sign > 0 && previous.is_ascii_digit() => false,
        [b'0'..=b'9', ..] => true,
        // In `No.5` and `wait...5` the point is punctuation.
        [b'.', b'0'..=b'9', ..] => {
            sign > 0 || !(previous.is_ascii_alphanumeric() || previous == b'.')
        }
        _ => false,
    }
}

pub(super) fn minus_length(text: &[u8]) -> usize {
    match text {
        [b'-', ..] => 1,
        _ if text.starts_with(UNICODE_MINUS) => UNICODE_MINUS.len(),
        _ => 0,
    }
}

/// The length of the first character of `text`, and whether it is a letter.
///
/// A byte that is not UTF-8 counts as a letter, which it usually is in an 8-bit code page.
pub(super) fn first_character(text: &[u8]) -> (usize, bool) {
    match text.first() {
        None => (0, false),
        Some(&byte) if byte.is_ascii() => (1, byte.is_ascii_alphabetic() || byte == b'_'),
        Some(_) => {
            let chunk = text[..text.len().min(4)].utf8_chunks().next();
            let first = chunk.and_then(|chunk| chunk.valid().chars().next());
            first.map_or((1, true), |first| {
                let is_letter = first.is_alphabetic() && first < FIRST_CJK_CHARACTER;
                (first.len_utf8(), is_letter)
            })
        }
    }
}
