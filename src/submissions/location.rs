//! Gives a submission's files a path on this machine, copying them only where that is needed.

use std::path::{Path, PathBuf};

use super::attempt::{FileKind, StudentFile};
use super::findings::Unreadable;
use super::helpers::archive_of;
use super::staging::Staging;

/// The deepest directory that holds all of `files`, apart from those that lie in another archive.
pub(super) fn root_of(files: &[&StudentFile], origin: &Path) -> PathBuf {
    let is_own = |file: &&&StudentFile| {
        file.path.starts_with(origin) || archive_of(&file.path) == archive_of(origin)
    };
    let own: Vec<&Path> = files
        .iter()
        .filter(is_own)
        .map(|file| file.path.as_path())
        .collect();
    let holds_all = |folder: &&Path| own.iter().all(|path| path.starts_with(folder));
    // A Python package is imported by its directory's name.
    let is_package = |folder: &&Path| own.contains(&folder.join("__init__.py").as_path());
    let above = own
        .first()
        .into_iter()
        .flat_map(|first| first.ancestors().skip(1));
    above
        .filter(holds_all)
        .find(|folder| !is_package(folder))
        .unwrap_or(Path::new(""))
        .to_owned()
}

/// The file itself, or a copy if the site has renamed it.
pub(super) fn of_file(file: &StudentFile, staging: &Staging) -> Result<PathBuf, Unreadable> {
    let name = file.path.file_name().unwrap_or_default();
    match &file.kind {
        FileKind::Unusable(reason) => Err(Unreadable::content(reason)),
        _ if !file.is_readable() || file.location.ends_with(name) => Ok(file.location.clone()),
        _ => Ok(staging
            .gather(&[file], file.path.parent().unwrap_or(name.as_ref()))?
            .join(name)),
    }
}

/// The directory `root` itself if it holds exactly `files`, and else a copy of them. `all` are the attempt's.
pub(super) fn of_folder(
    files: &[&StudentFile],
    root: &Path,
    all: &[StudentFile],
    staging: &Staging,
) -> Result<PathBuf, Unreadable> {
    let location_of_root = |file: &&StudentFile| {
        let relative = file
            .path
            .strip_prefix(root)
            .ok()
            .filter(|relative| file.location.ends_with(relative))?;
        file.location
            .ancestors()
            .nth(relative.iter().count())
            .map(Path::to_owned)
    };
    let is_listed = |file: &&StudentFile| {
        file.path.starts_with(root) && file.kind != FileKind::Folder { is_empty: true }
    };
    let is_whole =
        all.iter().filter(is_listed).count() == files.iter().filter(|file| is_listed(file)).count();
    let location = files
        .first()
        .and_then(location_of_root)
        .filter(|_| is_whole);
    match location.filter(|location| {
        files
            .iter()
            .all(|file| location_of_root(file).as_ref() == Some(location))
    }) {
        Some(location) => Ok(location),
        None => {
            let readable: Vec<&StudentFile> = files
                .iter()
                .copied()
                .filter(|file| file.is_readable())
                .collect();
            staging.gather(&readable, root)
        }
    }
}
