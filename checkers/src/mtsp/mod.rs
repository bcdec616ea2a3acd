//! The Sweet Job: closed routes that share out the houses, scored by how short they are.

mod geometry;

use std::io::Read;

pub use geometry::{Point, diameter, route_length, routes_touch, segments_touch, touching_edges};

use crate::input::{InputError, Reader};
use crate::review::{Review, Stop, read_cases, review_cases, some_of};
use crate::words::{Words, quote_word, whole_number};
use crate::{Fault, Figure, RoutesFigure};

/// The most cases in one input.
pub const MAX_CASES: usize = 1000;
/// The most houses in one case.
pub const MAX_HOUSES: usize = 256;
/// The most routes in one case.
pub const MAX_ROUTES: usize = 16;
/// No coordinate is further from 0.
pub const MAX_COORDINATE: i32 = 1000;

/// One town.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Case {
    /// In input order. Two may stand at the same point.
    pub houses: Vec<Point>,
    /// How many routes an answer lists, empty ones included.
    pub routes: usize,
}

/// Reads one case.
pub fn read_case(input: &mut Reader) -> Result<Case, InputError> {
    let count = input.count("the number of houses", 1..=MAX_HOUSES)?;
    let routes = input.int("the number of routes", 1..=MAX_ROUTES)?;
    input.end_line()?;
    let houses = input.list(count, |input, _| {
        let x = input.int("x", -MAX_COORDINATE..=MAX_COORDINATE)?;
        let y = input.int("y", -MAX_COORDINATE..=MAX_COORDINATE)?;
        input.end_line()?;
        Ok(Point { x, y })
    })?;
    Ok(Case { houses, routes })
}

pub(crate) fn review(
    input: &[u8],
    output: &mut dyn Read,
    allow_crossing: bool,
) -> Result<Review, Fault> {
    let cases = read_cases(input, MAX_CASES, read_case)?;
    let (mut score, mut solved) = (0.0, 0);
    let output = &mut Words::output(output);
    let mut review = review_cases(output, "case", &cases, |output, number, case| {
        let mut town = RoutesFigure {
            case: number,
            houses: case.houses.clone(),
            routes: Vec::new(),
            faulty_houses: Vec::new(),
            faulty_edges: Vec::new(),
        };
        let outcome = check_case(output, case.routes, allow_crossing, &mut town);
        if !town.routes.is_empty() {
            score += case_score(&town);
            solved += 1;
        }
        (outcome, Figure::Routes(town))
    })?;
    if review.decision.accepted {
        review.decision.score = Some(score);
        let spoj = (score * 1e3).round() / 1e3 + f64::from(solved) / 1e6;
        review.decision.message = format!(
            "score {score:.6} ({spoj:.6} in SPOJ's form); {solved} of {} answered Y",
            cases.len()
        );
    }
    Ok(review)
}

fn check_case(
    output: &mut Words,
    routes: usize,
    allow_crossing: bool,
    town: &mut RoutesFigure,
) -> Result<(), Stop> {
    if !read_choice(output, town.case)? {
        return Ok(());
    }
    for number in 1..=routes {
        output.start_line(format_args!("route {number} of {routes}"))?;
        let mut route = Vec::new();
        let outcome = read_route(output, number, town.houses.len(), &mut route);
        town.routes.push(route);
        outcome?;
    }
    check_visits(town)?;
    if allow_crossing {
        return Ok(());
    }
    check_apart(town)
}

/// Whether the contestant chose to solve the case.
fn read_choice(output: &mut Words, case: usize) -> Result<bool, Stop> {
    output.header(&format!("case {case}"), <[u8]>::eq)?;
    let solved = match output.word()? {
        b"Y" => true,
        b"N" => false,
        other => {
            return Err(Stop::Wrong(format!(
                "expected Y or N, found {}",
                quote_word(other)
            )));
        }
    };
    output.end_line("Y or N")?;
    Ok(solved)
}

fn read_route(
    output: &mut Words,
    number: usize,
    houses: usize,
    route: &mut Vec<usize>,
) -> Result<(), Stop> {
    let wrong = |what: String, found: &[u8]| {
        Stop::Wrong(format!("expected {what}, found {}", quote_word(found)))
    };
    let word = output.word()?;
    let size = whole_number(word)
        .filter(|&size| size <= houses)
        .ok_or_else(|| {
            wrong(
                format!("the size of route {number}, from 0 to {houses}"),
                word,
            )
        })?;
    for stop in 1..=size {
        let word = output.word()?;
        let house = whole_number(word).filter(|house| (1..=houses).contains(house));
        let what =
            || format!("a house from 1 to {houses} as stop {stop} of {size} on route {number}");
        route.push(house.ok_or_else(|| wrong(what(), word))? - 1);
    }
    output.end_line(format_args!("the {size} houses of route {number}"))
}

fn check_visits(town: &mut RoutesFigure) -> Result<(), Stop> {
    let mut visitors = vec![None; town.houses.len()];
    for (number, route) in (1..).zip(&town.routes) {
        for &house in route {
            let flaw = match visitors[house].replace(number) {
                Some(earlier) if earlier == number => format!("is on route {number} twice"),
                Some(earlier) => format!("is on both route {earlier} and route {number}"),
                None if route.len() == 1 => {
                    format!("is alone on route {number}; a route has 0 or at least 2")
                }
                None => continue,
            };
            town.faulty_houses = vec![house];
            return Err(Stop::Wrong(format!("house {} {flaw}", house + 1)));
        }
    }
    town.faulty_houses = (0..visitors.len())
        .filter(|&house| visitors[house].is_none())
        .collect();
    let noun = match town.faulty_houses.len() {
        0 => return Ok(()),
        1 => "house",
        _ => "houses",
    };
    let missed = some_of(town.faulty_houses.iter().map(|house| house + 1));
    Err(Stop::Wrong(format!("no route visits {noun} {missed}")))
}

fn check_apart(town: &mut RoutesFigure) -> Result<(), Stop> {
    for (first, a) in (1..).zip(&town.routes) {
        for (second, b) in (1..).zip(&town.routes).skip(first) {
            if let Some(edges) = touching_edges(&town.houses, a, b) {
                town.faulty_edges = edges.to_vec();
                let [one, other] = edges.map(|[from, to]| format!("{}–{}", from + 1, to + 1));
                return Err(Stop::Wrong(format!(
                    "routes {first} and {second} cross or touch: edge {one} meets edge {other}"
                )));
            }
        }
    }
    Ok(())
}

fn case_score(town: &RoutesFigure) -> f64 {
    let lengths = town
        .routes
        .iter()
        .map(|route| route_length(&town.houses, route));
    let total: f64 = lengths.sum();
    if total > 0.0 {
        diameter(&town.houses) / total
    } else {
        0.0
    }
}
