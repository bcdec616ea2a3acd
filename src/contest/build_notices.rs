//! Tells the organiser what was guessed in building each submission.

use super::description::Contest;
use crate::judging::RunResult;
use crate::submissions::Notice;

/// `runs` lie beside the contest's submissions.
pub(crate) fn add_build_notices(contest: &mut Contest, runs: &[RunResult]) {
    let quoted = |text: &str| toml::Value::from(text).to_string();
    for (submission, run) in contest.submissions.iter().zip(runs) {
        let Some(build) = &run.build else { continue };
        for warning in &build.warnings {
            let mut message = warning.clone();
            if let Some(other) = build
                .other_starts
                .first()
                .filter(|_| warning.ends_with("judge.toml"))
            {
                let key = format!("{}/{}", submission.contestant, run.problem);
                message += &format!(", as in {} = {}", quoted(&key), quoted(other));
            }
            let file = submission.file.clone();
            contest.notices.push(Notice { file, message });
        }
    }
    contest.notices.sort();
    contest.notices.dedup();
}
