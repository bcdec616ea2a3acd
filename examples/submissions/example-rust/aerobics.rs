// Places the largest circle first, each at a random free spot. Most of the mat is always free.
use std::cmp::Reverse;
use std::io::{read_to_string, stdin};

fn main() {
    let input = read_to_string(stdin()).unwrap();
    let mut numbers = input.split_whitespace().flat_map(str::parse::<i64>);
    let mut next = || numbers.next().unwrap();
    let mut state = 2012u64;
    let mut up_to = |most: i64| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1);
        (state >> 24) as i64 % (most + 1)
    };
    for case in 1..=next() {
        let (count, width, length) = (next() as usize, next(), next());
        let reach: Vec<i64> = (0..count).map(|_| next()).collect();
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&student| Reverse(reach[student]));
        let mut spots = vec![(0, 0); count];
        for (placed, &student) in order.iter().enumerate() {
            spots[student] = loop {
                let (x, y) = (up_to(width), up_to(length));
                let is_clear = |&other: &usize| {
                    let (dx, dy): (i64, i64) = (x - spots[other].0, y - spots[other].1);
                    dx * dx + dy * dy >= (reach[student] + reach[other]).pow(2)
                };
                if order[..placed].iter().all(is_clear) {
                    break (x, y);
                }
            };
        }
        let spots: String = spots.iter().map(|(x, y)| format!(" {x} {y}")).collect();
        println!("Case #{case}:{spots}");
    }
}
