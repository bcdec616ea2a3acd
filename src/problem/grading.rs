//! Nested groups of tests, each with a grader that makes one result of its members'.

use std::ops::{Range, RangeInclusive};

use super::Source;

#[derive(Debug, Clone)]
pub(crate) struct Grading {
    /// Each after all the groups within it. The last holds every test, and its result is the run's.
    pub groups: Vec<GradedGroup>,
    /// For the groups whose grader is a program.
    pub program: Option<Source>,
    /// A lower score is better.
    pub minimise: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct GradedGroup {
    /// A group with no name is not shown.
    pub name: Option<String>,
    /// Its own tests and those of the groups within it. Never empty.
    pub tests: Range<usize>,
    pub grader: Grader,
    /// Its members after a rejected one do not count.
    pub stops_at_rejection: bool,
    /// What the score of each of its own accepted tests is multiplied by.
    pub weight: f64,
    /// What a rejected member scores.
    pub reject_score: f64,
    /// A rejected group within it scores what its own grader says instead.
    pub keeps_partial_scores: bool,
    /// Earlier tests that must all be accepted for it to be run.
    pub requires: Vec<Range<usize>>,
    /// Any other score is a fault of the problem.
    pub range: RangeInclusive<f64>,
    /// The most that it can score.
    pub max_score: Option<f64>,
}

#[derive(Debug, Clone)]
pub(crate) enum Grader {
    BuiltIn(GraderRules),
    /// Its arguments. It reads a `VERDICT SCORE` line for each member, and prints one.
    Program(Vec<String>),
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct GraderRules {
    pub verdict: VerdictRule,
    pub score: Aggregate,
    /// One accepted member is enough, whatever `verdict` says.
    pub any_accepted: bool,
    /// Only the last member to be judged counts.
    pub last_only: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum VerdictRule {
    #[default]
    FirstError,
    /// RTE, then MLE, TLE, OLE and WA.
    WorstError,
    AlwaysAccept,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Aggregate {
    #[default]
    Sum,
    Mean,
    Min,
    Max,
    /// This score if the group is accepted, else 0.
    AllOrNothing(f64),
}

impl Aggregate {
    /// The score of an accepted group whose members have `scores`.
    pub fn of(self, scores: &[f64]) -> f64 {
        let reduced =
            |combine: fn(f64, f64) -> f64| scores.iter().copied().reduce(combine).unwrap_or(0.0);
        let score = match self {
            Self::Sum => reduced(|sum, score| sum + score),
            Self::Mean => Self::Sum.of(scores) / scores.len().max(1) as f64,
            Self::Min => reduced(f64::min),
            Self::Max => reduced(f64::max),
            Self::AllOrNothing(score) => score,
        };
        // Seven sevenths of 100 must make 100.
        let whole = score.round();
        if (score - whole).abs() <= 1e-11 * whole.abs() {
            whole
        } else {
            score
        }
    }
}

impl GradedGroup {
    /// A group that sums its members' scores, and has the first error among them.
    pub fn new(tests: Range<usize>) -> Self {
        Self {
            name: None,
            tests,
            grader: Grader::BuiltIn(GraderRules::default()),
            stops_at_rejection: false,
            weight: 1.0,
            reject_score: 0.0,
            keeps_partial_scores: false,
            requires: Vec::new(),
            range: f64::NEG_INFINITY..=f64::INFINITY,
            max_score: None,
        }
    }
}
