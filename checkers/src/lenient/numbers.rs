//! The `numbers` diff: the output must have the answer's numbers, in order, and no others.

use std::io;

use super::alignment::Alignment;
use super::contains::{Search, SearchResult};
use super::lexeme::Lexeme;
use super::lexer::Lexer;
use super::rejection::Rejection;
use crate::decision::{CheckError, Decision};
use crate::diff::{TokenRules, errors};
use crate::visible::{QUOTE_WIDTH, head};

/// An answer without numbers is compared as text if it is shorter than this many bytes.
const LONGEST_TEXT_ANSWER: usize = 64 << 10;

const EXTRA_NUMBERS: &str =
    "the expected numbers are all there, but every other number counts too, even in a prompt";

pub(super) fn check(
    rules: &TokenRules,
    answer: &mut Lexer,
    output: &mut Lexer,
) -> Result<Decision, CheckError> {
    let mut found = Lexeme::default();
    let mut start = answer.preview(LONGEST_TEXT_ANSWER)?;
    if start.len() < LONGEST_TEXT_ANSWER
        && !Lexer::new(&mut start, false).next_number(&mut found)?
    {
        return Ok(check_text(rules, answer, output)?);
    }
    let mut alignment = Alignment::new();
    if alignment.expected(answer)?.is_none() {
        return Err(CheckError::Answer(
            "it has no numbers for the `numbers` diff to compare; choose another diff".to_owned(),
        ));
    }
    while output.next_number(&mut found)? {
        if !alignment.advance(&found, answer, rules)? {
            return Ok(different(rules, alignment, found, answer, output)?);
        }
    }
    let count = alignment.matched();
    Ok(match alignment.expected(answer)? {
        Some(expected) => missing(expected, count, answer, output)?,
        None => Decision::accept(),
    })
}

/// Without this, any output with no numbers, even an empty one, would pass for `impossible`.
fn check_text(rules: &TokenRules, answer: &mut Lexer, output: &mut Lexer) -> io::Result<Decision> {
    let mut search = Search::stopping_at_numbers();
    let number = match search.run(rules, answer, output)? {
        SearchResult::Missing => {
            let rejection = Rejection::at_marks(answer, output)?;
            let missing = search.describe_missing(&rejection);
            let message = format!("{missing}; the answer has no numbers, so its text is compared");
            return Ok(rejection.into_decision(message));
        }
        SearchResult::Number(number) => number,
        SearchResult::Found => {
            let mut number = Lexeme::default();
            if !output.next_clear_number(&mut number)? {
                return Ok(Decision::accept());
            }
            number
        }
    };
    surplus(&number, "where the answer has no numbers", answer, output)
}

fn missing(
    expected: &Lexeme,
    count: u64,
    answer: &mut Lexer,
    output: &mut Lexer,
) -> io::Result<Decision> {
    let rejection = Rejection::at_marks(answer, output)?;
    let has = match count {
        0 if rejection.output.has_no_line() => "is empty".to_owned(),
        0 => "has no numbers".to_owned(),
        1 => "has only 1 number".to_owned(),
        _ => format!("has only {count} numbers"),
    };
    let (expected, line) = (show(expected), rejection.answer.line);
    let message = format!("the output {has}; expected {expected} (line {line} of the answer)");
    Ok(rejection.into_decision(message))
}

fn surplus(
    found: &Lexeme,
    reason: &str,
    answer: &mut Lexer,
    output: &mut Lexer,
) -> io::Result<Decision> {
    let rejection = Rejection::at_marks(answer, output)?;
    let (line, text) = (rejection.output.line, rejection.output_line());
    let message = format!(
        "line {line}: surplus number {} in {text} {reason}",
        show(found)
    );
    Ok(rejection.into_decision(message))
}

fn different(
    rules: &TokenRules,
    mut alignment: Alignment,
    mut found: Lexeme,
    answer: &mut Lexer,
    output: &mut Lexer,
) -> io::Result<Decision> {
    let Some(expected) = alignment.expected(answer)? else {
        return surplus(&found, "after the answer's last number", answer, output);
    };
    let rejection = Rejection::at_marks(answer, output)?;
    let mut message = format!(
        "line {}: expected the number {}, found {} in {}",
        rejection.output.line,
        show(expected),
        show(&found),
        rejection.output_line()
    );
    let values = expected.value().zip(found.value());
    // Reads on, to tell a wrong result from a right one after a prompt such as "Enter 2 numbers".
    let mut has_all = false;
    while !has_all && output.next_number(&mut found)? {
        has_all =
            alignment.advance(&found, answer, rules)? && alignment.expected(answer)?.is_none();
    }
    if has_all {
        message += &format!("; {EXTRA_NUMBERS}");
    } else if let Some((expected, found)) = values.filter(|_| rules.has_tolerance()) {
        message += &format!("; {}", errors(rules, expected, found));
    }
    Ok(rejection.into_decision(message))
}

fn show(number: &Lexeme) -> String {
    head(number.text(), QUOTE_WIDTH)
}
