//! The Sweet Job: closed routes that share out the houses, scored by how short they are.

use std::io::Read;

pub use crate::geometry::{
    Point, diameter, route_length, routes_touch, segments_touch, touching_edges,
};

use crate::decision::{CaseError, CheckError};
use crate::figure::{Figure, RoutesFigure};
use crate::input::{InputError, Reader};
use crate::review::{Review, read_cases, review_cases, short_list};
use crate::word_reader::{WordReader, quote_word, whole_number};

/// The most cases in one input.
pub const MAX_CASES: usize = 1000;
/// The most houses in one case.
pub const MAX_HOUSES: usize = 256;
/// The most routes in one case.
pub const MAX_ROUTES: usize = 16;
/// The largest absolute value of a coordinate.
pub const MAX_COORDINATE: i32 = 1000;

/// One case of the input.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Case {
    /// The houses, in input order. Two may be at the same point.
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
) -> Result<Review, CheckError> {
    let cases = read_cases(input, MAX_CASES, read_case)?;
    let (mut score, mut solved) = (0.0, 0);
    let output = &mut WordReader::output(output);
    let mut review = review_cases(output, "case", &cases, |output, number, case| {
        let mut figure = RoutesFigure {
            case: number,
            houses: case.houses.clone(),
            routes: Vec::new(),
            faulty_houses: Vec::new(),
            faulty_edges: Vec::new(),
        };
        let outcome = check_case(output, case.routes, allow_crossing, &mut figure);
        if !figure.routes.is_empty() {
            score += case_score(&figure);
            solved += 1;
        }
        (outcome, Figure::Routes(figure))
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
    output: &mut WordReader,
    routes: usize,
    allow_crossing: bool,
    figure: &mut RoutesFigure,
) -> Result<(), CaseError> {
    if !read_choice(output, figure.case)? {
        return Ok(());
    }
    for number in 1..=routes {
        output.start_line(format_args!("route {number} of {routes}"))?;
        let mut route = Vec::new();
        let outcome = read_route(output, number, figure.houses.len(), &mut route);
        figure.routes.push(route);
        outcome?;
    }
    check_visits(figure)?;
    if allow_crossing {
        return Ok(());
    }
    check_apart(figure)
}

/// Whether the contestant chose to solve the case.
fn read_choice(output: &mut WordReader, case: usize) -> Result<bool, CaseError> {
    output.header(&format!("case {case}"), <[u8]>::eq)?;
    let solved = match output.word()? {
        b"Y" => true,
        b"N" => false,
        other => {
            return Err(CaseError::Wrong(format!(
                "expected Y or N, found {}",
                quote_word(other)
            )));
        }
    };
    output.end_line("Y or N")?;
    Ok(solved)
}

fn read_route(
    output: &mut WordReader,
    number: usize,
    houses: usize,
    route: &mut Vec<usize>,
) -> Result<(), CaseError> {
    let wrong = |what: String, found: &[u8]| {
        CaseError::Wrong(format!("expected {what}, found {}", quote_word(found)))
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

fn check_visits(figure: &mut RoutesFigure) -> Result<(), CaseError> {
    let mut visitors = vec![None; figure.houses.len()];
    for (number, route) in (1..).zip(&figure.routes) {
        for &house in route {
            let reason = match visitors[house].replace(number) {
                Some(earlier) if earlier == number => format!("is on route {number} twice"),
                Some(earlier) => format!("is on both route {earlier} and route {number}"),
                None if route.len() == 1 => {
                    format!("is alone on route {number}; a route has 0 or at least 2")
                }
                None => continue,
            };
            figure.faulty_houses = vec![house];
            return Err(CaseError::Wrong(format!("house {} {reason}", house + 1)));
        }
    }
    figure.faulty_houses = (0..visitors.len())
        .filter(|&house| visitors[house].is_none())
        .collect();
    let noun = match figure.faulty_houses.len() {
        0 => return Ok(()),
        1 => "house",
        _ => "houses",
    };
    let missed = short_list(figure.faulty_houses.iter().map(|house| house + 1));
    Err(CaseError::Wrong(format!("no route visits {noun} {missed}")))
}

fn check_apart(figure: &mut RoutesFigure) -> Result<(), CaseError> {
    for (first, a) in (1..).zip(&figure.routes) {
        for (second, b) in (1..).zip(&figure.routes).skip(first) {
            if let Some(edges) = touching_edges(&figure.houses, a, b) {
                figure.faulty_edges = edges.to_vec();
                let [one, other] = edges.map(|[from, to]| format!("{}–{}", from + 1, to + 1));
                return Err(CaseError::Wrong(format!(
                    "routes {first} and {second} cross or touch: edge {one} meets edge {other}"
                )));
            }
        }
    }
    Ok(())
}

fn case_score(figure: &RoutesFigure) -> f64 {
    let lengths = figure
        .routes
        .iter()
        .map(|route| route_length(&figure.houses, route));
    let total: f64 = lengths.sum();
    if total > 0.0 {
        diameter(&figure.houses) / total
    } else {
        0.0
    }
}
