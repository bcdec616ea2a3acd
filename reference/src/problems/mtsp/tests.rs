use checkers::Checker;
use checkers::input::Layout;
use checkers::mtsp::{diameter, route_length};

use super::*;
use crate::problem::Reference;
use crate::problem::small_scenarios;
use crate::random::Random;

fn length(case: &Case, routes: &[Route]) -> f64 {
    routes
        .iter()
        .map(|route| route_length(&case.houses, route))
        .sum()
}

/// What the checker gives the reference, which it must accept.
fn score(input: &str) -> f64 {
    let output = Mtsp.solve(input.as_bytes()).unwrap();
    let checker = Checker::MtspScore {
        allow_crossing: false,
    };
    let decision = checker.check(
        input.as_bytes(),
        &mut output.as_bytes(),
        &mut std::io::empty(),
    );
    let decision = decision.unwrap();
    assert!(decision.accepted, "{}\n{input}", decision.message);
    decision.score.unwrap()
}

fn input_of(case: &Case) -> String {
    let houses: String = case
        .houses
        .iter()
        .map(|house| line_of([house.x, house.y]))
        .collect();
    format!("1\n{} {}\n{houses}", case.houses.len(), case.routes)
}

/// The least length above 0, if any: puts each house in turn at every place of every route.
fn by_trial(case: &Case, routes: &mut Vec<Route>, house: usize) -> f64 {
    if house == case.houses.len() {
        let total = length(case, routes);
        let valid = total > 0.0 && routes.iter().all(|route| route.len() > 1);
        return if valid { total } else { f64::INFINITY };
    }
    let mut least = f64::INFINITY;
    for route in 0..routes.len() {
        for place in 1..=routes[route].len() {
            routes[route].insert(place, house);
            least = least.min(by_trial(case, routes, house + 1));
            routes[route].remove(place);
        }
    }
    if routes.len() < case.routes {
        routes.push(vec![house]);
        least = least.min(by_trial(case, routes, house + 1));
        routes.pop();
    }
    least
}

fn assert_optimal(case: &Case) {
    let best = diameter(&case.houses) / by_trial(case, &mut Vec::new(), 0);
    assert!((score(&input_of(case)) - best).abs() < 1e-9, "{case:?}");
}

/// Houses on 3 × 3 points, so that many share one.
fn crowded(random: &mut Random, size: usize) -> Case {
    let mut coordinate = || random.below(3) as i32;
    Case {
        houses: (0..size)
            .map(|_| Point {
                x: coordinate(),
                y: coordinate(),
            })
            .collect(),
        routes: random.size(1..=16),
    }
}

#[test]
fn scores_three_quarters_on_the_sample() {
    assert_eq!(score("1\n4 3\n0 0\n1 0\n2 0\n3 0\n"), 0.75);
}

#[test]
fn agrees_with_trying_every_set_of_routes() {
    small_scenarios::<Mtsp>(9, 24)
        .iter()
        .for_each(assert_optimal);
}

#[test]
fn copes_with_houses_at_one_point() {
    let mut random = Random::new(1);
    for size in (1..=7).cycle().take(500) {
        assert_optimal(&crowded(&mut random, size));
    }
    for size in [13, 14, 20, 40, 255, 256] {
        assert!(score(&input_of(&crowded(&mut random, size))) > 0.0);
    }
    assert_eq!(score(&format!("1\n256 16\n{}", "7 7\n".repeat(256))), 0.0);
    assert_eq!(
        score(&format!("1\n40 16\n{}", "0 0\n3 4\n".repeat(20))),
        0.5
    );
}

#[test]
fn the_search_finds_the_optimum_of_small_towns() {
    for case in small_scenarios::<Mtsp>(14, 16) {
        if case.houses.len() >= 8 {
            let most = useful_routes(&case);
            let found = length(&case, &search::shortest(&case.houses, most));
            let least = length(&case, &exact::shortest(&case.houses, most));
            assert!((found - least).abs() < 1e-4, "{found} {least} {case:?}");
        }
    }
}

#[test]
fn the_search_finds_the_optimum_of_a_full_grid() {
    let mut houses: Vec<Point> = (0..256)
        .map(|at| Point {
            x: at % 16,
            y: at / 16,
        })
        .collect();
    Random::new(1).shuffle(&mut houses);
    let case = Case { houses, routes: 1 };
    assert_eq!(length(&case, &solve(&case)), 256.0);
}

#[test]
fn each_far_cluster_gets_one_route() {
    let mut random = Random::new(1);
    for size in (13..=256).step_by(9) {
        let text = shapes::clusters(&mut random, size);
        let case = read_case(&mut Reader::new(text.as_bytes(), Layout::Strict)).unwrap();
        let routes = solve(&case);
        assert_eq!(routes.len(), case.routes, "{text}");
        for route in routes {
            let houses: Vec<Point> = route.iter().map(|&house| case.houses[house]).collect();
            assert!(diameter(&houses) < 200.0, "{text}");
        }
    }
}

#[test]
fn large_towns_of_every_shape_get_valid_routes() {
    for size in ["13", "33", "100", "256"] {
        let input = Mtsp.generate(&["1", size, "16"]).unwrap();
        Mtsp.validate(input.as_bytes()).unwrap();
        assert!(score(&input) > 0.0);
    }
}

#[test]
fn joining_routes_that_touch_adds_no_length() {
    let mut random = Random::new(1);
    for _ in 0..200 {
        let case = crowded(&mut random, 9);
        let mut routes = vec![vec![0, 1], vec![2, 3, 4], vec![5, 6, 7, 8]];
        let before = length(&case, &routes);
        while join_touching(&case.houses, &mut routes) {}
        assert!(length(&case, &routes) < before + 1e-9, "{case:?}");
        let mut visits = routes.concat();
        visits.sort_unstable();
        assert!(visits.into_iter().eq(0..9), "{case:?}");
    }
}
