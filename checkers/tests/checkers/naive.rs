//! The diffs written for clarity alone, as an oracle for the property tests and the fuzzer.

use checkers::{Diff, TokenRules};

/// Where the diffs first slide their window.
pub const BUFFER: usize = 1 << 17;

fn is_space(byte: &u8) -> bool {
    b" \t\n\x0B\x0C\r".contains(byte)
}

/// The lines of `text` as `kind` sees them, less the empty ones at the end.
fn naive_lines<'a>(kind: &Diff, text: &'a [u8]) -> Vec<&'a [u8]> {
    let trim = |line: &'a [u8]| match (kind, line) {
        (Diff::Lines, _) => {
            &line[..line
                .iter()
                .rposition(|byte| !is_space(byte))
                .map_or(0, |last| last + 1)]
        }
        (_, [line @ .., b'\r', b'\n'] | [line @ .., b'\n'] | line) => line,
    };
    let mut lines: Vec<_> = text
        .split_inclusive(|&byte| byte == b'\n')
        .map(trim)
        .collect();
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    lines
}

pub fn naive_tokens_match(rules: &TokenRules, texts: &[Vec<u8>; 2]) -> bool {
    let [answer, output] = texts.each_ref().map(|text| {
        let runs = text.chunk_by(|a, b| is_space(a) == is_space(b));
        runs.filter(|run| rules.exact_space || !is_space(&run[0]))
            .collect::<Vec<_>>()
    });
    let number = |token| {
        str::from_utf8(token)
            .ok()?
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite())
    };
    let matches = |(&expected, &found)| match (number(expected), number(found)) {
        (Some(a), Some(s)) if rules.absolute.or(rules.relative).is_some() => {
            let limits = [rules.absolute, rules.relative.map(|limit| limit * a.abs())];
            limits
                .into_iter()
                .flatten()
                .any(|limit| (s - a).abs() <= limit)
        }
        _ => {
            expected == found || rules.ignore_case && <[u8]>::eq_ignore_ascii_case(expected, found)
        }
    };
    answer.len() == output.len() && answer.iter().zip(&output).all(matches)
}

pub fn naive_accepts(kind: &Diff, texts: &[Vec<u8>; 2]) -> bool {
    match kind {
        Diff::Bytes => texts[0] == texts[1],
        Diff::Exact | Diff::Lines => naive_lines(kind, &texts[0]) == naive_lines(kind, &texts[1]),
        Diff::Tokens(rules) => naive_tokens_match(rules, texts),
    }
}
