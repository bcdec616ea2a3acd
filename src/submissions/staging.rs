//! Temporary directories for what is unpacked, and for programs whose files had to be gathered or renamed.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use tempfile::TempDir;

use super::attempt::StudentFile;
use super::findings::Unreadable;
use crate::cache::Cache;
use crate::files::{self, AtPath, FileError};
use crate::parallel::lock;
use crate::units::ByteSize;

/// A submission may be no larger, so no more is worth copying.
const MAX_COPIED: ByteSize = ByteSize::mib(256);

/// One directory in the cache, which is made when it is first needed.
pub(super) struct Staging<'a> {
    cache: &'a Cache,
    /// With the number of directories in it.
    folder: Mutex<(Option<TempDir>, usize)>,
}

impl<'a> Staging<'a> {
    pub fn new(cache: &'a Cache) -> Self {
        Self {
            cache,
            folder: Mutex::default(),
        }
    }

    pub fn new_folder(&self) -> Result<PathBuf, FileError> {
        let (folder, count) = &mut *lock(&self.folder);
        let folder = match folder {
            Some(folder) => folder,
            None => folder.insert(self.cache.temporary_folder()?),
        };
        *count += 1;
        let path = folder.path().join(count.to_string());
        fs::create_dir(&path).at("write", &path)?;
        Ok(path)
    }

    /// Dropping the result removes all the directories.
    pub fn finish(self) -> Option<TempDir> {
        lock(&self.folder).0.take()
    }

    /// A new directory that holds `files`, each at its path below `root`.
    pub fn gather(&self, files: &[&StudentFile], root: &Path) -> Result<PathBuf, Unreadable> {
        let sizes = files
            .iter()
            .filter_map(|file| file.location.metadata().ok());
        if sizes.map(|file| file.len()).sum::<u64>() > MAX_COPIED.bytes() {
            return Err(Unreadable::content(format!(
                "it holds more than the limit of {MAX_COPIED}"
            )));
        }
        let folder = self.new_folder().map_err(|error| Unreadable {
            message: error.to_string(),
            is_about_content: false,
        })?;
        // The directories above stay in the path, which `[projects.start]` may name.
        let folder: PathBuf = folder.join(root).components().collect();
        for file in files {
            let target = folder.join(file.path.strip_prefix(root).unwrap_or(&file.path));
            self.place(&file.location, &target)
                .map_err(|error| Unreadable {
                    message: format!(
                        "cannot copy {}: {}",
                        file.shown.display(),
                        files::explain(&error)
                    ),
                    is_about_content: matches!(
                        error.kind(),
                        std::io::ErrorKind::AlreadyExists | std::io::ErrorKind::NotADirectory
                    ),
                })?;
        }
        Ok(folder)
    }

    /// What is in the cache already gets a hard link. The user's own files are copied.
    fn place(&self, source: &Path, target: &Path) -> std::io::Result<()> {
        fs::create_dir_all(target.parent().unwrap_or(target))?;
        let source = source.canonicalize()?;
        if source.starts_with(self.cache.root()) && fs::hard_link(&source, target).is_ok() {
            return Ok(());
        }
        std::io::copy(
            &mut fs::File::open(&source)?,
            &mut fs::File::create_new(target)?,
        )?;
        fs::set_permissions(target, source.metadata()?.permissions())
    }
}
