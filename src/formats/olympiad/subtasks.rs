//! Subtasks that score their worst test.

use crate::problem::{Group, Scoring};

pub(in crate::formats) const MAX_TESTS: usize = 10_000;
pub(in crate::formats) const MAX_SUBTASKS: usize = 200;

#[derive(Debug, Clone)]
pub(in crate::formats) struct Subtask {
    pub name: String,
    pub points: f64,
    /// Indices into the problem's tests, in order, with those that it takes from other subtasks.
    pub tests: Vec<usize>,
}

pub(in crate::formats) fn parse_points(text: &str) -> Result<f64, String> {
    let points = text.parse().ok();
    (points.filter(|points| (0.0..=1e9).contains(points)))
        .ok_or_else(|| format!("{text:?} is not a number of points; give one from 0 up"))
}

/// Each test is validated and scored once for each subtask that it is in.
pub(in crate::formats) fn require_few_members(subtasks: &[Subtask]) -> Result<(), String> {
    const MAX_MEMBERS: usize = 10 * MAX_TESTS;
    match subtasks.iter().map(|subtask| subtask.tests.len()).sum() {
        0..=MAX_MEMBERS => Ok(()),
        _ => Err(format!(
            "the subtasks together list more tests than the limit of {MAX_MEMBERS}"
        )),
    }
}

/// Fails for a subtask whose points no test could earn.
pub(in crate::formats) fn lowest_test_scoring(subtasks: &[Subtask]) -> Result<Scoring, String> {
    let mut groups = Vec::new();
    for Subtask {
        name,
        points,
        tests,
    } in subtasks
    {
        if !tests.is_empty() {
            groups.push(Group::lowest_test(name.clone(), *points, tests));
        } else if *points > 0.0 {
            return Err(format!(
                "subtask {name} is worth {points} points, but has no tests; give it some, or remove it"
            ));
        }
    }
    Ok(match subtasks.iter().any(|subtask| subtask.points > 0.0) {
        true => Scoring::subtasks(groups),
        false => Scoring::pass_fail(),
    })
}
