//! Checkers that are programs, in each protocol, and the flags that choose a checker.

use crate::support::{Finished, Fixture, SUM_IN_SHELL, lacks};

const TESTLIB: &str = r#"[ "$(<"$2")" = "$(<"$3")" ] && exit 0
echo "wrong answer $(<"$2") is not the sum of $(<"$1")" >&2; exit 1"#;
const KATTIS: &str = r#"read found; [ "$found" = "$(<"$2")" ] && exit 42
echo "$found is not the sum of $(<"$1")" >"$3"judgemessage.txt; exit 43"#;
const CMS: &str = r#"[ "$(<"$3")" = "$(<"$2")" ] && exec echo 1.0
echo 0; echo "$(<"$3") is not the sum of $(<"$1")" >&2"#;

fn sums() -> Fixture {
    let fixture = Fixture::sums(1);
    fixture
        .write("right.sh", SUM_IN_SHELL)
        .write("wrong.sh", "echo 7");
    fixture
}

fn run(fixture: &Fixture, solution: &str, flags: &[&str]) -> Finished {
    fixture.judge(&[&["run", "sums", solution, "--json"], flags].concat())
}

fn checked_by(fixture: &Fixture, protocol: &str, script: &str, flags: &[&str]) -> Finished {
    fixture.write("check.sh", script);
    let checker = ["--checker", "check.sh", "--protocol", protocol];
    run(fixture, "right.sh", &[&checker, flags].concat())
}

#[test]
fn each_protocol_gets_its_files_in_its_order() {
    for (protocol, script) in [("testlib", TESTLIB), ("kattis", KATTIS), ("cms", CMS)] {
        let fixture = sums();
        let settings = format!("[checker]\nprogram = 'check.sh'\nprotocol = '{protocol}'");
        fixture
            .write("sums/check.sh", script)
            .write("sums/problem.toml", settings);
        run(&fixture, "right.sh", &[]).has_verdict("AC").exits(0);
        let wrong = run(&fixture, "wrong.sh", &[]);
        wrong.has_verdict("WA").exits(1);
        assert_eq!(wrong.json()["message"], "test 1: 7 is not the sum of 1 10");
        let check = [
            "check",
            "sums",
            "sums/1.in",
            "sums/1.in",
            "sums/1.ans",
            "--json",
        ];
        fixture.judge(&check).has_verdict("WA");
    }
}

#[test]
fn partial_scores_count_and_none_rejects() {
    let fixture = sums();
    let cases = [
        ("testlib", "echo 'points 2.5 so-so' >&2; exit 7", "AC", 0.25),
        ("testlib", "echo 'points 0' >&2; exit 7", "WA", 0.0),
        (
            "testlib",
            "echo 'partially correct (3) x' >&2; exit 3",
            "AC",
            0.03,
        ),
        (
            "testlib",
            r"printf 'wrong answer\x20\npartially correct (1) ' >&2; exit 1",
            "WA",
            0.0,
        ),
        ("kattis", "echo 5 >$3/score.txt; exit 42", "AC", 0.5),
        (
            "kattis",
            "echo .75 >$3/score_multiplier.txt; exit 42",
            "AC",
            0.75,
        ),
        ("cms", "echo 0.4", "AC", 0.4),
    ];
    for (protocol, script, verdict, score) in cases {
        let run = checked_by(&fixture, protocol, script, &["--max-points", "10"]);
        assert_eq!(run.has_verdict(verdict).json()["score"], score, "{script}");
    }
}

#[test]
fn an_optimisation_problem_sums_the_points() {
    let fixture = Fixture::sums(2);
    fixture
        .write("right.sh", SUM_IN_SHELL)
        .write(
            "sums/check.sh",
            r#"echo "points $(($(<"$2") * $4))" >&2; exit 7"#,
        )
        .write(
            "sums/problem.toml",
            "[checker]\nprogram = 'check.sh'\narguments = ['2']\noptimisation = true",
        );
    assert_eq!(run(&fixture, "right.sh", &[]).json()["score"], 46);
}

