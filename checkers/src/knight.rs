//! A Knight's Journey: a path of knight moves over every square of a small board.

use std::io::Read;

pub use crate::board::{Board, Square};
use crate::decision::{CaseError, CheckError};
use crate::figure::{Figure, TourFigure};
use crate::input::{InputError, Reader};
use crate::review::{Review, read_cases, review_cases, short_list};
use crate::scan::span;
use crate::visible::quote;
use crate::word_reader::{WordReader, whole_number};

/// The most scenarios in one input. The statement sets no bound.
pub const MAX_CASES: usize = 100_000;
/// The most squares on a board.
pub const MAX_SQUARES: u8 = 26;

/// Reads one board.
pub fn read_case(input: &mut Reader) -> Result<Board, InputError> {
    let rows = input.int("p", 1..=MAX_SQUARES)?;
    let columns = input.int("q", 1..=MAX_SQUARES / rows)?;
    input.end_line()?;
    Ok(Board { rows, columns })
}

pub(crate) fn review(
    input: &[u8],
    output: &mut dyn Read,
    answer: &mut dyn Read,
    any_tour: bool,
) -> Result<Review, CheckError> {
    let boards = read_cases(input, MAX_CASES, read_case)?;
    let mut jury_paths = Vec::new();
    let jury = review_tours(&mut WordReader::answer(answer)?, &boards, |tour| {
        jury_paths.push(tour.path.clone());
        Ok(())
    })?;
    if !jury.decision.accepted {
        return Err(CheckError::Answer(jury.decision.message));
    }
    review_tours(&mut WordReader::output(output), &boards, |tour| {
        compare(tour, &jury_paths[tour.case - 1], any_tour)
    })
}

/// Replays each path, and passes the valid ones to `judge`. `impossible` gives an empty path.
fn review_tours(
    words: &mut WordReader,
    boards: &[Board],
    mut judge: impl FnMut(&mut TourFigure) -> Result<(), CaseError>,
) -> Result<Review, CheckError> {
    review_cases(words, "scenario", boards, |words, case, &board| {
        let mut tour = TourFigure {
            case,
            board,
            path: Vec::new(),
            faulty_step: None,
            missed: Vec::new(),
        };
        let outcome = read_tour(words, &mut tour).and_then(|()| judge(&mut tour));
        for square in &mut tour.path {
            square.column = square.column.min(board.columns + 1);
            square.row = square.row.min(board.rows + 1);
        }
        (outcome, Figure::Tour(tour))
    })
}

fn read_tour(words: &mut WordReader, tour: &mut TourFigure) -> Result<(), CaseError> {
    const EITHER: &str = "a path or \"impossible\"";
    words.header(&format!("Scenario #{}:", tour.case), <[u8]>::eq)?;
    words.end_line("the header")?;
    words.start_line(EITHER)?;
    let mut rest = words.word()?;
    if rest == b"impossible" {
        return words.end_line("\"impossible\"");
    }
    while let Some((square, length)) = leading_square(rest) {
        tour.path.push(square);
        rest = &rest[length..];
    }
    replay(tour)?;
    let Some(&last) = tour.path.last() else {
        return Err(CaseError::Wrong(format!(
            "expected {EITHER}, found {}",
            quote(rest)
        )));
    };
    if !rest.is_empty() {
        return Err(CaseError::Wrong(format!(
            "expected a square after {last}, found {}",
            quote(rest)
        )));
    }
    words.end_line("the path (it has no spaces)")?;
    check_complete(tour)
}

/// The square whose name `text` starts with, and the length of that name.
fn leading_square(text: &[u8]) -> Option<(Square, usize)> {
    let (letter, rest) = text.split_first()?;
    let digits = &rest[..span(rest, |byte| byte.is_ascii_digit())];
    if !letter.is_ascii_uppercase() || matches!(digits, [b'0', _, ..]) {
        return None;
    }
    let square = Square {
        column: letter - b'A' + 1,
        row: whole_number(digits)?.try_into().ok()?,
    };
    Some((square, 1 + digits.len()))
}

fn replay(tour: &mut TourFigure) -> Result<(), CaseError> {
    let Board { rows, columns } = tour.board;
    for (step, &to) in tour.path.iter().enumerate() {
        let visited = &tour.path[..step];
        let corner = Square {
            column: columns,
            row: rows,
        };
        let reason = match visited.last() {
            None if tour.board.contains(to) => continue,
            None => format!("the path starts at {to}, off the board (A1 to {corner})"),
            Some(from) => {
                let reason = if !tour.board.contains(to) {
                    format!("leaves the board (A1 to {corner})")
                } else if !from.attacks(to) {
                    "is not a knight move".to_owned()
                } else if visited.contains(&to) {
                    format!("visits {to} a second time")
                } else {
                    continue;
                };
                format!("move {step}, {from} to {to}, {reason}")
            }
        };
        tour.faulty_step = Some(step);
        return Err(CaseError::Wrong(reason));
    }
    Ok(())
}

fn check_complete(tour: &mut TourFigure) -> Result<(), CaseError> {
    let squares = tour.board.squares();
    tour.missed = squares
        .filter(|square| !tour.path.contains(square))
        .collect();
    if tour.missed.is_empty() {
        return Ok(());
    }
    Err(CaseError::Wrong(format!(
        "the path misses {}",
        short_list(tour.missed.iter())
    )))
}

/// Compares a valid tour with the jury's, which is valid too.
fn compare(tour: &mut TourFigure, jury: &[Square], any_tour: bool) -> Result<(), CaseError> {
    let answer_error = |reason| {
        CaseError::Failed(CheckError::Answer(format!(
            "scenario {}: {reason}",
            tour.case
        )))
    };
    match (tour.path.is_empty(), jury.is_empty()) {
        (true, false) => {
            let example: String = jury.iter().map(Square::to_string).collect();
            let reason = format!("found \"impossible\", but there is a tour: {example}");
            return Err(CaseError::Wrong(reason));
        }
        (false, true) => {
            return Err(answer_error(
                "it says \"impossible\", but the output has a valid tour",
            ));
        }
        _ if any_tour => return Ok(()),
        _ => {}
    }
    let Some(step) = tour.path.iter().zip(jury).position(|(a, b)| a != b) else {
        return Ok(());
    };
    let (found, expected) = (tour.path[step], jury[step]);
    if found < expected {
        return Err(answer_error(
            "the output has a valid tour that is lexicographically earlier",
        ));
    }
    tour.faulty_step = Some(step);
    Err(CaseError::Wrong(format!(
        "the tour is valid but not the lexicographically first, whose square {} is {expected}, not {found}",
        step + 1
    )))
}
