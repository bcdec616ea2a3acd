//! Mark every room next to a mine, then flood from the centre through all eight
//! neighbours, going on only from unmarked rooms. O(n² + m).

use checkers::input::{InputError, Reader};

use crate::generate::Shape;
use crate::problem::{Problem, are_distinct, scenario_block};
use crate::random::Random;

const MIN_SIDE: usize = 3;
const MAX_SIDE: usize = 299;

const MINE: u8 = b'*';
const QUIET: u8 = b'.';
const WARNED: u8 = b'#';
const UNKNOWN: u8 = b'?';

/// Row and column, from 0.
type Room = (usize, usize);

#[derive(Debug)]
pub(crate) struct Vault {
    side: usize,
    mines: Vec<Room>,
}

pub(crate) struct MineMap;

impl Problem for MineMap {
    const NAME: &'static str = "minemap";
    // A dozen bytes of input can ask for 90 kB of output.
    const MAX_SCENARIOS: usize = 1000;
    const PROMISED_SCENARIOS: usize = 100;
    const SHAPES: &'static [Shape] = &[
        Shape {
            name: "random",
            write: scattered,
        },
        Shape {
            name: "open",
            write: open,
        },
        Shape {
            name: "full",
            write: full,
        },
        Shape {
            name: "half",
            write: half_full,
        },
        Shape {
            name: "rings",
            write: rings,
        },
    ];

    type Scenario = Vault;

    fn read(input: &mut Reader) -> Result<Vault, InputError> {
        let side = input.int("the side of the vault", MIN_SIDE..=MAX_SIDE)?;
        if side % 2 == 0 {
            return Err(input.error(format_args!("expected an odd side, found {side}")));
        }
        input.end_line()?;
        let count = input.count("the number of mines", 1..=side * side)?;
        input.end_line()?;
        let mines = input.list(count, |input, _| {
            let row = input.int("a row", 1..=side)?;
            let column = input.int("a column", 1..=side)?;
            let mine = (row - 1, column - 1);
            if mine == centre(side) {
                return Err(input.error("expected a mine outside the centre room"));
            }
            input.end_line()?;
            Ok(mine)
        })?;
        Ok(Vault { side, mines })
    }

    fn keeps_promises(vaults: &[Vault]) -> bool {
        (vaults.len() <= 8 || vaults.iter().all(|vault| vault.side <= 31))
            && vaults.iter().all(|vault| are_distinct(&vault.mines))
    }

    fn answer(number: usize, vault: &Vault) -> String {
        let rows: Vec<String> = map(vault)
            .into_iter()
            .map(|row| row.into_iter().map(char::from).collect())
            .collect();
        scenario_block(number, rows.join("\n"))
    }
}

fn map(&Vault { side, ref mines }: &Vault) -> Vec<Vec<u8>> {
    let mut map = vec![vec![UNKNOWN; side]; side];
    let mut detector = vec![vec![QUIET; side]; side];
    for &mine in mines {
        map[mine.0][mine.1] = MINE;
        for (row, column) in around(mine, side) {
            detector[row][column] = WARNED;
        }
    }
    let mut pending = vec![centre(side)];
    while let Some(room @ (row, column)) = pending.pop() {
        if map[row][column] == UNKNOWN {
            map[row][column] = detector[row][column];
            if map[row][column] == QUIET {
                let rooms = around(room, side);
                pending.extend(rooms.filter(|&(row, column)| map[row][column] == UNKNOWN));
            }
        }
    }
    map
}

fn centre(side: usize) -> Room {
    (side / 2, side / 2)
}

/// The room itself and its up to eight neighbours.
fn around((row, column): Room, side: usize) -> impl Iterator<Item = Room> {
    let near = move |line: usize| line.saturating_sub(1)..(line + 2).min(side);
    near(row).flat_map(move |row| near(column).map(move |column| (row, column)))
}

fn distance(a: Room, b: Room) -> usize {
    a.0.abs_diff(b.0).max(a.1.abs_diff(b.1))
}

