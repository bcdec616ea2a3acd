// Backtracks through the moves in the order of their names, so the first tour is the least.
use std::io::{read_to_string, stdin};

const MOVES: [(i32, i32); 8] = [
    (-2, -1),
    (-2, 1),
    (-1, -2),
    (-1, 2),
    (1, -2),
    (1, 2),
    (2, -1),
    (2, 1),
];

fn extend(path: &mut Vec<(i32, i32)>, to: (i32, i32), rows: i32, columns: i32) -> bool {
    if !(0..columns).contains(&to.0) || !(0..rows).contains(&to.1) || path.contains(&to) {
        return false;
    }
    path.push(to);
    let done = path.len() as i32 == rows * columns
        || MOVES
            .iter()
            .any(|(dx, dy)| extend(path, (to.0 + dx, to.1 + dy), rows, columns));
    if !done {
        path.pop();
    }
    done
}

fn main() {
    let input = read_to_string(stdin()).unwrap();
    let numbers: Vec<i32> = input.split_whitespace().flat_map(str::parse).collect();
    for (index, board) in numbers[1..].chunks(2).enumerate() {
        let mut path = Vec::new();
        println!("Scenario #{}:", index + 1);
        // Every board this small that has a tour has one from a corner.
        if !extend(&mut path, (0, 0), board[0], board[1]) {
            print!("impossible");
        }
        for (column, row) in path {
            print!("{}{}", char::from(b'A' + column as u8), row + 1);
        }
        println!("\n");
    }
}
