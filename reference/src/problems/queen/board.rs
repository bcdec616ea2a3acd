//! The chessboard. A set of squares is a bitboard: a `u64` with one bit per square.

use std::fmt;

pub(super) const MIN_KNIGHTS: usize = 2;
pub(super) const MAX_KNIGHTS: usize = 14;
pub(super) const SIDE: usize = 8;
pub(super) const SQUARES: usize = SIDE * SIDE;

pub(super) const QUEEN: u8 = b'Q';
pub(super) const BISHOP: u8 = b'B';
pub(super) const KNIGHT: u8 = b'N';
pub(super) const PAWN: u8 = b'P';
pub(super) const EMPTY: u8 = b'.';

/// Numbered a1, a2, … h8, so that numbers and names sort alike.
pub(super) type Square = usize;

const FIRST_RANK: u64 = 0x0101_0101_0101_0101;
const LAST_RANK: u64 = FIRST_RANK << (SIDE - 1);

/// Each moves a set of squares one step, and drops those that leave the board.
const DIRECTIONS: [fn(u64) -> u64; 8] = [
    |set| (set & !LAST_RANK) << 1,
    |set| (set & !LAST_RANK) << (SIDE + 1),
    |set| set << SIDE,
    |set| (set & !FIRST_RANK) << (SIDE - 1),
    |set| (set & !FIRST_RANK) >> 1,
    |set| (set & !FIRST_RANK) >> (SIDE + 1),
    |set| set >> SIDE,
    |set| (set & !LAST_RANK) >> (SIDE - 1),
];

pub(crate) struct Board([u8; SQUARES]);

impl Board {
    pub(super) fn empty() -> Self {
        Self([EMPTY; SQUARES])
    }

    pub(super) fn put(&mut self, piece: u8, square: Square) {
        self.0[square] = piece;
    }

    /// The squares that hold `piece`.
    pub(super) fn find(&self, piece: u8) -> u64 {
        (0..SQUARES).fold(0, |set, square| {
            set | u64::from(self.0[square] == piece) << square
        })
    }

    /// The squares that the queen may stand on or cross, her own among them.
    pub(super) fn free(&self) -> u64 {
        self.find(EMPTY) | self.find(QUEEN)
    }

    pub(super) fn queen_moves(&self, from: Square) -> u64 {
        let free = self.free();
        let mut moves = 0;
        for step in DIRECTIONS {
            let mut ahead = step(1 << from) & free;
            while ahead != 0 {
                moves |= ahead;
                ahead = step(ahead) & free;
            }
        }
        moves
    }
}

/// As in the input, rank 8 first.
impl fmt::Display for Board {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for rank in (0..SIDE).rev() {
            let row = (0..SIDE).map(|file| char::from(self.0[square(file, rank)]));
            writeln!(out, "{}", row.collect::<String>())?;
        }
        Ok(())
    }
}

pub(super) fn square(file: usize, rank: usize) -> Square {
    file * SIDE + rank
}

pub(super) fn name(square: Square) -> String {
    let file = char::from(b'a' + (square / SIDE) as u8);
    format!("{file}{}", square % SIDE + 1)
}

/// The squares next to any in `set`.
pub(super) fn neighbours(set: u64) -> u64 {
    DIRECTIONS.iter().fold(0, |all, step| all | step(set))
}

/// In the order of their names.
pub(super) fn squares_in(mut set: u64) -> impl Iterator<Item = Square> {
    std::iter::from_fn(move || {
        let square = (set != 0).then(|| set.trailing_zeros() as Square)?;
        set &= set - 1;
        Some(square)
    })
}
