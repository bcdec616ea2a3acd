//! Generates inputs on all cores until the solution fails on one.

use std::sync::Mutex;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::pace::{Cost, Pace};
use super::{Activity, Recipe, Stress, Trial, Untried, built_in};
use crate::judging::validators::Validity;
use crate::judging::{JudgeError, TestFile, Verdict};
use crate::parallel::{self, lock};
use crate::problem::{Input, Problem};

/// The greatest size, where neither a flag nor the problem's generated tests give one.
const USUAL_MAX_SIZE: usize = 100;

/// Where and for how long to hunt.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Plan {
    /// That of the first run. Each later run has the next.
    pub seed: u64,
    pub max_size: usize,
    /// No run starts after this.
    pub time: Duration,
}

/// What a hunt has tried, and what it found.
#[derive(Debug, Default)]
pub(crate) struct Hunt {
    /// Scenarios, or whole inputs if the generator is a program.
    pub cases: usize,
    pub runs: usize,
    pub largest_size: usize,
    /// Whether larger sizes were left out, because making or answering them is slow.
    pub was_held_back: bool,
    pub failure: Option<Trial>,
}

/// What the workers share.
struct Hunters<'a> {
    stress: &'a Stress<'a>,
    plan: Plan,
    is_wanted: &'a (dyn Fn(&Trial) -> bool + Sync),
    pace: Mutex<Pace>,
    hunt: Mutex<Hunt>,
    /// The earliest run that ended the hunt, and with what. Earlier runs still finish.
    end: Mutex<Option<(usize, Result<Trial, JudgeError>)>>,
}

impl Plan {
    /// The greatest SIZE among the problem's generated tests.
    pub fn usual_max_size(problem: &Problem) -> usize {
        let sizes = problem.tests.iter().filter_map(|test| match &test.input {
            Input::Generated(arguments) => arguments.get(1)?.parse().ok(),
            _ => None,
        });
        sizes.max().unwrap_or(USUAL_MAX_SIZE)
    }
}

impl Stress<'_> {
    /// Looks for an input that the solution fails on in any way.
    pub fn hunt(&self, plan: Plan) -> Result<Hunt, JudgeError> {
        self.hunt_for(plan, &|_| true)
    }

    pub(super) fn hunt_for(
        &self,
        plan: Plan,
        is_wanted: &(dyn Fn(&Trial) -> bool + Sync),
    ) -> Result<Hunt, JudgeError> {
        self.generator()?;
        let hunters = Hunters {
            stress: self,
            plan,
            is_wanted,
            pace: Mutex::new(Pace::new(self.min_size, plan.max_size)),
            hunt: Mutex::default(),
            end: Mutex::default(),
        };
        let (next, deadline) = (AtomicUsize::new(0), Instant::now() + plan.time);
        let jobs = self.judge.jobs;
        parallel::map(&vec![(); jobs], jobs, |()| {
            loop {
                let run = next.fetch_add(1, Relaxed);
                if hunters.is_over_before(run) || (run > 0 && Instant::now() >= deadline) {
                    return;
                }
                hunters.take_turn(run);
            }
        });
        let failure = lock(&hunters.end).take().map(|(_, end)| end).transpose()?;
        let hunt = std::mem::take(&mut *lock(&hunters.hunt));
        let was_held_back = lock(&hunters.pace).is_held_back();
        Ok(Hunt {
            failure,
            was_held_back,
            ..hunt
        })
    }

    /// What is wrong with a generated input, if anything.
    pub(super) fn objection(&self, input: &TestFile) -> Result<Option<String>, Untried> {
        Ok(
            match self
                .validators
                .validity(input, &self.options)
                .map_err(Untried::Broken)?
            {
                Validity::Valid | Validity::Unterminated => None,
                Validity::Untidy(objection, _) | Validity::Invalid(objection) => Some(objection),
            },
        )
    }

    /// A valid input, with fewer scenarios than `recipe` had if they broke a limit on their total.
    fn valid_input(&self, recipe: &mut Recipe) -> Result<TestFile, Untried> {
        loop {
            let input = self.generate(*recipe)?;
            match (self.objection(&input)?, &mut recipe.scenarios) {
                (None, _) => return Ok(input),
                (Some(_), Some(scenarios @ 2..)) => *scenarios /= 2,
                (Some(objection), _) => {
                    let message = format!("the input is not valid: {objection}");
                    return Err(Untried::Broken(JudgeError::Jury(message)));
                }
            }
        }
    }

    /// Follows a TLE down to one scenario. If no half is too slow, it was the hunt that asked too much.
    fn narrowed(
        &self,
        mut slow: Trial,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<Trial>, Untried> {
        while let (Verdict::TimeLimit, Some(parser)) = (slow.result.verdict, self.parser()) {
            let input = slow.test.input.bytes();
            let input = input.map_err(|error| Untried::Broken(error.into()))?;
            let Some([first, second]) = reference::shrink::halves(parser, input) else {
                break;
            };
            slow = self.judge(TestFile::from_bytes(first), cancelled)?;
            if slow.result.verdict == Verdict::Accepted {
                slow = self.judge(TestFile::from_bytes(second), cancelled)?;
            }
        }
        Ok(Some(slow).filter(|trial| trial.result.verdict != Verdict::Accepted))
    }
}

