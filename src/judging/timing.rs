//! Keeps other runs from deciding whether a program is too slow.

use std::time::Duration;

use super::attempt::{Execution, Turn};
use super::jury::Interaction;
use super::{Judge, JudgeError};
use crate::sandbox::{Ending, Job, Limit, Limits, Outcome};

/// Beside other runs, a program may go on to this multiple of its limit, plus a
/// little. If it ends before that, its time is borderline and is taken again.
const OVERRUN_FACTOR: f64 = 1.5;
const OVERRUN_EXTRA: Duration = Duration::from_millis(20);

/// A finished run of a solution.
pub(super) trait Timed {
    fn outcome(&mut self) -> &mut Outcome;

    /// Whether its verdict may rest on what the program did after its time was up.
    fn may_have_acted_late(&self) -> bool {
        false
    }
}

impl Timed for Execution {
    fn outcome(&mut self) -> &mut Outcome {
        &mut self.outcome
    }
}

impl Timed for Interaction {
    fn outcome(&mut self) -> &mut Outcome {
        &mut self.outcome
    }

    fn may_have_acted_late(&self) -> bool {
        !self.is_unopposed()
    }
}

impl Judge {
    /// Runs `job`, and again alone if other runs may have pushed it over its time. Says whether it did.
    pub(super) fn timed_fairly<T: Timed>(
        &self,
        job: &Job,
        turn: &dyn Turn,
        execute: impl Fn(&Job) -> Result<T, JudgeError>,
    ) -> Result<(T, bool), JudgeError> {
        if self.jobs == 1 {
            return Ok((execute(job)?, false));
        }
        let cpu = job.limits.cpu.mul_f64(OVERRUN_FACTOR) + OVERRUN_EXTRA;
        let lenient = Job {
            limits: Limits { cpu, ..job.limits },
            ..job.clone()
        };
        let (first, had_company) = self.gate.shared(|| execute(&lenient));
        let mut first = first?;
        let overran = first.outcome().cpu > job.limits.cpu;
        let doubtful = match first.outcome().ending {
            Ending::Exceeded(Limit::Cpu) | Ending::Stopped => false,
            Ending::Exceeded(Limit::Wall) => true,
            _ => overran,
        };
        if (doubtful && had_company) || (overran && first.may_have_acted_late()) {
            turn.wait_for_earlier_tests();
            if !turn.is_cancelled() {
                return Ok((self.gate.alone(|| execute(job))?, true));
            }
        }
        if overran {
            first.outcome().ending = Ending::Exceeded(Limit::Cpu);
        }
        Ok((first, false))
    }
}
