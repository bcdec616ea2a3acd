//! `judge solve`

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::flags::CommonFlags;
use super::status::{CommandResult, Status};
use crate::files::AtPath;
use crate::judging::{JudgeError, Role, Solver, TestFile};
use crate::report;

/// Run a problem's reference solution, from stdin to stdout
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  judge solve journey < boards.in > boards.ans")]
pub(super) struct Args {
    /// A problem's path, name or letter
    problem: PathBuf,
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let judge = common.judge()?;
        let problem = judge.problem(&self.problem)?;
        if problem.checker.is_absent() {
            let advice =
                "is interactive, so it has no output to print; use `judge run --transcript`";
            return Err(JudgeError::Usage(format!("{} {advice}", problem.name)).into());
        }
        let missing = || {
            JudgeError::Usage(format!(
                "{} has no reference solver; name one with `reference` in its problem.toml",
                problem.name
            ))
        };
        let reference = Solver::build(
            &judge.context,
            &problem,
            Role::Reference,
            &problem.solver().ok_or_else(missing)?,
        )?;
        if io::stdin().is_terminal() {
            report::warning("reading the input from the terminal; end it with Ctrl-D");
        }
        let input = TestFile::from_reader(io::stdin(), problem.binary)
            .at("read", Path::new("standard input"))?;
        report::copy_to_stdout(&mut reference.solve(&input)?);
        Ok(Status::Success)
    }
}
