//! Cover the houses with at most k closed routes of least total length. That is NP-hard, since
//! k = 1 is the travelling salesman. Small towns are solved exactly by dynamic programming, and
//! the rest by iterated Lin–Kernighan search with a fixed amount of work for each house. Neither
//! minds the rule that routes must not touch: those that do are joined afterwards, at no cost.

mod descent;
mod exact;
mod exchange;
mod map;
mod route_set;
mod search;
mod shapes;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use checkers::input::{InputError, Reader};
use checkers::mtsp::{Case, MAX_CASES, Point, read_case, touching_edges};

use self::map::Route;
use crate::generate::{Shape, line_of};
use crate::problem::{Problem, are_distinct};

pub(crate) struct Mtsp;

impl Problem for Mtsp {
    const NAME: &'static str = "mtsp";
    const MAX_SCENARIOS: usize = MAX_CASES;
    const SHAPES: &'static [Shape] = shapes::ALL;

    type Scenario = Case;

    fn read(input: &mut Reader) -> Result<Case, InputError> {
        read_case(input)
    }

    fn keeps_promises(cases: &[Case]) -> bool {
        cases.iter().all(|case| are_distinct(&case.houses))
    }

    fn answer(number: usize, case: &Case) -> String {
        if case.houses.len() == 1 {
            return format!("case {number} N\n");
        }
        let mut routes = solve(case);
        routes.resize(case.routes, Route::new());
        let mut text = format!("case {number} Y\n");
        for route in routes {
            let houses = route.iter().map(|house| house + 1);
            text += &line_of([route.len()].into_iter().chain(houses));
        }
        text
    }
}

/// The routes that are not empty, for a town of at least two houses.
fn solve(case: &Case) -> Vec<Route> {
    let houses = &case.houses;
    let most = useful_routes(case);
    let mut routes = if houses.len() <= exact::MAX_HOUSES {
        exact::shortest(houses, most)
    } else {
        search::shortest(houses, most)
    };
    while join_touching(houses, &mut routes) {}
    routes.sort_unstable();
    routes
}

/// A route needs two houses. And with a route for each point at which houses stand, the total
/// length could be 0, which scores nothing.
fn useful_routes(case: &Case) -> usize {
    let points = case.houses.iter().collect::<HashSet<_>>().len();
    let most = case.routes.min(case.houses.len() / 2);
    most.min(points - 1).max(1)
}

/// Joins two routes that touch, if there are any. Where edges a–b and c–d share a point, a–d and
/// c–b are no longer, by the triangle inequality.
fn join_touching(houses: &[Point], routes: &mut Vec<Route>) -> bool {
    for second in 1..routes.len() {
        for first in 0..second {
            if let Some([[a, _], [c, _]]) = touching_edges(houses, &routes[first], &routes[second])
            {
                let other = routes.remove(second);
                routes[first] = [ending_at(&routes[first], a), ending_at(&other, c)].concat();
                return true;
            }
        }
    }
    false
}

fn ending_at(route: &[usize], last: usize) -> Route {
    let parts = route.split_inclusive(|&house| house == last);
    parts.rev().flatten().copied().collect()
}
