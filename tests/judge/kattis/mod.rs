//! Kattis and ICPC packages, in both versions of the format.

mod bapctools;
mod files;
mod generators;
mod loading;
mod output_only;
mod programs;
mod scoring;
mod submissions;
mod time_limits;
mod yaml;

use crate::support::{Finished, Fixture};

const LEGACY: &str = "";
const MODERN: &str = "problem_format_version: 2025-09\n";

/// Accepts an output that is the answer.
const SAME: &str = r#"[ "$(cat)" = "$(cat "$2")" ] || exit 43"#;

/// The package `p`, with a time limit of 1 s. Each test's input and answer is its name's last part.
fn package(version: &str, settings: &str, tests: &[&str]) -> Fixture {
    let fixture = Fixture::new();
    fixture.write("p/problem.yaml", format!("{version}{settings}"));
    fixture.write("p/.timelimit", "1\n");
    for name in tests {
        let word = format!("{}\n", name.rsplit('/').next().unwrap());
        fixture.write(format!("p/data/{name}.in"), &word);
        fixture.write(format!("p/data/{name}.ans"), &word);
    }
    fixture
}

/// A solution that is right but for the given arms of a `case` on its input.
fn failing(arms: &str) -> String {
    format!("read word; case $word in {arms} *) echo $word;; esac\n")
}

fn run(fixture: &Fixture, solution: &str) -> Finished {
    fixture.write("solution.sh", solution);
    fixture.judge(&["run", "p", "solution.sh", "--json"])
}

fn names(run: &Finished) -> Vec<String> {
    let tests = run.json()["tests"].as_array().unwrap().clone();
    let name = |test: &serde_json::Value| test["name"].as_str().unwrap().to_owned();
    tests.iter().map(name).collect()
}
