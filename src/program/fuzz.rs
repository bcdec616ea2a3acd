//! What holds of any Java source and any class file.

use std::path::{Path, PathBuf};

use super::jvm;
use super::sources::Sources;

/// Takes `data` for both, and returns whether it names a class as either.
pub(crate) fn find_class(data: &[u8]) -> bool {
    let named = |name: &str| Sources {
        files: [(PathBuf::from(name), data.to_vec())].into(),
    };
    let mut sources = named("src/a.java");
    jvm::name_files_after_classes(&mut sources);
    let (name, _) = sources.files.pop_first().unwrap();
    assert!(sources.files.is_empty() && name.parent() == Some(Path::new("src")));
    assert!(name.file_name().unwrap().len() <= 255, "{name:?}");
    jvm::main_class(&named("a.class")).is_some() || !name.ends_with("a.java")
}

pub(crate) fn class_with_main() -> Vec<u8> {
    let header = b"\xCA\xFE\xBA\xBE\0\0\0\x41";
    let constants = b"\0\x06\x01\0\x04main\x01\0\x03()V\x05\0\0\0\0\0\0\0\x07\x07\0\x01";
    let interfaces_and_fields = b"\0\x21\0\x05\0\x05\0\x01\0\x05\0\0";
    let methods = b"\0\x01\0\x09\0\x01\0\x02\0\x01\0\x01\0\0\0\x02\0\0";
    [&header[..], constants, interfaces_and_fields, methods].concat()
}
