//! Breadth-first search over (set of knights visited, square). Moves are tried
//! in the order of the squares' names, so each layer of the queue stays sorted
//! by path, and the first path to reach the goal is the one to print. A bitboard
//! per set remembers the squares already moved to, so k knights cost O(2ᵏ · 64).

mod board;
mod shapes;

use checkers::input::{InputError, Reader};

use self::board::{
    BISHOP, Board, EMPTY, KNIGHT, MAX_KNIGHTS, MIN_KNIGHTS, PAWN, QUEEN, SIDE, SQUARES, Square,
};
use crate::generate::Shape;
use crate::problem::{Problem, scenario_block};

pub(crate) struct Queen;

impl Problem for Queen {
    const NAME: &'static str = "queen";
    const MAX_SCENARIOS: usize = 10_000;
    const PROMISED_SCENARIOS: usize = 100;
    const SHAPES: &'static [Shape] = shapes::ALL;

    type Scenario = Board;

    fn read(input: &mut Reader) -> Result<Board, InputError> {
        let mut board = Board::empty();
        for rank in (0..SIDE).rev() {
            let row = input.word("a row (Q, B, N, P or .)", SIDE..=SIDE, |piece| {
                matches!(piece, QUEEN | BISHOP | KNIGHT | PAWN | EMPTY)
            })?;
            for (file, &piece) in row.iter().enumerate() {
                board.put(piece, board::square(file, rank));
            }
            input.end_line()?;
        }
        check_pieces(&board).map_err(|message| input.error(message))?;
        // Editors drop the blank line after the last board.
        if !input.is_at_end() {
            input.end_line()?;
        }
        Ok(board)
    }

    fn keeps_promises(boards: &[Board]) -> bool {
        boards.len() <= 12 || (boards.iter()).all(|board| board.find(KNIGHT).count_ones() <= 8)
    }

    fn answer(number: usize, board: &Board) -> String {
        let path = best_path(board).map_or("impossible".to_owned(), |squares| {
            squares.into_iter().map(board::name).collect()
        });
        scenario_block(number, path)
    }
}

fn check_pieces(board: &Board) -> Result<(), String> {
    let rules = [
        (QUEEN, 1..=1, "one queen"),
        (BISHOP, 1..=1, "one bishop"),
        (KNIGHT, MIN_KNIGHTS..=MAX_KNIGHTS, "2 to 14 knights"),
    ];
    for (piece, allowed, expected) in rules {
        let found = board.find(piece).count_ones() as usize;
        if !allowed.contains(&found) {
            return Err(format!(
                "expected {expected} on the board that ends here, found {found}"
            ));
        }
    }
    Ok(())
}

/// An entry of the search's queue.
#[derive(Clone, Copy)]
struct SearchNode {
    square: Square,
    /// One bit per knight.
    visited: usize,
    /// The queue position of the step before.
    previous: Option<u32>,
}

fn best_path(board: &Board) -> Option<Vec<Square>> {
    let knights_beside = knights_beside(board);
    let all_knights = (1 << board.find(KNIGHT).count_ones()) - 1;
    let goals = board::neighbours(board.find(BISHOP));
    let moves: [u64; SQUARES] = std::array::from_fn(|from| board.queen_moves(from));

    let square = board::squares_in(board.find(QUEEN)).next()?;
    let visited = knights_beside[square];
    // Two sets can lead to one state, hence the second table.
    let mut tried = vec![0u64; all_knights + 1];
    let mut queued = vec![0u64; all_knights + 1];
    queued[visited] = 1 << square;
    let mut queue = vec![SearchNode {
        square,
        visited,
        previous: None,
    }];
    let mut head = 0;
    while let Some(&step) = queue.get(head) {
        if step.visited == all_knights && goals >> step.square & 1 == 1 {
            return Some(path_to(step, &queue));
        }
        let untried = moves[step.square] & !tried[step.visited];
        tried[step.visited] |= untried;
        for square in board::squares_in(untried) {
            let visited = step.visited | knights_beside[square];
            if queued[visited] >> square & 1 == 0 {
                queued[visited] |= 1 << square;
                queue.push(SearchNode {
                    square,
                    visited,
                    previous: Some(head as u32),
                });
            }
        }
        head += 1;
    }
    None
}

