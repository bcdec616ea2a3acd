//! The limits of one run of a script, and the reasons why a run stops early.

use std::time::Duration;

use rustix::time::{ClockId, clock_gettime};

use crate::units::{ByteSize, show_seconds};

/// Reading the clock takes a system call, so it waits for this much work.
const WORK_BETWEEN_CHECKS: usize = 1 << 14;

pub(super) enum Stop {
    /// The input is at fault.
    Invalid(String),
    /// The script is.
    Error(String),
}

pub(super) type Step<T = ()> = Result<T, Stop>;

pub(super) fn error<T>(message: impl Into<String>) -> Step<T> {
    Err(Stop::Error(message.into()))
}

/// It counts the CPU time of the thread that makes it.
pub(crate) struct Budget {
    time: Duration,
    started: Duration,
    work: usize,
    memory: ByteSize,
    held: usize,
}

impl Budget {
    pub fn new(time: Duration, memory: ByteSize) -> Self {
        Self {
            time,
            started: thread_time(),
            work: 0,
            memory,
            held: 0,
        }
    }

    /// Counts work, in units of about one command.
    pub(super) fn spend(&mut self, work: usize) -> Step {
        self.work += work;
        if self.work < WORK_BETWEEN_CHECKS {
            return Ok(());
        }
        self.work = 0;
        if thread_time().saturating_sub(self.started) > self.time {
            let time = show_seconds(self.time);
            return error(format!("it used more than {time} of CPU time"));
        }
        Ok(())
    }

    pub(super) fn hold(&mut self, bytes: usize) -> Step {
        self.held += bytes;
        if self.held as u64 > self.memory.bytes() {
            return error(format!("it used more than {} of memory", self.memory));
        }
        Ok(())
    }

    pub(super) fn release(&mut self, bytes: usize) {
        self.held = self.held.saturating_sub(bytes);
    }

    pub(super) fn free_memory(&self) -> usize {
        (self.memory.bytes() as usize).saturating_sub(self.held)
    }
}

fn thread_time() -> Duration {
    Duration::try_from(clock_gettime(ClockId::ThreadCPUTime)).unwrap_or_default()
}
