use super::{TASK_YAML, run, scores};
use crate::support::{Fixture, SUM_IN_SHELL, lacks};

const GEN: &str = "# a b\n#ST: 0\n#STNAME: examples\n#COPY: statement/1.txt\n\n# ST: 30\n#STNAME: small\n1 2 # inline\n3 4\n#ST: 70\n#STNAME: large\n100 5\n";
const SMALL_ONLY: &str = "read a b; [ $a -lt 50 ] && echo $((a + b)) || echo 0\n";

fn task(changes: &[(&str, &str)]) -> Fixture {
    let fixture = Fixture::new();
    let files = [
        ("task.yaml", TASK_YAML),
        ("gen/GEN", GEN),
        ("gen/generator.sh", "echo \"$@\""),
        ("statement/1.txt", "2 2\n"),
        ("sol/solution.sh", SUM_IN_SHELL),
    ];
    fixture
        .write_files("task", &files)
        .write_files("task", changes);
    fixture
}

fn stored(settings: &str) -> Fixture {
    let fixture = Fixture::new();
    fixture.write("task/task.yaml", settings);
    for (index, a) in [1, 2, 3, 100].into_iter().enumerate() {
        fixture
            .write(format!("task/input/input{index}.txt"), format!("{a} 1\n"))
            .write(
                format!("task/output/output{index}.txt"),
                format!("{}\n", a + 1),
            );
    }
    fixture
}

#[test]
fn tests_are_generated_into_the_cache_and_scored_by_subtask() {
    let fixture = task(&[]);
    let result = scores(&fixture, SMALL_ONLY, "WA", 30.0).json();
    assert_eq!(result["time_limit_ms"], 2000.0);
    assert_eq!(result["memory_limit_kib"], 128 * 1024);
    assert_eq!(result["groups"][2]["name"], "large");
    assert_eq!(result["warnings"].as_array().map_or(0, Vec::len), 0);
    scores(&fixture, SUM_IN_SHELL, "AC", 100.0);
    assert!(!fixture.path("task/input").exists());
}

#[test]
fn stored_tests_are_checked_by_the_checker_with_input_answer_and_output() {
    let fixture = stored(TASK_YAML);
    let checker = r#"[ "$(<"$2")" = "$(<"$3")" ] && echo 1.0 || echo 0.5; echo "for $(<"$1")" >&2"#;
    let files = [
        ("gen/GEN", "# ST: 40\n0\n1\n# ST: 60\n2\n3\n"),
        ("check/checker.sh", checker),
    ];
    fixture
        .write_files("task", &files)
        .write("task/check/checker", "built for another machine");
    scores(&fixture, SMALL_ONLY, "AC", 70.0).says("for 100 1");
    fixture.write(
        "task/check/checker.sh",
        "echo 0; echo 'Judge Failure; Contact staff!' >&2",
    );
    run(&fixture, SUM_IN_SHELL).has_verdict("JE");
}

#[test]
fn each_score_type_is_followed() {
    let min = "score_type: GroupMin\nscore_type_parameters:";
    let cases = [
        (String::new(), 75.0),
        ("total_value: 200".to_owned(), 150.0),
        ("score_type: min".to_owned(), 0.0),
        ("score_type: Sum\nscore_type_parameters: 5".to_owned(), 15.0),
        (format!("{min} [[10, 2], [90, 2]]"), 10.0),
        (format!("{min} [[20, '000|002'], [80, '\\d+']]"), 20.0),
        (
            format!(
                "{min} [{{max_score: 30, testcases: ['001']}}, {{max_score: 70, testcases: ['003']}}]"
            ),
            30.0,
        ),
    ];
    for (settings, score) in cases {
        scores(
            &stored(&format!("{TASK_YAML}{settings}")),
            SMALL_ONLY,
            "WA",
            score,
        );
    }
}

#[test]
fn the_default_diff_minds_line_breaks_but_not_spaces() {
    let fixture = task(&[("sol/solution.sh", "echo 1 2; echo 3")]);
    scores(&fixture, "echo ' 1   2 '; echo 3; echo", "AC", 100.0);
    scores(&fixture, "echo 1 2 3", "WA", 0.0);
    scores(&fixture, "echo 1 2; echo; echo 3", "WA", 0.0);
}

#[test]
fn the_files_are_input_and_output_txt_unless_named() {
    let with_files =
        |input: &str, output: &str| format!("read a b <{input}; echo $((a + b)) >{output}");
    let usual = with_files("input.txt", "output.txt");
    scores(
        &stored("nome_breve: sum\ntimeout: 1\nmemlimit: 64"),
        &usual,
        "AC",
        100.0,
    );
    scores(
        &stored("time_limit: 1\ninfile: a\noutfile: b"),
        &with_files("a", "b"),
        "AC",
        100.0,
    )
    .says("no memory_limit");
    scores(&stored(TASK_YAML), &usual, "WA", 0.0);
}