impl Hunters<'_> {
    fn is_over_before(&self, run: usize) -> bool {
        lock(&self.end).as_ref().is_some_and(|(end, _)| *end < run)
    }

    fn take_turn(&self, run: usize) {
        let Some(mut recipe) = self.recipe(run) else {
            return;
        };
        let end = match self.try_recipe(&mut recipe, &|| self.is_over_before(run)) {
            Ok(failure) => failure.filter(self.is_wanted).map(Ok),
            Err(Untried::TooSlow(error)) => {
                let mut pace = lock(&self.pace);
                pace.slow_down(recipe.size, recipe.scenarios.unwrap_or(1));
                pace.is_stuck()
                    .then(|| Err(self.in_context(&error, recipe)))
            }
            Err(Untried::Broken(error)) => Some(Err(self.in_context(&error, recipe))),
        };
        let mut earliest = lock(&self.end);
        if let Some(end) = end
            && earliest.as_ref().is_none_or(|(other, _)| run < *other)
        {
            *earliest = Some((run, end));
        }
    }

    fn recipe(&self, run: usize) -> Option<Recipe> {
        let pace = lock(&self.pace);
        let size = pace.size(run);
        let scenarios = pace.scenarios(size);
        let generator = self.stress.ready.problem.generator.as_ref();
        let most = generator.and_then(built_in).map(|own| own.max_scenarios());
        (scenarios > 0).then(|| Recipe {
            seed: self.plan.seed.wrapping_add(run as u64),
            size,
            scenarios: most.map(|most| scenarios.min(most)),
        })
    }

    /// The failure that `recipe` leads to, if any.
    fn try_recipe(
        &self,
        recipe: &mut Recipe,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Option<Trial>, Untried> {
        let (stress, started) = (self.stress, Instant::now());
        let input = stress.valid_input(recipe)?;
        let trial = Trial {
            recipe: Some(*recipe),
            ..stress.judge(input, cancelled)?
        };
        let seconds = |milliseconds: f64| Duration::from_secs_f64(milliseconds / 1000.0);
        let cost = Cost {
            solution: seconds(trial.result.cpu_ms),
            jury: started
                .elapsed()
                .saturating_sub(seconds(trial.result.wall_ms)),
        };
        let scenarios = recipe.scenarios.unwrap_or(1);
        lock(&self.pace).record(recipe.size, scenarios, cost);
        let failure = match trial.result.verdict {
            Verdict::Accepted => None,
            Verdict::TimeLimit if scenarios > 1 => stress.narrowed(trial, cancelled)?,
            _ => Some(trial),
        };
        self.count(recipe.size, scenarios);
        Ok(failure)
    }

    fn count(&self, size: usize, scenarios: usize) {
        let mut hunt = lock(&self.hunt);
        hunt.runs += 1;
        hunt.cases += scenarios;
        hunt.largest_size = hunt.largest_size.max(size);
        let cases = hunt.cases;
        (self.stress.on_activity)(Activity::Hunting { cases, size });
    }

    fn in_context(&self, error: &JudgeError, recipe: Recipe) -> JudgeError {
        let arguments = recipe.arguments().join(" ");
        JudgeError::Jury(format!(
            "with the generator's arguments `{arguments}`, {error}\n\
             If SIZE {} is out of range for this problem, pass --min-size or --max-size.",
            recipe.size
        ))
    }
}