/// For each square, the set of knights that the queen visits by standing there.
fn knights_beside(board: &Board) -> [usize; SQUARES] {
    let mut sets = [0; SQUARES];
    for (index, knight) in board::squares_in(board.find(KNIGHT)).enumerate() {
        for square in board::squares_in(board::neighbours(1 << knight)) {
            sets[square] |= 1 << index;
        }
    }
    sets
}

fn path_to(last: SearchNode, queue: &[SearchNode]) -> Vec<Square> {
    let backwards = std::iter::successors(Some(last), |step| Some(queue[step.previous? as usize]));
    let mut path: Vec<Square> = backwards.map(|step| step.square).collect();
    path.reverse();
    path
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::problem::Reference;
    use crate::problem::small_scenarios;

    const BOARD: &str =
        ".......Q\n...P.P..\n...PNP..\n..NP.P..\n........\n........\n..B.....\n........\n";

    type Place = (i32, i32);

    /// Extends every path by every move, and compares the paths as strings.
    fn by_comparing_strings(board: &Board) -> String {
        let places = |piece| -> Vec<Place> {
            board::squares_in(board.find(piece))
                .map(|square| ((square / SIDE) as i32, (square % SIDE) as i32))
                .collect()
        };
        let (queen, bishop) = (places(QUEEN)[0], places(BISHOP)[0]);
        let free = [places(EMPTY), vec![queen]].concat();
        let apart = |a: Place, b: Place| (a.0 - b.0).abs().max((a.1 - b.1).abs());
        let is_move = |from: Place, to: Place| {
            let (right, up) = ((to.0 - from.0).signum(), (to.1 - from.1).signum());
            let along = |steps| (from.0 + steps * right, from.1 + steps * up);
            let length = apart(from, to);
            along(length) == to && (1..length).all(|steps| free.contains(&along(steps)))
        };
        let arrive = |to: Place, waiting: &[Place], path: &str| {
            let mut waiting = waiting.to_vec();
            waiting.retain(|&knight| apart(knight, to) > 1);
            let file = char::from(b'a' + to.0 as u8);
            ((to, waiting), format!("{path}{file}{}", to.1 + 1))
        };

        let mut layer = BTreeMap::from([arrive(queen, &places(KNIGHT), "")]);
        let mut seen = BTreeSet::new();
        while !layer.is_empty() {
            let finished = layer
                .iter()
                .filter(|((at, waiting), _)| waiting.is_empty() && apart(*at, bishop) == 1);
            if let Some(path) = finished.map(|(_, path)| path).min() {
                return path.clone();
            }
            seen.extend(layer.keys().cloned());
            for ((from, waiting), path) in std::mem::take(&mut layer) {
                for &to in free.iter().filter(|&&to| is_move(from, to)) {
                    let (state, longer) = arrive(to, &waiting, &path);
                    if !seen.contains(&state) && layer.get(&state).is_none_or(|old| longer < *old) {
                        layer.insert(state, longer);
                    }
                }
            }
        }
        "impossible".to_owned()
    }

    #[test]
    fn agrees_with_comparing_paths_as_strings() {
        for board in small_scenarios::<Queen>(25, 12) {
            let expected = scenario_block(1, by_comparing_strings(&board));
            assert_eq!(Queen::answer(1, &board), expected, "\n{board}");
        }
    }

    #[test]
    fn only_the_last_board_may_lack_its_blank_line() {
        let validate = |text: String| Queen.validate(text.as_bytes()).map_err(|error| error.line);
        assert_eq!(validate(format!("2\n{BOARD}\n{BOARD}\n")), Ok(()));
        assert_eq!(validate(format!("2\n{BOARD}\n{BOARD}")), Ok(()));
        assert_eq!(validate(format!("2\n{BOARD}{BOARD}\n")), Err(10));
        assert_eq!(validate(format!("1\n{BOARD}\n\n")), Err(11));
    }

    #[test]
    fn the_pieces_are_counted() {
        for (old, new, expected) in [
            ("Q", ".", "one queen"),
            ("P", "B", "one bishop"),
            ("PN", "PP", "2 to 14 knights"),
            (".", "N", "2 to 14 knights"),
        ] {
            let input = format!("1\n{}", BOARD.replace(old, new));
            let error = Queen.solve(input.as_bytes()).unwrap_err();
            assert!(error.message.contains(expected), "{error}");
            assert_eq!(error.line, 9);
        }
    }
}
