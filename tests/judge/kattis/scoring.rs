//! Groups, graders and scores.

use super::{LEGACY, MODERN, SAME, failing, names, package, run};
use crate::support::{Finished, Fixture};

const TESTS: [&str; 6] = [
    "sample/s",
    "secret/g1/a",
    "secret/g1/b",
    "secret/g2/c",
    "secret/g2/d",
    "secret/g3/e",
];

/// With the settings of `data/`, `secret/` and the three groups.
fn grouped(version: &str, settings: &str, groups: [&str; 5]) -> Fixture {
    let fixture = package(version, &format!("type: scoring\n{settings}"), &TESTS);
    let file = if version == LEGACY {
        "testdata"
    } else {
        "test_group"
    };
    for (folder, text) in ["", "secret", "secret/g1", "secret/g2", "secret/g3"]
        .iter()
        .zip(groups)
    {
        fixture.write(format!("p/data/{folder}/{file}.yaml"), text);
    }
    fixture
}

#[track_caller]
fn scores(fixture: &Fixture, arms: &str, verdict: &str, score: f64) -> Finished {
    let run = run(fixture, &failing(arms));
    run.has_verdict(verdict);
    assert_eq!(run.json()["score"].as_f64(), Some(score), "{}", run.stdout);
    run
}

fn subtasks() -> Fixture {
    grouped(
        LEGACY,
        "",
        [
            "on_reject: continue\ngrader_flags: ignore_sample",
            "grader_flags: first_error accept_if_any_accepted",
            "on_reject: break\ngrader_flags: min\naccept_score: 20",
            "on_reject: break\ngrader_flags: sum\naccept_score: '15'",
            "grader_flags: avg\naccept_score: 50\nrange: 0 50",
        ],
    )
}

#[test]
fn the_default_grader_gives_the_verdict_and_the_score() {
    let fixture = subtasks();
    assert_eq!(scores(&fixture, "", "AC", 100.0).json()["max_score"], 100);
    scores(&fixture, "s) ;;", "AC", 100.0);
    // What a rejected group has scored is forfeited.
    scores(&fixture, "d) ;;", "AC", 70.0);
    let partial = scores(&fixture, "a) ;;", "AC", 80.0);
    assert!(!names(&partial).contains(&"secret/g1/b".to_owned()));
    assert_eq!(partial.json()["groups"][1]["score"], 30);
    scores(&fixture, "a) ;; c|e) exit 1;;", "WA", 0.0);
}

#[test]
fn running_every_test_or_just_some_changes_no_group() {
    let fixture = subtasks();
    fixture.write("s.sh", failing("a) ;;"));
    let with = |flags: &[&str]| fixture.judge(&[&["run", "p", "s.sh", "--json"], flags].concat());
    let all = with(&["--all"]);
    assert_eq!(
        (names(&all).len(), all.json()["score"].as_u64()),
        (6, Some(80))
    );
    assert_eq!(with(&["--test", "secret/g2/*"]).json()["score"], 30);
}

#[test]
fn the_worst_error_wins_where_judging_continues() {
    let fixture = package(LEGACY, "", &TESTS);
    fixture.write("p/data/testdata.yaml", "on_reject: continue");
    scores(&fixture, "a) ;; d) exit 1;;", "RTE", 0.0).says("test secret/g2/d");
    scores(&fixture, "", "AC", 1.0);
}

#[test]
fn a_custom_grader_decides_and_its_faults_are_judge_errors() {
    let fixture = grouped(
        LEGACY,
        "",
        [
            "",
            "grading: custom\ngrader_flags: 10\non_reject: continue",
            "grading: default\ngrader_flags: ''",
            "grading: default\ngrader_flags: ''",
            "",
        ],
    );
    fixture.write("p/graders/count.sh", "echo AC $(($(grep -c ^AC) * $1))");
    scores(&fixture, "", "AC", 31.0);
    scores(&fixture, "a) ;;", "AC", 21.0);
    for (grader, message) in [
        ("echo fine", "but printed `fine`"),
        ("exit 3", "graders/count.sh exited with code 3"),
    ] {
        fixture.write("p/graders/count.sh", grader);
        run(&fixture, "cat")
            .exits(2)
            .has_verdict("JE")
            .says(message);
    }
}

