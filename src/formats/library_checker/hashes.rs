//! `hash.json`: the SHA-256 of each `NAME.in` and `NAME.out`.

use std::collections::BTreeMap;
use std::path::Path;

use crate::config::{SettingsError, SettingsFile};
use crate::problem::{PublishedHashes, TestHashes};

pub(super) const FILE_NAME: &str = "hash.json";
const HEX_DIGITS: usize = 64;

pub(super) fn read(path: &Path) -> Result<PublishedHashes, SettingsError> {
    let file = SettingsFile::read(path)?;
    let listed: BTreeMap<String, String> = file.parse_json()?;
    let mut tests: BTreeMap<String, TestHashes> = BTreeMap::new();
    for (name, hash) in listed {
        if hash.len() != HEX_DIGITS || !hash.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            let message = format!("a SHA-256 hash has {HEX_DIGITS} hexadecimal digits");
            return Err(file.error_at_text(&name, message));
        }
        let place = match name.rsplit_once('.') {
            Some((test, "in")) => &mut tests.entry(test.to_owned()).or_default().input,
            Some((test, "out")) => &mut tests.entry(test.to_owned()).or_default().answer,
            _ => return Err(file.error_at_text(&name, "a file's name must end in .in or .out")),
        };
        *place = Some(hash.to_ascii_lowercase());
    }
    Ok(PublishedHashes {
        file_name: FILE_NAME.to_owned(),
        tests,
    })
}
