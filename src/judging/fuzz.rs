//! Properties of the scores on any problem that loads.

use super::Verdict;
pub(crate) use super::check::fuzz::{read_reply, replies};
use super::score::Scorer;
use crate::problem::Problem;

/// Scores a run with no rejection, and runs that fail one of the first tests.
pub(crate) fn score_runs(problem: &Problem) {
    let aggregator = |_: &[String], _| Ok("AC 0".to_owned());
    for failing in [None, Some(0), Some(1), Some(2)] {
        let mut scorer = Scorer::new(&problem.scoring, problem.tests.len(), &aggregator);
        for test in 0..problem.tests.len() {
            let verdict = match failing == Some(test) {
                true => Verdict::WrongAnswer,
                false => Verdict::Accepted,
            };
            if scorer.needs(test) {
                scorer.record(test, verdict, 1.0, false);
            }
        }
        let run = scorer.finish();
        assert!(failing.is_some() || run.error.is_some() || run.verdict == Verdict::Accepted);
        let mut scores = run.groups.iter().map(|group| group.score);
        assert!(run.score.is_finite() && scores.all(f64::is_finite));
    }
    assert!(problem.scoring.max_score().is_none_or(f64::is_finite));
}
