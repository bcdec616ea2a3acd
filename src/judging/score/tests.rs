//! The scorer on small trees whose results can be worked out by hand.

use super::{Score, Scorer};
use crate::problem::{Aggregation, Group, Member, Objective, Rejection, Scoring};
use crate::verdict::Verdict::{self, *};

/// Scores one result for each character, and gives the tests that were needed.
///
/// `A` is AC, `h` is AC with half the score, `W` WA, `T` TLE, `R` RTE, `J` JE, and `-` is left out.
pub(super) fn score(scoring: &Scoring, results: &str, judges_all: bool) -> (Score, Vec<usize>) {
    let count_lines = |_: &[String], input: String| Ok(format!("AC {}", input.lines().count()));
    let mut scorer = Scorer::new(scoring, results.len(), &count_lines);
    for (test, _) in results.match_indices('-') {
        scorer.leave_out(test);
    }
    let mut needed = Vec::new();
    for (test, result) in results.char_indices().filter(|&(_, result)| result != '-') {
        needed.extend(scorer.needs(test).then_some(test));
        if judges_all || scorer.needs(test) {
            let score = if result == 'h' { 0.5 } else { 1.0 };
            scorer.record(test, verdict(result), score, result == 'h');
        }
    }
    (scorer.finish(), needed)
}

pub(super) fn verdict(result: char) -> Verdict {
    match result {
        'W' => WrongAnswer,
        'T' => TimeLimit,
        'R' => RuntimeError,
        'J' => JudgeError,
        _ => Accepted,
    }
}

fn summary(scoring: &Scoring, results: &str) -> (Verdict, f64, bool) {
    let (run, _) = score(scoring, results, false);
    (run.verdict, run.score, run.solved)
}

fn tests(indices: std::ops::Range<usize>, weight: f64) -> Vec<Member> {
    indices.map(|test| Member::test(test, weight)).collect()
}

fn only(root: Group) -> Scoring {
    Scoring::new(vec![root], Objective::Maximise)
}

/// Test 0 is a sample. 30 points for tests 1 and 2, and then 70 shared by tests 3 and 4.
fn subtasks() -> Scoring {
    let large = Group {
        prerequisites: vec![0],
        ..Group::sum_of_tests("large".into(), 70.0, tests(3..5, 35.0))
    };
    Scoring::subtasks(vec![
        Group::lowest_test("small".into(), 30.0, &[1, 2]),
        large,
    ])
}

#[test]
fn pass_or_fail_stops_at_the_first_rejection() {
    let scoring = Scoring::pass_fail();
    assert_eq!(summary(&scoring, "AAA"), (Accepted, 1.0, true));
    assert_eq!(summary(&scoring, "ATW"), (TimeLimit, 0.0, false));
    assert_eq!(score(&scoring, "ATW", false).1, [0, 1]);
    assert_eq!(summary(&scoring, "AhA"), (Accepted, 0.5, false));
    assert_eq!(summary(&scoring, "-A-"), (Accepted, 1.0, false));
}

#[test]
fn any_valid_answer_solves_an_optimisation_problem() {
    let scoring = Scoring::optimisation();
    assert_eq!(summary(&scoring, "hhA"), (Accepted, 2.0, true));
    assert_eq!(summary(&scoring, "AAW"), (WrongAnswer, 0.0, false));
}

#[test]
fn a_subtask_needs_a_full_score_in_its_prerequisites() {
    let scoring = subtasks();
    assert_eq!(summary(&scoring, "AAAAA"), (Accepted, 100.0, true));
    assert_eq!(summary(&scoring, "AAAWA"), (WrongAnswer, 65.0, false));
    assert_eq!(summary(&scoring, "AAhAA"), (Accepted, 15.0, false));
    assert_eq!(summary(&scoring, "ATAAA"), (TimeLimit, 0.0, false));
    assert_eq!(score(&scoring, "ATAAA", false).1, [0, 1]);
}

#[test]
fn a_failed_sample_gives_the_verdict_but_costs_no_points() {
    assert_eq!(summary(&subtasks(), "RAAAA"), (RuntimeError, 100.0, false));
    assert_eq!(summary(&subtasks(), "RAAAW").0, RuntimeError);
}

