//! Shrinks an input on which a solution fails, the same way for every problem.
//!
//! The problem's parser records an outline of the input. Passes derive smaller candidates from it,
//! those that are invalid or break a promise of the statement are discarded, and the first that
//! still fails replaces the input.
//! Rounds of all passes repeat until one changes nothing. A pass gives up after a number of misses,
//! which doubles each round, so that a fruitless pass cannot starve the others on a large input.

mod elements;
mod numbers;
mod parsed_input;
mod runner;
#[cfg(test)]
mod tests;
mod words;

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hasher};
use std::time::Instant;

use checkers::input::InputError;

use self::parsed_input::{ParsedInput, ShrinkStep};
use self::runner::CandidateRunner;
pub use self::runner::Failure;
use crate::problem::Reference;

const FIRST_MISS_BUDGET: usize = 64;
/// Up to this many bytes, all passes share their batches: one run covers several of them.
const SMALL_INPUT: usize = 400;
/// The first count is that of the scenarios.
const SCENARIOS_ONLY: usize = 1;
const EVERY_COUNT: usize = usize::MAX;

type ShrinkPass = fn(&ParsedInput) -> Vec<ShrinkStep<'_>>;

/// The passes that run after elements have been dropped, those with the largest steps first.
const PASSES: &[ShrinkPass] = &[
    elements::drop_blanks,
    elements::drop_crosses,
    numbers::rescale,
    words::reduce_alphabet,
    words::simplify_equals,
    numbers::flatten,
    numbers::lower_equals,
    numbers::lower_each,
    words::simplify_each,
    numbers::lower_pairs,
];

/// The result of [`shrink`].
#[derive(Debug)]
pub struct Shrunk<F> {
    /// The failure on the smallest input.
    pub failure: F,
    /// Whether every step was tried. If not, the time ran out.
    pub is_minimal: bool,
}

/// Shrinks `input`, which led to `failure`. It is an error for it to be invalid.
///
/// `judge` gets only valid inputs, and returns a failure if it is of the same kind. Once a failing
/// input [keeps the statement's promises](Reference::keeps_promises), so do all that follow. After
/// `deadline`, `judge` is called at most once more.
pub fn shrink<F: Failure>(
    problem: &dyn Reference,
    (input, failure): (Vec<u8>, F),
    deadline: Instant,
    judge: &mut dyn FnMut(&[u8]) -> Option<F>,
) -> Result<Shrunk<F>, InputError> {
    let mut shrinker = Shrinker {
        problem,
        current: ParsedInput::new(problem, input.clone())?,
        runner: CandidateRunner::new(problem, judge, (input, failure)),
        deadline,
        passed: HashSet::new(),
        miss_budget: FIRST_MISS_BUDGET,
        gave_up: false,
    };
    let is_minimal = shrinker.run();
    Ok(Shrunk {
        failure: shrinker.runner.confirmed.1,
        is_minimal,
    })
}

/// Two inputs with half of the scenarios each, if `input` is valid and has more than one.
pub fn halves(problem: &dyn Reference, input: Vec<u8>) -> Option<[Vec<u8>; 2]> {
    let current = ParsedInput::new(problem, input).ok()?;
    let count = current.scenarios();
    (count > 1).then(|| [current.only(0..count / 2), current.only(count / 2..count)])
}

/// The text of each scenario, if `input` is valid.
pub fn scenarios<'a>(problem: &dyn Reference, input: &'a [u8]) -> Option<Vec<&'a [u8]>> {
    let outline = problem.outline(input).ok()?;
    let bounds = outline.counts[0].lists[0].windows(2);
    Some(bounds.map(|ends| &input[ends[0]..ends[1]]).collect())
}

struct Shrinker<'a, F> {
    problem: &'a dyn Reference,
    /// The smallest failing input so far. Within a round, it may have been seen to fail only in a
    /// batch.
    current: ParsedInput,
    runner: CandidateRunner<'a, F>,
    deadline: Instant,
    /// Hashes of the candidates that are invalid or do not fail.
    passed: HashSet<u64>,
    /// How many misses end a pass.
    miss_budget: usize,
    /// Whether a pass of this round has left steps untried.
    gave_up: bool,
}

/// An input to try, and the index of the step that made it.
type Candidate = (usize, Vec<u8>);

