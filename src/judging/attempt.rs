//! One solution on one test: run it, and turn how it ended into a verdict.

use std::borrow::Cow;
use std::fs::File;
use std::io::Seek;
use std::time::Duration;

use super::ready::ReadyTest;
use super::result::milliseconds;
use super::{Judge, JudgeError, ReadyProblem, TestFile, TestResult, Verdict};
use crate::problem::{NamedFiles, Problem};
use crate::program::{self, Program};
use crate::sandbox::{self, Ending, Job, Limit, Limits, Outcome, SandboxError};
use crate::text;
use crate::units::ByteSize;

/// Beside other runs, a program may go on to this multiple of its limit, plus a
/// little. If it ends before that, its time is borderline and is taken again.
const OVERRUN_FACTOR: f64 = 1.5;
const OVERRUN_EXTRA: Duration = Duration::from_millis(20);

/// A built solution, under one problem's limits.
#[derive(Debug)]
pub(crate) struct Solution {
    pub program: Program,
    pub job: Job,
}

/// What a test needs to know from whoever schedules it.
pub(crate) trait Turn {
    /// Whether its result is no longer wanted.
    fn is_cancelled(&self) -> bool {
        false
    }

    /// Returns when every earlier test has been decided, or this one is cancelled.
    fn wait_for_earlier_tests(&self) {}
}

/// A test that is judged on its own.
impl Turn for () {}

pub(crate) struct Attempt {
    pub result: TestResult,
    /// What the solution wrote, if it ran.
    pub output: Option<File>,
}

pub(super) struct Execution {
    pub outcome: Outcome,
    /// Rewound to its start.
    pub output: File,
}

impl Judge {
    pub(crate) fn solution(&self, problem: &Problem, program: Program) -> Solution {
        let mut settings = self.limits(problem);
        settings.time = settings
            .time
            .mul_f64(program.language.time_multiplier.unwrap_or(1.0));
        let job = program.job(program::limits(&settings), &self.hidden(Some(problem)));
        Solution { program, job }
    }

    pub(crate) fn attempt(
        &self,
        ready: &ReadyProblem,
        solution: &Solution,
        test: &ReadyTest,
        turn: &dyn Turn,
    ) -> Attempt {
        let mut attempt = self
            .try_attempt(ready, solution, test, turn)
            .unwrap_or_else(|error| Attempt {
                result: TestResult::new(Verdict::JudgeError, text::printable(&error.to_string())),
                output: None,
            });
        attempt.result.name.clone_from(&test.name);
        attempt
    }

    fn try_attempt(
        &self,
        ready: &ReadyProblem,
        solution: &Solution,
        test: &ReadyTest,
        turn: &dyn Turn,
    ) -> Result<Attempt, JudgeError> {
        let job = with_room_for_files(&solution.job, &ready.problem, test);
        let execute = |job: &Job| {
            self.execute(job, &ready.problem.files, &test.input, &|| {
                turn.is_cancelled()
            })
        };
        let (
            Execution {
                outcome,
                mut output,
            },
            rerun,
        ) = self.timed_fairly(&job, turn, execute)?;
        let result = match verdict_of(&outcome, &solution.program, &job.limits) {
            Some(failure) => failure,
            None => self.check(&ready.checker, test, &mut output)?,
        };
        let stderr = if result.verdict == Verdict::Accepted {
            String::new()
        } else {
            text::excerpt(&outcome.stderr, 4, 12)
        };
        let result = TestResult {
            cpu_ms: milliseconds(outcome.cpu),
            wall_ms: milliseconds(outcome.wall),
            memory_kib: outcome.memory.as_kib(),
            stderr,
            rerun,
            ..result
        };
        Ok(Attempt {
            result,
            output: Some(output),
        })
    }

