//! Finds a package's programs, and the rules for building them.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::file_names::{self, NAME_RULE, is_legal, is_program};
use super::package::Package;
use crate::formats::folders::entries;
use crate::formats::headers::headers_of;
use crate::problem::{BuildRules, ProblemError, Source};
use crate::root::Root;
use crate::units::ByteSize;
use crate::{files, text};

/// A program and the name of its file or directory.
pub(super) type NamedProgram = (String, Source);

impl Package {
    /// Each validator or grader in `folder`.
    pub(super) fn programs(&self, folder: &str) -> Result<Vec<NamedProgram>, ProblemError> {
        let found = self.program_paths(folder)?;
        // DOMjudge takes the directory itself for the program, so its scripts may lie right here.
        let is_script = |(name, path): &(String, PathBuf)| {
            ["build", "run"].contains(&name.as_str()) && path.is_file()
        };
        if found.iter().any(is_script) {
            return Ok(Vec::from_iter(self.whole_folder(folder)?));
        }
        // To judge without a validator would be worse than to overlook its name.
        let has_legal = found.iter().any(|(name, _)| is_legal(name));
        let mut programs = Vec::new();
        for (name, path) in found {
            if is_legal(&name) || (!has_legal && !name.starts_with('-')) {
                if !is_legal(&name) {
                    let reason = "used, although the format does not allow this name; rename it";
                    self.warnings.add(format!("{folder}/{name}"), reason);
                }
                programs.push((name, self.own_program(path)));
            } else {
                self.warnings.add(format!("{folder}/{name}"), NAME_RULE);
            }
        }
        Ok(programs)
    }

    /// The one program that `folder` is. Some packages wrap it in a second directory.
    pub(super) fn whole_folder(&self, folder: &str) -> Result<Option<NamedProgram>, ProblemError> {
        let mut found = self.program_paths(folder)?;
        if found.iter().any(|(name, _)| is_legal(name)) {
            found.retain(|(name, _)| is_legal(name));
        }
        let path = match &found[..] {
            [] => return Ok(None),
            [(_, only)] if only.is_dir() => only.clone(),
            _ => self.root.join(folder),
        };
        Ok(Some((folder.to_owned(), self.own_program(path))))
    }

    /// The files and directories in `folder` that are programs, whether their names are legal or not.
    pub(super) fn program_paths(
        &self,
        folder: &str,
    ) -> Result<Vec<(String, PathBuf)>, ProblemError> {
        let all = entries(&self.root, folder)?;
        let programs = all
            .iter()
            .filter(|(name, path)| is_program(name, path, &all));
        Ok(programs.cloned().collect())
    }

    pub(super) fn own_program(&self, path: PathBuf) -> Source {
        let rules = BuildRules {
            scripts: true,
            beside: headers_of(&path, Some(&self.root)),
            listed: self.files_of([&path], false),
            ..self.common_rules()
        };
        Source::path(path).under(&Arc::new(rules))
    }

    /// The rules for every solution, among them the package's own `submissions`.
    pub(super) fn rules_for_solutions<'a>(
        &self,
        submissions: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Result<Arc<BuildRules>, ProblemError> {
        let allowed = self.metadata.languages.iter().flat_map(|codes| &codes.0);
        let mut rules = BuildRules {
            languages: allowed.filter(|code| *code != "all").cloned().collect(),
            // Juries set their time limits with PyPy.
            preferred_type: Some("pypy3"),
            max_size: self.limits.code.map(ByteSize::kib),
            listed: self.files_of(submissions, false),
            ..self.common_rules()
        };
        for (code, path) in entries(&self.root, "include")?
            .into_iter()
            .filter(|(_, path)| path.is_dir())
        {
            rules.listed.extend(self.files_of([&path], true));
            if code == "default" {
                rules.included_otherwise = Some(path);
            } else {
                rules.included.insert(code, path);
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

    /// The files to use of each of the `paths` that is a directory.
    fn files_of<'a>(
        &self,
        paths: impl IntoIterator<Item = &'a PathBuf>,
        keep_backups: bool,
    ) -> BTreeMap<PathBuf, Vec<PathBuf>> {
        let select = |folder: &PathBuf| {
            let selection = file_names::select(folder, &self.root, keep_backups)?;
            for name in selection.illegal {
                self.warn(&folder.join(name), NAME_RULE);
            }
            Some((folder.clone(), selection.used))
        };
        let folders = paths.into_iter().filter(|path| path.is_dir());
        folders.filter_map(select).collect()
    }
}

/// The start of each of a program's files. Whatever cannot be read is reported when it is built.
pub(super) fn start_of_each_file(program: &Path, root: &Root) -> Vec<String> {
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
