//! Turns a source file, a folder, an executable or a command into something runnable.
//!
//! Languages are data, in `judge.toml`; only the JVM's naming rules and Python's locks are code.

mod build;
mod command;
mod fingerprint;
#[cfg(any(test, fuzzing))]
pub(crate) mod fuzz;
mod jvm;
mod package;
mod project;
mod python;
mod sources;
mod template;
mod toolchain;

use std::collections::BTreeMap;
use std::ffi::{CString, OsString};
use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use build::Builder;
pub(crate) use fingerprint::Fingerprint;
pub(crate) use toolchain::Toolchains;

use self::template::Template;
use self::toolchain::Installed;
use crate::cache::Key;
use crate::config::{Language, LimitSettings, Runtimes};
use crate::files::FileError;
use crate::sandbox::{Ending, Job, Limits, Outcome, SandboxError, View, c_string, existing_paths};

const SYSTEM_PATH: &str = "/usr/local/bin:/usr/bin:/bin";

/// A program could not be made runnable.
#[derive(Debug, thiserror::Error)]
pub enum BuildError {
    /// The program is at fault: the compiler's message, or why there is nothing to compile.
    #[error("{0}")]
    Rejected(String),
    /// What was named is not a program in any known language.
    #[error("{0}")]
    Unrecognised(String),
    /// A compiler or interpreter is not installed.
    #[error("{0}")]
    Toolchain(String),
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] FileError),
    /// The compiler could not be run.
    #[error(transparent)]
    Sandbox(#[from] SandboxError),
}

/// A command, and all that it needs to run in the sandbox.
#[derive(Debug, Clone)]
pub(crate) struct Program {
    command: Template,
    tools: Vec<Installed>,
    readable: Vec<PathBuf>,
    /// A folder whose files it expects in its working folder.
    companions: Option<PathBuf>,
    runtimes: Arc<Runtimes>,
    pub language: Language,
    /// Changes whenever the program's behaviour can: with its source, flags or toolchain.
    pub fingerprint: Key,
}

impl Program {
    /// The job that runs this program blind to the `hidden` folders.
    pub fn job(&self, limits: Limits, hidden: &[PathBuf]) -> Job {
        let command = self.command.expand(limits.memory, self.language.overhead);
        Job {
            command: command.into_iter().map(c_string).collect(),
            environment: self.environment(),
            view: View::new(self.readable_paths(), hidden),
            limits,
            linked: self.companions.clone().map(OsString::from),
            read_only: false,
        }
    }

    /// Whether the runtime gave up for lack of memory before the sandbox saw it pass the limit.
    pub fn ran_out_of_memory(&self, outcome: &Outcome) -> bool {
        let failed = matches!(outcome.ending, Ending::Exited(1..) | Ending::Signalled(_));
        failed
            && self
                .language
                .out_of_memory
                .iter()
                .any(|sign| outcome.stderr.contains(sign))
    }

    /// Whether `stderr` shows that an exception ended the program. Its exit code may mean WA.
    pub fn has_crashed(&self, stderr: &str) -> bool {
        let signs = &self.runtimes.crash_signs;
        (stderr.lines()).any(|line| signs.iter().any(|sign| line.starts_with(sign)))
    }

    /// `words` without the folder that the program runs from, which means nothing to its author.
    pub fn without_own_folder(&self, words: &str) -> String {
        let folders = self
            .readable
            .iter()
            .map(|folder| format!("{}/", folder.display()));
        folders.fold(words.to_owned(), |words, folder| words.replace(&folder, ""))
    }

    fn readable_paths(&self) -> impl Iterator<Item = &std::path::Path> {
        let toolchains = self.tools.iter().flat_map(|tool| &tool.readable);
        toolchains
            .chain(&self.readable)
            .chain(&self.language.readable)
            .chain(self.runtimes.system_paths(existing_paths))
            .map(PathBuf::as_path)
    }

    fn environment(&self) -> Vec<CString> {
        let mut path = OsString::new();
        for folder in self.tools.iter().filter_map(|tool| tool.path.parent()) {
            path.push(folder);
            path.push(":");
        }
        path.push(SYSTEM_PATH);
        let mut variables: BTreeMap<&str, OsString> = (self.runtimes.environment.iter())
            .map(|(name, value)| (name.as_str(), value.into()))
            .collect();
        variables.insert("PATH", path);
        variables.extend(
            self.language
                .environment
                .iter()
                .map(|(name, value)| (name.as_str(), value.into())),
        );
        variables
            .into_iter()
            .map(|(name, value)| c_string([name.into(), value].join("=".as_ref())))
            .collect()
    }
}

/// The sandbox's limits for a run under `settings`.
pub(crate) fn limits(settings: &LimitSettings) -> Limits {
    let LimitSettings {
        time,
        memory,
        output,
        scratch,
        processes,
    } = *settings;
    Limits {
        cpu: time,
        wall: 2 * time + std::time::Duration::from_secs(1),
        memory,
        output,
        stderr_is_output: false,
        scratch,
        processes,
    }
}
