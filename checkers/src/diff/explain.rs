//! Says where and why a diff rejected an output.
//!
//! Wherever there are two of something, the answer's comes before the output's.

use std::io;

use super::excerpt::{Piece, clip_alike, excerpts};
use super::{Diff, Difference, Opening, Pair, TokenRules};
use crate::number::{plain, roughly};
use crate::scan::{is_space, is_text, span};
use crate::stream::Spot;
use crate::visible::QUOTE_WIDTH;
use crate::{Decision, Mismatch};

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
    opening: Opening,
) -> io::Result<Decision> {
    let (cause, spots) = diagnose(diff, pair, difference)?;
    let header = spots[0].header;
    let message = match (opening, header) {
        (Opening::Marked(name), _) => format!("the output starts with {name}"),
        (Opening::Empty, _) => format!(
            "the output is empty; expected {}",
            name_both(diff, cause, &spots)[0]
        ),
        (Opening::Ordinary, None) => describe(diff, cause, &spots),
        (Opening::Ordinary, Some(header)) => {
            let description = describe(diff, cause, &spots);
            format!("{} {}, {description}", header.noun, header.number)
        }
    };
    let [expected, found] = excerpts(&spots, diff);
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
) -> io::Result<(Cause, [Spot; 2])> {
    let first = [pair.answer.spot()?, pair.output.spot()?];
    if !matches!(difference, Difference::Text) || first.iter().any(splits_token) {
        return Ok((Cause::Differs(difference), first));
    }
    let next = pair.skip(is_space)?;
    pair.mark();
    let (cause, ended) = match next {
        (Some(_), None) => (Cause::EndsEarly, 1),
        (None, Some(_)) => (Cause::Surplus, 0),
        _ => {
            let cause = match loosened(diff).compare(pair)? {
                None => Cause::WhiteSpaceOnly,
                Some(_) => Cause::Differs(difference),
            };
            return Ok((cause, first));
        }
    };
    let mut spots = [pair.answer.spot()?, pair.output.spot()?];
    if is_tokens(diff) || starts_line(&spots[1 - ended]) {
        spots[ended].leave_last_line();
        return Ok((cause, spots));
    }
    // A last line that is too short or too long is best shown beside its counterpart.
    Ok((Cause::Differs(difference), first))
}

fn starts_line(spot: &Spot) -> bool {
    span(&spot.before, is_space) as u64 == spot.column
}

fn splits_token(spot: &Spot) -> bool {
    let sides = [spot.before.last(), spot.after.first()];
    sides
        .iter()
        .all(|byte| byte.is_some_and(|&byte| is_text(byte)))
}

fn is_tokens(diff: &Diff) -> bool {
    matches!(diff, Diff::Tokens(_))
}

/// The rules that forgive all white space, and otherwise only what `diff` does.
fn loosened(diff: &Diff) -> TokenRules {
    match diff {
        Diff::Tokens(rules) => TokenRules {
            exact_space: false,
            ..*rules
        },
        _ => TokenRules::default(),
    }
}

fn describe(diff: &Diff, cause: Cause, spots: &[Spot; 2]) -> String {
    let [expected, found] = name_both(diff, cause, spots);
    let place = place(diff, cause, spots);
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
            format!("{both}; {}", errors(&loosened(diff), expected, found))
        }
        Cause::Differs(_) if differs_in_case(&pieces(diff, cause, spots)) => {
            format!("{both}; only letter case differs here")
        }
        Cause::Differs(_) => both,
    }
}

/// The line in the output, or in the answer if the output has none left.
fn place(diff: &Diff, cause: Cause, [expected, found]: &[Spot; 2]) -> String {
    match cause {
        Cause::EndsEarly => format!("line {}", expected.line),
        _ if found.column < QUOTE_WIDTH as u64 && Piece::line(found, diff).fits(QUOTE_WIDTH) => {
            format!("line {}", found.line)
        }
        _ => format!("line {}, column {}", found.line, found.column + 1),
    }
}

fn pieces(diff: &Diff, cause: Cause, spots: &[Spot; 2]) -> [Piece; 2] {
    spots.each_ref().map(|spot| match cause {
        Cause::Differs(Difference::Token | Difference::Number { .. }) => Piece::token(spot),
        Cause::EndsEarly | Cause::Surplus if is_tokens(diff) => Piece::token(spot),
        _ => Piece::line(spot, diff),
    })
}

/// What each text has at the mismatch, to follow "expected" and "found".
fn name_both(diff: &Diff, cause: Cause, spots: &[Spot; 2]) -> [String; 2] {
    let pieces = pieces(diff, cause, spots);
    let clipped = clip_alike(&pieces, QUOTE_WIDTH);
    let only_ends_differ = pieces[0] == pieces[1];
    [0, 1].map(|side| match (&spots[side], &clipped[side]) {
        (spot, _) if spot.has_no_line() => "the end of the output".to_owned(),
        (_, text) if text.is_empty() => "an empty line".to_owned(),
        (spot, text) if only_ends_differ && spot.after.is_empty() => {
            format!("\"{text}\" with no line end")
        }
        (_, text) => format!("\"{text}\""),
    })
}

fn differs_in_case([expected, found]: &[Piece; 2]) -> bool {
    let [expected, found] = [expected, found].map(|piece| piece.text().trim_ascii_end());
    expected != found && expected.eq_ignore_ascii_case(found)
}

fn errors(rules: &TokenRules, expected: f64, found: f64) -> String {
    let error = (found - expected).abs();
    let kinds = [
        ("absolute", error, rules.absolute),
        ("relative", error / expected.abs(), rules.relative),
    ];
    let phrases: Vec<String> = kinds
        .into_iter()
        .filter_map(|(kind, error, limit)| {
            let (error, limit) = (roughly(error, limit?), plain(limit?));
            Some(format!("{kind} error {error} (tolerance {limit})"))
        })
        .collect();
    phrases.join(", ")
}
