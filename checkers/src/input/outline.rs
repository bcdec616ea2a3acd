//! The positions of an input's values, which let the shrinker edit an input of any problem.

use std::ops::Range;

/// The parts of an input, each kind in the order in which they start.
#[derive(Debug, Default)]
pub struct Outline {
    /// Every integer but the counts.
    pub numbers: Vec<Number>,
    /// The integers that give a length.
    pub counts: Vec<Counted>,
    /// WordReader, rows and lines of free text.
    pub words: Vec<Word>,
    /// Whitespace that the format allows but does not need.
    pub blanks: Vec<Range<usize>>,
}

/// An integer and its limits.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Number {
    /// The integer's byte range in the input.
    pub span: Range<usize>,
    /// The name that the parser gives it, such as "the number of houses".
    pub name: &'static str,
    /// The integer's value.
    pub value: i64,
    /// The smallest valid value, given the values before it.
    pub least: i64,
    /// The largest valid value, given the values before it.
    pub most: i64,
}

/// A count, and the lists and rows whose length it gives.
#[derive(Debug)]
pub struct Counted {
    /// The count itself.
    pub number: Number,
    /// For each list, where each element starts and where the last one ends.
    pub lists: Vec<Vec<usize>>,
    /// Where each row with that many characters starts.
    pub rows: Vec<usize>,
}

/// A run of characters.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Word {
    /// The word's byte range in the input.
    pub span: Range<usize>,
    /// The name that the parser gives it.
    pub name: &'static str,
}

impl Outline {
    /// Turns the latest number into a count, and gives its index.
    pub(super) fn note_count(&mut self) -> Option<usize> {
        let number = self.numbers.pop()?;
        self.counts.push(Counted {
            number,
            lists: Vec::new(),
            rows: Vec::new(),
        });
        Some(self.counts.len() - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{InputError, Reader};

    #[test]
    fn lists_and_rows_are_tied_to_their_counts() -> Result<(), InputError> {
        let mut input = Reader::outlining(b"2 3\n7 abc\n-1 def\n");
        let height = input.count("the height", 1..=9)?;
        let width = input.count("the width", 1..=9)?;
        input.end_line()?;
        input.list(height, |input, _| {
            input.int("a weight", -5..=8)?;
            input.row("a row", width, |_| true)?;
            input.end_line()
        })?;
        let outline = input.into_outline();
        assert_eq!(outline.counts[0].lists, [[4, 10, 17]]);
        assert_eq!(outline.counts[1].rows, [6, 13]);
        assert_eq!(outline.words[1].span, 13..16);
        let weight = Number {
            span: 10..12,
            name: "a weight",
            value: -1,
            least: -5,
            most: 8,
        };
        assert_eq!(outline.numbers[1..], [weight]);
        Ok(())
    }
}