impl<F: Failure> Shrinker<'_, F> {
    /// Shrinks until no step is left or the time runs out. Returns whether the result is minimal.
    fn run(&mut self) -> bool {
        self.keep_failing_scenario();
        self.drop_elements(SCENARIOS_ONLY);
        while Instant::now() < self.deadline {
            self.gave_up = false;
            let changed = self.round();
            self.confirm();
            if !changed && !self.gave_up && !self.drop_singly() {
                return !self.gave_up;
            }
            self.miss_budget = self.miss_budget.saturating_mul(2);
        }
        false
    }

    /// Runs every pass once. Returns whether another round may get further.
    fn round(&mut self) -> bool {
        let mut changed = false;
        if !self.is_small() {
            changed = self.drop_elements(EVERY_COUNT);
        }
        for pass in PASSES {
            if self.is_small() {
                return self.apply(every_step, self.miss_budget.saturating_mul(PASSES.len()))
                    || changed;
            }
            changed |= self.apply(pass, self.miss_budget);
        }
        changed
    }

    fn is_small(&self) -> bool {
        self.current.text.len() <= SMALL_INPUT
    }

    /// Reverts to the last input that failed in a run of its own, unless the current one does too.
    fn confirm(&mut self) {
        if self.current.text != self.runner.confirmed.0
            && !self.runner.fails_alone(&self.current.text)
        {
            self.runner.trusts_batches = false;
            self.passed.clear();
            self.adopt(self.runner.confirmed.0.clone());
        }
    }

    /// A bug shows in the scenario that triggers it, or else often in the next one.
    fn keep_failing_scenario(&mut self) {
        let count = self.current.scenarios();
        let failing = self.runner.confirmed.1.scenario();
        let Some(end) = failing.filter(|end| (1..=count).contains(end)) else {
            return;
        };
        let mut choices = vec![end - 1..end, end.saturating_sub(2)..end, 0..end];
        choices.dedup();
        for kept in choices.into_iter().filter(|kept| kept.len() < count) {
            let input = self.current.only(kept);
            if Instant::now() < self.deadline
                && self.runner.allows(&input)
                && self.runner.fails_alone(&input)
            {
                return self.adopt(input);
            }
        }
    }

    /// Drops halves of lists, then quarters, down to single elements.
    fn drop_elements(&mut self, counts: usize) -> bool {
        let (mut parts, mut changed) = (2, false);
        while parts / 2 <= elements::longest(&self.current, counts) {
            if self.apply(
                |current| elements::drop_parts(current, counts, parts),
                self.miss_budget,
            ) {
                changed = true;
            } else if self.gave_up {
                break;
            } else {
                parts *= 2;
            }
        }
        changed
    }

    /// Tries to drop each single element. The result is reported as minimal, so batches are not
    /// trusted.
    fn drop_singly(&mut self) -> bool {
        let trusted = std::mem::replace(&mut self.runner.trusts_batches, false);
        if trusted {
            self.passed.clear();
        }
        let changed = self.apply(
            |current| elements::drop_parts(current, EVERY_COUNT, usize::MAX),
            usize::MAX,
        );
        self.runner.trusts_batches = trusted && !changed;
        changed
    }

    /// Tries the steps of one pass in turn. Returns whether any succeeded.
    fn apply(
        &mut self,
        pass: impl Fn(&ParsedInput) -> Vec<ShrinkStep<'_>>,
        mut miss_budget: usize,
    ) -> bool {
        let (mut from, mut changed) = (0, false);
        while let Some((step, input)) = self.next_failing(&pass, from, &mut miss_budget) {
            self.adopt(input);
            (from, changed) = (step, true);
        }
        changed
    }

    /// The first failing candidate from step `from` on. Each miss uses up `miss_budget`.
    fn next_failing(
        &mut self,
        pass: &impl Fn(&ParsedInput) -> Vec<ShrinkStep<'_>>,
        from: usize,
        miss_budget: &mut usize,
    ) -> Option<Candidate> {
        let (current, deadline) = (&self.current, self.deadline);
        let is_late = || Instant::now() >= deadline;
        let steps = if is_late() { Vec::new() } else { pass(current) };
        let mut candidates = (steps.iter().enumerate().skip(from))
            .flat_map(|(index, step)| step().into_iter().map(move |change| (index, change)))
            .take_while(|_| !is_late())
            .map(|(index, change)| (index, current.changed(change)))
            .filter(|(_, input)| current.is_improved_by(input));
        while *miss_budget > 0 {
            let room = self.runner.room(&current.text);
            let is_new = |(_, input): &Candidate| {
                self.passed.insert(hash(input)) && self.runner.allows(input)
            };
            let mut batch: Vec<Candidate> = candidates.by_ref().filter(is_new).take(room).collect();
            if batch.is_empty() {
                self.gave_up |= is_late();
                return None;
            }
            let inputs: Vec<&[u8]> = batch.iter().map(|(_, input)| input.as_slice()).collect();
            let batch_result =
                (inputs.len() > 1).then(|| self.runner.first_in_batch(&inputs, &current.text));
            let misses = batch_result.flatten().unwrap_or_else(|| {
                let passes = |input: &&&[u8]| is_late() || !self.runner.fails_alone(input);
                inputs.iter().take_while(passes).count()
            });
            *miss_budget = miss_budget.saturating_sub(misses);
            for untried in &inputs[misses..] {
                self.passed.remove(&hash(untried));
            }
            if misses < batch.len() {
                return Some(batch.swap_remove(misses));
            }
        }
        self.gave_up = true;
        None
    }

    /// Makes `input`, which has been validated, the current one.
    fn adopt(&mut self, input: Vec<u8>) {
        if let Ok(current) = ParsedInput::new(self.problem, input) {
            self.runner.keeps_promises = self.problem.keeps_promises(&current.text);
            self.current = current;
        }
    }
}

/// The steps of all passes, those that drop elements first.
fn every_step(current: &ParsedInput) -> Vec<ShrinkStep<'_>> {
    let levels = 1..=elements::longest(current, EVERY_COUNT)
        .next_power_of_two()
        .ilog2()
        .max(1);
    let drops = levels.flat_map(|level| elements::drop_parts(current, EVERY_COUNT, 1 << level));
    drops
        .chain(PASSES.iter().flat_map(|pass| pass(current)))
        .collect()
}

fn hash(input: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(input);
    hasher.finish()
}
