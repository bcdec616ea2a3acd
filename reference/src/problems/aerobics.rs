//! Sort the students by reach, longest first, and fill rows that run across the mat's
//! short side S, each row as deep as its first student's circle: O(N log N), in integers.
//!
//! The rows always fit along the long side T. A full row has Σ 2r > S, and each of its r is
//! at least the R that opens the next row, so it has Σ r² > RS/2. As all r² sum to at most
//! ST/5π, the later rows are under 4T/5π deep together, and the first adds R ≤ T/√(5π):
//! about T/2 in all. Rows along the long side can fail, when one giant opens the first.

use std::cmp::Reverse;

use checkers::input::{InputError, Reader};
use checkers::mat::{self, Case, MAX_STUDENTS, least_area};

use crate::generate::{Shape, line_of};
use crate::problem::Problem;
use crate::random::Random;

const MAX_TOTAL_STUDENTS: usize = 6000;
const MAX_SIDE: u64 = mat::MAX_SIDE as u64;
const MAX_RADIUS: usize = mat::MAX_RADIUS as usize;

pub(crate) struct Aerobics;

impl Problem for Aerobics {
    const NAME: &'static str = "aerobics";
    const MAX_SCENARIOS: usize = mat::MAX_CASES;
    const SHAPES: &'static [Shape] = &[
        Shape {
            name: "random",
            write: any_class,
        },
        Shape {
            name: "equal",
            write: equals_on_a_square,
        },
        Shape {
            name: "spread",
            write: reaches_of_every_magnitude,
        },
        Shape {
            name: "giant",
            write: giant_and_a_row_of_dwarfs,
        },
        Shape {
            name: "strip",
            write: strip_one_wide,
        },
        Shape {
            name: "largest",
            write: largest_values,
        },
    ];

    type Scenario = Case;

    fn read(input: &mut Reader) -> Result<Case, InputError> {
        mat::read_case(input)
    }

    fn answer(number: usize, case: &Case) -> String {
        format!("Case #{number}: {}", line_of(place(case).as_flattened()))
    }

    fn check_totals(cases: &[Case]) -> Result<(), String> {
        let total: usize = cases.iter().map(|case| case.radii.len()).sum();
        if total > MAX_TOTAL_STUDENTS {
            return Err(format!(
                "expected at most {MAX_TOTAL_STUDENTS} students in all, found {total}"
            ));
        }
        Ok(())
    }
}

/// The x and y of each student.
fn place(case: &Case) -> Vec<[u32; 2]> {
    let mut order: Vec<(usize, u32)> = case.radii.iter().copied().enumerate().collect();
    order.sort_by_key(|&(_, radius)| Reverse(radius));
    let short_side = case.width.min(case.length);
    let mut places = vec![[0, 0]; order.len()];
    let (mut across, mut along, mut row_radius) = (0, 0, order[0].1);
    for (&(_, previous), &(student, radius)) in order.iter().zip(&order[1..]) {
        across += previous + radius;
        if across > short_side {
            (across, along, row_radius) = (0, along + row_radius + radius, radius);
        }
        places[student] = if case.width == short_side {
            [across, along]
        } else {
            [along, across]
        };
    }
    places
}

fn any_class(random: &mut Random, size: usize) -> String {
    let (students, longest) = (
        random.size(1..=size.min(MAX_STUDENTS)),
        longest_reach(random, size),
    );
    let radii = reaches(students, || random.size(1..=longest));
    let side = any_short_side(random, &radii);
    tight_case(random, radii, side)
}

fn equals_on_a_square(random: &mut Random, size: usize) -> String {
    let reach = longest_reach(random, size);
    let radii = reaches(size, || reach);
    let side = least_area(&radii).isqrt();
    tight_case(random, radii, side)
}

fn reaches_of_every_magnitude(random: &mut Random, size: usize) -> String {
    let longest = longest_reach(random, size);
    let radii = reaches(size, || any_magnitude(random, longest));
    let side = any_short_side(random, &radii);
    tight_case(random, radii, side)
}

/// One row along the long side just fails to hold everyone, and with a few hundred
/// students the giant reaches too far across the mat for a second.
fn giant_and_a_row_of_dwarfs(random: &mut Random, size: usize) -> String {
    let students = size.min(MAX_STUDENTS);
    let ratio = 2 + students.isqrt() * 2 / 3;
    let dwarf = longest_reach(random, size).min(MAX_RADIUS / ratio);
    let mut radii = reaches(students, || dwarf);
    radii[0] *= ratio as u32;
    let side = dwarf * (ratio + 2 * students).saturating_sub(4).max(1);
    tight_case(random, radii, side as u64)
}

