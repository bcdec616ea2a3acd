//! The diffs agree with naive ones on seeded texts, wherever a read or a buffer ends.

use std::io::{self, Read};

use checkers::{Checker, Decision, Diff, TokenRules, visible};
use fastrand::Rng;

use crate::four_diffs;
use crate::naive::{BUFFER, naive_accepts, naive_tokens_match};

const PIECES: &[&[u8]] = &[
    b" ",
    b" ",
    b"\n",
    b"\n",
    b"\n",
    b"\r\n",
    b"\r",
    b"\t",
    b"\x0B",
    b"a",
    b"A",
    b"e",
    b"1",
    b"1.0",
    b"0",
    b"2",
    b".",
    b"-",
    b"1e999",
    b"nan",
    b"\xFF",
    b"\xC3\xA9",
    b"\nCase #7: ",
    b"\nCase #8: ",
];

/// Gives a few bytes at a time, and is sometimes interrupted.
pub struct Trickle<'a>(pub &'a [u8], pub Rng);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.1.usize(..10).min(buffer.len()) {
            0 => Err(io::ErrorKind::Interrupted.into()),
            length => self.0.read(&mut buffer[..length]),
        }
    }
}

fn random_case(random: &mut Rng) -> (Diff, [Vec<u8>; 2]) {
    let piece = |random: &mut Rng| PIECES[random.usize(..PIECES.len())];
    let answer: Vec<&[u8]> = (0..random.usize(..16)).map(|_| piece(random)).collect();
    let mut output = answer.clone();
    for _ in 0..random.usize(..4) {
        let at = random.usize(..=output.len());
        let removed = at..output.len().min(at + random.usize(..2));
        output.splice(removed, (random.u8(..4) > 0).then(|| piece(random)));
    }
    let kind = match random.choice(four_diffs()).unwrap() {
        kind @ (Diff::Bytes | Diff::Exact | Diff::Lines) if random.bool() => kind,
        _ => Diff::Tokens(TokenRules {
            ignore_case: random.bool(),
            exact_space: random.bool(),
            absolute: random.bool().then_some(1.0),
            relative: random.bool().then_some(0.5),
        }),
    };
    (kind, [answer.concat(), output.concat()])
}

fn decide(kind: &Diff, mut answer: impl Read, mut output: impl Read) -> Decision {
    Checker::Diff(kind.clone())
        .check(b"", &mut output, &mut answer)
        .unwrap()
}

#[test]
fn decisions_agree_with_naive_diffs() {
    let mut random = Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..40_000 {
        let (kind, texts) = random_case(&mut random);
        let context = (&kind, texts.each_ref().map(|text| visible(text)));
        let decision = decide(&kind, &texts[0][..], &texts[1][..]);
        assert_eq!(
            decision.accepted,
            naive_accepts(&kind, &texts),
            "{context:?}"
        );
        let [answer, output] = texts.each_ref().map(|text| Trickle(text, random.fork()));
        assert_eq!(decide(&kind, answer, output), decision, "{context:?}");

        let Some(mismatch) = decision.mismatch else {
            accepted += 1;
            continue;
        };
        let loose = match kind {
            Diff::Tokens(rules) => TokenRules {
                exact_space: false,
                ..rules
            },
            _ => TokenRules::default(),
        };
        assert_eq!(
            mismatch.white_space_only,
            naive_tokens_match(&loose, &texts),
            "{context:?}"
        );
        for (excerpt, text) in [mismatch.expected, mismatch.found].iter().zip(&texts) {
            let lines = text
                .split(|&byte| byte == b'\n')
                .skip(excerpt.first_line as usize - 1);
            for (shown, line) in excerpt.lines.iter().zip(lines.map(visible)) {
                let whole = line == *shown || line == format!("{shown}\\r");
                assert!(whole || shown.contains('…'), "{excerpt:?} {context:?}");
            }
        }
    }
    assert!((10_000..30_000).contains(&accepted), "{accepted}");
}

#[test]
fn nothing_depends_on_where_the_buffer_ends() {
    let mut random = Rng::with_seed(2);
    for _ in 0..4_000 {
        let (kind, texts) = random_case(&mut random);
        let gap = vec![b'\n'; random.choice([0, 600]).unwrap()];
        let decide_after = |padding: [usize; 2]| {
            let [answer, output] = [0, 1].map(|side| {
                [
                    &vec![b' '; padding[side]][..],
                    b"\n-\n-\n",
                    &texts[side],
                    &gap,
                ]
                .concat()
            });
            decide(&kind, &answer[..], &output[..])
        };
        // The texts lie across the end of the buffer, or of the part that is dropped from it.
        let mut padding =
            [(); 2].map(|()| BUFFER - random.choice([0, 512]).unwrap() - random.usize(..50));
        if !matches!(
            kind,
            Diff::Lines
                | Diff::Tokens(TokenRules {
                    exact_space: false,
                    ..
                })
        ) {
            padding[1] = padding[0];
        }
        assert_eq!(
            decide_after(padding),
            decide_after([200; 2]),
            "{kind:?} {texts:?} {padding:?}"
        );
    }
}