#[test]
fn a_broken_checker_is_a_judge_error() {
    let fixture = sums();
    let cases = [
        ("testlib", "kill -SEGV $$", "SIGSEGV"),
        (
            "testlib",
            "echo 'FAIL bad answer' >&2; exit 3",
            "FAIL bad answer",
        ),
        ("testlib", "exit 42", "set its protocol to kattis"),
        ("testlib", "echo 0.0", "set its protocol to cms"),
        ("testlib", "echo 'points nan' >&2; exit 7", "points NUMBER"),
        ("testlib", "echo 'points 2' >&2; exit 7", "not from 0 to 1"),
        ("kattis", "exit 0", "needs 42"),
        ("kattis", "echo x >$3/score.txt; exit 42", "not one number"),
        (
            "kattis",
            "echo 1 >$3/score.txt; exit 43",
            "yet gave it a score",
        ),
        (
            "kattis",
            "echo 1 >$3/score.txt; echo 1 >$3/score_multiplier.txt; exit 42",
            "both",
        ),
        ("cms", "echo fine", "did not print a score"),
        ("cms", "echo 1.5", "not from 0 to 1"),
        ("cms", "echo 1; exit 1", "exited with code 1"),
    ];
    for (protocol, script, reason) in cases {
        checked_by(&fixture, protocol, script, &[])
            .has_verdict("JE")
            .exits(2)
            .says(reason);
    }
    for (script, reason) in [
        ("while :; do :; done", "CPU time"),
        ("sleep 30", "wall-clock"),
    ] {
        let run = checked_by(
            &fixture,
            "testlib",
            script,
            &["--checker-time-limit", "0.1"],
        );
        run.has_verdict("JE").says(reason);
    }
    checked_by(&fixture, "testlib", "if", &[])
        .exits(2)
        .says("does not compile");
}

#[test]
fn an_uncaught_exception_is_no_wrong_answer() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = sums();
    fixture.write("check.py", "1 / 0");
    run(&fixture, "right.sh", &["--checker", "check.py"])
        .has_verdict("JE")
        .says("ZeroDivisionError");
}

#[test]
fn a_checker_reaches_nothing_but_copies_of_its_files() {
    let fixture = sums();
    fixture.write("secret", "hidden words");
    let (secret, answer) = (fixture.path("secret"), fixture.path("sums/1.ans"));
    let script = format!(
        r#"cat {secret:?} {answer:?} 2>/dev/null | grep -q . && exit 43
        echo 0 >"$2"; (echo 0 >{answer:?}) 2>/dev/null
        ln -s {secret:?} "$3"judgemessage.txt; exit 42"#
    );
    let run = checked_by(&fixture, "kattis", &script, &[]);
    assert!(!run.has_verdict("AC").stdout.contains("hidden words"));
    assert_eq!(fixture.read("sums/1.ans"), "11\n");
}

#[test]
fn answers_are_needed_only_where_the_problem_has_some() {
    let fixture = sums();
    fixture.write("sums/2.in", "2 10\n");
    let script = r#"[ -f "$3" ] && [ ! -s "$3" ]"#;
    checked_by(&fixture, "testlib", script, &[])
        .exits(2)
        .says("no answer");
    std::fs::remove_file(fixture.path("sums/1.ans")).unwrap();
    checked_by(&fixture, "testlib", script, &[]).has_verdict("AC");
}

#[test]
fn flags_choose_the_diff_and_the_tolerance() {
    let fixture = sums();
    fixture
        .write("sums/1.ans", "Pi 3.1416\n")
        .write("near.sh", "echo PI; echo 3.14159");
    let verdict = |flags: &[&str], verdict| {
        run(&fixture, "near.sh", flags).has_verdict(verdict);
    };
    verdict(&["--diff", "tokens"], "WA");
    verdict(&["--tolerance", "1e-4"], "WA");
    verdict(&["--tolerance", "1e-4", "--ignore-case"], "AC");
    verdict(&["--absolute-tolerance", "1e-6", "--ignore-case"], "WA");
    fixture.write("sums/problem.toml", "[checker]\nignore-case = true");
    verdict(&["--relative-tolerance", "1e-4"], "AC");
    verdict(&["--diff", "tokens", "--tolerance", "1e-4"], "WA");
}

