//! Properties that hold for anything that a checker program writes.

use super::protocol::{self, CheckerOutput};
use crate::problem::{PointScale, Protocol};

const SCALES: [PointScale; 7] = [
    PointScale::OutOf(10.0),
    PointScale::OutOf(0.0),
    PointScale::Unstated,
    PointScale::ANY_POINTS,
    PointScale::Unbounded {
        default: Some(5.0),
        may_be_negative: false,
    },
    PointScale::Ignored,
    PointScale::Forbidden,
];
const FEEDBACK: [&str; 3] = ["score.txt", "score_multiplier.txt", "judgemessage.txt"];

/// The exit code, stdout, stderr and the feedback files, with `|` between them.
pub(crate) fn replies() -> Vec<Vec<u8>> {
    let replies = [
        "0||ok 3 numbers",
        "1||wrong answer 1st numbers differ\nTraceback (most recent call last):",
        "7||points 2.5 nearly",
        "50||partially correct (50) half",
        "0|0.5|translate:partial",
        "7||partial 1/3",
        "1|2\n5",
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
    let output = CheckerOutput {
        stdout: part(1),
        stderr: part(2),
        feedback: &feedback,
        has_crashed: part(2).contains("Traceback"),
    };
    let mut is_understood = false;
    for protocol in [
        Protocol::Testlib,
        Protocol::Codeforces,
        Protocol::Kattis,
        Protocol::Cms,
        Protocol::ExitCode,
        Protocol::Coci,
        Protocol::Peg,
    ] {
        for scale in SCALES {
            let Ok(checked) = protocol::read(protocol, code, &output, scale) else {
                continue;
            };
            is_understood = true;
            let may_accept = match protocol {
                Protocol::Testlib | Protocol::Codeforces | Protocol::Coci => {
                    matches!(code, 0 | 7) || text.contains("partially correct")
                }
                Protocol::Kattis => code == 42,
                Protocol::Cms | Protocol::ExitCode => code == 0,
                Protocol::Peg => matches!(code, 0 | 1),
            };
            assert!(may_accept || !checked.accepted, "{protocol:?} {checked:?}");
            if let Ok((result, _)) = checked.into_test_result(scale) {
                let is_share = (0.0..=1.0).contains(&result.score);
                let is_unbounded = matches!(scale, PointScale::Unbounded { .. });
                assert!(is_share || (is_unbounded && result.score.is_finite()));
            }
        }
    }
    is_understood
}
