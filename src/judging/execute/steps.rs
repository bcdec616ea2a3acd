//! Runs a solution in two steps, which share nothing but the file that the first one writes.

use crate::judging::process::{Execution, copy_extra_files};
use crate::judging::{Context, JudgeError, TestFile};
use crate::problem::{NamedFiles, TestOptions};
use crate::sandbox::{Job, SandboxError};

const MESSAGE: &str = "message";

/// Each step gets its number, from 0, and the file's name. Only the first gets the `input`, and
/// only the second gives the output. The limits hold for each, so the larger figures are the run's.
pub(super) fn run_in_two_steps(
    context: &Context,
    job: &Job,
    input: &TestFile,
    options: &TestOptions,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Execution, JudgeError> {
    let step_job = |number: &str| {
        let mut job = job.with_arguments([number.into(), MESSAGE.into()]);
        job.limits.scratch = job.limits.scratch + job.limits.output;
        job
    };
    let (mut sender, mut receiver) = (context.pool.lease()?, context.pool.lease()?);
    copy_extra_files(&options.files, &mut sender)?;
    copy_extra_files(&options.files, &mut receiver)?;
    let files = NamedFiles::NONE;
    let first = Execution::run(&mut sender, &step_job("0"), files, input, is_cancelled)?;
    if !first.outcome.succeeded() {
        return Ok(first);
    }
    let nothing = TestFile::from_bytes([]);
    let message = (sender.left_file(MESSAGE)).map(|file| TestFile::from_reader(file, true));
    let message = message.transpose().map_err(SandboxError::Stream)?;
    (message.as_ref().unwrap_or(&nothing)).copy_to(&receiver.scratch().join(MESSAGE))?;
    let mut second = Execution::run(&mut receiver, &step_job("1"), files, &nothing, is_cancelled)?;
    let outcome = &mut second.outcome;
    outcome.cpu = outcome.cpu.max(first.outcome.cpu);
    outcome.wall = outcome.wall.max(first.outcome.wall);
    outcome.memory = outcome.memory.max(first.outcome.memory);
    Ok(second)
}
