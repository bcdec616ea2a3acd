//! The limits, and the sweep that counts overlapping segments.

pub(super) const MAX_SEGMENTS: usize = 100_000;
pub(super) const MAX_COORDINATE: i64 = 1_000_000;

/// x and y. On any one line, the order of these pairs is the order along the line.
pub(super) type Point = (i64, i64);
pub(super) type Segment = [Point; 2];

/// Closing sorts first, so that segments which only touch are never open together.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum End {
    Closes,
    Opens,
}

pub(super) fn overlapping_pairs(segments: &[Segment]) -> u64 {
    let mut ends = Vec::with_capacity(2 * segments.len());
    for &[a, b] in segments {
        let (first, last) = (a.min(b), a.max(b));
        let line = line_through(first, last);
        ends.push((line, first, End::Opens));
        ends.push((line, last, End::Closes));
    }
    ends.sort_unstable();

    let (mut open, mut pairs) = (0, 0);
    for (_, _, end) in ends {
        match end {
            End::Closes => open -= 1,
            End::Opens => {
                pairs += open;
                open += 1;
            }
        }
    }
    pairs
}

/// The same for any two points of one line, given in ascending order.
fn line_through(first: Point, last: Point) -> (i64, i64, i64) {
    let (dx, dy) = (last.0 - first.0, last.1 - first.1);
    let divisor = gcd(dx, dy.abs());
    let (dx, dy) = (dx / divisor, dy / divisor);
    (dx, dy, dx * first.1 - dy * first.0)
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
