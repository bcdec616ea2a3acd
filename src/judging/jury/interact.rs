//! Runs a solution against an interactor.
//!
//! Which of the two ends first is a race, so the verdict never rests on it. The question
//! is instead whether the interactor rejects what the solution really wrote. A solution
//! that fails therefore gives it no end of input: if the interactor still rejects, the
//! verdict is WA, and if it only waits for more, the verdict is the solution's failure.

use std::fs::File;
use std::time::{Duration, Instant};

use super::desk::Desk;
use super::wire::{Transcript, Wire};
use super::{Notes, ReadyProgram, Ruling};
use crate::judging::attempt::copy_extra_files;
use crate::judging::ready::ReadyTest;
use crate::judging::tools::failure;
use crate::judging::{Judge, JudgeError, TestFile, written};
use crate::sandbox::{Ending, Job, Limit, Outcome, Sandbox, SandboxError};
use crate::units::ByteSize;

/// How often a wait looks at anything but the end of a program.
const PAUSE: Duration = Duration::from_millis(10);
/// A wall limit is fair if it is this many times what the interactor took.
const PATIENCE: u32 = 4;
/// The interactor outlasts the solution's wall limit, which a busy machine stretches.
const OUTLASTS: u32 = 5;
/// After a TLE, the interactor has this long to come within `BACKLOG` of the end of the output.
const CATCH_UP: Duration = Duration::from_secs(1);
const BACKLOG: ByteSize = ByteSize::kib(4);

/// All that an interaction needs but the solution.
pub(crate) struct Meeting<'a> {
    pub interactor: &'a ReadyProgram,
    pub test: &'a ReadyTest,
    pub notes: &'a Notes,
    pub records: bool,
    pub cancelled: &'a dyn Fn() -> bool,
}

pub(crate) struct Interaction {
    /// How the solution ended.
    pub outcome: Outcome,
    /// An interactor that was left waiting by a failed solution has no objection.
    pub ruling: Result<Ruling, JudgeError>,
    /// What a testlib interactor wrote for the checker.
    pub output: File,
    pub transcript: Option<String>,
    /// At work, or waiting for a CPU.
    interactor_time: Duration,
}

impl Interaction {
    /// Whether the interactor neither rejected nor failed.
    pub fn is_unopposed(&self) -> bool {
        self.ruling.as_ref().is_ok_and(|ruling| ruling.accepted)
    }
}

/// The two running programs.
struct Conversation<'a> {
    solution: &'a mut Sandbox,
    desk: Desk<'a>,
    to_solution: Wire,
    to_interactor: Wire,
    meeting: &'a Meeting<'a>,
}

/// How the solution and the interactor ended, and what the interactor decided.
type Endings = (Outcome, Outcome, Result<Ruling, JudgeError>);

impl Judge {
    /// The wall limit is for a solution that sleeps. It grows where the interactor, by its own
    /// work or on a busy machine, has kept the solution waiting.
    pub(crate) fn interact(&self, job: &Job, meeting: &Meeting) -> Result<Interaction, JudgeError> {
        let longest = job.limits.wall + meeting.interactor.job.limits.wall;
        let mut job = job.clone();
        loop {
            let interaction = self.interact_once(&job, meeting)?;
            let wall = job.limits.wall;
            let was_kept_waiting = interaction.outcome.ending == Ending::Exceeded(Limit::Wall)
                && interaction.interactor_time > wall / PATIENCE
                && interaction.is_unopposed();
            if !was_kept_waiting || wall >= longest {
                return Ok(interaction);
            }
            job.limits.wall = longest.min(wall * PATIENCE);
        }
    }

    /// The answer to `input` in an interactive problem: what the interactor writes for the
    /// checker when it talks with the reference, which `job` runs.
    pub(crate) fn answer_by_interaction(
        &self,
        interactor: &ReadyProgram,
        (title, job): (&str, &Job),
        input: &TestFile,
    ) -> Result<File, JudgeError> {
        let meeting = Meeting {
            interactor,
            test: &ReadyTest::unnamed(input.clone(), None),
            notes: &Notes::default(),
            records: false,
            cancelled: &|| false,
        };
        let interaction = self.gate.shared(|| self.interact(job, &meeting)).0?;
        let (ruling, outcome) = (interaction.ruling?, interaction.outcome);
        if !ruling.accepted {
            return Err(interactor.fault(format_args!("rejects {title}: {}", ruling.message)));
        }
        if !outcome.succeeded() {
            return Err(failure(title, job, &outcome));
        }
        Ok(interaction.output)
    }

