//! Grades nested groups as their tests' results come in, in test order.

use std::fmt::Write;
use std::ops::Range;

use super::result::GroupResult;
use super::{TestResult, Verdict};
use crate::problem::{Aggregate, GradedGroup, Grader, GraderRules, Grading, VerdictRule};
use crate::text;

const WORST_FIRST: [Verdict; 6] = [
    Verdict::JudgeError,
    Verdict::RuntimeError,
    Verdict::MemoryLimit,
    Verdict::TimeLimit,
    Verdict::OutputLimit,
    Verdict::WrongAnswer,
];

/// Runs the grader program with some arguments on some input, and gives its output.
pub(super) type AskGrader<'a> = &'a dyn Fn(&[String], String) -> Result<String, String>;

/// The result of a test or of a group.
#[derive(Debug, Clone, Copy)]
struct Grade {
    verdict: Verdict,
    score: f64,
}

pub(super) struct Grades<'a> {
    groups: &'a [GradedGroup],
    /// The innermost group around each test, and around each group.
    group_of_test: Vec<usize>,
    parents: Vec<Option<usize>>,
    /// For each group, its members' grades so far.
    members: Vec<Vec<Grade>>,
    /// One for each group that is complete; none if nothing in it was judged.
    grades: Vec<Option<Grade>>,
    /// The tests before this one can no longer change anything.
    settled: usize,
    /// Groups that will not be run, as a test that they require was rejected.
    barred: Vec<bool>,
    /// Why a grader failed.
    fault: Option<String>,
}

impl<'a> Grades<'a> {
    pub fn new(grading: &'a Grading, tests: usize) -> Self {
        let groups = grading.groups.as_slice();
        let (mut group_of_test, mut parents) = (vec![None; tests], vec![None; groups.len()]);
        for (index, group) in groups.iter().enumerate().rev() {
            parents[index] = group_of_test[group.tests.start];
            group_of_test[group.tests.clone()].fill(Some(index));
        }
        Self {
            groups,
            group_of_test: group_of_test.into_iter().flatten().collect(),
            parents,
            members: vec![Vec::new(); groups.len()],
            grades: Vec::new(),
            settled: 0,
            barred: vec![false; groups.len()],
            fault: None,
        }
    }

    pub fn needs(&self, test: usize) -> bool {
        let mut around =
            std::iter::successors(Some(self.group_of_test[test]), |&group| self.parents[group]);
        test >= self.settled && !around.any(|group| self.barred[group])
    }

    pub fn record(&mut self, test: usize, result: &TestResult, ask: AskGrader) {
        self.settle(test, ask);
        if !self.needs(test) {
            return;
        }
        let index = self.group_of_test[test];
        let score = if result.verdict == Verdict::Accepted {
            result.score * self.groups[index].weight
        } else {
            self.bar_what_requires(test..test + 1);
            self.groups[index].reject_score
        };
        self.add(
            index,
            Grade {
                verdict: result.verdict,
                score,
            },
        );
        self.settle(test + 1, ask);
    }

    /// Grades every group that ends at or before `test`.
    fn settle(&mut self, test: usize, ask: AskGrader) {
        self.settled = self.settled.max(test);
        while let Some(group) = self.groups.get(self.grades.len())
            && group.tests.end <= self.settled
        {
            let index = self.grades.len();
            let grade = self.grade(index, ask).unwrap_or_else(|fault| {
                self.fault.get_or_insert(fault);
                Some(Grade {
                    verdict: Verdict::JudgeError,
                    score: 0.0,
                })
            });
            self.grades.push(grade);
            if let (Some(grade), Some(parent)) = (grade, self.parents[index]) {
                let score = self
                    .counted_score(index)
                    .unwrap_or(self.groups[parent].reject_score);
                self.add(parent, Grade { score, ..grade });
            }
        }
    }

    fn add(&mut self, index: usize, member: Grade) {
        self.members[index].push(member);
        let group = &self.groups[index];
        if member.verdict != Verdict::Accepted && group.stops_at_rejection {
            self.settled = self.settled.max(group.tests.end);
        }
    }

    /// A group's requirements come before it, so one pass finds those of barred groups too.
    fn bar_what_requires(&mut self, tests: Range<usize>) {
        let mut lost = vec![tests];
        for (group, barred) in self.groups.iter().zip(&mut self.barred) {
            let is_lost = |needed: &Range<usize>| {
                lost.iter()
                    .any(|lost| lost.start < needed.end && needed.start < lost.end)
            };
            if !*barred && group.requires.iter().any(is_lost) {
                *barred = true;
                lost.push(group.tests.clone());
            }
        }
    }

