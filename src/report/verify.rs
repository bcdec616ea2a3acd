//! `judge verify` in the terminal: a line for each check, and a summary.

use super::progress::Progress;
use super::style::{self, BAD, FAINT, GOOD, STRONG, WARNING, indented, paint};
use super::table::{self, Align};
use crate::authoring::verify::{Check, CheckStatus, Subject, Verification, VerifyEvent};
use crate::judging::{Judge, RunResult};
use crate::names::counted;
use crate::problem::Problem;
use crate::text::{printable, printable_line};

const WIDEST_NAME: usize = 52;
const MARGIN: &str = "        ";

/// Prints one problem's checks as they come.
pub(crate) struct VerifyReport {
    progress: Progress,
    problem: String,
    name_width: usize,
    is_scored: bool,
    /// Warnings and errors go to stderr either way.
    prints_results: bool,
}

impl VerifyReport {
    /// `problem` is `None` if it did not load.
    pub fn new(judge: &Judge, name: &str, problem: Option<&Problem>, prints_results: bool) -> Self {
        let names = problem.into_iter().flat_map(|problem| {
            let solutions = problem.solutions.iter().map(|one| one.name.as_str());
            solutions.chain(problem.self_tests.iter().map(|one| one.name.as_str()))
        });
        let widest = names.chain([Subject::Solutions.name()]).map(table::width);
        let report = Self {
            progress: Progress::of_tests(format_args!("verifying {name}"), judge),
            problem: name.to_owned(),
            name_width: widest.max().unwrap_or(0).min(WIDEST_NAME),
            is_scored: problem.is_some_and(|one| one.scoring.has_points()),
            prints_results,
        };
        if prints_results && problem.is_some() {
            report.progress.say(paint(STRONG, printable_line(name)));
        }
        report
    }

    pub fn on_event(&self, step: VerifyEvent) {
        let Self {
            progress, problem, ..
        } = self;
        match step {
            VerifyEvent::Started(activity) => {
                progress.set_activity(format_args!("{problem}: {activity}"))
            }
            VerifyEvent::Checked(check) => match check.outcome {
                CheckStatus::Warning => {
                    progress.warning(format_args!("{problem}: {}", check.message))
                }
                CheckStatus::Error => progress.error(&check.message),
                _ if self.prints_results => progress.say(self.line(check)),
                _ => {}
            },
        }
    }

    fn line(&self, check: &Check) -> String {
        let name = table::padded(&printable_line(&check.name), self.name_width, Align::Left);
        let message = printable(&check.message);
        let (first, rest) = message.split_once('\n').unwrap_or((&message, ""));
        let ran_as = (check.ran_as.as_ref()).map(|name| format!(" ({})", printable_line(name)));
        let ran_as = paint(FAINT, ran_as.unwrap_or_default());
        match check.outcome {
            CheckStatus::Passed => {
                let figures = check.run.as_ref().map(|run| self.figures(run));
                let figures = paint(FAINT, figures.unwrap_or_default() + &not_run(check));
                format!(
                    "  {}    {name}  {first}{figures}{ran_as}",
                    paint(GOOD, "ok")
                )
            }
            CheckStatus::Skipped => format!("  {}  {name}  {first}", paint(WARNING, "skip")),
            _ if rest.is_empty() => format!("  {}  {name}  {first}{ran_as}", paint(BAD, "FAIL")),
            _ => {
                let (mark, name) = (paint(BAD, "FAIL"), name.trim_end());
                format!("  {mark}  {name}{ran_as}\n{}", indented(MARGIN, &message))
            }
        }
    }

    fn figures(&self, run: &RunResult) -> String {
        if run.tests.is_empty() {
            return String::new();
        }
        let (cpu_ms, memory_kib) = super::run::peaks(&run.tests);
        let score = match self.is_scored {
            true => format!(", score {}", style::score(run.score)),
            false => String::new(),
        };
        let (time, memory) = (style::time(cpu_ms), style::memory(memory_kib));
        let standard = run.build.as_ref().and_then(|build| build.standard.as_ref());
        let standard = standard.map(|it| format!(", built with {}", printable_line(it)));
        format!(
            "{score}, at most {time} and {memory}{}",
            standard.unwrap_or_default()
        )
    }
}

/// What follows the message of a check that left tests out.
pub(super) fn not_run(check: &Check) -> String {
    match check.not_run.len() {
        0 => String::new(),
        count => format!("; {} not run", counted(count, "test")),
    }
}

pub(crate) fn summary(results: &[Verification]) -> String {
    let count = |outcome| {
        let checks = results.iter().flat_map(|result| &result.checks);
        checks.filter(|check| check.outcome == outcome).count()
    };
    let mut facts = vec![format!(
        "{} passed",
        counted(count(CheckStatus::Passed), "check")
    )];
    let others = [
        (
            CheckStatus::Failed,
            format!("{} failed", count(CheckStatus::Failed)),
        ),
        (
            CheckStatus::Error,
            counted(count(CheckStatus::Error), "error"),
        ),
        (
            CheckStatus::Skipped,
            format!("{} skipped", count(CheckStatus::Skipped)),
        ),
        (
            CheckStatus::Warning,
            counted(count(CheckStatus::Warning), "warning"),
        ),
    ];
    let others = others
        .into_iter()
        .filter(|(outcome, _)| count(*outcome) > 0);
    facts.extend(others.map(|(_, fact)| fact));

    let failed = results.iter().filter(|result| !result.sound);
    let names: Vec<String> = failed.map(|one| printable_line(&one.problem)).collect();
    let verdict = match names.as_slice() {
        [] => paint(GOOD, format!("{} sound", counted(results.len(), "problem"))),
        _ => paint(BAD, format!("Checks failed in {}", names.join(", "))),
    };
    let mut checks = results.iter().flat_map(|result| &result.checks);
    let remark = match checks.any(|check| !check.not_run.is_empty()) {
        true => "\nA solution stops once its result is certain; --all runs every test",
        false => "",
    };
    format!("{}\n{verdict}: {}", paint(FAINT, remark), facts.join(", "))
}