/// Around one mine in ten rooms, the quiet rooms fall apart into ragged islands.
fn scattered(random: &mut Random, size: usize) -> String {
    let side = side_for(size);
    let rarity = random.size(8..=16);
    // Most of the time, let the search get going.
    let clearing = if random.one_in(8) { 0 } else { 1 + side / 50 };
    write_vault(random, side, |random, room| {
        distance(room, centre(side)) > clearing && random.one_in(rarity)
    })
}

/// One mine or a few, so that the search fills the vault.
fn open(random: &mut Random, size: usize) -> String {
    let side = side_for(size);
    write_vault(random, side, |random, _| random.one_in(side * side))
}

fn full(random: &mut Random, size: usize) -> String {
    write_vault(random, side_for(size), |_, _| true)
}

/// Many mines and many rooms to search, at once.
fn half_full(random: &mut Random, size: usize) -> String {
    let side = side_for(size);
    let by_rows = random.one_in(2);
    write_vault(random, side, |random, (row, column)| {
        let line = if by_rows { row } else { column };
        line + 1 < side / 2 && !random.one_in(8)
    })
}

/// Walls around the centre, each with one gate that is just wide enough: a long, thin way out.
fn rings(random: &mut Random, size: usize) -> String {
    let side = side_for(size);
    let middle = side / 2;
    let gates: Vec<Room> = (0..=middle)
        .map(|radius| {
            let across = *random.pick(&[middle - radius, middle + radius]);
            *random.pick(&[(middle, across), (across, middle)])
        })
        .collect();
    write_vault(random, side, |_, room| {
        let radius = distance(room, centre(side));
        radius % 4 == 2 && distance(room, gates[radius]) > 1
    })
}

fn side_for(size: usize) -> usize {
    (size | 1).clamp(MIN_SIDE, MAX_SIDE)
}

fn write_vault(
    random: &mut Random,
    side: usize,
    mut has_mine: impl FnMut(&mut Random, Room) -> bool,
) -> String {
    let mut mines: Vec<Room> = (0..side * side)
        .map(|index| (index / side, index % side))
        .filter(|&room| room != centre(side) && has_mine(random, room))
        .collect();
    if mines.is_empty() {
        mines.push((random.below(side), *random.pick(&[0, side - 1])));
    }
    random.shuffle(&mut mines);
    let mut text = format!("{side}\n{}\n", mines.len());
    for (row, column) in mines {
        text += &format!("{} {}\n", row + 1, column + 1);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Reference;
    use crate::problem::small_scenarios;

    /// Applies the statement's rule to every room until nothing changes.
    fn by_sweeping(&Vault { side, ref mines }: &Vault) -> Vec<Vec<u8>> {
        let mut map = vec![vec![UNKNOWN; side]; side];
        let mut quiet: Vec<Room> = Vec::new();
        loop {
            let known = quiet.len();
            for room in (0..side * side).map(|index| (index / side, index % side)) {
                let touches = |rooms: &[Room]| rooms.iter().any(|&to| distance(room, to) == 1);
                let mark = &mut map[room.0][room.1];
                if mines.contains(&room) {
                    *mark = MINE;
                } else if *mark == UNKNOWN && (room == centre(side) || touches(&quiet)) {
                    *mark = if touches(mines) { WARNED } else { QUIET };
                    quiet.extend((*mark == QUIET).then_some(room));
                }
            }
            if quiet.len() == known {
                return map;
            }
        }
    }

    #[test]
    fn agrees_with_sweeping_until_nothing_changes() {
        for vault in small_scenarios::<MineMap>(21, 20) {
            assert_eq!(map(&vault), by_sweeping(&vault), "{vault:?}");
        }
    }

    #[test]
    fn refuses_an_even_side_and_a_mine_in_the_centre() {
        let error = |input: &[u8]| MineMap.solve(input).unwrap_err().to_string();
        assert_eq!(
            error(b"1\n4\n1\n1 1\n"),
            "line 2: expected an odd side, found 4"
        );
        assert_eq!(
            error(b"1\n5\n2\n3 3\n1 1\n"),
            "line 4: expected a mine outside the centre room"
        );
    }
}
