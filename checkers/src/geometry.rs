//! Exact geometry of houses and closed routes. A route is a list of indices of houses.

use serde::{Deserialize, Serialize};

/// The position of a house. The geometry functions are exact for coordinates up to ±10⁹.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Point {
    /// The x coordinate, which grows to the right.
    pub x: i32,
    /// The y coordinate, which grows upwards.
    pub y: i32,
}

impl Point {
    /// The straight distance to `other`.
    pub fn distance(self, other: Self) -> f64 {
        (self.squared_distance(other) as f64).sqrt()
    }

    fn squared_distance(self, other: Self) -> i64 {
        let (dx, dy) = self.offset(other);
        dx * dx + dy * dy
    }

    fn offset(self, to: Self) -> (i64, i64) {
        (
            i64::from(to.x) - i64::from(self.x),
            i64::from(to.y) - i64::from(self.y),
        )
    }
}

/// The distance between the two houses that are furthest apart.
pub fn diameter(houses: &[Point]) -> f64 {
    let furthest = houses.iter().enumerate().filter_map(|(index, a)| {
        let earlier = houses[..index].iter();
        earlier.map(|&b| a.squared_distance(b)).max()
    });
    (furthest.max().unwrap_or(0) as f64).sqrt()
}

/// The length of a closed route. A route of two houses counts its edge twice.
pub fn route_length(houses: &[Point], route: &[usize]) -> f64 {
    edges(route).fold(0.0, |sum, [from, to]| {
        sum + houses[from].distance(houses[to])
    })
}

/// Whether two closed routes have any point in common.
pub fn routes_touch(houses: &[Point], first: &[usize], second: &[usize]) -> bool {
    touching_edges(houses, first, second).is_some()
}

/// An edge of each closed route, as two houses, such that the two have a point in common.
pub fn touching_edges(
    houses: &[Point],
    first: &[usize],
    second: &[usize],
) -> Option<[[usize; 2]; 2]> {
    let ends = |edge: [usize; 2]| edge.map(|house| houses[house]);
    let around_second = Bounds::around(second.iter().map(|&house| houses[house]))?;
    edges(first)
        .filter(|&edge| Bounds::of(ends(edge)).meets(around_second))
        .find_map(|edge| {
            let other = edges(second).find(|&other| segments_touch(ends(edge), ends(other)))?;
            Some([edge, other])
        })
}

/// Whether two segments have any point in common. Either may be a single point.
#[inline]
pub fn segments_touch(first: [Point; 2], second: [Point; 2]) -> bool {
    // For segments on one line, the boxes decide; for all others, the sides do.
    Bounds::of(first).meets(Bounds::of(second))
        && reaches_line(first, second)
        && reaches_line(second, first)
}

/// Whether `segment` has a point on the line through `from` and `to`.
fn reaches_line(segment: [Point; 2], [from, to]: [Point; 2]) -> bool {
    let along = from.offset(to);
    let sides = segment.map(|point| {
        let out = from.offset(point);
        (along.0 * out.1 - along.1 * out.0).signum()
    });
    sides[0] * sides[1] <= 0
}

fn edges(route: &[usize]) -> impl Iterator<Item = [usize; 2]> {
    let next = route.iter().skip(1).chain(route.first());
    route.iter().zip(next).map(|(&from, &to)| [from, to])
}

/// An axis-aligned bounding box.
#[derive(Clone, Copy)]
struct Bounds {
    low: Point,
    high: Point,
}

impl Bounds {
    fn of([a, b]: [Point; 2]) -> Self {
        Self { low: a, high: a }.with(b)
    }

    fn around(mut points: impl Iterator<Item = Point>) -> Option<Self> {
        let first = points.next()?;
        Some(points.fold(Self::of([first; 2]), Self::with))
    }

    fn with(self, Point { x, y }: Point) -> Self {
        Self {
            low: Point {
                x: self.low.x.min(x),
                y: self.low.y.min(y),
            },
            high: Point {
                x: self.high.x.max(x),
                y: self.high.y.max(y),
            },
        }
    }

    fn meets(self, other: Self) -> bool {
        (self.low.x <= other.high.x)
            & (other.low.x <= self.high.x)
            & (self.low.y <= other.high.y)
            & (other.low.y <= self.high.y)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Segments within a 4 × 4 grid meet at a fraction of the first whose denominator is at most
    /// 18, so trying every such fraction is exact.
    fn touch_by_trial([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
        let mut fractions = (1..=18).flat_map(|whole| (0..=whole).map(move |part| (part, whole)));
        fractions.any(|(part, whole)| {
            let (x, y) = (
                a.x * whole + (b.x - a.x) * part,
                a.y * whole + (b.y - a.y) * part,
            );
            let [to_c, to_d] = [c, d].map(|end| (end.x * whole - x, end.y * whole - y));
            to_c.0 * to_d.1 == to_c.1 * to_d.0 && to_c.0 * to_d.0 + to_c.1 * to_d.1 <= 0
        })
    }

    #[test]
    fn agrees_with_trial_on_every_pair_of_small_segments() {
        let point = |index: i32| Point {
            x: index % 4,
            y: index / 4 % 4,
        };
        let segments: Vec<_> = (0..256)
            .map(|index| [point(index), point(index / 16)])
            .collect();
        for &first in &segments {
            for &second in &segments {
                let expected = touch_by_trial(first, second);
                assert_eq!(
                    segments_touch(first, second),
                    expected,
                    "{first:?} {second:?}"
                );
            }
        }
    }
}
