//! `judge expect`

use std::path::PathBuf;

use serde::Serialize;

use super::flags::ProblemFlags;
use super::task_flags::TaskFlags;
use super::{CommandResult, CommonFlags, Status};
use crate::authoring::expect::{Action, ExpectOptions, Expected, expect};
use crate::judging::{FORMAT, JudgeError};
use crate::problem::Source;
use crate::report::{self, progress::Progress};

/// Write a problem's expected outputs, and pin its generated tests in tests.lock
///
/// Inputs are validated first. If one is invalid or the solver fails, no file changes. An answer
/// that you wrote yourself is never replaced without --force.
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  judge expect journey\n  judge expect ./tests --with brute.py\n  judge expect finals/sum --out sum-tests\n  judge expect --check"
)]
pub(super) struct Args {
    #[command(flatten)]
    problems: ProblemFlags,
    /// Take the answers from this source file, directory or executable, not from the reference
    #[arg(long, value_name = "SOLUTION")]
    with: Option<PathBuf>,
    /// The language of the --with solution, if its file extension does not identify it
    #[arg(long, requires = "with")]
    language: Option<String>,
    /// Write all tests and answers to this directory instead, and leave the problem as it is
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Change nothing; exit with 1 if an answer is missing or stale
    #[arg(long, conflicts_with = "force")]
    check: bool,
    /// Also replace differing answers that you wrote yourself, or differing files in --out
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    task: TaskFlags,
}

#[derive(Serialize)]
struct Document {
    format: u32,
    /// With `--check`, the changes were not made.
    check: bool,
    problems: Vec<Expected>,
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let judge = common.judge()?;
        let problems = self.problems.load(&judge)?;
        if self.with.is_some() && problems.len() > 1 {
            let advice =
                "--with solves one problem; name it, as in `judge expect . --with brute.py`";
            return Err(JudgeError::Usage(advice.to_owned()).into());
        }
        let options = ExpectOptions {
            with: self.with.map(|path| Source {
                language: self.language,
                ..Source::of_user(path)
            }),
            check: self.check,
            force: self.force,
        };
        let (mut results, is_one) = (Vec::new(), problems.len() == 1);
        for (name, problem) in problems {
            let result = problem.map_err(JudgeError::from).and_then(|problem| {
                let problem = self.task.apply(problem)?;
                let _progress = Progress::of_tests(format_args!("solving {name}"), &judge);
                let out = self.out.as_ref().map(|out| match is_one {
                    true => out.clone(),
                    false => out.join(&name),
                });
                expect(&judge.context, &problem, &options, out.as_deref())
            });
            let expected = result.unwrap_or_else(|error| Expected {
                problem: name,
                error: Some(error.to_string()),
                ..Expected::default()
            });
            report::expect::complain(&expected);
            if !common.json {
                report::expect::print(&expected, self.check);
            }
            results.push(expected);
        }
        let statuses = results.iter().map(|result| status(result, self.check));
        let worst = statuses.max().unwrap_or(Status::Success);
        if common.json {
            report::json(&Document {
                format: FORMAT,
                check: self.check,
                problems: results,
            });
        }
        Ok(worst)
    }
}

fn status(expected: &Expected, check: bool) -> Status {
    let mut changes = expected.changes.iter();
    if expected.error.is_some() {
        Status::Failure
    } else if changes.any(|change| check || change.action == Action::Conflict) {
        Status::Rejected
    } else {
        Status::Success
    }
}
