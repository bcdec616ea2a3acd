//! A valid input with its outline, and the edits that make new inputs from it.

use std::ops::Range;

use checkers::input::{InputError, Number, Outline};

use crate::problem::Reference;

/// The characters that others are replaced with, the plainest first.
pub(super) const SIMPLEST: &[u8] = b"abcdefghijklmnopqrstuvwxyz.";

pub(super) struct ParsedInput {
    pub text: Vec<u8>,
    pub outline: Outline,
}

/// New bytes in place of old ones.
#[derive(Debug, Clone)]
pub(super) struct Edit {
    span: Range<usize>,
    with: Vec<u8>,
}

/// Edits that are made together, in any order. One that lies within another is left out.
pub(super) type Change = Vec<Edit>;

/// Alternative changes to one part of an input, the largest first. They are computed on demand.
pub(super) type ShrinkStep<'a> = Box<dyn Fn() -> Vec<Change> + 'a>;

pub(super) fn step<'a>(changes: impl Fn() -> Vec<Change> + 'a) -> ShrinkStep<'a> {
    Box::new(changes)
}

impl Edit {
    pub fn replace(span: Range<usize>, with: impl Into<Vec<u8>>) -> Self {
        let with = with.into();
        Self { span, with }
    }

    pub fn delete(span: Range<usize>) -> Self {
        Self::replace(span, [])
    }

    pub fn set(number: &Number, value: i64) -> Self {
        Self::replace(number.span.clone(), value.to_string())
    }
}

impl ParsedInput {
    pub fn new(problem: &dyn Reference, text: Vec<u8>) -> Result<Self, InputError> {
        let outline = problem.outline(&text)?;
        Ok(Self { text, outline })
    }

    /// Where each scenario starts, and where the last one ends.
    pub fn scenario_bounds(&self) -> &[usize] {
        &self.outline.counts[0].lists[0]
    }

    pub fn scenarios(&self) -> usize {
        self.scenario_bounds().len() - 1
    }

    /// An input of only the scenarios in `kept`, which count from 0.
    pub fn only(&self, kept: Range<usize>) -> Vec<u8> {
        let bounds = self.scenario_bounds();
        let scenarios = &self.text[bounds[kept.start]..bounds[kept.end]];
        [format!("{}\n", kept.len()).as_bytes(), scenarios].concat()
    }

    pub fn changed(&self, mut change: Change) -> Vec<u8> {
        change.sort_by_key(|edit| (edit.span.start, std::cmp::Reverse(edit.span.end)));
        let (mut text, mut copied) = (Vec::with_capacity(self.text.len()), 0);
        for Edit { span, with } in change {
            if span.start >= copied {
                text.extend_from_slice(&self.text[copied..span.start]);
                text.extend(with);
                copied = span.end;
            }
        }
        text.extend_from_slice(&self.text[copied..]);
        text
    }

    /// Whether `text` is shorter, or as long and simpler. This order guarantees that shrinking
    /// ends.
    pub fn is_improved_by(&self, text: &[u8]) -> bool {
        let rank = |&byte: &u8| {
            let plain = SIMPLEST.iter().position(|&plain| plain == byte);
            plain.unwrap_or(SIMPLEST.len() + usize::from(byte))
        };
        let first_difference = || text.iter().zip(&self.text).find(|(new, old)| new != old);
        text.len() < self.text.len()
            || (text.len() == self.text.len()
                && first_difference().is_some_and(|(new, old)| rank(new) < rank(old)))
    }
}

/// `0..length` in at most `parts` runs of one length, the last run first.
pub(super) fn chunks(length: usize, parts: usize) -> impl Iterator<Item = Range<usize>> {
    let size = length.div_ceil(parts).max(1);
    let starts = (0..length).step_by(size).rev();
    starts.map(move |start| start..length.min(start + size))
}

/// The whole of `0..length`, then its halves, its quarters and so on, down to single places.
pub(super) fn subdivisions(length: usize) -> impl Iterator<Item = Range<usize>> {
    let levels = 0..=length.next_power_of_two().ilog2();
    levels.flat_map(move |level| chunks(length, 1 << level))
}

/// `items` in groups of equal `key`, in the order of each group's first item.
pub(super) fn grouped<T, K: std::hash::Hash + Eq>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<Vec<T>> {
    let mut places = std::collections::HashMap::new();
    let mut groups: Vec<Vec<T>> = Vec::new();
    for item in items {
        let place = *places.entry(key(&item)).or_insert(groups.len());
        if place == groups.len() {
            groups.push(Vec::new());
        }
        groups[place].push(item);
    }
    groups
}