fn strip_one_wide(random: &mut Random, size: usize) -> String {
    let most = (MAX_SIDE as usize / 16 / size.min(MAX_STUDENTS)).isqrt();
    let longest = most.min(size.saturating_pow(4));
    let radii = reaches(size, || random.size(longest.div_ceil(2)..=longest));
    let length = if longest == most {
        MAX_SIDE
    } else {
        least_area(&radii)
    };
    case_text(random, radii, [1, length])
}

fn largest_values(random: &mut Random, size: usize) -> String {
    let longest = size.saturating_pow(5).min(MAX_RADIUS);
    let radii = reaches(size, || longest - random.below(longest / 1000 + 1));
    let side = (size as u64)
        .saturating_pow(9)
        .clamp(least_area(&radii).isqrt() + 1, MAX_SIDE);
    let other = if random.one_in(2) {
        side
    } else {
        least_area(&radii).div_ceil(side)
    };
    case_text(random, radii, [side, other])
}

/// Reaches the limit from size 10, the most students of the small group.
fn longest_reach(random: &mut Random, size: usize) -> usize {
    size.min(10).pow(random.size(0..=5) as u32)
}

fn reaches(students: usize, mut reach: impl FnMut() -> usize) -> Vec<u32> {
    (0..students.min(MAX_STUDENTS))
        .map(|_| reach() as u32)
        .collect()
}

/// From 1 to `most`, with each number of binary digits about equally likely.
fn any_magnitude(random: &mut Random, most: usize) -> usize {
    let halved = most >> random.size(0..=most.ilog2() as usize);
    random.size(halved.div_ceil(2)..=halved)
}

fn any_short_side(random: &mut Random, radii: &[u32]) -> u64 {
    any_magnitude(random, least_area(radii).isqrt() as usize) as u64
}

/// The smallest mat that the statement allows, with one side as near to `side` as can be.
fn tight_case(random: &mut Random, radii: Vec<u32>, side: u64) -> String {
    let area = least_area(&radii);
    let side = side.max(area.div_ceil(MAX_SIDE));
    case_text(random, radii, [side, area.div_ceil(side)])
}

fn case_text(random: &mut Random, mut radii: Vec<u32>, mut sides: [u64; 2]) -> String {
    random.shuffle(&mut radii);
    random.shuffle(&mut sides);
    line_of([radii.len() as u64, sides[0], sides[1]]) + &line_of(radii)
}

#[cfg(test)]
mod tests {
    use checkers::Checker;

    use super::*;
    use crate::problem::Reference;
    use crate::problem::small_scenarios;

    #[test]
    fn everyone_is_on_the_mat_and_clear_of_everyone_else() {
        for case in small_scenarios::<Aerobics>(40, 120) {
            let places = place(&case);
            for (a, (&[x, y], &radius)) in places.iter().zip(&case.radii).enumerate() {
                assert!(x <= case.width && y <= case.length, "{case:?}");
                for (other, &other_radius) in places[..a].iter().zip(&case.radii) {
                    let [dx, dy] = [x.abs_diff(other[0]), y.abs_diff(other[1])].map(u64::from);
                    assert!(
                        dx * dx + dy * dy >= u64::from(radius + other_radius).pow(2),
                        "{case:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn full_size_answers_pass_the_checker_within_the_output_limit() {
        for shape in Aerobics::SHAPES {
            let input = Aerobics
                .generate(&["1", "1000000000000", "6", shape.name])
                .unwrap();
            Aerobics.validate(input.as_bytes()).unwrap();
            let output = Aerobics.solve(input.as_bytes()).unwrap();
            let decision = Checker::MatPlacement.check(
                input.as_bytes(),
                &mut output.as_bytes(),
                &mut std::io::empty(),
            );
            assert!(
                decision.unwrap().accepted && output.len() <= 200 << 10,
                "{}",
                shape.name
            );
        }
    }

    #[test]
    fn refuses_more_than_6000_students() {
        let input = Aerobics.generate(&["1", "1000", "7", "equal"]).unwrap();
        let error = Aerobics.validate(input.as_bytes()).unwrap_err();
        assert_eq!(
            error.message,
            "expected at most 6000 students in all, found 7000"
        );
    }
}
