//! `judge show`

use std::path::PathBuf;

use serde::Serialize;

use super::{CommandResult, CommonFlags, Status};
use crate::judging::FORMAT;
use crate::problem::ProblemError;
use crate::report::statement;
use crate::units::ByteSize;
use crate::{files, report, text};

const MAX_STATEMENT: ByteSize = ByteSize::mib(4);

/// Print a problem's statement
///
/// Markdown is laid out for a terminal. A pipe gets the text as it was written.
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
        let content = String::from_utf8_lossy(&bytes);
        let is_markdown = path.extension().is_some_and(|extension| extension == "md");
        if common.json {
            report::json(&Document {
                format: FORMAT,
                problem: &problem.name,
                source: problem.credit.as_deref(),
                statement: &content,
            });
        } else if let Some(width) = statement::terminal_width().filter(|_| is_markdown) {
            report::say(statement::laid_out(&content, width));
        } else {
            report::say(text::printable(content.trim_end()));
        }
        Ok(Status::Success)
    }
}
