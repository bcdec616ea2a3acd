//! What holds on any tree of groups and any results.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::tests::{score, verdict};
use crate::problem::{Aggregation, Group, Member, Objective, Rejection, Scoring, VerdictRule};
use crate::verdict::Verdict;

const TESTS: usize = 8;

/// A subtask's points, its tests as bits, whether it sums them, and its prerequisites as bits.
type Subtask = (u8, u8, bool, u8);

fn bits(mask: u8, below: usize) -> Vec<usize> {
    (0..below).filter(|bit| mask >> bit & 1 == 1).collect()
}

/// Subtasks that may overlap, and may require earlier ones.
fn any_subtasks() -> impl Strategy<Value = Vec<Subtask>> {
    vec((0..40u8, 1..=u8::MAX, any::<bool>(), any::<u8>()), 1..5)
}

fn scoring_of(subtasks: &[Subtask]) -> Scoring {
    let group = |(index, &(points, tests, is_sum, required)): (usize, &Subtask)| {
        let (name, points, tests) = (index.to_string(), f64::from(points), bits(tests, TESTS));
        let share = |&test: &usize| Member::test(test, points / tests.len() as f64);
        let group = match is_sum {
            true => Group::sum_of_tests(name, points, tests.iter().map(share).collect()),
            false => Group::lowest_test(name, points, &tests),
        };
        Group {
            prerequisites: bits(required, index),
            ..group
        }
    };
    Scoring::subtasks(subtasks.iter().enumerate().map(group).collect())
}

/// The total score, straight from the definition of subtasks.
fn by_definition(subtasks: &[Subtask], results: &str) -> f64 {
    let (mut is_perfect, mut total) = (Vec::<bool>::new(), 0.0);
    for (index, &(points, tests, is_sum, required)) in subtasks.iter().enumerate() {
        let test_score = |test: usize| match results.as_bytes()[test] {
            b'A' => 1.0,
            b'h' => 0.5,
            _ => 0.0,
        };
        let scores: Vec<f64> = bits(tests, TESTS).into_iter().map(test_score).collect();
        let lowest = scores.iter().copied().fold(1.0, f64::min);
        let mean = scores.iter().sum::<f64>() / scores.len() as f64;
        let is_unlocked = bits(required, index).iter().all(|&other| is_perfect[other]);
        is_perfect.push(is_unlocked && lowest == 1.0);
        if is_unlocked {
            total += f64::from(points) * if is_sum { mean } else { lowest };
        }
    }
    total
}

/// A group with any rules, and no members yet.
fn any_rules() -> impl Strategy<Value = Group> {
    use Aggregation::*;
    let aggregation = select(vec![
        Sum,
        Mean,
        Min,
        Max,
        AllOrNothing(7.0),
        Program(Vec::new()),
    ]);
    let rejection = select(vec![Rejection::First, Rejection::Worst, Rejection::Never]);
    let reject_score = select(vec![None, Some(0.0), Some(-1.0)]);
    (aggregation, rejection, reject_score, any::<[bool; 3]>()).prop_map(
        |(aggregation, rejection, reject_score, [any_accepted, stops_at_rejection, last_only])| {
            Group {
                verdict_rule: VerdictRule {
                    rejection,
                    any_accepted,
                },
                stops_at_rejection,
                last_only,
                reject_score,
                ..Group::new(Vec::new(), aggregation)
            }
        },
    )
}

/// Three levels of groups with any rules, over tests in order.
fn any_tree() -> impl Strategy<Value = Scoring> {
    vec(any_rules(), 5).prop_map(|mut groups| {
        let (test, group) = (|index| Member::test(index, 3.0), Member::group);
        let members = [
            vec![test(0), test(1)],
            vec![test(2), test(3), test(4)],
            vec![test(6), test(7)],
            vec![group(1), test(5), group(2)],
            vec![group(0), group(3)],
        ];
        for (group, members) in groups.iter_mut().zip(members) {
            group.members = crate::problem::Members::Listed(members);
        }
        Scoring::new(groups, Objective::Maximise)
    })
}

fn any_scoring() -> impl Strategy<Value = Scoring> {
    prop_oneof![
        Just(Scoring::pass_fail()),
        Just(Scoring::optimisation()),
        any_subtasks().prop_map(|subtasks| scoring_of(&subtasks)),
        any_tree(),
    ]
}

/// Mostly AC, as runs are.
fn any_results() -> impl Strategy<Value = String> {
    let results: Vec<char> = "AAAAAAAAAhWTR-".chars().collect();
    vec(select(results), TESTS).prop_map(String::from_iter)
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::with_cases(2000) })]

    #[test]
    fn subtasks_score_as_they_are_defined(subtasks in any_subtasks(), results in any_results()) {
        let (run, _) = score(&scoring_of(&subtasks), &results, false);
        prop_assert!((run.score - by_definition(&subtasks, &results)).abs() < 1e-9);
        let first_rejection = results.chars().map(verdict).find(|&it| it != Verdict::Accepted);
        prop_assert_eq!(run.verdict, first_rejection.unwrap_or(Verdict::Accepted));
    }

    #[test]
    fn a_test_that_is_not_needed_changes_nothing(scoring in any_scoring(), results in any_results()) {
        prop_assert_eq!(score(&scoring, &results, false), score(&scoring, &results, true));
    }

    #[test]
    fn passing_one_more_test_never_costs_points(subtasks in any_subtasks(), results in any_results(), test in 0..TESTS) {
        let (scoring, mut better) = (scoring_of(&subtasks), results.clone());
        better.replace_range(test..=test, "A");
        let [before, after] = [results, better].map(|results| score(&scoring, &results, false).0.score);
        prop_assert!(before <= after && Some(after) <= scoring.max_score());
    }

    #[test]
    fn only_a_whole_accepted_run_with_the_full_score_is_solved(scoring in any_scoring(), results in any_results()) {
        let (run, _) = score(&scoring, &results, false);
        if run.solved {
            prop_assert!(run.verdict == Verdict::Accepted && !results.contains('-'));
            prop_assert!(scoring.max_score().is_none_or(|max| run.score == max));
        }
    }

    #[test]
    fn passing_every_test_solves_the_problem(scoring in any_scoring()) {
        let (run, needed) = score(&scoring, &"A".repeat(TESTS), false);
        prop_assert!(run.solved && needed.len() == TESTS);
    }

    #[test]
    fn a_judge_error_never_solves_the_problem(scoring in any_scoring(), test in 0..TESTS) {
        let mut results = "A".repeat(TESTS);
        results.replace_range(test..=test, "J");
        prop_assert!(!score(&scoring, &results, true).0.solved);
    }
}
