//! A flood fill tells whether a route stays within a window of heights. Slide the
//! window upwards: while a route fits, lower its top; when none does, move it up
//! by one. With heights up to H that is at most 2H fills, O(H · n²).

use checkers::input::{InputError, Reader};

use crate::generate::{Shape, line_of};
use crate::problem::{Problem, scenario_block};
use crate::random::Random;

const MIN_SIDE: usize = 2;
const MAX_SIDE: usize = 100;
const MAX_HEIGHT: usize = 200;

/// Higher than any window, so it marks both the border and the cells already reached.
const CLOSED: u8 = u8::MAX;

type Terrain = Vec<Vec<u8>>;

pub(crate) struct Honeymoon;

impl Problem for Honeymoon {
    const NAME: &'static str = "honeymoon";
    const MAX_SCENARIOS: usize = 100_000;
    const PROMISED_SCENARIOS: usize = 100;
    const SHAPES: &'static [Shape] = &[
        Shape {
            name: "random",
            write: rough,
        },
        Shape {
            name: "hills",
            write: hills,
        },
        Shape {
            name: "maze",
            write: maze,
        },
        Shape {
            name: "moat",
            write: moat,
        },
        Shape {
            name: "flat",
            write: flat,
        },
    ];

    type Scenario = Terrain;

    fn read(input: &mut Reader) -> Result<Terrain, InputError> {
        let side = input.count("the side of the map", MIN_SIDE..=MAX_SIDE)?;
        input.end_line()?;
        input.list(side, |input, _| {
            let row = input.list(side, |input, _| input.int("a height", 0..=MAX_HEIGHT as u8))?;
            input.end_line()?;
            Ok(row)
        })
    }

    fn keeps_promises(maps: &[Terrain]) -> bool {
        maps.len() <= 20 || maps.iter().all(|map| map.len() <= 14)
    }

    fn answer(number: usize, terrain: &Terrain) -> String {
        scenario_block(number, least_difference(terrain))
    }
}

fn least_difference(terrain: &Terrain) -> usize {
    let map = BorderedMap::new(terrain);
    let mut best = terrain
        .iter()
        .flatten()
        .copied()
        .max()
        .map_or(0, usize::from);
    for low in 0..=usize::from(terrain[0][0]) {
        while best > 0 && map.has_route(low, (low + best - 1).min(MAX_HEIGHT)) {
            best -= 1;
        }
    }
    best
}

/// The heights row by row, inside a closed border that saves checking for the edge.
struct BorderedMap {
    width: usize,
    heights: Vec<u8>,
}

impl BorderedMap {
    fn new(terrain: &Terrain) -> Self {
        let width = terrain.len() + 2;
        let mut heights = vec![CLOSED; width * width];
        for (line, row) in heights.chunks_mut(width).skip(1).zip(terrain) {
            line[1..width - 1].copy_from_slice(row);
        }
        Self { width, heights }
    }

    fn has_route(&self, low: usize, high: usize) -> bool {
        let mut heights = self.heights.clone();
        let mut enter = |cell: usize| {
            (low..=high).contains(&usize::from(std::mem::replace(&mut heights[cell], CLOSED)))
        };
        let start = self.width + 1;
        let goal = self.heights.len() - 1 - start;
        let mut pending = Vec::from_iter(enter(start).then_some(start));
        while let Some(cell) = pending.pop() {
            if cell == goal {
                return true;
            }
            for next in [cell - self.width, cell - 1, cell + 1, cell + self.width] {
                if enter(next) {
                    pending.push(next);
                }
            }
        }
        false
    }
}

/// The side of the map and its greatest height.
fn dimensions(size: usize) -> (usize, usize) {
    let side = size.clamp(MIN_SIDE, MAX_SIDE);
    (side, (4 * side).min(MAX_HEIGHT))
}

/// Any heights, with the cabins in the middle so that the terrain decides the answer.
fn rough(random: &mut Random, size: usize) -> String {
    let (side, top) = dimensions(size);
    write_map(side, |row, column| {
        if is_cabin(row, column, side) {
            random.size(top / 3..=2 * top / 3)
        } else {
            random.size(0..=top)
        }
    })
}

fn hills(random: &mut Random, size: usize) -> String {
    let (side, top) = dimensions(size);
    let slope = random.size(1..=top / 4);
    let mut latest = vec![random.size(0..=top); side];
    write_map(side, |_, column| {
        let mean = (latest[column] + latest[column.saturating_sub(1)] + random.below(2)) / 2;
        latest[column] = random.size(mean.saturating_sub(slope)..=(mean + slope).min(top));
        latest[column]
    })
}

