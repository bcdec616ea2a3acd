//! Lin–Kernighan descent over several routes.
//!
//! A chain cuts one link and then moves the loose tail from neighbour to neighbour while it has
//! length to spend. Besides the classic flip, a step may split a route off or swallow another, so
//! chains cover 2-opt, Or-opt, the pure 3-opt move and their like between routes.

use std::collections::VecDeque;

use super::map::{HOUSES, House, Length, Map};
use super::plan::{Effect, Plan, Step};

/// The most steps in a chain.
const DEPTH: usize = 10;
/// How many steps are tried at the start of a chain. Further down, only the best is.
const BREADTH: [usize; 2] = [5, 3];
const WIDEST: usize = 6;
/// A chain may split routes in this many steps at its start.
const SPLIT_DEPTH: usize = 2;

/// What routes cost besides their length.
#[derive(Clone, Copy)]
pub(super) struct Tariff {
    /// For each route.
    pub price: Length,
    /// More routes than this cost more than any plan within the limit.
    pub most: usize,
}

impl Tariff {
    pub fn free(most: usize) -> Self {
        Self { price: 0, most }
    }

    pub fn cost(self, plan: &Plan) -> Length {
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
    plan: &mut Plan,
    tariff: Tariff,
    start: &[House],
    known: Option<Length>,
) -> usize {
    let mut queue = Queue::new();
    queue.extend(start);
    let mut work = 0;
    while let Some(head) = queue.pop() {
        let mut chain = Chain::new(map, tariff, plan, head);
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
    tariff: Tariff,
    origin: &'a Plan,
    head: House,
    /// The first cut, and the steps after it.
    trail: [Step; DEPTH + 1],
    /// The best plan so far, and the number of steps that led to it.
    best: Option<(Plan, usize)>,
    best_cost: Length,
    work: usize,
}

impl<'a> Chain<'a> {
    fn new(map: &'a Map, tariff: Tariff, origin: &'a Plan, head: House) -> Self {
        Self {
            map,
            tariff,
            origin,
            head,
            trail: [Step::default(); DEPTH + 1],
            best: None,
            best_cost: tariff.cost(origin),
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
    fn extend(&mut self, path: &mut Plan, depth: usize) {
        self.work += 1;
        let mut steps = [Step::default(); WIDEST];
        let breadth = *BREADTH.get(depth).unwrap_or(&1);
        let found = self.best_steps(path, depth, &mut steps[..breadth]);
        let Some((&last, others)) = steps[..found].split_last() else {
            return;
        };
        for &step in others {
            self.take(&mut path.clone(), depth, step);
            if self.best.is_some() {
                return;
            }
        }
        self.take(path, depth, last);
    }

    fn take(&mut self, path: &mut Plan, depth: usize, step: Step) {
        path.step(self.map, self.trail[depth].tail, step);
        self.trail[depth + 1] = step;
        let cost = self.tariff.cost(path) + self.map.distance(self.head, step.tail);
        if cost < self.best_cost && step.tail != self.head {
            self.best_cost = cost;
            let (closed, _) = self.best.insert((path.clone(), depth + 1));
            closed.close(self.map, self.head, step.tail);
        }
        if depth + 1 < DEPTH {
            self.extend(path, depth + 1);
        }
    }

    /// Fills `steps` with those that shorten the path most, best first, and counts them.
    /// A chain never restores a link that it cut, nor cuts one that it made.
    fn best_steps(&self, path: &Plan, depth: usize, steps: &mut [Step]) -> usize {
        let tail = self.trail[depth].tail;
        let room = self.best_cost - self.tariff.cost(path);
        // A split is paid for at once, and a join may earn the fee back.
        let room_to_join = if path.routes() > 1 {
            self.best_cost - path.length() - self.tariff.fee(path.routes() - 1)
        } else {
            room
        };
        let mut gains = [Length::MIN; WIDEST];
        let mut found = 0;
        for &(to, added) in self.map.neighbours(tail) {
            if added >= room_to_join {
                break;
            }
            if added >= room && path.same_route(tail, to)
                || self.origin.linked(tail, to) && !path.linked(tail, to)
            {
                continue;
            }
            let links = path.links(to);
            for &next in &links[usize::from(links[0] == links[1])..] {
                let mut step = Step { to, tail: next };
                if next == to
                    || next == tail
                    || !self.origin.linked(to, next)
                    || depth >= SPLIT_DEPTH && path.effect(tail, step) == Effect::Split
                {
                    continue;
                }
                let mut gain = self.map.distance(to, next) - added;
                for (slot_gain, slot) in gains.iter_mut().zip(&mut *steps) {
                    if gain > *slot_gain {
                        std::mem::swap(slot_gain, &mut gain);
                        std::mem::swap(slot, &mut step);
                    }
                }
                found += 1;
            }
        }
        found.min(steps.len())
    }
}
