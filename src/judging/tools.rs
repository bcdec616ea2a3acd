//! Runs a problem's own solver, generator and validators, built in or not.

use std::ffi::OsString;
use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;
use std::time::Duration;

use super::attempt::{Execution, copy_extra_files, extra_files};
use super::{Judge, JudgeError, TestFile};
use crate::cache::Key;
use crate::problem::{NamedFiles, Problem, Source, TestOptions, Tool};
use crate::program::{self, BuildError, Program};
use crate::sandbox::{Ending, Job, Outcome};
use crate::text;

/// A [`Tool`] that can run.
#[derive(Clone)]
pub(crate) struct ReadyTool<'a> {
    judge: &'a Judge,
    problem: &'a Problem,
    /// Such as "the generator gen.py".
    title: String,
    kind: Kind,
    /// Those of the test that it is solving.
    options: TestOptions,
}

#[derive(Clone)]
enum Kind {
    BuiltIn(&'static dyn reference::Reference),
    Program(Box<Program>, Job),
}

impl Judge {
    /// Builds `tool`. Its `role`, such as "generator", names it in messages.
    pub(crate) fn tool<'a>(
        &'a self,
        problem: &'a Problem,
        role: &str,
        tool: &Tool,
    ) -> Result<ReadyTool<'a>, JudgeError> {
        let (title, kind) = match tool {
            Tool::BuiltIn(reference) => (format!("the built-in {role}"), Kind::BuiltIn(*reference)),
            Tool::Program(source) => {
                let title = problem.title_of(role, source);
                let (program, job) = self.build_tool(problem, &title, source)?;
                (title, Kind::Program(Box::new(program), job))
            }
        };
        Ok(ReadyTool {
            judge: self,
            problem,
            title,
            kind,
            options: TestOptions::default(),
        })
    }

    /// Builds one of the problem's own programs, and the job that runs it under the limits for tools.
    pub(crate) fn build_tool(
        &self,
        problem: &Problem,
        title: &str,
        source: &Source,
    ) -> Result<(Program, Job), JudgeError> {
        let program = self
            .build_as_it_is(source, Some(problem))
            .map_err(|error| match error {
                BuildError::Rejected(message) => JudgeError::Jury(format!(
                    "{title} does not compile:\n{}",
                    text::excerpt(&message, 30, 3)
                )),
                other => other.into(),
            })?;
        let job = program.job(
            program::limits(&self.workspace.config.tools),
            &self.hidden(Some(problem)),
        );
        Ok((program, job))
    }

    /// What the grader prints for `input`. It does not wait at the gate, as tests wait for its answer.
    pub(super) fn ask_grader(
        &self,
        grader: &Job,
        arguments: &[String],
        input: String,
    ) -> Result<String, JudgeError> {
        let job = grader.with_arguments(arguments.iter().map(OsString::from));
        let input = TestFile::from_bytes(input);
        let Execution { outcome, output } = self.execute(&job, &input)?;
        match outcome.succeeded() {
            true => Ok(text::start_of(output)),
            false => Err(failure("the grader", &job, &outcome)),
        }
    }
}

