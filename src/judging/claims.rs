//! Knows which tests can still prove or disprove what is declared of a solution.

use super::{TestResult, Verdict};
use crate::problem::{Expectation, TestRule};

/// The verdicts that a solution can earn on one test.
const TEST_VERDICTS: [Verdict; 6] = [
    Verdict::Accepted,
    Verdict::WrongAnswer,
    Verdict::TimeLimit,
    Verdict::MemoryLimit,
    Verdict::OutputLimit,
    Verdict::RuntimeError,
];

/// The claims about single tests that a run has yet to settle.
pub(super) struct OpenClaims<'a> {
    expected: &'a Expectation,
    rules: Vec<OpenRule<'a>>,
}

struct OpenRule<'a> {
    rule: &'a TestRule,
    lacks_verdict: bool,
    lacks_message: Option<&'a str>,
    /// A verdict that the rule does not permit is still worth looking for.
    forbids: bool,
}

impl<'a> OpenClaims<'a> {
    pub fn new(expected: &'a Expectation) -> Self {
        let open = |rule: &'a TestRule| OpenRule {
            rule,
            lacks_verdict: !rule.required.is_empty(),
            lacks_message: rule.message.as_deref(),
            forbids: rule.lowest_score.is_some()
                || !TEST_VERDICTS.iter().all(|&verdict| rule.permits(verdict)),
        };
        let rules = expected.rules.iter().map(open).collect();
        Self { expected, rules }
    }

    /// Whether `test` can still decide a claim. Once false, it stays false.
    pub fn need(&self, test: usize) -> bool {
        let is_open =
            |open: &&OpenRule| open.lacks_verdict || open.lacks_message.is_some() || open.forbids;
        (self.rules.iter().filter(is_open)).any(|open| open.rule.covers(test))
    }

    /// Takes a test's result, and the run's verdict if no later test can change that.
    pub fn record(&mut self, test: usize, result: &TestResult, run_verdict: Option<Verdict>) {
        for open in &mut self.rules {
            if open.rule.covers(test) {
                open.lacks_verdict &= !open.rule.is_met_by(result.verdict, result.score);
                (open.lacks_message).take_if(|words| result.message.contains(*words));
            }
            // Once a solution has proved too slow, each remaining test may cost the whole time limit.
            let is_settled = |verdict| {
                let is_claimed =
                    verdict == Verdict::TimeLimit && open.rule.required.contains(&verdict);
                (is_claimed && !open.lacks_verdict) || self.expected.only_warns(open.rule, verdict)
            };
            open.forbids &=
                !(result.verdict == Verdict::TimeLimit && run_verdict.is_some_and(is_settled));
        }
    }
}
