//! Draws a contestant's answers as SVG. An error is marked by shape and label, as well as by colour.

mod mat;
mod panel;
mod routes;
mod tour;
mod view;

use checkers::Figure;
use maud::{Markup, html};

use self::panel::Panel;
use super::parts::badge;
use crate::judging::{Picture, RunResult};
use crate::text::printable_line;

pub(super) fn gallery(run: &RunResult) -> Markup {
    html! {
        @if !run.pictures.is_empty() {
            div.gallery { @for picture in &run.pictures { (figures(run, picture)) } }
        }
    }
}

fn figures(run: &RunResult, Picture { test, figure }: &Picture) -> Markup {
    let (noun, panels) = match figure {
        Figure::Mat(mat) => ("case", mat::panels(mat)),
        Figure::Routes(routes) => ("case", vec![routes::panel(routes)]),
        Figure::Tour(tour) => ("scenario", vec![tour::panel(tour)]),
    };
    let result = run.tests.iter().find(|result| result.name == *test);
    html! {
        @for Panel { width, height, caption, shapes } in panels {
            figure {
                svg role="img" aria-label=(caption) viewBox=(format!("0 0 {width:.0} {height:.0}")) {
                    (shapes)
                }
                figcaption {
                    @if let Some(result) = result { (badge(result.verdict)) " " }
                    b { "Test " (printable_line(test)) ", " (noun) "\u{a0}" (figure.case()) }
                    p { (caption) }
                }
            }
        }
    }
}
