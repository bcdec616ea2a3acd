//! Changes whole words and lines, which gets past a file's syntax more often than changing bytes.

use fastrand::Rng;

const EDGE_CASES: &str = "0 1 -1 255 65536 0.0 -0.0 1e18 1e308 -1e308 1e-320 inf nan true null \
    4294967296 9223372036854775807 18446744073709551615 .. / . * { } [] \" ' é İ \0 \r \x1B";

/// `data` with a few changes that `seed` decides.
pub fn damage(data: &[u8], seed: u64) -> Vec<u8> {
    let mut random = Rng::with_seed(seed);
    (0..=random.usize(..2)).fold(data.to_vec(), |data, _| changed(&data, &mut random))
}

fn changed(data: &[u8], random: &mut Rng) -> Vec<u8> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte);
    let mut pieces: Vec<&[u8]> = match random.usize(..4) {
        0 => data.split_inclusive(|&byte| byte == b'\n').collect(),
        1 => data.chunks(1).collect(),
        _ => data.chunk_by(|a, b| is_word(a) && is_word(b)).collect(),
    };
    if pieces.is_empty() {
        return Vec::new();
    }
    let edge_cases: Vec<&[u8]> = EDGE_CASES.split(' ').map(str::as_bytes).collect();
    let (at, other) = (
        random.usize(..pieces.len()),
        *random.choice(&pieces).unwrap(),
    );
    let is_number = |&index: &usize| pieces[index][0].is_ascii_digit();
    let number = (at..pieces.len()).find(is_number).unwrap_or(at);
    let byte = [random.u8(..)];
    let repeated = pieces[at].repeat(random.choice([2, 3, 40, 300]).unwrap());
    match random.usize(..8) {
        0 => drop(pieces.remove(at)),
        1 => pieces.insert(at, other),
        2 => pieces[at] = other,
        3 => pieces[at] = &byte,
        4 => pieces[at] = &repeated,
        5 => pieces[at] = *random.choice(&edge_cases).unwrap(),
        _ => pieces[number] = *random.choice(&edge_cases).unwrap(),
    }
    pieces.concat()
}
