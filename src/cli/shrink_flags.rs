//! Flags that `judge stress` and `judge run` share for shrinking and keeping a failing input.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::debugging::stress::Trial;
use crate::files::{AtPath, FileError};
use crate::problem::{Problem, Source, Tool};
use crate::report::staging::Staging;
use crate::{report, units};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "The failing input", next_display_order = 30)]
pub(super) struct ShrinkFlags {
    /// Save the failing input in DIR as failing.in, with failing.ans and the solution's failing.out
    #[arg(long, visible_alias = "keep", value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Shrink the failing input for at most N seconds
    #[arg(long, value_name = "N", default_value = "20", value_parser = units::parse_seconds)]
    pub shrink_seconds: Duration,
    /// Generate inputs with this program, which takes the arguments SEED SIZE
    #[arg(long, value_name = "PROGRAM")]
    generator: Option<PathBuf>,
    /// Compute the answers with this solution instead of the problem's reference
    #[arg(long, value_name = "PROGRAM")]
    brute: Option<PathBuf>,
    /// The smallest SIZE to pass to the generator
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub min_size: usize,
}

impl ShrinkFlags {
    /// `problem` with the programs that the flags name. Paths that cannot work are refused now.
    pub fn apply(&self, mut problem: Problem) -> Result<Problem, FileError> {
        if let Some(folder) = &self.out {
            Staging::new(folder)?;
        }
        if let Some(path) = &self.generator {
            problem.generator = Some(program(path)?);
        }
        if let Some(path) = &self.brute {
            problem.brute = Some(program(path)?);
            problem.reference = None;
        }
        Ok(problem)
    }

    /// The files that were written: none without `--out`.
    pub fn save(&self, trial: &Trial) -> Result<Vec<PathBuf>, FileError> {
        match &self.out {
            Some(folder) => report::stress::save(trial, folder),
            None => Ok(Vec::new()),
        }
    }
}

fn program(path: &Path) -> Result<Tool, FileError> {
    path.metadata().at("read", path)?;
    Ok(Tool::Program(Source::path(path)))
}
