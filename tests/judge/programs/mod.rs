//! How a program is found in a directory, built with a grader, and started.

mod contests;
mod graders;
mod other_languages;
mod packages;
mod projects;
mod pythons;
mod settings;

use serde_json::Value;

use crate::support::Fixture;

const SUM_IN_PYTHON: &str = "print(sum(map(int, input().split())))\n";
const SUM_IN_C: &str = r#"#include <stdio.h>
int main(void) { int a, b; scanf("%d %d", &a, &b); printf("%d\n", a + b); }"#;
/// The body of a Java `main` that prints `SUM`, an expression in `a` and `b`.
const JAVA_MAIN: &str = "public static void main(String[] args) {
    java.util.Scanner in = new java.util.Scanner(System.in);
    int a = in.nextInt(), b = in.nextInt();
    System.out.println(SUM);
}";

fn java_class(name: &str, sum: &str) -> String {
    format!(
        "public class {name} {{ {} }}",
        JAVA_MAIN.replace("SUM", sum)
    )
}

/// Writes `files` into `folder`.
fn write_all(fixture: &Fixture, folder: &str, files: &[(&str, &str)]) {
    for (name, content) in files {
        fixture.write(format!("{folder}/{name}"), content);
    }
}

/// Judges `solution`, which must get `verdict`, and gives the result's `build`.
#[track_caller]
fn build_of(fixture: &Fixture, problem: &str, solution: &str, verdict: &str) -> Value {
    let run = fixture.judge(&["run", problem, solution, "--json", "--time-limit", "20"]);
    run.has_verdict(verdict).json()["build"].take()
}

/// Writes `files` as a new directory, which must solve `sums`, and gives the result's `build`.
#[track_caller]
fn accepted(fixture: &Fixture, files: &[(&str, &str)]) -> Value {
    let _ = std::fs::remove_dir_all(fixture.path("ada"));
    write_all(fixture, "ada", files);
    build_of(fixture, "sums", "ada", "AC")
}

/// The same for a project that starts from `start`, with no warning.
#[track_caller]
fn starts_from(start: &str, files: &[(&str, &str)]) -> Value {
    let build = accepted(&Fixture::sums(1), files);
    assert_eq!(
        (&build["start"], &build["warnings"]),
        (&start.into(), &Value::Null),
        "{build:#}"
    );
    build
}

/// The same with a warning that names `start` and `other`.
#[track_caller]
fn guesses(start: &str, other: &str, files: &[(&str, &str)]) {
    let build = accepted(&Fixture::sums(1), files);
    let warning = build["warnings"][0].as_str().unwrap_or_default();
    assert!(
        warning.starts_with(&format!("started from {start}, but {other} could")),
        "{build:#}"
    );
}
