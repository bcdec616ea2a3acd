//! Finds a problem by its path, name or letter.

use std::fs;
use std::path::{Path, PathBuf};

use include_dir::Dir;

use super::{kattis, native, shipped};
use crate::archive::{self, OnBadEntry};
use crate::cache::Cache;
use crate::config::{SettingsFile, Workspace};
use crate::files::{self, AtPath, FileError};
use crate::names;
use crate::problem::{Problem, ProblemError};

/// The workspace's problems and the shipped ones.
pub(crate) struct Catalog<'a> {
    workspace: &'a Workspace,
    cache: &'a Cache,
}

/// A problem's name, and the problem or why it does not load.
pub(crate) type Loaded = (String, Result<Problem, ProblemError>);

/// A problem that has not been loaded.
struct Entry {
    name: String,
    place: Place,
}

enum Place {
    Folder(PathBuf),
    Archive(PathBuf),
    Shipped(&'static Dir<'static>),
}

impl<'a> Catalog<'a> {
    pub fn new(workspace: &'a Workspace, cache: &'a Cache) -> Self {
        Self { workspace, cache }
    }

    /// A path, else a name or letter in the workspace, else a shipped problem.
    pub fn find(&self, wanted: &Path) -> Result<Problem, ProblemError> {
        if wanted.is_dir() {
            return self.folder_or_namesake(wanted);
        }
        if archive::is_archive(wanted) {
            return self.load(&Entry::archive(wanted));
        }
        if wanted.is_file()
            && super::SETTINGS_FILES
                .iter()
                .any(|name| wanted.ends_with(name))
        {
            return super::load(&Path::new(".").join(wanted).with_file_name(""));
        }
        self.named(wanted)
    }

    /// People keep their solution to `journey` in a folder of that name, which is then no problem.
    fn folder_or_namesake(&self, folder: &Path) -> Result<Problem, ProblemError> {
        let problem = super::load(folder)?;
        if !problem.tests.is_empty() || super::has_settings(folder) {
            return Ok(problem);
        }
        let sets = self.sets()?;
        let mut entries = sets.iter().flatten();
        let namesake = entries.find(|entry| folder.as_os_str() == entry.name.as_str());
        namesake.map_or(Ok(problem), |entry| self.load(entry))
    }

    /// A name or letter in the workspace, else a shipped problem.
    pub fn named(&self, wanted: &Path) -> Result<Problem, ProblemError> {
        let name = wanted.to_string_lossy();
        let sets = self.sets()?;
        for set in &sets {
            if let Some(entry) = pick(set, &name, |entry| self.letter(entry))? {
                return self.load(entry);
            }
        }
        let known = sets.iter().flatten().map(|entry| entry.name.as_str());
        let advice = if name.contains('/') {
            "there is no such folder or zip; check the path"
        } else {
            "give a problem's folder or zip, or a name or letter from `judge list`"
        };
        let hint = if wanted.is_file() {
            self.advice_on_file(wanted).to_owned()
        } else {
            names::guess_or(&name, known, advice.to_owned())
        };
        Err(ProblemError::Unknown {
            name: name.into_owned(),
            hint,
        })
    }

