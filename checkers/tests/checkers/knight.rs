//! The knight-path checker.

use checkers::knight::Square;
use checkers::{Checker, Figure, TourFigure};

use crate::Test;

const FIRST: &str = "A1B3C1A2B4C2A3B1C3A4B2C4";
/// The same tour, backwards.
const LATER: &str = "C4B2A4C3B1A3C2B4A2C1B3A1";

fn text(path: &str) -> String {
    format!("Scenario #1:\nimpossible\n\nScenario #2:\n{path}\n\n")
}

fn test(any_tour: bool, jury: &str) -> Test {
    Test::new(
        Checker::KnightPath { any_tour },
        "2\n2 3\n4 3\n",
        &text(jury),
    )
}

pub fn sample() -> Test {
    test(false, FIRST)
}

fn tour(path: &str) -> TourFigure {
    match sample().figure(text(path)) {
        Some(Figure::Tour(tour)) => tour,
        other => panic!("{other:?}"),
    }
}

#[test]
fn blank_lines_and_spaces_do_not_matter() {
    sample().accepts(&text(FIRST));
    sample().accepts(&format!(
        "\nScenario #1: \r\nimpossible\r\nScenario  #2:\n\n {FIRST}"
    ));
}

#[test]
fn names_the_first_fault_of_a_path() {
    for (path, reason) in [
        ("D1", "the path starts at D1, off the board (A1 to C4)"),
        ("A1B3C5", "move 2, B3 to C5, leaves the board (A1 to C4)"),
        ("A1C0", "move 1, A1 to C0, leaves the board (A1 to C4)"),
        ("A1C2C4?", "move 2, C2 to C4, is not a knight move"),
        ("A1B3A1", "move 2, B3 to A1, visits A1 a second time"),
        (&FIRST[..20], "the path misses B2 and C4"),
        ("A1", "the path misses A2, A3, A4, B1 and 7 more"),
        ("A1b3", r#"expected a square after A1, found "b3""#),
        ("A1B03", r#"expected a square after A1, found "B03""#),
        (
            "A1 B3",
            r#"expected the end of the line after the path (it has no spaces), found "B3""#,
        ),
        (
            "Impossible",
            r#"expected a path or "impossible", found "Impossible""#,
        ),
        (
            "",
            r#"the output ended early; expected a path or "impossible""#,
        ),
        (
            "impossible",
            &format!(r#"found "impossible", but there is a tour: {FIRST}"#),
        ),
        (
            LATER,
            "the tour is valid but not the lexicographically first, whose square 1 is A1, not C4",
        ),
    ] {
        let decision = sample().rejects(&text(path), &format!("scenario 2: {reason}"));
        assert_eq!(decision.case, Some(2));
    }
}

#[test]
fn names_faults_of_the_frame() {
    let test = sample();
    test.rejects("", "the output is empty");
    test.rejects(
        "Scenario 1:\n",
        r#"scenario 1: expected "Scenario #1:", found "Scenario 1:""#,
    );
    test.rejects(
        &(text(FIRST) + "bye\n"),
        r#"surplus output "bye" after the last scenario"#,
    );
    test.rejects(
        &format!("\u{feff}{}", text(FIRST)),
        "the output starts with a UTF-8 byte-order mark (EF BB BF)",
    );
}

#[test]
fn an_option_accepts_any_tour() {
    test(true, FIRST).accepts(&text(LATER));
    test(true, LATER).accepts(&text(FIRST));
    assert!(
        !test(true, FIRST)
            .check(text("impossible"))
            .unwrap()
            .accepted
    );
}

#[test]
fn a_wrong_jury_is_a_fault() {
    for (any_tour, jury, output, reason) in [
        (false, "A1A2", "", "move 1, A1 to A2, is not a knight move"),
        (
            false,
            "",
            FIRST,
            r#"the answer ended early; expected a path or "impossible""#,
        ),
        (
            true,
            "impossible",
            LATER,
            r#"it says "impossible", but the output has a valid tour"#,
        ),
        (
            false,
            LATER,
            FIRST,
            "the output has a valid tour that is lexicographically earlier",
        ),
    ] {
        let message = format!("the jury's answer is wrong: scenario 2: {reason}");
        test(any_tour, jury).fails(&text(output), &message);
    }
    let too_large = Test {
        input: "2\n2 3\n9 3\n".to_owned(),
        ..sample()
    };
    too_large.fails(
        "",
        r#"the test's input is invalid: line 3: expected q from 1 to 2, found "3""#,
    );
}

#[test]
fn the_figure_marks_the_fault() {
    let right = tour(FIRST);
    assert_eq!(
        (right.case, right.path.len(), right.faulty_step),
        (2, 12, None)
    );
    let off = tour("A1Z99");
    assert_eq!(
        (off.path[1], off.faulty_step),
        (Square { column: 4, row: 5 }, Some(1))
    );
    assert_eq!(tour(&FIRST[..22]).missed, [Square { column: 3, row: 4 }]);
}
