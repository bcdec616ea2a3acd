//! The mat-placement checker.

use checkers::{Checker, Figure, MatFigure};

use crate::Test;

pub fn text(second: &str) -> String {
    format!("Case #1: 0.0 0.0 6.0 6.0\nCase #2: {second}\n")
}

pub fn sample() -> Test {
    Test::new(Checker::MatPlacement, "2\n2 6 6\n1 1\n3 320 2\n4 3 2\n", "")
}

fn mat(second: &str) -> MatFigure {
    match sample().figure(text(second)) {
        Some(Figure::Mat(mat)) => mat,
        other => panic!("{other:?}"),
    }
}

#[test]
fn circles_may_touch_and_centres_may_be_on_the_edge() {
    let test = sample();
    test.accepts(&text("0 0 7 0 12 0"));
    test.accepts(&text("-0.0 2. 3.2e2 +2 12 .0"));
    test.accepts(&text(&format!("0 0 7.{} 0 12 0", "0".repeat(5000))));
    test.accepts("\nCASE #1: 0 0 6 6 \r\n\r\ncase  #2:\t0 0 7 0 12 0");
}

#[test]
fn the_allowance_is_on_the_squared_distance() {
    sample().accepts(&text("0 0 6.9999993 0 12 0"));
    sample().rejects(
        &text("0 0 6.9999992 0 12 0"),
        "case 2: students 1 and 2 overlap by 8e-7",
    );
}

#[test]
fn names_the_fault() {
    for (second, reason) in [
        ("0 0 7 0 11.79 0", "students 2 and 3 overlap by 0.21"),
        (
            "0 0 7 -1e-9 12 0",
            "student 2 stands at (7, -1e-9), off the 320 × 2 mat",
        ),
        (
            "0 0 7 0 12 2.000000001",
            "student 3 stands at (12, 2.000000001), off the 320 × 2 mat",
        ),
        (
            "0 0 nan 0 12 0",
            r#"the x of student 2 is "nan", not a finite decimal number"#,
        ),
        (
            "0 0 7 inf 12 0",
            r#"the y of student 2 is "inf", not a finite decimal number"#,
        ),
        ("0 0 7 0\n12 0", "the line ends before the x of student 3"),
        (
            "0 0 7 0 12 0 5",
            r#"expected the end of the line after 6 numbers, found "5""#,
        ),
    ] {
        assert_eq!(
            sample()
                .rejects(&text(second), &format!("case 2: {reason}"))
                .case,
            Some(2)
        );
    }
    let test = sample();
    test.rejects(
        "Case #2: 0 0 6 6\n",
        r#"case 1: expected "Case #1:", found "Case #2: 0 0 6 6""#,
    );
    test.rejects(
        "Case #1: 0 0 6 6\n",
        r#"case 2: the output ended early; expected "Case #2:""#,
    );
    test.rejects(
        &text("0 0 7 0 12 0\n1"),
        r#"surplus output "1" after the last case"#,
    );
}

#[test]
fn a_mat_smaller_than_promised_is_a_fault() {
    let test = |input| Test::new(Checker::MatPlacement, input, "");
    test("1\n1 16 1\n1\n").accepts("Case #1: 0 0");
    test("1\n1 15 1\n1\n").fails(
        "Case #1: 0 0",
        "the test's input is invalid: line 3: \
         expected a mat of at least five times the circles' area, 16, found 15",
    );
    assert_eq!(
        checkers::mat::least_area(&[100_000; 1000]),
        157_079_632_679_490
    );
}

#[test]
fn the_figure_marks_the_fault() {
    let right = mat("0 0 7 0 12 0");
    assert_eq!(
        (right.case, right.circles.len(), right.faulty.len()),
        (2, 3, 0)
    );
    assert_eq!(mat("0 0 100 0 1 0").faulty, [0, 2]);
    let off = mat("0 0 1e300 0 12 0");
    assert_eq!((off.circles[1].x, off.faulty), (640.0, vec![1]));
}
