//! Exchanges of two links that split a route or join two. One of each makes a double bridge.

use super::map::{House, Length, Map};
use super::route_set::{RouteSet, Step};
use crate::random::Random;

/// The most hops in a random walk over neighbours.
const WALK: usize = 40;
/// A long link is the longest at this many random houses.
const DRAWS: usize = 12;

/// Replaces the links a–b and c–d of `[a, b, c, d]` by b–c and d–a.
pub(super) type Exchange = [House; 4];

pub(super) fn apply(map: &Map, plan: &mut RouteSet, [a, b, c, d]: Exchange) {
    plan.open(map, a, b);
    plan.step(map, b, Step { to: c, tail: d });
    plan.close(map, a, d);
}

fn cost(map: &Map, [a, b, c, d]: Exchange) -> Length {
    map.distance(b, c) + map.distance(d, a) - map.distance(a, b) - map.distance(c, d)
}

/// The links of each route, in order.
fn links(map: &Map, plan: &RouteSet) -> Vec<Vec<[House; 2]>> {
    let along = |route: Vec<House>| {
        let next = route.iter().cycle().skip(1);
        route.iter().zip(next).map(|(&a, &b)| [a, b]).collect()
    };
    plan.to_routes(map).into_iter().map(along).collect()
}

/// The join that adds least length.
pub(super) fn best_join(map: &Map, plan: &RouteSet) -> Option<Exchange> {
    let routes = links(map, plan);
    let joins = routes.iter().enumerate().flat_map(|(index, route)| {
        routes[..index].iter().flatten().flat_map(move |&[c, d]| {
            route
                .iter()
                .flat_map(move |&[a, b]| [[a, b, c, d], [a, b, d, c]])
        })
    });
    joins.min_by_key(|&join| cost(map, join))
}

/// The split that saves most length.
pub(super) fn best_split(map: &Map, plan: &RouteSet) -> Option<Exchange> {
    let routes = links(map, plan);
    let splits = routes.iter().flat_map(|route| {
        route.iter().enumerate().flat_map(|(at, &[a, b])| {
            let later = route.iter().skip(at + 2).filter(move |&&[_, d]| d != a);
            later.map(move |&[c, d]| [a, b, c, d])
        })
    });
    splits.min_by_key(|&split| cost(map, split))
}

/// Where a random exchange cuts.
#[derive(Clone, Copy)]
pub(super) enum CutSite {
    /// Any links near this house.
    Near(House),
    /// Long links anywhere, such as those between clusters.
    LongLinks,
    /// This long link while it lasts, and links near its ends: where a route enters a cluster.
    Ends([House; 2]),
}

impl CutSite {
    pub fn random(map: &Map, plan: &RouteSet, random: &mut Random) -> Self {
        match random.below(5) {
            0 => Self::LongLinks,
            1 | 2 => Self::Ends(long_link(map, plan, random)),
            _ => Self::Near(random.below(map.size()) as House),
        }
    }
}

/// A random exchange that `suits`, given whether it is a split. It gives up after a few tries.
pub(super) fn random(
    map: &Map,
    plan: &RouteSet,
    random: &mut Random,
    site: CutSite,
    suits: impl Fn(bool) -> bool,
) -> Option<Exchange> {
    (0..10).find_map(|_| {
        let [[a, b], [c, d]] = [true, false].map(|first| match site {
            CutSite::Near(centre) => link_near(map, plan, random, centre),
            CutSite::LongLinks => long_link(map, plan, random),
            CutSite::Ends([a, b]) if first && plan.linked(a, b) => [a, b],
            CutSite::Ends(ends) => {
                let end = *random.pick(&ends);
                link_near(map, plan, random, end)
            }
        });
        if a == c || a == d || b == c || b == d || !suits(plan.same_route(b, c)) {
            return None;
        }
        // The other way round, two links of one route would only flip a part of it.
        let aligned = plan.follows(a, b) == plan.follows(c, d);
        Some(if aligned { [a, b, c, d] } else { [a, b, d, c] })
    })
}

fn link_near(map: &Map, plan: &RouteSet, random: &mut Random, centre: House) -> [House; 2] {
    let hops = random.size(1..=WALK);
    let house = (0..hops).fold(centre, |house, _| random.pick(map.neighbours(house)).0);
    [house, *random.pick(&plan.links(house))]
}

fn longer_link(map: &Map, plan: &RouteSet, house: House) -> [House; 2] {
    let [a, b] = plan.links(house);
    [
        house,
        std::cmp::max_by_key(a, b, |&other| map.distance(house, other)),
    ]
}

fn long_link(map: &Map, plan: &RouteSet, random: &mut Random) -> [House; 2] {
    let mut draw = || longer_link(map, plan, random.below(map.size()) as House);
    let first = draw();
    (1..DRAWS).fold(first, |longest, _| {
        std::cmp::max_by_key(longest, draw(), |&[a, b]| map.distance(a, b))
    })
}
