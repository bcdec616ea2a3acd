//! The assumption holds exactly when the graph of interactions is bipartite. Keep two
//! claims per bug, "it is male" and "it is female", in a union-find structure. An
//! interaction ties each claim about one bug to the opposite claim about the other, and
//! a bug whose own two claims end up tied is a contradiction. O((n + m) log n).

use checkers::input::{InputError, Reader};

use crate::generate::Shape;
use crate::problem::{Problem, scenario_block};
use crate::random::Random;

const MAX_BUGS: usize = 2000;
const MAX_INTERACTIONS: usize = 1_000_000;

/// Two bugs, counted from 0.
type Pair = [usize; 2];

#[derive(Debug)]
pub(crate) struct Experiment {
    bugs: usize,
    interactions: Vec<Pair>,
}

pub(crate) struct Bugs;

impl Problem for Bugs {
    const NAME: &'static str = "bugs";
    const MAX_SCENARIOS: usize = 100_000;
    const SHAPES: &'static [Shape] = &[
        Shape {
            name: "random",
            write: sparse,
        },
        Shape {
            name: "bipartite",
            write: bipartite,
        },
        Shape {
            name: "early-conflict",
            write: early_conflict,
        },
        Shape {
            name: "late-conflict",
            write: late_conflict,
        },
        Shape {
            name: "even-cycle",
            write: |random, size| cycle(random, size, 0),
        },
        Shape {
            name: "odd-cycle",
            write: |random, size| cycle(random, size, 1),
        },
        Shape {
            name: "islands",
            write: islands,
        },
    ];

    type Scenario = Experiment;

    fn read(input: &mut Reader) -> Result<Experiment, InputError> {
        let bugs = input.int("the number of bugs", 1..=MAX_BUGS)?;
        let count = input.count("the number of interactions", 0..=MAX_INTERACTIONS)?;
        input.end_line()?;
        let interactions = input.list(count, |input, _| {
            let first = input.int("a bug", 1..=bugs)?;
            let second = input.int("a bug", 1..=bugs)?;
            if first == second {
                return Err(input.error(format_args!(
                    "expected two different bugs, found {first} twice"
                )));
            }
            input.end_line()?;
            Ok([first - 1, second - 1])
        })?;
        Ok(Experiment { bugs, interactions })
    }

    fn keeps_promises(experiments: &[Experiment]) -> bool {
        let counts = experiments.iter().map(|it| it.interactions.len());
        counts.sum::<usize>() <= MAX_INTERACTIONS
    }

    fn answer(number: usize, experiment: &Experiment) -> String {
        let finding = if is_bipartite(experiment) {
            "No suspicious bugs found!"
        } else {
            "Suspicious bugs found!"
        };
        scenario_block(number, finding)
    }
}

fn is_bipartite(experiment: &Experiment) -> bool {
    // The claims about bug b are 2b and 2b + 1.
    let mut parents: Vec<usize> = (0..2 * experiment.bugs).collect();
    for &[a, b] in &experiment.interactions {
        for (claim, opposite) in [(2 * a, 2 * b + 1), (2 * a + 1, 2 * b)] {
            let tied = root(&mut parents, claim);
            parents[tied] = root(&mut parents, opposite);
        }
    }
    (0..experiment.bugs).all(|bug| root(&mut parents, 2 * bug) != root(&mut parents, 2 * bug + 1))
}

fn root(parents: &mut [usize], mut claim: usize) -> usize {
    while parents[claim] != claim {
        parents[claim] = parents[parents[claim]];
        claim = parents[claim];
    }
    claim
}

/// The size is the number of interactions, and of bugs as far as their limit allows.
fn population(size: usize) -> usize {
    size.clamp(4, MAX_BUGS)
}

/// Writes the pairs in their order, with the bugs renumbered at random.
fn scenario(random: &mut Random, bugs: usize, pairs: Vec<Pair>) -> String {
    let mut numbers: Vec<String> = (1..=bugs).map(|number| number.to_string()).collect();
    random.shuffle(&mut numbers);
    let mut text = format!("{bugs} {}\n", pairs.len());
    for mut pair in pairs {
        random.shuffle(&mut pair);
        text.extend([&numbers[pair[0]], " ", &numbers[pair[1]], "\n"]);
    }
    text
}

