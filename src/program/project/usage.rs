//! Which files of a directory use which, for telling apart several programs that share the directory.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::index::{CodeFile, FileSet, Index};
use crate::config::{Config, Modules};
use crate::program::sources::Sources;

pub(crate) struct Usage<'c> {
    /// One for each language. A header may be in several.
    indexes: Vec<Index<'c>>,
}

impl<'c> Usage<'c> {
    /// From the text of each source and header.
    pub fn new(files: BTreeMap<PathBuf, Vec<u8>>, config: &'c Config) -> Self {
        let mut sources = Sources::default();
        for (path, code) in files {
            sources.set(path, code);
        }
        let mut indexes = Vec::new();
        for (id, language) in &config.languages {
            let is_source =
                |path: &PathBuf| config.language_of(path).is_some_and(|(own, _)| own == id);
            if sources.files.keys().any(is_source) {
                let paths = sources
                    .files
                    .keys()
                    .filter(|path| is_source(path) || language.is_header(path));
                indexes.push(Index::new(
                    language,
                    &sources,
                    &paths.cloned().collect(),
                    None,
                    &config.projects,
                ));
            }
        }
        Self { indexes }
    }

    /// The text of a source or header, without its comments.
    pub fn code(&self, path: &Path) -> Option<&[u8]> {
        self.entries(path)
            .next()
            .map(|(_, file)| file.code.as_slice())
    }

    pub fn can_start(&self, path: &Path) -> bool {
        self.entries(path).any(|(_, file)| file.can_start)
    }

    /// `start` and all that it uses, directly or not.
    pub fn program_of(&self, start: &Path) -> BTreeSet<PathBuf> {
        self.entries(start)
            .flat_map(|(index, _)| index.program_of(start))
            .collect::<FileSet>()
    }

    /// Whether `user` imports `used`, or has a name that `used` defines.
    pub fn uses(&self, user: &Path, used: &Path) -> bool {
        self.entries(user).any(|(index, file)| {
            let syntax = &index.language.syntax;
            let is_second_main = syntax.modules == Some(Modules::C) && self.can_start(used);
            // A Cargo package's library goes by the package's name, which only its manifest has.
            let is_library = syntax.modules == Some(Modules::Cargo) && used.ends_with("src/lib.rs");
            file.uses.contains(used) && !is_second_main || is_library
        })
    }

    /// Like `uses`, but sharing a name with another whole program is not enough.
    pub fn surely_uses(&self, user: &Path, used: &Path) -> bool {
        let stem = used.file_stem().unwrap_or_default().to_string_lossy();
        let is_sure = |(index, file): (&Index, &CodeFile)| {
            index.language.syntax.definition.is_none()
                || !self.can_start(used)
                || stem.len() > 1 && file.words.contains(&*stem)
        };
        self.uses(user, used) && self.entries(user).any(is_sure)
    }

    fn entries(&self, path: &Path) -> impl Iterator<Item = (&Index<'c>, &CodeFile)> {
        self.indexes
            .iter()
            .filter_map(move |index| Some((index, index.files.get(path)?)))
    }
}