#[test]
fn outputs_may_be_named_as_cms_or_task_maker_names_them() {
    let fixture = stored("name: sum\noutput_only: True");
    let outputs = [
        ("output_000.txt", "2\n"),
        ("output1.txt", "3\n"),
        ("output_003.txt", "0\n"),
    ];
    fixture.write_files("mine", &outputs);
    let result = fixture.judge(&["run", "task", "mine", "--json"]);
    assert_eq!(result.never_says("time_limit,").json()["score"], 50.0);
}

#[test]
fn the_solution_of_an_output_only_task_may_use_named_files() {
    let fixture = task(&[
        ("task.yaml", "output_only: true"),
        ("gen/GEN", "7\n"),
        ("gen/generator.sh", "echo $1 $(cat 'gen/b.txt')"),
        ("gen/b.txt", "35\n"),
        (
            "sol/solution.sh",
            "read a b <input.txt; echo $((a + b)) >output.txt",
        ),
    ]);
    fixture.write("mine/output_000.txt", "42\n");
    fixture
        .judge(&["run", "task", "mine", "--json"])
        .has_verdict("AC");
}

#[test]
fn a_generator_that_reads_the_statement_runs_under_the_tasks_name() {
    let fixture = task(&[
        ("gen/generator.sh", "cat 'testo'/${PWD##*/}.tex"),
        ("gen/GEN", "1\n"),
        ("testo/task.tex", "40 2\n"),
    ]);
    scores(&fixture, "echo 42", "AC", 100.0);
}

#[test]
fn cases_gen_has_several_generators_validators_and_dependencies() {
    let cases = ": GEN default gen/generator.sh A B\n: GEN twice gen/twice.sh\n\
        : VAL default gen/any.sh\n: VAL small gen/small.sh $ST_NAME $INPUT\n: CONSTRAINT 1 <= $B <= 9\n\
        : SUBTASK 40 very small\n: VAL small\n: CONSTRAINT $A < 5\n1 2\n: RUN twice '3' # inline\n\
        : SUBTASK 60\n: STDEP verysmall\n100 1\n: GEN twice\n60\n";
    let fixture = task(&[
        ("gen/cases.gen", cases),
        ("gen/twice.sh", "echo $1 $1"),
        ("gen/constraints.yaml", "5\n"),
        ("gen/any.sh", r#"[ "$2$TM_SUBTASK" = 11 ] && [ -s "$1" ]"#),
        (
            "gen/small.sh",
            r#"read a b <"$2"; [ $1 = verysmall ] && [ $a -lt $(<constraints.yaml) ]"#,
        ),
    ]);
    scores(&fixture, SMALL_ONLY, "WA", 40.0);
    scores(
        &fixture,
        "read a b; [ $a = 3 ] || echo $((a + b))",
        "WA",
        0.0,
    );
    fixture.judge(&["verify", "task"]).exits(0).says("4 valid");
    fixture.write("task/gen/constraints.yaml", "2\n");
    fixture.judge(&["verify", "task"]).exits(1).says("small.sh");
}

#[test]
fn verify_holds_solutions_to_their_check_comments() {
    let checker = r#"[ "$(<"$2")" = "$(<"$3")" ] && echo 1 || { [ "$(<"$3")" = half ] && echo 0.5 || echo 0; }"#;
    let fixture = task(&[
        ("check/checker.sh", checker),
        (
            "gen/valida.sh",
            r#"read a b <"$1"; [ $2 = 3 ] || [ $a -lt 50 ]"#,
        ),
        (
            "sol/small.sh",
            &format!("# @check-accepted: ex* sm?ll\n# @check-wrong-answer: large\n{SMALL_ONLY}"),
        ),
        ("sol/half.sh", "# @check-partial-score: *\necho half"),
        (
            "sol/crash.sh",
            "# @check-zero: small\n# @check-runtime-error: large\nexit 1",
        ),
        ("sol/undeclared.sh", "exit 1"),
        ("sol/typo.sh", "# @check-acepted: *"),
    ]);
    let verified = fixture.judge(&["verify", "task"]);
    verified
        .exits(0)
        .says("small.sh")
        .says("half.sh")
        .never_says("undeclared");
    verified.never_says("tests.lock");
    verified.says("typo.sh is not verified").says("accepted");
    for (solution, failure) in [
        (
            "# @check-accepted: examples\necho half",
            "must get the full score on test 0",
        ),
        (
            "# @check-partial-score: examples\necho 4",
            "must get a partial score on test 0",
        ),
        (
            "# @check-time-limit-exceeded: large\necho 4",
            "must get TLE on test 3",
        ),
    ] {
        fixture.write("task/sol/half.sh", solution);
        fixture.judge(&["verify", "task"]).exits(1).says(failure);
    }
}

#[test]
fn a_generator_finds_its_modules_and_the_files_that_it_is_given() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = task(&[
        ("gen/GEN", "statement/1.txt\n"),
        (
            "gen/generatore.py",
            "import sys, helper\nprint(open(sys.argv[1]).read().split()[0], helper.B)",
        ),
        ("gen/helper.py", "from limiti import *"),
        ("gen/limiti.py", "B = 40"),
    ]);
    run(&fixture, "echo 42")
        .exits(2)
        .says("both gen/generator.sh and gen/generatore.py");
    std::fs::remove_file(fixture.path("task/gen/generator.sh")).unwrap();
    scores(&fixture, "echo 42", "AC", 100.0);
}

