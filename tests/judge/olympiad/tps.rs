use super::{run, scores};
use crate::support::{Fixture, SUM_IN_SHELL};

const DATA: &str = "@subtask samples\ncopy ../public/1.in\n# comment\n@testset tiny\ngen 1 2\n\
    @subtask small\n@include tiny\nmanual 2.in\n@subtask full\n@include small\ngen 100 5\n";
const SUBTASKS: &str = r#"{"global_validators": ["grep [0-9]"], "subtask_sensitive_validators": ["size.sh {subtask}"],
    "subtasks": {"full": {"index": 2, "score": 70}, "small": {"index": 1, "score": 30, "validators": []}, "samples": {"index": 0, "score": 0}}}"#;
const SMALL_ONLY: &str = "read a b; [ $a -lt 50 ] && echo $((a + b)) || echo 0\n";

fn settings(kind: &str, more: &str) -> String {
    format!(
        r#"{{"name": "sum", "type": "{kind}", "time_limit": 1.5, "memory_limit": 64, "has_grader": false{more}}}"#
    )
}

fn task(changes: &[(&str, &str)]) -> Fixture {
    let fixture = Fixture::new();
    let files = [
        ("problem.json", &*settings("Batch", "")),
        ("subtasks.json", SUBTASKS),
        (
            "solutions.json",
            r#"{"model.sh": {"verdict": "model_solution"}}"#,
        ),
        ("gen/data", DATA),
        ("gen/gen.sh", "echo \"$@\""),
        ("gen/manual/2.in", "3 4\r\n"),
        ("public/1.in", "2 2\n"),
        (
            "validator/size.sh",
            "read a b; [ $1 = full ] || [ $a -lt 50 ]",
        ),
        (
            "checker/checker.sh",
            r#"[ "$(<"$2")" = "$(<"$3")" ] && echo 1 || echo 0"#,
        ),
        ("solution/model.sh", SUM_IN_SHELL),
    ];
    fixture
        .write_files("task", &files)
        .write_files("task", changes);
    fixture
}

