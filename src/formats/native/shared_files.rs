//! The files that every test gives to the solution.

use std::path::{Path, PathBuf};

use crate::files::{FileError, inside};
use crate::formats::plain;
use crate::problem::{ExtraFiles, Input, Origin, Problem};

/// Gives every test the files in `files/` and `tests/files/`, unless the problem keeps its tests
/// or its own programs there.
pub(super) fn add(problem: &mut Problem) -> Result<(), FileError> {
    let private = private_paths(problem);
    let is_private = |folder: &Path| private.iter().any(|path| path.starts_with(folder));
    let mut shared = Vec::new();
    for parent in ["", "tests/"] {
        let folder = inside(&problem.root, &format!("{parent}{}", plain::SHARED_FOLDER)).ok();
        if let Some(folder) = folder.filter(|folder| folder.is_dir() && !is_private(folder)) {
            shared.push(plain::files_in(&problem.root, &folder)?);
        }
    }
    let mut names = shared.iter().flat_map(|files| files.names.iter());
    let looks_secret = |name: &&PathBuf| {
        name.extension() == Some("ans".as_ref())
            || name.to_string_lossy().to_lowercase().contains("solution")
    };
    problem
        .warnings
        .extend(names.find(looks_secret).map(|name| {
            format!(
                "every solution can read {}, since it is in {}/; if it is secret, move it",
                name.display(),
                plain::SHARED_FOLDER
            )
        }));
    let is_shared = |files: &ExtraFiles| shared.iter().any(|other| other.folder == files.folder);
    for test in &mut problem.tests {
        let own = &mut test.options.files;
        own.retain(|files| !is_shared(files) && !is_private(&files.folder));
        own.splice(..0, shared.iter().cloned());
    }
    Ok(())
}

/// The problem's programs, and the directories of its inputs.
fn private_paths(problem: &Problem) -> Vec<PathBuf> {
    let programs = [&problem.reference, &problem.brute, &problem.generator]
        .into_iter()
        .flatten();
    let programs = programs
        .chain(&problem.validators)
        .chain(problem.checking_programs());
    let programs = programs.filter_map(|program| match &program.source()?.origin {
        Origin::Path(path) => Some(path.as_path()),
        Origin::Command(_) => None,
    });
    let inputs = problem.tests.iter().filter_map(|test| match &test.input {
        Input::Stored(path) => path.parent(),
        _ => None,
    });
    let mut paths: Vec<PathBuf> = programs.chain(inputs).map(Path::to_owned).collect();
    paths.dedup();
    paths
}
