//! Time limits that follow from a package's submissions.

use super::{LEGACY, MODERN, package, run};
use crate::support::Fixture;

fn without_limit(version: &str, submissions: &[(&str, &str)]) -> Fixture {
    let fixture = package(version, "limits: {time_resolution: 7}", &["secret/1"]);
    std::fs::remove_file(fixture.path("p/.timelimit")).unwrap();
    fixture.write_files("p/submissions", submissions);
    fixture
}

#[test]
fn a_submission_that_breaks_its_claim_sets_no_limit() {
    for broken in ["exit 1", "echo wrong"] {
        let fixture = without_limit(
            MODERN,
            &[
                ("accepted/broken.sh", broken),
                ("wrong_answer/quick.sh", ""),
            ],
        );
        let result = run(&fixture, "cat").json();
        assert_eq!(result["time_limit_ms"], 2000);
        let warnings = result["warnings"].to_string();
        assert!(
            warnings.contains("accepted/broken.sh on test secret/1 gets"),
            "{warnings}"
        );
        assert!(
            warnings.contains("no accepted solution could be timed"),
            "{warnings}"
        );
    }
    let fixture = without_limit(
        LEGACY,
        &[
            ("accepted/broken.sh", "exit 1"),
            ("accepted/right.sh", "cat"),
        ],
    );
    let result = run(&fixture, "cat")
        .says("gets RTE, against its claim")
        .json();
    assert_eq!(result["time_limit_ms"], 7000);
    assert_eq!(result["time_limit_from"], "accepted/right.sh");
}

#[test]
fn a_slow_submission_that_passes_is_an_error_or_in_a_legacy_package_a_warning() {
    let submissions = [
        ("accepted/right.sh", "cat"),
        ("time_limit_exceeded/quick.sh", "cat"),
    ];
    let fixture = without_limit(MODERN, &submissions);
    run(&fixture, "cat")
        .exits(2)
        .says("no time limit suits all its solutions")
        .says("quick.sh");
    fixture
        .judge(&["run", "p", "solution.sh", "--time-limit", "1"])
        .exits(0);
    let result = run(&without_limit(LEGACY, &submissions), "cat")
        .exits(0)
        .json();
    assert!(
        result["warnings"]
            .to_string()
            .contains("quick.sh must get TLE, but passes")
    );
}

#[test]
fn a_slow_submission_that_is_too_slow_needs_no_word() {
    let slow = "while ((SECONDS < 20)); do :; done; cat";
    let fixture = without_limit(
        MODERN,
        &[
            ("accepted/right.sh", "cat"),
            ("time_limit_exceeded/slow.sh", slow),
        ],
    );
    fixture.write(
        "p/problem.yaml",
        format!("{MODERN}limits: {{time_resolution: 0.2}}"),
    );
    run(&fixture, "cat").exits(0).never_says("warning");
}
