//! A depth-first search that tries squares in the order of their names meets the
//! lexicographically first tour before any other. It is exponential, but no board has
//! more than 26 squares, and each of the 91 boards is searched at most once.

use std::sync::OnceLock;

use checkers::input::{InputError, Reader};
use checkers::knight::{self, Board, Square};

use crate::generate::{Shape, line_of};
use crate::problem::{Problem, scenario_block};
use crate::random::Random;

const MAX_SQUARES: usize = knight::MAX_SQUARES as usize;

/// The answer for each number of rows and of columns, once it has been asked for.
static ANSWERS: [[OnceLock<String>; MAX_SQUARES + 1]; MAX_SQUARES + 1] =
    [const { [const { OnceLock::new() }; _] }; _];

pub(crate) struct Journey;

impl Problem for Journey {
    const NAME: &'static str = "journey";
    const MAX_SCENARIOS: usize = knight::MAX_CASES;
    const SHAPES: &'static [Shape] = &[
        Shape {
            name: "random",
            write: |random, size| board_where(random, size, |_, _| true),
        },
        Shape {
            name: "narrow",
            write: |random, size| board_where(random, size, |p, q| p.min(q) <= 2),
        },
        Shape {
            name: "wide",
            write: |random, size| board_where(random, size.max(9), |p, q| p.min(q) >= 3),
        },
        Shape {
            name: "largest",
            write: |random, size| {
                board_where(random, size, |p, q| p * q + 2 >= size.min(MAX_SQUARES))
            },
        },
    ];

    type Scenario = Board;

    fn read(input: &mut Reader) -> Result<Board, InputError> {
        knight::read_case(input)
    }

    fn answer(number: usize, &board: &Board) -> String {
        let answer = &ANSWERS[usize::from(board.rows)][usize::from(board.columns)];
        scenario_block(number, answer.get_or_init(|| first_tour(board)))
    }
}

fn first_tour(board: Board) -> String {
    let squares: Vec<Square> = board.squares().collect();
    let attacked_from = |from: &Square| {
        let targets = squares
            .iter()
            .enumerate()
            .filter(|(_, to)| from.attacks(**to));
        targets.map(|(index, _)| 1 << index).sum()
    };
    let moves: Vec<u32> = squares.iter().map(attacked_from).collect();
    let all = (1 << squares.len()) - 1;
    match finish(&moves, all, all) {
        Some(backwards) => backwards
            .iter()
            .rev()
            .map(|&index| squares[index].to_string())
            .collect(),
        None => "impossible".to_owned(),
    }
}

/// The first path through all of `unvisited` that starts among `reachable`, last square first.
/// A set of squares has one bit for each, in the order of their names.
fn finish(moves: &[u32], unvisited: u32, reachable: u32) -> Option<Vec<usize>> {
    if unvisited == 0 {
        return Some(Vec::new());
    }
    let mut choices = reachable & unvisited;
    while choices != 0 {
        let next = choices.trailing_zeros() as usize;
        if let Some(mut path) = finish(moves, unvisited ^ (1 << next), moves[next]) {
            path.push(next);
            return Some(path);
        }
        choices ^= 1 << next;
    }
    None
}

/// One of the `wanted` boards of at most `size` squares.
fn board_where(random: &mut Random, size: usize, wanted: impl Fn(usize, usize) -> bool) -> String {
    let boards: Vec<_> = boards_up_to(size.min(MAX_SQUARES))
        .filter(|&[p, q]| wanted(p, q))
        .collect();
    line_of(random.pick(&boards))
}

fn boards_up_to(squares: usize) -> impl Iterator<Item = [usize; 2]> {
    (1..=squares).flat_map(move |p| (1..=squares / p).map(move |q| [p, q]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::small_scenarios;

    /// Every complete path that goes on from `path` by one of `choices`.
    fn extend(
        jumps: &[Vec<usize>],
        choices: &[usize],
        path: &mut Vec<usize>,
        tours: &mut Vec<Vec<usize>>,
    ) {
        if path.len() == jumps.len() {
            tours.push(path.clone());
        }
        for &next in choices {
            if !path.contains(&next) {
                path.push(next);
                extend(jumps, &jumps[next], path, tours);
                path.pop();
            }
        }
    }

    fn every_tour(board: Board) -> Vec<String> {
        let squares: Vec<Square> = board.squares().collect();
        let all: Vec<usize> = (0..squares.len()).collect();
        let targets = |from: &Square| {
            all.iter()
                .copied()
                .filter(|&to| from.attacks(squares[to]))
                .collect()
        };
        let jumps: Vec<Vec<usize>> = squares.iter().map(targets).collect();
        let mut tours = Vec::new();
        extend(&jumps, &all, &mut Vec::new(), &mut tours);
        let text = |tour: &Vec<usize>| tour.iter().map(|&at| squares[at].to_string()).collect();
        tours.iter().map(text).collect()
    }

    #[test]
    fn agrees_with_the_least_of_all_tours_on_every_board() {
        let mut boards = small_scenarios::<Journey>(60, 100);
        boards.sort_by_key(|board| (board.rows, board.columns));
        boards.dedup();
        assert_eq!(boards.len(), 91);
        for board in boards {
            let tours = every_tour(board);
            let least = tours.iter().min().map_or("impossible", String::as_str);
            assert_eq!(
                Journey::answer(1, &board),
                scenario_block(1, least),
                "{board:?}"
            );
        }
    }
}
