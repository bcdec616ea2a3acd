//! Puts answers and `tests.lock` in place, so that no file is ever seen half written.

use std::fs::{self, Permissions};
use std::io::{self, Read};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::files::{AtPath, FileError};
use crate::judging::{JudgeError, TestFile};
use crate::problem::{Pins, Problem, Storage};
use crate::root::Root;

/// Unless it `is_needed`, the change only tidies `tests.lock`, which a read-only problem can do without.
pub(super) fn save(
    problem: &Problem,
    answers: &[(PathBuf, TestFile)],
    pins: &Pins,
    is_needed: bool,
) -> Result<(), JudgeError> {
    match refuse_copies(problem).and_then(|()| replace_files(&problem.root, answers, pins)) {
        Err(_) if !is_needed => Ok(()),
        result => result,
    }
}

fn refuse_copies(problem: &Problem) -> Result<(), JudgeError> {
    let name = &problem.name;
    let reason = match &problem.storage {
        Storage::Zip(zip) => format!(
            "{} is a zip, and cannot be changed; unpack it, or use --check",
            zip.display()
        ),
        Storage::Shipped => format!(
            "{name} is built in, and cannot be changed; copy it with `judge new {name} --from {name}`, or use --check"
        ),
        Storage::Folder => return Ok(()),
    };
    Err(JudgeError::Usage(reason))
}

/// The lock goes last: an answer that it does not know yet counts as the user's, and is safe.
fn replace_files(
    root: &Root,
    answers: &[(PathBuf, TestFile)],
    pins: &Pins,
) -> Result<(), JudgeError> {
    let lock = root.join(Pins::FILE_NAME);
    let has_changed = *pins != Pins::read(root)?;
    let lock = has_changed.then(|| (lock, TestFile::from_bytes(pins.to_text())));
    replace(root, &[answers, lock.as_slice()].concat())
}

/// Writes the `files` in order, once all of them are complete.
pub(super) fn replace(root: &Path, files: &[(PathBuf, TestFile)]) -> Result<(), JudgeError> {
    let mut staged = Vec::new();
    for (place, content) in files {
        staged.push((stage(root, place, content.reader()?)?, place));
    }
    for (file, place) in staged {
        let moved = file.persist(place).map_err(|failure| failure.error);
        moved.at("write", place)?;
    }
    Ok(())
}

/// A hidden file beside `place`, with the mode of the file that it will replace.
fn stage(root: &Path, place: &Path, mut content: impl Read) -> Result<TempPath, FileError> {
    let folder = place.parent().unwrap_or(root);
    let mut write = || {
        let existing = folder.ancestors().find_map(|path| path.canonicalize().ok());
        if !existing.is_some_and(|real| real.starts_with(root)) {
            return Err(io::Error::other(format!(
                "a link leads it out of {}",
                root.display()
            )));
        }
        fs::create_dir_all(folder)?;
        let mut file = tempfile::Builder::new()
            .prefix(".unfinished-")
            .permissions(Permissions::from_mode(0o666))
            .tempfile_in(folder)?;
        match place.metadata() {
            Ok(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Ok(old) => file.as_file().set_permissions(old.permissions())?,
            Err(_) => {}
        }
        io::copy(&mut content, file.as_file_mut())?;
        Ok(file.into_temp_path())
    };
    write().at("write", place)
}
