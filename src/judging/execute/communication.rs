//! Runs the processes of a solution against a manager, over named pipes.
//!
//! A process that fails gives the verdict, whatever the manager says. It gives the manager no end
//! of input, so a manager that fails has failed by itself, and that is JE.
//!
//! The wall-clock limit is for sleeping, so the time in which any of the programs works does not
//! count towards it.

use std::fs::File;
use std::io::Seek;
use std::time::{Duration, Instant};

use super::fifo::Fifo;
use super::interaction::{Interaction, InteractionSettings, POLL_INTERVAL, interact};
use crate::judging::check::{CheckerResult, Workdir};
use crate::judging::process::copy_extra_files;
use crate::judging::{Context, JudgeError, TestFile};
use crate::problem::{Communication, Connection, TaskType};
use crate::sandbox::{self, Ending, Job, Lease, Limit, Outcome, Sandbox, SandboxError};

/// How long a manager may go on after the solution has failed.
const GRACE: Duration = Duration::from_secs(1);
/// The sandboxes' own wall-clock limits are this many times what the programs can use.
const LAST_RESORT: u32 = 5;

/// A program that was started.
#[derive(Default)]
struct Progress {
    /// How long it has worked, or waited for a CPU.
    busy: Duration,
    outcome: Option<Outcome>,
}

/// One process of the solution.
struct Process<'a> {
    sandbox: Lease<'a>,
    to_manager: Fifo,
    from_manager: Fifo,
    progress: Progress,
}

struct Session<'a> {
    manager: Workdir<'a>,
    manager_progress: Progress,
    processes: Vec<Process<'a>>,
    settings: &'a InteractionSettings<'a>,
    started: Instant,
}

/// Why the session is over.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    AllEnded,
    /// The process with this index failed.
    Failure(usize),
    /// No program works, and some have not ended.
    Deadlock,
    Cancelled,
}

/// Runs a solution against the interactor or the manager, as the `task` has it.
pub(super) fn interact_as(
    task: &TaskType,
    context: &Context,
    job: &Job,
    settings: &InteractionSettings,
) -> Result<Interaction, JudgeError> {
    match task {
        TaskType::Communication(communication) => {
            communicate(context, job, settings, communication)
        }
        _ => interact(context, job, settings),
    }
}

fn communicate(
    context: &Context,
    job: &Job,
    settings: &InteractionSettings,
    communication: &Communication,
) -> Result<Interaction, JudgeError> {
    let mut manager = Workdir::for_manager(
        context.pool.lease()?,
        settings.interactor,
        settings.files.test,
    )?;
    let all_processes = settings.time_limit * communication.processes as u32;
    if settings.interactor.settings.limits.time.is_none() {
        manager.job.limits.cpu += all_processes;
    }
    let last_resort = (job.limits.wall + manager.job.limits.cpu + all_processes) * LAST_RESORT;
    manager.job.limits.wall = last_resort;

    let mut processes = Vec::new();
    for index in 0..communication.processes {
        let mut sandbox = context.pool.lease()?;
        copy_extra_files(&settings.files.test.options.files, &mut sandbox)?;
        let names = [format!("to_manager{index}"), format!("from_manager{index}")];
        let mut fifo = |name| {
            let folders = [manager.sandbox.scratch(), sandbox.scratch()];
            let [first, second] = folders.map(|folder| folder.join(name));
            Fifo::new([&first, &second])
        };
        let to_manager = fifo(&names[0]).and_then(Fifo::hold_open);
        let to_manager = to_manager.map_err(SandboxError::Stream)?;
        let from_manager = fifo(&names[1]).map_err(SandboxError::Stream)?;
        let mut job = process_job(job, communication, index, &names);
        job.limits.wall = last_resort;
        let (stdin, stdout) = (TestFile::from_bytes([]).open()?, capture(&job)?);
        sandbox.start(&job, stdin, stdout)?;
        manager.job = manager.job.with_arguments(names.map(Into::into));
        processes.push(Process {
            sandbox,
            to_manager,
            from_manager,
            progress: Progress::default(),
        });
    }
    let stdout = capture(&manager.job)?;
    let input = settings.files.test.input.open()?;
    manager.sandbox.start(&manager.job, input, &stdout)?;

    let mut session = Session {
        manager,
        manager_progress: Progress::default(),
        processes,
        settings,
        started: Instant::now(),
    };
    let end = session.until_the_end(job.limits.wall)?;
    let outcome = session.finish_solution(end, job)?;
    session.conclude(outcome, end, stdout, communication)
}

fn capture(job: &Job) -> Result<File, SandboxError> {
    sandbox::capture(job.limits.output).map_err(SandboxError::Stream)
}

