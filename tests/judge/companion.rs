//! Problems in one file: Competitive Companion's JSON, and cph's `.prob`.

use serde_json::{Value, json};

use crate::support::{Fixture, SUM_IN_SHELL, lacks};

/// A problem with two tests, and with `changes` to its fields.
fn saved(changes: Value) -> String {
    let mut problem = json!({
        "name": "A. Sum", "group": "Practice", "url": "https://example.org/a", "interactive": false,
        "memoryLimit": 64, "timeLimit": 1500, "testType": "single",
        "tests": [{"input": "1 2\n", "output": "3\n"}, {"input": "5 5\r\n", "output": "10"}],
        "input": {"type": "stdin"}, "output": {"type": "stdout"},
    });
    (problem.as_object_mut().unwrap()).extend(changes.as_object().unwrap().clone());
    problem.to_string()
}

fn fixture() -> Fixture {
    let fixture = Fixture::new();
    fixture
        .write("sum.sh", SUM_IN_SHELL)
        .write("three.sh", "echo 3");
    fixture
}

#[test]
fn a_json_file_or_its_directory_is_a_problem() {
    let fixture = fixture();
    fixture.write("day/a.json", format!("\u{FEFF}{}\r\n", saved(json!({}))));
    for problem in ["day/a.json", "day"] {
        (fixture.judge(&["run", problem, "sum.sh"]).exits(0)).says("2 tests, 1.5 s, 64 MiB");
        (fixture.judge(&["run", problem, "three.sh"]).exits(1)).says("on test 2");
    }
    fixture.write(
        "day/b.json",
        saved(json!({"timeLimit": 0, "memoryLimit": null})),
    );
    (fixture.judge(&["run", "day", "sum.sh"]).exits(2)).says("a.json, b.json");
    (fixture.judge(&["run", "day/b.json", "sum.sh"]).exits(0)).says("2 s, 256 MiB");
}

#[test]
fn named_files_are_used() {
    let fixture = fixture();
    let file = |name| json!({"type": "file", "fileName": name});
    fixture
        .write(
            "a.json",
            saved(json!({"input": file("a.in"), "output": file("a.out")})),
        )
        .write("files.sh", "read a b < a.in; echo $((a + b)) > a.out");
    fixture.judge(&["run", "a.json", "files.sh"]).exits(0);
}

#[test]
fn what_cannot_be_judged_is_refused_by_name() {
    let fixture = fixture();
    let cases = [
        (saved(json!({"interactive": true})), "is interactive"),
        (saved(json!({"tests": []})), "with 0 tests"),
        (
            saved(json!({"tests": [{"input": ""}]})),
            "missing field `output`",
        ),
        (saved(json!({"timeLimit": -5})), "is not a time"),
        (
            saved(json!({"input": {"type": "regex"}})),
            "\"regex\" is not supported",
        ),
        (
            saved(json!({"output": {"type": "file", "fileName": "../x"}})),
            "no directory",
        ),
        (
            saved(json!({"customCheckerPath": "/bin/sh"})),
            "the checker must be in",
        ),
        ("{\n\"tests\": [".to_owned(), "a.json:2"),
    ];
    for (content, message) in cases {
        fixture.write("a.json", content);
        fixture
            .judge(&["run", "a.json", "sum.sh"])
            .exits(2)
            .says(message);
    }
}

#[test]
fn a_source_picks_the_problem_that_cph_saved_for_it() {
    let fixture = fixture();
    let padded = json!({"tests": [{"id": 1, "input": "", "output": "\n 3 \n"}]});
    fixture
        .write(".cph/.sum.sh_0a.prob", saved(json!({})))
        .write(".cph/.three.sh_1b.prob", saved(padded))
        .write("other.sh", "");
    for problem in [".", "three.sh", ".cph/.three.sh_1b.prob"] {
        (fixture.judge(&["run", problem, "three.sh"]).exits(0))
            .says("three: A. Sum  Shell, 1 test");
    }
    fixture.judge(&["run", "sum.sh", "three.sh"]).exits(1);
    (fixture.judge(&["run", ".", "other.sh"]).exits(2)).says("sum.sh, three.sh");
}

#[test]
fn a_custom_checker_of_cph_is_found_after_a_move() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = fixture();
    let paths = json!({"srcPath": r"C:\old\three.sh", "customCheckerPath": r"C:\old\tools\odd.py"});
    let checker =
        "import sys\n_, given, found = sys.argv\nsys.exit(1 - int(open(found).read()) % 2)\n";
    fixture
        .write(".cph/.three.sh_0.prob", saved(paths))
        .write("tools/odd.py", checker);
    fixture.judge(&["run", ".", "three.sh"]).exits(0);
    (fixture.judge(&["run", ".", "sum.sh"]).exits(1)).says("on test 2");
}
