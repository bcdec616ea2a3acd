//! 1/x + 1/y = 1/n is (x − n)(y − n) = n², so the solutions with x ≤ y are the
//! divisors of n² up to n: (d(n²) + 1) / 2 of them. Trial division by primes
//! factors n in O(√n / log n).

use std::sync::LazyLock;

use checkers::input::{InputError, Reader};

use crate::generate::{Shape, line_of};
use crate::problem::{Problem, scenario_block};
use crate::random::Random;

const MAX_N: u32 = 1_000_000_000;

/// Every prime up to √MAX_N.
static PRIMES: LazyLock<Vec<u32>> =
    LazyLock::new(|| (2..=MAX_N.isqrt()).filter(|&n| is_prime(n)).collect());

pub(crate) struct Diophantus;

impl Problem for Diophantus {
    const NAME: &'static str = "diophantus";
    const MAX_SCENARIOS: usize = 100_000;
    const PROMISED_SCENARIOS: usize = 300;
    const SHAPES: &'static [Shape] = &[
        Shape {
            name: "random",
            write: any_number,
        },
        Shape {
            name: "near-limit",
            write: near_limit,
        },
        Shape {
            name: "prime",
            write: prime,
        },
        Shape {
            name: "prime-power",
            write: prime_power,
        },
        Shape {
            name: "two-primes",
            write: two_primes,
        },
        Shape {
            name: "smooth",
            write: smooth,
        },
    ];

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

/// The largest n that a shape writes: the square of the size.
fn limit(size: usize) -> usize {
    size.saturating_pow(2).clamp(4, MAX_N as usize)
}

/// A prime between a quarter of `limit` and `limit`, which is at least 2.
fn large_prime(random: &mut Random, limit: usize) -> usize {
    let from = random.size(limit / 2..=limit);
    (2..=from).rfind(|&n| is_prime(n as u32)).unwrap_or(2)
}

fn any_number(random: &mut Random, size: usize) -> String {
    line_of([random.size(1..=limit(size))])
}

fn near_limit(random: &mut Random, size: usize) -> String {
    let limit = limit(size);
    line_of([limit - random.below(limit.min(1000))])
}

fn prime(random: &mut Random, size: usize) -> String {
    line_of([large_prime(random, limit(size))])
}

fn prime_power(random: &mut Random, size: usize) -> String {
    let limit = limit(size);
    let base_limit = limit.isqrt() >> random.below(12);
    let prime = large_prime(random, base_limit.max(2));
    line_of([prime.pow(limit.ilog(prime))])
}

/// Both factors are near √n, the last place where trial division looks.
fn two_primes(random: &mut Random, size: usize) -> String {
    let limit = limit(size);
    let first = large_prime(random, limit.isqrt());
    line_of([first * large_prime(random, limit / first)])
}

/// Only small factors, and so many solutions.
fn smooth(random: &mut Random, size: usize) -> String {
    let mut n = 1;
    for _ in 0..30 {
        let factor = *random.pick(&[2, 2, 2, 3, 3, 5, 7, 11, 13, 17, 19, 23]);
        if n <= limit(size) / factor {
            n *= factor;
        }
    }
    line_of([n])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::small_scenarios;

    #[test]
    fn agrees_with_trying_every_x() {
        for n in small_scenarios::<Diophantus>(60, 12) {
            let wide = u64::from(n);
            let by_trial = (wide + 1..=2 * wide)
                .filter(|x| (wide * x).is_multiple_of(x - wide))
                .count();
            assert_eq!(solutions(n) as usize, by_trial, "n = {n}");
        }
    }
}
