//! `judge verify` on a package.

use super::{LEGACY, MODERN, failing, package};
use crate::support::Fixture;

/// The checks of one subject that have the given outcome.
fn checks(fixture: &Fixture, subject: &str, outcome: &str) -> Vec<String> {
    let report = fixture.judge(&["verify", "p", "--json"]).json();
    let all = report["problems"][0]["checks"].as_array().unwrap().iter();
    all.filter(|check| check["subject"] == subject && check["outcome"] == outcome)
        .map(|check| check["name"].as_str().unwrap().to_owned())
        .collect()
}

fn submit(fixture: &Fixture, submissions: &[(&str, &str)]) {
    for (name, arms) in submissions {
        fixture.write(format!("p/submissions/{name}"), failing(arms));
    }
}

#[test]
fn each_version_holds_a_submission_to_its_folder() {
    let both = "a) ;; b) exit 1;;";
    let strict = ["run_time_error/both.sh", "wrong_answer/both.sh"];
    for (version, more) in [(LEGACY, &[][..]), (MODERN, &strict)] {
        let fixture = package(version, "", &["secret/a", "secret/b"]);
        submit(
            &fixture,
            &[
                ("accepted/right.sh", ""),
                ("accepted/wrong.sh", "b) ;;"),
                ("accepted/unknown.zig", ""),
                ("wrong_answer/wrong.sh", "b) ;;"),
                ("wrong_answer/both.sh", both),
                ("run_time_error/both.sh", both),
                ("rejected/both.sh", both),
            ],
        );
        fixture.write(
            "p/submissions/other/says.sh",
            "# @EXPECTED_RESULTS@: TIMELIMIT, RUN-ERROR\ncat",
        );
        let failed = [&["accepted/wrong.sh", "other/says.sh"], more].concat();
        assert_eq!(checks(&fixture, "solutions", "failed"), failed);
        if version == LEGACY {
            let warning =
                "warning: p: wrong_answer/both.sh may get only AC or WA or OLE on test secret/b";
            fixture.judge(&["verify", "p"]).says(warning);
        }
        assert_eq!(
            checks(&fixture, "solutions", "skipped"),
            ["accepted/unknown.zig"]
        );
    }
}

#[test]
fn a_partially_accepted_submission_must_miss_the_full_score() {
    let fixture = package(LEGACY, "type: scoring", &["secret/a", "secret/b"]);
    fixture.write(
        "p/data/testdata.yaml",
        "on_reject: continue\ngrader_flags: accept_if_any_accepted",
    );
    submit(
        &fixture,
        &[
            ("partially_accepted/full.sh", ""),
            ("partially_accepted/half.sh", "a) ;;"),
            ("partially_accepted/none.sh", "a|b) ;;"),
        ],
    );
    assert_eq!(
        checks(&fixture, "solutions", "passed"),
        ["partially_accepted/half.sh"]
    );
}

