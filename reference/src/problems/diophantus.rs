//! 1/x + 1/y = 1/n is (x − n)(y − n) = n², so the solutions with x ≤ y are the
//! divisors of n² up to n: (d(n²) + 1) / 2 of them. Trial division by primes
//! factors n in O(√n / log n).

use std::sync::LazyLock;

use checkers::input::{InputError, Reader};

use crate::generate::Shape;
use crate::problem::{Problem, scenario_block};
use crate::random::Random;

const MAX_N: u32 = 1_000_000_000;

/// Every prime up to √MAX_N.
static PRIMES: LazyLock<Vec<u32>> =
    LazyLock::new(|| (2..=MAX_N.isqrt()).filter(|&n| is_prime(n)).collect());

pub(crate) struct Diophantus;

impl Problem for Diophantus {
    const NAME: &'static str = "diophantus";
    const MAX_SCENARIOS: usize = 1000;
    const SHAPES: &'static [Shape] = &[Shape {
        name: "random",
        write: any_number,
    }];

    type Scenario = u32;

    fn read(input: &mut Reader) -> Result<u32, InputError> {
        let n = input.int("n", 1..=MAX_N)?;
        input.end_line()?;
        Ok(n)
    }

    fn answer(number: usize, &n: &u32) -> String {
        scenario_block(number, solutions(n))
    }
}

fn solutions(mut n: u32) -> u32 {
    let mut divisors_of_square = 1u32;
    for &prime in PRIMES.iter() {
        if prime * prime > n {
            break;
        }
        let mut exponent = 0;
        while n.is_multiple_of(prime) {
            n /= prime;
            exponent += 1;
        }
        divisors_of_square *= 2 * exponent + 1;
    }
    if n > 1 {
        divisors_of_square *= 3;
    }
    divisors_of_square.div_ceil(2)
}

fn is_prime(n: u32) -> bool {
    n > 1 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

fn any_number(random: &mut Random, size: usize) -> String {
    format!(
        "{}\n",
        random.size(1..=size.saturating_pow(2).min(MAX_N as usize))
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::small_scenarios;

    #[test]
    fn agrees_with_trying_every_x() {
        for n in small_scenarios::<Diophantus>(60, 10) {
            let wide = u64::from(n);
            let by_trial = (wide + 1..=2 * wide)
                .filter(|x| (wide * x).is_multiple_of(x - wide))
                .count();
            assert_eq!(solutions(n) as usize, by_trial, "n = {n}");
        }
    }
}
