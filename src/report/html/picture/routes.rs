//! Closed routes among houses.

use checkers::RoutesFigure;
use maud::html;

use super::panel::{Panel, points};
use super::view::{Bounds, View};
use crate::names::counted;

/// How many colours the style sheet has for routes.
const COLOURS: usize = 6;
/// More missed houses than this are ringed, but their numbers would hide the routes.
const MOST_LABELS: usize = 12;

pub(super) fn panel(figure: &RoutesFigure) -> Panel {
    let plots = figure
        .houses
        .iter()
        .map(|it| Bounds::around(it.x.into(), it.y.into(), 0.0));
    let view = View::of(
        plots
            .reduce(Bounds::with)
            .unwrap_or(Bounds::around(0.0, 0.0, 1.0)),
    );
    let pixels: Vec<_> = figure
        .houses
        .iter()
        .map(|it| view.point(it.x.into(), it.y.into()))
        .collect();
    let through =
        |houses: &[usize]| points(houses.iter().filter_map(|&it| pixels.get(it).copied()));
    let marked = figure
        .faulty_houses
        .iter()
        .chain(figure.faulty_edges.as_flattened());
    let marked: Vec<_> = marked
        .filter_map(|&it| Some((it + 1, *pixels.get(it)?)))
        .collect();
    let routes: Vec<_> = figure
        .routes
        .iter()
        .filter(|route| !route.is_empty())
        .collect();
    let shapes = html! {
        g.routes.dimmed[!marked.is_empty()] {
            @for (index, route) in routes.iter().enumerate() {
                polygon.{ "route" (index % COLOURS) } points=(through(route)) {}
            }
        }
        @for edge in &figure.faulty_edges { polyline.wrong points=(through(edge)) {} }
        g.houses { @for (x, y) in &pixels { circle cx=(x) cy=(y) r="2.2" {} } }
        @for &(number, (x, y)) in &marked {
            circle.ring cx=(x) cy=(y) r="7" {}
            @if marked.len() <= MOST_LABELS {
                (View::label((x, if y < 40.0 { y + 18.0 } else { y - 18.0 }), number))
            }
        }
    };
    let fault = match (figure.faulty_edges.is_empty(), marked.is_empty()) {
        (false, _) => " The two thick edges meet.",
        (true, false) => " The rings mark the error.",
        (true, true) => "",
    };
    let (routes, houses) = (
        counted(routes.len(), "route"),
        counted(pixels.len(), "house"),
    );
    View::panel(format!("{routes} among {houses}.{fault}"), shapes)
}
