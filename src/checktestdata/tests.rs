use std::time::Duration;

use super::*;
use crate::units::ByteSize;

fn run(script: &str, input: &str) -> Result<Option<String>, String> {
    let budget = Budget::new(Duration::from_secs(20), ByteSize::mib(16));
    let script = Script::parse(script.as_bytes());
    (script.and_then(|it| it.rejection(input.as_bytes(), budget))).map_err(|it| it.to_string())
}

#[track_caller]
fn splits(script: &str, valid: &[&str], invalid: &[&str]) {
    for input in valid {
        assert_eq!(run(script, input), Ok(None), "{input:?}");
    }
    for input in invalid {
        assert!(matches!(run(script, input), Ok(Some(_))), "{input:?}");
    }
}

#[test]
fn an_integer_has_one_spelling_and_any_size() {
    let invalid = [
        "-5",
        "07",
        "-0",
        "+1",
        "",
        "1 ",
        "1.0",
        "100000000000000000001",
    ];
    splits(
        "INT(-2^2, 10^20)",
        &["0", "-4", "100000000000000000000"],
        &invalid,
    );
}

#[test]
fn floats_are_exact_and_keep_to_their_notation() {
    let invalid = [
        "0.3000000000000000000001",
        ".2",
        "0.",
        "00.2",
        "2e",
        "2e-01",
    ];
    splits(
        "FLOAT(0.1, 0.1 + 0.2)",
        &["0.1", "0.30", "2e-1", "0.02E+1"],
        &invalid,
    );
    splits("FLOAT(0, 99, x, FIXED)", &["10"], &["1e1"]);
    splits("FLOAT(0, 99, x, SCIENTIFIC)", &["1e1"], &["10"]);
    splits(
        "FLOATP(0, 99, 1, 2)",
        &["1.0", "1.25e1"],
        &["1", "1.000", "12.5e0", "0.5e1"],
    );
}

#[test]
fn arithmetic_and_logic_follow_the_specification() {
    for fact in [
        "-7 / 2 == -3 && -7 % 2 == -1 && 7 / 2.0 == 3.5",
        "2 ^ 3 ^ 2 == 64 && 1 + 2 * 3 == 7 && 1 - 2 - 3 == -4 && (-1) ^ 1000000001 == -1",
        "(1 + 1) * 2 > 3 && ((1) < 2) && 0.5 ^ 2 == 0.25 && 1e2 == 100",
        r#""ab" < "b" && STRLEN("\101\n\q") == 4"#,
        "1 == 1 || unset == 1 && 1 == 2",
        "!1 == 2 && ISEOF && !MATCH(\"x\")",
    ] {
        splits(&format!("ASSERT({fact})"), &[""], &[]);
        splits(&format!("ASSERT(!({fact}))"), &[], &[""]);
    }
}

#[test]
fn loops_count_and_separate() {
    let rows = "INT(0, 3, n) NEWLINE REPI(i, n, SPACE) INT(i, i) END ASSERT(i == n)";
    splits(rows, &["0\n", "3\n0 1 2"], &["2\n0 1 ", "2\n0", "2\n1 0"]);
    let words =
        r#"WHILEI(i, !ISEOF, STRING(",")) IF(MATCH("ab")) REGEX(".") ELSE INT(i, i) END END"#;
    splits(words, &["", "a,1,b,3"], &["a,2", "ab"]);
}

#[test]
fn arrays_are_searched_by_their_current_values() {
    let pairs =
        "REPI(i, 2, SPACE) INT(0, 9, x[i]) SPACE FLOAT(0, 9, y[i]) END ASSERT(UNIQUE(x, y))";
    splits(pairs, &["1 1 1 2"], &["1 1 1 1.0"]);
    let replaced = "SET(a[0,1] = 1, a[1,0] = 2.0) ASSERT(INARRAY(1, a)) SET(a[0,1] = 3)
        INT(0, 9, x) ASSERT(INARRAY(x, a)) UNSET(a) ASSERT(!INARRAY(x, a))";
    splits(replaced, &["2", "3"], &["1"]);
}

#[test]
fn a_pattern_takes_the_longest_match_from_here() {
    splits(
        r#"REGEX("a|ab|abc", s) ASSERT(STRLEN(s) == 3)"#,
        &["abc"],
        &["ab", "xabc"],
    );
    splits(
        r#"REGEX("[]a-c&&~-]{2,3}\.")"#,
        &["]&.", "-~b."],
        &["a.", "ad.", "aax"],
    );
    splits(
        r##"REGEX("[^\n]*") NEWLINE REGEX("[[:digit:]]# .")"##,
        &["é\n1# \n"],
        &["\nx# ."],
    );
}

#[test]
fn a_rejection_names_both_places() {
    let reason =
        "line 2, column 3: expected a number from 1 to 5, but found \"17\" (script line 2)";
    let rejection = run("NEWLINE INT(1, 5)\nSPACE INT(1, 5)", "\n3 17\n");
    assert_eq!(rejection, Ok(Some(reason.to_owned())));
}

#[test]
fn a_faulty_script_is_an_error_and_no_rejection() {
    for (script, message) in [
        ("\nREP(2) SPACE", "line 2: expected `END`"),
        ("END", "expected a command"),
        ("INT(1)", "expected `,`"),
        ("STRING(\"a)", "no closing quote"),
        ("REP(n[1]) END", "`n[1]` has no value"),
        ("REP(-1) END", "negative"),
        ("SET(x = 1 / 0)", "division by zero"),
        ("SET(x = 1 + \"a\")", "not a number"),
        ("REGEX(\"(\")", "not a valid regular expression"),
        ("REGEX(\"(a{9999}){9999}\")", "too large"),
        ("SET(x = 9 ^ 9 ^ 9999999)", "too long"),
        ("SET(x = 1e999999999)", "too long"),
        ("REPI(i, 10^6) SET(a[i] = i) END", "16 MiB of memory"),
        (&format!("SET(x = {}1)", "-".repeat(1000)), "nested"),
        (&"IF(ISEOF) ".repeat(1000), "nested"),
    ] {
        let error = run(script, "").unwrap_err();
        assert!(error.contains(message), "{script:.40}: {error}");
    }
}

#[test]
fn a_long_loop_ends_with_its_time() {
    let script = Script::parse(b"REP(10^7) END").unwrap();
    let error = script.rejection(b"", Budget::new(Duration::ZERO, ByteSize::mib(1)));
    assert!(error.unwrap_err().to_string().contains("CPU time"));
}
