//! What holds of any source file and any class file.

use std::path::Path;

use super::sources::Sources;
use super::{class_file, project};
use crate::config::Config;
use crate::problem::Source;

/// Takes `data` for a project's sources and for a class file, and returns whether it names a class.
pub(crate) fn find_class(data: &[u8]) -> bool {
    let named = |names: &[&str]| {
        let mut sources = Sources::default();
        names.iter().for_each(|name| sources.set(name, data));
        sources
    };
    let plans = |names: &[&str]| {
        let plans = project::plans(
            &Source::path(""),
            Path::new(""),
            named(names),
            Config::built_in(),
        );
        plans.unwrap_or_default()
    };
    for names in [
        ["src/main.c", "a.h"],
        ["a/main.py", "b.py"],
        ["src/main.rs", "Cargo.toml"],
    ] {
        for plan in plans(&names) {
            assert!(plan.sources.files.keys().all(|name| name.is_relative()));
            assert!(plan.sources.files.keys().flatten().all(|part| part != ".."));
        }
    }
    let plan = plans(&["src/a.java"]).remove(0);
    let (name, _) = plan.sources.single().unwrap();
    assert_eq!(name.parent(), Some(Path::new("src")));
    assert!(name.file_name().unwrap().len() <= 255, "{name:?}");
    !class_file::main_classes(&named(&["a.class"]), &[]).is_empty() || !name.ends_with("a.java")
}

pub(crate) fn class_with_main() -> Vec<u8> {
    let header = b"\xCA\xFE\xBA\xBE\0\0\0\x41";
    let constants = b"\0\x06\x01\0\x04main\x01\0\x03()V\x05\0\0\0\0\0\0\0\x07\x07\0\x01";
    let interfaces_and_fields = b"\0\x21\0\x05\0\x05\0\x01\0\x05\0\0";
    let methods = b"\0\x01\0\x09\0\x01\0\x02\0\x01\0\x01\0\0\0\x02\0\0";
    [&header[..], constants, interfaces_and_fields, methods].concat()
}
