//! Shrinks an input on which a solution fails, the same way for every problem.
//!
//! The problem's parser leaves an outline of the input. Passes derive smaller candidates from it,
//! the validator weeds them out, and the first that still fails takes the input's place. Rounds of
//! all passes go on until one changes nothing. A pass gives up after some misses, twice as many
//! in each round, so that a fruitless pass cannot starve the others on a large input.

mod draft;
mod elements;
mod numbers;
#[cfg(test)]
mod tests;
mod trials;
mod words;

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hasher};
use std::time::Instant;

use self::draft::{Draft, Step};
use self::trials::Trials;
use crate::{InputError, Reference};

const FIRST_PATIENCE: usize = 64;
/// Up to this many bytes, all passes share their batches: one run covers several of them.
const SMALL_INPUT: usize = 400;
/// The first count is that of the scenarios.
const SCENARIOS_ONLY: usize = 1;
const EVERY_COUNT: usize = usize::MAX;

type Pass = fn(&Draft) -> Vec<Step<'_>>;

/// What follows the dropping of elements, the passes that do most in one step first.
const PASSES: &[Pass] = &[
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

/// How a solution failed on an input.
pub trait Failure {
    /// The scenario in which the fault showed, counted from 1, if that is known.
    fn scenario(&self) -> Option<usize>;
}

/// The end of a shrink.
#[derive(Debug)]
pub struct Shrunk<F> {
    /// The failure on the smallest input.
    pub failure: F,
    /// Whether no step was left to try. Otherwise the time ran out.
    pub is_minimal: bool,
}

/// Shrinks `input`, which led to `failure`. It is an error for it to be invalid.
///
/// `judge` gets only valid inputs, and returns a failure if it is of the same kind. After
/// `deadline` it is called at most once more.
pub fn shrink<F: Failure>(
    problem: &dyn Reference,
    (input, failure): (Vec<u8>, F),
    deadline: Instant,
    judge: &mut dyn FnMut(&[u8]) -> Option<F>,
) -> Result<Shrunk<F>, InputError> {
    let mut shrinker = Shrinker {
        problem,
        draft: Draft::new(problem, input.clone())?,
        trials: Trials::new(problem, judge, (input, failure)),
        deadline,
        passed: HashSet::new(),
        patience: FIRST_PATIENCE,
        gave_up: false,
    };
    let is_minimal = shrinker.run();
    Ok(Shrunk {
        failure: shrinker.trials.proven.1,
        is_minimal,
    })
}

/// Two inputs with half of the scenarios each, if `input` is valid and has more than one.
pub fn halves(problem: &dyn Reference, input: Vec<u8>) -> Option<[Vec<u8>; 2]> {
    let draft = Draft::new(problem, input).ok()?;
    let count = draft.scenarios();
    (count > 1).then(|| [draft.only(0..count / 2), draft.only(count / 2..count)])
}

struct Shrinker<'a, F> {
    problem: &'a dyn Reference,
    /// The smallest failing input so far. Within a round, only a batch may have shown that it fails.
    draft: Draft,
    trials: Trials<'a, F>,
    deadline: Instant,
    /// Hashes of the candidates that are invalid or do not fail.
    passed: HashSet<u64>,
    /// How many misses end a pass.
    patience: usize,
    /// Whether a pass of this round has left steps untried.
    gave_up: bool,
}

/// An input to try, and the index of the step that made it.
type Candidate = (usize, Vec<u8>);

