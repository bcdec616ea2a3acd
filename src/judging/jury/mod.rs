//! Runs a problem's checker programs and its interactor, and reads their decisions.

mod desk;
#[cfg(any(test, fuzzing))]
pub(super) mod fuzz;
mod interact;
mod protocol;
mod ruling;
mod wire;

use std::ffi::OsString;

pub(crate) use self::desk::{NextPass, Notes};
pub(super) use self::interact::{Interaction, Meeting};
pub(super) use self::ruling::Ruling;
use self::{desk::Desk, protocol::Role};
use super::ready::ReadyTest;
use super::{Judge, JudgeError, TestFile};
use crate::config::LimitSettings;
use crate::problem::{JuryProgram, Problem, Protocol};
use crate::program::{self, Program};
use crate::sandbox::{self, Job, SandboxError};

/// A [`JuryProgram`] that can run.
#[derive(Debug)]
pub(crate) struct ReadyProgram {
    /// Such as "the checker check.cpp".
    title: String,
    role: Role,
    protocol: Protocol,
    arguments: Vec<String>,
    /// Whether it is given each test's own arguments too.
    takes_test_arguments: bool,
    pub program: Program,
    job: Job,
}

impl Judge {
    pub(super) fn checker_program(
        &self,
        problem: &Problem,
        checker: &JuryProgram,
    ) -> Result<ReadyProgram, JudgeError> {
        self.jury_program(problem, Role::Checker, checker)
    }

    pub(super) fn interactor(&self, problem: &Problem) -> Result<Option<ReadyProgram>, JudgeError> {
        let build = |interactor| self.jury_program(problem, Role::Interactor, interactor);
        problem.interactor.as_ref().map(build).transpose()
    }

    fn jury_program(
        &self,
        problem: &Problem,
        role: Role,
        given: &JuryProgram,
    ) -> Result<ReadyProgram, JudgeError> {
        let title = problem.title_of(role.name(), &given.source);
        let (program, _) = self.build_tool(problem, &title, &given.source)?;
        let limits = program::limits(&self.jury_limits(problem, role));
        Ok(ReadyProgram {
            title,
            role,
            protocol: given.protocol,
            arguments: given.arguments.clone(),
            takes_test_arguments: role == Role::Checker || problem.checker.is_absent(),
            job: program.job(limits, &self.hidden(Some(problem))),
            program,
        })
    }

    fn jury_limits(&self, problem: &Problem, role: Role) -> LimitSettings {
        let (own, defaults) = (problem.checker_limits, self.workspace.config.checkers);
        let time = match role {
            Role::Checker => defaults.time,
            // Its work grows with the solution's.
            Role::Interactor => defaults.time + self.limits(problem).time,
        };
        LimitSettings {
            time: own.time.unwrap_or(time),
            memory: own.memory.unwrap_or(defaults.memory),
            output: own.output.unwrap_or(defaults.output),
            ..defaults
        }
    }

    /// What a checker program says of `output`.
    pub(super) fn ask(
        &self,
        checker: &ReadyProgram,
        test: &ReadyTest,
        output: &TestFile,
        notes: &Notes,
    ) -> Result<Ruling, JudgeError> {
        let mut desk = Desk::new(self.pool.lease()?, checker, test, Some(output), notes)?;
        let stdin = desk.standard_input()?;
        let stdout = sandbox::capture(desk.job.limits.output).map_err(SandboxError::Stream)?;
        let run = || desk.sandbox.run(&desk.job, stdin, &stdout, &|| false);
        let outcome = self.gate.shared(run).0?;
        desk.ruling(&outcome, Some(stdout))
    }
}

impl ReadyProgram {
    fn arguments_for<'a>(&'a self, test: &'a ReadyTest) -> impl Iterator<Item = OsString> + 'a {
        let own = &test.options.checker_arguments;
        let own = own.iter().filter(|_| self.takes_test_arguments);
        self.arguments.iter().chain(own).map(OsString::from)
    }

    /// The error for something that it did; `what` follows its title.
    fn fault(&self, what: impl std::fmt::Display) -> JudgeError {
        JudgeError::Jury(format!("{} {what}", self.title).trim_end().to_owned())
    }
}
