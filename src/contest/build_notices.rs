//! Tells the organiser what was guessed in building each submission.

use std::collections::BTreeSet;
use std::path::Path;

use super::description::Contest;
use crate::judging::RunResult;
use crate::names;
use crate::submissions::Notice;

/// `runs` lie beside the contest's submissions.
pub(crate) fn add_build_notices(contest: &mut Contest, runs: &[RunResult]) {
    let quoted = |text: &str| toml::Value::from(text).to_string();
    let problems = BTreeSet::from_iter(runs.iter().map(|run| names::folded(&run.problem)));
    for (submission, run) in contest.submissions.iter().zip(runs) {
        let Some(build) = &run.build else { continue };
        let is_for_another_problem = |file: &String| {
            let stem = Path::new(file).file_stem().unwrap_or_default();
            let stem = names::folded(&stem.to_string_lossy());
            problems.contains(&stem) && stem != names::folded(&run.problem)
        };
        // The graders of several problems may all call a function of one name.
        let is_settled = !build.included.is_empty()
            && !build.other_starts.is_empty()
            && build.other_starts.iter().all(is_for_another_problem);
        for warning in &build.warnings {
            if is_settled && warning.ends_with("judge.toml") {
                continue;
            }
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
