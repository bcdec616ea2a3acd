//! What `contest` and `merge` share: the reports, the warnings and the exit code.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::{CommandResult, CommonFlags, Status};
use crate::contest::{Contest, Scoreboard, rank};
use crate::judging::{RunResult, Verdict};
use crate::report::out::write_reports;
use crate::report::public::redacted;
use crate::report::standings::standings;
use crate::text::printable_line;
use crate::{names, report};

/// Of JE. The reports hold the rest.
const SHOWN_CAUSES: usize = 10;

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
    /// Exit with 2 on every JE, even one for a language that is not installed
    #[arg(long)]
    fail_on_judge_error: bool,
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
        report_notices(&contest);
        let files = contest.submissions.iter().map(|one| one.file.as_str());
        let failure = report_judge_errors(files.zip(&runs), self.needs_every_result(&runs));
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

    /// No gate can be decided while a result is missing, and JE alone makes no scoreboard.
    fn needs_every_result(&self, runs: &[RunResult]) -> bool {
        let has_gate = self.fail_on_reject || self.fail_on_notice || self.fail_on_judge_error;
        has_gate || runs.iter().all(RunResult::has_judge_error)
    }
}

/// Says what the judge itself failed on, and whether that makes the command a failure.
///
/// A language that is not installed does so only if `is_strict`: any contestant can send one.
pub(super) fn report_judge_errors<'a>(
    runs: impl Iterator<Item = (&'a str, &'a RunResult)>,
    is_strict: bool,
) -> Status {
    let failed: Vec<_> = runs.filter(|(_, run)| run.has_judge_error()).collect();
    if failed.is_empty() {
        return Status::Success;
    }
    let mut files_by_cause: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (file, run) in &failed {
        files_by_cause.entry(cause(run)).or_default().push(file);
    }
    for (cause, files) in files_by_cause.iter().take(SHOWN_CAUSES) {
        let others = match files.len() - 1 {
            0 => String::new(),
            count => format!(" and {count} more"),
        };
        let first = printable_line(files[0]);
        report::warning(format_args!("{first}{others}: JE: {cause}"));
    }
    let count = names::counted(failed.len(), "submission");
    if !is_strict && failed.iter().all(|(_, run)| run.missing_toolchain) {
        report::warning(format_args!(
            "{count} could not be judged, so the scoreboard is not final; install what is missing and run again"
        ));
        return Status::Success;
    }
    report::error(format_args!(
        "the judge failed on {count}, so the scoreboard is not final; mend the cause and run again"
    ));
    Status::Failure
}

fn cause(run: &RunResult) -> &str {
    let mut tests = run.tests.iter();
    let test = tests.find(|test| test.verdict == Verdict::JudgeError);
    test.map_or(&run.message, |test| &test.message)
}

fn report_notices(contest: &Contest) {
    for notice in &contest.notices {
        let [file, message] = [&notice.file, &notice.message].map(|text| printable_line(text));
        report::warning(format_args!("{file}: {message}"));
    }
    if contest.submissions.is_empty() && !contest.notices.is_empty() {
        let problems = contest.problems.iter().map(|problem| problem.name.as_str());
        report::warning(format_args!(
            "nothing was judged. The problems are: {}\nA submission is CONTESTANT/PROBLEM.EXT; to set other problems, pass --problem PATH",
            printable_line(&problems.collect::<Vec<_>>().join(", "))
        ));
    }
}
