//! Grades a problem's tree of groups as results come in, and knows which tests can still matter.
//!
//! A group is graded once all its members have a grade or it has stopped, and its prerequisites
//! are graded. Its grade then becomes a member's grade in its parent.

use std::collections::BTreeSet;

use super::aggregator;
use super::grade::Grade;
use crate::judging::result::GroupResult;
use crate::problem::{Group, Member, Members, Node, Scoring};
use crate::text;
use crate::verdict::Verdict;

/// Runs the score aggregator with some arguments on some input, and gives its output.
pub(in crate::judging) type RunAggregator<'a> =
    &'a (dyn Fn(&[String], String) -> Result<String, String> + Sync);

/// What a run comes to.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::judging) struct Score {
    pub verdict: Verdict,
    pub score: f64,
    /// It is accepted with the full score. Where there is no maximum, every test that counts is accepted.
    pub solved: bool,
    pub groups: Vec<GroupResult>,
    /// What is wrong with the problem's scoring. The verdict is then JE.
    pub error: Option<String>,
}

pub(in crate::judging) struct Scorer<'a> {
    scoring: &'a Scoring,
    run_aggregator: RunAggregator<'a>,
    /// For each test, its place in each group that has it as a member.
    places: Vec<Vec<ScorerPosition>>,
    /// One for each of the scoring's groups.
    states: Vec<GroupState>,
    /// The groups that may have become ready to grade.
    candidates: BTreeSet<usize>,
    judged: usize,
    /// No test is left out, and none has JE.
    is_conclusive: bool,
    error: Option<String>,
}

/// Where a member is in a group.
#[derive(Debug, Clone, Copy)]
struct ScorerPosition {
    group: usize,
    position: usize,
    weight: f64,
}

#[derive(Debug, Default)]
struct GroupState {
    parent: Option<ScorerPosition>,
    subgroups: Vec<usize>,
    /// The groups that have this one as a prerequisite.
    dependents: Vec<usize>,
    /// Its members' grades so far.
    members: Vec<Option<Grade>>,
    /// How many more of them it waits for. None, once it has stopped.
    waiting: usize,
    /// A test within it was rejected, or one of its prerequisites has failed.
    has_failed: bool,
    grade: Option<Grade>,
}

impl<'a> Scorer<'a> {
    /// A scorer for a problem with this many `tests`.
    pub fn new(scoring: &'a Scoring, tests: usize, run_aggregator: RunAggregator<'a>) -> Self {
        let mut places = vec![Vec::new(); tests];
        let mut states: Vec<GroupState> = scoring
            .groups
            .iter()
            .map(|_| GroupState::default())
            .collect();
        for (index, group) in scoring.groups.iter().enumerate() {
            let members = match &group.members {
                Members::AllTests => (0..tests).map(|test| Member::test(test, 1.0)).collect(),
                Members::Listed(members) => members.clone(),
            };
            states[index].members = vec![None; members.len()];
            states[index].waiting = members.len();
            for (position, Member { node, weight }) in members.into_iter().enumerate() {
                let place = ScorerPosition {
                    group: index,
                    position,
                    weight,
                };
                match node {
                    Node::Test(test) => places[test].push(place),
                    Node::Group(subgroup) => {
                        states[subgroup].parent = Some(place);
                        states[index].subgroups.push(subgroup);
                    }
                }
            }
            for &prerequisite in &group.prerequisites {
                states[prerequisite].dependents.push(index);
            }
        }
        Self {
            scoring,
            run_aggregator,
            places,
            candidates: (0..states.len()).collect(),
            states,
            judged: 0,
            is_conclusive: true,
            error: None,
        }
    }

    /// Says that `test` will not be judged, and earns nothing. Call this before any [`Self::record`].
    pub fn leave_out(&mut self, test: usize) {
        self.is_conclusive = false;
        self.add_test(test, Grade::LEFT_OUT);
        self.grade_candidates();
    }

    /// Says that `test` is no part of this run, which can be complete without it.
    pub fn exempt(&mut self, test: usize) {
        for place in std::mem::take(&mut self.places[test]) {
            self.states[place.group].waiting -= 1;
            self.candidates.insert(place.group);
        }
    }

    /// Whether `test` can still change the verdict or the score. Once false, it stays false.
    pub fn needs(&self, test: usize) -> bool {
        self.places[test]
            .iter()
            .any(|place| self.states[place.group].waiting > 0)
    }

    /// The run's verdict, once no test can change it.
    pub fn final_verdict(&self) -> Option<Verdict> {
        self.states.last()?.grade?.verdict
    }

    /// Takes a test's result. `is_partial` says that its score is less than it could be.
    pub fn record(&mut self, test: usize, verdict: Verdict, score: f64, is_partial: bool) {
        let is_accepted = verdict == Verdict::Accepted;
        // A diff may reject an output, yet give points for the lines that are right.
        let keeps_score = is_accepted || verdict == Verdict::WrongAnswer && is_partial;
        let grade = Grade {
            verdict: Some(verdict),
            position: self.judged,
            score: if keeps_score { score } else { 0.0 },
            is_complete: true,
            all_accepted: is_accepted,
            is_perfect: is_accepted && !is_partial,
        };
        self.judged += 1;
        self.is_conclusive &= verdict != Verdict::JudgeError;
        self.add_test(test, grade);
        self.grade_candidates();
    }

