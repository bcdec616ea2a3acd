//! Runs a solution whose output is taken for the answer: the reference, or one in its place.

use std::io::{Cursor, Read};
use std::time::Duration;

use super::attempt::ended_well;
use super::communication::interact_as;
use super::interaction::InteractionSettings;
use super::steps::run_in_two_steps;
use crate::cache::Key;
use crate::judging::check::{CheckerFiles, PassState};
use crate::judging::prepare::{BuiltProgram, ReadyProgram, ReadyTest, Role, cached};
use crate::judging::process::extra_files;
use crate::judging::{Context, JudgeError, TestFile};
use crate::problem::{ExpectedExit, Problem, ProblemProgram, TaskType, TestOptions};
use crate::sandbox::{Ending, Outcome};

#[derive(Clone)]
pub(crate) struct Solver<'a> {
    context: &'a Context,
    problem: &'a Problem,
    program: ReadyProgram,
    /// In an interactive problem, the answer is what this writes for the checker.
    interactor: Option<BuiltProgram>,
    /// The options of the test that is being solved.
    options: TestOptions,
    /// Changes whenever its answer to an input can.
    fingerprint: Key,
}

impl<'a> Solver<'a> {
    pub fn build(
        context: &'a Context,
        problem: &'a Problem,
        role: Role,
        settings: &ProblemProgram,
    ) -> Result<Self, JudgeError> {
        let program = ReadyProgram::build(context, problem, role, settings)?;
        let interactor = (problem.task.interactor())
            .map(|interactor| {
                BuiltProgram::build(
                    context,
                    problem,
                    Role::of_interactor(&problem.task),
                    interactor,
                )
            })
            .transpose()?;
        let interaction = interactor.as_ref().map(
            |BuiltProgram {
                 program, settings, ..
             }| {
                (
                    program.fingerprint.hex(),
                    settings.protocol,
                    &settings.arguments,
                )
            },
        );
        let setting = format!(
            "{:?} {:?} {interaction:?}{}",
            problem.task.files(),
            problem.exit_code,
            problem.task.process_layout()
        );
        Ok(Self {
            context,
            problem,
            fingerprint: program.fingerprint().with(setting),
            program,
            interactor,
            options: TestOptions::default(),
        })
    }

    /// The same solver, with at most `time` on the CPU for each run.
    pub fn within(mut self, time: Duration) -> Self {
        self.program.limit_time(time);
        self
    }

    /// The same solver, with the arguments and the extra files that a test gives to solutions.
    pub fn for_test(&self, options: &TestOptions) -> Result<Self, JudgeError> {
        let mut fingerprint = self
            .fingerprint
            .clone()
            .with(format!("{:?} {:?}", options.arguments, options.exit_code));
        for (name, file) in extra_files(&options.files)? {
            fingerprint = fingerprint.with(format!("{name:?}")).with(file.hash()?);
        }
        Ok(Self {
            options: options.clone(),
            fingerprint,
            ..self.clone()
        })
    }

    /// Its answer to `input`, from the cache if it can be. It must have the hash `pin`, if that is given.
    pub fn answer(&self, input: &TestFile, pin: Option<&str>) -> Result<TestFile, JudgeError> {
        let key = self.fingerprint.clone().with(input.hash()?);
        cached(self.context, self.problem, key, pin, || self.solve(input))
    }

    /// Runs it on `input`.
    pub fn solve(&self, input: &TestFile) -> Result<Box<dyn Read>, JudgeError> {
        let context = self.context;
        let built = match &self.program {
            ReadyProgram::Built(built) => built,
            ReadyProgram::BuiltIn(reference) => {
                let bytes = input.bytes()?;
                let (answer, _) = context.lock.shared(|| reference.solve(&bytes));
                let invalid = |error| JudgeError::Jury(format!("the input is not valid: {error}"));
                return Ok(Box::new(Cursor::new(answer.map_err(invalid)?)));
            }
        };
        let expected = self.options.exit_code.unwrap_or(self.problem.exit_code);
        let ended_well = |outcome: &Outcome| ended_well(outcome, &built.program, expected);
        let job = built.job_with(&self.options.arguments);
        let (outcome, output) = if let Some(interactor) = &self.interactor {
            let settings = InteractionSettings {
                interactor,
                arguments: &[],
                files: CheckerFiles {
                    test: &ReadyTest::unnamed(input.clone(), None, self.options.clone()),
                    state: &PassState::default(),
                    solution: &[],
                },
                time_limit: context.stated_limits(self.problem).time,
                keeps_transcript: false,
                is_cancelled: &|| false,
                ended_well: &ended_well,
            };
            let interaction = context
                .lock
                .shared(|| interact_as(&self.problem.task, context, &job, &settings))
                .0?;
            let result = interaction.result?;
            if !result.accepted {
                return Err(
                    interactor.error(format_args!("rejects {}: {}", built.title, result.message))
                );
            }
            (interaction.outcome, interaction.output)
        } else if let TaskType::TwoSteps = self.problem.task {
            let run = || run_in_two_steps(context, &job, input, &self.options, &|| false);
            let run = context.lock.shared(run).0?;
            (run.outcome, run.output)
        } else {
            let run = built.run(
                context,
                &job,
                self.problem.task.files(),
                input,
                &self.options,
            )?;
            (run.outcome, run.output)
        };
        match (outcome.ending, expected) {
            _ if ended_well(&outcome) => Ok(Box::new(output)),
            (Ending::Exited(code), ExpectedExit::Code(wanted @ 1..)) if !expected.allows(code) => {
                Err(built.error(format_args!(
                    "exited with code {code}, but the test expects {wanted}"
                )))
            }
            _ => Err(built.failure(&outcome)),
        }
    }
}
