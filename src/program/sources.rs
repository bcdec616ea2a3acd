//! Reads a program's files.

use std::collections::BTreeMap;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::cache::Key;
use crate::config::Config;
use crate::files::{self, AtPath, FileError};
use crate::problem::BuildRules;
use crate::root::Root;
use crate::text;
use crate::units::ByteSize;

const MAX_FILES: usize = 2000;
const MAX_SIZE: ByteSize = ByteSize::mib(256);

/// A program's files as they were at one moment, by their path within it.
#[derive(Debug, Clone, Default)]
pub(super) struct Sources {
    pub files: BTreeMap<PathBuf, Rc<[u8]>>,
}

impl Sources {
    pub fn read(path: &Path) -> Result<Self, FileError> {
        Self::within(path, None, &|_, _| false)
    }

    /// A package's program is read whole. Of any other directory, what is ignored is left out.
    pub fn of_program(
        path: &Path,
        rules: Option<&BuildRules>,
        config: &Config,
    ) -> Result<Self, FileError> {
        if rules.is_some_and(|rules| rules.covers(path)) {
            return Self::under(path, rules);
        }
        let is_ignored = |path: &Path, is_folder| config.projects.is_ignored(path, is_folder);
        let sources = Self::within(path, None, &is_ignored)?;
        if !sources.files.is_empty() {
            return Ok(sources);
        }
        // A Linux executable may be called `sum.exe`.
        Self::within(path, None, &|path, is_folder| {
            is_folder && is_ignored(path, true)
        })
    }

    /// The sources at `path`, with the constants filled in if the program is part of a package.
    pub fn under(path: &Path, rules: Option<&BuildRules>) -> Result<Self, FileError> {
        let Some(rules) = rules.filter(|rules| rules.covers(path)) else {
            return Self::read(path);
        };
        let mut sources = match rules.listed.get(path) {
            Some(names) => Self::of_files(path, names.clone())?,
            None if rules.gathered.first().is_some_and(|first| first == path) => {
                let mut sources = Self::default();
                for file in &rules.gathered {
                    sources.files.append(&mut Self::read(file)?.files);
                }
                sources
            }
            None => Self::within(path, Some(&rules.root), &|_, _| false)?,
        };
        if let Some(folder) = &rules.additions.folder {
            let files = sources.files.into_iter();
            sources.files = files.map(|(name, it)| (folder.join(name), it)).collect();
        }
        // A file with a NUL in it is not text.
        for file in sources.files.values_mut().filter(|file| !file.contains(&0)) {
            *file = rules.constants.fill(file.to_vec()).at("read", path)?.into();
        }
        Ok(sources)
    }

    /// Without `bounds`, no link may leave `path`.
    fn within(
        path: &Path,
        bounds: Option<&Root>,
        skip: &dyn Fn(&Path, bool) -> bool,
    ) -> Result<Self, FileError> {
        let kind = path.metadata().at("read", path)?;
        if !kind.is_dir() {
            let name = PathBuf::from(path.file_name().unwrap_or_default());
            return Ok(Self {
                files: BTreeMap::from([(name, files::read_limited(path, MAX_SIZE)?.into())]),
            });
        }
        let bounds = bounds.map_or_else(|| files::alone(path), |root| Ok(root.clone()))?;
        Self::of_files(path, files::list_except(path, &bounds, MAX_FILES, skip)?)
    }

    /// The files called `names` in the directory at `path`.
    fn of_files(path: &Path, names: Vec<PathBuf>) -> Result<Self, FileError> {
        let size: u64 = names
            .iter()
            .filter_map(|name| path.join(name).metadata().ok())
            .map(|file| file.len())
            .sum();
        if size > MAX_SIZE.bytes() {
            return Err(std::io::Error::other(format!(
                "it holds more than the limit of {MAX_SIZE}"
            )))
            .at("read", path);
        }
        let read = |name: PathBuf| {
            files::read_limited(&path.join(&name), MAX_SIZE).map(|bytes| (name, bytes.into()))
        };
        Ok(Self {
            files: names.into_iter().map(read).collect::<Result<_, _>>()?,
        })
    }

    /// Adds the file at `path` under its own name, as plain text if it is text.
    pub fn add_if_absent(&mut self, path: &Path) -> Result<(), FileError> {
        for (name, bytes) in Self::read(path)?.files {
            let is_text = !bytes.contains(&0);
            self.files.entry(name).or_insert_with(|| {
                if is_text {
                    text::plain(bytes.to_vec()).into()
                } else {
                    bytes
                }
            });
        }
        Ok(())
    }

    pub fn key(&self) -> Key {
        self.files
            .iter()
            .fold(Key::default(), |key, (name, bytes)| {
                key.with(name.as_os_str().as_bytes()).with(bytes)
            })
    }

    /// Writes every file as executable, since a build cannot change modes.
    pub fn write_to(&self, folder: &Path) -> Result<(), FileError> {
        self.files
            .iter()
            .try_for_each(|(name, bytes)| files::write_new(&folder.join(name), &**bytes, 0o755))
    }

    /// The only file, if there is just one.
    pub fn single(&self) -> Option<(&Path, &[u8])> {
        self.files
            .iter()
            .next()
            .filter(|_| self.files.len() == 1)
            .map(|(name, bytes)| (name.as_path(), &**bytes))
    }

    /// Converts the files that `is_text` picks to UTF-8 with LF: a script with CRLF would not run.
    pub fn convert_text(&mut self, is_text: impl Fn(&Path) -> bool) {
        for (_, bytes) in self.files.iter_mut().filter(|(name, _)| is_text(name)) {
            *bytes = text::plain(bytes.to_vec()).into();
        }
    }

    /// Adds a file, or replaces it.
    pub fn set(&mut self, name: impl Into<PathBuf>, content: impl Into<Vec<u8>>) {
        self.files.insert(name.into(), content.into().into());
    }

    /// Whether a file can be added as `name`: no file or directory is in its way.
    pub fn has_room_for(&self, name: &Path) -> bool {
        let next = self.files.range(name.to_owned()..).next();
        !next.is_some_and(|(other, _)| other.starts_with(name))
            && !name.ancestors().any(|above| self.files.contains_key(above))
    }
}

pub(super) fn is_executable(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x7fELF")
}
