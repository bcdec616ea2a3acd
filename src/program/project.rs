//! A program's files, and the part that each plays.

use std::path::{Path, PathBuf};

use super::sources::{Sources, is_driver};
use super::{BuildError, jvm};
use crate::config::Language;
use crate::problem::Source;

pub(super) struct Project<'a> {
    pub language: &'a Language,
    pub sources: Sources,
    pub code: Vec<PathBuf>,
    pub main: Option<PathBuf>,
    /// The file or JVM class to start from, where it is not to be guessed.
    pub entry: Option<&'a str>,
    /// Its files are to be found in its working folder too.
    pub has_companions: bool,
}

impl<'a> Project<'a> {
    /// The `included` files replace any of the program's own that have the same name.
    pub fn new(
        source: &'a Source,
        language: &'a Language,
        mut sources: Sources,
        mut included: Sources,
    ) -> Result<Self, BuildError> {
        if uses(language, "{class}") {
            jvm::name_files_after_classes(&mut sources);
        }
        let own = sources.take_code(language);
        if own.is_empty() {
            return Err(BuildError::Rejected(format!(
                "the folder holds no {} file",
                language.name
            )));
        }
        let added = included.take(language, false);
        let mut code = [&own[..], &added].concat();
        code.sort();
        code.dedup();
        let entry = source.entry.as_deref();
        let main = match (entry, added.iter().find(|name| is_driver(name))) {
            _ if !uses(language, "{main}") => None,
            (Some(entry), _) => Some(named(entry, &code, language)?),
            (None, Some(driver)) => Some(driver.clone()),
            (None, None)
                if source
                    .preferred_start
                    .iter()
                    .any(|start| own.contains(start)) =>
            {
                source.preferred_start.clone()
            }
            (None, None) => Some(sources.main(&own, language)?.to_owned()),
        };
        sources.files.append(&mut included.files);
        for path in source.rules.iter().flat_map(|rules| &rules.beside) {
            sources.add_if_absent(path)?;
        }
        Ok(Self {
            language,
            has_companions: source.rules.is_some() && sources.files.len() > 1,
            sources,
            code,
            main,
            entry,
        })
    }
}

fn named(entry: &str, code: &[PathBuf], language: &Language) -> Result<PathBuf, BuildError> {
    let found = code.iter().find(|name| *name == Path::new(entry));
    let missing = || {
        BuildError::Rejected(format!(
            "the entry point {entry:?} is not among its {} files",
            language.name
        ))
    };
    found.cloned().ok_or_else(missing)
}

pub(super) fn uses(language: &Language, placeholder: &str) -> bool {
    language
        .build
        .iter()
        .chain(&language.run)
        .any(|word| word.contains(placeholder))
}
