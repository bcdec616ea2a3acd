//! Says where and why a diff rejected an output.
//!
//! Wherever there are two of something, the answer's comes before the output's.

use std::io;

use super::excerpt::{Fragment, clip_both, excerpts};
use super::kind::Diff;
use super::pair::{Difference, Pair};
use super::tokens::TokenRules;
use crate::decision::{Decision, Mismatch};
use crate::number::{show_exact, show_rounded};
use crate::scan::{is_space, is_text, span};
use crate::stream::Location;
use crate::visible::QUOTE_WIDTH;

/// What the first bytes of an output show.
#[derive(Clone, Copy)]
pub(super) enum OutputStart {
    Ordinary,
    Empty,
    /// It starts with the named byte-order mark, which the answer lacks.
    ByteOrderMark(&'static str),
}

#[derive(Clone, Copy)]
enum Cause {
    /// Two lines or two tokens are not the same.
    Differs(Difference),
    WhiteSpaceOnly,
    EndsEarly,
    Surplus,
}

pub(super) fn rejection(
    diff: &Diff,
    pair: &mut Pair,
    difference: Difference,
    start: OutputStart,
) -> io::Result<Decision> {
    let (cause, locations) = diagnose(diff, pair, difference)?;
    let header = locations[0].header;
    let message = match (start, header) {
        (OutputStart::ByteOrderMark(name), _) => format!("the output starts with {name}"),
        (OutputStart::Empty, _) => format!(
            "the output is empty; expected {}",
            quote_both(diff, cause, &locations)[0]
        ),
        (OutputStart::Ordinary, None) => describe(diff, cause, &locations),
        (OutputStart::Ordinary, Some(header)) => {
            let description = describe(diff, cause, &locations);
            format!("{} {}, {description}", header.noun, header.number)
        }
    };
    let [expected, found] = excerpts(&locations, diff);
    Ok(Decision {
        mismatch: Some(Mismatch {
            expected,
            found,
            white_space_only: matches!(cause, Cause::WhiteSpaceOnly),
        }),
        ..Decision::reject(header.map(|header| header.number), message)
    })
}

/// Reads on as far as it takes to tell the cause, and picks the places that show it best.
fn diagnose(
    diff: &Diff,
    pair: &mut Pair,
    difference: Difference,
) -> io::Result<(Cause, [Location; 2])> {
    let first = [pair.answer.location()?, pair.output.location()?];
    if !matches!(difference, Difference::Text) || first.iter().any(splits_token) {
        return Ok((Cause::Differs(difference), first));
    }
    let next = pair.skip(is_space)?;
    pair.mark();
    let (cause, ended) = match next {
        (Some(_), None) => (Cause::EndsEarly, 1),
        (None, Some(_)) => (Cause::Surplus, 0),
        _ => {
            let cause = match ignoring_whitespace(diff).compare(pair)? {
                None => Cause::WhiteSpaceOnly,
                Some(_) => Cause::Differs(difference),
            };
            return Ok((cause, first));
        }
    };
    let mut locations = [pair.answer.location()?, pair.output.location()?];
    if is_tokens(diff) || starts_line(&locations[1 - ended]) {
        locations[ended].leave_last_line();
        return Ok((cause, locations));
    }
    // A last line that is too short or too long is best shown beside its counterpart.
    Ok((Cause::Differs(difference), first))
}

fn starts_line(location: &Location) -> bool {
    span(&location.before, is_space) as u64 == location.column
}

fn splits_token(location: &Location) -> bool {
    let sides = [location.before.last(), location.after.first()];
    sides
        .iter()
        .all(|byte| byte.is_some_and(|&byte| is_text(byte)))
}

fn is_tokens(diff: &Diff) -> bool {
    matches!(diff, Diff::Tokens(_))
}

/// Token rules that ignore all whitespace, and otherwise only what `diff` ignores.
fn ignoring_whitespace(diff: &Diff) -> TokenRules {
    match diff {
        Diff::Tokens(rules) => TokenRules {
            exact_space: false,
            ..*rules
        },
        _ => TokenRules::default(),
    }
}

fn describe(diff: &Diff, cause: Cause, locations: &[Location; 2]) -> String {
    let [expected, found] = quote_both(diff, cause, locations);
    let place = place(diff, cause, locations);
    let both = format!("{place}: expected {expected}, found {found}");
    match cause {
        Cause::EndsEarly => format!("{place}: the output ended early; expected {expected}"),
        Cause::Surplus => format!("{place}: surplus output {found} after the end of the answer"),
        Cause::WhiteSpaceOnly => format!("{both}; only white space differs"),
        Cause::Differs(Difference::Number { found: None, .. }) => {
            format!("{both}, which is not a finite decimal number")
        }
        Cause::Differs(Difference::Number {
            expected,
            found: Some(found),
        }) => {
            format!(
                "{both}; {}",
                errors(&ignoring_whitespace(diff), expected, found)
            )
        }
        Cause::Differs(_) if differs_in_case(&fragments(diff, cause, locations)) => {
            format!("{both}; only letter case differs here")
        }
        Cause::Differs(_) => both,
    }
}

/// The line in the output, or in the answer if the output has none left.
fn place(diff: &Diff, cause: Cause, [expected, found]: &[Location; 2]) -> String {
    match cause {
        Cause::EndsEarly => format!("line {}", expected.line),
        _ if found.column < QUOTE_WIDTH as u64 && Fragment::line(found, diff).fits(QUOTE_WIDTH) => {
            format!("line {}", found.line)
        }
        _ => format!("line {}, column {}", found.line, found.column + 1),
    }
}

fn fragments(diff: &Diff, cause: Cause, locations: &[Location; 2]) -> [Fragment; 2] {
    locations.each_ref().map(|location| match cause {
        Cause::Differs(Difference::Token | Difference::Number { .. }) => Fragment::token(location),
        Cause::EndsEarly | Cause::Surplus if is_tokens(diff) => Fragment::token(location),
        _ => Fragment::line(location, diff),
    })
}

/// What each text has at the mismatch, to follow "expected" and "found".
fn quote_both(diff: &Diff, cause: Cause, locations: &[Location; 2]) -> [String; 2] {
    let fragments = fragments(diff, cause, locations);
    let clipped = clip_both(&fragments, QUOTE_WIDTH);
    let only_ends_differ = fragments[0] == fragments[1];
    [0, 1].map(|side| match (&locations[side], &clipped[side]) {
        (location, _) if location.has_no_line() => "the end of the output".to_owned(),
        (_, text) if text.is_empty() => "an empty line".to_owned(),
        (location, text) if only_ends_differ && location.after.is_empty() => {
            format!("\"{text}\" with no line end")
        }
        (_, text) => format!("\"{text}\""),
    })
}

fn differs_in_case([expected, found]: &[Fragment; 2]) -> bool {
    let [expected, found] = [expected, found].map(|piece| piece.text().trim_ascii_end());
    expected != found && expected.eq_ignore_ascii_case(found)
}

pub(crate) fn errors(rules: &TokenRules, expected: f64, found: f64) -> String {
    let error = (found - expected).abs();
    let kinds = [
        ("absolute", error, rules.absolute),
        ("relative", error / expected.abs(), rules.relative),
    ];
    let phrases: Vec<String> = kinds
        .into_iter()
        .filter_map(|(kind, error, limit)| {
            let (error, limit) = (show_rounded(error, limit?), show_exact(limit?));
            Some(format!("{kind} error {error} (tolerance {limit})"))
        })
        .collect();
    phrases.join(", ")
}
