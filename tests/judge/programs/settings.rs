//! `[projects]`, and languages that a `judge.toml` changes.

use serde_json::Value;

use super::{SUM_IN_PYTHON, accepted, build_of, write_all};
use crate::support::{Fixture, SUM_IN_SHELL, lacks};

const TWO_PROGRAMS: [(&str, &str); 2] = [("main.sh", "read a"), ("src/work.sh", SUM_IN_SHELL)];

#[test]
fn the_settings_name_the_start() {
    let fixture = Fixture::sums(1);
    for entries in [
        "ada = 'work.sh'",
        "'*' = 'src/Work'",
        "'Ada/sums' = 'work.sh'\nada = 'main.sh'\n'*' = 'main.sh'",
        "'ada/other' = 'main.sh'\nbob = 'main.sh'\n'*/sums' = 'work.sh'",
    ] {
        fixture.write("judge.toml", format!("[projects.start]\n{entries}"));
        assert_eq!(accepted(&fixture, &TWO_PROGRAMS)["warnings"], Value::Null);
    }
    fixture.write("judge.toml", "[projects.start]\nada = 'wrok.sh'");
    let build = build_of(&fixture, "sums", "ada", "WA");
    assert!(
        build["warnings"][0]
            .to_string()
            .contains("not among its sources: main.sh, src/work.sh")
    );
    fixture.write("judge.toml", "[projects]\nignore = ['main.*']");
    build_of(&fixture, "sums", "ada", "AC");
}

#[test]
fn a_malformed_pattern_is_refused_with_its_line() {
    let fixture = Fixture::sums(1);
    fixture.write("a.sh", SUM_IN_SHELL);
    for (settings, message) in [
        (
            "[projects]\nignore = ['a/b']",
            "judge.toml:2: \"a/b\" is not a pattern for one name",
        ),
        (
            "[languages.c.syntax]\nmain = '('",
            "judge.toml:1: \"(\" is not a regular expression",
        ),
    ] {
        fixture.write("judge.toml", settings);
        fixture
            .judge(&["run", "sums", "a.sh"])
            .exits(2)
            .says(message);
    }
}

#[test]
fn a_language_that_replaces_python_finds_projects_and_crashes_alike() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    fixture.write(
        "judge.toml",
        "[languages.own]\nextensions = ['py']\nrun = ['python3', '{main}']",
    );
    let files = [
        ("app/__main__.py", "from . import work"),
        ("app/work.py", SUM_IN_PYTHON),
    ];
    accepted(&fixture, &files);
    fixture.write("check.py", "raise ValueError");
    fixture
        .judge(&["run", "sums", "ada", "--checker", "check.py", "--json"])
        .has_verdict("JE");
}

#[test]
fn a_crash_sign_can_be_added() {
    let fixture = Fixture::sums(1);
    write_all(
        &fixture,
        ".",
        &[
            ("a.sh", SUM_IN_SHELL),
            ("check.sh", "echo 'Fatal: x' >&2; exit 1"),
        ],
    );
    let run = ["run", "sums", "a.sh", "--checker", "check.sh", "--json"];
    fixture.judge(&run).has_verdict("WA");
    fixture.write("judge.toml", "[languages.shell]\ncrash-signs = ['Fatal:']");
    fixture.judge(&run).has_verdict("JE");
}
