//! What a problem claims about its own solutions and checks, for `judge verify` to check.

use std::ops::RangeInclusive;

use super::{Input, Source, TestOptions};
use crate::verdict::Verdict;

/// A solution that comes with the problem, and what must become of it.
#[derive(Debug, Clone)]
pub(crate) struct DeclaredSolution {
    /// Such as `wa/greedy.cpp`.
    pub name: String,
    pub source: Source,
    pub expected: Expectation,
    /// It supplies answers to new inputs, where the problem has no reference.
    pub is_model: bool,
}

/// All of it must hold. The default claims nothing.
#[derive(Debug, Clone, Default)]
pub(crate) struct Expectation {
    /// The run's verdict is one of these. Empty means any but CE.
    pub verdicts: Vec<Verdict>,
    /// A test that can decide one of these is run, even if the score does not need it.
    pub rules: Vec<TestRule>,
    pub scores: Vec<ScoreRule>,
    /// The run scores less than the most that can be scored.
    pub partial: bool,
    pub timing: Timing,
    /// Only the run's verdict is binding: a test that breaks one of the `rules` gets a warning.
    pub rules_only_warn: bool,
}

/// A claim about the verdicts of single tests.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct TestRule {
    /// Indices into the problem's tests. `None` means all.
    pub tests: Option<Vec<usize>>,
    /// Each test gets one of these. Empty means any.
    pub permitted: Vec<Verdict>,
    /// Some test gets one of these. Empty means that none is required.
    pub required: Vec<Verdict>,
    /// A partial score on some test counts as a required verdict.
    pub partial_counts: bool,
    /// The checker's message holds this text on some test.
    pub message: Option<String>,
    pub lowest_score: Option<LowestScore>,
}

/// What the lowest score of some accepted tests must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum LowestScore {
    Full,
    Partial,
}

impl TestRule {
    pub fn covers(&self, test: usize) -> bool {
        (self.tests.as_ref()).is_none_or(|tests| tests.contains(&test))
    }

    pub fn permits(&self, verdict: Verdict) -> bool {
        self.permitted.is_empty() || self.permitted.contains(&verdict)
    }

    /// Whether a test with this verdict and score is the one that the rule requires.
    pub fn is_met_by(&self, verdict: Verdict, score: f64) -> bool {
        let is_partial = verdict == Verdict::Accepted && score < 1.0;
        self.required.contains(&verdict) || (self.partial_counts && is_partial)
    }
}

#[derive(Debug, Clone)]
pub(crate) struct ScoreRule {
    /// A group's name. `None` means the whole run.
    pub group: Option<String>,
    pub range: RangeInclusive<f64>,
}

/// What a solution's slowest test says about the time limit.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Timing {
    #[default]
    Unused,
    /// The limit must be well above it.
    LowerBound,
    /// The limit must be well below it.
    UpperBound,
}

impl Expectation {
    /// The run gets `verdict`, and AC and TLE bound the time limit.
    pub fn verdict(verdict: Verdict) -> Self {
        Self {
            verdicts: vec![verdict],
            timing: match verdict {
                Verdict::Accepted => Timing::LowerBound,
                Verdict::TimeLimit => Timing::UpperBound,
                _ => Timing::Unused,
            },
            ..Self::default()
        }
    }

    /// Whether the solution may get `verdict` on the test at this index.
    pub fn permits(&self, test: usize, verdict: Verdict) -> bool {
        (self.rules.iter()).all(|rule| !rule.covers(test) || rule.permits(verdict))
    }

    /// Whether a verdict that `rule` does not permit is no failure, in a run with `run_verdict`.
    pub fn only_warns(&self, rule: &TestRule, run_verdict: Verdict) -> bool {
        self.rules_only_warn
            && (rule.required.contains(&run_verdict) || self.verdicts.contains(&run_verdict))
    }

    /// Whether the solution must be right on every test.
    pub fn is_accepted(&self) -> bool {
        let on_all =
            |rule: &TestRule| rule.tests.is_none() && rule.permitted == [Verdict::Accepted];
        !self.partial && (self.verdicts == [Verdict::Accepted] || self.rules.iter().any(on_all))
    }
}

/// A test of the problem's validators or checker, never shown to a solution.
#[derive(Debug, Clone)]
pub(crate) struct SelfTest {
    /// Such as `invalid/too-large`.
    pub name: String,
    pub input: Input,
    pub claim: Claim,
    pub options: TestOptions,
}

#[derive(Debug, Clone)]
pub(crate) enum Claim {
    /// Some validator refuses the input.
    InvalidInput,
    /// An answer validator refuses this answer, or the checker rejects it as an output.
    InvalidAnswer(Input),
    /// The checker accepts or rejects `output`.
    Output {
        output: Input,
        /// Without one, the reference supplies it where needed.
        answer: Option<Input>,
        accepted: bool,
        /// Whether the validators must accept the input too.
        input_is_valid: bool,
    },
}