#[test]
fn submissions_yaml_adds_claims_and_replaces_the_defaults() {
    let fixture = package(MODERN, "type: scoring", &["secret/g1/a", "secret/g2/b"]);
    let claims = "
wrong_answer: {permitted: [AC, WA, RTE]}
some/{a,b}*:
  score: [30, 70]
  secret/g1: {permitted: [AC], score: 40}
  secret/*/b: {required: [WA]}
some/folder: {entrypoint: second.sh, language: bash, permitted: [AC]}
";
    fixture
        .write("p/data/secret/g1/test_group.yaml", "max_score: 40")
        .write("p/data/secret/g2/test_group.yaml", "max_score: 60")
        .write("p/submissions/submissions.yaml", claims);
    submit(
        &fixture,
        &[
            ("wrong_answer/both.sh", "a) ;; b) exit 1;;"),
            ("some/a.sh", "b) ;;"),
            ("some/b.sh", "a) ;;"),
            ("some/folder/main.sh", "a) ;;"),
            ("some/folder/second.sh", ""),
        ],
    );
    assert_eq!(
        checks(&fixture, "solutions", "passed"),
        ["some/a.sh", "some/folder", "wrong_answer/both.sh"]
    );
    fixture
        .judge(&["run", "p", "p/submissions/some/folder"])
        .exits(0);
}

#[test]
fn validators_accept_by_42_alone_and_face_the_self_tests() {
    let fixture = package(
        MODERN,
        "",
        &[
            "secret/a",
            "invalid_input/zero",
            "invalid_input/fine",
            "invalid_output/a",
            "valid_output/a",
        ],
    );
    fixture
        .write(
            "p/input_validators/v.sh",
            "read word; [ $word = zero ] && exit 0; exit 42",
        )
        .write("p/data/invalid_output/a.out", "A\n")
        .write(
            "p/data/invalid_output/a.yaml",
            "output_validator_args: [case_sensitive]",
        )
        .write("p/data/valid_output/a.out", "A\n");
    assert_eq!(
        checks(&fixture, "self-tests", "passed"),
        ["invalid_input/zero", "invalid_output/a", "valid_output/a"]
    );
}

#[test]
fn a_package_sets_the_margins_around_its_time_limit() {
    let burns = |ticks: u32| {
        format!(
            "until (( ticks >= {ticks} )); do read -a stat </proc/$$/stat; ticks=$((stat[13] + stat[14])); done; cat"
        )
    };
    for (version, limits, warnings) in [
        (MODERN, "", 0),
        (MODERN, "time_multipliers: {time_limit_to_tle: 10}", 1),
        (LEGACY, "time_safety_margin: 10, time_multiplier: 100", 2),
    ] {
        let fixture = package(version, &format!("limits: {{{limits}}}"), &["secret/a"]);
        fixture
            .write("p/.timelimit", "0.2")
            .write("p/submissions/accepted/quick.sh", burns(1))
            .write("p/submissions/time_limit_exceeded/slow.sh", burns(50));
        let warned = checks(&fixture, "time-limit", "warning");
        assert_eq!(warned.len(), warnings, "{limits}");
    }
}

#[test]
fn a_very_wide_margin_is_not_tried_to_its_end_and_the_line_says_so() {
    let fixture = package(LEGACY, "limits: {time_safety_margin: 100}", &["secret/a"]);
    let endless = ("time_limit_exceeded/s.sh", "a) while :; do :; done;;");
    submit(&fixture, &[("accepted/right.sh", ""), endless]);
    let verified = fixture.judge(&["verify", "p", "--time-limit", "0.1"]);
    verified.exits(0).says("not run to 100 times the limit");
}

#[test]
fn a_wide_margin_gives_a_sleeper_no_more_time() {
    let fixture = package(LEGACY, "limits: {time_safety_margin: 10}", &["secret/a"]);
    // The wall-clock limit is 1.2 s, and the run that tries the margin has five times that.
    let sleeper = ("time_limit_exceeded/sleeps.sh", "a) sleep 3;;");
    submit(&fixture, &[("accepted/right.sh", ""), sleeper]);
    let verified = fixture.judge(&["verify", "p", "--time-limit", "0.1"]);
    verified.exits(0).says("TLE on test secret/a");
}

#[test]
fn a_slow_submission_stops_at_its_first_tle_unless_all_tests_are_asked_for() {
    let verify = |fixture: &Fixture, flags: &[&str]| {
        fixture.judge(&[&["verify", "p", "--time-limit", "0.1"], flags].concat())
    };
    let slow_then_crashing = [
        ("accepted/right.sh", ""),
        (
            "time_limit_exceeded/s.sh",
            "b) while :; do :; done;; c) exit 1;;",
        ),
    ];
    let tests = ["secret/a", "secret/b", "secret/c", "secret/d"];
    let crash = "on test secret/c, but got RTE";

    let legacy = package(LEGACY, "", &tests);
    submit(&legacy, &slow_then_crashing);
    let run = verify(&legacy, &[]);
    run.exits(0).says("2 tests not run").never_says(crash);
    let report = verify(&legacy, &["--json", "--jobs", "1"]).json();
    let last = report["problems"][0]["checks"].as_array().unwrap().last();
    assert_eq!(last.unwrap()["not_run"], serde_json::json!(tests[2..]));
    for (flag, code) in [("--all", 0), ("--strict", 1)] {
        let run = verify(&legacy, &[flag]);
        run.exits(code).says(crash).never_says("not run");
    }

    let modern = package(MODERN, "", &tests);
    submit(&modern, &slow_then_crashing);
    verify(&modern, &[]).exits(0).says("2 tests not run");
    verify(&modern, &["--all"]).exits(1).says(crash);
}

#[test]
fn a_rejected_submission_runs_only_the_later_tests_that_a_claim_is_about() {
    let fixture = package(MODERN, "", &["secret/a", "secret/b", "secret/c"]);
    submit(&fixture, &[("rejected/s.sh", "a) ;; c) exit 1;;")]);
    fixture.write(
        "p/submissions/submissions.yaml",
        "rejected/s.sh:\n  secret/c:\n    required: [RTE]\n",
    );
    let run = fixture.judge(&["verify", "p"]);
    run.exits(0).says("; 1 test not run");
}
