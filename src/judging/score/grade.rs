//! The result of a test or of a group, and how a group's rules make one of its members'.

use crate::problem::{Aggregation, Group, Rejection, rounded_to};
use crate::verdict::Verdict;

pub(super) const WORST_FIRST: [Verdict; 6] = [
    Verdict::JudgeError,
    Verdict::RuntimeError,
    Verdict::MemoryLimit,
    Verdict::TimeLimit,
    Verdict::OutputLimit,
    Verdict::WrongAnswer,
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Grade {
    /// `None` if no test of it was judged.
    pub verdict: Option<Verdict>,
    /// How many tests were judged before the one that gave the verdict.
    pub position: usize,
    pub score: f64,
    /// None of the tests that count was left out of the run.
    pub is_complete: bool,
    /// Every test that counts is accepted.
    pub all_accepted: bool,
    /// Every test that counts has its full score.
    pub is_perfect: bool,
}

/// A group's verdict and score from the score aggregator, given its arguments and the members' grades.
pub(super) type Aggregate<'a> = &'a dyn Fn(&[String], &[Grade]) -> Result<(Verdict, f64), String>;

impl Grade {
    /// The grade of a test that the run leaves out.
    pub const LEFT_OUT: Self = Self {
        verdict: None,
        position: 0,
        score: 0.0,
        is_complete: false,
        all_accepted: false,
        is_perfect: false,
    };

    pub fn is_rejected(&self) -> bool {
        self.verdict
            .is_some_and(|verdict| verdict != Verdict::Accepted)
    }

    /// The grade of `group`, whose `members` have their weights applied. Where the problem has
    /// points, a test that is left out scores 0. Otherwise it is passed over.
    pub fn of_group(
        group: &Group,
        mut members: Vec<Self>,
        has_points: bool,
        aggregate: Aggregate,
    ) -> Result<Self, String> {
        if group.last_only {
            let last_judged = members.iter().rposition(|member| member.verdict.is_some());
            members.drain(..last_judged.unwrap_or(0));
        }
        let is_complete = members.iter().all(|member| member.is_complete);
        let mut grade = Self {
            is_complete,
            all_accepted: members.iter().all(|member| member.all_accepted),
            is_perfect: members.iter().all(|member| member.is_perfect),
            ..Self::LEFT_OUT
        };
        let judged: Vec<Self> = members
            .iter()
            .copied()
            .filter(|member| member.verdict.is_some())
            .collect();
        if judged.is_empty() {
            return Ok(grade);
        }
        let rejection = rejection(group, &judged);
        grade.verdict = rejection.map_or(Some(Verdict::Accepted), |member| member.verdict);
        grade.position = rejection.map_or(0, |member| member.position);
        let is_fully_judged = is_complete || !has_points;
        let counted = match (has_points, group.last_only) {
            (false, _) => &judged[..],
            (true, false) => &members[..],
            (true, true) => &members[members.len() - 1..],
        };
        grade.score = match &group.aggregation {
            Aggregation::AllOrNothing(_) if grade.is_rejected() || !is_fully_judged => 0.0,
            Aggregation::Program(_) if judged.iter().any(is_judge_error) => {
                grade.verdict = Some(Verdict::JudgeError);
                0.0
            }
            Aggregation::Program(arguments) => {
                let (verdict, score) = aggregate(arguments, &judged)?;
                grade.verdict = Some(verdict);
                if is_fully_judged { score } else { 0.0 }
            }
            rule => {
                let scores: Vec<f64> = counted.iter().map(|member| member.score).collect();
                rule.of(&scores).unwrap_or(0.0)
            }
        };
        grade.score = group
            .max_score
            .map_or(grade.score, |max| rounded_to(grade.score, max));
        Ok(grade)
    }
}

fn is_judge_error(grade: &Grade) -> bool {
    grade.verdict == Some(Verdict::JudgeError)
}

/// The member whose rejection becomes the group's verdict. No rule can turn a JE into AC.
fn rejection<'a>(group: &Group, judged: &'a [Grade]) -> Option<&'a Grade> {
    let rejected = || judged.iter().filter(|member| member.is_rejected());
    let rule = group.verdict_rule;
    match rule.rejection {
        _ if rule.any_accepted && rejected().count() < judged.len() => {
            rejected().find(|it| is_judge_error(it))
        }
        Rejection::Never => rejected().find(|it| is_judge_error(it)),
        Rejection::First => rejected().min_by_key(|member| member.position),
        Rejection::Worst => rejected().min_by_key(|member| {
            WORST_FIRST
                .iter()
                .position(|&worst| Some(worst) == member.verdict)
        }),
    }
}
