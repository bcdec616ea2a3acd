//! What a diff says about a wrong output.

use checkers::{Diff, Excerpt, Mismatch, TokenRules};

use crate::{diff, four_diffs, tokens, tolerance};

fn mismatch(kind: &Diff, answer: &str, output: impl AsRef<[u8]>) -> Mismatch {
    diff(kind, answer).check(output).unwrap().mismatch.unwrap()
}

fn excerpt(first_line: u64, lines: &[&str], focus: usize) -> Excerpt {
    let lines = lines.iter().map(|&line| line.to_owned()).collect();
    Excerpt {
        first_line,
        lines,
        focus,
    }
}

#[test]
fn every_diff_names_the_usual_faults() {
    for kind in four_diffs() {
        let test = diff(&kind, "Yes\n12\n");
        test.rejects("Yes\n13\n", r#"line 2: expected "12", found "13""#);
        test.rejects("Yes\n1", r#"line 2: expected "12", found "1""#);
        test.rejects(
            "YES\n13\n",
            r#"line 1: expected "Yes", found "YES"; only letter case differs here"#,
        );
        test.rejects("", r#"the output is empty; expected "Yes""#);
        for output in ["Yes", "Yes\n", "Yes\n\n\n"] {
            test.rejects(output, r#"line 2: the output ended early; expected "12""#);
        }
        test.rejects(
            "Yes\n12\n\ndone\n",
            r#"line 4: surplus output "done" after the end of the answer"#,
        );
        test.rejects(
            "\u{feff}Yes\n12\n",
            "the output starts with a UTF-8 byte-order mark (EF BB BF)",
        );
    }
}

#[test]
fn a_short_or_long_last_line_is_shown_beside_its_counterpart() {
    for kind in [Diff::Bytes, Diff::Exact, Diff::Lines] {
        let test = diff(&kind, "1 2\n");
        test.rejects("1\n", r#"line 1: expected "1 2", found "1""#);
        test.rejects("1 2 3\n", r#"line 1: expected "1 2", found "1 2 3""#);
    }
}

#[test]
fn a_missing_or_surplus_token_is_named_alone() {
    diff(&tokens(), "1 2 3\n").rejects("1\n2\n", r#"line 1: the output ended early; expected "3""#);
    diff(&tokens(), "1\n2\n").rejects(
        "1 2 3\n",
        r#"line 1: surplus output "3" after the end of the answer"#,
    );
}

#[test]
fn white_space_is_named_when_nothing_else_differs() {
    let strict = Diff::Tokens(TokenRules {
        exact_space: true,
        ..TokenRules::default()
    });
    for (kind, output, both) in [
        (
            Diff::Bytes,
            "a\r\nb\r\n",
            r#"line 1: expected "a", found "a\r""#,
        ),
        (
            Diff::Bytes,
            "a\nb",
            r#"line 2: expected "b", found "b" with no line end"#,
        ),
        (
            Diff::Bytes,
            "a\nb\n\n",
            "line 3: expected the end of the output, found an empty line",
        ),
        (
            Diff::Exact,
            "a \r\nb\r\n",
            r#"line 1: expected "a", found "a ""#,
        ),
        (
            Diff::Lines,
            "a\n\tb\n",
            r#"line 2: expected "b", found "\tb""#,
        ),
        (
            Diff::Lines,
            "a\n\nb\n",
            r#"line 2: expected "b", found an empty line"#,
        ),
        (strict, "a b\n", r#"line 1: expected "a", found "a b""#),
    ] {
        let decision =
            diff(&kind, "a\nb\n").rejects(output, &format!("{both}; only white space differs"));
        assert!(decision.mismatch.unwrap().white_space_only);
    }
    let middle = "x\n".repeat(200_000);
    let test = diff(&Diff::Lines, &format!("a\n{middle}b\n"));
    test.rejects(
        &format!(" a\n{middle}c\n"),
        r#"line 1: expected "a", found " a""#,
    );
}

#[test]
fn a_number_is_held_against_its_tolerance() {
    let test = diff(&tolerance(Some(1e-6), Some(1e-6)), "x 2.5\n");
    test.rejects(
        "x 2.5001\n",
        "line 1: expected \"2.5\", found \"2.5001\"; absolute error 0.0001 (tolerance 1e-6), \
         relative error 4e-5 (tolerance 1e-6)",
    );
    test.rejects(
        "x nan\n",
        r#"line 1: expected "2.5", found "nan", which is not a finite decimal number"#,
    );
}

#[test]
fn the_scenario_is_named_however_far_back_its_header_is() {
    let body = "Case closed\nsee Case 7\n".repeat(20_000);
    for (header, noun) in [
        ("Scenario #", "scenario"),
        ("Case #", "case"),
        ("Case ", "case"),
    ] {
        let text = |last| format!("{header}11:\n{body}{header}12:\n{body}{last}\n{header}13:\n");
        for kind in four_diffs() {
            let message = format!(r#"{noun} 12, line 80003: expected "3", found "4""#);
            assert_eq!(
                diff(&kind, &text(3)).rejects(&text(4), &message).case,
                Some(12)
            );
        }
    }
    let test = diff(&Diff::Lines, "Case #1: 5\nCase #2: 6\n");
    assert_eq!(test.check("Case #1: 4\n").unwrap().case, Some(1));
    assert_eq!(test.check("Case #1: 5\n6\n").unwrap().case, Some(2));
    assert_eq!(test.check("Case #1: 5\n").unwrap().case, Some(2));
}

#[test]
fn excerpts_show_the_lines_around_the_mismatch() {
    let shown = mismatch(
        &Diff::Lines,
        "1\n2\n3\n4\n5\n6\n7\n8\n",
        b"1\r\n2 \r\n3\r\n\xFF\0\r\n5",
    );
    assert_eq!(
        shown.expected,
        excerpt(2, &["2", "3", "4", "5", "6", "7"], 2)
    );
    assert_eq!(shown.found, excerpt(2, &["2 ", "3", r"\xff\x00", "5"], 2));

    let shown = mismatch(&Diff::Lines, "1\n2\n", "1");
    assert_eq!(shown.expected, excerpt(1, &["1", "2"], 1));
    assert_eq!(shown.found, excerpt(1, &["1"], 1));
    assert_eq!(mismatch(&Diff::Lines, "1\n", "").found, excerpt(1, &[], 0));
    assert_eq!(
        mismatch(&Diff::Lines, "é", "è").found,
        excerpt(1, &["è"], 0)
    );
}

#[test]
fn long_lines_are_clipped_alike_around_the_mismatch() {
    let [above, start, end] = ["a", "é", "z"].map(|unit| unit.repeat(500_000));
    let clipped = |middle| {
        let focus = format!("…{}{middle}{}…", &start[..100], &end[..48]);
        excerpt(1, &[&format!("{}…", &above[..100]), &focus], 1)
    };
    let text = |middle| format!("{above}\n{start}{middle}{end}\n");
    for kind in four_diffs() {
        let decision = diff(&kind, &text(1)).check(text(2)).unwrap();
        assert!(
            decision
                .message
                .starts_with("line 2, column 1000001: expected \"…éé")
        );
        assert!(
            decision.message.chars().count() < 140,
            "{}",
            decision.message
        );
        let shown = decision.mismatch.unwrap();
        assert_eq!([shown.expected, shown.found], [clipped(1), clipped(2)]);
    }
}

#[test]
fn the_place_is_kept_through_a_long_run_of_spaces() {
    let output = format!("a\nb{}x\n", " ".repeat(1_000_000));
    let line = format!("b{}…", " ".repeat(99));
    assert_eq!(
        mismatch(&Diff::Lines, "a\nb\n", output).found,
        excerpt(1, &["a", &line], 1)
    );
}
