//! Runs a solution against an interactor.
//!
//! Which of the two ends first is a race, so the verdict never rests on it. The question
//! is instead whether the interactor rejects what the solution really wrote. A solution
//! that fails therefore gives it no end of input: if the interactor still rejects, the
//! verdict is WA, and if it only waits for more, the verdict is the solution's failure.
//!
//! The solution's wall-clock limit is for sleeping, so the time in which the interactor works
//! does not count towards it. That time has an allowance of its own, which bounds the test.

use std::fs::File;
use std::time::{Duration, Instant};

use super::output_limit;
use super::pipe::{Pipe, Transcript};
use crate::judging::check::{CheckerFiles, CheckerResult, Workdir};
use crate::judging::prepare::BuiltProgram;
use crate::judging::process::copy_extra_files;
use crate::judging::{Context, JudgeError, TestFile};
use crate::sandbox::{Ending, Job, Limit, Outcome, Sandbox, SandboxError};
use crate::units::ByteSize;

/// How often a wait looks at anything but the end of a program.
pub(super) const POLL_INTERVAL: Duration = Duration::from_millis(10);
/// The share of the interactor's time limit for which a solution may keep it busy. The rest
/// lets the interactor decide, so that a flood gives TLE and not JE.
const ALLOWANCE: f64 = 0.75;
const LAST_RESORT: u32 = 5;
/// After a TLE, the interactor has this long to come within `BACKLOG` of the end of the output.
const CATCH_UP: Duration = Duration::from_secs(1);
const BACKLOG: ByteSize = ByteSize::kib(4);

/// All that an interaction needs but the solution.
pub(super) struct InteractionSettings<'a> {
    pub interactor: &'a BuiltProgram,
    /// The test's own, for the interactor.
    pub arguments: &'a [String],
    pub files: CheckerFiles<'a>,
    /// The solution's. The interactor's default limit grows by this, as its work does.
    pub time_limit: Duration,
    pub keeps_transcript: bool,
    pub is_cancelled: &'a dyn Fn() -> bool,
    /// Whether the solution ended as the test expects.
    pub ended_well: &'a dyn Fn(&Outcome) -> bool,
}

pub(super) struct Interaction {
    /// How the solution ended.
    pub outcome: Outcome,
    /// An interactor that was left waiting by a failed solution counts as accepting.
    pub result: Result<CheckerResult, JudgeError>,
    /// What a testlib interactor wrote for the checker.
    pub output: File,
    pub transcript: Option<String>,
    pub flood: Option<Flood>,
    /// The message of a rejection that does not count, as the solution failed too.
    pub overruled: Option<String>,
}

/// How a solution's own writing ran out its wall-clock time.
#[derive(Debug, Clone, Copy)]
pub(super) enum Flood {
    /// Each program was blocked on writing to the other.
    UnreadReplies,
    /// It kept the interactor busy for longer than this.
    SpentAllowance(Duration),
}

/// The two running programs.
struct Session<'a> {
    solution: &'a mut Sandbox,
    interactor: Workdir<'a>,
    to_solution: Pipe,
    to_interactor: Pipe,
    settings: &'a InteractionSettings<'a>,
    /// The solution's wall-clock limit.
    wall: Duration,
    started: Instant,
    /// How long the interactor has worked, or waited for a CPU.
    excused: Duration,
    /// The solution was stopped for its time.
    is_overdue: bool,
    flood: Option<Flood>,
}

/// How the solution ended, and what the interactor decided.
type Endings = (Outcome, Result<CheckerResult, JudgeError>);

pub(super) fn interact(
    context: &Context,
    job: &Job,
    settings: &InteractionSettings,
) -> Result<Interaction, JudgeError> {
    let options = &settings.files.test.options;
    let mut solution = context.pool.lease()?;
    copy_extra_files(&options.files, &mut solution)?;
    let mut interactor = Workdir::new(
        context.pool.lease()?,
        settings.interactor,
        settings.arguments,
        settings.files,
        None,
    )?;
    let (wall, limits) = (job.limits.wall, &mut interactor.job.limits);
    if settings.interactor.settings.limits.time.is_none() {
        limits.cpu += settings.time_limit;
    }
    limits.wall = wall + 2 * limits.cpu;
    // The session stops the solution. The sandbox cannot, as it does not know how long the
    // interactor has waited for a CPU, so its own limit is only a last resort.
    let mut job = job.clone();
    job.limits.wall = (wall + limits.cpu) * LAST_RESORT;

    let transcript = settings.keeps_transcript.then(Transcript::default);
    let pipe = |mark| Pipe::new(mark, transcript.as_ref()).map_err(SandboxError::Stream);
    let (mut to_solution, interactor_stdout) = pipe(b'<')?;
    // An interactor may end the solution's input, and go on reading.
    to_solution.close();
    let (to_interactor, solution_stdout) = pipe(b'>')?;
    interactor
        .sandbox
        .start(&interactor.job, &to_interactor.reader, interactor_stdout)?;
    solution.start(&job, &to_solution.reader, solution_stdout)?;

    let mut session = Session {
        solution: &mut solution,
        interactor,
        to_solution,
        to_interactor,
        settings,
        wall,
        started: Instant::now(),
        excused: Duration::ZERO,
        is_overdue: false,
        flood: None,
    };
    let (mut outcome, result) = session.until_the_end(&job)?;
    // What the interactor has read is not counted.
    output_limit::limit_total(
        &mut outcome,
        ByteSize::default(),
        session.solution,
        &job,
        options,
    )?;
    session.to_solution.finish();
    session.to_interactor.finish();
    let nothing = || TestFile::from_bytes([]).open();
    Ok(Interaction {
        outcome,
        result,
        output: session.interactor.output().map_or_else(nothing, Ok)?,
        transcript: transcript.map(|transcript| transcript.text()),
        flood: session.flood,
        overruled: None,
    })
}

