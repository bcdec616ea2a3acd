//! Which of CPython, PyPy and Python 2 runs a program.

use serde_json::Value;

use super::packages::{kattis, polygon};
use super::{SUM_IN_PYTHON, build_of};
use crate::support::{Fixture, finish, lacks};

/// Judges `solution`, which must be accepted, on the package `p`.
#[track_caller]
fn accepted(fixture: &Fixture, solution: &[&str]) -> Value {
    let run = fixture.judge(&[&["run", "p", "--json"], solution].concat());
    run.has_verdict("AC").json()
}

#[test]
fn a_kattis_package_prefers_pypy_with_its_files_for_python() {
    if lacks(&["python3", "pypy3"]) {
        return;
    }
    let fixture = kattis(&[("include/python3/ten.py", "TEN = 10")]);
    fixture.write("a.py", "from ten import TEN\nprint(TEN + 1)");
    let language = |words: &[&str]| accepted(&fixture, words)["language"].take();
    assert_eq!(language(&["a.py"]), "PyPy");
    assert_eq!(language(&["a.py", "--language", "pypy"]), "PyPy");
    assert_eq!(language(&["a.py", "--language", "python"]), "Python");
    fixture.write("p/submissions/accepted/a.py", fixture.read("a.py"));
    fixture.judge(&["verify", "p"]).says("MiB (PyPy)");
    for settings in [
        "[languages.pypy]\npreferred-for = []",
        "[languages.pypy]\nrun = ['absent', '{main}']",
        "[languages.python]\nrun = ['python3', '{main}']",
    ] {
        fixture.write("judge.toml", settings);
        assert_eq!(language(&["a.py"]), "Python", "{settings}");
    }
    fixture.write("judge.toml", "[languages.python]\ntime-multiplier = 2");
    assert_eq!(accepted(&fixture, &["a.py"])["time_limit_ms"], 10000);
}

#[test]
fn what_pypy_cannot_import_runs_under_cpython() {
    if lacks(&["python3", "pypy3"]) {
        return;
    }
    let fixture = kattis(&[]);
    fixture.write("a.py", format!("import _symtable\n{SUM_IN_PYTHON}"));
    let run = accepted(&fixture, &["a.py"]);
    assert_eq!(run["language"], "Python");
    assert!(run["build"]["notes"].to_string().contains("PyPy"), "{run}");
}

#[test]
fn a_polygon_source_type_decides_on_pypy() {
    if lacks(&["python3", "pypy3"]) {
        return;
    }
    for (source_type, language) in [("python.pypy3-64", "PyPy"), ("python.3", "Python")] {
        let fixture = polygon("", ("a.py", source_type), &[("a.py", SUM_IN_PYTHON)]);
        assert_eq!(accepted(&fixture, &["p/a.py"])["language"], language);
    }
}

#[test]
fn a_time_limit_under_cpython_mentions_pypy() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    fixture.write("a.py", "while True: pass");
    let run = fixture.judge(&["run", "sums", "a.py", "--time-limit", "0.2"]);
    run.exits(1).says("--language pypy");
}

#[test]
fn a_packages_unmarked_python_2_is_run_as_such_or_named() {
    if lacks(&["python3", "python2"]) {
        return;
    }
    let old = "print sum(map(int, raw_input().split()))";
    let validator = "import sys\nprint 'checked'\nsys.exit(42)";
    let fixture = kattis(&[
        ("submissions/accepted/old.py", old),
        ("output_validator/validate.py", validator),
    ]);
    let run = accepted(&fixture, &["p/submissions/accepted/old.py"]);
    assert_eq!(run["language"], "Python 2");
    assert_eq!(run["build"]["notes"][0], "it compiles only as Python 2");

    // A contestant's file is never taken for Python 2.
    fixture.write("mine.py", old);
    let run = fixture.judge(&["run", "p", "mine.py", "--json"]);
    run.has_verdict("CE").says("this looks like Python 2");
    accepted(&fixture, &["mine.py", "--language", "python2"]);

    fixture.write("judge.toml", "[languages.python2]\nrun = ['absent']");
    let run = fixture.judge(&["run", "p", "mine.py"]);
    run.exits(2).says("this looks like Python 2");
    let marked = "#!/usr/bin/python2\nraise SystemExit(42)";
    fixture.write("p/output_validator/validate.py", marked);
    fixture.write("new.py", SUM_IN_PYTHON);
    accepted(&fixture, &["new.py"]);
}

#[test]
fn packages_installed_for_the_user_can_be_imported() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    let at_home = |mut command: std::process::Command| {
        command.env("HOME", fixture.path("home"));
        finish(command, "")
    };
    let mut ask = fixture.command("python3");
    ask.args(["-m", "site", "--user-site"]);
    let site = at_home(ask);
    if site.code != 0 {
        // A virtual environment has no such directory.
        return;
    }
    fixture.write(format!("{}/course.py", site.stdout.trim()), "SUM = 11");
    fixture.write("home/.local/secret", "11");
    fixture.write("a.py", "import course\nprint(course.SUM)");
    at_home(fixture.judge_command(&["run", "sums", "a.py"])).exits(0);
    fixture.write("b.sh", "cat $PYTHONUSERBASE/secret");
    at_home(fixture.judge_command(&["run", "sums", "b.sh"])).says("Permission denied");
}

#[test]
fn strings_in_a_legacy_code_page_are_converted_with_a_warning() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    let code = b"print(len('caf\xE9 cr\xE8me') + 1)";
    fixture.write("a.py", code);
    let warning = build_of(&fixture, "sums", "a.py", "AC")["warnings"][0].to_string();
    assert!(warning.contains("were read as windows-1252"), "{warning}");
    fixture.write("a.py", [&b"# coding: latin-1\n"[..], code].concat());
    assert!(build_of(&fixture, "sums", "a.py", "AC")["warnings"].is_null());
}
