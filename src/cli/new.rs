//! `judge new`

use std::path::Path;

use serde::Serialize;

use super::flags::CommonFlags;
use super::status::{CommandResult, Status};
use crate::authoring::new::{Template, start};
use crate::judging::FORMAT;
use crate::report;
use crate::report::style::{FAINT, STRONG, indented, paint};
use crate::report::table::table;
use crate::text::printable_line;

/// Create problems/NAME from a small template that passes `judge verify`
///
/// Outside a workspace, it also writes a judge.toml here. It never overwrites anything.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  judge new best-run --checker")]
pub(super) struct Args {
    /// The problem's name: letters, digits, - and _
    name: String,
    /// Include a checker program, for a problem with many correct outputs
    #[arg(long, group = "template")]
    checker: bool,
    /// Include an interactor, for an interactive problem
    #[arg(long, group = "template")]
    interactor: bool,
    /// Copy this shipped problem instead, to add tests to it or change it
    #[arg(long, group = "template", value_name = "SHIPPED")]
    from: Option<String>,
}

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    problem: &'a str,
    folder: String,
    files: Vec<String>,
    /// The `judge.toml`, if one was written.
    settings: Option<String>,
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let template = match &self.from {
            Some(name) => Template::Shipped(name),
            None if self.checker => Template::Checker,
            None if self.interactor => Template::Interactor,
            None => Template::Plain,
        };
        let started = start(&self.name, &template)?;
        let here = std::env::current_dir().unwrap_or_default();
        let shown = |path: &Path| {
            path.strip_prefix(&here)
                .unwrap_or(path)
                .display()
                .to_string()
        };
        let document = Document {
            format: FORMAT,
            problem: &self.name,
            folder: shown(&started.folder),
            files: started.files.into_iter().map(shown).collect(),
            settings: started.settings.as_deref().map(shown),
        };
        if common.json {
            report::json(&document);
        } else {
            print(&document);
        }
        Ok(Status::Success)
    }
}

fn print(document: &Document) {
    if let Some(settings) = &document.settings {
        report::say(format_args!(
            "Wrote {}, which makes this directory a workspace",
            paint(STRONG, settings)
        ));
    }
    let name = document.problem;
    let next = [
        ("verify", "checks the tests and solutions"),
        ("expect", "regenerates the answers after a change"),
    ]
    .map(|(command, purpose)| vec![format!("judge {command} {name}"), paint(FAINT, purpose)]);
    report::say(format_args!(
        "Wrote {}\n{}\n\nNext:\n{}",
        paint(STRONG, printable_line(&document.folder)),
        indented("  ", &document.files.join("\n")),
        indented("  ", &table(&[], &next))
    ));
}
