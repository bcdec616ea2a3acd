//! A knight's path over its board, as far as its first error.

use checkers::TourFigure;
use checkers::knight::Square;
use maud::{Markup, html};

use super::panel::{Panel, points};

/// A square's side, in pixels.
const SIDE: f64 = 56.0;
/// A small board is set in a drawing of this many squares, so that it is not blown up.
const LEAST_SQUARES: u8 = 5;

/// Where the squares lie. There is a frame of one square for names and for stray steps.
struct BoardLayout {
    /// The centre of the square before A1, on both axes.
    origin: (f64, f64),
}

impl BoardLayout {
    fn centre(&self, square: Square) -> (f64, f64) {
        (
            self.origin.0 + SIDE * f64::from(square.column),
            self.origin.1 - SIDE * f64::from(square.row),
        )
    }
}

pub(super) fn panel(tour: &TourFigure) -> Panel {
    let (columns, rows) = (f64::from(tour.board.columns), f64::from(tour.board.rows));
    let [width, height] = [columns, rows].map(|it| SIDE * (it.max(LEAST_SQUARES.into()) + 2.0));
    let layout = BoardLayout {
        origin: (
            (width - SIDE * (columns + 1.0)) / 2.0,
            (height + SIDE * (rows + 1.0)) / 2.0,
        ),
    };
    let shapes = html! { (board(tour, &layout)) (path(tour, &layout)) };
    Panel {
        width,
        height,
        caption: caption(tour),
        shapes,
    }
}

fn caption(tour: &TourFigure) -> String {
    let board = format!("a board of {} × {}", tour.board.rows, tour.board.columns);
    match tour.faulty_step {
        _ if tour.path.is_empty() => format!("No path was given for {board}."),
        Some(step) => format!(
            "The path on {board}, up to its error at square {}.",
            step + 1
        ),
        None if tour.missed.is_empty() => format!("The path on {board}."),
        None => format!("The path on {board}. It misses the crossed squares."),
    }
}

fn board(tour: &TourFigure, layout: &BoardLayout) -> Markup {
    html! {
        @for square in tour.board.squares() {
            @let (x, y) = layout.centre(square);
            rect.square.dark[square.column % 2 == square.row % 2]
                x=(x - SIDE / 2.0) y=(y - SIDE / 2.0) width=(SIDE) height=(SIDE) {}
            @if square.row == 1 {
                text.axis x=(x) y=(y + 0.75 * SIDE) { (square.to_string().trim_end_matches('1')) }
            }
            @if square.column == 1 { text.axis x=(x - 0.75 * SIDE) y=(y) { (square.row) } }
        }
        @for &square in &tour.missed {
            @let (x, y) = layout.centre(square);
            path.wrong d={ "M" (x) " " (y) "m-11-11 22 22m0-22-22 22" } {}
        }
    }
}

fn path(tour: &TourFigure, layout: &BoardLayout) -> Markup {
    let centres: Vec<_> = tour
        .path
        .iter()
        .map(|&square| layout.centre(square))
        .collect();
    let legal = tour.faulty_step.unwrap_or(usize::MAX).min(centres.len());
    let (legal, rest) = centres.split_at(legal);
    html! {
        polyline.moves points=(points(legal.iter().copied())) {}
        @if let (Some(&from), Some(&to)) = (legal.last(), rest.first()) {
            polyline.wrong.dashed points=(points([from, to])) {}
        }
        @for (number, (x, y)) in (1..).zip(legal) {
            circle.step cx=(x) cy=(y) r="13" {}
            text.number x=(x) y=(y) { (number) }
        }
        @if let Some(&(x, y)) = rest.first() {
            circle.ring cx=(x) cy=(y) r="21" {}
            // A square that is visited twice has its first number in the middle.
            @let shift = if legal.contains(&(x, y)) { 22.0 } else { 0.0 };
            text.label x=(x + shift) y=(y - shift) { (legal.len() + 1) }
        }
    }
}
