//! The distances between houses, and the neighbours that each house may be linked to.

use checkers::mtsp::Point;

/// A house's index. The statement's 256 houses fit a byte exactly.
pub(super) type House = u8;
pub(super) const HOUSES: usize = 256;

/// Indices of houses, in the order in which they are visited.
pub(super) type Route = Vec<usize>;

/// A length in units of 2⁻²⁰. Whole numbers add up the same way everywhere, and never drift.
pub(super) type Length = i64;
const UNITS: f64 = (1 << 20) as f64;

/// How many of the nearest houses are neighbours, whatever their direction.
const NEAREST: usize = 6;

pub(super) struct Map {
    distances: Vec<[u32; HOUSES]>,
    neighbours: Vec<Vec<(House, Length)>>,
}

impl Map {
    pub fn new(points: &[Point]) -> Self {
        let mut distances = vec![[0; HOUSES]; points.len()];
        for (from, &a) in points.iter().enumerate() {
            for (to, &b) in points[..from].iter().enumerate() {
                distances[from][to] = (a.distance(b) * UNITS) as u32;
                distances[to][from] = distances[from][to];
            }
        }
        let neighbours = (0..points.len())
            .map(|house| neighbours(points, house, &distances[house]))
            .collect();
        Self {
            distances,
            neighbours,
        }
    }

    pub fn size(&self) -> usize {
        self.distances.len()
    }

    pub fn houses(&self) -> impl Iterator<Item = House> + use<> {
        (0..self.size()).map(|house| house as House)
    }

    pub fn distance(&self, a: House, b: House) -> Length {
        self.distances[a as usize][b as usize].into()
    }

    /// The neighbours of `house` with their distances, nearest first.
    pub fn neighbours(&self, house: House) -> &[(House, Length)] {
        &self.neighbours[house as usize]
    }
}

/// The nearest houses, and the nearest in each octant: those lead out of a cluster or a row.
fn neighbours(points: &[Point], house: usize, distances: &[u32]) -> Vec<(House, Length)> {
    let here = points[house];
    let mut others: Vec<u64> = (0..points.len())
        .filter(|&other| other != house)
        .map(|other| u64::from(distances[other]) << 8 | other as u64)
        .collect();
    let mut chosen = vec![u64::MAX; 8];
    for &other in &others {
        let there = points[other as House as usize];
        let (dx, dy) = (there.x - here.x, there.y - here.y);
        let octant =
            4 * usize::from(dx > 0) + 2 * usize::from(dy > 0) + usize::from(dx.abs() > dy.abs());
        chosen[octant] = chosen[octant].min(other);
    }
    chosen.retain(|&other| other != u64::MAX);
    if others.len() > NEAREST {
        others.select_nth_unstable(NEAREST);
        others.truncate(NEAREST);
    }
    chosen.extend(others);
    chosen.sort_unstable();
    chosen.dedup();
    chosen
        .iter()
        .map(|&other| (other as House, (other >> 8) as Length))
        .collect()
}
