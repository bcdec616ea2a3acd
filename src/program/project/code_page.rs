//! Makes a source that was saved in a legacy code page fit for its compiler.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, SHIFT_JIS};

use super::lexer;
use super::plan::Project;
use crate::config::{Language, SourceEncoding};
use crate::program::summary::BuildSummary;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

pub(super) fn convert(project: &mut Project) {
    let language = project.language;
    for name in project.own.union(&project.included) {
        let Some(code) = project.sources.files.get(name) else {
            continue;
        };
        if let Some(code) = fitted(&project.name_of(name), code, language, &mut project.summary) {
            project.sources.set(name, code);
        }
    }
}

/// The `code` of the file `name` as its compiler needs it, unless it is fit as it is.
pub(super) fn fitted(
    name: &str,
    code: &[u8],
    language: &Language,
    summary: &mut BuildSummary,
) -> Option<Vec<u8>> {
    let mut declaration = language.encoding_declaration.iter();
    if code.is_ascii() || declaration.any(|pattern| pattern.is_match(code)) {
        return None;
    }
    let (code, guess) = converted(code, language);
    summary.warnings.extend(guess.map(|encoding| {
        format!(
            "{name} is not UTF-8, so its strings were read as {}; save it as UTF-8",
            encoding.name()
        )
    }));
    Some(code)
}

/// The code, and its encoding if a wrong guess of that would change the program.
fn converted(original: &[u8], language: &Language) -> (Vec<u8>, Option<&'static Encoding>) {
    let mut code = original.to_vec();
    if str::from_utf8(&code).is_err() {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        // Pasted code can leave a file in two encodings.
        for line in lines(&code).filter(|line| str::from_utf8(line).is_err()) {
            detector.feed(line, false);
        }
        let encoding = detector.guess(None, Utf8Detection::Deny);
        clear_comments(&mut code, encoding, language);
        if language.encoding == SourceEncoding::Utf8 && str::from_utf8(&code).is_err() {
            let decode = |line| match str::from_utf8(line) {
                Ok(text) => text.into(),
                Err(_) => encoding.decode_without_bom_handling(line).0,
            };
            let text = String::from_iter(lines(original).map(decode));
            return (text.into_bytes(), Some(encoding));
        }
    }
    if language.encoding == SourceEncoding::Marked && !code.starts_with(BYTE_ORDER_MARK) {
        code.splice(..0, BYTE_ORDER_MARK.iter().copied());
    }
    (code, None)
}

/// Leaves only ASCII in comments. In Shift JIS, GBK and Big5 the second byte of a character may
/// be that of `\` or `}`, which would join the next line to a comment, or end one.
fn clear_comments(code: &mut [u8], encoding: &'static Encoding, language: &Language) {
    let mask = |line: &[u8]| match str::from_utf8(line) {
        Ok(_) => line.to_vec(),
        Err(_) => masked(line, encoding),
    };
    let masked = Vec::from_iter(lines(code).flat_map(mask));
    let without_comments = lexer::blank(&masked, &language.syntax).without_comments;
    let mut follows_wide = false;
    for ((byte, masked), kept) in code.iter_mut().zip(masked).zip(without_comments) {
        // A short comment is too little to guess its encoding from.
        let is_wide = !masked.is_ascii() || follows_wide && masked == b'\\';
        follows_wide = !masked.is_ascii();
        if is_wide && kept != masked {
            *byte = b'?';
        }
    }
}

/// `line` with no ASCII byte inside a character.
fn masked(line: &[u8], encoding: &'static Encoding) -> Vec<u8> {
    let mut masked = line.to_vec();
    let mut bytes = masked.iter_mut().peekable();
    while let Some(byte) = bytes.find(|byte| !byte.is_ascii()) {
        let is_kana = encoding == SHIFT_JIS && (0xA1..=0xDF).contains(byte);
        let has_second = !encoding.is_single_byte() && !is_kana;
        if let Some(second) = bytes.next_if(|second| has_second && **second >= 0x40) {
            *second = 0x80;
        }
    }
    masked
}

fn lines(code: &[u8]) -> impl Iterator<Item = &[u8]> {
    code.split_inclusive(|&byte| byte == b'\n')
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Config;

    fn convert(id: &str, text: &str, encoding: &'static Encoding) -> (Vec<u8>, bool) {
        let language = &Config::built_in().languages[id];
        let (code, guess) = converted(&encoding.encode(text).0, language);
        (code, guess.is_some())
    }

    #[test]
    fn a_second_byte_is_never_taken_for_a_backslash() {
        let (code, _) = convert("c", "// これは計算の表\nx++;", SHIFT_JIS);
        assert_eq!(code, b"// ??????????????\nx++;");
    }

    #[test]
    fn strings_keep_their_bytes_unless_the_compiler_refuses_them() {
        let (text, latin) = ("s = \"café crème\"; // thé", encoding_rs::WINDOWS_1252);
        let as_bytes = b"s = \"caf\xE9 cr\xE8me\"; // th?".to_vec();
        assert_eq!(convert("cpp", text, latin), (as_bytes, false));
        assert_eq!(convert("java", text, latin), (text.into(), true));
    }
}
