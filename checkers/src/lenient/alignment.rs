//! Matches the output's numbers against the answer's, one by one.
//!
//! An ambiguous number in the output may count or not, so several positions in the answer can be
//! possible at once. Usually there is just one.

use std::collections::VecDeque;
use std::io;

use super::lexeme::Lexeme;
use super::lexer::Lexer;
use crate::diff::TokenRules;

/// The positions in the answer that the output's numbers so far can lead to.
pub(super) struct Alignment {
    /// The answer's numbers from the earliest possible position on, as far as they have been read.
    upcoming: VecDeque<Lexeme>,
    /// Bit `n` is set if the next number to match can be `upcoming[n]`.
    positions: u64,
    /// How many of the answer's numbers come before `upcoming`.
    passed: u64,
    /// A lexeme whose allocation can be used again.
    spare: Lexeme,
}

impl Alignment {
    pub fn new() -> Self {
        Self {
            upcoming: VecDeque::new(),
            positions: 1,
            passed: 0,
            spare: Lexeme::default(),
        }
    }

    /// How many numbers have been matched at the furthest position.
    pub fn matched(&self) -> u64 {
        self.passed + u64::from(self.positions.ilog2())
    }

    /// The number that the furthest position needs next, or `None` at the end of the answer.
    pub fn expected(&mut self, answer: &mut Lexer) -> io::Result<Option<&Lexeme>> {
        let furthest = self.positions.ilog2() as usize;
        if furthest == self.upcoming.len() && answer.next_number(&mut self.spare)? {
            self.upcoming.push_back(std::mem::take(&mut self.spare));
        }
        Ok(self.upcoming.get(furthest))
    }

    /// Takes the output's next number. Returns false, and changes nothing, if it cannot come here.
    pub fn advance(
        &mut self,
        found: &Lexeme,
        answer: &mut Lexer,
        rules: &TokenRules,
    ) -> io::Result<bool> {
        self.expected(answer)?;
        let mut next = if found.is_ambiguous {
            self.positions
        } else {
            0
        };
        for (index, expected) in self.upcoming.iter().enumerate() {
            let is_match = self.positions >> index & 1 == 1
                && (expected.has_same_text(found, true) || expected.has_same_value(found, rules));
            next |= u64::from(is_match) << (index + 1);
        }
        if next == 0 {
            return Ok(false);
        }
        // The earliest position is given up before the furthest could overflow the mask.
        let dropped = next.trailing_zeros().max(next.ilog2() / 32);
        self.positions = next >> dropped;
        self.passed += u64::from(dropped);
        if let Some(lexeme) = self.upcoming.drain(..dropped as usize).next_back() {
            self.spare = lexeme;
        }
        Ok(true)
    }
}
