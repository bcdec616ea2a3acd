//! Runs a generator, built in or not.

use std::io::{Cursor, Read};
use std::time::Duration;

use super::program::{ReadyProgram, Role};
use crate::cache::Key;
use crate::judging::process::Execution;
use crate::judging::{Context, JudgeError, TestFile};
use crate::problem::{NamedFiles, Problem, ProblemProgram};

/// A generator that can run.
pub(crate) struct Generator<'a> {
    context: &'a Context,
    program: ReadyProgram,
}

impl<'a> Generator<'a> {
    pub fn build(
        context: &'a Context,
        problem: &Problem,
        settings: &ProblemProgram,
    ) -> Result<Self, JudgeError> {
        let program = ReadyProgram::build(context, problem, Role::Generator, settings)?;
        Ok(Self { context, program })
    }

    /// The same generator, with at most `time` on the CPU for each run.
    pub fn within(mut self, time: Duration) -> Self {
        self.program.limit_time(time);
        self
    }

    pub(super) fn fingerprint(&self) -> Key {
        self.program.fingerprint()
    }

    /// The input that it writes for `arguments`: to the named `file`, else to stdout.
    pub fn generate(
        &self,
        arguments: &[String],
        file: Option<&str>,
    ) -> Result<Box<dyn Read>, JudgeError> {
        let built = match &self.program {
            ReadyProgram::Built(built) => built,
            ReadyProgram::BuiltIn(reference) => {
                let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
                let input = reference.generate(&arguments);
                let input = input.map_err(|error| JudgeError::Jury(error.to_string()))?;
                return Ok(Box::new(Cursor::new(input)));
            }
        };
        let (job, nothing) = (built.job_with(arguments), TestFile::from_bytes([]));
        let mut sandbox = self.context.pool.lease()?;
        let run = || Execution::run(&mut sandbox, &job, NamedFiles::NONE, &nothing, &|| false);
        let Execution { outcome, output } = self.context.lock.shared(run).0?;
        if !outcome.succeeded() {
            return Err(built.failure(&outcome));
        }
        let Some(name) = file else {
            return Ok(Box::new(output));
        };
        let missing = || built.error(format_args!("wrote no file called {name:?}"));
        Ok(Box::new(sandbox.left_file(name).ok_or_else(missing)?))
    }
}