impl<F: Failure> Shrinker<'_, F> {
    /// Says whether the draft ends up minimal.
    fn run(&mut self) -> bool {
        self.keep_blamed_scenario();
        self.drop_elements(SCENARIOS_ONLY);
        while Instant::now() < self.deadline {
            self.gave_up = false;
            let changed = self.round();
            self.confirm();
            if !changed && !self.gave_up && !self.drop_singly() {
                return !self.gave_up;
            }
            self.patience = self.patience.saturating_mul(2);
        }
        false
    }

    /// Takes every pass once. Says whether another round may get further.
    fn round(&mut self) -> bool {
        let mut changed = false;
        if !self.is_small() {
            changed = self.drop_elements(EVERY_COUNT);
        }
        for pass in PASSES {
            if self.is_small() {
                return self.apply(every_step, self.patience.saturating_mul(PASSES.len()))
                    || changed;
            }
            changed |= self.apply(pass, self.patience);
        }
        changed
    }

    fn is_small(&self) -> bool {
        self.draft.text.len() <= SMALL_INPUT
    }

    /// Falls back on the last input that failed by itself, unless the draft does.
    fn confirm(&mut self) {
        if self.draft.text != self.trials.proven.0 && !self.trials.fails_alone(&self.draft.text) {
            self.trials.trusts_batches = false;
            self.passed.clear();
            self.adopt(self.trials.proven.0.clone());
        }
    }

    /// A fault shows in the scenario that causes it, or else often in the next one.
    fn keep_blamed_scenario(&mut self) {
        let count = self.draft.scenarios();
        let blamed = self.trials.proven.1.scenario();
        let Some(end) = blamed.filter(|end| (1..=count).contains(end)) else {
            return;
        };
        let mut choices = vec![end - 1..end, end.saturating_sub(2)..end, 0..end];
        choices.dedup();
        for kept in choices.into_iter().filter(|kept| kept.len() < count) {
            let input = self.draft.only(kept);
            if Instant::now() < self.deadline
                && self.problem.validate(&input).is_ok()
                && self.trials.fails_alone(&input)
            {
                return self.adopt(input);
            }
        }
    }

    /// Drops halves of lists, then quarters, down to single elements.
    fn drop_elements(&mut self, counts: usize) -> bool {
        let (mut parts, mut changed) = (2, false);
        while parts / 2 <= elements::longest(&self.draft, counts) {
            if self.apply(
                |draft| elements::drop_parts(draft, counts, parts),
                self.patience,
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

    /// That no element can be dropped is a promise, so it does not rest on batches.
    fn drop_singly(&mut self) -> bool {
        let trusted = std::mem::replace(&mut self.trials.trusts_batches, false);
        if trusted {
            self.passed.clear();
        }
        let changed = self.apply(
            |draft| elements::drop_parts(draft, EVERY_COUNT, usize::MAX),
            usize::MAX,
        );
        self.trials.trusts_batches = trusted && !changed;
        changed
    }

    /// Takes the steps of one pass in turn. Says whether any was a success.
    fn apply(&mut self, pass: impl Fn(&Draft) -> Vec<Step<'_>>, mut patience: usize) -> bool {
        let (mut from, mut changed) = (0, false);
        while let Some((step, input)) = self.next_failing(&pass, from, &mut patience) {
            self.adopt(input);
            (from, changed) = (step, true);
        }
        changed
    }

    /// The first failing candidate from step `from` on. Each miss uses up `patience`.
    fn next_failing(
        &mut self,
        pass: &impl Fn(&Draft) -> Vec<Step<'_>>,
        from: usize,
        patience: &mut usize,
    ) -> Option<Candidate> {
        let (draft, deadline) = (&self.draft, self.deadline);
        let is_late = || Instant::now() >= deadline;
        let steps = if is_late() { Vec::new() } else { pass(draft) };
        let mut candidates = (steps.iter().enumerate().skip(from))
            .flat_map(|(index, step)| step().into_iter().map(move |change| (index, change)))
            .take_while(|_| !is_late())
            .map(|(index, change)| (index, draft.changed(change)))
            .filter(|(_, input)| draft.is_improved_by(input));
        while *patience > 0 {
            let room = self.trials.room(&draft.text);
            let is_new = |(_, input): &Candidate| {
                self.passed.insert(hash(input)) && self.problem.validate(input).is_ok()
            };
            let mut batch: Vec<Candidate> = candidates.by_ref().filter(is_new).take(room).collect();
            if batch.is_empty() {
                self.gave_up |= is_late();
                return None;
            }
            let inputs: Vec<&[u8]> = batch.iter().map(|(_, input)| input.as_slice()).collect();
            let told = (inputs.len() > 1).then(|| self.trials.first_in_batch(&inputs, &draft.text));
            let misses = told.flatten().unwrap_or_else(|| {
                let passes = |input: &&&[u8]| is_late() || !self.trials.fails_alone(input);
                inputs.iter().take_while(passes).count()
            });
            *patience = patience.saturating_sub(misses);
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

    /// `input` has been validated.
    fn adopt(&mut self, input: Vec<u8>) {
        if let Ok(draft) = Draft::new(self.problem, input) {
            self.draft = draft;
        }
    }
}

/// The steps of all passes, those that drop elements first.
fn every_step(draft: &Draft) -> Vec<Step<'_>> {
    let levels = 1..=elements::longest(draft, EVERY_COUNT)
        .next_power_of_two()
        .ilog2()
        .max(1);
    let drops = levels.flat_map(|level| elements::drop_parts(draft, EVERY_COUNT, 1 << level));
    drops
        .chain(PASSES.iter().flat_map(|pass| pass(draft)))
        .collect()
}

fn hash(input: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(input);
    hasher.finish()
}
