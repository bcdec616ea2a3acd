//! Compares what the output holds with what the answer does, in any order.

use std::cmp::Ordering;
use std::io::Read;

use serde::{Deserialize, Serialize};

use super::lines::{IgnoredLines, lines, tokens, whole};
use crate::decision::{CheckError, Decision};
use crate::visible::quote;

/// The output must have each of these as often as the answer does, in any order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum UnorderedDiff {
    /// Lines, each as its tokens. Empty lines do not count, and a CR ends a line.
    Lines,
    /// Tokens.
    Tokens,
    /// Characters other than whitespace, with ASCII letters in either case.
    Characters,
}

impl UnorderedDiff {
    /// The name in `--diff` and `problem.toml`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lines => "unordered-lines",
            Self::Tokens => "unordered-tokens",
            Self::Characters => "unordered-characters",
        }
    }

    /// Checks `output` against `answer`.
    pub fn check(
        self,
        output: &mut dyn Read,
        answer: &mut dyn Read,
    ) -> Result<Decision, CheckError> {
        let texts = [whole(answer)?, whole(output)?];
        let (noun, unmatched) = match self {
            Self::Lines => {
                let texts = texts.each_ref().map(|text| with_single_spaces(text));
                let lines = texts.each_ref().map(|text| {
                    let ended = text.split_inclusive(|&byte| byte == b'\n');
                    ended.map(|line| &line[..line.len() - 1]).collect()
                });
                ("line", first_unmatched(lines))
            }
            Self::Tokens => {
                let tokens = texts.each_ref().map(|text| tokens(text).collect());
                ("token", first_unmatched(tokens))
            }
            Self::Characters => ("character", unmatched_character(&texts)),
        };
        let Some((item, [expected, found])) = unmatched else {
            return Ok(Decision::accept());
        };
        let times = if expected == 1 { "time" } else { "times" };
        let item = quote(&item);
        let message = format!("expected the {noun} {item} {expected} {times}, found {found}");
        Ok(Decision::reject(None, message))
    }
}

/// An item, and how often the answer and the output have it.
type Unmatched = (Vec<u8>, [usize; 2]);

/// Each line that counts, with one space between its tokens and an LF after it.
fn with_single_spaces(text: &[u8]) -> Vec<u8> {
    let mut result = Vec::with_capacity(text.len() + 1);
    for line in lines(text, IgnoredLines::Empty, true) {
        for (index, token) in tokens(line.text).enumerate() {
            result.extend((index > 0).then_some(b' '));
            result.extend(token);
        }
        result.push(b'\n');
    }
    result
}

fn first_unmatched(mut lists: [Vec<&[u8]>; 2]) -> Option<Unmatched> {
    lists.iter_mut().for_each(|list| list.sort_unstable());
    let [expected, found] = &lists;
    let differing = expected.iter().zip(found).find(|(one, other)| one != other);
    let item = match (differing, expected.len().cmp(&found.len())) {
        (Some((one, other)), _) => one.min(other),
        (None, Ordering::Equal) => return None,
        (None, Ordering::Less) => &found[expected.len()],
        (None, Ordering::Greater) => &expected[found.len()],
    };
    let count = |list: &Vec<&[u8]>| list.iter().filter(|other| *other == item).count();
    Some((item.to_vec(), lists.each_ref().map(count)))
}

fn unmatched_character(texts: &[Vec<u8>; 2]) -> Option<Unmatched> {
    let mut counts = [[0; 2]; 256];
    for (side, text) in texts.iter().enumerate() {
        for byte in tokens(text).flatten() {
            counts[usize::from(byte.to_ascii_lowercase())][side] += 1;
        }
    }
    let mut all = (0..=u8::MAX).zip(counts);
    let (byte, count) = all.find(|(_, [expected, found])| expected != found)?;
    Some((vec![byte], count))
}
