//! The frame that the special checkers share: a count of cases, each checked in turn.

use std::io;

use crate::input::{InputError, Layout, Reader};
use crate::visible::byte_order_mark;
use crate::words::{Words, quote_line};
use crate::{Decision, Fault, Figure};

/// A decision, and the case that illustrates it.
#[derive(Debug, Clone, PartialEq)]
pub struct Review {
    /// Whether the output is right, and if not, why.
    pub decision: Decision,
    /// The contestant's answer to the faulty case, or else to the largest one. Diffs draw nothing.
    pub figure: Option<Figure>,
}

/// Why the check of one case ends the review.
pub(crate) enum Stop {
    /// The text under review is wrong, for this reason.
    Wrong(String),
    Fault(Fault),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Fault(error.into())
    }
}

/// Reads a whole input before any output, so that a fault in it is never hidden by a wrong answer.
pub(crate) fn read_cases<Case>(
    input: &[u8],
    max_cases: usize,
    read_case: fn(&mut Reader) -> Result<Case, InputError>,
) -> Result<Vec<Case>, InputError> {
    let mut input = Reader::new(input, Layout::Lenient);
    let count = input.count("the number of cases", 1..=max_cases)?;
    let cases = input.list(count, |input, _| read_case(input))?;
    input.end()?;
    Ok(cases)
}

/// Calls `check` with the number of each case, from 1, until one is wrong. Nothing may follow.
pub(crate) fn review_cases<Case>(
    words: &mut Words,
    noun: &str,
    cases: &[Case],
    mut check: impl FnMut(&mut Words, usize, &Case) -> (Result<(), Stop>, Figure),
) -> Result<Review, Fault> {
    let rejection = |case, message, figure| Review {
        decision: Decision::reject(case, message),
        figure,
    };
    if let Some(flaw) = opening_flaw(words.ahead()?) {
        return Ok(rejection(None, format!("{} {flaw}", words.name), None));
    }
    let mut largest: Option<Figure> = None;
    for (number, case) in (1..).zip(cases) {
        let (outcome, figure) = check(words, number, case);
        match outcome {
            Err(Stop::Fault(fault)) => return Err(fault),
            Err(Stop::Wrong(reason)) => {
                let message = format!("{noun} {number}: {reason}");
                return Ok(rejection(Some(number), message, Some(figure)));
            }
            Ok(())
                if largest
                    .as_ref()
                    .is_some_and(|kept| kept.size() >= figure.size()) => {}
            Ok(()) => largest = Some(figure),
        }
    }
    if words.has_more()? {
        let message = format!(
            "surplus output {} after the last {noun}",
            quote_line(words.ahead()?)
        );
        return Ok(rejection(None, message, largest));
    }
    Ok(Review {
        decision: Decision::accept(),
        figure: largest,
    })
}

fn opening_flaw(start: &[u8]) -> Option<String> {
    if start.is_empty() {
        return Some("is empty".to_owned());
    }
    byte_order_mark(start).map(|name| format!("starts with {name}"))
}

/// The first few of `names` and how many more there are, for a message.
pub(crate) fn some_of(names: impl ExactSizeIterator<Item = impl ToString>) -> String {
    const NAMED: usize = 4;
    let more = names.len().saturating_sub(NAMED);
    let mut names: Vec<String> = names.take(NAMED).map(|name| name.to_string()).collect();
    if more > 0 {
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
