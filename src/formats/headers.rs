//! Finds the headers, such as `testlib.h`, that a one-file program includes from its own directory.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::files;
use crate::problem::{BuildRules, Source};
use crate::root::Root;
use crate::units::ByteSize;

const MAX_SIZE: ByteSize = ByteSize::mib(16);
const MAX_NAME: usize = 256;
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
        let names = include_directives(&code).map(|(name, _)| name);
        for name in names.filter(|name| is_header_beside(name)) {
            let header = path.with_file_name(name);
            if beside.len() < MAX_HEADERS && !beside.contains(&header) && is_allowed(&header) {
                beside.push(header.clone());
                unread.push(header);
            }
        }
    }
    beside
}

fn is_header_beside(name: &str) -> bool {
    (name.ends_with(".h") || name.ends_with(".hpp")) && !name.contains('/')
}

/// The name in each `#include` of `code`, and whether it is in quotation marks.
pub(super) fn include_directives(code: &[u8]) -> impl Iterator<Item = (&str, bool)> {
    memchr::memchr_iter(b'#', code).filter_map(|at| {
        let directive = code[at + 1..].trim_ascii_start().strip_prefix(b"include")?;
        let (opening, rest) = directive.trim_ascii_start().split_first()?;
        let rest = &rest[..rest.len().min(MAX_NAME)];
        let name = &rest[..memchr::memchr3(b'"', b'>', b'\n', rest)?];
        let name = str::from_utf8(name)
            .ok()
            .filter(|_| b"\"<".contains(opening))?;
        Some((name, *opening == b'"'))
    })
}
