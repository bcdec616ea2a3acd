//! Lists the files of a contestant's attempts, without entering build output or environments.

use std::fs;
use std::path::Path;

use super::attempt::{Attempt, FileKind, StudentFile};
use super::folder::Folder;
use super::notice::Notice;
use super::search::{Search, file_name};
use crate::files;

/// Of one attempt, not counting what is ignored.
const MAX_FILES: usize = 20_000;
const MAX_DEPTH: usize = 32;
/// Reports and executables that are listed where nothing else was handed in.
const KEPT_IGNORED: usize = 8;

/// The attempts, with their files.
pub(super) fn list(attempts: &[Attempt], folder: &Folder, search: &Search) -> Vec<Attempt> {
    let mut listed = Vec::new();
    for attempt in attempts {
        let mut walk = Walk {
            folder,
            search,
            files: Vec::new(),
            ignored: Vec::new(),
        };
        let mut notices = Vec::new();
        let mut uploads = attempt.uploads.iter();
        if !uploads.all(|upload| walk.visit(&upload.stored, &upload.name, None)) {
            let message = format!(
                "it has more than {MAX_FILES} files or {MAX_DEPTH} levels, and the rest were not looked at; remove some"
            );
            notices.push(Notice::new(&attempt.label, message));
        }
        let has_code = walk
            .files
            .iter()
            .any(|file| search.may_hold_source(&file.path));
        if !has_code {
            walk.files.append(&mut walk.ignored);
        }
        listed.push(Attempt {
            files: walk.files,
            notices,
            ..attempt.clone()
        });
    }
    listed
}

struct Walk<'a> {
    folder: &'a Folder,
    search: &'a Search<'a>,
    files: Vec<StudentFile>,
    ignored: Vec<StudentFile>,
}

impl Walk<'_> {
    /// Says whether everything was within the limits.
    fn visit(&mut self, stored: &Path, path: &Path, known_type: Option<fs::FileType>) -> bool {
        let location = self.folder.root.join(stored);
        let file_type = known_type.or_else(|| Some(location.symlink_metadata().ok()?.file_type()));
        let is_folder = file_type.is_some_and(|file_type| file_type.is_dir());
        let is_home = path.as_os_str().is_empty();
        if !is_home
            && (files::is_ignored(path.file_name().unwrap_or_default())
                || self.folder.is_excluded(&location))
        {
            return true;
        }
        let projects = &self.search.config.projects;
        // The site may have stored a file under another name than the student's.
        let as_named = location.with_file_name(path.file_name().unwrap_or_default());
        let is_ignored = !is_home
            && projects.is_ignored(if is_folder { &location } else { &as_named }, is_folder);
        let is_named = || {
            self.search
                .problems
                .of_entry(&file_name(path), is_folder)
                .is_some()
        };
        let is_ignored = is_ignored && !(path.iter().count() == 1 && is_named())
            || projects.has_generated_text(&location);
        if is_ignored && (is_folder || self.ignored.len() == KEPT_IGNORED) {
            return true;
        } else if self.files.len() >= MAX_FILES || path.iter().count() > MAX_DEPTH {
            return false;
        }
        let kind = match file_type {
            _ if is_folder => match self.enter(stored, path) {
                Ok(within_limits) => return within_limits,
                Err(kind) => kind,
            },
            Some(file_type) if file_type.is_file() => self.kind_of_file(path),
            _ => match self.folder.unsafe_to_read(stored) {
                Some(reason) => FileKind::Unusable(reason),
                None if location.is_dir() => FileKind::Folder { is_empty: false },
                None => self.kind_of_file(path),
            },
        };
        let list = if is_ignored {
            &mut self.ignored
        } else {
            &mut self.files
        };
        list.push(StudentFile {
            path: path.to_owned(),
            shown: stored.to_owned(),
            location,
            kind,
        });
        true
    }

    /// Visits what is in a directory. The error is how to list the directory itself instead.
    fn enter(&mut self, stored: &Path, path: &Path) -> Result<bool, FileKind> {
        let is_home = path.as_os_str().is_empty();
        let entries =
            fs::read_dir(self.folder.root.join(stored)).map_err(|error| match is_home {
                true => {
                    FileKind::Unusable(format!("it cannot be read: {}", files::explain(&error)))
                }
                false => FileKind::Folder { is_empty: false },
            })?;
        let mut entries: Vec<_> = entries
            .flatten()
            .map(|entry| (entry.file_name(), entry.file_type().ok()))
            .collect();
        entries.sort_by(|one, other| one.0.cmp(&other.0));
        let before = self.files.len();
        let mut within_limits = true;
        for (name, file_type) in entries {
            within_limits &= self.visit(&stored.join(&name), &path.join(&name), file_type);
        }
        match within_limits && self.files.len() == before && path.iter().count() == 1 {
            true => Err(FileKind::Folder { is_empty: true }),
            false => Ok(within_limits),
        }
    }

    fn kind_of_file(&self, path: &Path) -> FileKind {
        match self.search.is_source(path) {
            true => FileKind::Source,
            false => FileKind::Other,
        }
    }
}
