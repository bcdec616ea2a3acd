//! The MTSP scorer.

use checkers::{Checker, Figure, RoutesFigure};

use crate::Test;

fn test(allow_crossing: bool, input: &str) -> Test {
    Test::new(Checker::MtspScore { allow_crossing }, input, "")
}

pub fn sample() -> Test {
    test(false, "1\n4 3\n0 0\n1 0\n2 0\n3 0\n")
}

pub fn text(routes: &str) -> String {
    format!("case 1 Y\n{}\n", routes.replace('/', "\n"))
}

fn town(routes: &str) -> RoutesFigure {
    match sample().figure(text(routes)) {
        Some(Figure::Routes(town)) => town,
        other => panic!("{other:?}"),
    }
}

#[test]
fn scores_the_sample() {
    let decision = sample().accepts(&text("2 1 2/2 3 4/0"));
    assert_eq!(decision.score, Some(0.75));
    assert_eq!(
        decision.message,
        "score 0.750000 (0.750001 in SPOJ's form); 1 of 1 answered Y"
    );
}

#[test]
fn scores_add_up_and_nothing_is_earned_without_distance() {
    let input = "4\n1 1\n5 5\n2 1\n7 7\n7 7\n2 1\n0 0\n3 4\n3 1\n0 0\n3 0\n0 4\n";
    let output = "case 1 N\ncase 2 Y\n2 1 2\n\ncase 3 Y \r\n2 2 1\ncase 4 Y\n3 1 2 3";
    let decision = test(false, input).accepts(output);
    assert_eq!(decision.score, Some(0.5 + 5.0 / 12.0));
    assert_eq!(
        decision.message,
        "score 0.916667 (0.917003 in SPOJ's form); 3 of 4 answered Y"
    );
}

#[test]
fn names_the_fault() {
    for (routes, reason) in [
        (
            "2 1 2/2 3 4",
            "the output ended early; expected route 3 of 3",
        ),
        (
            "3 1 2 3/1 4/0",
            "house 4 is alone on route 2; a route has 0 or at least 2",
        ),
        ("2 1 2/2 2 4/0", "house 2 is on both route 1 and route 2"),
        ("4 1 2 3 1/0/0", "house 1 is on route 1 twice"),
        ("2 1 3/0/0", "no route visits houses 2 and 4"),
        (
            "2 0 1/0/0",
            r#"expected a house from 1 to 4 as stop 1 of 2 on route 1, found "0""#,
        ),
        (
            "3 1 2/2 3 4/0",
            "expected a house from 1 to 4 as stop 3 of 3 on route 1, found the end of the line",
        ),
        (
            "2 1 2 3/0/0",
            r#"expected the end of the line after the 2 houses of route 1, found "3""#,
        ),
        (
            "0/99999999999999999999",
            r#"expected the size of route 2, from 0 to 4, found "99999999999999999999""#,
        ),
        (
            "2 1 4/0/2 2 3",
            "routes 1 and 3 cross or touch: edge 1–4 meets edge 2–3",
        ),
    ] {
        let decision = sample().rejects(&text(routes), &format!("case 1: {reason}"));
        assert_eq!((decision.case, decision.score), (Some(1), None));
    }
    sample().rejects("case 1 yes\n", r#"case 1: expected Y or N, found "yes""#);
    sample().rejects("case 1 N\n0\n", r#"surplus output "0" after the last case"#);
}

#[test]
fn only_different_routes_must_stay_apart() {
    let square = "1\n4 2\n0 0\n2 2\n0 2\n2 0\n";
    let diagonals = text("2 1 2/2 3 4");
    assert!(!test(false, square).check(&diagonals).unwrap().accepted);
    test(true, square).accepts(&diagonals);
    test(false, square).accepts(&text("4 1 2 3 4/0"));

    let triangle_and = |pair| test(false, &format!("1\n5 2\n0 0\n9 0\n0 9\n{pair}\n"));
    let routes = text("3 1 2 3/2 4 5");
    triangle_and("1 1\n2 2").accepts(&routes);
    assert!(
        !triangle_and("0 4\n-5 4").check(&routes).unwrap().accepted,
        "on the closing edge"
    );
    assert!(
        !triangle_and("9 0\n9 0").check(&routes).unwrap().accepted,
        "on a house"
    );
}

#[test]
fn the_figure_marks_the_fault() {
    assert_eq!(
        town("2 1 2/2 3 4/0").routes,
        [vec![0, 1], vec![2, 3], vec![]]
    );
    assert_eq!(town("2 1 3/0/0").faulty_houses, [1, 3]);
    assert_eq!(town("2 1 3/2 2 4/0").faulty_edges, [[0, 2], [1, 3]]);
}
