//! One solution on a whole problem.
//!
//! Tests run in parallel, but every decision to skip one rests on results taken
//! in test order. So the tests that are reported never depend on timing.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use super::attempt::{Solution, Turn};
use super::picture::Gallery;
use super::result::{FORMAT, milliseconds};
use super::tally::Tally;
use super::{Judge, JudgeError, ReadyProblem, RunResult, TestResult, Verdict};
use crate::parallel::{self, lock};
use crate::problem::{Problem, Scoring, Source, matching_tests};
use crate::program::BuildError;
use crate::{names, text};

/// How to judge one solution.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// Go on after a failing test, even where the rest cannot change the score.
    pub all: bool,
    /// Names or patterns of the tests to run. None means every test.
    pub tests: Vec<String>,
    /// How many tests run at once, if fewer than the judge's jobs.
    pub jobs: Option<NonZeroUsize>,
    /// Keep some of the solution's answers for a report to draw, if the checker can.
    pub pictures: bool,
    /// The name of a test to judge before the others. If it fails, its verdict is the run's.
    /// A problem with graders ignores it.
    pub first: Option<String>,
    /// Keep what the solution wrote on the first failing test.
    pub(crate) keeps_output: bool,
}

/// Progress in a run.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The solution is built, and its tests start.
    Started {
        /// The run so far: its limits and language, and no tests yet.
        run: &'a RunResult,
    },
    /// A test has been judged. These come in test order.
    Judged(&'a TestResult),
}

/// What the workers of one run share.
struct Schedule<'a> {
    tally: Mutex<Tally<'a>>,
    /// How many of the chosen tests have been decided.
    decided: AtomicUsize,
    all: bool,
}

struct Place<'a> {
    schedule: &'a Schedule<'a>,
    position: usize,
    test: usize,
}

impl Turn for Place<'_> {
    fn is_cancelled(&self) -> bool {
        !self.schedule.all && !lock(&self.schedule.tally).needs(self.test)
    }

    fn wait_for_earlier_tests(&self) {
        while self.schedule.decided.load(Ordering::Acquire) < self.position && !self.is_cancelled()
        {
            std::thread::sleep(Duration::from_millis(2));
        }
    }
}

impl Judge {
    /// Builds `source` and judges it. A missing compiler gives JE; a source that cannot be read is an error.
    pub fn run(
        &self,
        ready: &ReadyProblem,
        source: &Source,
        options: &RunOptions,
        on_event: &mut (dyn FnMut(Event) + Send),
    ) -> Result<RunResult, JudgeError> {
        let problem = &ready.problem;
        let mut chosen: Vec<usize> = match options.tests.as_slice() {
            [] => (0..ready.tests.len()).collect(),
            patterns => matching_tests(&problem.tests, patterns).map_err(JudgeError::Usage)?,
        };
        // Graders take results in test order, and would never see the tests before `first`.
        let takes_any_order = !matches!(problem.scoring, Scoring::Graded(_));
        if let Some(first) = options.first.as_ref().filter(|_| takes_any_order) {
            chosen.sort_by_key(|&test| ready.tests[test].name != *first);
        }
        // Where the sandbox cannot work, refuse now rather than give each test a JE.
        drop(self.pool.lease()?);
        match self.build(source, Some(problem)) {
            Ok(program) => Ok(self.run_tests(
                ready,
                &self.solution(problem, program),
                &chosen,
                options,
                on_event,
            )),
            Err(BuildError::Rejected(message)) => {
                Ok(self.untested(problem, Verdict::CompileError, &message))
            }
            Err(BuildError::Toolchain(message)) => Ok(RunResult {
                missing_toolchain: true,
                ..self.untested(problem, Verdict::JudgeError, &message)
            }),
            Err(error @ BuildError::Sandbox(_)) => {
                Ok(self.untested(problem, Verdict::JudgeError, &error.to_string()))
            }
            Err(error) => Err(error.into()),
        }
    }

