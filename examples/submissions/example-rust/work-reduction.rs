// For each halving that is allowed, pays for it or for the same units singly, whichever is less.
use std::io::{read_to_string, stdin};

fn least_cost(mut work: u64, target: u64, unit: u64, half: u64) -> u64 {
    let mut cost = 0;
    while work / 2 >= target {
        cost += half.min(unit * work.div_ceil(2));
        work /= 2;
    }
    cost + unit * (work - target)
}

fn main() {
    let input = read_to_string(stdin()).unwrap();
    let mut numbers = input.split_whitespace().flat_map(str::parse::<u64>);
    let mut next = || numbers.next().unwrap();
    for case in 1..=next() {
        let (work, target, agents) = (next(), next(), next());
        let mut offers = Vec::new();
        for _ in 0..agents {
            let agent = next();
            offers.push((least_cost(work, target, next(), next()), agent));
        }
        offers.sort();
        let lines: String = offers
            .iter()
            .map(|(cost, agent)| format!("{agent} {cost}\n"))
            .collect();
        print!("Case {case}\n{lines}");
    }
}
