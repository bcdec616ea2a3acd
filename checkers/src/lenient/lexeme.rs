//! A number, a word or a run of one symbol: the unit that the lenient diffs compare.

use std::hash::{DefaultHasher, Hasher};

use crate::diff::TokenRules;
use crate::number::NumberParser;

/// The bytes of a lexeme that are stored. The rest is hashed.
const STORED: usize = 1024;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum LexemeKind {
    Number,
    Word,
    /// One or more of the same character that is neither a letter nor a digit.
    #[default]
    Symbol,
}

/// One lexeme of any length, in bounded memory.
#[derive(Default)]
pub(super) struct Lexeme {
    pub kind: LexemeKind,
    /// Whether it is the first lexeme of a whitespace-separated token.
    pub starts_token: bool,
    /// Whether it touches a letter or digit on its left and on its right, as `x` in `3x4` does.
    /// A number that touches a long word does not count as joined to it.
    pub is_joined: [bool; 2],
    /// Whether this number may be a result (`Enter a value42`) or part of a name (`value1`).
    pub is_ambiguous: bool,
    start: Vec<u8>,
    overflow: Option<Box<Overflow>>,
}

/// What is known of a lexeme that is longer than [`STORED`].
#[derive(Default)]
struct Overflow {
    /// Has been fed the bytes after the stored ones.
    hasher: DefaultHasher,
    /// Has been fed the whole lexeme.
    parser: NumberParser,
}

impl Lexeme {
    /// Empties the lexeme for reuse, which saves an allocation.
    pub fn reset(&mut self, kind: LexemeKind) {
        self.kind = kind;
        self.start.clear();
        self.overflow = None;
    }

    #[inline]
    pub fn push(&mut self, bytes: &[u8], ignore_case: bool) {
        let (stored, rest) = bytes.split_at(bytes.len().min(STORED - self.start.len()));
        self.start.extend_from_slice(stored);
        if !rest.is_empty() {
            self.push_overflow(rest, ignore_case);
        }
    }

    #[cold]
    fn push_overflow(&mut self, bytes: &[u8], ignore_case: bool) {
        let overflow = self.overflow.get_or_insert_with(|| {
            let mut overflow = Box::<Overflow>::default();
            overflow.parser.feed(&self.start);
            overflow
        });
        overflow.parser.feed(bytes);
        // Byte by byte, so that the hash does not depend on where a read ended.
        for &byte in bytes {
            let folded = ignore_case.then(|| byte.to_ascii_lowercase());
            overflow.hasher.write_u8(folded.unwrap_or(byte));
        }
    }

    /// The text, or its start if it is very long.
    pub fn text(&self) -> &[u8] {
        &self.start
    }

    pub fn has_same_text(&self, other: &Self, ignore_case: bool) -> bool {
        let hash = |lexeme: &Self| lexeme.overflow.as_ref().map(|rest| rest.hasher.finish());
        (self.start == other.start || ignore_case && self.start.eq_ignore_ascii_case(&other.start))
            && hash(self) == hash(other)
    }

    /// Whether both are numbers, and `found` has this one's value or is within the tolerance.
    pub fn has_same_value(&self, found: &Self, rules: &TokenRules) -> bool {
        let (Some(expected_value), Some(found_value)) = (self.value(), found.value()) else {
            return [self.kind, found.kind] == [LexemeKind::Number; 2] && self.equals(found);
        };
        // Two integers of 17 digits can round to the same double, so equal doubles prove nothing.
        let is_exact = |limit: Option<f64>| limit.is_none_or(|limit| limit == 0.0);
        match is_exact(rules.absolute) && is_exact(rules.relative) {
            true => expected_value == found_value && self.equals(found),
            false => rules.tolerates(expected_value, found_value),
        }
    }

    /// The nearest double, if this is a number that does not overflow one.
    pub fn value(&self) -> Option<f64> {
        match &self.overflow {
            _ if self.kind != LexemeKind::Number => None,
            Some(overflow) => overflow.parser.value(),
            None => fast_float2::parse(&self.start).ok(),
        }
        .filter(|value: &f64| value.is_finite())
    }

    fn equals(&self, other: &Self) -> bool {
        self.with_parser(|own| other.with_parser(|others| own.equals(others)))
    }

    fn with_parser(&self, test: impl FnOnce(&NumberParser) -> bool) -> bool {
        if let Some(overflow) = &self.overflow {
            return test(&overflow.parser);
        }
        let mut parser = NumberParser::default();
        parser.feed(&self.start);
        test(&parser)
    }
}