/// A gentle trail that winds in all four directions between peaks and pits.
fn maze(random: &mut Random, size: usize) -> String {
    let (side, top) = dimensions(size);
    let trail = carve_trail(random, side);
    let low = random.size(top / 4..=top / 2);
    let high = random.size(low..=low + top / 4);
    write_map(side, |row, column| {
        if trail[row][column] {
            random.size(low..=high)
        } else if random.one_in(2) {
            random.size(0..=low / 2)
        } else {
            random.size((high + top).div_ceil(2)..=top)
        }
    })
}

/// A depth-first spanning tree of the cells whose row and column are both even.
fn carve_trail(random: &mut Random, side: usize) -> Vec<Vec<bool>> {
    let mut trail = vec![vec![false; side]; side];
    let mut pending = vec![((0usize, 0usize), (0, 0))];
    while let Some((from, to @ (row, column))) = pending.pop() {
        if row < side && column < side && !trail[row][column] {
            trail[row][column] = true;
            trail[(from.0 + row) / 2][(from.1 + column) / 2] = true;
            let mut onwards = [
                (row.saturating_sub(2), column),
                (row, column.saturating_sub(2)),
                (row + 2, column),
                (row, column + 2),
            ];
            random.shuffle(&mut onwards);
            pending.extend(onwards.map(|next| (to, next)));
        }
    }
    // On an even side the tree stops short of the goal.
    trail[side - 1][side - 2..].fill(true);
    trail
}

/// A plain whose goal lies behind a ditch and a wall: most windows flood the map, then fail.
fn moat(random: &mut Random, size: usize) -> String {
    let (side, top) = dimensions(size);
    write_map(side, |row, column| match 2 * (side - 1) - row - column {
        1 => top - random.below(1 + top / 20),
        2 => random.below(1 + top / 20),
        _ if !is_cabin(row, column, side) && random.one_in(20) => random.size(0..=top),
        _ => top / 2,
    })
}

/// One height everywhere, except perhaps at a cabin.
fn flat(random: &mut Random, size: usize) -> String {
    let (side, top) = dimensions(size);
    let levels = [0, top, random.size(0..=top)];
    let plain = *random.pick(&levels);
    write_map(side, |row, column| {
        if is_cabin(row, column, side) && random.one_in(2) {
            *random.pick(&levels)
        } else {
            plain
        }
    })
}

fn is_cabin(row: usize, column: usize, side: usize) -> bool {
    row == column && (row == 0 || row == side - 1)
}

fn write_map(side: usize, mut height: impl FnMut(usize, usize) -> usize) -> String {
    let rows = (0..side).map(|row| line_of((0..side).map(|column| height(row, column))));
    format!("{side}\n{}", rows.collect::<String>())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::problem::small_scenarios;

    /// Finds every (cell, lowest, highest) that some walk reaches.
    fn by_walking_everywhere(terrain: &Terrain) -> usize {
        let last = terrain.len() - 1;
        let mut reached = BTreeSet::new();
        let mut pending = vec![(0, 0, u8::MAX, 0)];
        while let Some((row, column, low, high)) = pending.pop() {
            let height = terrain[row][column];
            let (low, high) = (height.min(low), height.max(high));
            if reached.insert((row, column, low, high)) {
                pending.push((row.saturating_sub(1), column, low, high));
                pending.push((row, column.saturating_sub(1), low, high));
                pending.push((last.min(row + 1), column, low, high));
                pending.push((row, last.min(column + 1), low, high));
            }
        }
        let at_goal = reached.range((last, last, 0, 0)..);
        let differences = at_goal.map(|&(_, _, low, high)| usize::from(high - low));
        differences.min().unwrap()
    }

    #[test]
    fn agrees_with_following_every_walk() {
        for terrain in small_scenarios::<Honeymoon>(9, 40) {
            let expected = by_walking_everywhere(&terrain);
            assert_eq!(least_difference(&terrain), expected, "{terrain:?}");
        }
    }

    #[test]
    fn the_whole_range_of_heights_counts() {
        assert_eq!(least_difference(&vec![vec![200, 0], vec![0, 200]]), 200);
        assert_eq!(least_difference(&vec![vec![200, 0], vec![200, 200]]), 0);
    }
}
