//! DMOJ problems.

mod checkers;
mod loading;
mod programs;

use crate::support::{Finished, Fixture};

/// With the problem `p`, and `cat.sh`, whose output is each test's input.
fn problem(init: &str, files: &[(&str, &str)]) -> Fixture {
    let fixture = Fixture::new();
    fixture
        .write("p/init.yml", init)
        .write_files("p", files)
        .write("cat.sh", "cat");
    fixture
}

fn run(fixture: &Fixture, solution: &str) -> Finished {
    fixture.judge(&["run", "p", solution, "--json"])
}

/// Such as `a:AC b:WA = 5`: each test that was judged, and the score.
#[track_caller]
fn summary(run: &Finished) -> String {
    let result = run.json();
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let tests = result["tests"].as_array().unwrap().iter();
    let tests = tests.map(|test| format!("{}:{}", text(&test["name"]), text(&test["verdict"])));
    format!(
        "{} = {}",
        Vec::from_iter(tests).join(" "),
        result["score"].as_f64().unwrap()
    )
}
