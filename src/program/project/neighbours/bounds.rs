//! Which of the files around a program it may have: code in or below its own directory, and
//! nothing of the problem's.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::fs::File;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use crate::config::{Language, Modules};
use crate::{files, text};

/// Besides those of the language's own sources and headers.
const INCLUDED_EXTENSIONS: [&str; 8] = ["c", "hpp", "inc", "def", "inl", "tcc", "txx", "h++"];
/// A header with no extension, such as `atcoder/dsu`, has one of these.
const DIRECTIVES: [&str; 4] = ["#include", "#pragma", "#ifndef", "#define"];

/// A device and an inode, which no link disguises.
type Identity = (u64, u64);

pub(super) struct Bounds<'a> {
    /// The program's own directory.
    pub folder: &'a Path,
    language: &'a Language,
    /// The problem's tests and programs.
    closed: &'a [PathBuf],
    closed_identities: OnceCell<HashSet<Identity>>,
    hidden: &'a [PathBuf],
}

impl<'a> Bounds<'a> {
    pub fn new(
        program: &'a Path,
        language: &'a Language,
        closed: &'a [PathBuf],
        hidden: &'a [PathBuf],
    ) -> Self {
        let folder = program.parent().filter(|it| !it.as_os_str().is_empty());
        Self {
            folder: folder.unwrap_or(Path::new(".")),
            language,
            closed,
            closed_identities: OnceCell::new(),
            hidden,
        }
    }

    /// Why the program may not have the file `name`, which is relative to its directory.
    pub fn refusal(&self, name: &Path) -> Option<String> {
        let real = |path: &Path| path.canonicalize().ok();
        let inside = (real(self.folder).zip(real(&self.folder.join(name))))
            .filter(|(home, file)| file.starts_with(home) && files::normalised(name).is_some());
        let Some((home, file)) = inside else {
            return Some("it lies outside the program's directory".to_owned());
        };
        // The program may itself lie among the tests, or in the temporary directory.
        let mut hidden = self.hidden.iter().filter_map(|folder| real(folder));
        let is_hidden = hidden.any(|folder| file.starts_with(&folder) && !home.starts_with(folder));
        let closed = (self.closed_identities)
            .get_or_init(|| self.closed.iter().filter_map(|it| identity(it)).collect());
        let mut below_home = file.ancestors().take_while(|path| *path != home);
        if is_hidden || below_home.any(|it| identity(it).is_some_and(|it| closed.contains(&it))) {
            return Some("it belongs to a problem".to_owned());
        }
        (!self.is_code(&file)).then(|| format!("it is not {} code", self.language.name))
    }

    fn is_code(&self, file: &Path) -> bool {
        let language = self.language;
        let is_included = || match file.extension() {
            Some(own) => INCLUDED_EXTENSIONS.iter().any(|known| own == *known),
            None => File::open(file).map(text::start_of).is_ok_and(|start| {
                let is_directive = |line: &str| DIRECTIVES.iter().any(|it| line.starts_with(it));
                start.lines().any(is_directive)
            }),
        };
        language.is_source(file)
            || language.is_header(file)
            || language.syntax.modules == Some(Modules::C) && is_included()
    }
}

fn identity(path: &Path) -> Option<Identity> {
    path.metadata().ok().map(|file| (file.dev(), file.ino()))
}
