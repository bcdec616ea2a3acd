//! `judge run`

use std::path::PathBuf;

use super::checker_flags::CheckerFlags;
use super::flags::SolutionFlags;
use super::{CommandResult, CommonFlags, Status};
use crate::judging::{RunOptions, Verdict};
use crate::report;
use crate::report::progress::Progress;
use crate::report::run::{RunReport, track};

/// Judge a solution on a problem's tests
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  judge run journey solution.cpp\n  judge run ./tests --time-limit 1 -- python3 solution.py"
)]
pub(super) struct Args {
    /// A problem's path, name or letter
    problem: PathBuf,
    #[command(flatten)]
    solution: SolutionFlags,
    /// Run only the tests with this name or pattern; may be repeated
    #[arg(long = "test", short, value_name = "NAME")]
    tests: Vec<String>,
    /// Show every test and every diff
    #[arg(long, short)]
    verbose: bool,
    /// Show what the interactor (<) and the solution (>) wrote to each other
    #[arg(long)]
    transcript: bool,
    #[command(flatten)]
    checking: CheckerFlags,
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let judge = common.judge()?;
        let problem = self.checking.apply(judge.problem(&self.problem)?)?;
        if self.transcript && problem.interactor.is_none() {
            return Err(format!(
                "{} has no interactor, so there is no transcript to show",
                problem.name
            )
            .into());
        }
        let progress = Progress::new(format_args!("preparing {}", problem.name));
        let failure = common
            .json
            .then(|| judge.untested(&problem, Verdict::JudgeError, ""));
        let mut ready = judge.prepare(problem).inspect_err(|error| {
            if let Some(mut failure) = failure {
                failure.message = error.to_string();
                report::json(&failure);
            }
        })?;
        ready.checker.keeps_transcripts = self.transcript;
        ready
            .problem
            .warnings
            .iter()
            .for_each(|warning| progress.warning(warning));

        let source = self.solution.source();
        progress.set_activity(format_args!("building {source}"));
        let options = RunOptions {
            all: common.all,
            tests: self.tests,
            ..RunOptions::default()
        };
        let mut terminal =
            (!common.json).then(|| RunReport::new(&progress, &ready.problem, self.verbose));
        let run = judge.run(&ready, &source, &options, &mut |event| {
            track(&progress, event);
            if let Some(terminal) = &mut terminal {
                terminal.on_event(event);
            }
        })?;
        match terminal {
            Some(terminal) => terminal.finish(&run),
            None => {
                drop(progress);
                report::json(&run);
            }
        }
        Ok(if run.has_judge_error() {
            Status::Failure
        } else {
            run.verdict.into()
        })
    }
}
