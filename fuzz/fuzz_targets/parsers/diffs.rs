//! The diffs agree with naive ones, wherever a read or the buffer ends.
//!
//! An input is three bytes of options and then one text for both sides, so that they stay alike.

use std::io::Read;

use checkers::{Checker, Diff, TokenRules};
use local_judge::fuzz::own_file;

use crate::naive::{BUFFER, naive_accepts};

/// The byte after one of these goes to one side alone: the answer, or the output.
const MARKS: [u8; 2] = *b"<>";

pub fn seeds() -> Vec<Vec<u8>> {
    let numbers = b"Case #1: 1.<0>5 <a>A> -2e>1<0 .5>0>\r\n>\n".to_vec();
    let texts = [numbers, own_file("problems/journey/tests/sample.ans")];
    let with_options = |kind| {
        texts
            .iter()
            .map(move |text| [&[kind, 9, 0], &**text].concat())
    };
    (0..64).flat_map(with_options).collect()
}

fn diff(options: u8) -> Diff {
    let has = |bit: u8| options >> bit & 1 == 1;
    match options & 3 {
        0 => Diff::Bytes,
        1 => Diff::Exact,
        2 => Diff::Lines,
        _ => Diff::Tokens(TokenRules {
            ignore_case: has(2),
            exact_space: has(3),
            absolute: has(4).then_some(0.5),
            relative: has(5).then_some(1e-6),
        }),
    }
}

fn sides(text: &[u8]) -> [Vec<u8>; 2] {
    let (mut sides, mut bytes) = ([Vec::new(), Vec::new()], text.iter());
    while let Some(byte) = bytes.next() {
        match MARKS.iter().position(|mark| mark == byte) {
            Some(side) => sides[side].extend(bytes.next()),
            None => sides.iter_mut().for_each(|side| side.push(*byte)),
        }
    }
    sides
}

pub fn check(data: &[u8]) -> bool {
    let [options, cut, padding, text @ ..] = data else {
        return false;
    };
    let (diff, texts) = (diff(*options), sides(text));
    let decide = |start: &[u8], cut: usize| {
        let [mut answer, mut output] = texts.each_ref().map(|text| {
            let (first, rest) = text.split_at(cut.min(text.len()));
            start.chain(first).chain(rest)
        });
        let decision = Checker::Diff(diff.clone()).check(b"", &mut output, &mut answer);
        decision.unwrap()
    };
    let decision = decide(b"", 0);
    assert_eq!(decision.accepted, naive_accepts(&diff, &texts), "{diff:?}");
    assert_eq!(decide(b"", usize::from(*cut)), decision);
    // Filling the buffer is slow, so few inputs ask for it.
    if *padding >= 240 {
        let mut start = vec![b' '; BUFFER - usize::from(*cut) - 1];
        start.push(b'\n');
        assert_eq!(decide(&start, 0).accepted, decision.accepted, "{diff:?}");
    }
    decision.accepted
}
