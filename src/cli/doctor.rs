//! `judge doctor`

use serde::Serialize;

use super::flags::CommonFlags;
use super::status::{CommandResult, Status};
use crate::judging::FORMAT;
use crate::judging::doctor::{self, Finding};
use crate::report::progress::Progress;
use crate::report::style::{BAD, GOOD, STRONG, WARNING, indented, paint};
use crate::report::table::table;
use crate::{report, text};

/// Any more missing languages than this share one line.
const MISSING_IN_FULL: usize = 2;

/// Check the sandbox and each language, and say how to fix what does not work
///
/// Each is tested with a small program. The exit code is 1 if a sandbox protection is missing.
/// With --all, languages that are slow to build are tested too, and each missing one gets a line.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  judge doctor")]
pub(super) struct Args {}

#[derive(Serialize)]
struct Document {
    format: u32,
    protections: Vec<Finding>,
    languages: Vec<Finding>,
    cache: String,
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let judge = common.judge()?;
        let progress = Progress::new("trying the sandbox and each language");
        let document = Document {
            format: FORMAT,
            protections: doctor::protections(&judge.context),
            languages: doctor::languages(&judge.context, common.all),
            cache: judge.context.cache.root().display().to_string(),
        };
        drop(progress);
        if common.json {
            report::json(&document);
        } else {
            print("Protections", &document.protections, &paint(BAD, "no"));
            print_languages(document.languages, common.all);
            report::say(format_args!(
                "{} {}",
                paint(STRONG, "Cache"),
                text::printable_line(&document.cache)
            ));
        }
        Ok(
            if document.protections.iter().all(|finding| finding.works) {
                Status::Success
            } else {
                Status::Rejected
            },
        )
    }
}

fn print_languages(mut findings: Vec<Finding>, all: bool) {
    let is_folded = !all && findings.iter().filter(|it| it.missing).count() > MISSING_IN_FULL;
    let missing = findings.extract_if(.., |finding| finding.missing && is_folded);
    let names = Vec::from_iter(missing.map(|finding| text::printable_line(&finding.name)));
    print("Languages", &findings, &paint(WARNING, "no"));
    if is_folded {
        report::say(format_args!(
            "{} {}\n`judge doctor --all` says how to get each\n",
            paint(STRONG, "Not installed"),
            names.join(", ")
        ));
    }
}

fn print(heading: &str, findings: &[Finding], no: &str) {
    let row = |finding: &Finding| {
        let mark = if finding.works {
            paint(GOOD, "ok")
        } else {
            no.to_owned()
        };
        vec![
            mark,
            text::printable_line(&finding.name),
            text::printable_line(&finding.detail.replace('\n', ". ")),
        ]
    };
    let rows: Vec<_> = findings.iter().map(row).collect();
    report::say(format_args!(
        "{}\n{}\n",
        paint(STRONG, heading),
        indented("  ", &table(&[], &rows))
    ));
}