#[test]
fn choices_that_cannot_hold_together_are_refused() {
    let fixture = sums();
    let flags: [(&[&str], _); 5] = [
        (
            &["--diff", "exact", "--tolerance", "1"],
            "need --diff tokens",
        ),
        (&["--tolerance", "nan"], "from 0 up"),
        (&["--protocol", "cms"], "need --checker"),
        (&["--checker", "missing.cpp"], "no program at"),
        (
            &["--checker", "right.sh", "--passes", "2"],
            "kattis protocol",
        ),
    ];
    for (flags, reason) in flags {
        run(&fixture, "right.sh", flags).exits(2).says(reason);
    }
    let tables = [
        ("[checker]\nprogram = '../right.sh'", "outside the problem"),
        (
            "[checker]\nprogram = '1.in'\ntolerance = 1",
            "its own comparing",
        ),
        ("[checker]\nprotocol = 'cms'", "for a checker program"),
        ("[interactor]\nprotocol = 'cms'", "needs a `program`"),
        (
            "[checker]\n[interactor]\nprogram = '1.in'\nprotocol = 'kattis'",
            "decides alone",
        ),
    ];
    for (table, reason) in tables {
        fixture.write("sums/problem.toml", table);
        run(&fixture, "right.sh", &[])
            .exits(2)
            .says("problem.toml:1")
            .says(reason);
    }
}

#[test]
fn a_validator_may_ask_for_more_passes() {
    let fixture = sums();
    let validator = r#"read found
        if [ ! -e "$3"sent ]; then echo "$found" >"$3"sent; echo "$found 1" >"$3"nextpass.in; exit 42; fi
        [ "$(<"$1")" = "$(<"$3"sent) 1" ] && [ "$found" = 12 ] && exit 42; exit 43"#;
    checked_by(&fixture, "kattis", validator, &["--passes", "2"]).has_verdict("AC");
    checked_by(&fixture, "kattis", validator, &[])
        .has_verdict("JE")
        .says("allows only 1");
    // A solution cannot leave itself a note for the next pass.
    fixture.write("right.sh", "[ -e note ] && echo 12 || echo 11; : >note");
    checked_by(&fixture, "kattis", validator, &["--passes", "2"])
        .has_verdict("WA")
        .says("pass 2: ");
    let undecided = r#": >"$3"nextpass.in; exit 43"#;
    checked_by(&fixture, "kattis", undecided, &["--passes", "2"]).has_verdict("JE");
}

#[test]
fn the_headers_beside_a_checker_are_built_with_it() {
    if lacks(&["gcc"]) {
        return;
    }
    let fixture = sums();
    fixture
        .write(
            "jury/check.c",
            "#include \"outer.h\"\nint main(void) { return CODE; }",
        )
        .write("jury/outer.h", "# include <inner.h>\n")
        .write("jury/inner.h", "#define CODE 0\n")
        .write("jury/other.c", "int main(void) {}");
    run(&fixture, "right.sh", &["--checker", "jury/check.c"]).has_verdict("AC");
    fixture.write("jury/inner.h", "#define CODE 1\n");
    run(&fixture, "right.sh", &["--checker", "jury/check.c"]).has_verdict("WA");
}

#[test]
fn an_output_that_the_checker_quotes_is_not_taken_for_its_decision() {
    let fixture = Fixture::sums(1);
    fixture.write("s.sh", "echo 'partially correct (1)'");
    for checker in ["cat $2; exit 1", "{ echo found:; cat $2; } >&2; exit 1"] {
        fixture.write("check.sh", checker);
        let run = ["run", "sums", "s.sh", "--checker", "check.sh", "--json"];
        fixture.judge(&run).has_verdict("WA");
    }
}

#[test]
fn max_points_holds_for_self_tests_and_for_new_inputs() {
    let fixture = Fixture::new();
    let settings = "generator = 'echo.sh'\n[checker]\nprogram = 'check.sh'\nmax-points = 10";
    fixture.write_files(
        "p",
        &[
            ("problem.toml", settings),
            ("echo.sh", "echo"),
            ("check.sh", "echo points 10 >&2; exit 7"),
        ],
    );
    fixture
        .judge(&["stress", "p", "p/echo.sh", "--seconds", "0.1"])
        .exits(0);
    fixture.write_files(
        "p",
        &[
            ("tests/1.in", ""),
            ("self-tests/valid-output/1.in", ""),
            ("self-tests/valid-output/1.out", ""),
        ],
    );
    fixture.judge(&["verify", "p"]).exits(0);
}
