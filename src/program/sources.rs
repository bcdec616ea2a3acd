//! Reads a program's files, and works out its language and where it starts.

use std::collections::BTreeMap;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use super::BuildError;
use crate::cache::Key;
use crate::config::{Config, Language};
use crate::files::{self, AtPath, FileError};
use crate::problem::BuildRules;
use crate::units::ByteSize;
use crate::{names, text};

const MAX_FILES: usize = 2000;
const MAX_SIZE: ByteSize = ByteSize::mib(256);

/// File stems that name the start of a program, best first.
const MAIN_NAMES: &[&str] = &["__main__", "main", "solution", "sol", "index"];
/// How many of those do so even for a file that a package adds.
const DRIVER_NAMES: usize = 2;

/// A program's files as they were at one moment, by their path within it.
#[derive(Debug, Default)]
pub(super) struct Sources {
    pub files: BTreeMap<PathBuf, Vec<u8>>,
}

impl Sources {
    pub fn read(path: &Path) -> Result<Self, FileError> {
        Self::within(path, path, &|_, _| false)
    }

    /// A package's program is read whole. Of any other folder, what is ignored is left out.
    pub fn of_program(
        path: &Path,
        rules: Option<&BuildRules>,
        config: &Config,
    ) -> Result<Self, FileError> {
        if rules.is_some_and(|rules| rules.covers(path)) {
            return Self::under(path, rules);
        }
        let is_ignored = |path: &Path, is_folder| config.projects.is_ignored(path, is_folder);
        let sources = Self::within(path, path, &is_ignored)?;
        if !sources.files.is_empty() {
            return Ok(sources);
        }
        // A Linux executable may be called `sum.exe`.
        Self::within(path, path, &|path, is_folder| {
            is_folder && is_ignored(path, true)
        })
    }

    /// The same, with the constants filled in if the program is part of a package.
    pub fn under(path: &Path, rules: Option<&BuildRules>) -> Result<Self, FileError> {
        let Some(rules) = rules.filter(|rules| rules.covers(path)) else {
            return Self::read(path);
        };
        let mut sources = match rules.listed.get(path) {
            Some(names) => Self::of_files(path, names.clone())?,
            None => Self::within(path, &rules.root, &|_, _| false)?,
        };
        // A file with a NUL in it is not text.
        for file in sources.files.values_mut().filter(|file| !file.contains(&0)) {
            *file = rules
                .constants
                .fill(std::mem::take(file))
                .at("read", path)?;
        }
        Ok(sources)
    }

    fn within(
        path: &Path,
        bounds: &Path,
        skip: &dyn Fn(&Path, bool) -> bool,
    ) -> Result<Self, FileError> {
        let kind = path.metadata().at("read", path)?;
        if !kind.is_dir() {
            let name = PathBuf::from(path.file_name().unwrap_or_default());
            return Ok(Self {
                files: BTreeMap::from([(name, files::read_limited(path, MAX_SIZE)?)]),
            });
        }
        Self::of_files(path, files::list_except(path, bounds, MAX_FILES, skip)?)
    }

    /// The files called `names` in the folder at `path`.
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
            files::read_limited(&path.join(&name), MAX_SIZE).map(|bytes| (name, bytes))
        };
        Ok(Self {
            files: names.into_iter().map(read).collect::<Result<_, _>>()?,
        })
    }

    /// Adds the file at `path` under its own name, as plain text if it is text.
    pub fn add_if_absent(&mut self, path: &Path) -> Result<(), FileError> {
        for (name, bytes) in Self::read(path)?.files {
            let is_text = !bytes.contains(&0);
            self.files
                .entry(name)
                .or_insert_with(|| if is_text { text::plain(bytes) } else { bytes });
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
        self.files.iter().try_for_each(|(name, bytes)| {
            files::write_new(&folder.join(name), bytes.as_slice(), 0o755)
        })
    }

    /// The only file, if there is just one.
    pub fn single(&self) -> Option<(&Path, &[u8])> {
        self.files
            .iter()
            .next()
            .filter(|_| self.files.len() == 1)
            .map(|(name, bytes)| (name.as_path(), bytes.as_slice()))
    }

    pub fn is_script(&self) -> bool {
        self.single()
            .is_some_and(|(_, bytes)| bytes.starts_with(b"#!"))
    }

    /// The language that the extensions show. With several, the file called `main` decides.
    pub fn language<'c>(&self, config: &'c Config) -> Result<Option<&'c str>, BuildError> {
        let languages = |only_main: bool| {
            let names = self
                .files
                .keys()
                .filter(|name| !only_main || main_rank(name).is_some());
            names
                .filter_map(|name| config.language_of(name))
                .map(|(id, language)| (id, &language.name))
                .collect::<BTreeMap<_, _>>()
        };
        let all = languages(false);
        let mut chosen = if all.len() > 1 {
            languages(true)
        } else {
            all.clone()
        };
        if all.len() > 1 && chosen.len() != 1 {
            let names: Vec<&str> = all.values().map(|name| name.as_str()).collect();
            return Err(BuildError::Rejected(format!(
                "the folder mixes {}; keep one language, or call the file to start from `main`",
                names.join(" and ")
            )));
        }
        Ok(chosen.pop_first().map(|(id, _)| id))
    }

    /// The files to compile, made plain text: a script with CRLF would not run.
    pub fn take_code(&mut self, language: &Language) -> Vec<PathBuf> {
        self.take(language, self.files.len() == 1)
    }

    /// The same by extension alone, unless `any_name` will do.
    pub fn take(&mut self, language: &Language, any_name: bool) -> Vec<PathBuf> {
        let is_code = |name: &Path| {
            let extension = name.extension().unwrap_or_default().to_string_lossy();
            any_name
                || language
                    .extensions
                    .iter()
                    .any(|known| *known == extension || *known == extension.to_lowercase())
        };
        let code = self.files.iter_mut().filter(|(name, _)| is_code(name));
        code.map(|(name, bytes)| {
            *bytes = text::plain(std::mem::take(bytes));
            name.clone()
        })
        .collect()
    }

    /// The file to start from, among `code`.
    pub fn main<'a>(
        &self,
        code: &'a [PathBuf],
        language: &Language,
    ) -> Result<&'a Path, BuildError> {
        let named = code
            .iter()
            .filter_map(|name| Some(((name.components().count(), main_rank(name)?), name)))
            .min();
        let marker = language.main_marker.as_deref();
        let is_marked = |name: &&PathBuf| {
            marker.is_some_and(|marker| {
                memchr::memmem::find(&self.files[*name], marker.as_bytes()).is_some()
            })
        };
        let marked: Vec<&PathBuf> = code.iter().filter(is_marked).collect();
        match (code, named, marked.as_slice()) {
            ([only], ..) | (_, Some((_, only)), _) | (_, None, &[only]) => Ok(only),
            _ => Err(BuildError::Rejected(format!(
                "cannot tell which of {} to start from; call it `main`",
                names::counted(code.len(), &format!("{} file", language.name))
            ))),
        }
    }
}

/// Whether an included file is the one to start from.
pub(super) fn is_driver(name: &Path) -> bool {
    name.components().count() == 1 && main_rank(name).is_some_and(|rank| rank < DRIVER_NAMES)
}

fn main_rank(name: &Path) -> Option<usize> {
    MAIN_NAMES.iter().position(|main| {
        name.file_stem()
            .is_some_and(|stem| stem.eq_ignore_ascii_case(main))
    })
}
