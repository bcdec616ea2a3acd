//! Runs a solution on a problem's tests and decides the verdict. It prints nothing.

mod attempt;
mod check;
pub(crate) mod doctor;
mod fingerprint;
#[cfg(any(test, fuzzing))]
pub(crate) mod fuzz;
mod gate;
mod grading;
mod jury;
mod pass;
mod picture;
mod ready;
mod reference_score;
mod result;
mod run;
mod tally;
mod test_file;
mod tidy;
mod time_limit;
mod timing;
mod tools;
pub(crate) mod validators;
mod written;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

pub(crate) use attempt::{Solution, Turn};
pub(crate) use check::ReadyChecker;
pub(crate) use fingerprint::ProblemFingerprint;
pub(crate) use picture::Picture;
pub use ready::ReadyProblem;
pub(crate) use ready::ReadyTest;
pub(crate) use result::{FORMAT, number};
pub use result::{RunResult, TestResult, Verdict};
pub use run::{Event, RunOptions};
pub(crate) use test_file::TestFile;
pub(crate) use tools::ReadyTool;

use self::gate::Gate;
use crate::cache::{Cache, CacheError};
use crate::config::{LimitSettings, SettingsError, Workspace};
use crate::files::FileError;
use crate::formats::Catalog;
use crate::problem::{Problem, ProblemError, Source};
use crate::program::{BuildError, Builder, Program, Toolchains};
use crate::sandbox::{Isolation, Pool, SandboxError};
use crate::units::ByteSize;

/// The judge or the problem is at fault: never the contestant.
#[derive(Debug, thiserror::Error)]
pub enum JudgeError {
    /// `judge.toml` holds a mistake.
    #[error(transparent)]
    Settings(#[from] SettingsError),
    /// The problem cannot be found or loaded.
    #[error(transparent)]
    Problem(#[from] ProblemError),
    /// The solution cannot be read, or is no program.
    #[error(transparent)]
    Build(#[from] BuildError),
    /// Programs cannot be run.
    #[error(transparent)]
    Sandbox(#[from] SandboxError),
    /// The cache cannot be opened.
    #[error(transparent)]
    Cache(#[from] CacheError),
    /// A file cannot be read or written.
    #[error(transparent)]
    File(#[from] FileError),
    /// One of the problem's own programs or files failed.
    #[error("{0}")]
    Jury(String),
    /// The request cannot be met, such as for a test that does not exist.
    #[error("{0}")]
    Usage(String),
}

/// What holds for everything that one [`Judge`] does.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether programs are confined.
    pub isolation: Isolation,
    /// How many programs run at once. By default, one for each core.
    pub jobs: Option<NonZeroUsize>,
    /// Replaces each problem's time limit.
    pub time_limit: Option<Duration>,
    /// Replaces each problem's memory limit.
    pub memory_limit: Option<ByteSize>,
    /// More folders that no program may read, even if they lie among the system's files.
    pub hidden: Vec<PathBuf>,
}

/// Builds, runs and checks programs. Threads may share one.
#[derive(Debug)]
pub struct Judge {
    pub(crate) workspace: Workspace,
    pub(crate) cache: Cache,
    pub(crate) pool: Pool,
    pub(crate) toolchains: Toolchains,
    pub(crate) jobs: usize,
    options: Options,
    gate: Gate,
}

impl Judge {
    /// Opens the cache. No process starts until one is needed.
    pub fn new(workspace: Workspace, options: Options) -> Result<Self, JudgeError> {
        let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let jobs = options.jobs.map_or(cores, NonZeroUsize::get);
        Ok(Self {
            cache: Cache::open()?.bounded(workspace.config.cache.size),
            workspace,
            pool: Pool::new(options.isolation, 2 * jobs <= cores),
            toolchains: Toolchains::default(),
            jobs,
            options,
            gate: Gate::default(),
        })
    }

    /// Loads a problem by its path, name or letter.
    pub fn problem(&self, wanted: impl AsRef<Path>) -> Result<Problem, JudgeError> {
        Ok(self.catalog().find(wanted.as_ref())?)
    }

    pub(crate) fn catalog(&self) -> Catalog<'_> {
        Catalog::new(&self.workspace, &self.cache)
    }

    /// A solution's limits: those of the flags, else the problem's, else the workspace's.
    pub(crate) fn limits(&self, problem: &Problem) -> LimitSettings {
        let defaults = self.workspace.config.limits;
        LimitSettings {
            time: self
                .options
                .time_limit
                .or(problem.limits.time)
                .unwrap_or(defaults.time),
            memory: self
                .options
                .memory_limit
                .or(problem.limits.memory)
                .unwrap_or(defaults.memory),
            output: problem.limits.output.unwrap_or(defaults.output),
            ..defaults
        }
    }

    /// Builds a solution to `problem`, with all that the problem adds to it.
    pub(crate) fn build(
        &self,
        source: &Source,
        problem: Option<&Problem>,
    ) -> Result<Program, BuildError> {
        let submitted = problem.map(|problem| problem.submitted(source));
        self.build_as_it_is(submitted.as_ref().unwrap_or(source), problem)
    }

    fn build_as_it_is(
        &self,
        source: &Source,
        problem: Option<&Problem>,
    ) -> Result<Program, BuildError> {
        let hidden = self.hidden(problem);
        let usual = self.workspace.config.tools;
        let promised = source
            .rules
            .as_ref()
            .map(|rules| rules.compiler)
            .unwrap_or_default();
        let builder = Builder {
            limits: LimitSettings {
                time: usual.time.max(promised.time.unwrap_or_default()),
                memory: usual.memory.max(promised.memory.unwrap_or_default()),
                ..usual
            },
            config: &self.workspace.config,
            cache: &self.cache,
            pool: &self.pool,
            toolchains: &self.toolchains,
            hidden: &hidden,
        };
        self.gate.shared(|| builder.build(source)).0
    }

    /// Adds folders that no program may read.
    pub(crate) fn hide(&mut self, folders: impl IntoIterator<Item = PathBuf>) {
        self.options.hidden.extend(folders);
    }

    /// The folders with answers, other people's programs and other runs' files.
    fn hidden(&self, problem: Option<&Problem>) -> Vec<PathBuf> {
        let own = [self.cache.root().to_owned(), std::env::temp_dir()];
        let problems = problem
            .map(|problem| problem.root.clone())
            .into_iter()
            .chain(self.catalog().folder());
        own.into_iter()
            .chain(problems)
            .chain(self.options.hidden.iter().cloned())
            .collect()
    }
}
