//! The encoding of names in an archive that does not use UTF-8. Such an archive never states it.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

/// Enough text for a guess.
const MAX_SAMPLES: usize = 2000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum NameEncoding {
    /// One that the WHATWG Encoding Standard has.
    Standard(&'static Encoding),
    /// A DOS code page, in which Windows writes the names in a zip.
    Dos(u16),
}

impl NameEncoding {
    /// What the zip specification prescribes.
    pub const ZIP_DEFAULT: Self = Self::Dos(437);
    const WESTERN: Self = Self::Dos(850);

    pub fn decode(self, bytes: &[u8]) -> String {
        match self {
            Self::Standard(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
            Self::Dos(page) => DECODING_TABLE_CP_MAP[&page].decode_string_lossy(bytes),
        }
    }

    /// Whether `name`, though valid as UTF-8, is more likely in this encoding.
    ///
    /// Some pairs of bytes in GBK and its like are also a letter of two bytes in UTF-8.
    pub fn explains(self, name: &str) -> bool {
        let Self::Standard(encoding) = self else {
            return false;
        };
        let decode = Encoding::decode_without_bom_handling_and_without_replacement;
        !encoding.is_single_byte()
            && name.chars().all(|character| character.len_utf8() <= 2)
            && decode(encoding, name.as_bytes()).is_some()
    }

    /// The likeliest encoding of `names`, none of which is UTF-8.
    pub fn guess<'a>(names: impl Iterator<Item = &'a [u8]>) -> Self {
        // No legacy encoding has these bytes inside a character.
        let words = names.flat_map(|name| name.split(|byte| b"/ .-".contains(byte)));
        let words: BTreeSet<&[u8]> = words.filter(|word| !word.is_ascii()).collect();
        let words: Vec<&[u8]> = words.into_iter().take(MAX_SAMPLES).collect();
        // The detector knows no Latin code page of DOS.
        if words
            .iter()
            .all(|word| is_latin(&Self::WESTERN.decode(word)))
        {
            return Self::WESTERN;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&[words.join(&b' '), vec![b' ']].concat(), true);
        Self::Standard(detector.guess(None, Utf8Detection::Deny))
    }
}

/// Whether `text` is mostly ASCII, and the rest are letters in a fitting case, as in `Müller`.
fn is_latin(text: &str) -> bool {
    let characters: Vec<char> = text.chars().collect();
    let accented = || characters.iter().filter(|character| !character.is_ascii());
    let has_odd_capital = (characters.windows(2))
        .any(|pair| pair[0].is_lowercase() && pair[1].is_uppercase() && !pair[1].is_ascii());
    let plain = characters
        .iter()
        .filter(|character| character.is_ascii_alphabetic());
    accented().all(|character| character.is_alphabetic())
        && accented().count() < plain.count()
        && !has_odd_capital
}

impl FromStr for NameEncoding {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let label = text.trim().to_ascii_lowercase();
        let number = label.trim_start_matches(|character: char| !character.is_ascii_digit());
        let prefix = label[..label.len() - number.len()].trim_end_matches(['-', '_']);
        let page = number
            .parse::<u16>()
            .ok()
            .filter(|_| ["", "cp", "ibm", "windows"].contains(&prefix));
        let label = match page {
            Some(932) => "shift_jis".to_owned(),
            Some(936) => "gbk".to_owned(),
            Some(949) => "euc-kr".to_owned(),
            Some(950) => "big5".to_owned(),
            Some(page) if DECODING_TABLE_CP_MAP.contains_key(&page) => return Ok(Self::Dos(page)),
            Some(page) => format!("windows-{page}"),
            None => label,
        };
        let encoding =
            Encoding::for_label(label.as_bytes()).filter(|found| found.is_ascii_compatible());
        encoding.map(Self::Standard).ok_or_else(|| {
            format!("{text:?} is not a known encoding; give one such as gbk, shift_jis, big5, euc-kr, cp437, cp850, cp866 or windows-1252")
        })
    }
}

impl fmt::Display for NameEncoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Standard(encoding) => f.write_str(encoding.name()),
            Self::Dos(page) => write!(f, "cp{page}"),
        }
    }
}
