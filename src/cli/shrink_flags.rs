//! Flags that `judge stress` and `judge run` share for shrinking and keeping a failing input.

use std::path::PathBuf;
use std::time::Duration;

use crate::debugging::stress::{Case, StressPrograms};
use crate::files::{AtPath, FileError};
use crate::problem::{Problem, ProblemProgram, Source};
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
    /// Refuses paths that cannot work, before any time is spent.
    pub fn check_paths(&self) -> Result<(), FileError> {
        if let Some(folder) = &self.out {
            Staging::new(folder)?;
        }
        let mut programs = self.generator.iter().chain(&self.brute);
        programs.try_for_each(|path| path.metadata().map(drop).at("read", path))
    }

    /// The programs that the flags name, else the problem's generator and `solver`.
    pub fn programs(&self, problem: &Problem, solver: Option<ProblemProgram>) -> StressPrograms {
        let named = |path: &Option<PathBuf>| Some(Source::of_user(path.as_ref()?).into());
        StressPrograms {
            generator: named(&self.generator).or_else(|| problem.generator.clone()),
            solver: named(&self.brute).or(solver),
        }
    }

    /// The files that were written: none without `--out`.
    pub fn save(&self, case: &Case) -> Result<Vec<PathBuf>, FileError> {
        match &self.out {
            Some(folder) => report::stress::save(case, folder),
            None => Ok(Vec::new()),
        }
    }
}