/// The solution's `job`, connected to the pipes with these names.
fn process_job(
    job: &Job,
    communication: &Communication,
    index: usize,
    [to_manager, from_manager]: &[String; 2],
) -> Job {
    let mut job = job.clone();
    match communication.connection {
        Connection::Fifos => job = job.with_arguments([from_manager, to_manager].map(Into::into)),
        // The shell waits for the manager to open its end. A reader that did not would see the
        // end of its input at once.
        Connection::Streams => {
            let script = format!(r#"exec "$@" <{from_manager} >{to_manager}"#);
            job.start_with_script(&script, "sh");
        }
    }
    job.with_arguments((communication.processes > 1).then(|| index.to_string().into()))
}

impl Progress {
    /// Takes the outcome of the program in `sandbox` if it has ended, and says whether it just did.
    fn collect(&mut self, sandbox: &mut Sandbox) -> Result<bool, SandboxError> {
        if self.outcome.is_some() || Sandbox::first_to_end(&[sandbox], Duration::ZERO)?.is_none() {
            return Ok(false);
        }
        let outcome = sandbox.finish()?;
        self.busy = self.busy.max(outcome.cpu);
        self.outcome = Some(outcome);
        Ok(true)
    }

    fn busy_time(&mut self, sandbox: &mut Sandbox) -> Result<Duration, SandboxError> {
        if self.outcome.is_none()
            && let Some(busy) = sandbox.busy_time()?
        {
            self.busy = self.busy.max(busy.cpu + busy.queued);
        }
        Ok(self.busy)
    }

    /// The program's outcome. It is stopped if it is still running.
    fn finish(&mut self, sandbox: &mut Sandbox) -> Result<Outcome, SandboxError> {
        self.outcome.take().map_or_else(
            || {
                sandbox.stop()?;
                sandbox.finish()
            },
            Ok,
        )
    }
}

impl Session<'_> {
    fn until_the_end(&mut self, wall: Duration) -> Result<End, SandboxError> {
        loop {
            let processes = self.processes.iter();
            let all = processes.map(|process| (&*process.sandbox, &process.progress));
            let running: Vec<&Sandbox> = all
                .chain([(&*self.manager.sandbox, &self.manager_progress)])
                .filter_map(|(sandbox, progress)| progress.outcome.is_none().then_some(sandbox))
                .collect();
            if running.is_empty() {
                return Ok(End::AllEnded);
            }
            Sandbox::first_to_end(&running, POLL_INTERVAL)?;
            if let Some(failed) = self.step()? {
                return Ok(End::Failure(failed));
            }
            if (self.settings.is_cancelled)() {
                return Ok(End::Cancelled);
            }
            let elapsed = self.started.elapsed();
            if elapsed > wall && elapsed > wall + self.busy_time()? {
                return Ok(End::Deadlock);
            }
        }
    }

    /// Stands in for the programs that have ended, and gives the index of a process that failed.
    fn step(&mut self) -> Result<Option<usize>, SandboxError> {
        let manager_just_ended = self.manager_progress.collect(&mut self.manager.sandbox)?;
        for (index, process) in self.processes.iter_mut().enumerate() {
            let just_ended = process.progress.collect(&mut process.sandbox)?;
            let outcome = process.progress.outcome.as_ref();
            if just_ended && !outcome.is_some_and(self.settings.ended_well) {
                return Ok(Some(index));
            }
            for fifo in [&mut process.to_manager, &mut process.from_manager] {
                if just_ended || manager_just_ended {
                    fifo.close();
                }
                fifo.wake_late_reader();
            }
            if outcome.is_some() {
                process.from_manager.discard();
            }
            if self.manager_progress.outcome.is_some() {
                process.to_manager.discard();
            }
        }
        Ok(None)
    }

    fn busy_time(&mut self) -> Result<Duration, SandboxError> {
        let mut total = self.manager_progress.busy_time(&mut self.manager.sandbox)?;
        for process in &mut self.processes {
            total += process.progress.busy_time(&mut process.sandbox)?;
        }
        Ok(total)
    }

    /// The outcome of all the processes together. They share the time limit, but not the memory limit.
    fn finish_solution(&mut self, end: End, job: &Job) -> Result<Outcome, SandboxError> {
        let processes = self.processes.iter_mut();
        let finished = processes.map(|process| process.progress.finish(&mut process.sandbox));
        let mut outcomes = finished.collect::<Result<Vec<_>, _>>()?;
        let decisive = match end {
            End::Failure(index) => Some(index),
            _ => (outcomes.iter()).position(|outcome| !(self.settings.ended_well)(outcome)),
        };
        let mut total = outcomes.swap_remove(decisive.unwrap_or(0));
        for outcome in outcomes {
            total.cpu += outcome.cpu;
            total.wall = total.wall.max(outcome.wall);
            total.memory = total.memory.max(outcome.memory);
        }
        if end == End::Deadlock && total.ending == Ending::Stopped {
            total.ending = Ending::Exceeded(Limit::Wall);
        } else if decisive.is_none() && total.cpu > job.limits.cpu {
            total.ending = Ending::Exceeded(Limit::Cpu);
        }
        Ok(total)
    }

    fn conclude(
        mut self,
        outcome: Outcome,
        end: End,
        mut stdout: File,
        communication: &Communication,
    ) -> Result<Interaction, JudgeError> {
        if matches!(end, End::Failure(_)) && self.manager_progress.outcome.is_none() {
            self.manager.sandbox.stop_when_idle()?;
            Sandbox::first_to_end(&[&self.manager.sandbox], GRACE)?;
        }
        let ended = self.manager_progress.finish(&mut self.manager.sandbox)?;
        let has_failed = !(self.settings.ended_well)(&outcome);
        let manager = self.settings.interactor;
        let result = match ended.ending {
            Ending::Stopped if has_failed || end == End::Cancelled => Ok(CheckerResult::accepted()),
            Ending::Stopped => Err(manager.error("hangs, although the solution has ended")),
            _ if !communication.is_checked => {
                let stdout = stdout.try_clone().map_err(SandboxError::Stream)?;
                self.manager.result(&ended, Some(stdout))
            }
            Ending::Exited(0) => Ok(CheckerResult::accepted()),
            _ => Err(manager.failure(&ended)),
        };
        stdout.rewind().map_err(SandboxError::Stream)?;
        let (result, overruled) = match result {
            Ok(result) if has_failed && !result.accepted => {
                (Ok(CheckerResult::accepted()), Some(result.message))
            }
            result => (result, None),
        };
        Ok(Interaction {
            outcome,
            result,
            output: stdout,
            transcript: None,
            flood: None,
            overruled,
        })
    }
}
