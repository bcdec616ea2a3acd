//! The size is the number of segments. Coordinates reach their limit at size 2000.

use super::solver::{MAX_COORDINATE, MAX_SEGMENTS, Point, Segment};
use crate::generate::Shape;
use crate::random::Random;

pub(super) const ALL: &[Shape] = &[
    Shape {
        name: "random",
        write: in_small_grid,
    },
    Shape {
        name: "collinear",
        write: collinear,
    },
    Shape {
        name: "piled",
        write: piled,
    },
    Shape {
        name: "touching",
        write: touching,
    },
    Shape {
        name: "few-lines",
        write: few_lines,
    },
    Shape {
        name: "parallel",
        write: parallel,
    },
    Shape {
        name: "nearly-parallel",
        write: nearly_parallel,
    },
];

/// Evenly spaced points across a square: `origin + k × step` for k in `0..=last`.
struct Track {
    origin: Point,
    step: Point,
    last: i64,
}

impl Track {
    /// A track of at least two points, somewhere in the square from 0 to `side`.
    fn place(random: &mut Random, step: Point, side: i64) -> Self {
        let mut start = |delta: i64| random.int((-delta).max(0)..=side - delta.max(0));
        let (x, y) = (start(step.0), start(step.1));
        let room = |at: i64, delta: i64| match delta {
            0 => i64::MAX,
            1.. => (side - at) / delta,
            _ => at / -delta,
        };
        let behind = room(x, -step.0).min(room(y, -step.1));
        let ahead = room(x, step.0).min(room(y, step.1));
        Self {
            origin: (x - behind * step.0, y - behind * step.1),
            step,
            last: behind + ahead,
        }
    }

    /// A track whose step is at most `reach` in x and in y.
    fn any(random: &mut Random, reach: i64, side: i64) -> Self {
        let step = any_step(random, reach);
        Self::place(random, step, side)
    }

    fn between(&self, from: i64, to: i64) -> Segment {
        [from, to].map(|k| {
            (
                self.origin.0 + k * self.step.0,
                self.origin.1 + k * self.step.1,
            )
        })
    }

    fn any_segment(&self, random: &mut Random) -> Segment {
        let from = random.int(0..=self.last - 1);
        self.between(from, random.int(from + 1..=self.last))
    }
}

fn any_step(random: &mut Random, reach: i64) -> Point {
    loop {
        let step = (random.int(0..=reach), random.int(-reach..=reach));
        if step != (0, 0) {
            return step;
        }
    }
}

fn side(size: usize) -> i64 {
    (size.saturating_pow(2) / 4).clamp(3, MAX_COORDINATE as usize) as i64
}

fn root(size: usize) -> usize {
    size.min(MAX_SEGMENTS).isqrt()
}

/// Writes `size` segments, each with its ends in either order.
fn scenario(
    random: &mut Random,
    size: usize,
    mut segment: impl FnMut(&mut Random) -> Segment,
) -> String {
    let count = size.min(MAX_SEGMENTS);
    let mut text = format!("{count}\n");
    for _ in 0..count {
        let mut ends = segment(random);
        random.shuffle(&mut ends);
        let [(x1, y1), (x2, y2)] = ends;
        text += &format!("{x1} {y1} {x2} {y2}\n");
    }
    text
}

fn on_tracks(random: &mut Random, size: usize, tracks: &[Track]) -> String {
    scenario(random, size, |random| {
        random.pick(tracks).any_segment(random)
    })
}

fn in_small_grid(random: &mut Random, size: usize) -> String {
    let side = 1 + root(size).isqrt() as i64;
    scenario(random, size, |random| {
        Track::any(random, side, side).any_segment(random)
    })
}

fn collinear(random: &mut Random, size: usize) -> String {
    let track = Track::any(random, 3, side(size));
    on_tracks(random, size, &[track])
}

/// Every pair overlaps.
fn piled(random: &mut Random, size: usize) -> String {
    let track = Track::any(random, 2, side(size));
    let middle = track.last / 2;
    scenario(random, size, |random| {
        track.between(random.int(0..=middle), random.int(middle + 1..=track.last))
    })
}

/// Short segments on one line, many of them end to end.
fn touching(random: &mut Random, size: usize) -> String {
    let track = Track::any(random, 1, side(size));
    let last = track.last.min(size.min(MAX_SEGMENTS) as i64);
    scenario(random, size, |random| {
        let from = random.int(0..=last - 1);
        track.between(from, last.min(from + random.int(1..=2)))
    })
}

/// Lines of every kind of slope, from the axes to fractions with large terms.
fn few_lines(random: &mut Random, size: usize) -> String {
    let side = side(size);
    let tracks: Vec<Track> = (0..root(size))
        .map(|_| {
            let reach = side >> random.below(side.ilog2() as usize + 1);
            Track::any(random, reach, side)
        })
        .collect();
    on_tracks(random, size, &tracks)
}

fn parallel(random: &mut Random, size: usize) -> String {
    let side = side(size);
    let step = any_step(random, side.isqrt());
    let tracks: Vec<Track> = (0..=root(size))
        .map(|_| Track::place(random, step, side))
        .collect();
    on_tracks(random, size, &tracks)
}

/// Long diagonals whose slopes differ by as little as 10⁻¹², to defeat any tolerance.
fn nearly_parallel(random: &mut Random, size: usize) -> String {
    let side = side(size);
    let spread = (root(size) as i64).min(side - 2);
    scenario(random, size, |random| {
        let start = random.int(0..=1);
        let end = side - random.int(0..=spread);
        [(start, start), (end, end - 1)]
    })
}
