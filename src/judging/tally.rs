//! Keeps the score as results come in, and knows which tests can still change it.

use super::grading::{AskGrader, Grades};
use super::result::GroupResult;
use super::{TestResult, Verdict};
use crate::problem::{Group, GroupRule, Problem, Scoring};

pub(super) enum Tally<'a> {
    Flat(Scores<'a>),
    Graded(Grades<'a>),
}

/// For every kind of scoring that needs no grader.
pub(super) struct Scores<'a> {
    scoring: &'a Scoring,
    /// Each test's score, once it has one.
    scores: Vec<Option<f64>>,
    groups: Vec<GroupState>,
    groups_of_test: Vec<Vec<usize>>,
    any_rejected: bool,
}

#[derive(Debug, Clone, Copy, Default)]
struct GroupState {
    /// Its tests with a full score.
    accepted: usize,
    any_rejected: bool,
}

impl<'a> Tally<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        match &problem.scoring {
            Scoring::Graded(grading) => Self::Graded(Grades::new(grading, problem.tests.len())),
            _ => Self::Flat(Scores::new(problem)),
        }
    }

    /// Results come in test order.
    pub fn record(&mut self, test: usize, result: &TestResult, ask: AskGrader) {
        match self {
            Self::Flat(scores) => scores.record(test, result),
            Self::Graded(grades) => grades.record(test, result, ask),
        }
    }

    /// Whether `test` can still change the verdict or the score. Once false, it stays false.
    pub fn needs(&self, test: usize) -> bool {
        match self {
            Self::Flat(scores) => scores.needs(test),
            Self::Graded(grades) => grades.needs(test),
        }
    }

    /// Ends the tally. Gives the graders' verdict, if there are graders, or why they failed.
    pub fn finish(&mut self, ask: AskGrader) -> Result<Option<Verdict>, String> {
        match self {
            Self::Flat(_) => Ok(None),
            Self::Graded(grades) => grades.finish(ask),
        }
    }

    pub fn score(&self) -> f64 {
        match self {
            Self::Flat(scores) => scores.score(),
            Self::Graded(grades) => grades.score(),
        }
    }

    pub fn group_results(&self) -> Vec<GroupResult> {
        match self {
            Self::Flat(scores) => scores.group_results(),
            Self::Graded(grades) => grades.group_results(),
        }
    }
}

impl<'a> Scores<'a> {
    fn new(problem: &'a Problem) -> Self {
        let groups = groups(&problem.scoring);
        let mut groups_of_test = vec![Vec::new(); problem.tests.len()];
        for (index, group) in groups.iter().enumerate() {
            group
                .tests
                .iter()
                .for_each(|&test| groups_of_test[test].push(index));
        }
        Self {
            scoring: &problem.scoring,
            scores: vec![None; problem.tests.len()],
            groups: vec![GroupState::default(); groups.len()],
            groups_of_test,
            any_rejected: false,
        }
    }

    fn record(&mut self, test: usize, result: &TestResult) {
        let accepted = result.verdict == Verdict::Accepted;
        self.scores[test] = Some(result.score);
        self.any_rejected |= !accepted;
        for &group in &self.groups_of_test[test] {
            self.groups[group].accepted += usize::from(accepted && result.score >= 1.0);
            self.groups[group].any_rejected |= !accepted;
        }
    }

    fn needs(&self, test: usize) -> bool {
        let is_open = |&index: &usize| {
            let group = &groups(self.scoring)[index];
            let lost = group.rule == GroupRule::Min && self.groups[index].any_rejected;
            !lost
                && !group
                    .requires
                    .iter()
                    .any(|&required| self.groups[required].any_rejected)
        };
        !self.any_rejected || self.groups_of_test[test].iter().any(is_open)
    }

    fn score(&self) -> f64 {
        let scores = self.scores.iter().flatten().copied();
        match self.scoring {
            Scoring::Groups(_) => self.group_results().iter().map(|group| group.score).sum(),
            _ if self.any_rejected => 0.0,
            Scoring::PassFail => scores.reduce(f64::min).unwrap_or(0.0),
            _ => scores.fold(0.0, |sum, score| sum + score),
        }
    }

    fn group_results(&self) -> Vec<GroupResult> {
        let groups = groups(self.scoring);
        let result = |group: &Group| {
            let unlocked = group
                .requires
                .iter()
                .all(|&required| self.groups[required].accepted == groups[required].tests.len());
            let scores = group
                .tests
                .iter()
                .map(|&test| self.scores[test].unwrap_or(0.0));
            let score = match group.rule {
                _ if !unlocked => 0.0,
                GroupRule::Min => group.points * scores.fold(1.0, f64::min),
                GroupRule::Sum if group.points == 0.0 => 0.0,
                GroupRule::Sum => {
                    let earned = scores
                        .zip(&group.weights)
                        .map(|(score, weight)| score * weight);
                    group.points * earned.sum::<f64>() / group.weights.iter().sum::<f64>()
                }
            };
            GroupResult {
                name: group.name.clone(),
                score,
                max_score: Some(group.points),
            }
        };
        groups.iter().map(result).collect()
    }
}

fn groups(scoring: &Scoring) -> &[Group] {
    match scoring {
        Scoring::Groups(groups) => groups,
        _ => &[],
    }
}
