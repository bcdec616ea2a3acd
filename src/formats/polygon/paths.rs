//! The files that `problem.xml` names, kept within the package.

use std::path::{Component, PathBuf};

use super::xml::{Element, XmlError};
pub(super) use crate::formats::folders::file_in;
use crate::root::Root;

/// Like [`file_in`], for a file that a package may leave out.
pub(super) fn optional_file_in(root: &Root, relative: &str) -> Result<Option<PathBuf>, String> {
    let name = PathBuf::from(relative.replace('\\', "/"));
    if !name
        .components()
        .all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
    {
        return Err(format!("{relative:?} lies outside the problem's directory"));
    }
    let exists = root.join(name).symlink_metadata().is_ok();
    exists.then(|| file_in(root, relative)).transpose()
}

/// The name that a pattern such as `tests/%02d` gives test `number`.
pub(super) fn numbered(pattern: Element, number: usize) -> Result<String, XmlError> {
    let text = pattern.text();
    let filled = text.split_once('%').and_then(|(before, rest)| {
        let (width, after) = rest.split_once('d')?;
        let width = match width {
            "" => 0,
            _ => width.strip_prefix('0')?.parse::<u8>().ok()?.into(),
        };
        Some(format!("{before}{number:0width$}{after}"))
    });
    filled.ok_or_else(|| {
        pattern.error("a path pattern needs a place for the number, as in tests/%02d")
    })
}
