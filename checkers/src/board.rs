//! The board and the squares of a knight's tour.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A rectangular board.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Board {
    /// The number of rows, which are named by numbers: the statement's p.
    pub rows: u8,
    /// The number of columns, which are named by letters: the statement's q.
    pub columns: u8,
}

impl Board {
    /// Every square, by letter and then by number.
    pub fn squares(self) -> impl Iterator<Item = Square> {
        (1..=self.columns)
            .flat_map(move |column| (1..=self.rows).map(move |row| Square { column, row }))
    }

    pub(crate) fn contains(self, square: Square) -> bool {
        (1..=self.columns).contains(&square.column) && (1..=self.rows).contains(&square.row)
    }
}

/// A square, shown as its name. Squares are ordered as their names are on any board with a
/// tour, since none of those has ten rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Square {
    /// The column's letter, with A as 1.
    pub column: u8,
    /// The row's number, from 1.
    pub row: u8,
}

impl Square {
    /// Whether a knight gets from here to `other` in one move.
    pub fn attacks(self, other: Self) -> bool {
        let steps = (
            self.column.abs_diff(other.column),
            self.row.abs_diff(other.row),
        );
        matches!(steps, (1, 2) | (2, 1))
    }
}

impl fmt::Display for Square {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let letter = char::from(self.column.wrapping_add(b'A' - 1));
        write!(out, "{letter}{}", self.row)
    }
}
