//! `judge show`

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{CommandResult, CommonFlags, Status};
use crate::files::{AtPath, FileError};
use crate::judging::FORMAT;
use crate::problem::{Problem, ProblemError};
use crate::report::statement;
use crate::units::ByteSize;
use crate::{files, report, text};

const MAX_STATEMENT: ByteSize = ByteSize::mib(4);

/// Print a problem's statement
///
/// Markdown is laid out for a terminal. A pipe gets the text as it was written. For a PDF or HTML statement, its path is printed.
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
    /// A PDF has no text to print.
    statement: Option<&'a str>,
    path: &'a str,
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let problem = common.judge()?.problem(&self.problem)?;
        let path = problem.statement.as_ref().ok_or_else(|| {
            let message = "found no statement; add one as statement.md or statement.pdf";
            ProblemError::broken(&problem.root, message)
        })?;
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let content = (extension != "pdf")
            .then(|| read(&problem, path))
            .transpose()?;
        let path = path.to_string_lossy();
        if common.json {
            report::json(&Document {
                format: FORMAT,
                problem: &problem.name,
                source: problem.credit.as_deref(),
                statement: content.as_deref(),
                path: &path,
            });
            return Ok(Status::Success);
        }
        let width = statement::terminal_width().filter(|_| extension == "md");
        report::say(match (content.filter(|_| extension != "html"), width) {
            (Some(content), Some(width)) => statement::laid_out(&content, width),
            (Some(content), None) => text::printable(content.trim_end()),
            (None, _) => text::printable_line(&path),
        });
        Ok(Status::Success)
    }
}

/// The statement's text, with the package's constants filled in.
fn read(problem: &Problem, path: &Path) -> Result<String, FileError> {
    let mut bytes = text::plain(files::read_limited(path, MAX_STATEMENT)?);
    if let Some(rules) = &problem.build_rules {
        bytes = rules.constants.fill(bytes).at("read", path)?;
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
