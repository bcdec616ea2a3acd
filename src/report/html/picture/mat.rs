//! Students' circles on their mat, and a close-up of an error that is too small to see.

use checkers::{Circle, MatFigure};
use maud::{Markup, html};

use super::panel::{Panel, points};
use super::view::{Bounds, View};
use crate::names::counted;

/// In pixels. An error in a smaller circle gets a ring around it, and a close-up.
const PLAIN_RADIUS: f64 = 16.0;
const LEAST_RADIUS: f64 = 0.8;
/// A mat that is more than this many times the size of what stands on it is shown in part.
const EMPTIEST: f64 = 3.0;

pub(super) fn panels(mat: &MatFigure) -> Vec<Panel> {
    let whole = Bounds {
        left: 0.0,
        bottom: 0.0,
        right: mat.width,
        top: mat.length,
    };
    let reaches = mat
        .circles
        .iter()
        .map(|it| Bounds::around(it.x, it.y, it.radius));
    let used = reaches.reduce(Bounds::with).unwrap_or(whole);
    let is_cropped = whole.longer_side() > EMPTIEST * used.longer_side();
    let view = View::of(if is_cropped { used } else { used.with(whole) });
    let caption = format!(
        "{} placed on {}a mat of {} × {}.{}",
        counted(mat.circles.len(), "student"),
        if is_cropped { "a part of " } else { "" },
        mat.width,
        mat.length,
        fault(mat),
    );
    let mut panels = vec![View::panel(caption, shapes(mat, &view))];
    let smallest = faulty(mat)
        .map(|(_, it)| it)
        .min_by(|a, b| a.radius.total_cmp(&b.radius));
    if let Some(circle) = smallest.filter(|it| view.length(it.radius) < PLAIN_RADIUS) {
        // Not `clamp`, which panics on the negative size that an edited shard can hold.
        let nearest_on_mat = Bounds::around(
            circle.x.min(mat.width).max(0.0),
            circle.y.min(mat.length).max(0.0),
            circle.radius,
        );
        let close = Bounds::around(circle.x, circle.y, 5.0 * circle.radius).with(nearest_on_mat);
        let caption = "A close-up of the error.".to_owned();
        panels.push(View::panel(caption, shapes(mat, &View::of(close))));
    }
    panels
}

fn fault(mat: &MatFigure) -> String {
    match mat.faulty[..] {
        [one] => format!(" Student {} is off the mat.", one + 1),
        [one, other] => format!(" Students {} and {} overlap.", one + 1, other + 1),
        _ => String::new(),
    }
}

/// With their numbers.
fn faulty(mat: &MatFigure) -> impl Iterator<Item = (usize, &Circle)> {
    mat.faulty
        .iter()
        .filter_map(|&index| Some((index + 1, mat.circles.get(index)?)))
}

fn shapes(mat: &MatFigure, view: &View) -> Markup {
    let corners = [
        (0.0, 0.0),
        (mat.width, 0.0),
        (mat.width, mat.length),
        (0.0, mat.length),
    ];
    let disc = |circle: &Circle| {
        let (centre, radius) = (view.point(circle.x, circle.y), view.length(circle.radius));
        html! {
            @if View::shows(centre, radius) {
                circle cx=(centre.0) cy=(centre.1) r=(radius.max(LEAST_RADIUS)) {}
            }
        }
    };
    // The upper circle's number goes above, and the lower one's below.
    let mut marked: Vec<_> = faulty(mat).collect();
    marked.sort_by(|(_, a), (_, b)| b.y.total_cmp(&a.y));
    html! {
        polygon.mat points=(points(corners.map(|(x, y)| View::near(view.point(x, y))))) {}
        g.students { @for circle in &mat.circles { (disc(circle)) } }
        g.fault { @for (_, circle) in &marked { (disc(circle)) } }
        @for ((number, circle), side) in marked.into_iter().zip([-1.0, 1.0]) {
            @let (x, y) = view.point(circle.x, circle.y);
            @let radius = view.length(circle.radius);
            @if radius < PLAIN_RADIUS {
                circle.ring cx=(x) cy=(y) r=(PLAIN_RADIUS) {}
                (View::label((x, y + side * (PLAIN_RADIUS + 12.0)), number))
            } @else {
                (View::label((x, y + side * radius / 2.0), number))
            }
        }
    }
}
