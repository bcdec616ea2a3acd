//! Lin–Kernighan descent over several routes.
//!
//! A chain cuts one link and then moves the loose tail from neighbour to neighbour while it has
//! length to spend. Besides the classic flip, a step may split a route off or swallow another, so
//! chains cover 2-opt, Or-opt and deeper moves, within a route or between routes.

use std::collections::VecDeque;

use super::map::{HOUSES, House, Length, Map};
use super::route_set::{RouteSet, Step};

/// The most steps in a chain.
const DEPTH: usize = 20;
/// Towns with fewer houses have short routes, where most good chains split several.
const SMALL_TOWN: usize = 40;

/// What routes cost besides their length.
#[derive(Clone, Copy)]
pub(super) struct RoutePenalty {
    /// The cost added for each route.
    pub price: Length,
    /// More routes than this cost more than any plan within the limit.
    pub most: usize,
}

impl RoutePenalty {
    pub fn free(most: usize) -> Self {
        Self { price: 0, most }
    }

    pub fn cost(self, plan: &RouteSet) -> Length {
        plan.length() + self.fee(plan.routes())
    }

    fn fee(self, routes: usize) -> Length {
        self.price * routes as Length + ((routes.saturating_sub(self.most) as Length) << 48)
    }
}

/// Improves `plan` by chains from the houses `start`, and then from all whose links changed.
/// It stops early at the length `known`, that of a plan where a descent has ended before.
/// Returns the work done, in steps.
pub(super) fn descend(
    map: &Map,
    plan: &mut RouteSet,
    penalty: RoutePenalty,
    start: &[House],
    known: Option<Length>,
) -> usize {
    let mut queue = Queue::new();
    queue.extend(start);
    let mut work = 0;
    while let Some(head) = queue.pop() {
        let mut chain = Chain::new(map, penalty, plan, head);
        chain.search();
        work += chain.work;
        if let Some((better, steps)) = chain.best {
            queue.extend(&[head]);
            for step in &chain.trail[..=steps] {
                queue.extend(&[step.to, step.tail]);
            }
            *plan = better;
            if Some(plan.length()) == known {
                break;
            }
        }
    }
    work
}

/// The houses from which a chain may yet succeed, each at most once.
struct Queue {
    order: VecDeque<House>,
    waiting: [bool; HOUSES],
}

impl Queue {
    fn new() -> Self {
        Self {
            order: VecDeque::with_capacity(HOUSES),
            waiting: [false; HOUSES],
        }
    }

    fn extend(&mut self, houses: &[House]) {
        for &house in houses {
            if !std::mem::replace(&mut self.waiting[house as usize], true) {
                self.order.push_back(house);
            }
        }
    }

    fn pop(&mut self) -> Option<House> {
        let house = self.order.pop_front()?;
        self.waiting[house as usize] = false;
        Some(house)
    }
}

/// The search for an improving chain from one house.
struct Chain<'a> {
    map: &'a Map,
    penalty: RoutePenalty,
    origin: &'a RouteSet,
    head: House,
    /// The first cut, and the steps after it.
    trail: [Step; DEPTH + 1],
    /// The best plan so far, and the number of steps that led to it.
    best: Option<(RouteSet, usize)>,
    best_cost: Length,
    work: usize,
}

impl<'a> Chain<'a> {
    fn new(map: &'a Map, penalty: RoutePenalty, origin: &'a RouteSet, head: House) -> Self {
        Self {
            map,
            penalty,
            origin,
            head,
            trail: [Step::default(); DEPTH + 1],
            best: None,
            best_cost: penalty.cost(origin),
            work: 0,
        }
    }

    fn search(&mut self) {
        for tail in self.origin.links(self.head) {
            let mut path = self.origin.clone();
            path.open(self.map, self.head, tail);
            self.trail[0] = Step {
                to: self.head,
                tail,
            };
            self.extend(&mut path, 0);
            if self.best.is_some() {
                return;
            }
        }
    }

    /// Tries the best steps from `path`, which `depth` steps have led to, and uses it up.
    fn extend(&mut self, path: &mut RouteSet, depth: usize) {
        self.work += 1;
        // Only the start of a chain has second chances.
        match depth {
            0 => self.branch(path, depth, self.best_steps::<3>(path, depth)),
            1 => self.branch(path, depth, self.best_steps::<2>(path, depth)),
            _ => self.branch(path, depth, self.best_steps::<1>(path, depth)),
        }
    }

    fn branch<const N: usize>(
        &mut self,
        path: &mut RouteSet,
        depth: usize,
        steps: [Option<Step>; N],
    ) {
        for (rank, step) in steps.into_iter().flatten().enumerate() {
            if rank + 1 == N {
                return self.take(path, depth, step);
            }
            self.take(&mut path.clone(), depth, step);
            if self.best.is_some() {
                return;
            }
        }
    }

    fn take(&mut self, path: &mut RouteSet, depth: usize, step: Step) {
        path.step(self.map, self.trail[depth].tail, step);
        self.trail[depth + 1] = step;
        let cost = self.penalty.cost(path) + self.map.distance(self.head, step.tail);
        if cost < self.best_cost && step.tail != self.head {
            self.best_cost = cost;
            let (closed, _) = self.best.insert((path.clone(), depth + 1));
            closed.close(self.map, self.head, step.tail);
        }
        if depth + 1 < DEPTH {
            self.extend(path, depth + 1);
        }
    }

    /// Splits look better than they turn out to be, and would crowd out the other steps. So in a
    /// large town one comes only first, or to make up for a join.
    fn may_split(&self, path: &RouteSet, depth: usize) -> bool {
        depth == 0
            || path.routes() < self.origin.routes()
            || self.map.size() < SMALL_TOWN && path.routes() <= self.penalty.most
    }

    /// The steps that shorten the path most, best first. A chain never restores a link that it
    /// cut, nor cuts one that it made.
    ///
    /// Most of the time is spent here, on tests that no processor can predict. So they use `&` and
    /// `|`, and a step is ranked as one number: its gain, followed by its two houses.
    fn best_steps<const N: usize>(&self, path: &RouteSet, depth: usize) -> [Option<Step>; N] {
        const BARRED: Length = Length::MIN;
        let tail = self.trail[depth].tail;
        let room = self.best_cost - self.penalty.cost(path);
        // A join earns back the fee for one route.
        let room_to_join =
            self.best_cost - path.length() - self.penalty.fee((path.routes() - 1).max(1));
        let may_split = self.may_split(path, depth);
        let neighbours = self.map.neighbours(tail).iter();
        let mut ranks = [BARRED; N];
        for &(to, added) in neighbours.take_while(|&&(_, added)| added < room_to_join) {
            let too_long = (added >= room) & path.same_route(tail, to);
            let restores = self.origin.linked(tail, to) & !path.linked(tail, to);
            for next in path.links(to) {
                let splits = path.splits(tail, Step { to, tail: next });
                let uncuttable = (next == to) | (next == tail) | !self.origin.linked(to, next);
                let barred = too_long | restores | uncuttable | (splits & !may_split);
                let gain = self.map.distance(to, next) - added;
                let rank = gain << 16 | Length::from(u16::from_le_bytes([to, next]));
                let mut rank = std::hint::select_unpredictable(barred, BARRED, rank);
                for slot in &mut ranks {
                    (*slot, rank) = (rank.max(*slot), rank.min(*slot));
                }
            }
        }
        ranks.map(|rank| {
            let [to, tail, ..] = rank.to_le_bytes();
            (rank != BARRED).then_some(Step { to, tail })
        })
    }
}
