//! One solution on one test: run it, and turn how it ended into a verdict.

use std::borrow::Cow;
use std::ffi::OsString;
use std::fs::File;
use std::io::{Read, Seek};
use std::path::PathBuf;
use std::sync::Arc;

use super::pass::Passes;
use super::ready::ReadyTest;
use super::{Judge, JudgeError, ReadyProblem, TestFile, TestResult, Verdict};
use crate::files::{self, FileError};
use crate::problem::{ExtraFiles, NamedFiles, Problem, TestOptions};
use crate::program::{self, Program};
use crate::sandbox::{self, Ending, Job, Limit, Limits, Outcome, Sandbox, SandboxError};
use crate::units::ByteSize;

/// Well within what a scratch folder may hold.
const MAX_EXTRA_FILES: usize = 5000;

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

impl Attempt {
    /// The result, which holds what the solution wrote if that was rejected.
    pub fn with_rejected_output(self) -> TestResult {
        let read = |mut file: File| {
            let mut bytes = Vec::new();
            file.rewind()
                .and_then(|()| file.read_to_end(&mut bytes))
                .ok()?;
            Some(Arc::new(bytes))
        };
        let rejected = self
            .output
            .filter(|_| self.result.verdict != Verdict::Accepted);
        TestResult {
            output: rejected.and_then(read),
            ..self.result
        }
    }
}

impl Judge {
    pub(crate) fn solution(&self, problem: &Problem, program: Program) -> Solution {
        let mut settings = self.limits(problem);
        settings.time = settings
            .time
            .mul_f64(program.language.time_multiplier.unwrap_or(1.0));
        let mut job = program.job(program::limits(&settings), &self.hidden(Some(problem)));
        job.read_only = problem.limits.read_only;
        if problem.limits.strict_output {
            job.limits.stderr_is_output = true;
            job.limits.scratch = job.limits.output;
        }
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
                result: TestResult::judge_error(&error),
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
        let mut job = with_room_for_files(&solution.job, &ready.problem, test)?;
        if !test.options.arguments.is_empty() {
            let arguments = test.options.arguments.iter().map(OsString::from);
            job = Cow::Owned(job.with_arguments(arguments));
        }
        let passes = Passes {
            judge: self,
            ready,
            solution,
            job: &job,
            turn,
        };
        passes.run(test)
    }

    /// Runs `job` to its end, on the standard streams alone.
    pub(super) fn execute(&self, job: &Job, input: &TestFile) -> Result<Execution, JudgeError> {
        let mut sandbox = self.pool.lease()?;
        Execution::run(&mut sandbox, job, &NamedFiles::default(), input, &|| false)
    }
}

impl Execution {
    /// Gives a program its input both ways, and takes its output from the named file if it wrote one.
    pub fn run(
        sandbox: &mut Sandbox,
        job: &Job,
        files: &NamedFiles,
        input: &TestFile,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Self, JudgeError> {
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
        Ok(Self { outcome, output })
    }
}

/// The test's extra files, each with its name in the solution's folder.
pub(super) fn extra_files(options: &TestOptions) -> Result<Vec<(PathBuf, TestFile)>, FileError> {
    let Some(ExtraFiles { folder, bounds }) = &options.files else {
        return Ok(Vec::new());
    };
    let with_content = |name: PathBuf| {
        let content = TestFile::stored(&folder.join(&name), true);
        (name, content)
    };
    Ok(files::list_within(folder, bounds, MAX_EXTRA_FILES)?
        .into_iter()
        .map(with_content)
        .collect())
}

pub(super) fn copy_extra_files(
    options: &TestOptions,
    sandbox: &mut Sandbox,
) -> Result<(), FileError> {
    extra_files(options)?
        .iter()
        .try_for_each(|(name, file)| file.copy_to(&sandbox.scratch().join(name)))
}

/// A long answer raises the default output limit, and given files add to the scratch folder's.
fn with_room_for_files<'a>(
    job: &'a Job,
    problem: &Problem,
    test: &ReadyTest,
) -> Result<Cow<'a, Job>, FileError> {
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
    for (_, file) in extra_files(&test.options)? {
        limits.scratch = limits.scratch + file.size();
    }
    Ok(if limits == job.limits {
        Cow::Borrowed(job)
    } else {
        Cow::Owned(Job {
            limits,
            ..job.clone()
        })
    })
}

/// The rejection that the way a program ended earns it, if any.
pub(super) fn verdict_of(
    outcome: &Outcome,
    program: &Program,
    limits: &Limits,
) -> Option<TestResult> {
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
