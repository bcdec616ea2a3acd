//! Two chairs a fraction t ≤ ½ of a turn apart are 2n · sin(πt) from each other,
//! so the widest arc gives the answer. The best partner of a chair sits just
//! before or just after the point opposite, which only moves forwards: O(n) with
//! two pointers. Angles can differ by 10⁻¹⁸, so they are compared as fractions.

mod shapes;
mod solver;

use checkers::input::{InputError, Reader};

use self::solver::{
    Angle, MAX_CHAIRS, MAX_DENOMINATOR, MIN_CHAIRS, greatest_distance, is_near_a_tie,
};
use crate::generate::Shape;
use crate::problem::{Problem, scenario_block};

pub(crate) struct Knights;

impl Problem for Knights {
    const NAME: &'static str = "knights";
    const MAX_SCENARIOS: usize = 100_000;
    const PROMISED_SCENARIOS: usize = 100;
    const SHAPES: &'static [Shape] = shapes::ALL;

    type Scenario = Vec<Angle>;

    fn read(input: &mut Reader) -> Result<Vec<Angle>, InputError> {
        let count = input.count("the number of chairs", MIN_CHAIRS..=MAX_CHAIRS)?;
        input.end_line()?;
        let mut previous: Option<Angle> = None;
        input.list(count, |input, _| {
            let p = input.int("a numerator", 0..=MAX_DENOMINATOR - 1)?;
            let q = input.int("a denominator", p + 1..=MAX_DENOMINATOR)?;
            let chair = Angle { p, q };
            if let Some(before) = previous.replace(chair)
                && before.compare(&chair).is_ge()
            {
                return Err(input.error(format_args!(
                    "expected an angle greater than the one before, {}/{}, found {p}/{q}",
                    before.p, before.q
                )));
            }
            input.end_line()?;
            Ok(chair)
        })
    }

    fn keeps_promises(tables: &[Vec<Angle>]) -> bool {
        tables.iter().map(Vec::len).sum::<usize>() <= 500_000
            && !(tables.iter()).any(|chairs| is_near_a_tie(greatest_distance(chairs)))
    }

    fn answer(number: usize, chairs: &Vec<Angle>) -> String {
        scenario_block(number, format_args!("{:.2}", greatest_distance(chairs)))
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::problem::Reference;
    use crate::problem::small_scenarios;

    fn by_measuring_every_pair(chairs: &[Angle]) -> f64 {
        let points: Vec<(f64, f64)> = chairs
            .iter()
            .map(|chair| (2.0 * PI * chair.p as f64 / chair.q as f64).sin_cos())
            .collect();
        let distances = points
            .iter()
            .flat_map(|a| points.iter().map(|b| (a.0 - b.0).hypot(a.1 - b.1)));
        chairs.len() as f64 * distances.fold(0.0, f64::max)
    }

    #[test]
    fn agrees_with_measuring_every_pair() {
        for chairs in small_scenarios::<Knights>(50, 25) {
            let measured = by_measuring_every_pair(&chairs);
            let error = (greatest_distance(&chairs) - measured).abs();
            assert!(error < 1e-11, "off by {error}: {chairs:?}");
        }
    }

    #[test]
    fn a_small_error_changes_no_generated_answer() {
        for chairs in small_scenarios::<Knights>(100, 25) {
            let rounded = |error: f64| format!("{:.2}", (greatest_distance(&chairs) + error).abs());
            assert_eq!(rounded(-9e-5), rounded(9e-5), "{chairs:?}");
        }
    }

    #[test]
    fn the_order_of_angles_is_checked_exactly() {
        let (lower, higher) = ("999999997 999999998", "999999998 999999999");
        let check = |second, third| {
            let input = format!("1\n3\n0 1\n{second}\n{third}\n");
            Knights
                .validate(input.as_bytes())
                .map_err(|error| error.line)
        };
        assert_eq!(check(lower, higher), Ok(()));
        assert_eq!(check(higher, lower), Err(5));
        assert_eq!(check("1 2", "2 4"), Err(5));
        assert_eq!(check("2 2", "3 4"), Err(4));
    }
}
