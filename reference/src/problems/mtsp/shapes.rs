//! Kinds of town. SIZE is the number of houses, and no two stand at the same point.

use std::collections::HashSet;

use checkers::mtsp::{MAX_COORDINATE, MAX_HOUSES, MAX_ROUTES};

use crate::generate::{Shape, line_of};
use crate::random::Random;

pub(super) const ALL: &[Shape] = &[
    Shape {
        name: "random",
        write: any_size,
    },
    Shape {
        name: "uniform",
        write: uniform,
    },
    Shape {
        name: "one-route",
        write: one_route,
    },
    Shape {
        name: "clusters",
        write: clusters,
    },
    Shape {
        name: "villages",
        write: villages,
    },
    Shape {
        name: "grid",
        write: grid,
    },
    Shape {
        name: "line",
        write: line,
    },
    Shape {
        name: "rings",
        write: rings,
    },
];

const EDGE: i64 = MAX_COORDINATE as i64;

type Position = [i64; 2];

/// From one house up to SIZE.
fn any_size(random: &mut Random, size: usize) -> String {
    let size = random.size(1..=size.min(MAX_HOUSES));
    uniform(random, size)
}

fn uniform(random: &mut Random, size: usize) -> String {
    let routes = any_routes(random, size);
    town(random, size, routes, |random, _| {
        around(random, [0, 0], EDGE)
    })
}

fn one_route(random: &mut Random, size: usize) -> String {
    town(random, size, 1, |random, _| around(random, [0, 0], EDGE))
}

/// As many routes as clusters, which are so far apart that each should have its own.
pub(super) fn clusters(random: &mut Random, size: usize) -> String {
    let lines = [-900, -300, 300, 900];
    let mut centres = lines.map(|x| lines.map(|y| [x, y])).concat();
    random.shuffle(&mut centres);
    let count = random.size(1..=(size / 2).clamp(1, MAX_ROUTES));
    town(random, size, count, |random, house| {
        around(random, centres[house % count], 40)
    })
}

/// Clusters of any width, which may overlap and have nothing to do with the number of routes.
fn villages(random: &mut Random, size: usize) -> String {
    let villages: Vec<(Position, i64)> = (0..random.size(2..=24))
        .map(|_| (around(random, [0, 0], EDGE - 200), random.int(10..=100)))
        .collect();
    let routes = any_routes(random, size);
    town(random, size, routes, |random, _| {
        let &(centre, reach) = random.pick(&villages);
        let spot = around(random, centre, reach);
        around(random, spot, reach)
    })
}

/// Most points of a square grid, out to the corners of the map: full of ties and touching edges.
fn grid(random: &mut Random, size: usize) -> String {
    let gaps = size.min(MAX_HOUSES).isqrt() as i64;
    let routes = any_routes(random, size);
    town(random, size, routes, |random, _| {
        [(); 2].map(|()| random.int(0..=gaps) * (2 * EDGE / gaps) - EDGE)
    })
}

/// On one line, routes can overlap without ever crossing.
fn line(random: &mut Random, size: usize) -> String {
    let direction = *random.pick(&[[1, 0], [0, 1], [1, 1], [2, -3]]);
    let reach = size.min(MAX_HOUSES) as i64;
    let routes = any_routes(random, size);
    town(random, size, routes, |random, _| {
        let along = random.int(-reach..=reach);
        direction.map(|step| step * along)
    })
}

/// Circles around one centre, so that good routes lie inside each other.
fn rings(random: &mut Random, size: usize) -> String {
    let count = random.int(2..=4);
    let routes = any_routes(random, size);
    town(random, size, routes, |random, _| {
        let radius = random.int(1..=count) * EDGE / count;
        let x = random.int(-radius..=radius);
        let mut spot = [x, (radius * radius - x * x).isqrt() * random.pick(&[-1, 1])];
        random.shuffle(&mut spot);
        spot
    })
}

/// Mostly few enough for the limit to matter.
fn any_routes(random: &mut Random, size: usize) -> usize {
    let most = if random.one_in(8) {
        MAX_ROUTES
    } else {
        size / 2 + 1
    };
    random.size(1..=most.min(MAX_ROUTES))
}

fn around(random: &mut Random, centre: Position, reach: i64) -> Position {
    centre.map(|middle| middle + random.int(-reach..=reach))
}

/// Asks `place` for the spot of each house, and again while that spot is taken.
fn town(
    random: &mut Random,
    size: usize,
    routes: usize,
    place: impl Fn(&mut Random, usize) -> Position,
) -> String {
    let mut taken = HashSet::new();
    let mut houses = Vec::new();
    while houses.len() < size.min(MAX_HOUSES) {
        let spot = place(random, houses.len());
        if taken.insert(spot) {
            houses.push(spot);
        }
    }
    random.shuffle(&mut houses);
    let lines: String = houses.iter().map(line_of).collect();
    line_of([houses.len(), routes]) + &lines
}
