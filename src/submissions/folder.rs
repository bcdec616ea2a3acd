//! The folder or zip of submissions: what lies in it, and what may be read from it.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use super::error::SubmissionsError;
use super::notice::Notice;
use super::problem_names::ProblemNames;
use crate::archive::{self, OnBadEntry, Unpacked};
use crate::cache::Cache;
use crate::files::{self, AtPath, FileError};
use crate::names;

/// More than this in one contestant's folder is not looked at.
const MAX_OWN_ENTRIES: usize = 2000;
const MAX_TOP_ENTRIES: usize = 200_000;

/// Paths in it are relative.
pub(crate) struct Folder {
    /// With no link in the path.
    pub root: PathBuf,
    /// The judge's own files, should they lie among the submissions.
    ignored: Vec<PathBuf>,
    /// Entries of the zip that were not unpacked.
    pub lost: Vec<Notice>,
}

impl Folder {
    pub fn open(
        path: &Path,
        cache: &Cache,
        problems: &ProblemNames,
    ) -> Result<Self, SubmissionsError> {
        if archive::is_archive(path) {
            let zip = archive::unpack(path, cache, OnBadEntry::Skip)?;
            return Ok(Self::of_zip(zip, problems));
        }
        let root = path.canonicalize().at("read", path)?;
        if !root.is_dir() {
            let advice = "this is neither a folder nor a zip; unpack any other archive, and for one solution use `judge run`";
            return Err(SubmissionsError::in_file(path, advice));
        }
        Ok(Self::at(root))
    }

    fn at(root: PathBuf) -> Self {
        Self {
            root,
            ignored: Vec::new(),
            lost: Vec::new(),
        }
    }

    /// A zip's only top folder is a wrapper, unless it looks more like the only contestant.
    fn of_zip(zip: Unpacked, problems: &ProblemNames) -> Self {
        let [outer, inner] = [zip.folder.clone(), zip.inside_top_folder()].map(Self::at);
        let is_wrapped = inner.matches(problems) >= outer.matches(problems);
        let folder = if is_wrapped { inner } else { outer };
        let wrapper = folder.root.strip_prefix(&zip.folder).unwrap_or(&zip.folder);
        let lost = zip.skipped.into_iter().map(|entry| {
            let name = Path::new(&entry.name);
            Notice::new(name.strip_prefix(wrapper).unwrap_or(name), entry.reason)
        });
        Self {
            lost: lost.collect(),
            ..folder
        }
    }

    fn matches(&self, problems: &ProblemNames) -> usize {
        let entries = |folder: &Path| self.entries(folder).unwrap_or_default();
        let contestants = entries(Path::new("")).into_iter();
        contestants
            .filter(|contestant| self.is_folder(contestant))
            .flat_map(|contestant| entries(&contestant))
            .filter_map(|file| problems.of_file(&self.root.join(file)))
            .count()
    }

    pub fn ignore(&mut self, paths: impl IntoIterator<Item = PathBuf>) {
        let real = paths
            .into_iter()
            .filter_map(|path| path.canonicalize().ok());
        self.ignored.extend(real);
    }

    /// What lies directly in `folder`, sorted and without litter.
    pub fn entries(&self, folder: &Path) -> Result<Vec<PathBuf>, FileError> {
        let limit = match folder.as_os_str().is_empty() {
            true => MAX_TOP_ENTRIES,
            false => MAX_OWN_ENTRIES,
        };
        let path = self.root.join(folder);
        let list = || {
            let mut entries = Vec::new();
            for (count, entry) in fs::read_dir(&path)?.enumerate() {
                let entry = entry?;
                if count == limit {
                    let reason = format!("it has more than {limit} entries; remove some");
                    return Err(std::io::Error::other(reason));
                }
                if !files::is_ignored(&entry.file_name()) && !self.ignored.contains(&entry.path()) {
                    entries.push(folder.join(entry.file_name()));
                }
            }
            entries.sort();
            Ok(entries)
        };
        list().at("read", &path)
    }

    /// The first of `paths` that exists as it is spelt, or else in another spelling.
    pub fn first_of(&self, paths: &[PathBuf]) -> Option<PathBuf> {
        let exact = paths.iter().find(|path| self.has(path)).cloned();
        exact.or_else(|| paths.iter().find_map(|path| self.spelling_of(path)))
    }

    fn has(&self, path: &Path) -> bool {
        self.root.join(path).symlink_metadata().is_ok()
    }

    /// The path that exists, and that a Windows or macOS user would take `wanted` for.
    fn spelling_of(&self, wanted: &Path) -> Option<PathBuf> {
        let folded = |name: &OsStr| names::folded(&name.to_string_lossy());
        wanted.iter().try_fold(PathBuf::new(), |above, name| {
            let exact = above.join(name);
            if self.has(&exact) {
                return Some(exact);
            }
            let entries = self.entries(&above).ok()?.into_iter();
            let mut alike =
                entries.filter(|entry| entry.file_name().map(folded) == Some(folded(name)));
            alike.next().filter(|_| alike.next().is_none())
        })
    }

    /// A link to a folder is none.
    pub fn is_folder(&self, path: &Path) -> bool {
        fs::symlink_metadata(self.root.join(path)).is_ok_and(|entry| entry.is_dir())
    }

    /// Why `file` must not be read, if so. Links may not lead out of the top folder that they lie in.
    pub fn objection(&self, file: &Path) -> Option<String> {
        let home = self.root.join(file.iter().next()?);
        let reason = match self.root.join(file).canonicalize() {
            Ok(real) if !real.starts_with(home) => {
                "it is a link that leaves the contestant's folder; replace it with a copy"
            }
            Ok(real) if archive::is_archive(&real) => {
                "it is a zip; unpack it into a folder that is named after the problem"
            }
            Ok(real) if real.is_file() || real.is_dir() => return None,
            Ok(_) => "it is neither a file nor a folder; replace it",
            Err(error) if error.kind() == std::io::ErrorKind::PermissionDenied => return None,
            Err(_) => "it is a link to nothing; replace it with a copy",
        };
        Some(reason.to_owned())
    }

    /// `message` without this machine's path to the folder.
    pub fn relative(&self, message: impl ToString) -> String {
        let prefix = format!("{}/", self.root.display());
        message.to_string().replace(&prefix, "")
    }
}
