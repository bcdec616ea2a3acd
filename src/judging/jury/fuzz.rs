//! What holds of anything that a checker program writes.

use super::protocol::{self, Words};
use crate::problem::{Protocol, Worth};

const WORTHS: [Worth; 6] = [
    Worth::OutOf(10.0),
    Worth::OutOf(0.0),
    Worth::Unbounded { default: None },
    Worth::Unbounded { default: Some(5.0) },
    Worth::Ignored,
    Worth::Forbidden,
];
const FEEDBACK: [&str; 3] = ["score.txt", "score_multiplier.txt", "judgemessage.txt"];

/// The exit code, standard output, standard error and the feedback files, with `|` between them.
pub(crate) fn replies() -> Vec<Vec<u8>> {
    let replies = [
        "0||ok 3 numbers",
        "1||wrong answer 1st numbers differ\nTraceback (most recent call last):",
        "7||points 2.5 nearly",
        "50||partially correct (50) half",
        "0|0.5|translate:partial",
        "42|||2.5||fine",
        "42||||0.5",
        "43|||0||line 1",
    ];
    replies.map(Vec::from).into()
}

pub(crate) fn read_reply(data: &[u8]) -> bool {
    let text = String::from_utf8_lossy(data);
    let part = |index| text.split('|').nth(index).unwrap_or_default();
    let code = part(0).parse::<u8>().unwrap_or(3).into();
    let feedback = |name: &str| {
        let index = FEEDBACK.iter().position(|known| *known == name)?;
        Some(part(3 + index).to_owned()).filter(|text| !text.is_empty())
    };
    let words = Words {
        stdout: part(1),
        stderr: part(2),
        crashed: part(2).contains("Traceback"),
        feedback: &feedback,
    };
    let mut is_understood = false;
    for protocol in [Protocol::Testlib, Protocol::Kattis, Protocol::Cms] {
        for worth in WORTHS {
            let Ok(ruling) = protocol::read(protocol, code, &words, worth) else {
                continue;
            };
            is_understood = true;
            let may_accept = match protocol {
                Protocol::Testlib => matches!(code, 0 | 7) || text.contains("partially correct"),
                Protocol::Kattis => code == 42,
                Protocol::Cms => code == 0,
            };
            assert!(may_accept || !ruling.accepted, "{protocol:?} {ruling:?}");
            if let Ok((result, _)) = ruling.into_result(worth) {
                let is_share = (0.0..=1.0).contains(&result.score);
                let is_unbounded = matches!(worth, Worth::Unbounded { .. });
                assert!(is_share || (is_unbounded && result.score.is_finite()));
            }
        }
    }
    is_understood
}
