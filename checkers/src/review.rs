//! The loop that the special checkers share: read the cases, and check each in turn.

use crate::decision::{CaseError, CheckError, Decision};
use crate::figure::Figure;
use crate::input::{InputError, Layout, Reader};
use crate::visible::byte_order_mark;
use crate::word_reader::{WordReader, quote_line};

/// A decision, and the case that illustrates it.
#[derive(Debug, Clone, PartialEq)]
pub struct Review {
    /// Whether the output is right, and if not, why.
    pub decision: Decision,
    /// The output for the wrong case, or else for the largest one. Diffs have none.
    pub figure: Option<Figure>,
}

/// Parses the whole input before any output, so that a wrong answer never hides an invalid input.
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
    words: &mut WordReader,
    noun: &str,
    cases: &[Case],
    mut check: impl FnMut(&mut WordReader, usize, &Case) -> (Result<(), CaseError>, Figure),
) -> Result<Review, CheckError> {
    let rejection = |case, message, figure| Review {
        decision: Decision::reject(case, message),
        figure,
    };
    if let Some(reason) = bad_start(words.ahead()?) {
        return Ok(rejection(None, format!("{} {reason}", words.name), None));
    }
    let mut largest: Option<Figure> = None;
    for (number, case) in (1..).zip(cases) {
        let (outcome, figure) = check(words, number, case);
        match outcome {
            Err(CaseError::Failed(fault)) => return Err(fault),
            Err(CaseError::Wrong(reason)) => {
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

fn bad_start(start: &[u8]) -> Option<String> {
    if start.is_empty() {
        return Some("is empty".to_owned());
    }
    byte_order_mark(start).map(|name| format!("starts with {name}"))
}

/// The first few of `names` and how many more there are, for a message.
pub(crate) fn short_list(names: impl ExactSizeIterator<Item = impl ToString>) -> String {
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
