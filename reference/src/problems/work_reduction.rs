//! Halving removes the most when the pile is highest, so all halvings come first
//! and single units finish the job. Try each number of halvings that leaves at
//! least M: O(log N) for an agent.

use checkers::input::{InputError, Reader};

use crate::generate::{Shape, line_of};
use crate::problem::Problem;
use crate::random::Random;

const MAX_WORK: usize = 100_000;
const MAX_AGENTS: usize = 100;
const MAX_PRICE: usize = 10_000;

#[derive(Debug)]
pub(crate) struct Workload {
    work: usize,
    target: usize,
    agents: Vec<Agent>,
}

#[derive(Debug)]
struct Agent {
    number: usize,
    unit_price: usize,
    halving_price: usize,
}

pub(crate) struct WorkReduction;

impl Problem for WorkReduction {
    const NAME: &'static str = "work-reduction";
    const MAX_SCENARIOS: usize = 100_000;
    const PROMISED_SCENARIOS: usize = 250;
    const SHAPES: &'static [Shape] = &[
        Shape {
            name: "random",
            write: any_prices,
        },
        Shape {
            name: "boundary",
            write: boundary,
        },
        Shape {
            name: "ties",
            write: ties,
        },
        Shape {
            name: "extreme",
            write: extreme,
        },
        Shape {
            name: "deep",
            write: deep,
        },
    ];

    type Scenario = Workload;

    fn read(input: &mut Reader) -> Result<Workload, InputError> {
        let work = input.int("the amount of work", 1..=MAX_WORK)?;
        let target = input.int("the work to leave", 1..=work)?;
        let count = input.count("the number of agents", 1..=MAX_AGENTS)?;
        input.end_line()?;
        let mut is_taken = [false; MAX_AGENTS + 1];
        let agents = input.list(count, |input, _| {
            let number = input.int("an agent's number", 1..=count.get())?;
            if std::mem::replace(&mut is_taken[number], true) {
                return Err(input.error(format_args!(
                    "expected a new agent's number, found {number} again"
                )));
            }
            let agent = Agent {
                number,
                unit_price: input.int("the price of one unit", 0..=MAX_PRICE)?,
                halving_price: input.int("the price of halving", 0..=MAX_PRICE)?,
            };
            input.end_line()?;
            Ok(agent)
        })?;
        Ok(Workload {
            work,
            target,
            agents,
        })
    }

    fn answer(number: usize, workload: &Workload) -> String {
        let mut offers: Vec<(usize, usize)> = workload
            .agents
            .iter()
            .map(|agent| (least_cost(workload, agent), agent.number))
            .collect();
        offers.sort_unstable();
        let lines = offers
            .into_iter()
            .map(|(cost, agent)| line_of([agent, cost]));
        format!("Case {number}\n{}", lines.collect::<String>())
    }
}

fn least_cost(workload: &Workload, agent: &Agent) -> usize {
    (0..)
        .map_while(|halvings| {
            let units = (workload.work >> halvings).checked_sub(workload.target)?;
            Some(halvings * agent.halving_price + units * agent.unit_price)
        })
        .fold(usize::MAX, usize::min)
}

/// The greatest amount of work and the greatest price.
fn dimensions(size: usize) -> (usize, usize) {
    let square = size.saturating_mul(size);
    (
        square.saturating_mul(10).min(MAX_WORK),
        square.min(MAX_PRICE),
    )
}

fn any_prices(random: &mut Random, size: usize) -> String {
    let (most, dearest) = dimensions(size);
    let work = random.size(1..=most);
    let highest_target = some_halvings_of(random, work);
    let target = random.size(1..=highest_target);
    write_workload(random, size, work, target, |random| {
        // Units are mostly far cheaper than halving, or halving would always win.
        let dearest_unit = some_halvings_of(random, dearest);
        [random.size(0..=dearest_unit), random.size(0..=dearest)]
    })
}

/// The last halving lands on the target or next to it, and costs about as much as it saves.
fn boundary(random: &mut Random, size: usize) -> String {
    let (most, _) = dimensions(size);
    let work = random.size(most / 2..=most);
    let target = (some_halvings_of(random, work) + random.below(3) - 1).clamp(1, work);
    write_workload(random, size, work, target, |random| {
        let unit_price = random.size(1..=5);
        let break_even = unit_price * some_halvings_of(random, work).div_ceil(2);
        [
            unit_price,
            (break_even + random.below(3) - 1).min(MAX_PRICE),
        ]
    })
}

fn ties(random: &mut Random, size: usize) -> String {
    let work = random.size(1..=dimensions(size).0);
    let target = some_halvings_of(random, work);
    write_workload(random, size, work, target, |random| {
        [random.below(3), random.below(3)]
    })
}

/// Nothing to do, everything to do, or the most that allows no halving; at the lowest or highest
/// prices.
fn extreme(random: &mut Random, size: usize) -> String {
    let (work, dearest) = dimensions(size);
    let target = *random.pick(&[1, work / 2, work / 2 + 1, work]);
    let prices = [0, 1, dearest - 1, dearest];
    write_workload(random, size, work, target, |random| {
        [*random.pick(&prices), *random.pick(&prices)]
    })
}

/// Nearly all of the most work must go, with the most halvings to choose among.
fn deep(random: &mut Random, size: usize) -> String {
    let (most, dearest) = dimensions(size);
    let work = random.size(most - most / 100..=most);
    let target = random.size(1..=3);
    write_workload(random, size, work, target, |random| {
        [some_halvings_of(random, dearest), random.size(0..=dearest)]
    })
}

/// `amount` halved any number of times, but at least 1.
fn some_halvings_of(random: &mut Random, amount: usize) -> usize {
    amount >> random.size(0..=amount.ilog2() as usize)
}

fn write_workload(
    random: &mut Random,
    size: usize,
    work: usize,
    target: usize,
    prices: impl Fn(&mut Random) -> [usize; 2],
) -> String {
    let mut numbers: Vec<usize> = (1..=size.min(MAX_AGENTS)).collect();
    random.shuffle(&mut numbers);
    let mut text = line_of([work, target, numbers.len()]);
    for number in numbers {
        let [unit_price, halving_price] = prices(random);
        text += &line_of([number, unit_price, halving_price]);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Reference;
    use crate::problem::small_scenarios;

    /// Allows both services in any order, from every amount of work.
    fn by_pricing_every_amount(workload: &Workload, agent: &Agent) -> usize {
        let mut cost = vec![0; workload.work + 1];
        for left in workload.target + 1..=workload.work {
            cost[left] = cost[left - 1] + agent.unit_price;
            if left / 2 >= workload.target {
                cost[left] = cost[left].min(cost[left / 2] + agent.halving_price);
            }
        }
        cost[workload.work]
    }

    #[test]
    fn agrees_with_pricing_every_amount() {
        for workload in small_scenarios::<WorkReduction>(20, 40) {
            for agent in &workload.agents {
                let expected = by_pricing_every_amount(&workload, agent);
                assert_eq!(
                    least_cost(&workload, agent),
                    expected,
                    "{agent:?} in {workload:?}"
                );
            }
        }
    }

    #[test]
    fn refuses_a_repeated_agent_and_a_target_above_the_work() {
        let line = |input: &[u8]| WorkReduction.solve(input).unwrap_err().line;
        assert_eq!(line(b"1\n9 3 2\n2 1 1\n2 1 1\n"), 4);
        assert_eq!(line(b"1\n9 10 1\n1 1 1\n"), 2);
    }
}