impl ReadyTool<'_> {
    /// The same tool, with at most `time` on the CPU for each run.
    pub fn within(mut self, time: Duration) -> Self {
        if let Kind::Program(_, job) = &mut self.kind {
            job.limits.cpu = job.limits.cpu.min(time);
            job.limits.wall = job.limits.wall.min(time * 3);
        }
        self
    }

    /// Changes whenever the tool's output can.
    pub fn fingerprint(&self) -> Key {
        match &self.kind {
            Kind::BuiltIn(reference) => Key::default()
                .with(reference.name())
                .with_identity_of(Path::new("/proc/self/exe")),
            Kind::Program(program, _) => program.fingerprint.clone(),
        }
    }

    /// This solver with the arguments and the extra files that a test gives to solutions.
    pub fn for_test(&self, options: &TestOptions) -> Result<Self, JudgeError> {
        let mut solver = self.clone();
        if let Kind::Program(program, job) = &mut solver.kind {
            *job = job.with_arguments(options.arguments.iter().map(OsString::from));
            let mut key = options.arguments.iter().fold(self.fingerprint(), Key::with);
            for (name, file) in extra_files(options)? {
                key = key.with(format!("{name:?}")).with(file.hash()?);
            }
            program.fingerprint = key;
        }
        solver.options = options.clone();
        Ok(solver)
    }

    /// The answer to `input`.
    pub fn solve(&self, input: &TestFile) -> Result<Box<dyn Read>, JudgeError> {
        match &self.kind {
            Kind::Program(_, job) => match self.judge.interactor(self.problem)? {
                Some(interactor) => {
                    let solver = (self.title.as_str(), job);
                    Ok(Box::new(self.judge.answer_by_interaction(
                        &interactor,
                        solver,
                        input,
                    )?))
                }
                None => self.output_of(job, &self.problem.files, input),
            },
            Kind::BuiltIn(reference) => {
                let bytes = input.bytes()?;
                let (answer, _) = self.judge.gate.shared(|| reference.solve(&bytes));
                Ok(Box::new(Cursor::new(answer.map_err(|error| {
                    JudgeError::Jury(format!("the input is not valid: {error}"))
                })?)))
            }
        }
    }

    /// The input that `arguments` stand for.
    pub fn generate(&self, arguments: &[String]) -> Result<Box<dyn Read>, JudgeError> {
        match &self.kind {
            Kind::Program(_, job) => {
                let job = job.with_arguments(arguments.iter().map(OsString::from));
                self.output_of(&job, &NamedFiles::default(), &TestFile::from_bytes([]))
            }
            Kind::BuiltIn(reference) => {
                let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
                Ok(Box::new(Cursor::new(
                    reference
                        .generate(&arguments)
                        .map_err(|error| JudgeError::Jury(error.to_string()))?,
                )))
            }
        }
    }

    /// The same from a generator that writes its inputs to files, of which one is wanted.
    pub fn generate_file(
        &self,
        arguments: &[String],
        name: &str,
    ) -> Result<Box<dyn Read>, JudgeError> {
        let missing = || JudgeError::Jury(format!("{} wrote no file called {name:?}", self.title));
        let Kind::Program(_, job) = &self.kind else {
            return Err(missing());
        };
        let job = job.with_arguments(arguments.iter().map(OsString::from));
        let mut sandbox = self.judge.pool.lease()?;
        let nothing = TestFile::from_bytes([]);
        let run = || {
            Execution::run(
                &mut sandbox,
                &job,
                &NamedFiles::default(),
                &nothing,
                &|| false,
            )
        };
        let outcome = self.judge.gate.shared(run).0?.outcome;
        if !outcome.succeeded() {
            return Err(failure(&self.title, &job, &outcome));
        }
        Ok(Box::new(sandbox.left_file(name).ok_or_else(missing)?))
    }

    /// What is wrong with `input`, if anything. `position` is this one's among the problem's validators.
    pub fn validate(
        &self,
        input: &TestFile,
        options: &TestOptions,
        position: usize,
    ) -> Result<Option<String>, JudgeError> {
        let job = match &self.kind {
            Kind::BuiltIn(reference) => {
                return Ok(reference
                    .validate(&input.bytes()?)
                    .err()
                    .map(|error| error.to_string()));
            }
            Kind::Program(_, job) => {
                let arguments = options
                    .validator_arguments
                    .get(position)
                    .into_iter()
                    .flatten();
                &job.with_arguments(arguments.map(OsString::from))
            }
        };
        let (outcome, output) = self.execute(job, &NamedFiles::default(), input, options)?;
        match outcome.ending {
            Ending::Exited(code) if self.problem.valid_exits.contains(&code) => Ok(None),
            Ending::Exceeded(_) => Err(failure(&self.title, job, &outcome)),
            ending => {
                let said = text::excerpt(
                    &format!("{}{}", text::start_of(output), outcome.stderr),
                    2,
                    4,
                );
                Ok(Some(if said.is_empty() {
                    format!("{} {}", self.title, ending.describe(&job.limits))
                } else {
                    said
                }))
            }
        }
    }

    fn output_of(
        &self,
        job: &Job,
        files: &NamedFiles,
        input: &TestFile,
    ) -> Result<Box<dyn Read>, JudgeError> {
        let (outcome, output) = self.execute(job, files, input, &self.options)?;
        if outcome.succeeded() {
            Ok(Box::new(output))
        } else {
            Err(failure(&self.title, job, &outcome))
        }
    }

    fn execute(
        &self,
        job: &Job,
        files: &NamedFiles,
        input: &TestFile,
        options: &TestOptions,
    ) -> Result<(Outcome, File), JudgeError> {
        let mut sandbox = self.judge.pool.lease()?;
        copy_extra_files(options, &mut sandbox)?;
        let run = || Execution::run(&mut sandbox, job, files, input, &|| false);
        let Execution {
            mut outcome,
            output,
        } = self.judge.gate.shared(run).0?;
        if let Kind::Program(program, _) = &self.kind {
            outcome.stderr = program.without_own_folder(&outcome.stderr);
        }
        Ok((outcome, output))
    }
}

/// The error for one of the problem's programs that did not end well.
pub(super) fn failure(title: &str, job: &Job, outcome: &Outcome) -> JudgeError {
    let message = format!(
        "{title} {}\n{}",
        outcome.ending.describe(&job.limits),
        text::excerpt(&outcome.stderr, 2, 10)
    );
    JudgeError::Jury(message.trim_end().to_owned())
}