#[test]
fn a_generator_may_be_a_link_to_echo_but_not_to_any_other_file() {
    let fixture = task(&[]);
    let generator = fixture.path("task/gen/generator.sh");
    fixture.write("outside.txt", "echo 1 2");
    for (target, code) in [("/bin/echo".into(), 0), (fixture.path("outside.txt"), 2)] {
        std::fs::remove_file(&generator).unwrap();
        std::os::unix::fs::symlink::<std::path::PathBuf, _>(target, &generator).unwrap();
        run(&fixture, SUM_IN_SHELL).exits(code);
    }
}

#[test]
fn what_is_wrong_or_unsupported_is_refused_by_name() {
    let with = |line: &str| format!("{TASK_YAML}{line}");
    let cases = [
        ("task.toml", "title = 'Sum'".to_owned(), "task.toml"),
        ("check/controller.cpp", String::new(), "Interactive task"),
        (
            "task.yaml",
            with("score_type: GroupThreshold"),
            "GroupThreshold",
        ),
        (
            "task.yaml",
            with("output_only_testcases: 0, 1"),
            "BatchAndOutput",
        ),
        ("task.yaml", with("description: x\nmax_score: 9"), "Terry"),
        ("task.yaml", "time_limit: soon".to_owned(), "not a time"),
        ("check/checker.unknown", String::new(), "checker.unknown"),
        (
            "gen/GEN",
            "1 2\n#ST: 100\n".to_owned(),
            "GEN:1: this test comes before",
        ),
        (
            "gen/GEN",
            "#ST: many\n".to_owned(),
            "not a number of points",
        ),
        ("gen/GEN", "#ST: 1\n#ST: 1\n1 2".to_owned(), "has no tests"),
        ("gen/GEN", "#COPY: ../mine.sh".to_owned(), "outside"),
        (
            "gen/GEN",
            "#ST: 1\n#STDEP: x\n1".to_owned(),
            "no subtask is called \"x\"",
        ),
        ("gen/GEN", "1\n".repeat(10_001), "limit of 10000"),
        ("gen/cases.gen", ": SUBTSK 1".to_owned(), "SUBTASK"),
        (
            "gen/cases.gen",
            ": GEN a gen/generator.sh N\n: CONSTRAINT $N < 3\n: SUBTASK 1\n3".to_owned(),
            "cases.gen:4: this test breaks",
        ),
    ];
    for (file, content, reason) in cases {
        run(&task(&[(file, &content)]), SUM_IN_SHELL)
            .exits(2)
            .says(reason);
    }
}

#[test]
fn files_from_windows_read_like_clean_ones() {
    let fixture = task(&[]);
    for (name, text) in [("task/task.yaml", TASK_YAML), ("task/gen/GEN", GEN)] {
        let text = format!("\u{FEFF}{}", text.replace('\n', " \r\n"));
        fixture.write(
            name,
            Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)),
        );
    }
    scores(&fixture, SMALL_ONLY, "WA", 30.0);
}

#[test]
fn the_official_solution_finds_its_header_when_it_is_run_by_its_path() {
    if crate::support::lacks(&["gcc"]) {
        return;
    }
    let solution = "#include <stdio.h>\n#include \"three.h\"\nint main(void) { puts(THREE); }";
    let files = [
        (
            "task.yaml",
            "name: t\ntime_limit: 1\nmemory_limit: 64\ninfile: ''\noutfile: ''\nn_input: 1",
        ),
        ("input/input0.txt", "1 2\n"),
        ("output/output0.txt", "3\n"),
        ("sol/three.h", "#define THREE \"3\""),
        ("sol/solution.c", solution),
    ];
    let fixture = crate::support::Fixture::new();
    fixture
        .write_files("t", &files)
        .judge(&["run", "t", "t/sol/solution.c"])
        .exits(0);
}
