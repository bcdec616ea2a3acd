//! Finds the first of many candidates that still fails, in few runs of the solution.
//!
//! Starting a program costs far more than a small scenario does. So candidates of one scenario are
//! batched into one input, and the scenario in which the failure shows identifies the candidate.

use crate::problem::Reference;

const FIRST_BATCH: usize = 48;
const LARGEST_BATCH: usize = 256;
const BATCH_BYTES: usize = 128 * 1024;

/// How a solution failed on an input.
pub trait Failure {
    /// The scenario in which the solution failed, counted from 1, if known.
    fn scenario(&self) -> Option<usize>;
}

pub(super) struct CandidateRunner<'a, F> {
    problem: &'a dyn Reference,
    judge: &'a mut dyn FnMut(&[u8]) -> Option<F>,
    /// The latest input that failed in a run of its own, and how it did.
    pub confirmed: (Vec<u8>, F),
    /// How many candidates the next run may hold.
    batch: usize,
    /// Becomes false for good once a scenario behaves differently in a batch than alone.
    pub trusts_batches: bool,
    /// Whether the input being shrunk keeps the statement's promises. A candidate that then breaks
    /// one could fail for that reason alone, and so hide the bug.
    pub keeps_promises: bool,
}

impl<'a, F: Failure> CandidateRunner<'a, F> {
    pub fn new(
        problem: &'a dyn Reference,
        judge: &'a mut dyn FnMut(&[u8]) -> Option<F>,
        confirmed: (Vec<u8>, F),
    ) -> Self {
        Self {
            problem,
            judge,
            keeps_promises: problem.keeps_promises(&confirmed.0),
            confirmed,
            batch: FIRST_BATCH,
            trusts_batches: true,
        }
    }

    /// Whether the solution may be given `input`.
    pub fn allows(&self, input: &[u8]) -> bool {
        match self.keeps_promises {
            true => self.problem.keeps_promises(input),
            false => self.problem.validate(input).is_ok(),
        }
    }

    /// Runs `input` by itself, and keeps it if it fails.
    pub fn fails_alone(&mut self, input: &[u8]) -> bool {
        let Some(failure) = (self.judge)(input) else {
            return false;
        };
        self.confirmed = (input.to_vec(), failure);
        true
    }

    /// How many candidates like `failing` are worth gathering for one run.
    pub fn room(&self, failing: &[u8]) -> usize {
        let is_traceable = self.confirmed.1.scenario().is_some() && failing.starts_with(b"1\n");
        if !(self.trusts_batches && is_traceable) {
            return 1;
        }
        let fitting = (BATCH_BYTES / failing.len()).min(self.problem.promised_scenarios() - 1);
        self.batch.min(fitting).max(1)
    }

    /// The index of the first of `candidates` that fails in one run of them all, if that tells.
    ///
    /// `failing` goes last, to prove that such a run can show the fault: its index means none.
    pub fn first_in_batch(&mut self, candidates: &[&[u8]], failing: &[u8]) -> Option<usize> {
        let mut input = format!("{}\n", candidates.len() + 1).into_bytes();
        for one in candidates.iter().chain([&failing]) {
            input.extend_from_slice(&one[b"1\n".len()..]);
        }
        let failure = self.allows(&input).then(|| (self.judge)(&input)).flatten();
        let index = failure
            .and_then(|failure| failure.scenario()?.checked_sub(1))
            .filter(|&index| index <= candidates.len());
        self.batch = match index {
            Some(index) => (3 * index).clamp(FIRST_BATCH, LARGEST_BATCH),
            None => self.batch / 2,
        };
        index
    }
}