    fn advice_on_file(&self, file: &Path) -> &'static str {
        const PACKED: [&str; 8] = ["tar", "gz", "tgz", "bz2", "xz", "zst", "7z", "rar"];
        let extension = file.extension().unwrap_or_default();
        if PACKED
            .iter()
            .any(|kind| extension.eq_ignore_ascii_case(kind))
        {
            "of all archives only a zip can be read, so unpack it and give the folder"
        } else if self.workspace.config.language_of(file).is_some() {
            "that is a program. The problem comes first, as in `judge run journey solution.cpp`"
        } else {
            "that is a file. The problem comes first, and is a name or the folder that holds the tests"
        }
    }

    /// The problem set, if all of it loads.
    pub fn problem_set(&self) -> Result<Vec<Problem>, ProblemError> {
        let each = self.each_problem()?.into_iter();
        each.map(|(_, problem)| problem).collect()
    }

    /// The problem set, by letter and then by name: the workspace's, else the shipped one.
    pub fn each_problem(&self) -> Result<Vec<Loaded>, ProblemError> {
        let entries = self.own()?.unwrap_or_else(shipped_entries);
        let load = |entry: &Entry| (entry.name.clone(), self.load(entry));
        let mut problems: Vec<Loaded> = entries.iter().map(load).collect();
        problems.sort_by_key(|(_, problem)| {
            let letter = problem.as_ref().ok().and_then(|one| one.letter.as_ref());
            let place = letter.map(|letter| (letter.len(), letter.to_uppercase()));
            (place.is_none(), place)
        });
        Ok(problems)
    }

    /// The workspace's `problems/` folder, if it has one.
    pub fn folder(&self) -> Option<PathBuf> {
        Some(self.workspace.root.as_ref()?.join("problems")).filter(|folder| folder.is_dir())
    }

    /// The workspace's problems, and then the shipped ones.
    fn sets(&self) -> Result<[Vec<Entry>; 2], ProblemError> {
        Ok([self.own()?.unwrap_or_default(), shipped_entries()])
    }

    fn own(&self) -> Result<Option<Vec<Entry>>, ProblemError> {
        let Some(folder) = self.folder() else {
            return Ok(None);
        };
        let mut entries = Vec::new();
        for entry in fs::read_dir(&folder).at("read", &folder)? {
            let entry = entry.at("read", &folder)?;
            if files::is_ignored(&entry.file_name()) {
                continue;
            }
            if archive::is_archive(&entry.path()) {
                // A zip that has been unpacked beside itself is the same problem.
                if !entry.path().with_extension("").is_dir() {
                    entries.push(Entry::archive(&entry.path()));
                }
            } else if entry.path().is_dir() {
                entries.push(Entry {
                    name: entry.file_name().to_string_lossy().into_owned(),
                    place: Place::Folder(entry.path()),
                });
            }
        }
        entries.sort_by(|one, other| names::natural_order(&one.name, &other.name));
        Ok(Some(entries))
    }

    fn load(&self, entry: &Entry) -> Result<Problem, ProblemError> {
        let folder = self.folder_of(entry)?;
        let archive = match &entry.place {
            Place::Archive(zip) => Some(zip.canonicalize().at("read", zip)?),
            _ => None,
        };
        let problem =
            super::load(&folder).map_err(|error| error.within(archive.as_deref(), &folder))?;
        Ok(Problem {
            name: entry.name.clone(),
            shipped: matches!(entry.place, Place::Shipped(_)),
            archive,
            ..problem
        })
    }

    fn folder_of(&self, entry: &Entry) -> Result<PathBuf, FileError> {
        match &entry.place {
            Place::Folder(folder) => Ok(folder.clone()),
            Place::Archive(zip) => {
                Ok(archive::unpack(zip, self.cache, OnBadEntry::Stop)?.inside_top_folder())
            }
            Place::Shipped(folder) => shipped::unpack(folder, self.cache),
        }
    }

    /// Reads no more of a problem than its letter takes.
    fn letter(&self, entry: &Entry) -> Result<Option<String>, ProblemError> {
        let file = if let Place::Shipped(folder) = &entry.place {
            SettingsFile::built_in(
                native::FILE_NAME,
                shipped::settings(folder).unwrap_or_default(),
            )
        } else {
            let folder = self.folder_of(entry)?;
            let settings = folder.join(native::FILE_NAME);
            if !settings.is_file() {
                return kattis::letter(&folder.canonicalize().at("read", &folder)?);
            }
            SettingsFile::read(&settings)?
        };
        Ok(file.parse::<native::Settings>()?.letter)
    }
}

impl Entry {
    fn archive(zip: &Path) -> Self {
        Self {
            name: zip
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned(),
            place: Place::Archive(zip.to_owned()),
        }
    }
}

fn shipped_entries() -> Vec<Entry> {
    shipped::all()
        .map(|folder| Entry {
            name: folder.path().to_string_lossy().into_owned(),
            place: Place::Shipped(folder),
        })
        .collect()
}

fn pick<'e>(
    entries: &'e [Entry],
    wanted: &str,
    letter_of: impl Fn(&Entry) -> Result<Option<String>, ProblemError>,
) -> Result<Option<&'e Entry>, ProblemError> {
    const LONGEST_LETTER: usize = 3;
    let exact = entries.iter().find(|entry| entry.name == wanted);
    let named = exact.or_else(|| {
        entries
            .iter()
            .find(|entry| entry.name.eq_ignore_ascii_case(wanted))
    });
    if named.is_some() || wanted.len() > LONGEST_LETTER {
        return Ok(named);
    }
    let mut lettered = Vec::new();
    for entry in entries {
        if letter_of(entry)?.is_some_and(|letter| letter.eq_ignore_ascii_case(wanted)) {
            lettered.push(entry);
        }
    }
    if let [one, other, ..] = lettered[..] {
        let hint = format!(
            "both {:?} and {:?} have that letter, so use a name",
            one.name, other.name
        );
        return Err(ProblemError::Unknown {
            name: wanted.to_owned(),
            hint,
        });
    }
    Ok(lettered.pop())
}
