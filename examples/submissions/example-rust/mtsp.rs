// Cuts the town at its widest gaps from west to east, and tours each part by 2-opt.
use std::io::{read_to_string, stdin};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct House {
    x: i32,
    y: i32,
    number: i32,
}

fn distance(a: House, b: House) -> f32 {
    (((a.x - b.x).pow(2) + (a.y - b.y).pow(2)) as f32).sqrt()
}

fn nearest_first(route: &mut [House]) {
    for stop in 1..route.len() {
        let from = route[stop - 1];
        let away =
            |&next: &usize| (route[next].x - from.x).pow(2) + (route[next].y - from.y).pow(2);
        let nearest = (stop..route.len()).min_by_key(away).unwrap();
        route.swap(stop, nearest);
    }
}

fn untangle(route: &mut [House]) -> bool {
    let mut improved = false;
    for i in 1..route.len() {
        for j in i + 1..route.len() {
            let after = if j + 1 < route.len() { j + 1 } else { 0 };
            let (a, b, c, d) = (route[i - 1], route[i], route[j], route[after]);
            if distance(a, c) + distance(b, d) < distance(a, b) + distance(c, d) - 0.01 {
                route[i..=j].reverse();
                improved = true;
            }
        }
    }
    improved
}

/// Where each part starts, and where the last one ends. A part has at least two houses.
fn cuts(houses: &[House], parts: usize) -> Vec<usize> {
    let gap = |at: usize| houses[at].x - houses[at - 1].x;
    let mut places: Vec<usize> = (1..houses.len()).filter(|&at| gap(at) > 60).collect();
    places.sort_by_key(|&at| -gap(at));
    let mut cuts = vec![0, houses.len()];
    for at in places {
        if cuts.len() <= parts && cuts.iter().all(|cut| cut.abs_diff(at) >= 2) {
            cuts.push(at);
        }
    }
    cuts.sort();
    cuts
}

fn main() {
    let input = read_to_string(stdin()).unwrap();
    let mut numbers = input.split_whitespace().flat_map(str::parse::<i32>);
    let mut next = || numbers.next().unwrap();
    for case in 1..=next() {
        let (count, routes) = (next(), next() as usize);
        let mut houses: Vec<House> = (1..=count)
            .map(|number| House {
                x: next(),
                y: next(),
                number,
            })
            .collect();
        if count < 2 {
            println!("case {case} N");
            continue;
        }
        println!("case {case} Y");
        houses.sort();
        let cuts = cuts(&houses, routes);
        for ends in cuts.windows(2) {
            let route = &mut houses[ends[0]..ends[1]];
            nearest_first(route);
            while untangle(route) {}
            let stops: String = route
                .iter()
                .map(|house| format!(" {}", house.number))
                .collect();
            println!("{}{stops}", route.len());
        }
        print!("{}", "0\n".repeat(routes + 1 - cuts.len()));
    }
}