fn any_pair(random: &mut Random, bugs: usize) -> Pair {
    let first = random.below(bugs);
    [first, (first + random.size(1..=bugs - 1)) % bugs]
}

/// Pairs of an even and an odd bug.
fn mixed_pairs(random: &mut Random, bugs: usize, count: usize) -> Vec<Pair> {
    (0..count)
        .map(|_| {
            [
                2 * random.below(bugs.div_ceil(2)),
                2 * random.below(bugs / 2) + 1,
            ]
        })
        .collect()
}

/// Around the density at which the first cycles appear; one bug has no interactions.
fn sparse(random: &mut Random, size: usize) -> String {
    let bugs = size.min(MAX_BUGS);
    let count = if bugs == 1 { 0 } else { random.size(0..=bugs) };
    let pairs = (0..count).map(|_| any_pair(random, bugs)).collect();
    scenario(random, bugs, pairs)
}

fn bipartite(random: &mut Random, size: usize) -> String {
    let bugs = population(size);
    let pairs = mixed_pairs(random, bugs, size.min(MAX_INTERACTIONS));
    scenario(random, bugs, pairs)
}

/// A triangle comes first, and a solution still has to read the rest.
fn early_conflict(random: &mut Random, size: usize) -> String {
    let bugs = population(size);
    let mut pairs = vec![[0, 1], [1, 2], [2, 0]];
    pairs.extend(mixed_pairs(
        random,
        bugs,
        size.clamp(4, MAX_INTERACTIONS) - 3,
    ));
    scenario(random, bugs, pairs)
}

/// Only the last interaction is at odds with the others.
fn late_conflict(random: &mut Random, size: usize) -> String {
    let bugs = population(size);
    let mut pairs = mixed_pairs(random, bugs, size.clamp(3, MAX_INTERACTIONS) - 3);
    pairs.extend([[0, 1], [1, 2]]);
    random.shuffle(&mut pairs);
    pairs.push([0, 2]);
    scenario(random, bugs, pairs)
}

/// The longest cycle whose length has the given parity: a search has to go deep.
fn cycle(random: &mut Random, size: usize, parity: usize) -> String {
    let bugs = population(size);
    let length = bugs - (bugs + parity) % 2;
    let mut pairs: Vec<Pair> = (0..length).map(|bug| [bug, (bug + 1) % length]).collect();
    random.shuffle(&mut pairs);
    scenario(random, bugs, pairs)
}

/// Many separate paths of three bugs; half the time, one is closed into a triangle.
fn islands(random: &mut Random, size: usize) -> String {
    let bugs = population(size);
    let mut pairs: Vec<Pair> = (0..bugs / 3)
        .flat_map(|island| {
            [
                [3 * island, 3 * island + 1],
                [3 * island + 1, 3 * island + 2],
            ]
        })
        .collect();
    if random.one_in(2) {
        pairs.push([0, 2]);
    }
    random.shuffle(&mut pairs);
    scenario(random, bugs, pairs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Reference;
    use crate::problem::small_scenarios;

    #[test]
    fn agrees_with_trying_every_choice_of_genders() {
        for experiment in small_scenarios::<Bugs>(12, 70) {
            let by_trial = (0..1u32 << experiment.bugs).any(|males| {
                let mixed = |&[a, b]: &Pair| (males >> a) & 1 != (males >> b) & 1;
                experiment.interactions.iter().all(mixed)
            });
            assert_eq!(is_bipartite(&experiment), by_trial, "{experiment:?}");
        }
    }

    #[test]
    fn an_interaction_needs_two_bugs_that_exist() {
        for (input, message) in [
            (
                "1\n3 1\n2 2\n",
                "line 3: expected two different bugs, found 2 twice",
            ),
            (
                "1\n3 1\n2 4\n",
                "line 3: expected a bug from 1 to 3, found \"4\"",
            ),
        ] {
            assert_eq!(
                Bugs.solve(input.as_bytes()).unwrap_err().to_string(),
                message
            );
        }
    }
}
