//! What `contest` and `merge` share: the reports, the warnings and the exit code.

use std::path::PathBuf;

use super::{CommandResult, CommonFlags, Status};
use crate::contest::{Contest, Scoreboard, rank};
use crate::judging::{RunResult, Verdict};
use crate::report::out::write_reports;
use crate::report::public::redacted;
use crate::report::standings::standings;
use crate::text::printable_line;
use crate::{names, report};

/// They mostly share one cause, such as a missing compiler.
const SHOWN_JUDGE_ERRORS: usize = 10;

#[derive(Debug, clap::Args)]
pub(super) struct PublishFlags {
    /// Write the reports into this folder
    #[arg(long, short, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Leave the tests' data and all program output out of everything written or printed
    #[arg(long)]
    public: bool,
    /// Exit with 1 if anyone attempted a problem and did not solve it
    #[arg(long)]
    fail_on_reject: bool,
    /// Exit with 1 if any file among the submissions is not judged
    #[arg(long)]
    fail_on_notice: bool,
}

impl PublishFlags {
    /// As much of `runs` as may be shown.
    pub fn shown(&self, runs: Vec<RunResult>) -> Vec<RunResult> {
        match self.public {
            true => runs.into_iter().map(redacted).collect(),
            false => runs,
        }
    }

    /// `runs` lie beside the contest's submissions. `summary` says where they came from.
    pub fn publish(
        &self,
        common: &CommonFlags,
        contest: Contest,
        runs: Vec<RunResult>,
        summary: &str,
    ) -> CommandResult {
        let runs = self.shown(runs);
        for notice in &contest.notices {
            let (file, message) = (
                printable_line(&notice.file),
                printable_line(&notice.message),
            );
            report::warning(format_args!("{file}: {message}"));
        }
        let files = contest.submissions.iter().map(|one| one.file.as_str());
        let failure = report_judge_errors(files.zip(&runs));
        let board = Scoreboard {
            public: self.public,
            ..rank(contest, runs)
        };

        let written = self.out.as_ref().map(|out| write_reports(&board, out));
        if common.json {
            report::json(&board);
        } else {
            report::say(format_args!("{}\n\n{summary}", standings(&board)));
        }
        written.transpose()?;
        if let Some(out) = self.out.as_ref().filter(|_| !common.json) {
            let page = out.join("index.html").display().to_string();
            report::say(format_args!("Report: {}", printable_line(&page)));
        }
        let is_gated = (self.fail_on_reject && !board.cells().all(|cell| cell.is_solved()))
            || (self.fail_on_notice && !board.notices.is_empty());
        Ok(failure.max(if is_gated {
            Status::Rejected
        } else {
            Status::Success
        }))
    }
}

/// Names the files on which the judge itself failed, which makes the whole command a failure.
pub(super) fn report_judge_errors<'a>(
    runs: impl Iterator<Item = (&'a str, &'a RunResult)>,
) -> Status {
    let failed: Vec<_> = runs.filter(|(_, run)| run.has_judge_error()).collect();
    if failed.is_empty() {
        return Status::Success;
    }
    for (file, run) in failed.iter().take(SHOWN_JUDGE_ERRORS) {
        let test = run
            .tests
            .iter()
            .find(|test| test.verdict == Verdict::JudgeError);
        let message = test.map_or(&run.message, |test| &test.message);
        report::warning(format_args!("{}: JE: {message}", printable_line(file)));
    }
    report::error(format_args!(
        "the judge failed on {}, so the scoreboard is not final; mend the cause and run again",
        names::counted(failed.len(), "submission")
    ));
    Status::Failure
}
