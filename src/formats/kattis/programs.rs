//! Finds a package's programs, and the rules for building them.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Package;
use super::validators::Named;
use crate::formats::folders::{entries, is_note};
use crate::problem::{BuildRules, ProblemError, Source};
use crate::units::ByteSize;
use crate::{files, text};

/// The format's language codes that `judge.toml` spells otherwise.
const LANGUAGES: [(&str, &str); 6] = [
    ("python3", "python"),
    ("python3numpy", "python"),
    ("bash", "shell"),
    ("cgmp", "c"),
    ("cppgmp", "cpp"),
    ("javaalgs4", "java"),
];

impl Package {
    /// Each validator or grader in `folder`.
    pub(super) fn programs(&self, folder: &str) -> Result<Vec<Named>, ProblemError> {
        let found = in_folder(&self.root, folder)?.into_iter();
        Ok(found
            .map(|(name, path)| (name, self.own_program(path)))
            .collect())
    }

    /// The one program that `folder` is. Some packages wrap it in a second folder.
    pub(super) fn whole_folder(&self, folder: &str) -> Result<Option<Named>, ProblemError> {
        let path = match &in_folder(&self.root, folder)?[..] {
            [] => return Ok(None),
            [(_, only)] if only.is_dir() => only.clone(),
            _ => self.root.join(folder),
        };
        Ok(Some((folder.to_owned(), self.own_program(path))))
    }

    fn own_program(&self, path: PathBuf) -> Source {
        Source::path(path).under(&Arc::new(BuildRules {
            scripts: true,
            ..self.common_rules()
        }))
    }

    pub(super) fn rules_for_solutions(&self) -> Result<Arc<BuildRules>, ProblemError> {
        let allowed = self.metadata.languages.iter().flat_map(|codes| &codes.0);
        let mut rules = BuildRules {
            languages: allowed
                .filter(|code| *code != "all")
                .map(|code| language(code))
                .collect(),
            max_size: self.limits.code.map(ByteSize::kib),
            ..self.common_rules()
        };
        for (code, path) in entries(&self.root, "include")?
            .into_iter()
            .filter(|(_, path)| path.is_dir())
        {
            if code == "default" {
                rules.included_otherwise = Some(path);
            } else {
                rules.included.entry(language(&code)).or_insert(path);
            }
        }
        Ok(Arc::new(rules))
    }

    fn common_rules(&self) -> BuildRules {
        BuildRules {
            root: self.root.clone(),
            constants: self.constants.clone(),
            compiler: self.limits.for_compilers(),
            ..BuildRules::default()
        }
    }
}

/// The files and folders in `folder` that can be programs.
pub(super) fn in_folder(root: &Path, folder: &str) -> Result<Vec<(String, PathBuf)>, ProblemError> {
    let mut found = entries(root, folder)?;
    found.retain(|(name, _)| !name.starts_with('-') && !is_note(name));
    Ok(found)
}

/// Our name for the language that the format calls `code`.
pub(super) fn language(code: &str) -> String {
    let renamed = LANGUAGES.iter().find(|(theirs, _)| *theirs == code);
    renamed.map_or(code, |(_, ours)| ours).to_owned()
}

/// The start of each of a program's files. Whatever cannot be read is reported when it is built.
pub(super) fn start_of_each_file(program: &Path, root: &Path) -> Vec<String> {
    const MAX_FILES: usize = 200;
    let paths = if program.is_dir() {
        let names = files::list_within(program, root, MAX_FILES).unwrap_or_default();
        names.into_iter().map(|name| program.join(name)).collect()
    } else {
        Vec::from_iter(program.is_file().then(|| program.to_owned()))
    };
    let opened = paths
        .iter()
        .filter_map(|path| File::open(path).and_then(text::plain_reader).ok());
    opened.map(text::start_of).collect()
}

/// Python 2 shares its extension with Python 3, and says so in its first line.
pub(super) fn old_python(program: &Path, code: &[String]) -> Option<String> {
    const OLD: &str = "python2";
    let says_so = |text: &String| {
        text.starts_with("#!") && text.lines().next().is_some_and(|line| line.contains(OLD))
    };
    let may_be_python = program.is_dir()
        || program
            .extension()
            .is_some_and(|extension| extension == "py");
    (may_be_python && code.iter().any(says_so)).then(|| OLD.to_owned())
}
