//! What a teacher's tests may hold: partial credit, arguments, files, exit codes and no input.

use crate::support::{Finished, Fixture, SUM_IN_SHELL, lacks};

/// The same `files` as a plain directory, and under `tests/` in a problem with `settings`.
fn in_both_formats(files: &[(&str, &str)], settings: &str) -> [Fixture; 2] {
    let (plain, native) = (Fixture::new(), Fixture::new());
    plain.write_files("p", files);
    native
        .write_files("p/tests", files)
        .write("p/problem.toml", settings);
    [plain, native]
}

fn run(fixture: &Fixture, solution: &str, flags: &[&str]) -> Finished {
    fixture.write("s.sh", solution);
    fixture.judge(&[&["run", "p", "s.sh", "--json"], flags].concat())
}

#[test]
fn partial_credit_is_an_equal_share_for_each_test() {
    let fixture = Fixture::sums(4);
    fixture
        .write(
            "class/ann/sums.sh",
            "read a b; [ $a = 1 ] || echo $((a + b))",
        )
        .write("class/bo/sums.sh", SUM_IN_SHELL);
    let contest = |flags: &[&str]| {
        let arguments = [
            &["contest", "class", "-p", "sums", "--out", "report"],
            flags,
        ];
        fixture.judge(&arguments.concat()).exits(0);
        fixture.read("report/scoreboard.csv")
    };
    assert!(contest(&[]).ends_with("2,ann,0,0,0,WA,0\n"));
    let with_flag = contest(&["--partial"]);
    assert!(
        with_flag.ends_with("AC,100,4,4\n2,ann,75,0,0,WA,75,3,4\n"),
        "{with_flag}"
    );

    fixture.write("sums/problem.toml", "partial = true");
    assert_eq!(contest(&[]), with_flag);
    let run = ["run", "sums", "class/ann/sums.sh", "--partial"];
    fixture
        .judge(&run)
        .exits(1)
        .says("score 3 of 4")
        .never_says("warning");

    let group = "[[groups]]\nname = 'all'\npoints = 9\ntests = ['*']";
    fixture.write("sums/problem.toml", group);
    fixture
        .judge(&run)
        .says("score 0 of 9")
        .says("--partial is not used");
    fixture.write("sums/problem.toml", format!("partial = true\n{group}"));
    fixture.judge(&run).exits(2).says("problem.toml:1");
}

