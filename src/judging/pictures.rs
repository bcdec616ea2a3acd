//! Chooses the answers that a report draws: few, so that a result stays small.

use std::collections::HashSet;

use checkers::Figure;

use super::{Picture, TestResult, Verdict};

/// A mat whose sides differ by more than this factor is drawn as little more than a line.
const SLIMMEST_MAT: f64 = 4.0;
/// A circle whose radius is less than this part of the mat's side is drawn as a dot.
const SMALLEST_CIRCLE: f64 = 0.005;

/// Keeps the first rejected answer of a run, and the accepted one that shows most.
#[derive(Default)]
pub(super) struct PictureChooser {
    rejected: Option<Picture>,
    accepted: Option<Picture>,
}

impl PictureChooser {
    /// Tests must come in order.
    pub fn offer(&mut self, result: &TestResult, figure: Figure) {
        let shows_less = |kept: &Picture| detail(&kept.figure) < detail(&figure);
        let place = match result.verdict {
            Verdict::Accepted if self.accepted.as_ref().is_none_or(shows_less) => {
                &mut self.accepted
            }
            Verdict::WrongAnswer if self.rejected.is_none() => &mut self.rejected,
            _ => return,
        };
        let test = result.name.clone();
        *place = Some(Picture { test, figure });
    }

    pub fn into_pictures(self) -> Vec<Picture> {
        self.rejected.into_iter().chain(self.accepted).collect()
    }
}

/// Variety counts: a thousand equal circles, or one long route, say little about a solution.
fn detail(figure: &Figure) -> (bool, usize) {
    match figure {
        Figure::Mat(mat) => {
            let side = mat.width.max(mat.length);
            let is_slim = side > SLIMMEST_MAT * mat.width.min(mat.length);
            let seen = mat
                .circles
                .iter()
                .filter(|it| it.radius > SMALLEST_CIRCLE * side);
            let radii: HashSet<u64> = seen.clone().map(|it| it.radius.to_bits()).collect();
            (!is_slim, radii.len() * seen.count())
        }
        Figure::Routes(town) => {
            let routes = town.routes.iter().filter(|route| !route.is_empty());
            (true, routes.count() * town.houses.len())
        }
        Figure::Tour(tour) => (true, tour.path.len()),
    }
}
