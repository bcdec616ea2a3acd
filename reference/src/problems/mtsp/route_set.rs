//! A set of closed routes, and the steps that change it.
//!
//! A change opens one route into a path, moves the path's tail by any number of [`Step`]s, and
//! closes the path again. Each house knows its route and its place along it as single bytes, so a
//! step renumbers all houses in one branch-free pass that compiles to a few vector instructions.
//! A plan is about a kilobyte: the search copies it rather than undo anything.

use super::map::{HOUSES, House, Length, Map};

/// The most routes that a plan can hold at once.
const ROUTES: usize = 32;
/// The route of the indices that are no house.
const NO_ROUTE: u8 = u8::MAX;

#[derive(Clone)]
pub(super) struct RouteSet {
    /// The two houses next to each house, in no order. A loose end links to itself.
    links: [[House; 2]; HOUSES],
    route: [u8; HOUSES],
    place: [u8; HOUSES],
    /// The number of houses on each route, modulo 256.
    sizes: [u8; ROUTES],
    /// One bit for each route number in use.
    in_use: u32,
    routes: usize,
    length: Length,
}

/// Links the path's tail to `to`, and cuts the link from there to `tail`, the new tail.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    pub to: House,
    pub tail: House,
}

impl RouteSet {
    /// `routes` hold every house once, and at least two houses each.
    pub fn new(map: &Map, routes: &[Vec<House>]) -> Self {
        let mut plan = Self {
            links: [[0; 2]; HOUSES],
            route: [NO_ROUTE; HOUSES],
            place: [0; HOUSES],
            sizes: [0; ROUTES],
            in_use: (1 << routes.len()) - 1,
            routes: routes.len(),
            length: 0,
        };
        for (number, route) in routes.iter().enumerate() {
            plan.sizes[number] = route.len() as u8;
            for (place, &house) in route.iter().enumerate() {
                let next = route[(place + 1) % route.len()];
                plan.route[house as usize] = number as u8;
                plan.place[house as usize] = place as u8;
                plan.links[house as usize][0] = next;
                plan.links[next as usize][1] = house;
                plan.length += map.distance(house, next);
            }
        }
        plan
    }

    /// The houses of each route, in order.
    pub fn to_routes(&self, map: &Map) -> Vec<Vec<House>> {
        let mut houses: Vec<House> = map.houses().collect();
        houses.sort_by_key(|&house| (self.route[house as usize], self.place[house as usize]));
        houses
            .chunk_by(|&a, &b| self.same_route(a, b))
            .map(<[House]>::to_vec)
            .collect()
    }

    pub fn length(&self) -> Length {
        self.length
    }

    /// The number of routes, an open path included.
    pub fn routes(&self) -> usize {
        self.routes
    }

    pub fn links(&self, house: House) -> [House; 2] {
        self.links[house as usize]
    }

    pub fn linked(&self, a: House, b: House) -> bool {
        let [first, second] = self.links(a);
        (first == b) | (second == b)
    }

    pub fn same_route(&self, a: House, b: House) -> bool {
        self.route[a as usize] == self.route[b as usize]
    }

    /// Whether `b` is the next house after `a`, which is on the same route.
    pub fn follows(&self, a: House, b: House) -> bool {
        let size = self.sizes[self.route[a as usize] as usize];
        ahead(self.place[a as usize], self.place[b as usize], size) == 1
    }

    /// Cuts the link between `head` and `tail`, which leaves a path from one to the other.
    pub fn open(&mut self, map: &Map, head: House, tail: House) {
        self.unroll(head, tail, self.route[head as usize], 0);
        self.cut(map, head, tail);
    }

    /// Links the two ends of the path, which must be different houses.
    pub fn close(&mut self, map: &Map, head: House, tail: House) {
        self.link(map, head, tail);
    }

    /// Whether `step` would close the end of the path, at `tail`, into a route of its own.
    pub fn splits(&self, tail: House, step: Step) -> bool {
        let backwards = self.place[step.tail as usize] < self.place[step.to as usize];
        self.same_route(tail, step.to) & backwards
    }

    /// Takes `step` from the path that ends at `tail`.
    pub fn step(&mut self, map: &Map, tail: House, step: Step) {
        let path = self.route[tail as usize];
        let first = self.place[step.tail as usize];
        if !self.same_route(tail, step.to) {
            self.join(path, step);
        } else if self.splits(tail, step) {
            self.split(path, first + 1);
        } else {
            self.flip(path, first);
        }
        self.cut(map, step.to, step.tail);
        self.link(map, tail, step.to);
    }

    /// Reverses the path from the place `first` on.
    fn flip(&mut self, path: u8, first: u8) {
        let mirror = first
            .wrapping_add(self.sizes[path as usize])
            .wrapping_sub(1);
        self.renumber(path, path, first, |place| mirror.wrapping_sub(place));
    }

    /// Makes a new route of the path from the place `first` on.
    fn split(&mut self, path: u8, first: u8) {
        let new = self.in_use.trailing_ones() as u8;
        self.renumber(path, new, first, |place| place.wrapping_sub(first));
        self.sizes[new as usize] = self.sizes[path as usize].wrapping_sub(first);
        self.sizes[path as usize] = first;
        self.in_use |= 1 << new;
        self.routes += 1;
    }

    /// Appends the route that `step` leads to.
    fn join(&mut self, path: u8, step: Step) {
        let other = self.route[step.to as usize];
        let size = self.sizes[path as usize];
        self.unroll(step.to, step.tail, path, size);
        self.sizes[path as usize] = size.wrapping_add(self.sizes[other as usize]);
        self.in_use &= !(1 << other);
        self.routes -= 1;
    }

    /// Lays a closed route out from `first` round to its neighbour `last`, at `offset` on `path`.
    fn unroll(&mut self, first: House, last: House, path: u8, offset: u8) {
        let route = self.route[first as usize];
        let size = self.sizes[route as usize];
        let start = self.place[first as usize];
        if self.follows(last, first) {
            self.renumber(route, path, 0, |place| {
                ahead(start, place, size).wrapping_add(offset)
            });
        } else {
            self.renumber(route, path, 0, |place| {
                ahead(place, start, size).wrapping_add(offset)
            });
        }
    }

    /// Moves the houses of route `from`, from place `first` on, to new places on route `to`.
    fn renumber(&mut self, from: u8, to: u8, first: u8, new_place: impl Fn(u8) -> u8) {
        for (route, place) in self.route.iter_mut().zip(&mut self.place) {
            // A mask, since the compiler turns an `if` here into a branch for each house.
            let moves = u8::from((*route == from) & (*place >= first)).wrapping_neg();
            *route ^= moves & (from ^ to);
            *place ^= moves & (*place ^ new_place(*place));
        }
    }

    fn cut(&mut self, map: &Map, a: House, b: House) {
        self.relink(a, b, a);
        self.relink(b, a, b);
        self.length -= map.distance(a, b);
    }

    fn link(&mut self, map: &Map, a: House, b: House) {
        self.relink(a, a, b);
        self.relink(b, b, a);
        self.length += map.distance(a, b);
    }

    fn relink(&mut self, house: House, old: House, new: House) {
        let links = &mut self.links[house as usize];
        links[usize::from(links[0] != old)] = new;
    }
}

/// How far the place `to` lies after `from` on a closed route of `size` houses.
fn ahead(from: u8, to: u8, size: u8) -> u8 {
    to.wrapping_sub(from)
        .wrapping_add(if to < from { size } else { 0 })
}