    /// Runs `job`, and again alone if other runs may have pushed it over its time. Says whether it did.
    fn timed_fairly(
        &self,
        job: &Job,
        turn: &dyn Turn,
        execute: impl Fn(&Job) -> Result<Execution, JudgeError>,
    ) -> Result<(Execution, bool), JudgeError> {
        if self.jobs == 1 {
            return Ok((execute(job)?, false));
        }
        let cpu = job.limits.cpu.mul_f64(OVERRUN_FACTOR) + OVERRUN_EXTRA;
        let lenient = Job {
            limits: Limits { cpu, ..job.limits },
            ..job.clone()
        };
        let (first, had_company) = self.gate.shared(|| execute(&lenient));
        let mut first = first?;
        let overran = first.outcome.cpu > job.limits.cpu;
        let doubtful = match first.outcome.ending {
            Ending::Exceeded(Limit::Cpu) | Ending::Stopped => false,
            Ending::Exceeded(Limit::Wall) => true,
            _ => overran,
        };
        if doubtful && had_company {
            turn.wait_for_earlier_tests();
            if !turn.is_cancelled() {
                return Ok((self.gate.alone(|| execute(job))?, true));
            }
        }
        if overran {
            first.outcome.ending = Ending::Exceeded(Limit::Cpu);
        }
        Ok((first, false))
    }

    /// Gives a program its input both ways, and takes its output from the named file if it wrote one.
    pub(super) fn execute(
        &self,
        job: &Job,
        files: &NamedFiles,
        input: &TestFile,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Execution, JudgeError> {
        let mut sandbox = self.pool.lease()?;
        if let Some(name) = &files.input {
            input.copy_to(&sandbox.scratch().join(name))?;
        }
        let stdout = sandbox::capture(job.limits.output).map_err(SandboxError::Stream)?;
        let mut outcome = sandbox.run(job, input.open()?, &stdout, cancelled)?;
        let named = files
            .output
            .as_ref()
            .and_then(|name| sandbox.left_file(name));
        let too_long = |file: &File| {
            file.metadata()
                .is_ok_and(|file| file.len() > job.limits.output.bytes())
        };
        if named.as_ref().is_some_and(too_long) {
            outcome.ending = Ending::Exceeded(Limit::Output);
        }
        let mut output = named.unwrap_or(stdout);
        output.rewind().map_err(SandboxError::Stream)?;
        Ok(Execution { outcome, output })
    }
}

/// A long answer raises the default output limit, and named files add to the scratch folder's.
fn with_room_for_files<'a>(job: &'a Job, problem: &Problem, test: &ReadyTest) -> Cow<'a, Job> {
    let mut limits = job.limits;
    if let (None, Some(answer)) = (problem.limits.output, &test.answer) {
        limits.output = limits
            .output
            .max(ByteSize::new(answer.size().bytes().saturating_mul(2)));
    }
    if problem.files.input.is_some() {
        limits.scratch = limits.scratch + test.input.size();
    }
    if problem.files.output.is_some() {
        limits.scratch = limits.scratch + limits.output;
    }
    if limits == job.limits {
        Cow::Borrowed(job)
    } else {
        Cow::Owned(Job {
            limits,
            ..job.clone()
        })
    }
}

/// The rejection that the way a program ended earns it, if any.
fn verdict_of(outcome: &Outcome, program: &Program, limits: &Limits) -> Option<TestResult> {
    let verdict = match outcome.ending {
        Ending::Exited(0) => return None,
        _ if program.ran_out_of_memory(outcome) => {
            return Some(TestResult::new(
                Verdict::MemoryLimit,
                format!(
                    "the program ran out of memory under the limit of {}",
                    limits.memory
                ),
            ));
        }
        Ending::Exited(_) | Ending::Signalled(_) | Ending::Exceeded(Limit::Processes) => {
            Verdict::RuntimeError
        }
        Ending::Exceeded(Limit::Cpu | Limit::Wall) => Verdict::TimeLimit,
        Ending::Exceeded(Limit::Memory) => Verdict::MemoryLimit,
        Ending::Exceeded(Limit::Output | Limit::Stderr | Limit::Scratch) => Verdict::OutputLimit,
        Ending::Stopped => Verdict::JudgeError,
    };
    Some(TestResult::new(
        verdict,
        format!("the program {}", outcome.ending.describe(limits)),
    ))
}