#[test]
fn arguments_go_with_their_test_with_or_without_an_input() {
    let files = [
        ("1.in", "x\n"),
        ("1.args", "\u{feff}-n 'two words' \"\"\r\n"),
        ("1.out", "[-n][two words][]x\n"),
        ("2.args", "$HOME *\n"),
        ("2.out", "[$HOME][*]\n"),
        ("input3.txt", "y\n"),
        ("input3.args", "z"),
        ("output3.txt", "[z]y\n"),
    ];
    for fixture in in_both_formats(&files, "") {
        let result = run(&fixture, r#"printf '[%s]' "$@"; cat"#, &[]);
        assert_eq!(
            result.exits(0).never_says("warning").json()["total_tests"],
            3
        );
    }
}

#[test]
fn extras_that_cannot_be_used_are_named() {
    let fixture = Fixture::new();
    fixture.write_files(
        "p",
        &[
            ("1.in", ""),
            ("1.out", ""),
            ("1.args", "a < b"),
            ("9.args", ""),
            ("marks.csv", ""),
        ],
    );
    run(&fixture, "", &[])
        .exits(0)
        .says("1.args has a `<`")
        .says("9.args belongs to no test")
        .says("solutions cannot read marks.csv");
    fixture.write("p/1.args", "it's");
    run(&fixture, "", &[])
        .exits(2)
        .says("1.args")
        .says("a quote is not closed");
    fixture.write("p/1.args", "").write("p/1.exit", "256");
    run(&fixture, "", &[])
        .exits(2)
        .says("1.exit")
        .says("from 0 to 255");
}

#[test]
fn a_tests_own_files_replace_the_shared_ones_and_each_run_gets_a_copy() {
    let files = [
        ("files/input.txt", "shared\n"),
        ("files/deep/b.csv", "b\n"),
        ("1.in", ""),
        ("1.out", "shared\nb\n"),
        ("2.files/input.txt", "own\n"),
        ("2.out", "own\nb\n"),
        ("3.in", ""),
        ("3.out", "shared\nb\n"),
    ];
    for fixture in in_both_formats(&files, "") {
        let result = run(
            &fixture,
            "cat input.txt deep/b.csv; echo spoilt >input.txt",
            &["-j1"],
        );
        assert_eq!(
            result.exits(0).never_says("warning").json()["total_tests"],
            3
        );
    }
}

#[test]
fn a_folder_called_files_is_not_shared_if_it_holds_tests_or_the_problems_programs() {
    let fixture = Fixture::new();
    fixture.write_files("p/files", &[("1.in", ""), ("1.out", "")]);
    run(&fixture, "ls", &[]).exits(0);

    let fixture = Fixture::new();
    let files = [
        ("tests/1.in", ""),
        ("tests/1.ans", "right.sh\n"),
        ("files/right.sh", ""),
        ("problem.toml", ""),
    ];
    fixture.write_files("p", &files);
    run(&fixture, "ls", &[]).exits(0);
    fixture.write("p/problem.toml", "reference = 'files/right.sh'");
    run(&fixture, "ls", &[]).says("the output is empty");
}

#[test]
fn answers_alone_are_tests_unless_they_seem_to_have_inputs() {
    for fixture in in_both_formats(&[("hello.out", "hi\n")], "") {
        run(&fixture, "cat; echo hi", &[])
            .exits(0)
            .says("no test has an input");
    }
    for fixture in in_both_formats(&[("1.out", "hi\n"), ("1.txt", "input\n")], "") {
        run(&fixture, "echo hi", &[])
            .exits(2)
            .says("for lack of an input");
    }
}

#[test]
fn expect_answers_a_test_with_its_arguments_files_and_exit_code() {
    let files = [
        ("1.args", "a.txt"),
        ("1.exit", "3"),
        ("files/a.txt", "text\n"),
    ];
    let [fixture, _] = in_both_formats(&files, "");
    run(&fixture, "cat $1", &[])
        .exits(2)
        .says("the test 1 has no answer");
    let expect = ["expect", "p", "--with", "s.sh"];
    fixture
        .judge(&expect)
        .exits(2)
        .says("but the test expects 3");
    fixture
        .write("s.sh", "cat $1; exit 3")
        .judge(&expect)
        .exits(0);
    assert_eq!(fixture.read("p/1.ans"), "text\n");
    fixture.judge(&["run", "p", "s.sh"]).exits(0);
}

#[test]
fn a_test_or_a_problem_can_expect_an_exit_code() {
    let files = [
        ("1.in", "0\n"),
        ("1.out", "ok\n"),
        ("2.in", "2\n"),
        ("2.out", "ok\n"),
        ("2.exit", "2\r\n"),
    ];
    let [plain, native] = in_both_formats(&files, "exit-code = 'any'");
    run(&plain, "read code; echo ok; exit $code", &[]).exits(0);
    run(&plain, "echo ok", &[])
        .has_verdict("WA")
        .says("exited with code 0; expected code 2");
    run(&plain, "echo ok; exit 2", &[])
        .has_verdict("RTE")
        .says("the output is right");
    run(&plain, "echo no; exit 2", &[])
        .has_verdict("RTE")
        .never_says("the output is right");
    run(&plain, "echo ok; exit 2", &["--exit-code", "any"]).exits(0);
    run(&native, "echo ok; exit 2", &[]).exits(0);
    run(&native, "echo ok; exit 3", &[])
        .has_verdict("RTE")
        .says("test 2");
    run(&native, "echo ok; exit 2", &["--exit-code", "0"]).has_verdict("RTE");
    run(&native, "echo ok; kill -SEGV $$", &[])
        .has_verdict("RTE")
        .says("test 1");
    if !lacks(&["python3"]) {
        native.write(
            "s.py",
            "import sys; print('ok'); sys.stderr.write('n: '); 1 / 0",
        );
        native
            .judge(&["run", "p", "s.py"])
            .exits(1)
            .says("after an uncaught exception");
    }
}

#[test]
fn flags_name_the_input_and_output_files() {
    let fixture = Fixture::new();
    fixture.write_files(
        "p",
        &[("1.in", "7\n"), ("1.out", "7\n"), ("files/c.txt", "")],
    );
    let flags = ["--input-file", "a.txt", "--output-file", "b.txt"];
    run(&fixture, "cat a.txt >b.txt; echo chatter", &flags).exits(0);
    run(&fixture, "cat", &flags).exits(0);
    run(&fixture, "", &flags).has_verdict("WA");
    run(&fixture, "cat", &["--input-file", "../a"])
        .exits(2)
        .says("with no directory");
}

#[test]
fn a_file_that_may_be_an_input_is_never_passed_over_in_silence() {
    let said = |files: &[(&str, &str)], flags: &[&str], text: &str| {
        let fixture = Fixture::new();
        fixture
            .write_files("p", &[("1.args.txt", "a.txt"), ("1.ans", "")])
            .write_files("p", files);
        run(&fixture, "", flags).says(text);
    };
    said(&[("1.txt", "")], &[], "left out for lack of an input");
    said(&[("1.keys", "")], &[], "1.keys is not used");
    said(&[("a.txt", "")], &[], "solutions cannot read a.txt");
    said(
        &[("files/a.txt", "")],
        &["--input-file", "a.txt"],
        "has this name too",
    );
    said(
        &[
            ("include/2.in", ""),
            ("include/2.ans", ""),
            ("include/main.c", ""),
        ],
        &[],
        "include/2.in is not a test",
    );
    said(
        &[
            ("include/input2.txt", ""),
            ("include/output2.txt", ""),
            ("include/README", ""),
        ],
        &[],
        "2 tests passed",
    );
}

#[test]
fn data_files_may_have_any_name() {
    let files = [
        ("1.args", "input.txt output.txt t.tmp"),
        ("1.out", "abc\n"),
        ("files/input.txt", "a"),
        ("files/output.txt", "b"),
        ("files/t.tmp", "c"),
    ];
    for fixture in in_both_formats(&files, "") {
        assert_eq!(
            run(&fixture, "cat $@", &[]).exits(0).json()["total_tests"],
            1
        );
    }
}
