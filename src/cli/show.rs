//! `judge show`

use std::path::PathBuf;

use serde::Serialize;

use super::{CommandResult, CommonFlags, Status};
use crate::judging::FORMAT;
use crate::problem::ProblemError;
use crate::report::style::{STRONG, paint};
use crate::units::ByteSize;
use crate::{files, report, text};

const MAX_STATEMENT: ByteSize = ByteSize::mib(4);

/// Print a problem's statement
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  judge show journey")]
pub(super) struct Args {
    /// A problem's path, name or letter
    problem: PathBuf,
}

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    problem: &'a str,
    source: Option<&'a str>,
    statement: &'a str,
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let problem = common.judge()?.problem(&self.problem)?;
        let path = problem.statement.as_ref().ok_or_else(|| {
            ProblemError::broken(
                &problem.root,
                "the problem has no statement; add a statement.md",
            )
        })?;
        let bytes = text::plain(files::read_limited(path, MAX_STATEMENT)?);
        let statement = String::from_utf8_lossy(&bytes);
        if common.json {
            report::json(&Document {
                format: FORMAT,
                problem: &problem.name,
                source: problem.credit.as_deref(),
                statement: &statement,
            });
        } else {
            report::say(with_strong_headings(&text::printable(statement.trim_end())));
        }
        Ok(Status::Success)
    }
}

fn with_strong_headings(markdown: &str) -> String {
    let mut in_code = false;
    let lines = markdown.lines().map(|line| {
        in_code ^= line.starts_with("```");
        if line.starts_with('#') && !in_code {
            paint(STRONG, line)
        } else {
            line.to_owned()
        }
    });
    lines.collect::<Vec<_>>().join("\n")
}
