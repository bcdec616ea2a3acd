//! Makes groups of the batches, and of the tests between them.
//!
//! A failed test that is worth nothing ends the run, so it is a prerequisite of all that follows.

use super::cases::Unit;
use crate::problem::{Group, Member, Scoring};

pub(super) fn scoring(units: &[Unit]) -> Scoring {
    if units.iter().all(|unit| unit.points == 0.0) {
        return Scoring::pass_fail();
    }
    let share_group = |one: &Unit, other: &Unit| {
        !one.is_batch && !other.is_batch && (one.points == 0.0) == (other.points == 0.0)
    };
    let (mut groups, mut batches) = (Vec::new(), Vec::new());
    let (mut next_test, mut last_without_points) = (0, None);
    for run in units.chunk_by(share_group) {
        let count: usize = run.iter().map(|unit| unit.cases.len()).sum();
        let tests: Vec<usize> = (next_test..next_test + count).collect();
        let points: f64 = run.iter().map(|unit| unit.points).sum();
        let name = match count {
            1 => format!("test {}", next_test + 1),
            _ => format!("tests {}-{}", next_test + 1, next_test + count),
        };
        let mut group = if run[0].is_batch {
            batches.push(groups.len());
            Group::lowest_test(format!("batch {}", batches.len()), points, &tests)
        } else if points == 0.0 {
            Group::lowest_test(name, points, &tests)
        } else {
            let member = |(&test, unit): (&usize, &Unit)| Member::test(test, unit.points);
            Group::sum_of_tests(name, points, tests.iter().zip(run).map(member).collect())
        };
        group
            .name
            .take_if(|_| run.len() == units.len() && !run[0].is_batch);
        let dependencies = run[0].dependencies.iter().map(|number| batches[number - 1]);
        group.prerequisites = dependencies.chain(last_without_points).collect();
        group.prerequisites.sort_unstable();
        group.prerequisites.dedup();
        group.prerequisites_may_be_partial = true;
        if points == 0.0 {
            last_without_points = Some(groups.len());
        }
        groups.push(group);
        next_test += count;
    }
    Scoring::subtasks(groups)
}
