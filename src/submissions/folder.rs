//! The directory of submissions: what lies in it, and what may be read from it.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use crate::files::{self, AtPath, FileError};
use crate::names;

const MAX_ENTRIES: usize = 200_000;

/// Paths in it are relative.
#[derive(Debug, Clone)]
pub(super) struct Folder {
    /// With no link in the path.
    pub root: PathBuf,
    /// The judge's own files, in case they lie among the submissions.
    excluded: Vec<PathBuf>,
}

/// What lies directly in a directory.
#[derive(Debug, Clone)]
pub(super) struct Child {
    pub path: PathBuf,
    /// The last part of the path, as text.
    pub name: String,
    /// A link to a directory is none.
    pub is_folder: bool,
}

impl Folder {
    pub fn new(root: PathBuf) -> Self {
        Self {
            root,
            excluded: Vec::new(),
        }
    }

    pub fn inside(&self, child: &Path) -> Self {
        Self {
            root: self.root.join(child),
            ..self.clone()
        }
    }

    pub fn exclude<'a>(&mut self, paths: impl IntoIterator<Item = &'a PathBuf>) {
        self.excluded.extend(
            paths
                .into_iter()
                .filter_map(|path| path.canonicalize().ok()),
        );
    }

    pub fn is_excluded(&self, location: &Path) -> bool {
        self.excluded
            .iter()
            .any(|excluded| excluded.as_os_str() == location.as_os_str())
    }

    /// What lies directly in `folder`, sorted and without hidden or temporary files.
    pub fn children(&self, folder: &Path) -> Result<Vec<Child>, FileError> {
        let path = self.root.join(folder);
        let list = || {
            let mut children = Vec::new();
            for (count, entry) in fs::read_dir(&path)?.enumerate() {
                let entry = entry?;
                if count == MAX_ENTRIES {
                    let reason = format!("it has more than {MAX_ENTRIES} entries; remove some");
                    return Err(std::io::Error::other(reason));
                }
                let name = entry.file_name();
                if !files::is_ignored(&name) && !self.is_excluded(&entry.path()) {
                    children.push(Child {
                        path: folder.join(&name),
                        name: super::notice::shown(name),
                        is_folder: entry.file_type()?.is_dir(),
                    });
                }
            }
            children.sort_by(|one, other| one.path.cmp(&other.path));
            Ok(children)
        };
        list().at("read", &path)
    }

    /// What lies directly in the root.
    pub fn top(&self) -> Result<Vec<Child>, FileError> {
        self.children(Path::new(""))
    }

    /// The first of `paths` that exists as it is spelt, or else in another spelling.
    pub fn first_of(&self, paths: &[PathBuf]) -> Option<PathBuf> {
        let exact = paths.iter().find(|path| self.has(path)).cloned();
        exact.or_else(|| paths.iter().find_map(|path| self.spelling_of(path)))
    }

    pub fn has(&self, path: &Path) -> bool {
        self.root.join(path).symlink_metadata().is_ok()
    }

    /// The existing path that Windows or macOS would take `wanted` for.
    fn spelling_of(&self, wanted: &Path) -> Option<PathBuf> {
        wanted
            .iter()
            .try_fold(PathBuf::new(), |above, name: &OsStr| {
                let exact = above.join(name);
                if self.has(&exact) {
                    return Some(exact);
                }
                let wanted = names::folded(&name.to_string_lossy());
                let children = self.children(&above).ok()?.into_iter();
                let mut alike = children.filter(|child| names::folded(&child.name) == wanted);
                alike
                    .next()
                    .filter(|_| alike.next().is_none())
                    .map(|child| child.path)
            })
    }

    /// Why `file` must not be read, if so. A link may not lead out of the top directory that it lies in.
    pub fn unsafe_to_read(&self, file: &Path) -> Option<String> {
        let home = self.root.join(file.iter().next()?);
        let reason = match self.root.join(file).canonicalize() {
            Ok(real) if !real.starts_with(home) => {
                "it is a link that leaves the contestant's directory; replace it with a copy"
            }
            Ok(real) if real.is_file() || real.is_dir() => return None,
            Ok(_) => "it is neither a file nor a directory; replace it",
            Err(error) if error.kind() == std::io::ErrorKind::PermissionDenied => return None,
            Err(_) => "it is a link to nothing; replace it with a copy",
        };
        Some(reason.to_owned())
    }

    /// Where `file` is, if it is a regular file that may be read.
    pub fn readable_file(&self, file: &Path) -> Option<PathBuf> {
        let location = self.root.join(file);
        (self.unsafe_to_read(file).is_none() && location.is_file()).then_some(location)
    }

    /// `message` without this machine's path to the directory.
    pub fn relative(&self, message: impl ToString) -> String {
        let prefix = format!("{}/", self.root.display());
        message.to_string().replace(&prefix, "")
    }
}
