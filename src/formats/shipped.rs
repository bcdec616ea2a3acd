//! The problems that are built into the binary.

use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use include_dir::{Dir, File, include_dir};

use crate::cache::{Cache, Key};
use crate::files::{self, FileError};

static PROBLEMS: Dir = include_dir!("$CARGO_MANIFEST_DIR/problems");

pub(crate) fn all() -> impl Iterator<Item = &'static Dir<'static>> {
    PROBLEMS.dirs()
}

pub(super) fn settings(problem: &'static Dir) -> Option<&'static str> {
    problem
        .get_file(problem.path().join(super::native::FILE_NAME))?
        .contents_utf8()
}

/// Writes the problem's directory into the cache, so that it loads like any other.
pub(super) fn unpack(problem: &'static Dir, cache: &Cache) -> Result<PathBuf, FileError> {
    let contents = files_in(problem);
    let key = contents.iter().fold(Key::default(), |key, file| {
        key.with(file.path().as_os_str().as_bytes())
            .with(file.contents())
    });
    let write = |folder: &std::path::Path| {
        contents.iter().try_for_each(|file| {
            files::write_new(&folder.join(file.path()), file.contents(), 0o644)
        })
    };
    Ok(cache.folder("problems", &key, write)?.join(problem.path()))
}

pub(crate) fn files_in(folder: &'static Dir) -> Vec<&'static File<'static>> {
    folder
        .files()
        .chain(folder.dirs().flat_map(files_in))
        .collect()
}