fn test_names(fixture: &Fixture) -> Vec<String> {
    let result = run(fixture, SUM_IN_SHELL).json();
    let tests = result["tests"].as_array().unwrap().iter();
    tests
        .map(|test| test["name"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn subtasks_have_the_tests_that_they_include() {
    let fixture = task(&[]);
    assert_eq!(test_names(&fixture), ["0-01", "tiny-01", "1-01", "2-01"]);
    assert_eq!(
        scores(&fixture, SMALL_ONLY, "WA", 30.0).json()["time_limit_ms"],
        1500.0
    );
    scores(
        &fixture,
        "read a b; [ $a = 1 ] || echo $((a + b))",
        "WA",
        0.0,
    );
    assert!(!fixture.path("task/tests").exists());
}

#[test]
fn every_input_gets_the_header_and_the_footer() {
    let fixture = task(&[
        ("gen/input.header", "secret\n"),
        ("gen/input.footer", "end\n"),
        ("solution/model.sh", "read a; read b; read c; echo $a $c"),
    ]);
    scores(&fixture, "echo secret end", "AC", 100.0);
}

#[test]
fn verify_runs_each_subtasks_validators_and_checks_each_verdict() {
    let declare = |fixture: &Fixture, rest: &str| {
        let model = r#""model.sh": {"verdict": "model_solution"}"#;
        fixture.write(
            "task/solutions.json",
            format!(r#"{{{model}, "small.sh": {{{rest}}}}}"#),
        );
        fixture.judge(&["verify", "task"])
    };
    let fixture = task(&[("solution/small.sh", SMALL_ONLY)]);
    declare(
        &fixture,
        r#""verdict": "incorrect", "except": {"small": "correct"}"#,
    )
    .exits(0)
    .says("4 valid");
    declare(
        &fixture,
        r#""verdict": "correct", "except": {"full": "failed"}"#,
    )
    .exits(0);
    fixture.write("task/solution/small.sh", SUM_IN_SHELL);
    declare(
        &fixture,
        r#""verdict": "incorrect", "except": {"full": "correct"}"#,
    )
    .exits(0);
    declare(&fixture, r#""verdict": "incorrect""#)
        .exits(1)
        .says("must get WA");
    declare(&fixture, r#""verdict": "corect""#)
        .exits(0)
        .says("small.sh is not verified");
    fixture.write("task/gen/manual/2.in", "60 1\n");
    fixture.judge(&["verify", "task"]).exits(1).says("1-01");
}

#[test]
fn an_output_only_task_numbers_its_tests() {
    let fixture = task(&[("problem.json", &settings("OutputOnly", ""))]);
    assert_eq!(test_names(&fixture), ["01", "02", "03", "04"]);
    fixture.write_files(
        "mine",
        &[
            ("01.out", "4\n"),
            ("02.out", "3\n"),
            ("output_03.txt", "7\n"),
        ],
    );
    assert_eq!(
        fixture.judge(&["run", "task", "mine", "--json"]).json()["score"],
        30.0
    );
}

#[test]
fn the_second_of_two_steps_gets_only_the_first_ones_file() {
    let honest = r#"if [ $1 = 0 ]; then cat >"$2"; else read a b <"$2"; echo $((a + b)); fi"#;
    let fixture = task(&[
        ("problem.json", &settings("TwoSteps", "")),
        ("solution/model.sh", honest),
    ]);
    scores(&fixture, honest, "AC", 100.0);
    scores(&fixture, &honest.replace("\"$2\"", "other"), "WA", 0.0);
    scores(&fixture, SUM_IN_SHELL, "WA", 0.0);
    scores(&fixture, "[ $1 = 1 ]", "RTE", 0.0);
}

#[test]
fn a_manager_decides_alone_or_writes_for_the_checker() {
    let solution = r#"read a b <"$1"; echo $((a + b)) >"$2""#;
    let communication = |more, manager| {
        task(&[
            ("problem.json", &settings("Communication", more)),
            ("grader/manager.sh", manager),
            ("solution/model.sh", solution),
        ])
    };
    let checked = communication("", r#"cat >"$2"; cat "$1""#);
    scores(&checked, solution, "AC", 100.0);
    scores(&checked, r#"echo 4 >"$2""#, "WA", 0.0);
    let alone = communication(
        r#", "has_checker": false, "user_io": "std_io""#,
        r#"cat >"$2"; cat "$1""#,
    );
    scores(&alone, "echo 0.5", "AC", 50.0);
}

#[test]
fn what_is_wrong_or_unsupported_is_refused_by_name() {
    let cases = [
        (
            "problem.json",
            &*settings("BatchAndOutput", ""),
            "BatchAndOutput",
        ),
        (
            "problem.json",
            &settings("Batch", r#", "has_manager": true"#),
            "has_manager",
        ),
        (
            "problem.json",
            r#"{"type": "Batch", "time_limit": 1}"#,
            "grader/cpp/grader.cpp",
        ),
        (
            "scripts/templates/post_compile.sh",
            "strip sum.exe",
            "post_compile.sh",
        ),
        (
            "scripts/templates/run.judge.batch.sh",
            "./decode | ./exec.sh",
            "run script",
        ),
        ("subtasks.json", "{\n\"subtasks\": {,}}", "subtasks.json:2"),
        (
            "subtasks.json",
            r#"{"subtasks": {}}"#,
            "has a subtask \"full\"",
        ),
        ("solutions.json", "{}", "model_solution"),
        ("gen/data", "gen 1 2", "data:1: this comes before"),
        ("gen/data", "@subtask full\n@include later", "\"later\""),
        ("gen/data", "@subtask full\nlost 1", "gen/lost.cpp"),
        ("gen/data", "@subtask full\ncopy ../../mine.sh", "outside"),
    ];
    for (file, content, reason) in cases {
        run(&task(&[(file, content)]), SUM_IN_SHELL)
            .exits(2)
            .says(reason);
    }
}
