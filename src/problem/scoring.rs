//! How the results of tests make a run's verdict and score: one tree of groups.
//!
//! Pass or fail, an optimisation problem and a list of subtasks are all small trees.

use std::ops::RangeInclusive;

use super::ProblemProgram;

#[derive(Debug, Clone)]
pub(crate) struct Scoring {
    /// Each comes after its subgroups and its prerequisites. The last is the root, whose result is the run's.
    pub groups: Vec<Group>,
    pub objective: Objective,
    /// The program that scores the groups whose aggregation is [`Aggregation::Program`].
    pub aggregator: Option<ProblemProgram>,
}

/// What a contestant is after.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Objective {
    /// To pass every test. The problem has no points.
    Pass,
    /// The highest score.
    Maximise,
    /// The highest score, which a contest measures against the reference's.
    BeatReference,
    /// The lowest score.
    Minimise,
}

#[derive(Debug, Clone)]
pub(crate) struct Group {
    /// A group with no name is not shown.
    pub name: Option<String>,
    pub members: Members,
    pub aggregation: Aggregation,
    pub verdict_rule: VerdictRule,
    /// Its members after a rejected one are not judged, and do not count.
    pub stops_at_rejection: bool,
    /// Only the last of its members to be judged counts.
    pub last_only: bool,
    /// What a rejected member scores. Without this, a rejected subgroup keeps what it earned.
    pub reject_score: Option<f64>,
    /// Indices of the groups that need a full score on every test for this one to score.
    pub prerequisites: Vec<usize>,
    /// It is enough that their tests are accepted.
    pub prerequisites_may_be_partial: bool,
    /// Any other score is an error in the problem.
    pub range: RangeInclusive<f64>,
    /// The most that it can score.
    pub max_score: Option<f64>,
}

#[derive(Debug, Clone)]
pub(crate) enum Members {
    /// Every test of the problem, each with a weight of 1.
    AllTests,
    Listed(Vec<Member>),
}

/// A test may be a member of several groups, and a subgroup of only one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Member {
    pub node: Node,
    /// What its score is multiplied by.
    pub weight: f64,
}

/// By its index among the tests or the groups.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Test(usize),
    Group(usize),
}

/// How the weighted scores of a group's members make its own.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Aggregation {
    Sum,
    Mean,
    Min,
    Max,
    /// This score if the group is accepted, else 0.
    AllOrNothing(f64),
    /// The aggregator decides the verdict and the score, and gets these arguments.
    Program(Vec<String>),
}

/// How the verdicts of a group's members make its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct VerdictRule {
    pub rejection: Rejection,
    /// One accepted member is enough to accept the group.
    pub any_accepted: bool,
}

/// Which rejection among its members becomes a group's verdict.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rejection {
    First,
    /// RTE, then MLE, TLE, OLE and WA.
    Worst,
    /// The group is always accepted.
    Never,
}

impl VerdictRule {
    pub const FIRST_REJECTION: Self = Self {
        rejection: Rejection::First,
        any_accepted: false,
    };
}

impl Scoring {
    /// The run scores what its lowest test does: 1 or 0, unless the checker gives part of a score.
    pub fn pass_fail() -> Self {
        let root = Group {
            max_score: Some(1.0),
            ..Group::all_tests_must_pass(Aggregation::Min)
        };
        Self::new(vec![root], Objective::Pass)
    }

    /// The sum of the tests' scores, with no maximum; 0 if any test is rejected.
    pub fn optimisation() -> Self {
        let root = Group::all_tests_must_pass(Aggregation::Sum);
        Self::new(vec![root], Objective::BeatReference)
    }

    /// One point for each of this many `tests`.
    pub fn equal_shares(tests: usize) -> Self {
        let root = Group {
            members: Members::AllTests,
            max_score: Some(tests as f64),
            ..Group::new(Vec::new(), Aggregation::Sum)
        };
        Self::new(vec![root], Objective::Maximise)
    }

