//! JSON that is safe to print: the same values, with a few more characters escaped.

use std::io::{self, Write};

/// Escapes what JSON allows in a string but a terminal or a CI log would act on.
///
/// `serde_json` writes each unescaped part of a string in one piece, so nothing is split between calls.
pub(super) struct InertJson<W>(pub W);

impl<W: Write> Write for InertJson<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // 0xC2 starts the UTF-8 of the controls above DEL.
        if memchr::memchr3(b'#', 0x7F, 0xC2, bytes).is_none() {
            return self.0.write_all(bytes).map(|()| bytes.len());
        }
        let mut follows_hash = false;
        for character in String::from_utf8_lossy(bytes).chars() {
            if character.is_control() || (character == '#' && follows_hash) {
                write!(self.0, "\\u{:04x}", u32::from(character))?;
            } else {
                write!(self.0, "{character}")?;
            }
            follows_hash = character == '#';
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_and_controls_are_escaped_and_the_value_is_kept() {
        let value = "#1 £ ##[error] ##vso[x] \u{7f}\u{9b}\n";
        let mut json = InertJson(Vec::new());
        serde_json::to_writer(&mut json, value).unwrap();
        let json = String::from_utf8(json.0).unwrap();
        assert_eq!(
            json,
            r##""#1 £ #\u0023[error] #\u0023vso[x] \u007f\u009b\n""##
        );
        assert_eq!(serde_json::from_str::<String>(&json).unwrap(), value);
    }
}