impl Session<'_> {
    fn until_the_end(&mut self, job: &Job) -> Result<Endings, SandboxError> {
        let allowance = self.interactor.job.limits.cpu.mul_f64(ALLOWANCE);
        loop {
            match Sandbox::first_to_end(&[self.solution, &self.interactor.sandbox], POLL_INTERVAL)?
            {
                Some(0) => return self.after_the_solution(),
                Some(_) => return self.after_the_interactor(job),
                None if (self.settings.is_cancelled)() => self.solution.stop()?,
                None if self.started.elapsed() > self.wall.min(allowance) => {
                    let Some(busy) = self.interactor.sandbox.busy_time()? else {
                        continue;
                    };
                    if busy.cpu > allowance && !self.may_use_stated_limit() {
                        self.flood = Some(Flood::SpentAllowance(allowance));
                    }
                    self.excused = self.excused.max(busy.cpu + busy.queued);
                    self.stop_if_overdue()?;
                }
                None => {}
            }
        }
    }

    /// An interactor may need all of a limit that was stated for it, as long as the solution is
    /// within its own time and is not far ahead.
    fn may_use_stated_limit(&self) -> bool {
        self.settings.interactor.settings.limits.time.is_some()
            && self.started.elapsed() <= self.wall
            && self.to_interactor.unread() <= BACKLOG
    }

    /// Stops the solution if it has slept too long, or has used up the interactor's allowance.
    fn stop_if_overdue(&mut self) -> Result<(), SandboxError> {
        let elapsed = self.started.elapsed();
        if (elapsed <= self.wall && self.flood.is_none()) || self.is_overdue {
            return Ok(());
        }
        let Some(busy) = self.solution.busy_time()? else {
            return Ok(());
        };
        if self.flood.is_some() || elapsed > self.wall + self.excused + busy.queued {
            self.is_overdue = true;
            self.solution.stop()?;
        }
        Ok(())
    }

    fn finish_solution(&mut self) -> Result<Outcome, SandboxError> {
        let mut outcome = self.solution.finish()?;
        if self.is_overdue && outcome.ending == Ending::Stopped {
            outcome.ending = Ending::Exceeded(Limit::Wall);
        }
        Ok(outcome)
    }

    fn after_the_interactor(&mut self, job: &Job) -> Result<Endings, SandboxError> {
        let interactor = self.interactor.sandbox.finish()?;
        let result = self.interactor.result(&interactor, None);
        if !result.as_ref().is_ok_and(|result| result.accepted) {
            self.solution.stop()?;
            return Ok((self.solution.finish()?, result));
        }
        let surplus = self.to_interactor.drain(job.limits.output.bytes());
        let mut surplus = Some(surplus.map_err(SandboxError::Stream)?);
        let mut flooded = false;
        self.excused = self.excused.max(interactor.cpu);
        while Sandbox::first_to_end(&[self.solution], POLL_INTERVAL)?.is_none() {
            if let Some(thread) = surplus.take_if(|thread| thread.is_finished()) {
                flooded = thread.join().unwrap_or(false);
            }
            if flooded || (self.settings.is_cancelled)() {
                self.solution.stop()?;
            }
            self.stop_if_overdue()?;
        }
        let mut solution = self.finish_solution()?;
        if flooded || surplus.is_some_and(|thread| thread.join().unwrap_or(false)) {
            solution.ending = Ending::Exceeded(Limit::Output);
        }
        Ok((solution, result))
    }

    fn after_the_solution(&mut self) -> Result<Endings, SandboxError> {
        let solution = self.finish_solution()?;
        // A solution that never reads blocks the interactor, which then cannot read either.
        let has_read_all = !self.to_solution.has_unread();
        let ended_well = (self.settings.ended_well)(&solution);
        if self.to_solution.unread().min(self.to_interactor.unread()) > BACKLOG {
            self.flood.get_or_insert(Flood::UnreadReplies);
        }
        self.to_solution
            .drain(u64::MAX)
            .map_err(SandboxError::Stream)?;
        let is_late = matches!(solution.ending, Ending::Exceeded(Limit::Cpu | Limit::Wall));
        let (ended, mut is_far_behind) = (Instant::now(), false);
        let mut may_be_waiting = !ended_well;
        if ended_well {
            self.to_interactor.close();
        }
        loop {
            is_far_behind |=
                is_late && ended.elapsed() > CATCH_UP && self.to_interactor.unread() > BACKLOG;
            if is_far_behind || (self.settings.is_cancelled)() {
                self.interactor.sandbox.stop()?;
            } else if may_be_waiting && self.to_interactor.is_delivered() {
                self.interactor.sandbox.stop_when_idle()?;
                may_be_waiting = false;
            }
            if Sandbox::first_to_end(&[&self.interactor.sandbox], POLL_INTERVAL)?.is_some() {
                break;
            }
        }
        let interactor = self.interactor.sandbox.finish()?;
        let was_ignored =
            solution.ending == Ending::Exceeded(Limit::Wall) && self.to_interactor.has_unread();
        let result = match interactor.ending {
            Ending::Stopped if was_ignored && has_read_all && !is_far_behind => {
                let what = "hangs: it does not read what the solution wrote";
                Err(self.settings.interactor.error(what))
            }
            Ending::Stopped => Ok(CheckerResult::accepted()),
            _ => self.interactor.result(&interactor, None),
        };
        Ok((solution, result))
    }
}
