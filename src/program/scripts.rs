//! Builds a package's program by its own `build` and `run` scripts.

use std::fs;
use std::path::{Path, PathBuf};

use super::builder::Builder;
use super::error::BuildError;
use super::runnable::Program;
use super::sources::{Sources, is_executable};
use super::toolchain::Installed;
use super::working_files::WorkingFiles;
use crate::config::Language;
use crate::files::AtPath;
use crate::text;

const BUILD: &str = "build";
const RUN: &str = "run";

impl Builder<'_> {
    /// Runs `build`, if there is one, in a copy of the directory. The program is the `run` that it leaves.
    pub(super) fn build_by_scripts(&self, mut sources: Sources) -> Result<Program, BuildError> {
        for name in [BUILD, RUN] {
            sources
                .files
                .entry(name.into())
                .and_modify(|script| *script = runnable(script).into());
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
            // Scripts find their directory from their own name, and must find the copy.
            if let [_, .., name] = &mut script.command.literal[..] {
                *name = format!("./{BUILD}").into();
            }
            self.cache.folder(
                "builds",
                &script.fingerprint.clone().with(BUILD),
                |folder| {
                    self.run_compilers(&[&script], &sources, folder)?;
                    fix_run_script(&folder.join(RUN))
                },
            )?
        } else {
            original
        };
        Ok(Program {
            working_files: WorkingFiles::all_in(&folder),
            ..launcher(&folder, RUN)?
        })
    }

    /// The installed compilers and interpreters that the scripts may call.
    fn tools_named_in(&self, sources: &Sources) -> Vec<Installed> {
        let is_named = |name: &&str| {
            let is_whole_word = |file: &[u8], at: usize| {
                let before = file[..at].last().into_iter();
                !(before.chain(file.get(at + name.len()))).any(u8::is_ascii_alphabetic)
            };
            sources.files.values().any(|file| {
                memchr::memmem::find_iter(file, name.as_bytes()).any(|at| is_whole_word(file, at))
            })
        };
        let languages = self.config.languages.values();
        let names = languages.flat_map(Language::program_names).chain(["c++"]);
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
fn runnable(script: &[u8]) -> Vec<u8> {
    if is_executable(script) {
        return script.to_vec();
    }
    let mut script = text::plain(script.to_vec());
    if !script.starts_with(b"#!") {
        script.splice(..0, *b"#!/bin/sh\n");
    }
    script
}

fn fix_run_script(path: &Path) -> Result<(), BuildError> {
    if !path.is_file() {
        return Err(BuildError::Rejected(format!(
            "the `{BUILD}` script left no plain file called `{RUN}`"
        )));
    }
    let script = runnable(&fs::read(path).at("read", path)?);
    Ok(fs::write(path, script).at("write", path)?)
}
