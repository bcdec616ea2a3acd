//! What holds of the scores on any problem that loads.

pub(crate) use super::jury::fuzz::{read_reply, replies};
use super::tally::Tally;
use super::{TestResult, Verdict};
use crate::problem::Problem;

/// Tallies a run with no rejection, and runs that fail one of the first tests.
pub(crate) fn score_runs(problem: &Problem) {
    let grader = |_: &[String], _| Ok("AC 0".to_owned());
    for failing in [None, Some(0), Some(1), Some(2)] {
        let mut tally = Tally::new(problem);
        for test in 0..problem.tests.len() {
            let verdict = match failing == Some(test) {
                true => Verdict::WrongAnswer,
                false => Verdict::Accepted,
            };
            if tally.needs(test) {
                tally.record(test, &TestResult::new(verdict, ""), &grader);
            }
        }
        if let Ok(verdict) = tally.finish(&grader) {
            assert!(failing.is_some() || verdict.is_none_or(|it| it == Verdict::Accepted));
        }
        let groups = tally.group_results();
        let mut scores = groups.iter().map(|group| group.score);
        assert!(tally.score().is_finite() && scores.all(f64::is_finite));
    }
    assert!(problem.scoring.max_score().is_none_or(f64::is_finite));
}
