//! The limits, exact angles, and the search for the widest arc.

use std::cmp::Ordering;
use std::f64::consts::PI;

pub(super) const MIN_CHAIRS: usize = 3;
pub(super) const MAX_CHAIRS: usize = 10_000;
pub(super) const MAX_DENOMINATOR: i64 = 999_999_999;
/// How far every answer stays from a value such as 7.905, which could round either way.
const TIE_MARGIN: f64 = 1e-4;

/// The fraction p/q of a full turn, not always in lowest terms.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Angle {
    pub(super) p: i64,
    pub(super) q: i64,
}

impl Angle {
    const ZERO: Self = Self { p: 0, q: 1 };

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        (i128::from(self.p) * i128::from(other.q)).cmp(&(i128::from(other.p) * i128::from(self.q)))
    }

    /// The counter-clockwise arc from this chair to a later one.
    fn arc_to(self, later: Self) -> Self {
        Self {
            p: later.p * self.q - self.p * later.q,
            q: self.q * later.q,
        }
    }

    fn is_past_half(self) -> bool {
        2 * self.p > self.q
    }

    fn shorter_way(self) -> Self {
        Self {
            p: self.p.min(self.q - self.p),
            q: self.q,
        }
    }
}

pub(super) fn greatest_distance(chairs: &[Angle]) -> f64 {
    let Angle { p, q } = widest_arc(chairs);
    2.0 * chairs.len() as f64 * sine(PI * (p as f64 / q as f64))
}

pub(super) fn is_near_a_tie(distance: f64) -> bool {
    ((100.0 * distance).fract() - 0.5).abs() < 100.0 * TIE_MARGIN
}

fn widest_arc(chairs: &[Angle]) -> Angle {
    let mut widest = Angle::ZERO;
    // The first chair more than half a turn ahead.
    let mut beyond = 0;
    for &chair in chairs {
        while beyond < chairs.len() && !chair.arc_to(chairs[beyond]).is_past_half() {
            beyond += 1;
        }
        for &partner in chairs[beyond - 1..].iter().take(2) {
            widest = std::cmp::max_by(widest, chair.arc_to(partner).shorter_way(), Angle::compare);
        }
    }
    widest
}

/// Taylor's series, for `x` up to π/2. The last bit of `f64::sin` differs between
/// platforms, and the generator's bytes depend on this value.
fn sine(x: f64) -> f64 {
    let series = (1..=12).rev().fold(1.0, |tail, term| {
        1.0 - tail * x * x / f64::from(2 * term * (2 * term + 1))
    });
    x * series
}
