//! What a student may see of their own run: their sources, the compiler's output and the sample tests.
//!
//! It starts from what is public and adds to that, so a new field is private by default.

use std::collections::HashSet;

use super::advice;
use super::public::redacted;
use crate::judging::{RunResult, TestResult, Verdict};

/// A test with one of these words in its name is secret, even if its name starts with `sample`.
const SECRET_WORDS: [&str; 3] = ["secret", "hidden", "private"];

/// The tests among a problem's `samples` whose data is shown to students.
pub(crate) fn shown_tests(samples: &[String]) -> impl Iterator<Item = &str> {
    samples.iter().map(String::as_str).filter(|name| {
        let name = name.to_lowercase();
        !SECRET_WORDS.iter().any(|word| name.contains(word))
    })
}

/// `run` with no more about its secret tests than `--public` keeps.
pub(crate) fn for_student(run: &RunResult, samples: &[String]) -> RunResult {
    let shown: HashSet<&str> = shown_tests(samples).collect();
    let mut visible = redacted(run.clone());
    for (visible, test) in visible.tests.iter_mut().zip(&run.tests) {
        // A failing checker can quote any of the problem's files.
        if shown.contains(test.name.as_str()) && test.verdict != Verdict::JudgeError {
            *visible = test.clone();
        }
    }
    if run.verdict == Verdict::CompileError && run.tests.is_empty() {
        visible.message = run.message.clone();
    }
    visible.build = run.build.clone();
    visible.compiler_warnings = run.compiler_warnings.clone();
    visible.sources = run.sources.clone();
    let pictures = run.pictures.iter().filter(|it| shown.contains(&*it.test));
    visible.pictures = pictures.cloned().collect();
    visible
}

/// A run, split into what a student sees in detail and what is only counted.
pub(super) struct StudentRun {
    /// As if the samples were the problem's only tests, but with the whole run's verdict and score.
    pub samples: RunResult,
    /// The secret tests that ran, without their data.
    pub secret: Vec<TestResult>,
    /// With those that did not run.
    pub secret_total: usize,
}

impl StudentRun {
    pub fn new(run: &RunResult, samples: &[String]) -> Self {
        let shown: HashSet<&str> = shown_tests(samples).collect();
        let mut samples = for_student(run, samples);
        if !run.tests.is_empty() {
            // It names the first failing test, which may be a secret one.
            samples.message.clear();
        }
        let of_tests = samples
            .tests
            .iter_mut()
            .flat_map(|test| test.hints.iter_mut().chain([&mut test.message]));
        let of_build = (samples.build.iter_mut())
            .flat_map(|build| build.warnings.iter_mut().chain(&mut build.notes));
        of_tests
            .chain(of_build)
            .chain([&mut samples.message])
            .for_each(advice::remove);
        let secret;
        (samples.tests, secret) =
            (samples.tests.into_iter()).partition(|it| shown.contains(&*it.name));
        samples.total_tests = shown.len().min(run.total_tests);
        Self {
            secret_total: run.total_tests - samples.total_tests,
            samples,
            secret,
        }
    }
}
