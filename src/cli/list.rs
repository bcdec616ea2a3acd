//! `judge list`

use std::path::PathBuf;

use serde::Serialize;

use super::flags::load_problems;
use super::{CommandResult, CommonFlags, Status};
use crate::judging::{FORMAT, number};
use crate::report;
use crate::report::style::{STRONG, paint};
use crate::report::table::{Align, table};
use crate::text::printable_line;
use crate::units::show_seconds;

/// List the problems of the workspace or contest directory, or else the shipped ones
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  judge list\n  judge list finals")]
pub(super) struct Args {
    /// List these instead: a contest's directory or zip, or single problems
    #[arg(value_name = "PROBLEMS")]
    problems: Vec<PathBuf>,
}

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<String>,
    problems: Vec<ListedRow<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<String>,
}

#[derive(Serialize)]
struct ListedRow<'a> {
    name: &'a str,
    letter: Option<&'a str>,
    title: Option<&'a str>,
    #[serde(serialize_with = "number")]
    time_limit_ms: f64,
    /// The real limit is found when the problem is first judged.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    time_limit_inferred: bool,
    memory_limit_kib: u64,
    checker: &'a str,
    tests: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<&'a String>,
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let judge = common.judge()?;
        let (mut problems, mut status) = (Vec::new(), Status::Success);
        let set = load_problems(&judge, &self.problems)?;
        for (_, problem) in set.problems {
            match problem {
                Ok(problem) => problems.push(problem),
                Err(error) => {
                    report::error(error);
                    status = Status::Failure;
                }
            }
        }
        let mut lines = vec![
            ["", "name", "title", "time", "memory", "checker", "tests"]
                .map(|heading| paint(STRONG, heading))
                .to_vec(),
        ];
        let mut rows = Vec::new();
        for problem in &problems {
            let limits = judge.context.stated_limits(problem);
            let row = ListedRow {
                name: &problem.name,
                letter: problem.letter.as_deref(),
                title: problem.title.as_deref(),
                time_limit_ms: limits.time.as_millis() as f64,
                time_limit_inferred: judge.context.time_rule(problem).is_some(),
                memory_limit_kib: limits.memory.as_kib(),
                checker: problem.checker.name(),
                tests: problem.tests.len(),
                warnings: problem
                    .warnings
                    .iter()
                    .chain(&problem.missing_tests)
                    .collect(),
            };
            for warning in &row.warnings {
                report::warning(format_args!("{}: {warning}", row.name));
            }
            let names = [row.letter, Some(row.name), row.title]
                .map(|name| printable_line(name.unwrap_or_default()));
            let facts = [
                if row.time_limit_inferred {
                    "auto".to_owned()
                } else {
                    show_seconds(limits.time)
                },
                limits.memory.to_string(),
                row.checker.to_owned(),
                row.tests.to_string(),
            ];
            lines.push(names.into_iter().chain(facts).collect());
            rows.push(row);
        }
        if common.json {
            report::json(&Document {
                format: FORMAT,
                title: set.title,
                problems: rows,
                warnings: set.warnings,
            });
        } else {
            use Align::{Left, Right};
            if let Some(title) = &set.title {
                report::say(paint(STRONG, printable_line(title)));
            }
            report::say(table(
                &[Left, Left, Left, Right, Right, Left, Right],
                &lines,
            ));
        }
        Ok(status)
    }
}
