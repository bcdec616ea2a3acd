//! Builds a program as its package lays down: with included files, or by its own scripts.

use std::fs;
use std::path::{Path, PathBuf};

use super::command::is_executable;
use super::sources::Sources;
use super::toolchain::Installed;
use super::{BuildError, Builder, Program};
use crate::config::Language;
use crate::files::{AtPath, FileError};
use crate::problem::BuildRules;
use crate::text;
use crate::units::ByteSize;

const BUILD: &str = "build";
const RUN: &str = "run";

impl Builder<'_> {
    /// Refuses a program that the package's rules do not allow.
    pub(super) fn admit(
        &self,
        rules: &BuildRules,
        sources: &Sources,
        language: Option<&Language>,
    ) -> Result<(), BuildError> {
        let size = ByteSize::new(sources.files.values().map(|file| file.len() as u64).sum());
        if let Some(limit) = rules.max_size.filter(|&limit| size > limit) {
            return Err(BuildError::Rejected(format!(
                "the program is {size} long, and this problem's limit is {limit}"
            )));
        }
        if !rules.languages.is_empty() && !rules.languages.iter().any(|id| self.names(id, language))
        {
            let allowed = rules.languages.join(", ");
            return Err(BuildError::Rejected(format!(
                "this problem takes source in these languages only: {allowed}"
            )));
        }
        Ok(())
    }

    /// The files that the package lays over a program in `language`.
    pub(super) fn included(
        &self,
        rules: &BuildRules,
        language: &Language,
    ) -> Result<Sources, FileError> {
        let own = rules
            .included
            .iter()
            .find(|(id, _)| self.names(id, Some(language)));
        match own
            .map(|(_, folder)| folder)
            .or(rules.included_otherwise.as_ref())
        {
            Some(folder) => Sources::under(folder, Some(rules)),
            None => Ok(Sources::default()),
        }
    }

    fn names(&self, id: &str, language: Option<&Language>) -> bool {
        self.language(id)
            .is_ok_and(|named| language.is_some_and(|language| std::ptr::eq(named, language)))
    }

    /// Runs `build`, if there is one, in a copy of the folder. The program is the `run` that it leaves.
    pub(super) fn scripted(&self, mut sources: Sources) -> Result<Program, BuildError> {
        for name in [BUILD, RUN] {
            sources.files.entry(name.into()).and_modify(make_runnable);
        }
        let tools = self.tools_named_in(&sources);
        let key = tools
            .iter()
            .fold(sources.key(), |key, tool| key.with_identity_of(&tool.path));
        let key = key.with(format!("{:?}", self.pool.isolation()));
        let original = self
            .cache
            .folder("builds", &key, |folder| sources.write_to(folder))?;
        let launcher = |folder: &PathBuf, name| {
            let mut program =
                self.launcher(&folder.join(name), vec![folder.clone()], key.clone())?;
            program.tools.extend(tools.iter().cloned());
            Ok::<_, BuildError>(program)
        };
        let folder = if sources.files.contains_key(Path::new(BUILD)) {
            let mut script = launcher(&original, BUILD)?;
            // Scripts find their folder from their own name, and must find the copy.
            if let [_, .., name] = &mut script.command.literal[..] {
                *name = format!("./{BUILD}").into();
            }
            self.cache.folder(
                "builds",
                &script.fingerprint.clone().with(BUILD),
                |folder| {
                    self.run_compiler(&script, &sources, folder)?;
                    mend_run_script(&folder.join(RUN))
                },
            )?
        } else {
            original
        };
        Ok(Program {
            companions: Some(folder.clone()),
            ..launcher(&folder, RUN)?
        })
    }

    /// The installed compilers and interpreters that the scripts may call.
    fn tools_named_in(&self, sources: &Sources) -> Vec<Installed> {
        let commands = self
            .config
            .languages
            .values()
            .flat_map(|language| [language.build.first(), language.run.first()]);
        let is_named = |name: &&str| {
            sources
                .files
                .values()
                .any(|file| memchr::memmem::find(file, name.as_bytes()).is_some())
        };
        let names = commands.flatten().map(String::as_str).chain(["cc", "c++"]);
        names
            .filter(is_named)
            .filter_map(|name| self.toolchains.find(name.as_ref()))
            .collect()
    }
}

pub(super) fn has_scripts(sources: &Sources) -> bool {
    [BUILD, RUN]
        .iter()
        .any(|name| sources.files.contains_key(Path::new(name)))
}

/// A script with no `#!` line is for the shell.
fn make_runnable(script: &mut Vec<u8>) {
    if !is_executable(script) {
        *script = text::plain(std::mem::take(script));
        if !script.starts_with(b"#!") {
            script.splice(..0, *b"#!/bin/sh\n");
        }
    }
}

fn mend_run_script(path: &Path) -> Result<(), BuildError> {
    if !path.is_file() {
        return Err(BuildError::Rejected(format!(
            "the `{BUILD}` script left no plain file called `{RUN}`"
        )));
    }
    let mut script = fs::read(path).at("read", path)?;
    make_runnable(&mut script);
    Ok(fs::write(path, script).at("write", path)?)
}