#[test]
fn a_test_that_is_left_out_earns_nothing() {
    assert_eq!(summary(&subtasks(), "-A---"), (Accepted, 0.0, false));
    assert_eq!(summary(&subtasks(), "-AAA-"), (Accepted, 65.0, false));
    assert_eq!(summary(&subtasks(), "---AA"), (Accepted, 0.0, false));
    assert_eq!(summary(&subtasks(), "-AAAA"), (Accepted, 100.0, false));
    for aggregation in [
        Aggregation::AllOrNothing(9.0),
        Aggregation::Program(Vec::new()),
    ] {
        let scoring = only(Group::new(tests(0..2, 1.0), aggregation));
        assert_eq!(summary(&scoring, "A-"), (Accepted, 0.0, false));
    }
}

#[test]
fn an_exempt_test_does_not_keep_a_run_from_being_complete() {
    let (scoring, no_aggregator) = (Scoring::pass_fail(), |_: &[String], _| Err(String::new()));
    let mut scorer = Scorer::new(&scoring, 2, &no_aggregator);
    scorer.exempt(0);
    scorer.record(1, Accepted, 1.0, false);
    assert!(scorer.finish().solved);
}

#[test]
fn each_verdict_rule_picks_its_own_rejection() {
    let with = |rejection, any_accepted| {
        let mut root = Group::new(tests(0..3, 1.0), Aggregation::Sum);
        root.verdict_rule.rejection = rejection;
        root.verdict_rule.any_accepted = any_accepted;
        only(root)
    };
    assert_eq!(
        summary(&with(Rejection::First, false), "WRT").0,
        WrongAnswer
    );
    assert_eq!(
        summary(&with(Rejection::Worst, false), "WRT").0,
        RuntimeError
    );
    assert_eq!(
        summary(&with(Rejection::Worst, true), "WAT"),
        (Accepted, 1.0, false)
    );
    assert_eq!(
        summary(&with(Rejection::Never, false), "RRR"),
        (Accepted, 0.0, false)
    );
    assert_eq!(summary(&with(Rejection::Never, false), "AJA").0, JudgeError);
    assert_eq!(summary(&with(Rejection::First, true), "WJA").0, JudgeError);
}

#[test]
fn a_rejected_subgroup_scores_what_its_parent_says() {
    let with = |reject_score| {
        let mut root = Group::new(
            vec![Member::group(0), Member::test(2, 1.0)],
            Aggregation::Sum,
        );
        root.verdict_rule.rejection = Rejection::Never;
        root.reject_score = reject_score;
        let inner = Group::new(tests(0..2, 10.0), Aggregation::Sum);
        Scoring::new(vec![inner, root], Objective::Maximise)
    };
    assert_eq!(summary(&with(None), "AWA").1, 11.0);
    assert_eq!(summary(&with(Some(-3.0)), "AWA").1, -2.0);
}

#[test]
fn only_the_last_member_counts_where_the_samples_are_ignored() {
    let root = Group {
        last_only: true,
        max_score: Some(5.0),
        ..Group::new(tests(0..2, 5.0), Aggregation::Sum)
    };
    let scoring = only(root);
    assert_eq!(summary(&scoring, "WA"), (Accepted, 5.0, true));
    assert_eq!(summary(&scoring, "A-"), (Accepted, 0.0, false));
}

#[test]
fn shares_add_up_to_exactly_the_maximum() {
    let group = Group::sum_of_tests("all".into(), 0.7, tests(0..7, 0.7 / 7.0));
    assert_eq!(
        summary(&Scoring::subtasks(vec![group]), "AAAAAAA"),
        (Accepted, 0.7, true)
    );
}

#[test]
fn the_aggregator_decides_unless_the_score_is_out_of_range() {
    let with = |range| {
        let group = Group::new(tests(0..3, 1.0), Aggregation::Program(Vec::new()));
        only(Group { range, ..group })
    };
    assert_eq!(summary(&with(0.0..=3.0), "AWT"), (Accepted, 3.0, false));
    let (run, _) = score(&with(0.0..=2.0), "AAA", false);
    assert_eq!((run.verdict, run.solved), (JudgeError, false));
    assert!(
        run.error
            .unwrap()
            .contains("the score 3 is outside the range")
    );
}