#[test]
fn a_contest_ranks_the_lowest_score_first_where_the_objective_is_min() {
    let settings = "type: scoring\nvalidation: custom score\ngrading: {objective: min}";
    let fixture = package(LEGACY, settings, &["secret/1"]);
    fixture
        .write(
            "p/output_validators/v.sh",
            r#"cat >"$3/score.txt"; exit 42"#,
        )
        .write("judge.toml", "[contest]\nproblems = [\"p\"]")
        .write("entries/ada/p.sh", "echo 8")
        .write("entries/bob/p.sh", "echo 2")
        .write("entries/eve/p.sh", "exit 1");
    let board = fixture
        .judge(&["contest", "entries", "--out", "board", "--json"])
        .json();
    let row = |index: usize| {
        format!(
            "{} {}",
            board["rows"][index]["contestant"], board["rows"][index]["points"]
        )
    };
    assert_eq!(
        [row(0), row(1), row(2)],
        ["\"bob\" 100", "\"ada\" 25", "\"eve\" 0"]
    );
}

#[test]
fn new_groups_aggregate_and_require_one_another() {
    let fixture = grouped(
        MODERN,
        "",
        [
            "",
            "",
            "max_score: 20\nrequire_pass: sample",
            "max_score: 30\nscore_aggregation: sum",
            "max_score: 50\nscore_aggregation: min\nrequire_pass: [secret/g1]",
        ],
    );
    assert_eq!(scores(&fixture, "", "AC", 100.0).json()["max_score"], 100);
    scores(&fixture, "c) ;;", "WA", 85.0);
    let barred = scores(&fixture, "b) exit 1;;", "RTE", 30.0);
    assert!(!names(&barred).contains(&"secret/g3/e".to_owned()));
    scores(&fixture, "s) ;;", "WA", 30.0);
}

#[test]
fn tests_share_a_hundred_points_unless_a_validator_scores_them() {
    let tests = [
        "secret/a",
        "secret/b",
        "secret/c",
        "secret/d/e",
        "secret/f",
        "secret/g",
        "secret/h",
    ];
    let fixture = package(MODERN, "type: scoring", &tests);
    scores(&fixture, "", "AC", 100.0);
    let reports = |file: &str, value: &str| {
        fixture.write(
            "p/output_validator/v.sh",
            format!("{SAME}; echo {value} >\"$3/{file}.txt\"; exit 42"),
        );
    };
    reports("score_multiplier", "0.5");
    scores(&fixture, "", "AC", 50.0);
    reports("score", "20");
    run(&fixture, "cat").has_verdict("JE");
    fixture.write("p/data/secret/test_group.yaml", "max_score: unbounded");
    assert!(scores(&fixture, "a) ;;", "WA", 120.0).json()["max_score"].is_null());
}

#[test]
fn groups_that_cannot_be_scored_are_refused() {
    let cases = [
        ("", "needs a `max_score`"),
        ("max_score: 1\nrequire_pass: secret/g3", "no earlier group"),
        ("max_score: lots", "must be a number"),
        ("max_score: 99", "outside the range"),
    ];
    for (settings, message) in cases {
        let fixture = grouped(
            MODERN,
            "",
            ["", "", "max_score: 1", settings, "max_score: 1"],
        );
        run(&fixture, "cat").exits(2).says(message);
    }
}

#[test]
fn a_rejected_run_cannot_pass_the_maximum_either() {
    let sixty = "max_score: 60";
    let fixture = grouped(MODERN, "", ["", "", sixty, sixty, sixty]);
    scores(&fixture, "a|e) ;;", "WA", 60.0);
    scores(&fixture, "e) ;;", "JE", 0.0).says("outside the range");
}

#[test]
fn only_a_legacy_validator_may_give_a_negative_score() {
    let validator = "echo -5 >$3/score.txt; exit 42";
    let modern = package(MODERN, "type: scoring", &["secret/1"]);
    modern
        .write("p/data/secret/test_group.yaml", "max_score: unbounded")
        .write("p/output_validator/check.sh", validator);
    run(&modern, "cat")
        .has_verdict("JE")
        .says("must not be negative");
    let legacy = package(
        LEGACY,
        "type: scoring\nvalidation: custom score",
        &["secret/1"],
    );
    legacy.write("p/output_validators/check.sh", validator);
    assert_eq!(run(&legacy, "cat").exits(0).json()["score"], -5);
}

#[test]
fn a_validator_sees_the_submission_which_cannot_replace_any_of_its_files() {
    let fixture = package(MODERN, "type: scoring", &["secret/1"]);
    let validator = r#"grep -q mark main.sh && [ "$(cat)" = "$(cat "$2")" ] && exit 42; exit 43"#;
    fixture.write("p/output_validator/check.sh", validator);
    let files = [
        ("main.sh", "cat # mark"),
        ("answer.txt", "forged"),
        ("feedback/score.txt", "7"),
    ];
    fixture.write_files("solution", &files);
    let judge = || fixture.judge(&["run", "p", "solution", "--json"]);
    assert_eq!(judge().exits(0).json()["score"], 100);
    fixture.write("solution/main.sh", "echo forged # mark");
    judge().has_verdict("WA");
}
