//! Text reads the same in pieces of any size, and is harmless once made printable.

use std::io::Read;

use super::source_tree::own_file;
use crate::text;

pub(super) fn seeds() -> Vec<Vec<u8>> {
    let sample = String::from_utf8(own_file("problems/journey/tests/sample.in")).unwrap();
    let marked = format!("\u{FEFF}{sample}é😀").replace('\n', "\r\n");
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    vec![
        utf16(&marked, u16::to_le_bytes),
        utf16(&sample, u16::to_be_bytes),
        sample.replace('\n', "\r").into(),
        format!("::error::##[group]\x1B[0m\n{sample}").into(),
        marked.into(),
    ]
}

pub(super) fn check(data: &[u8]) -> bool {
    let whole = text::plain(data.to_vec());
    assert!(!text::is_plain(data).unwrap() || whole == data);
    for size in [1, 2, 3, 7] {
        let mut reader = text::plain_reader(data).unwrap();
        let (mut buffer, mut all) = (vec![0; size], Vec::new());
        while let count @ 1.. = reader.read(&mut buffer).unwrap() {
            all.extend_from_slice(&buffer[..count]);
        }
        assert_eq!(all, whole, "in pieces of {size}");
    }
    for line in text::printable(&String::from_utf8_lossy(data)).split('\n') {
        let is_command = line.trim_start().starts_with("::") || line.contains("##[");
        assert!(!is_command && !line.contains(char::is_control), "{line:?}");
    }
    let Ok(typed) = str::from_utf8(&whole) else {
        return false;
    };
    let marked = format!("\u{FEFF}\n{}", typed.replace(['\r', '\u{FEFF}'], ""));
    let saved = marked.replace('\n', "\r\n");
    let utf16 = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [utf16, saved.into_bytes()] {
        assert_eq!(text::plain(bytes), marked.as_bytes()[3..]);
    }
    true
}
