//! Iterated descent: kick the plan, descend, and keep the result unless it is worse.
//! At a dead end, keep it even then.
//!
//! With all k routes in use, moving one elsewhere takes a join and a split far apart, which no
//! local move finds. So for most of the search the limit gives way to a price on each route, which
//! rises while there are too many and falls otherwise. The rest polishes the best legal plan.

use std::cmp::Ordering;

use checkers::mtsp::Point;

use super::descent::{RoutePenalty, descend};
use super::exchange::{self, CutSite};
use super::map::{House, Length, Map, Route};
use super::route_set::RouteSet;
use crate::random::Random;

/// The search ends after this many steps for each house.
const WORK_PER_HOUSE: usize = 550;
/// What a kick costs, in steps.
const KICK_WORK: usize = 10;
/// This many pairs of links can be weighed for the cost of a step.
const PAIRS_PER_STEP: usize = 128;
/// After this many kicks that gain nothing, a worse plan is kept.
const STUCK_KICKS: usize = 30;
/// The share of the work that is done under a price.
const PRICED_PERCENT: usize = 85;
/// How many routes too many a plan may have under a price.
const SPARE_ROUTES: usize = 2;
/// The number of routes may be wrong for this many kicks, and is then put right by force.
const PATIENCE: usize = 20;
/// While the number of routes is wrong, each kick moves the price by one part in this many.
const PRICE_STEP: Length = 50;
/// While it is right, the price still sinks, so that new routes keep being tried.
const PRICE_DRIFT: Length = 500;

/// A short cover of the houses by at most `most` routes.
pub(super) fn shortest(houses: &[Point], most: usize) -> Vec<Route> {
    let map = Map::new(houses);
    let mut search = Search::new(&map, most);
    if most > 1 {
        search.under_a_price();
    }
    search.under_the_limit();
    let routes = search.best.to_routes(&map).into_iter();
    routes
        .map(|route| route.into_iter().map(usize::from).collect())
        .collect()
}

struct Search<'a> {
    map: &'a Map,
    most: usize,
    random: Random,
    plan: RouteSet,
    /// The shortest plan so far with at most `most` routes.
    best: RouteSet,
    kicks_in_vain: usize,
    work: usize,
    budget: usize,
}

impl<'a> Search<'a> {
    fn new(map: &'a Map, most: usize) -> Self {
        let mut plan = RouteSet::new(map, &first_routes(map, most));
        let everyone: Vec<House> = map.houses().collect();
        let work = descend(map, &mut plan, RoutePenalty::free(most), &everyone, None);
        Self {
            map,
            most,
            random: Random::new(0),
            best: plan.clone(),
            plan,
            kicks_in_vain: 0,
            work,
            budget: WORK_PER_HOUSE * map.size(),
        }
    }

    fn under_a_price(&mut self) {
        let mut penalty = RoutePenalty {
            price: self.plan.length() / self.map.size() as Length,
            most: self.most + SPARE_ROUTES,
        };
        let mut kicks_astray = 0;
        while self.work < self.budget * PRICED_PERCENT / 100 {
            self.kick(penalty);
            let routes = self.plan.routes();
            kicks_astray = if routes == self.most {
                0
            } else {
                kicks_astray + 1
            };
            if kicks_astray == PATIENCE {
                kicks_astray = 0;
                penalty.price = self.force_towards_limit().unwrap_or(penalty.price);
            }
            penalty.price += match routes.cmp(&self.most) {
                Ordering::Greater => penalty.price / PRICE_STEP + 1,
                Ordering::Equal => -penalty.price / PRICE_DRIFT,
                Ordering::Less => -penalty.price / PRICE_STEP,
            };
        }
    }

    fn under_the_limit(&mut self) {
        self.plan = self.best.clone();
        while self.work < self.budget {
            self.kick(RoutePenalty::free(self.most));
        }
    }

    fn kick(&mut self, penalty: RoutePenalty) {
        self.work += KICK_WORK;
        let Some((mut trial, moved)) = self.kicked(penalty.most) else {
            return;
        };
        self.improve(&mut trial, penalty, &moved);
        let loss = penalty.cost(&trial) - penalty.cost(&self.plan);
        let escapes = loss > 0 && self.kicks_in_vain >= STUCK_KICKS;
        self.kicks_in_vain = if loss < 0 || escapes {
            0
        } else {
            self.kicks_in_vain + 1
        };
        if loss <= 0 || escapes {
            self.plan = trial;
        }
    }

    /// The plan after a random split and join, or just one of them, and the houses that it moved.
    fn kicked(&mut self, most: usize) -> Option<(RouteSet, Vec<House>)> {
        let (map, random) = (self.map, &mut self.random);
        let site = CutSite::random(map, &self.plan, random);
        let mut trial = self.plan.clone();
        let first = exchange::random(map, &trial, random, site, |_| true)?;
        exchange::apply(map, &mut trial, first);
        let mut moved = first.to_vec();
        let joined = trial.routes() < self.plan.routes();
        if let Some(second) = exchange::random(map, &trial, random, site, |splits| splits == joined)
        {
            exchange::apply(map, &mut trial, second);
            moved.extend(second);
        }
        (trial.routes() <= most).then_some((trial, moved))
    }

    /// Takes the best split or join towards `most` routes. Returns the price at which it is fair.
    fn force_towards_limit(&mut self) -> Option<Length> {
        self.work += self.map.size().pow(2) / PAIRS_PER_STEP;
        let routes = self.plan.routes();
        let forced = if routes > self.most {
            exchange::best_join(self.map, &self.plan)?
        } else {
            exchange::best_split(self.map, &self.plan)?
        };
        let mut trial = self.plan.clone();
        exchange::apply(self.map, &mut trial, forced);
        self.improve(
            &mut trial,
            RoutePenalty::free(self.most.max(routes - 1)),
            &forced,
        );
        let fewer_routes = routes as Length - trial.routes() as Length;
        let price = (trial.length() - self.plan.length()).checked_div(fewer_routes)?;
        (price > 0).then(|| {
            self.plan = trial;
            price
        })
    }

    fn improve(&mut self, trial: &mut RouteSet, penalty: RoutePenalty, moved: &[House]) {
        self.work += descend(self.map, trial, penalty, moved, Some(self.plan.length()));
        if trial.routes() <= self.most && trial.length() < self.best.length() {
            self.best = trial.clone();
        }
    }
}

/// The walk that always goes to the nearest new house, cut at its longest hops. If there are
/// `most` clusters, each further from the others than it is wide, these are the clusters.
fn first_routes(map: &Map, most: usize) -> Vec<Vec<House>> {
    let mut order: Vec<House> = map.houses().collect();
    for at in 1..order.len() {
        let nearest =
            (at..order.len()).min_by_key(|&other| map.distance(order[at - 1], order[other]));
        order.swap(at, nearest.unwrap_or(at));
    }
    let mut hops: Vec<usize> = (1..order.len()).collect();
    hops.sort_by_key(|&at| -map.distance(order[at - 1], order[at]));
    let mut cuts = vec![0, order.len()];
    for at in hops {
        if cuts.len() <= most && cuts.iter().all(|cut| cut.abs_diff(at) >= 2) {
            cuts.push(at);
        }
    }
    cuts.sort_unstable();
    cuts.windows(2)
        .map(|cut| order[cut[0]..cut[1]].to_vec())
        .collect()
}
