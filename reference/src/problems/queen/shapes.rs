//! The boards that the generator writes.

use super::board::{
    BISHOP, Board, EMPTY, KNIGHT, MAX_KNIGHTS, MIN_KNIGHTS, PAWN, QUEEN, SIDE, SQUARES, Square,
    neighbours, squares_in,
};
use crate::generate::Shape;
use crate::random::Random;

pub(super) const ALL: &[Shape] = &[
    Shape {
        name: "random",
        write: |random, size| text(&with_some_pawns(random, size)),
    },
    // No pawns, so that many paths tie.
    Shape {
        name: "open",
        write: |random, size| text(&scattered(random, size)),
    },
    Shape {
        name: "huddle",
        write: |random, size| text(&huddled(random, size)),
    },
    Shape {
        name: "maze",
        write: |random, size| text(&maze(random, size)),
    },
    Shape {
        name: "rim",
        write: |random, size| text(&on_the_rim(random, size)),
    },
    Shape {
        name: "walled",
        write: |random, size| text(&walled_in(random, size)),
    },
];

fn with_some_pawns(random: &mut Random, size: usize) -> Board {
    let mut board = scattered(random, size);
    let pawns = random.size(1..=30);
    for square in shuffled(random, board.find(EMPTY)).into_iter().take(pawns) {
        board.put(PAWN, square);
    }
    board
}

fn scattered(random: &mut Random, size: usize) -> Board {
    set_up(&shuffled(random, u64::MAX), size)
}

/// All pieces close together: a few moves are enough, or none, or the queen cannot stir.
fn huddled(random: &mut Random, size: usize) -> Board {
    let mut squares = shuffled(random, u64::MAX);
    let centre = squares[0];
    squares.sort_by_cached_key(|&square| {
        let files = (square / SIDE).abs_diff(centre / SIDE);
        let ranks = (square % SIDE).abs_diff(centre % SIDE);
        files.max(ranks) + random.below(2)
    });
    set_up(&squares, size)
}

/// Nearly every pawn that leaves the task possible: long paths that turn back on themselves.
fn maze(random: &mut Random, size: usize) -> Board {
    let mut board = scattered(random, size);
    let spared = random.size(0..=20);
    for square in shuffled(random, board.find(EMPTY)).into_iter().skip(spared) {
        board.put(PAWN, square);
        if !is_possible(&board) {
            board.put(EMPTY, square);
        }
    }
    board
}

/// Knights on every other square of the rim. Few share a neighbour and the middle is open,
/// so a search meets most sets of knights.
fn on_the_rim(random: &mut Random, size: usize) -> Board {
    let colour = random.below(2);
    let mut squares = shuffled(random, u64::MAX);
    squares[2..].sort_by_key(|&square| {
        let (file, rank) = (square / SIDE, square % SIDE);
        let is_rim = file % (SIDE - 1) == 0 || rank % (SIDE - 1) == 0;
        !(is_rim && (file + rank) % 2 == colour)
    });
    set_up(&squares, size)
}

/// Pawns around the bishop or a knight, which a search learns only by running out of states.
fn walled_in(random: &mut Random, size: usize) -> Board {
    let mut board = on_the_rim(random, size);
    let piece = *random.pick(&[BISHOP, KNIGHT]);
    let prisoner = shuffled(random, board.find(piece))[0];
    for square in squares_in(neighbours(1 << prisoner) & board.find(EMPTY)) {
        board.put(PAWN, square);
    }
    board
}

/// Puts the queen, the bishop and the knights on the first of `squares`.
fn set_up(squares: &[Square], size: usize) -> Board {
    // Each knight doubles the work, and small sizes come with many scenarios.
    let knights = (size.isqrt() + 1).clamp(MIN_KNIGHTS, MAX_KNIGHTS);
    let pieces = [QUEEN, BISHOP]
        .into_iter()
        .chain(std::iter::repeat_n(KNIGHT, knights));
    let mut board = Board::empty();
    for (piece, &square) in pieces.zip(squares) {
        board.put(piece, square);
    }
    board
}

fn is_possible(board: &Board) -> bool {
    let free = board.free();
    let reached = (0..SQUARES).fold(board.find(QUEEN), |set, _| set | neighbours(set) & free);
    (board.find(KNIGHT) | board.find(BISHOP)) & !neighbours(reached) == 0
}

fn shuffled(random: &mut Random, set: u64) -> Vec<Square> {
    let mut squares: Vec<Square> = squares_in(set).collect();
    random.shuffle(&mut squares);
    squares
}

fn text(board: &Board) -> String {
    format!("{board}\n")
}