    /// The result of a run in which no test ran.
    pub(crate) fn untested(&self, problem: &Problem, verdict: Verdict, message: &str) -> RunResult {
        let (limits, tally) = (self.limits(problem), Tally::new(problem));
        RunResult {
            format: FORMAT,
            problem: problem.name.clone(),
            verdict,
            score: 0.0,
            max_score: problem.scoring.max_score(),
            message: text::excerpt(message, 50, 4),
            missing_toolchain: false,
            language: None,
            time_limit_ms: milliseconds(limits.time),
            memory_limit_kib: limits.memory.as_kib(),
            total_tests: problem.tests.len(),
            groups: tally.group_results(),
            tests: Vec::new(),
            pictures: Vec::new(),
        }
    }

    /// Judges the tests at the `chosen` indices, in that order.
    pub(crate) fn run_tests(
        &self,
        ready: &ReadyProblem,
        solution: &Solution,
        chosen: &[usize],
        options: &RunOptions,
        on_event: &mut (dyn FnMut(Event) + Send),
    ) -> RunResult {
        let mut run = RunResult {
            language: Some(solution.program.language.name.clone()).filter(|name| !name.is_empty()),
            time_limit_ms: milliseconds(solution.job.limits.cpu),
            total_tests: chosen.len(),
            ..self.untested(&ready.problem, Verdict::Accepted, "")
        };
        on_event(Event::Started { run: &run });

        let schedule = Schedule {
            tally: Mutex::new(Tally::new(&ready.problem)),
            decided: AtomicUsize::new(0),
            all: options.all,
        };
        let place = |position: usize| Place {
            schedule: &schedule,
            position,
            test: chosen[position],
        };
        let judge_test = |position| {
            let place = place(position);
            (!place.is_cancelled()).then(|| {
                let attempt = self.attempt(ready, solution, &ready.tests[place.test], &place);
                if options.keeps_output {
                    attempt.with_rejected_output()
                } else {
                    attempt.result
                }
            })
        };
        let ask_grader = |arguments: &[String], input| {
            let grader = ready.grader.as_ref().ok_or("the problem has no grader")?;
            self.ask_grader(grader, arguments, input)
                .map_err(|error| text::printable(&error.to_string()))
        };
        let mut gallery = Gallery::default();
        let decide = |position, result: Option<TestResult>| {
            let place = place(position);
            if let Some(mut result) = result.filter(|_| !place.is_cancelled()) {
                if let Some(figure) = result.figure.take().filter(|_| options.pictures) {
                    gallery.offer(&result, *figure);
                }
                // Only the first test with each verdict can give the run its own.
                let is_repeat =
                    |_: &mut _| run.tests.iter().any(|test| test.verdict == result.verdict);
                result.output.take_if(is_repeat);
                lock(&schedule.tally).record(place.test, &result, &ask_grader);
                on_event(Event::Judged(&result));
                run.tests.push(result);
            }
            schedule.decided.store(position + 1, Ordering::Release);
        };
        parallel::in_order(
            chosen.len(),
            options
                .jobs
                .map_or(self.jobs, |jobs| self.jobs.min(jobs.get())),
            judge_test,
            decide,
        );

        let mut tally = lock(&schedule.tally);
        (run.verdict, run.message) = match tally.finish(&ask_grader) {
            Ok(graded) => conclusion(&run.tests, graded),
            Err(fault) => (Verdict::JudgeError, fault),
        };
        RunResult {
            score: tally.score(),
            groups: tally.group_results(),
            pictures: gallery.into_pictures(),
            ..run
        }
    }
}

/// The run's verdict and its reason. Without a `graded` verdict, the first failing test decides.
fn conclusion(tests: &[TestResult], graded: Option<Verdict>) -> (Verdict, String) {
    let failed = || {
        tests
            .iter()
            .filter(|test| test.verdict != Verdict::Accepted)
    };
    let verdict = graded
        .or_else(|| Some(failed().next()?.verdict))
        .unwrap_or(Verdict::Accepted);
    let all = names::counted(tests.len(), "test");
    let message = match (
        failed().find(|test| test.verdict == verdict),
        failed().count(),
    ) {
        (Some(test), _) => format!(
            "test {}: {}",
            text::printable_line(&test.name),
            test.message
        ),
        (None, 0) if verdict == Verdict::Accepted => format!("{all} passed"),
        (None, count) => format!(
            "{} of {all} passed, and the grader's verdict is {verdict}",
            tests.len() - count
        ),
    };
    (verdict, message)
}
