//! A job's price depends on which jobs are done, not on their order. So the cheapest
//! way to finish a set of jobs is the cheapest, over its last job, of finishing the
//! rest and then paying for that job. The prices after a set follow from those after
//! the set without its lowest job. O(2ⁿ n).

use checkers::input::{InputError, Reader};

use crate::generate::{Shape, line_of};
use crate::problem::{Problem, scenario_block};
use crate::random::Random;

const MAX_JOBS: usize = 14;
const MAX_PRICE: usize = 100_000;

/// `[i][i]` is the base price of job i, and `[i][j]` its surcharge once job j is done.
type Prices = Vec<Vec<usize>>;

pub(crate) struct Pimp;

impl Problem for Pimp {
    const NAME: &'static str = "pimp";
    const MAX_SCENARIOS: usize = 10_000;
    const PROMISED_SCENARIOS: usize = 100;
    const SHAPES: &'static [Shape] = &[
        Shape {
            name: "random",
            write: any_prices,
        },
        Shape {
            name: "sparse",
            write: sparse,
        },
        Shape {
            name: "costly",
            write: costly,
        },
        Shape {
            name: "tournament",
            write: tournament,
        },
        Shape {
            name: "hidden-order",
            write: hidden_order,
        },
    ];

    type Scenario = Prices;

    fn read(input: &mut Reader) -> Result<Prices, InputError> {
        let jobs = input.count("the number of jobs", 1..=MAX_JOBS)?;
        input.end_line()?;
        input.list(jobs, |input, _| {
            let row = input.list(jobs, |input, _| input.int("a price", 0..=MAX_PRICE))?;
            input.end_line()?;
            Ok(row)
        })
    }

    fn keeps_promises(scenarios: &[Prices]) -> bool {
        scenarios.len() <= 10 || scenarios.iter().all(|prices| prices.len() <= 7)
    }

    fn answer(number: usize, prices: &Prices) -> String {
        let total = cheapest_total(prices);
        scenario_block(
            number,
            format_args!("You have officially been pimped for only ${total}"),
        )
    }
}

fn cheapest_total(prices: &Prices) -> usize {
    let jobs = prices.len();
    let sets = 1usize << jobs;
    // Indexed by set × jobs + job. For a job within the set, the sum includes its base price.
    let mut sums = vec![0; sets * jobs];
    let mut cheapest = vec![usize::MAX; sets];
    cheapest[0] = 0;
    for set in 1..sets {
        let lowest = set.trailing_zeros() as usize;
        let rest = set & (set - 1);
        for (job, row) in prices.iter().enumerate() {
            let price = sums[rest * jobs + job] + row[lowest];
            sums[set * jobs + job] = price;
            if set & (1 << job) != 0 {
                cheapest[set] = cheapest[set].min(cheapest[set ^ (1 << job)] + price);
            }
        }
    }
    cheapest[sets - 1]
}

/// The size is the number of jobs. Prices reach their limit together with it.
fn jobs_and_top_price(size: usize) -> (usize, usize) {
    if size < MAX_JOBS {
        (size, size * size)
    } else {
        (MAX_JOBS, MAX_PRICE)
    }
}

fn table(jobs: usize, mut price: impl FnMut(usize, usize) -> usize) -> String {
    let rows: String = (0..jobs)
        .map(|job| line_of((0..jobs).map(|done| price(job, done))))
        .collect();
    format!("{jobs}\n{rows}")
}

fn any_prices(random: &mut Random, size: usize) -> String {
    let (jobs, top) = jobs_and_top_price(size);
    table(jobs, |_, _| random.size(0..=top))
}

fn sparse(random: &mut Random, size: usize) -> String {
    let (jobs, top) = jobs_and_top_price(size);
    table(jobs, |_, _| {
        if random.one_in(4) {
            random.size(1..=top)
        } else {
            0
        }
    })
}

/// The total is near its largest, and orders differ by little.
fn costly(random: &mut Random, size: usize) -> String {
    let (jobs, top) = jobs_and_top_price(size);
    table(jobs, |_, _| top - random.below(jobs))
}

/// Each pair of jobs has no surcharge in just one order, and these preferences form cycles.
fn tournament(random: &mut Random, size: usize) -> String {
    let (jobs, top) = jobs_and_top_price(size);
    let upward: Vec<bool> = (0..jobs * jobs).map(|_| random.one_in(2)).collect();
    table(jobs, |job, done| {
        let free = upward[job.min(done) * jobs + job.max(done)] == (job < done);
        if free { 0 } else { top - random.below(jobs) }
    })
}

/// One order is nearly free of surcharges, and the base prices are no guide to it.
fn hidden_order(random: &mut Random, size: usize) -> String {
    let (jobs, top) = jobs_and_top_price(size);
    let mut turn: Vec<usize> = (0..jobs).collect();
    random.shuffle(&mut turn);
    table(jobs, |job, done| {
        random.size(0..=if turn[done] < turn[job] { 1 } else { top })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::small_scenarios;

    fn by_every_order(prices: &Prices, done: &[usize]) -> usize {
        let totals = (0..prices.len())
            .filter(|job| !done.contains(job))
            .map(|job| {
                let surcharges: usize = done.iter().map(|&earlier| prices[job][earlier]).sum();
                prices[job][job] + surcharges + by_every_order(prices, &[done, &[job]].concat())
            });
        totals.min().unwrap_or(0)
    }

    #[test]
    fn agrees_with_trying_every_order() {
        for prices in small_scenarios::<Pimp>(7, 40) {
            assert_eq!(
                cheapest_total(&prices),
                by_every_order(&prices, &[]),
                "{prices:?}"
            );
        }
    }
}
