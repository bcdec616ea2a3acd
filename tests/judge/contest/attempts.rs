//! Which of a student's attempts counts, and what is said of the others.

use super::class::*;

const FIRST: &str = "HW_ada_attempt_2030-03-01-10-00-00";
const SECOND: &str = "HW_ada_attempt_2030-03-06-10-00-00";

/// The scoreboard of a student who handed in `first`, and later `second`.
fn resubmitted(first: &Files, second: &Files, flags: &[&str]) -> serde_json::Value {
    let fixture = class(&[]);
    fixture.write_files("totals", &[("1.in", "1 1\n"), ("1.ans", "2\n")]);
    for (attempt, files) in [(FIRST, first), (SECOND, second)] {
        for (name, content) in files {
            fixture.write(format!("subs/{attempt}_{name}"), content);
        }
    }
    judged(&fixture, "subs", flags)
}

#[test]
fn the_same_files_again_get_no_notice() {
    let packed = zip_of(&[("src/sums.sh", WRONG)]);
    for first in [
        ("sums.sh", WRONG),
        ("work.zip", &packed),
        ("work.rar", b"Rar!"),
    ] {
        let board = resubmitted(
            &[first],
            &[("sums (1).sh", RIGHT)],
            &["--deadline", "2030-03-04"],
        );
        assert_eq!(grades(&board), ["ada|ada|100|late"]);
        assert_notices(&board, &[]);
    }
}

#[test]
fn a_source_that_the_latest_attempt_lacks_is_named() {
    let packed = zip_of(&[("sums.sh", RIGHT)]);
    for first in [("sums.sh", RIGHT), ("work.zip", &packed)] {
        let board = resubmitted(&[first], &[("helper.sh", WRONG)], &[]);
        assert_eq!(grades(&board), ["ada|ada|0"]);
        assert_notices(
            &board,
            &[&format!(
                "{FIRST}: this earlier attempt of ada holds sums.sh,"
            )],
        );
    }
}

#[test]
fn a_source_that_is_judged_for_another_problem_is_not_missed() {
    let first = [("sums.sh", WRONG), ("totals.sh", RIGHT)];
    let board = resubmitted(&first, &[("sums.sh", RIGHT)], &["-p", "totals"]);
    assert_eq!(grades(&board), ["ada|ada|200"]);
    assert_notices(&board, &[]);
}

#[test]
fn an_archive_without_code_does_not_replace_a_program() {
    for (name, inside) in [
        ("shots.zip", "1.png"),
        ("sums.zip", "1.png"),
        ("notes.zip", "notes.txt"),
    ] {
        let packed = zip_of(&[(inside, b"x")]);
        let board = resubmitted(
            &[("sums.sh", RIGHT)],
            &[(name, &packed)],
            &["--deadline", "2030-03-04"],
        );
        assert_eq!(grades(&board), ["ada|ada|100"]);
        let expected =
            format!("{SECOND}: this attempt holds no code, so the earlier {FIRST} was judged");
        assert!(notices(&board).contains(&expected), "{board}");
    }
}

#[test]
fn an_archive_that_cannot_be_opened_counts_and_the_earlier_program_is_named() {
    let board = resubmitted(&[("sums.sh", RIGHT)], &[("sums.rar", b"Rar!")], &[]);
    assert_eq!(grades(&board), ["ada|ada|0"]);
    assert_notices(
        &board,
        &[
            &format!("{FIRST}: this earlier attempt of ada has a program (sums.sh)"),
            &format!("{SECOND}_sums.rar: it is a RAR archive"),
        ],
    );
}
