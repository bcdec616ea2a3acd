//! Finds the headers, such as `testlib.h`, that a one-file program includes from its own directory.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::files;
use crate::problem::{BuildRules, Source};
use crate::root::Root;
use crate::units::ByteSize;

const MAX_SIZE: ByteSize = ByteSize::mib(16);
const MAX_HEADERS: usize = 100;

/// The program at `path` with its headers. Within a problem, they must not leave its `root`.
pub(crate) fn with_headers(path: PathBuf, root: Option<&Root>) -> Source {
    let beside = headers_of(&path, root);
    if beside.is_empty() {
        return Source::path(path);
    }
    Source::path(path).under(&Arc::new(BuildRules {
        beside,
        ..BuildRules::default()
    }))
}

pub(super) fn headers_of(path: &Path, root: Option<&Root>) -> Vec<PathBuf> {
    let is_allowed = |header: &Path| header.is_file() && root.is_none_or(|root| root.holds(header));
    let mut beside = Vec::new();
    let mut unread = vec![path.to_owned()];
    while let Some(file) = unread.pop().filter(|file| file.is_file()) {
        let code = files::read_limited(&file, MAX_SIZE).unwrap_or_default();
        for name in String::from_utf8_lossy(&code).lines().filter_map(included) {
            let header = path.with_file_name(name);
            if beside.len() < MAX_HEADERS && !beside.contains(&header) && is_allowed(&header) {
                beside.push(header.clone());
                unread.push(header);
            }
        }
    }
    beside
}

/// The name in an `#include` line, if it is a header with no directory.
fn included(line: &str) -> Option<&str> {
    let (_, directive) = line.split_once('#')?;
    let quoted = directive.trim_start().strip_prefix("include")?;
    let name = quoted.split(['"', '<', '>']).nth(1)?;
    let is_header = name.ends_with(".h") || name.ends_with(".hpp");
    (is_header && !name.contains('/')).then_some(name)
}