    /// The sum of the scores of `subtasks`. The first failing test gives the verdict, even one that is in none.
    pub fn subtasks(mut subtasks: Vec<Group>) -> Self {
        let max_score = subtasks.iter().map(|subtask| subtask.max_score).sum();
        subtasks.push(Group::all_tests_must_pass(Aggregation::AllOrNothing(0.0)));
        let members = (0..subtasks.len()).map(Member::group).collect();
        subtasks.push(Group {
            max_score,
            ..Group::new(members, Aggregation::Sum)
        });
        Self::new(subtasks, Objective::Maximise)
    }

    pub fn new(groups: Vec<Group>, objective: Objective) -> Self {
        Self {
            groups,
            objective,
            aggregator: None,
        }
    }

    pub fn root(&self) -> &Group {
        self.groups.last().expect("every tree has a root")
    }

    /// The most that a run can score, if there is such a thing.
    pub fn max_score(&self) -> Option<f64> {
        self.root().max_score
    }

    pub fn has_points(&self) -> bool {
        self.objective != Objective::Pass
    }

    /// Whether it is the tree of [`Self::equal_shares`].
    pub fn has_equal_shares(&self) -> bool {
        self.objective == Objective::Maximise && matches!(self.root().members, Members::AllTests)
    }

    /// Whether the tests may be judged in any order, with the first to fail giving the verdict.
    pub fn takes_any_order(&self) -> bool {
        self.groups.iter().all(|group| {
            let is_program = matches!(group.aggregation, Aggregation::Program(_));
            group.verdict_rule == VerdictRule::FIRST_REJECTION && !group.last_only && !is_program
        })
    }
}

impl Group {
    /// A group that judges all its members, and gets the verdict of the first to be rejected.
    pub fn new(members: Vec<Member>, aggregation: Aggregation) -> Self {
        Self {
            name: None,
            members: Members::Listed(members),
            aggregation,
            verdict_rule: VerdictRule::FIRST_REJECTION,
            stops_at_rejection: false,
            last_only: false,
            reject_score: None,
            prerequisites: Vec::new(),
            prerequisites_may_be_partial: false,
            range: f64::NEG_INFINITY..=f64::INFINITY,
            max_score: None,
        }
    }

    fn all_tests_must_pass(aggregation: Aggregation) -> Self {
        Self {
            members: Members::AllTests,
            stops_at_rejection: true,
            reject_score: Some(0.0),
            ..Self::new(Vec::new(), aggregation)
        }
    }

    /// A subtask that scores its `points` times the score of its lowest test.
    pub fn lowest_test(name: String, points: f64, tests: &[usize]) -> Self {
        let members = tests.iter().map(|&test| Member::test(test, points));
        Self {
            name: Some(name),
            stops_at_rejection: true,
            max_score: Some(points),
            ..Self::new(members.collect(), Aggregation::Min)
        }
    }

    /// A subtask in which each test has points of its own, which add up to `points`.
    pub fn sum_of_tests(name: String, points: f64, tests: Vec<Member>) -> Self {
        Self {
            name: Some(name),
            max_score: Some(points),
            ..Self::new(tests, Aggregation::Sum)
        }
    }
}

impl Member {
    pub fn test(index: usize, weight: f64) -> Self {
        let node = Node::Test(index);
        Self { node, weight }
    }

    pub fn group(index: usize) -> Self {
        let node = Node::Group(index);
        Self { node, weight: 1.0 }
    }
}

impl Aggregation {
    /// The score of an accepted group whose members have `scores`. Only a program's is unknown.
    pub fn of(&self, scores: &[f64]) -> Option<f64> {
        let reduced =
            |combine: fn(f64, f64) -> f64| scores.iter().copied().reduce(combine).unwrap_or(0.0);
        let sum = || reduced(|sum, score| sum + score);
        let score = match self {
            Self::Sum => sum(),
            Self::Mean => sum() / scores.len().max(1) as f64,
            Self::Min => reduced(f64::min),
            Self::Max => reduced(f64::max),
            Self::AllOrNothing(score) => *score,
            Self::Program(_) => return None,
        };
        Some(rounded_to(score, score.round()))
    }
}

/// `exact`, if `score` differs from it only by rounding: seven sevenths of 100 must make 100.
pub(crate) fn rounded_to(score: f64, exact: f64) -> f64 {
    if (score - exact).abs() <= 1e-11 * exact.abs() {
        exact
    } else {
        score
    }
}
