//! What a score aggregator reads and prints: a `VERDICT SCORE` line for each member of a group,
//! and one for the group.

use super::grade::{Grade, WORST_FIRST};
use crate::text;
use crate::verdict::Verdict;

/// An aggregator knows four verdicts: AC, WA, TLE and RTE.
pub(super) fn input(members: &[Grade]) -> String {
    let line = |member: &Grade| {
        let verdict = match member.verdict? {
            Verdict::MemoryLimit => Verdict::RuntimeError,
            Verdict::OutputLimit => Verdict::WrongAnswer,
            known => known,
        };
        Some(format!("{verdict} {}\n", member.score))
    };
    members.iter().filter_map(line).collect()
}

pub(super) fn parse(output: &str) -> Result<(Verdict, f64), String> {
    let parsed = || {
        let (code, score) = output.trim().split_once(char::is_whitespace)?;
        let mut known = WORST_FIRST[1..].iter().copied().chain([Verdict::Accepted]);
        let score = score
            .trim()
            .parse()
            .ok()
            .filter(|score: &f64| score.is_finite())?;
        Some((known.find(|verdict| verdict.code() == code)?, score))
    };
    parsed().ok_or_else(|| {
        format!(
            "the score aggregator must print a verdict and a score, such as `AC 50`, but printed `{}`",
            text::excerpt(output, 2, 0)
        )
    })
}
