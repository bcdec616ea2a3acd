//! What every kind of build needs, and how a compiler is run in the sandbox.

use std::io::Seek;
use std::path::{Path, PathBuf};

use super::error::BuildError;
use super::rejections::Rejections;
use super::runnable::{self, COMPILER_OUTPUT_FILE, Program};
use super::shared::Demand;
use super::sources::Sources;
use super::toolchain::Toolchains;
use crate::cache::Cache;
use crate::config::{Config, LimitSettings};
use crate::files::{self, AtPath};
use crate::sandbox::{self, Ending, Lease, Pool, Sandbox, SandboxError};
use crate::text;
use crate::units::ByteSize;

/// The kind of cache entry.
pub(super) const BUILDS: &str = "builds";
const COMPILER_OUTPUT: ByteSize = ByteSize::mib(16);
/// How the message starts where a compiler passed a limit or crashed.
pub(super) const COMPILER_FAILED: &str = "the compiler ";

/// Makes programs runnable.
pub(crate) struct Builder<'a> {
    pub config: &'a Config,
    /// The compiler's.
    pub limits: LimitSettings,
    pub cache: &'a Cache,
    pub pool: &'a Pool,
    pub toolchains: &'a Toolchains,
    /// Directories that no compiler may read.
    pub hidden: &'a [PathBuf],
    pub rejections: &'a Rejections,
    /// Without it, no build uses a shared product.
    pub demand: Option<&'a Demand>,
}

impl Builder<'_> {
    pub(super) fn without_sharing(&self) -> Self {
        Self {
            demand: None,
            ..*self
        }
    }

    /// Runs each compiler in one scratch directory, and copies all that is there into `destination`.
    pub(super) fn run_compilers(
        &self,
        compilers: &[&Program],
        sources: &Sources,
        destination: &Path,
    ) -> Result<(), BuildError> {
        self.run_compilers_in(self.pool.lease()?, compilers, sources, destination)
    }

    pub(super) fn run_compilers_in(
        &self,
        mut sandbox: Lease,
        compilers: &[&Program],
        sources: &Sources,
        destination: &Path,
    ) -> Result<(), BuildError> {
        sources.write_to(sandbox.scratch())?;
        for compiler in compilers {
            self.run_compiler(compiler, &mut sandbox)?;
        }
        let compilers_cache = (compilers.last())
            .and_then(|compiler| compiler.language.shared.folder.as_deref())
            .filter(|folder| sources.has_room_for(folder));
        Ok(copy_results(&mut sandbox, destination, compilers_cache)?)
    }

    fn run_compiler(&self, compiler: &Program, sandbox: &mut Sandbox) -> Result<(), BuildError> {
        let limits = sandbox::Limits {
            output: COMPILER_OUTPUT,
            ..runnable::limits(&self.limits)
        };
        let job = compiler.job(limits, self.hidden);
        let streams =
            sandbox::sealed(&[]).and_then(|stdin| Ok((stdin, sandbox::capture(limits.output)?)));
        let (stdin, mut stdout) = streams.map_err(SandboxError::Stream)?;
        let outcome = sandbox.run(&job, stdin, &stdout, &|| false)?;
        if outcome.succeeded() {
            if !outcome.stderr.trim().is_empty() {
                // A build is no worse for having lost its warnings.
                let file = sandbox.scratch().join(COMPILER_OUTPUT_FILE);
                let _ = files::write_new(&file, outcome.stderr.as_bytes(), 0o644);
            }
            return Ok(());
        }
        stdout.rewind().map_err(SandboxError::Stream)?;
        let mut message = format!("{}{}", text::start_of(stdout), outcome.stderr);
        if message.trim().is_empty() || !matches!(outcome.ending, Ending::Exited(_)) {
            let ending = outcome.ending.describe(&limits);
            message = format!("{COMPILER_FAILED}{ending}\n{message}");
        }
        if let Some(refusal) = outcome.refusal(&message) {
            message = format!(
                "{}\nThe compiler failed after {refusal}",
                message.trim_end()
            );
        }
        Err(BuildError::Rejected(message.trim_end().to_owned()))
    }
}

/// Copies the regular files that a build left. A link could point at an answer.
fn copy_results(
    sandbox: &mut Sandbox,
    destination: &Path,
    left_out: Option<&Path>,
) -> Result<(), files::FileError> {
    let scratch = sandbox.scratch().to_owned();
    for entry in walkdir::WalkDir::new(&scratch) {
        let entry = entry.at("read", &scratch)?;
        if !left_out.is_some_and(|folder| entry.relative_path().starts_with(folder))
            && let Some(file) = sandbox.left_file(entry.relative_path())
        {
            files::write_new(&destination.join(entry.relative_path()), file, 0o755)?;
        }
    }
    Ok(())
}
