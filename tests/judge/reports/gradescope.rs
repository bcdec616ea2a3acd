use serde_json::{Value, json};

use crate::support::{Finished, Fixture, SUM_IN_SHELL};

const RESULTS: &str = "results/results.json";

fn assignment() -> Fixture {
    let fixture = Fixture::new();
    let groups = "[[groups]]\nname = 'all'\npoints = 2\nrule = 'sum'\ntests = ['secret*']\n";
    fixture.write("sums/problem.toml", groups);
    for (test, input, answer) in [
        ("sample", "1000 234", "1234"),
        ("secret1", "77700000 11111", "77711111"),
        ("secret2", "5 0", "5 0"),
    ] {
        fixture.write(format!("sums/{test}.in"), input);
        fixture.write(format!("sums/{test}.ans"), answer);
    }
    fixture
}

fn grade(fixture: &Fixture, file: &str, code: &str) -> Finished {
    fixture.write(file, code);
    fixture.judge(&["run", "sums", file, "--gradescope", RESULTS])
}

fn results(fixture: &Fixture) -> Value {
    serde_json::from_str(&fixture.read(RESULTS)).unwrap()
}

#[test]
fn samples_are_shown_and_secret_tests_are_hidden() {
    let fixture = assignment();
    grade(&fixture, "echo.sh", "tee seen; cat seen >&2").exits(1);
    assert!(!fixture.read(RESULTS).contains("777"));
    let results = results(&fixture);
    assert_eq!(results["score"], 50);
    assert_eq!(results["output_format"], "text");
    assert_eq!(results["stdout_visibility"], "hidden");
    let tests = results["tests"].as_array().unwrap();
    let fields = |test: &Value| json!([test["name"], test["status"], test["visibility"]]);
    assert_eq!(
        Value::from_iter(tests.iter().map(fields)),
        json!([
            ["sample", "failed", "visible"],
            ["secret1", "failed", "hidden"],
            ["secret2", "passed", "hidden"]
        ])
    );
    let output = tests[0]["output"].as_str().unwrap();
    assert!(
        output.contains("1234") && !output.contains('\x1b'),
        "{output}"
    );
}

#[test]
fn a_compile_error_is_shown_and_the_points_are_a_setting() {
    let fixture = assignment();
    fixture.write("judge.toml", "[contest]\npoints = 8\n");
    grade(&fixture, "broken.sh", "my-slip )").exits(1);
    assert_eq!(results(&fixture)["score"], 0);
    assert!(results(&fixture)["output"].to_string().contains("my-slip"));
    grade(&fixture, "sum.sh", SUM_IN_SHELL).exits(1);
    assert_eq!(results(&fixture)["score"], 4);
}

#[test]
fn a_judge_error_leaves_no_grade() {
    let fixture = assignment();
    let language = "[languages.absent]\nname = 'Absent'\nextensions = ['abs']\nrun = ['no-such-interpreter', '{main}']\n";
    fixture.write("judge.toml", language).write(RESULTS, "{}");
    grade(&fixture, "main.abs", "").exits(2);
    assert!(!fixture.path(RESULTS).exists());
}

#[test]
fn a_solution_is_never_taken_for_the_results_file() {
    let fixture = assignment();
    fixture.write("sum.sh", SUM_IN_SHELL);
    let swapped = ["run", "sums", RESULTS, "--gradescope", "sum.sh"];
    fixture.judge(&swapped).exits(2).says("name a .json file");
    assert_eq!(fixture.read("sum.sh"), SUM_IN_SHELL);
}

#[test]
fn an_upload_with_no_program_is_told_so() {
    let fixture = assignment();
    grade(&fixture, "report.pdf", "%PDF").exits(1);
    assert_eq!(results(&fixture)["score"], 0);
    assert!(
        results(&fixture)["output"]
            .to_string()
            .contains("no program")
    );
}
