//! The tables that the generator writes.
//!
//! At a crowded table two random chairs are always as good as opposite, so most
//! shapes keep the points opposite their chairs free.

use super::solver::{
    Angle, MAX_CHAIRS, MAX_DENOMINATOR, MIN_CHAIRS, greatest_distance, is_near_a_tie,
};
use crate::generate::Shape;
use crate::random::Random;

/// A full turn, in the unit in which places at the table are drawn.
const TURN: i64 = 1_000_000_000;

pub(super) const ALL: &[Shape] = &[
    Shape {
        name: "random",
        write: |random, size| write_table(random, size, anywhere),
    },
    Shape {
        name: "arc",
        write: |random, size| write_table(random, size, on_one_side),
    },
    Shape {
        name: "clusters",
        write: |random, size| write_table(random, size, in_clusters),
    },
    Shape {
        name: "polygon",
        write: |random, size| write_table(random, size, evenly),
    },
    Shape {
        name: "close",
        write: |random, size| write_table(random, size, too_close_for_doubles),
    },
];

fn anywhere(random: &mut Random, count: usize) -> Vec<Angle> {
    (0..count)
        .map(|_| chair_within(random, 0, TURN, count))
        .collect()
}

/// Within half a turn, often across the angle 0.
fn on_one_side(random: &mut Random, count: usize) -> Vec<Angle> {
    let start = random.int(0..=TURN);
    let width = random.int(TURN / 20..=TURN / 2);
    (0..count)
        .map(|_| chair_within(random, start, width, count))
        .collect()
}

/// Around the corners of a polygon that has no opposite corners. Many pairs come close to the
/// best, and clusters of unequal size put the best partner anywhere in the list.
fn in_clusters(random: &mut Random, count: usize) -> Vec<Angle> {
    let corners = 2 * random.int(1..=7) + 1;
    let start = random.int(0..=TURN);
    (0..count)
        .map(|_| {
            let last = random.int(0..=corners - 1);
            let corner = start + TURN * random.int(0..=last) / corners;
            chair_within(random, corner, TURN / (4 * corners), count)
        })
        .collect()
}

/// Many equal arcs, in fractions that are not reduced.
fn evenly(random: &mut Random, count: usize) -> Vec<Angle> {
    let corners = count as i64;
    let spacing = random.int(1..=corners);
    let start = random.int(0..=spacing - 1);
    (0..corners)
        .map(|corner| Angle {
            p: start + corner * spacing,
            q: corners * spacing,
        })
        .collect()
}

/// Huge denominators, crowded just after one to three simple fractions.
fn too_close_for_doubles(random: &mut Random, count: usize) -> Vec<Angle> {
    let parts = random.int(2..=9);
    let spots: Vec<i64> = (0..random.size(1..=3))
        .map(|_| random.int(0..=parts - 1))
        .collect();
    (0..count as i64)
        .map(|index| {
            let q = MAX_DENOMINATOR - index;
            let p = random.pick(&spots) * q / parts + 1;
            Angle { p, q }
        })
        .collect()
}

/// A chair between `start` and `start + width`, as nearly as its denominator allows.
/// Few chairs get small denominators.
fn chair_within(random: &mut Random, start: i64, width: i64, count: usize) -> Angle {
    let largest = (count as i64).pow(3).min(MAX_DENOMINATOR);
    let q = random.int(largest / 8..=largest);
    let place = (start + random.int(0..=width)) % TURN;
    Angle {
        p: place * q / TURN,
        q,
    }
}

fn write_table(
    random: &mut Random,
    size: usize,
    seat: fn(&mut Random, usize) -> Vec<Angle>,
) -> String {
    let mut chairs = Vec::new();
    while chairs.len() < MIN_CHAIRS {
        chairs = seat(random, size.clamp(MIN_CHAIRS, MAX_CHAIRS));
        chairs.sort_by(Angle::compare);
        chairs.dedup_by(|a, b| a.compare(b).is_eq());
        // One chair fewer makes the table smaller, and so moves the answer.
        while is_near_a_tie(greatest_distance(&chairs)) {
            chairs.remove(random.below(chairs.len()));
        }
    }
    let lines = chairs.iter().map(|Angle { p, q }| format!("{p} {q}\n"));
    lines.fold(format!("{}\n", chairs.len()), |text, line| text + &line)
}
