//! What `--public` leaves of a run: verdicts, scores, times, memory and the names of tests.
//!
//! Even a message about a sample goes, since it may quote the program. Each field
//! that stays is named here, so that a new one is private until someone decides otherwise.

use crate::judging::{RunResult, TestResult, Verdict};
use crate::text::printable_line;

/// `run` without any data of a test, and without anything that a program or a compiler wrote.
pub(crate) fn redacted(run: RunResult) -> RunResult {
    let message = match run.first_rejection() {
        Some(test) => format!(
            "test {}: {}",
            printable_line(&test.name),
            run.verdict.meaning()
        ),
        None if run.missing_toolchain => run.message.clone(),
        None => stand_in(run.verdict).to_owned(),
    };
    RunResult {
        format: run.format,
        problem: run.problem,
        verdict: run.verdict,
        score: run.score,
        max_score: run.max_score,
        message,
        missing_toolchain: run.missing_toolchain,
        language: run.language,
        time_limit_ms: run.time_limit_ms,
        memory_limit_kib: run.memory_limit_kib,
        total_tests: run.total_tests,
        groups: run.groups,
        tests: run.tests.into_iter().map(measurements).collect(),
        pictures: Vec::new(),
    }
}

fn measurements(test: TestResult) -> TestResult {
    TestResult {
        name: test.name,
        cpu_ms: test.cpu_ms,
        wall_ms: test.wall_ms,
        memory_kib: test.memory_kib,
        score: test.score,
        rerun: test.rerun,
        ..TestResult::new(test.verdict, stand_in(test.verdict))
    }
}

/// What takes a message's place. Only a JE calls for someone to act.
fn stand_in(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::JudgeError => "the cause is shown only without --public",
        _ => "",
    }
}
