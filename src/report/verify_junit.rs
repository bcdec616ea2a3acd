//! `judge verify` as JUnit XML: a suite for each problem, and a case for each check.

use std::io::{self, BufWriter, Write};
use std::time::Duration;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::verify::not_run;
use crate::authoring::verify::{Check, CheckStatus, Verification};
use crate::text::{printable, printable_line};

/// With `strict`, warnings and skipped checks are failures.
pub(crate) fn write(results: &[Verification], strict: bool, file: impl Write) -> io::Result<()> {
    let mut report = Report::new("judge verify");
    for result in results {
        let problem = printable_line(&result.problem);
        let mut suite = TestSuite::new(problem.as_str());
        let checks = result.checks.iter();
        suite.add_test_cases(checks.map(|check| case(&problem, check, strict)));
        report.add_test_suite(suite);
    }
    let mut file = BufWriter::new(file);
    report.serialize(&mut file).map_err(io::Error::other)?;
    file.flush()
}

fn case(problem: &str, check: &Check, strict: bool) -> TestCase {
    let message = printable(&check.message);
    let mut status = match check.outcome {
        CheckStatus::Passed => TestCaseStatus::success(),
        CheckStatus::Warning if !strict => TestCaseStatus::success(),
        CheckStatus::Skipped if !strict => TestCaseStatus::skipped(),
        CheckStatus::Error => TestCaseStatus::non_success(NonSuccessKind::Error),
        _ => TestCaseStatus::non_success(NonSuccessKind::Failure),
    };
    status
        .set_message(message.lines().next().unwrap_or_default())
        .set_description(message.as_str());
    let mut case = TestCase::new(printable_line(&check.name), status);
    case.set_classname(format!("{problem}.{}", check.subject.name()));
    match check.outcome {
        CheckStatus::Passed => drop(case.set_system_out(message + &not_run(check))),
        CheckStatus::Warning => drop(case.set_system_err(format!("warning: {message}"))),
        _ => {}
    }
    if let Some(run) = &check.run {
        let wall_ms: f64 = run.tests.iter().map(|test| test.wall_ms).sum();
        case.set_time(Duration::from_secs_f64(wall_ms.abs() / 1000.0));
    }
    case
}