    fn grade(&self, index: usize, ask: AskGrader) -> Result<Option<Grade>, String> {
        let (group, members) = (&self.groups[index], &self.members[index]);
        let failed = members
            .iter()
            .find(|member| member.verdict == Verdict::JudgeError);
        let grade = match (&group.grader, failed) {
            _ if self.barred[index] => Grade {
                verdict: Verdict::WrongAnswer,
                score: 0.0,
            },
            _ if members.is_empty() => return Ok(None),
            (_, Some(&failed)) => failed,
            (Grader::BuiltIn(rules), None) => built_in(rules, members),
            (Grader::Program(arguments), None) => parse(&ask(arguments, listed(members))?)?,
        };
        let (low, high) = (group.range.start(), group.range.end());
        let slack = 1e-9 * grade.score.abs();
        if (grade.verdict == Verdict::Accepted || group.keeps_partial_scores)
            && !(low - slack..=high + slack).contains(&grade.score)
        {
            let name = group.name.as_deref().unwrap_or("the problem");
            return Err(format!(
                "the score {} is outside the range of {}, {low} to {high}; mend its scoring settings",
                grade.score,
                text::printable_line(name)
            ));
        }
        Ok(Some(grade))
    }

    /// A group's score, unless a rejection has forfeited it.
    fn counted_score(&self, index: usize) -> Option<f64> {
        let grade = (*self.grades.get(index)?)?;
        let deciding = &self.groups[self.parents[index].unwrap_or(index)];
        (grade.verdict == Verdict::Accepted || deciding.keeps_partial_scores).then_some(grade.score)
    }

    pub fn score(&self) -> f64 {
        self.counted_score(self.groups.len() - 1).unwrap_or(0.0)
    }

    /// Grades what is left, and gives the run's verdict, or why a grader failed.
    pub fn finish(&mut self, ask: AskGrader) -> Result<Option<Verdict>, String> {
        self.settle(self.group_of_test.len(), ask);
        let whole = self.grades.last().copied().flatten();
        self.fault
            .clone()
            .map_or(Ok(whole.map(|grade| grade.verdict)), Err)
    }

    pub fn group_results(&self) -> Vec<GroupResult> {
        let result = |(index, group): (usize, &GradedGroup)| {
            Some(GroupResult {
                name: group.name.clone()?,
                score: self.counted_score(index).unwrap_or(0.0),
                max_score: group.max_score,
            })
        };
        self.groups.iter().enumerate().filter_map(result).collect()
    }
}

fn built_in(rules: &GraderRules, members: &[Grade]) -> Grade {
    let members = &members[if rules.last_only {
        members.len() - 1
    } else {
        0
    }..];
    let verdicts = || members.iter().map(|member| member.verdict);
    let error = match rules.verdict {
        _ if rules.any_accepted && verdicts().any(|verdict| verdict == Verdict::Accepted) => None,
        VerdictRule::AlwaysAccept => None,
        VerdictRule::FirstError => verdicts().find(|&verdict| verdict != Verdict::Accepted),
        VerdictRule::WorstError => WORST_FIRST
            .into_iter()
            .find(|&worst| verdicts().any(|verdict| verdict == worst)),
    };
    let scores: Vec<f64> = members.iter().map(|member| member.score).collect();
    Grade {
        verdict: error.unwrap_or(Verdict::Accepted),
        score: match (rules.score, error) {
            (Aggregate::AllOrNothing(_), Some(_)) => 0.0,
            (aggregate, _) => aggregate.of(&scores),
        },
    }
}

/// A grader program's input. It knows four verdicts.
fn listed(members: &[Grade]) -> String {
    members.iter().fold(String::new(), |mut lines, member| {
        let verdict = match member.verdict {
            Verdict::MemoryLimit => Verdict::RuntimeError,
            Verdict::OutputLimit => Verdict::WrongAnswer,
            known => known,
        };
        let _ = writeln!(lines, "{verdict} {}", member.score);
        lines
    })
}

fn parse(output: &str) -> Result<Grade, String> {
    let grade = || {
        let (code, score) = output.trim().split_once(char::is_whitespace)?;
        let mut known = WORST_FIRST[1..].iter().copied().chain([Verdict::Accepted]);
        Some(Grade {
            verdict: known.find(|verdict| verdict.code() == code)?,
            score: score
                .trim()
                .parse()
                .ok()
                .filter(|score: &f64| score.is_finite())?,
        })
    };
    grade().ok_or_else(|| {
        format!(
            "the grader must print a verdict and a score, such as `AC 50`, but printed `{}`",
            text::excerpt(output, 2, 0)
        )
    })
}