    /// Every test must have been recorded, left out or no longer needed.
    pub fn finish(mut self) -> Score {
        self.grade_candidates();
        let root = self.states.len() - 1;
        let grade = self.states[root].grade.unwrap_or(Grade::LEFT_OUT);
        let verdict = match self.error {
            Some(_) => Verdict::JudgeError,
            None => grade.verdict.unwrap_or(Verdict::Accepted),
        };
        let score = self.kept_score(root);
        let is_full = match self.scoring.max_score() {
            Some(max) if max > 0.0 => score >= max,
            _ => grade.all_accepted,
        };
        let result = |(index, group): (usize, &Group)| {
            Some(GroupResult {
                name: group.name.clone()?,
                score: self.kept_score(index),
                max_score: group.max_score,
            })
        };
        Score {
            verdict,
            score,
            solved: verdict == Verdict::Accepted && is_full && self.is_conclusive,
            groups: self
                .scoring
                .groups
                .iter()
                .enumerate()
                .filter_map(result)
                .collect(),
            error: self.error,
        }
    }

    fn add_test(&mut self, test: usize, grade: Grade) {
        for place in self.places[test].clone() {
            if self.add_member(place, grade) && grade.is_rejected() {
                self.mark_failed(place.group);
            }
        }
    }

    /// Returns whether the member counts, which it does unless its group has stopped.
    fn add_member(&mut self, place: ScorerPosition, member: Grade) -> bool {
        let (group, state) = (
            &self.scoring.groups[place.group],
            &mut self.states[place.group],
        );
        if state.waiting == 0 {
            return false;
        }
        let score = match group.reject_score {
            Some(score) if member.is_rejected() => score,
            _ => member.score * place.weight,
        };
        state.members[place.position] = Some(Grade { score, ..member });
        state.waiting -= 1;
        if state.waiting == 0 {
            self.candidates.insert(place.group);
        }
        if member.is_rejected() && group.stops_at_rejection {
            // Later members do not count, so it is no loss that some of them were left out.
            for later in &mut state.members[place.position..] {
                later.take_if(|later| later.verdict.is_none());
            }
            self.stop(place.group);
        }
        true
    }

    /// Makes a group and its subgroups take no more members.
    fn stop(&mut self, group: usize) {
        let mut groups = vec![group];
        while let Some(group) = groups.pop() {
            let state = &mut self.states[group];
            if state.grade.is_none() {
                state.waiting = 0;
                groups.extend(&state.subgroups);
                self.candidates.insert(group);
            }
        }
    }

    /// Stops every group that can no longer score, now that a test in `group` is rejected.
    fn mark_failed(&mut self, group: usize) {
        let mut groups = vec![group];
        while let Some(group) = groups.pop() {
            let state = &mut self.states[group];
            if !std::mem::replace(&mut state.has_failed, true) {
                groups.extend(state.parent.map(|parent| parent.group));
                for dependent in state.dependents.clone() {
                    self.stop(dependent);
                    groups.push(dependent);
                }
            }
        }
    }

    /// A group comes after all that it depends on, so the lowest index goes first.
    fn grade_candidates(&mut self) {
        while let Some(index) = self.candidates.pop_first() {
            let state = &self.states[index];
            let prerequisites = self.scoring.groups[index].prerequisites.iter();
            let prerequisites: Option<Vec<Grade>> = prerequisites
                .map(|&other| self.states[other].grade)
                .collect();
            let (0, None, Some(prerequisites)) = (state.waiting, state.grade, prerequisites) else {
                continue;
            };
            let may_be_partial = self.scoring.groups[index].prerequisites_may_be_partial;
            let is_unlocked = (prerequisites.iter())
                .all(|other| other.is_perfect || may_be_partial && other.all_accepted);
            let grade = self.grade(index, is_unlocked).unwrap_or_else(|error| {
                self.error.get_or_insert(error);
                Grade {
                    verdict: Some(Verdict::JudgeError),
                    ..Grade::LEFT_OUT
                }
            });
            let state = &mut self.states[index];
            state.grade = Some(grade);
            self.candidates.extend(&state.dependents);
            if let Some(parent) = state.parent {
                self.add_member(parent, grade);
            }
        }
    }

    fn grade(&self, index: usize, is_unlocked: bool) -> Result<Grade, String> {
        let group = &self.scoring.groups[index];
        let members = self.states[index]
            .members
            .iter()
            .flatten()
            .copied()
            .collect();
        let aggregate = |arguments: &[String], members: &[Grade]| {
            aggregator::parse(&(self.run_aggregator)(
                arguments,
                aggregator::input(members),
            )?)
        };
        let grade = Grade::of_group(group, members, self.scoring.has_points(), &aggregate)?;
        if !is_unlocked {
            return Ok(Grade {
                verdict: grade.verdict,
                position: grade.position,
                ..Grade::LEFT_OUT
            });
        }
        let (low, high) = (group.range.start(), group.range.end());
        let slack = 1e-9 * grade.score.abs();
        let is_scored =
            grade.verdict.is_some() && !(grade.is_rejected() && group.reject_score.is_some());
        if is_scored && grade.is_complete && !(low - slack..=high + slack).contains(&grade.score) {
            return Err(format!(
                "the score {} is outside the range of {}, {low} to {high}; fix its scoring settings",
                grade.score,
                text::printable_line(group.name.as_deref().unwrap_or("the problem"))
            ));
        }
        Ok(grade)
    }

    /// A group's score, or 0 if its rejection forfeits it.
    fn kept_score(&self, index: usize) -> f64 {
        let state = &self.states[index];
        let deciding = &self.scoring.groups[state.parent.map_or(index, |parent| parent.group)];
        let is_kept = |grade: &Grade| !grade.is_rejected() || deciding.reject_score.is_none();
        state.grade.filter(is_kept).map_or(0.0, |grade| grade.score)
    }
}
