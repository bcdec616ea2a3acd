//! A set of pieces makes one trip if it splits into a load for each car. The
//! fewest trips for a set are one more than for what is left after its best first
//! trip. Both steps go through every subset of every set: O(3ⁿ).

use checkers::input::{InputError, Reader};

use crate::generate::{Shape, line_of};
use crate::problem::{Problem, scenario_block};
use crate::random::Random;

const MAX_PIECES: usize = 10;
const MAX_CAPACITY: usize = 100;

#[derive(Debug)]
pub(crate) struct Removal {
    capacities: [usize; 2],
    weights: Vec<usize>,
}

pub(crate) struct Relocation;

impl Problem for Relocation {
    const NAME: &'static str = "relocation";
    const MAX_SCENARIOS: usize = 100_000;
    const PROMISED_SCENARIOS: usize = 400;
    const SHAPES: &'static [Shape] = &[
        Shape {
            name: "random",
            write: any_weights,
        },
        Shape {
            name: "tight",
            write: tight,
        },
        Shape {
            name: "awkward",
            write: awkward,
        },
        Shape {
            name: "extreme",
            write: extreme,
        },
    ];

    type Scenario = Removal;

    fn read(input: &mut Reader) -> Result<Removal, InputError> {
        let count = input.count("the number of pieces", 1..=MAX_PIECES)?;
        let first = input.int("a capacity", 1..=MAX_CAPACITY)?;
        let second = input.int("a capacity", 1..=MAX_CAPACITY)?;
        input.end_line()?;
        let weights = input.list(count, |input, _| {
            input.int("a weight", 1..=first.max(second))
        })?;
        input.end_line()?;
        Ok(Removal {
            capacities: [first, second],
            weights,
        })
    }

    fn answer(number: usize, removal: &Removal) -> String {
        scenario_block(number, fewest_trips(removal))
    }
}

fn fewest_trips(removal: &Removal) -> usize {
    let [first, second] = removal.capacities;
    let mut weight_of = vec![0];
    for weight in &removal.weights {
        let with_piece: Vec<usize> = weight_of.iter().map(|others| others + weight).collect();
        weight_of.extend(with_piece);
    }
    let everything = weight_of.len() - 1;
    let is_one_trip: Vec<bool> = (0..=everything)
        .map(|set| {
            subsets(set).any(|load| weight_of[load] <= first && weight_of[set ^ load] <= second)
        })
        .collect();

    let mut trips = vec![0; everything + 1];
    for set in 1..=everything {
        trips[set] = subsets(set)
            .filter(|&trip| trip != 0 && is_one_trip[trip])
            .map(|trip| 1 + trips[set ^ trip])
            .fold(MAX_PIECES, usize::min);
    }
    trips[everything]
}

/// From the set itself down to the empty one.
fn subsets(set: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), move |subset| Some(subset.checked_sub(1)? & set))
}

/// The number of pieces and the greatest capacity.
fn dimensions(size: usize) -> (usize, usize) {
    let pieces = size.min(MAX_PIECES);
    (pieces, MAX_CAPACITY * pieces / MAX_PIECES)
}

fn any_weights(random: &mut Random, size: usize) -> String {
    let (pieces, top) = dimensions(size);
    let capacities = [random.size(1..=top), random.size(1..=top)];
    let heaviest = capacities[0].max(capacities[1]);
    let weights = (0..pieces).map(|_| random.size(1..=heaviest));
    write_removal(capacities, weights.collect())
}

/// Full loads cut into pieces, which only the right packing puts together again.
/// At times one piece is a unit too heavy.
fn tight(random: &mut Random, size: usize) -> String {
    let (pieces, top) = dimensions(size);
    let capacities = [random.size(top / 2..=top), random.size(top / 2..=top)];
    let loads = (2 * random.size(1..=2)).min(pieces);
    let mut weights = Vec::new();
    for load in 0..loads {
        let mut left = capacities[load % 2];
        let parts = (pieces + load) / loads;
        for later in (1..parts).rev() {
            let share = left / (later + 1);
            let weight = random.size(share.div_ceil(2)..=(share + share / 2).min(left - later));
            weights.push(weight);
            left -= weight;
        }
        weights.push(left);
    }
    random.shuffle(&mut weights);
    if random.one_in(3) {
        weights[0] = (weights[0] + 1).min(capacities[0].max(capacities[1]));
    }
    write_removal(capacities, weights)
}

/// Two to four pieces to a load, where rules of thumb waste the most room.
fn awkward(random: &mut Random, size: usize) -> String {
    let (pieces, top) = dimensions(size);
    let larger = random.size(top / 2..=top);
    let mut capacities = [larger, random.size(larger / 4..=larger)];
    random.shuffle(&mut capacities);
    let weights = (0..pieces).map(|_| random.size(larger / 5..=3 * larger / 5));
    write_removal(capacities, weights.collect())
}

/// A car that carries next to nothing, and pieces that fill a car or half of one.
fn extreme(random: &mut Random, size: usize) -> String {
    let (pieces, top) = dimensions(size);
    let mut capacities = [top, *random.pick(&[1, top / 2, top])];
    random.shuffle(&mut capacities);
    let choices = [top, top / 2 + 1, top / 2, 1];
    let variety = random.size(1..=choices.len());
    let weights = (0..pieces).map(|_| *random.pick(&choices[..variety]));
    write_removal(capacities, weights.collect())
}

fn write_removal([first, second]: [usize; 2], weights: Vec<usize>) -> String {
    line_of([weights.len(), first, second]) + &line_of(weights)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Reference;
    use crate::problem::small_scenarios;

    /// Tries each piece on each roof that has room for it.
    fn can_pack(weights: &[usize], room: &mut [usize]) -> bool {
        let Some((&weight, rest)) = weights.split_first() else {
            return true;
        };
        (0..room.len()).any(|roof| {
            if room[roof] < weight || room[..roof].contains(&room[roof]) {
                return false;
            }
            room[roof] -= weight;
            let packed = can_pack(rest, room);
            room[roof] += weight;
            packed
        })
    }

    #[test]
    fn agrees_with_trying_every_packing() {
        for removal in small_scenarios::<Relocation>(MAX_PIECES, 200) {
            let by_trial = (1..)
                .find(|&trips| can_pack(&removal.weights, &mut removal.capacities.repeat(trips)));
            assert_eq!(Some(fewest_trips(&removal)), by_trial, "{removal:?}");
        }
    }

    #[test]
    fn refuses_a_piece_that_fits_no_car() {
        let error = Relocation.solve(b"1\n2 7 9\n9 10\n").unwrap_err();
        assert_eq!(
            error.to_string(),
            "line 3: expected a weight from 1 to 9, found \"10\""
        );
    }
}
