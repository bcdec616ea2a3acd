//! A sheet's character encoding: detected when it is read, and restored when it is written.

use std::borrow::Cow;
use std::collections::HashSet;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::{names, text};

/// What spreadsheets save as plain "CSV". The first is assumed where nothing favours another.
const CODE_PAGES: [&Encoding; 16] = [
    encoding_rs::WINDOWS_1252,
    encoding_rs::WINDOWS_1250,
    encoding_rs::WINDOWS_1251,
    encoding_rs::WINDOWS_1253,
    encoding_rs::WINDOWS_1254,
    encoding_rs::WINDOWS_1255,
    encoding_rs::WINDOWS_1256,
    encoding_rs::WINDOWS_1257,
    encoding_rs::WINDOWS_1258,
    encoding_rs::WINDOWS_874,
    encoding_rs::MACINTOSH,
    encoding_rs::GBK,
    encoding_rs::SHIFT_JIS,
    encoding_rs::EUC_KR,
    encoding_rs::BIG5,
    // With a stray byte, as after pasting from another file.
    UTF_8,
];

/// A sheet's content, in a form in which separators, quotes and digits are ASCII bytes.
///
/// A code page is never converted, so a wrong guess at it cannot damage a cell.
pub(super) struct Content {
    /// Without the byte-order mark. UTF-16 is held as UTF-8.
    pub bytes: Vec<u8>,
    pub encoding: &'static Encoding,
    byte_order_mark: Vec<u8>,
}

impl Content {
    /// `expected` are names that the sheet probably holds, by which its code page is recognised.
    pub fn new(file: &[u8], expected: &[&str]) -> Result<Self, String> {
        const ADVICE: &str = "save it as \"CSV UTF-8\", or use the site's download unchanged";
        if file.starts_with(b"PK\x03\x04") || file.starts_with(b"\xD0\xCF\x11\xE0") {
            return Err(format!("this is a workbook or a zip, not CSV; {ADVICE}"));
        }
        let mark_length = Encoding::for_bom(file).map_or(0, |(_, length)| length);
        let (mark, body) = file.split_at(mark_length);
        let (encoding, bytes) = match text::encoding_of(file).or_else(|| unmarked_utf16(body)) {
            Some(encoding) if encoding != UTF_8 => {
                let text = encoding
                    .decode_without_bom_handling_and_without_replacement(body)
                    .ok_or_else(|| format!("its UTF-16 is damaged or cut short; {ADVICE}"))?;
                (encoding, text.as_bytes().to_vec())
            }
            _ if !mark.is_empty() || str::from_utf8(body).is_ok() => (UTF_8, body.to_vec()),
            _ => (code_page(body, expected), body.to_vec()),
        };
        if bytes.contains(&0) {
            return Err(format!("this is not text in a known encoding; {ADVICE}"));
        }
        Ok(Self {
            bytes,
            encoding,
            byte_order_mark: mark.to_vec(),
        })
    }

    /// The text of a part of `bytes`.
    pub fn decode<'a>(&self, part: &'a [u8]) -> Cow<'a, str> {
        // This is UTF-8 for UTF-16, and otherwise the encoding itself.
        let held_as = self.encoding.output_encoding();
        held_as.decode_without_bom_handling(part).0
    }

    /// The file for an edited copy of `bytes`.
    pub fn encode(&self, edited: &[u8]) -> Vec<u8> {
        let utf16 = |unit: fn(u16) -> [u8; 2]| {
            let text = String::from_utf8_lossy(edited);
            text.encode_utf16().flat_map(unit).collect()
        };
        let body = match self.encoding {
            encoding if encoding == UTF_16LE => utf16(u16::to_le_bytes),
            encoding if encoding == UTF_16BE => utf16(u16::to_be_bytes),
            _ => edited.to_vec(),
        };
        [self.byte_order_mark.clone(), body].concat()
    }
}

/// Even in a sheet of other scripts, the digits and separators leave zeros on one side.
fn unmarked_utf16(body: &[u8]) -> Option<&'static Encoding> {
    let zeros = |side: usize| {
        let bytes = body.iter().skip(side).step_by(2);
        bytes.filter(|&&byte| byte == 0).count()
    };
    let is_common = |side| zeros(side) > body.len() / 16 + 8 * zeros(1 - side);
    let sides = [(1, UTF_16LE), (0, UTF_16BE)];
    let found = sides.into_iter().find(|(side, _)| is_common(*side));
    found.map(|(_, encoding)| encoding)
}

/// The code page in which most of the `expected` words appear.
fn code_page(body: &[u8], expected: &[&str]) -> &'static Encoding {
    let words = |text: &str| -> HashSet<String> {
        let words = text.split(|it: char| it.is_ascii() && !it.is_ascii_alphabetic());
        let words = words.filter(|word| !word.is_ascii());
        words.map(names::folded).collect()
    };
    let expected = words(&expected.join(" "));
    let found = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling(body).0;
        words(&text).intersection(&expected).count()
    };
    let best = CODE_PAGES.into_iter().rev().max_by_key(found);
    best.unwrap_or(CODE_PAGES[0])
}
