//! Held–Karp over several routes, in O(k · 2ⁿ · n²).
//!
//! Let each route start at its highest house, and walk the routes in the order of those houses.
//! Then the set of visited houses tells where the open route started: at its highest member.

use checkers::mtsp::Point;

use super::map::Route;

/// The largest town that is solved this way.
pub(super) const MAX_HOUSES: usize = 12;

#[derive(Clone, Copy)]
struct State {
    closed_routes: usize,
    /// One bit for each house.
    visited: usize,
    last: usize,
}

impl State {
    fn start(self) -> usize {
        self.visited.ilog2() as usize
    }
}

struct Table {
    distances: Vec<Vec<f64>>,
    /// The least length that reaches each state.
    lengths: Vec<f64>,
}

/// The shortest cover of at least two houses by at most `most` routes.
pub(super) fn shortest(houses: &[Point], most: usize) -> Vec<Route> {
    let table = Table::new(houses, most);
    let everyone = (1 << houses.len()) - 1;
    let mut state = (0..most)
        .map(|closed_routes| table.best_closing(closed_routes, everyone))
        .fold(NO_WAY, shorter)
        .1;
    let mut routes = vec![Route::new(); most];
    while let Some(now) = state {
        routes[now.closed_routes].push(now.last);
        state = table.best_way_to(now).1;
    }
    routes.retain(|route| !route.is_empty());
    routes
}

/// A length, and the state that it was reached from.
type Predecessor = (f64, Option<State>);
const NO_WAY: Predecessor = (f64::INFINITY, None);

fn shorter(a: Predecessor, b: Predecessor) -> Predecessor {
    if b.0 < a.0 { b } else { a }
}

impl Table {
    fn new(houses: &[Point], most: usize) -> Self {
        let from = |a: &Point| houses.iter().map(|&b| a.distance(b)).collect();
        let mut table = Self {
            distances: houses.iter().map(from).collect(),
            lengths: vec![f64::INFINITY; (most * houses.len()) << houses.len()],
        };
        for closed_routes in 0..most {
            for visited in 1..1 << houses.len() {
                for last in members(visited) {
                    let state = State {
                        closed_routes,
                        visited,
                        last,
                    };
                    let index = table.index(state);
                    table.lengths[index] = table.best_way_to(state).0;
                }
            }
        }
        table
    }

    fn index(&self, state: State) -> usize {
        let houses = self.distances.len();
        (state.closed_routes << houses | state.visited) * houses + state.last
    }

    fn best_way_to(&self, state: State) -> Predecessor {
        let before = state.visited ^ 1 << state.last;
        if state.last != state.start() {
            return self.best_step(state.closed_routes, before, before, state.last);
        }
        match (state.closed_routes, before) {
            (0, 0) => (0.0, None),
            (0, _) | (_, 0) => NO_WAY,
            (closed_routes, _) => self.best_closing(closed_routes - 1, before),
        }
    }

    /// The best way back to the start of the open route, from another house.
    fn best_closing(&self, closed_routes: usize, visited: usize) -> Predecessor {
        let start = visited.ilog2() as usize;
        self.best_step(closed_routes, visited, visited ^ 1 << start, start)
    }

    /// The best way to the house `to` from one of the set `from`.
    fn best_step(
        &self,
        closed_routes: usize,
        visited: usize,
        from: usize,
        to: usize,
    ) -> Predecessor {
        let ways = members(from).map(|last| {
            let state = State {
                closed_routes,
                visited,
                last,
            };
            (
                self.lengths[self.index(state)] + self.distances[to][last],
                Some(state),
            )
        });
        ways.fold(NO_WAY, shorter)
    }
}

fn members(mut set: usize) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(lowest)
    })
}
