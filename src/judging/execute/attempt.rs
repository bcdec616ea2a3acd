//! One solution on one test: the limits that it runs under, and the verdict for how it ended.

use std::borrow::Cow;
use std::fs::File;
use std::io::{Read, Seek};
use std::sync::Arc;

use crate::files::FileError;
use crate::judging::prepare::ReadyTest;
use crate::judging::process::extra_files;
use crate::judging::{TestResult, Verdict};
use crate::problem::{ExpectedExit, Problem};
use crate::program::Program;
use crate::sandbox::{Ending, Job, Limit, Limits, Outcome};
use crate::units::ByteSize;

pub(crate) struct TestExecution {
    pub result: TestResult,
    /// What the solution wrote, if it ran.
    pub output: Option<File>,
}

impl TestExecution {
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

/// The output limit on `test`. A long answer raises the `usual` one, unless the problem states it.
pub(super) fn output_limit(usual: ByteSize, problem: &Problem, test: &ReadyTest) -> ByteSize {
    match (problem.limits.stated.output, &test.answer) {
        (None, Some(answer)) => usual.max(ByteSize::new(answer.size().bytes().saturating_mul(2))),
        _ => usual,
    }
}

/// The solution's `job` with the test's arguments, and with room for the test's files.
pub(super) fn job_for_test<'a>(
    job: &'a Job,
    problem: &Problem,
    test: &ReadyTest,
) -> Result<Cow<'a, Job>, FileError> {
    let (mut limits, named) = (job.limits, problem.task.files());
    limits.output = output_limit(limits.output, problem, test);
    if named.input.is_some() {
        limits.scratch = limits.scratch + test.input.size();
    }
    if named.output.is_some() {
        limits.scratch = limits.scratch + limits.output;
    }
    for (_, file) in extra_files(&test.options.files)? {
        limits.scratch = limits.scratch + file.size();
    }
    let arguments = &test.options.arguments;
    if limits == job.limits && arguments.is_empty() {
        return Ok(Cow::Borrowed(job));
    }
    Ok(Cow::Owned(Job {
        limits,
        ..job.with_arguments(arguments.iter().map(Into::into))
    }))
}

/// Whether a program exited with the code that is `expected`, and not by an uncaught exception.
pub(super) fn ended_well(outcome: &Outcome, program: &Program, expected: ExpectedExit) -> bool {
    match outcome.ending {
        Ending::Exited(0) => expected.allows(0),
        Ending::Exited(code) => expected.allows(code) && !has_crashed(outcome, program),
        _ => false,
    }
}

fn has_crashed(outcome: &Outcome, program: &Program) -> bool {
    program.mentions_crash(&outcome.stderr) || program.ran_out_of_memory(outcome)
}

/// The rejection for a program that ended with `outcome`, unless it ended well.
pub(super) fn verdict_of(
    outcome: &Outcome,
    program: &Program,
    limits: &Limits,
    expected: ExpectedExit,
) -> Option<TestResult> {
    let verdict = match outcome.ending {
        _ if ended_well(outcome, program, expected) => return None,
        Ending::Exited(0) => Verdict::WrongAnswer,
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
    let remark = match (outcome.ending, expected) {
        (Ending::Exited(code), _) if expected.allows(code) => {
            " after an uncaught exception".to_owned()
        }
        (Ending::Exited(_), ExpectedExit::Code(code @ 1..)) => format!("; expected code {code}"),
        _ => String::new(),
    };
    let ending = outcome.ending.describe(limits);
    Some(TestResult::new(
        verdict,
        format!("the program {ending}{remark}"),
    ))
}