    fn interact_once(&self, job: &Job, meeting: &Meeting) -> Result<Interaction, JudgeError> {
        let mut solution = self.pool.lease()?;
        copy_extra_files(&meeting.test.options, &mut solution)?;
        let sandbox = self.pool.lease()?;
        let mut desk = Desk::new(
            sandbox,
            meeting.interactor,
            meeting.test,
            None,
            meeting.notes,
        )?;
        desk.job.limits.wall += job.limits.wall * OUTLASTS;

        let transcript = meeting.records.then(Transcript::default);
        let wire = |mark| Wire::new(mark, transcript.as_ref()).map_err(SandboxError::Stream);
        let (mut to_solution, interactor_stdout) = wire(b'<')?;
        // An interactor may end the solution's input, and go on listening.
        to_solution.close();
        let (to_interactor, solution_stdout) = wire(b'>')?;
        desk.sandbox
            .start(&desk.job, &to_interactor.listener, interactor_stdout)?;
        solution.start(job, &to_solution.listener, solution_stdout)?;

        let mut conversation = Conversation {
            solution: &mut solution,
            desk,
            to_solution,
            to_interactor,
            meeting,
        };
        let (mut outcome, interactor, ruling) = conversation.until_the_end(job)?;
        // What the interactor has read is not counted.
        let (stdout, options) = (ByteSize::default(), &meeting.test.options);
        written::limit_total(&mut outcome, stdout, conversation.solution, job, options)?;
        conversation.to_solution.finish();
        conversation.to_interactor.finish();
        let nothing = || TestFile::from_bytes([]).open();
        Ok(Interaction {
            outcome,
            ruling,
            output: conversation.desk.output().map_or_else(nothing, Ok)?,
            transcript: transcript.map(|transcript| transcript.text()),
            interactor_time: interactor.cpu + interactor.queued,
        })
    }
}

impl Conversation<'_> {
    fn until_the_end(&mut self, job: &Job) -> Result<Endings, SandboxError> {
        loop {
            match Sandbox::first_to_end(&[self.solution, &self.desk.sandbox], PAUSE)? {
                Some(0) => return self.after_the_solution(),
                Some(_) => return self.after_the_interactor(job),
                None if (self.meeting.cancelled)() => self.solution.stop()?,
                None => {}
            }
        }
    }

    fn after_the_interactor(&mut self, job: &Job) -> Result<Endings, SandboxError> {
        let interactor = self.desk.sandbox.finish()?;
        let ruling = self.desk.ruling(&interactor, None);
        if !ruling.as_ref().is_ok_and(|ruling| ruling.accepted) {
            self.solution.stop()?;
            return Ok((self.solution.finish()?, interactor, ruling));
        }
        let surplus = self.to_interactor.drain(job.limits.output.bytes());
        let mut surplus = Some(surplus.map_err(SandboxError::Stream)?);
        let mut flooded = false;
        while Sandbox::first_to_end(&[self.solution], PAUSE)?.is_none() {
            if let Some(thread) = surplus.take_if(|thread| thread.is_finished()) {
                flooded = thread.join().unwrap_or(false);
            }
            if flooded || (self.meeting.cancelled)() {
                self.solution.stop()?;
            }
        }
        let mut solution = self.solution.finish()?;
        if flooded || surplus.is_some_and(|thread| thread.join().unwrap_or(false)) {
            solution.ending = Ending::Exceeded(Limit::Output);
        }
        Ok((solution, interactor, ruling))
    }

    fn after_the_solution(&mut self) -> Result<Endings, SandboxError> {
        let solution = self.solution.finish()?;
        // A solution that never reads blocks the interactor, which then cannot read either.
        let has_listened = !self.to_solution.has_unread();
        self.to_solution
            .drain(u64::MAX)
            .map_err(SandboxError::Stream)?;
        let is_late = matches!(solution.ending, Ending::Exceeded(Limit::Cpu | Limit::Wall));
        let (ended, mut is_far_behind) = (Instant::now(), false);
        let mut may_only_wait = !solution.succeeded();
        if solution.succeeded() {
            self.to_interactor.close();
        }
        loop {
            is_far_behind |=
                is_late && ended.elapsed() > CATCH_UP && self.to_interactor.unread() > BACKLOG;
            if is_far_behind || (self.meeting.cancelled)() {
                self.desk.sandbox.stop()?;
            } else if may_only_wait && self.to_interactor.is_delivered() {
                self.desk.sandbox.stop_when_idle()?;
                may_only_wait = false;
            }
            if Sandbox::first_to_end(&[&self.desk.sandbox], PAUSE)?.is_some() {
                break;
            }
        }
        let interactor = self.desk.sandbox.finish()?;
        let was_ignored =
            solution.ending == Ending::Exceeded(Limit::Wall) && self.to_interactor.has_unread();
        let ruling = match interactor.ending {
            Ending::Stopped if was_ignored && has_listened && !is_far_behind => {
                let what = "hangs: it does not read what the solution wrote";
                Err(self.meeting.interactor.fault(what))
            }
            Ending::Stopped => Ok(Ruling::no_objection()),
            _ => self.desk.ruling(&interactor, None),
        };
        Ok((solution, interactor, ruling))
    }
}
