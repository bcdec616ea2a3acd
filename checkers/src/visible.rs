//! Turns any bytes into text that is safe to print and hides nothing.

/// The most characters of a text that a message quotes.
pub(crate) const QUOTE_WIDTH: usize = 40;

/// `bytes` as one line of printable text.
///
/// Control characters, invalid UTF-8 and characters that are invisible or look like a space are
/// escaped.
///
/// ```
/// assert_eq!(checkers::visible(b"\xEF\xBB\xBF1\t\xFF\r"), r"\u{feff}1\t\xff\r");
/// ```
pub fn visible(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    glyphs(bytes).for_each(|glyph| glyph.write(&mut text));
    text
}

/// The start of `bytes` made visible, with … in place of what is beyond `width` characters.
pub(crate) fn head(bytes: &[u8], width: usize) -> String {
    let shown = fitting(glyphs(bytes), width);
    let more = if shown < bytes.len() { "…" } else { "" };
    visible(&bytes[..shown]) + more
}

/// The end of `bytes` made visible, with … in place of what is before the last `width` characters.
pub(crate) fn tail(bytes: &[u8], width: usize) -> String {
    let all: Vec<Glyph> = glyphs(bytes).collect();
    let hidden = bytes.len() - fitting(all.into_iter().rev(), width);
    let more = if hidden > 0 { "…" } else { "" };
    format!("{more}{}", visible(&bytes[hidden..]))
}

/// The start of `bytes` in quotation marks, for a message.
pub(crate) fn quote(bytes: &[u8]) -> String {
    format!("\"{}\"", head(bytes, QUOTE_WIDTH))
}

/// Names the byte-order mark that `text` starts with.
pub(crate) fn byte_order_mark(text: &[u8]) -> Option<&'static str> {
    match text {
        [0xEF, 0xBB, 0xBF, ..] => Some("a UTF-8 byte-order mark (EF BB BF)"),
        [0xFF, 0xFE, ..] => Some("a UTF-16 byte-order mark (FF FE)"),
        [0xFE, 0xFF, ..] => Some("a UTF-16 byte-order mark (FE FF)"),
        _ => None,
    }
}

/// A character, or a byte that belongs to none.
#[derive(Clone, Copy)]
enum Glyph {
    Char(char),
    InvalidByte(u8),
}

impl Glyph {
    fn write(self, text: &mut String) {
        match self {
            Self::InvalidByte(byte) => text.extend(byte.escape_ascii().map(char::from)),
            Self::Char(control) if control.is_ascii_control() => {
                Self::InvalidByte(control as u8).write(text);
            }
            Self::Char(hidden) if is_hidden(hidden) => text.extend(hidden.escape_unicode()),
            Self::Char(plain) => text.push(plain),
        }
    }

    fn bytes(self) -> usize {
        match self {
            Self::Char(character) => character.len_utf8(),
            Self::InvalidByte(_) => 1,
        }
    }
}

fn glyphs(bytes: &[u8]) -> impl Iterator<Item = Glyph> {
    bytes.utf8_chunks().flat_map(|chunk| {
        let invalid = chunk.invalid().iter().copied().map(Glyph::InvalidByte);
        chunk.valid().chars().map(Glyph::Char).chain(invalid)
    })
}

/// How many bytes' worth of `glyphs` can be shown in `width` characters.
fn fitting(glyphs: impl Iterator<Item = Glyph>, width: usize) -> usize {
    let mut shown = String::new();
    let fits = |glyph: &Glyph| {
        glyph.write(&mut shown);
        shown.chars().count() <= width
    };
    glyphs.take_while(fits).map(Glyph::bytes).sum()
}

/// Controls, spaces other than the plain one, and Unicode's default-ignorable code points.
fn is_hidden(character: char) -> bool {
    character.is_control()
        || character.is_whitespace() && character != ' '
        || matches!(character,
            '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}'..='\u{1160}' | '\u{17b4}'..='\u{17b5}'
            | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}' | '\u{3164}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
            | '\u{ffa0}' | '\u{fff0}'..='\u{fffb}' | '\u{fffe}'..='\u{ffff}'
            | '\u{1bca0}'..='\u{1bca3}' | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e0fff}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_what_cannot_be_seen() {
        assert_eq!(visible(b"\x1b[2J\0\x7f\n"), r"\x1b[2J\x00\x7f\n");
        assert_eq!(visible(b"\xC3(\xE2\x82"), r"\xc3(\xe2\x82");
        assert_eq!(
            visible("\u{a0}\u{200b}\u{202e}\u{9b}\u{2028}".as_bytes()),
            r"\u{a0}\u{200b}\u{202e}\u{9b}\u{2028}"
        );
    }

    #[test]
    fn leaves_text_alone() {
        let text = r#"it's "Σ" \ 漢字 हिन्दी 🙂  "#;
        assert_eq!(visible(text.as_bytes()), text);
    }

    #[test]
    fn clips_between_characters_and_escapes() {
        assert_eq!(head("ééé".as_bytes(), 3), "ééé");
        assert_eq!(head("ééé".as_bytes(), 2), "éé…");
        assert_eq!(head(b"a\xFFb", 4), "a…");
        assert_eq!(tail(b"a\xFFb", 5), r"…\xffb");
    }
}
