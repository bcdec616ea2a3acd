//! `judge verify`

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::flags::ProblemFlags;
use super::{CommandResult, CommonFlags, Status};
use crate::authoring::verify::{CheckStatus, Verification, verify};
use crate::files::{AtPath, FileError};
use crate::judging::FORMAT;
use crate::report::verify::VerifyReport;
use crate::report::{self, verify_junit};

/// Check a problem: valid inputs, correct answers, and the declared verdict for each solution
///
/// Nothing in the problem's directory changes. A solution whose language is not installed is skipped.
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  judge verify journey\n  judge verify --junit verify.xml")]
pub(super) struct Args {
    #[command(flatten)]
    problems: ProblemFlags,
    /// Also write the checks to this file as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Run every test, and exit with 1 for a warning or a skipped check too
    #[arg(long)]
    strict: bool,
}

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    sound: bool,
    problems: &'a [Verification],
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let judge = common.judge()?;
        // Opened first, so that a wrong path does not cost the whole run.
        let junit = self.junit.as_deref().map(create).transpose()?;
        let mut results = Vec::new();
        for (name, problem) in self.problems.load(&judge)? {
            let terminal = VerifyReport::new(&judge, &name, problem.as_ref().ok(), !common.json);
            results.push(match problem {
                Ok(problem) => verify(&judge, &problem, common.all || self.strict, &mut |step| {
                    terminal.on_event(step)
                }),
                Err(error) => {
                    drop(terminal);
                    report::error(&error);
                    Verification::unloaded(&name, &error)
                }
            });
        }
        if common.json {
            report::json(&Document {
                format: FORMAT,
                sound: results.iter().all(|result| result.sound),
                problems: &results,
            });
        } else {
            report::say(report::verify::summary(&results));
        }
        if let Some((path, file)) = self.junit.as_deref().zip(junit) {
            verify_junit::write(&results, self.strict, file).at("write", path)?;
        }
        let checks = results.iter().flat_map(|result| &result.checks);
        Ok(match checks.map(|check| check.outcome).max() {
            Some(CheckStatus::Error) => Status::Failure,
            Some(CheckStatus::Failed) => Status::Rejected,
            Some(CheckStatus::Warning | CheckStatus::Skipped) if self.strict => Status::Rejected,
            _ => Status::Success,
        })
    }
}

fn create(path: &Path) -> Result<File, FileError> {
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| File::create(path))
        .at("write", path)
}
