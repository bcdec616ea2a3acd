//! What each diff forgives.

use std::io::{self, Read};

use checkers::{Checker, Diff, Fault, TokenRules};

use crate::{diff, four_diffs, tolerance};

fn accepts(kind: &Diff, answer: &str, output: &str) -> bool {
    diff(kind, answer).check(output).unwrap().accepted
}

#[test]
fn each_diff_forgives_more_than_the_one_before() {
    // With each output, the index of the strictest diff that accepts it.
    for (output, strictest) in [
        ("a b\n\nc\n", 0),
        ("a b\r\n\r\nc\r\n", 1),
        ("a b\n\nc", 1),
        ("a b\n\nc\n\r\n\n", 1),
        ("a b \n\nc\n", 2),
        ("a b\r\r\n\t\nc\x0B\n \n", 2),
        ("a b\n\nc\r", 2),
        (" a b\n\nc\n", 3),
        ("\na b\n\nc\n", 3),
        ("a  b\n\nc\n", 3),
        ("a b\nc\n", 3),
        ("a b\r\rc\r", 3),
        ("ab\n\nc\n", 4),
        ("A b\n\nc\n", 4),
        ("a\u{a0}b\n\nc\n", 4),
        ("a b\n\nc\n\0", 4),
        ("", 4),
    ] {
        for (index, kind) in four_diffs().iter().enumerate() {
            let both_ways = [
                accepts(kind, "a b\n\nc\n", output),
                accepts(kind, output, "a b\n\nc\n"),
            ];
            assert_eq!(both_ways, [index >= strictest; 2], "{kind:?} {output:?}");
        }
    }
}

#[test]
fn a_tolerance_applies_to_finite_decimal_numbers_only() {
    let kind = tolerance(Some(0.5), Some(0.5));
    for (answer, output, accepted) in [
        ("1.5", "+.15E1", true),
        ("0", "-0.0", true),
        ("5", "5.", true),
        ("0", "1e-999", true),
        ("inf", "inf", true),
        ("nan", "nan", true),
        ("1e999", "1e999", true),
        ("1.5", "nan", false),
        ("1.5", "0x1.8p0", false),
        ("1.5", "1,5", false),
        ("1", "1e", false),
        ("0", ".", false),
        ("inf", "0", false),
        ("inf", "-inf", false),
        ("1e308", "inf", false),
        ("1e308", "1e999", false),
        ("1e308", "-1e308", false),
        ("1e999", "0", false),
        ("x=1.0", "x=1.00", false),
    ] {
        // A token at the very end takes another way through the code than one before a space.
        for end in ["", "\n"] {
            let verdict = accepts(&kind, &format!("{answer}{end}"), &format!("{output}{end}"));
            assert_eq!(verdict, accepted, "{answer} {output}");
        }
    }
}

#[test]
fn tolerances_are_inclusive_and_relative_to_the_answer() {
    let (absolute, relative) = (tolerance(Some(0.5), None), tolerance(None, Some(0.5)));
    assert!(accepts(&absolute, "8", "8.5") && !accepts(&absolute, "8", "8.5001"));
    assert!(accepts(&relative, "-8", "-4") && !accepts(&relative, "-4", "-8"));
    assert!(!accepts(&relative, "0", "1e-300"));
    assert!(accepts(
        &tolerance(None, Some(1e-6)),
        "1000000000",
        "1000000001"
    ));
    assert!(accepts(&tolerance(Some(0.0), None), "1", "1.0"));
    assert!(!accepts(&tolerance(None, None), "1", "1.0"));
}

#[test]
fn case_and_space_are_options() {
    let kind = Diff::Tokens(TokenRules {
        ignore_case: true,
        exact_space: true,
        absolute: Some(0.1),
        relative: None,
    });
    assert!(accepts(&kind, "Yes  1\n", "YES  1.01\n"));
    for output in ["Yes 1\n", "Yes  1", " Yes  1\n", "Yes  1\r\n", "Yes  1\n\n"] {
        assert!(!accepts(&kind, "Yes  1\n", output), "{output:?}");
    }
    assert!(!accepts(&kind, "é", "É"));
}

#[test]
fn runs_far_longer_than_the_buffer_are_compared_to_their_ends() {
    let [spaces, lines, zeros] = [" ", "\r\n", "0"].map(|unit| unit.repeat(1_000_000));
    assert!(accepts(
        &Diff::Lines,
        "a\nb",
        &format!("a{spaces}\nb{lines}")
    ));
    assert!(!accepts(&Diff::Lines, "a\nb", &format!("a{spaces}b")));
    assert!(accepts(&Diff::Exact, "a", &format!("a{lines}")));
    assert!(!accepts(&Diff::Exact, "a", &format!("a{lines} ")));
    let kind = tolerance(Some(0.1), None);
    assert!(accepts(
        &kind,
        &format!("1.{zeros}1 x"),
        &format!("1.{zeros}2{spaces}x")
    ));
    assert!(accepts(&kind, "2", &format!("{zeros}2.{zeros}")));
    assert!(!accepts(&kind, &format!("{zeros}1"), &format!("{zeros}2")));
    assert!(!accepts(
        &kind,
        &format!("x{zeros}1"),
        &format!("x{zeros}1.0")
    ));
}

#[test]
fn a_reader_that_fails_is_a_fault() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("bad disk"))
        }
    }
    let mut answer = b"1\n2\n".chain(Broken);
    let outcome = Checker::Diff(Diff::Lines).check(b"", &mut &b"1\n2\n"[..], &mut answer);
    assert_eq!(outcome, Err(Fault::Io(io::Error::other("bad disk"))));
}
