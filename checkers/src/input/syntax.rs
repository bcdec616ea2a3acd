//! The two layouts of an input, and how each spells tokens and integers.

/// How much whitespace may differ from what the statement prescribes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Single spaces, one LF after each line, no `+` or leading zeros.
    Strict,
    /// Any whitespace between values, and a byte-order mark at the start.
    Lenient,
}

pub(super) fn first_token(text: &[u8]) -> &[u8] {
    &text[..text
        .iter()
        .position(u8::is_ascii_whitespace)
        .unwrap_or(text.len())]
}

pub(super) fn parse_int(token: &[u8], layout: Layout) -> Option<i64> {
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
