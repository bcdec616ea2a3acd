//! Only segments on the same line can overlap. A line is named exactly, in integers,
//! by its reduced direction and by the cross product of that direction with any of its
//! points. Sort all ends by line and then along it, and sweep: each segment that opens
//! overlaps those still open. O(n log n).

mod shapes;
mod solver;

use checkers::input::{InputError, Reader};

use self::solver::{MAX_COORDINATE, MAX_SEGMENTS, Point, Segment, overlapping_pairs};
use crate::generate::Shape;
use crate::problem::{Problem, scenario_block};

pub(crate) struct Line;

impl Problem for Line {
    const NAME: &'static str = "line";
    const MAX_SCENARIOS: usize = 100_000;
    const SHAPES: &'static [Shape] = shapes::ALL;

    type Scenario = Vec<Segment>;

    fn read(input: &mut Reader) -> Result<Vec<Segment>, InputError> {
        let count = input.count("the number of segments", 1..=MAX_SEGMENTS)?;
        input.end_line()?;
        input.list(count, |input, _| {
            let ends = [read_point(input)?, read_point(input)?];
            if ends[0] == ends[1] {
                return Err(input.error("expected a segment with two different ends"));
            }
            input.end_line()?;
            Ok(ends)
        })
    }

    fn keeps_promises(scenarios: &[Vec<Segment>]) -> bool {
        scenarios.iter().map(Vec::len).sum::<usize>() <= 600_000
    }

    fn answer(number: usize, segments: &Vec<Segment>) -> String {
        scenario_block(number, overlapping_pairs(segments))
    }
}

fn read_point(input: &mut Reader) -> Result<Point, InputError> {
    Ok((
        input.int("an x coordinate", 0..=MAX_COORDINATE)?,
        input.int("a y coordinate", 0..=MAX_COORDINATE)?,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Reference;
    use crate::problem::small_scenarios;

    fn overlap([a, b]: Segment, [c, d]: Segment) -> bool {
        let across = |p: Point| (b.0 - a.0) * (p.1 - a.1) - (b.1 - a.1) * (p.0 - a.0);
        let along = |p: Point| (b.0 - a.0) * (p.0 - a.0) + (b.1 - a.1) * (p.1 - a.1);
        let (from, to) = (along(c).min(along(d)), along(c).max(along(d)));
        across(c) == 0 && across(d) == 0 && from.max(0) < to.min(along(b))
    }

    #[test]
    fn agrees_with_trying_every_pair() {
        for segments in small_scenarios::<Line>(60, 21) {
            let by_trial = (0..segments.len())
                .flat_map(|i| (0..i).map(move |j| (i, j)))
                .filter(|&(i, j)| overlap(segments[i], segments[j]))
                .count();
            assert_eq!(
                overlapping_pairs(&segments),
                by_trial as u64,
                "{segments:?}"
            );
        }
    }

    #[test]
    fn the_count_passes_32_bits() {
        let input = Line.generate(&["1", "100000", "1", "piled"]).unwrap();
        let output = Line.solve(input.as_bytes()).unwrap();
        assert_eq!(output, "Scenario #1:\n4999950000\n\n");
    }

    #[test]
    fn a_single_point_is_no_segment() {
        let error = Line.solve(b"1\n2\n0 0 1 1\n5 7 5 7\n").unwrap_err();
        assert_eq!(
            error.to_string(),
            "line 4: expected a segment with two different ends"
        );
    }
}
