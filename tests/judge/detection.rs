//! Directories that must not be taken for plain ones: other formats, contests and parts of packages.

use crate::support::{Finished, Fixture, SUM_IN_SHELL};

/// Each format's name, a file that marks it, and that file's content.
const UNSUPPORTED: &[(&str, &str, &str)] = &[
    ("Sinol", "config.yml", "scores: {1: 100}"),
    ("Hydro", "config.yaml", "checker_type: testlib"),
    ("Hydro", "testdata/config.yaml", "time: 1s\nmemory: 64m"),
    ("UOJ", "problem.conf", "n_tests 1\ninput_suf in\n"),
    ("SYZOJ", "data.yml", "subtasks: []"),
    ("rbx", "problem.rbx.yml", ""),
    ("pisek", "config", "[task]\nversion=v3\n[tests]\n"),
    ("LemonLime", "day1.cdf", r#"{"contestTitle":"Day 1"}"#),
    ("Hydro", "config.yml", "subtasks:\n  - score: 100\n"),
];
const TEST: [(&str, &str); 2] = [("1.in", "1 2\n"), ("1.ans", "3\n")];

fn fixture() -> Fixture {
    let fixture = Fixture::new();
    fixture.write("sum.sh", SUM_IN_SHELL);
    fixture
}

fn run(fixture: &Fixture, problem: &str) -> Finished {
    fixture.judge(&["run", problem, "sum.sh"])
}

fn write_package(fixture: &Fixture, folder: &str) {
    fixture
        .write_files(folder, &[("problem.yaml", ""), (".timelimit", "1")])
        .write_files(&format!("{folder}/data/secret"), &TEST);
}

#[test]
fn an_unsupported_format_is_refused_by_name_in_any_wrapping() {
    for &(format, marker, content) in UNSUPPORTED {
        let fixture = fixture();
        let nested = format!("a/b/{marker}");
        fixture
            .write_files("outer/p", &[(marker, content), TEST[0], TEST[1]])
            .write_zip("flat.zip", &[(marker, content), TEST[0]])
            .write_zip("deep.zip", &[(&nested, content), ("a/b/1.in", "")]);
        for problem in ["outer/p", "outer", "flat.zip", "deep.zip"] {
            let refused = run(&fixture, problem);
            refused.exits(2).says(format).never_says("judge expect");
        }
    }
}

#[test]
fn every_command_refuses_an_unsupported_format() {
    let fixture = fixture();
    fixture
        .write_files("problems/p", &[("data.yml", "subtasks: []"), TEST[0]])
        .write("judge.toml", "")
        .write("entries/ada/p.sh", SUM_IN_SHELL);
    for command in [
        "run p sum.sh",
        "run problems/p/data.yml sum.sh",
        "verify",
        "expect p --with sum.sh",
        "contest entries",
        "stress p sum.sh --generator sum.sh --brute sum.sh --seconds 0.1",
        "check p sum.sh sum.sh sum.sh",
        "list",
        "show p",
    ] {
        let words: Vec<&str> = command.split(' ').collect();
        fixture
            .judge(&words)
            .exits(2)
            .says("SYZOJ")
            .says("data.yml");
    }
    assert!(!fixture.path("problems/p/1.ans").exists());

    fixture.write_files("problems/p", &[("problem.toml", ""), TEST[1]]);
    run(&fixture, "p").exits(0);
}

#[test]
fn a_hydro_export_is_not_taken_for_a_kattis_package() {
    let fixture = fixture();
    fixture
        .write("p/problem.yaml", "title: Sum\ntag: []")
        .write_files("p/testdata", &TEST);
    run(&fixture, "p").exits(2).says("Hydro");
}

#[test]
fn an_unrelated_file_with_a_markers_name_changes_nothing() {
    let fixture = fixture();
    fixture.write_files("p", &TEST).write_files(
        "p",
        &[
            ("task.yaml", "name: homework\ntimeout: 5"),
            ("config.yaml", "theme: dark\neditor:\n  subtasks: 2"),
            ("config.yml", "title: My blog"),
            ("init.yml", "- hosts: all"),
            ("info.toml", "title = 'Notes'"),
            ("problem.json", r#"{"name": "sum"}"#),
            ("config", "[core]\nbare = false"),
            ("weather.cdf", "CDF\u{1}"),
            ("problems.yaml", "- id: elsewhere"),
            ("contest.yaml", "name: Spring"),
            (".cph/.sum.cpp_0.prob", "{}"),
            ("checkers.cpp", ""),
        ],
    );
    run(&fixture, "p").exits(0).never_says("warning");
}

#[test]
fn an_editors_samples_are_named_where_there_are_no_other_tests() {
    let fixture = fixture();
    fixture
        .write("one/.cph/.a.cpp_0.prob", "{}")
        .write("two/a.json", r#"{"tests": [], "timeLimit": 1000}"#);
    run(&fixture, "one").exits(2).says("CPH");
    run(&fixture, "two").exits(2).says("Competitive Companion");
}

#[test]
fn a_folder_of_problems_is_refused_with_their_names() {
    let polygon = r#"<contest><problems>
        <problem index="a" url="https://example.org/p/u/one"/>
        <problem index="b" url="https://example.org/p/u/two"/></problems></contest>"#;
    for (file, content, names) in [
        ("README", "", "one, two"),
        ("contest.yaml", "name: Cup", "one, two"),
        ("contest.yaml", "tasks: [two, one]", "two, one"),
        ("problems.yaml", "- {id: two, label: A}", "two (A)"),
        ("contest.xml", polygon, "one (A), two (B)"),
    ] {
        let fixture = fixture();
        write_package(&fixture, "cup/one");
        write_package(&fixture, "cup/two");
        fixture.write(format!("cup/{file}"), content);
        let advice = format!("judge run cup/{} SOLUTION", &names[..3]);
        run(&fixture, "cup").exits(2).says(names).says(&advice);
    }
}

#[test]
fn a_contest_of_plain_folders_or_in_a_zip_is_refused_too() {
    let fixture = fixture();
    fixture
        .write("cup/contest.yaml", "name: Cup")
        .write_files("cup/a", &TEST)
        .write_files("cup/b", &TEST)
        .write_zip("zips/a.zip", &TEST)
        .write_zip("zips/b.zip", &TEST)
        .write_zip("cup.zip", &[("a/problem.xml", ""), ("b/problem.xml", "")]);
    run(&fixture, "cup").exits(2).says("2 problems: a, b");
    run(&fixture, "zips").exits(2).says("a.zip, b.zip");
    run(&fixture, "cup.zip").exits(2).says("Unpack the zip");
}

#[test]
fn a_part_of_a_package_gets_a_warning() {
    let fixture = fixture();
    write_package(&fixture, "p");
    fixture
        .write("own/problem.toml", "")
        .write_files("own/tests", &TEST)
        .write("library/problem.rbx.yml", "")
        .write("library/gen/example_00.in", "1 2\n");
    for part in ["p/data", "p/data/secret", "own/tests"] {
        run(&fixture, part)
            .exits(0)
            .says("this directory is part of");
    }
    let refused = run(&fixture, "library/gen");
    refused.exits(2).says("rbx");
}

#[test]
fn a_program_or_settings_that_a_plain_folder_does_not_use_get_a_warning() {
    for (file, content, warning) in [
        ("checker.cpp", "", "checker.cpp looks like a checker"),
        ("prog/sumchk.cpp", "", "sumchk.cpp looks like a checker"),
        ("Interactor.py", "", "looks like an interactor"),
        ("grader/cpp.cpp", "", "grader looks like a grader"),
        ("meta.json", r#"{"timeLimit": 3}"#, "meta.json has settings"),
    ] {
        let fixture = fixture();
        fixture.write_files("p", &[(file, content), TEST[0], TEST[1]]);
        run(&fixture, "p").exits(0).says(warning);
    }
    let fixture = fixture();
    fixture.write_files("p", &[("check.sh", "exit 0"), TEST[0], TEST[1]]);
    let chosen = fixture.judge(&["run", "p", "sum.sh", "--checker", "p/check.sh"]);
    chosen.exits(0).never_says("warning");
}

#[test]
fn kattis_data_without_a_problem_yaml_is_a_package() {
    let fixture = fixture();
    let files = [
        ("data/secret/g/1.in", "1 2\n"),
        ("data/secret/g/1.ans", "3.001\n"),
        (
            "data/secret/g/testdata.yaml",
            "output_validator_flags: float_tolerance 0.01",
        ),
    ];
    fixture.write_files("p", &files).write_zip("p.zip", &files);
    for problem in ["p", "p.zip"] {
        let judged = fixture.judge(&["run", problem, "sum.sh", "--json"]);
        assert_eq!(judged.exits(0).json()["tests"][0]["name"], "secret/g/1");
    }
    // A package would not find these answers.
    fixture.write_files("plain/data/secret", &[TEST[0], ("1.out", "3\n")]);
    run(&fixture, "plain").exits(0).says("data/secret/1");
}

#[test]
fn show_prints_the_path_of_a_statement_that_is_not_text() {
    for file in [
        "problem.pdf",
        "problem.en.pdf",
        "statement/problem.sv.pdf",
        "problem.html",
        "Sums.PDF",
    ] {
        let fixture = fixture();
        write_package(&fixture, "p");
        fixture.write(format!("p/{file}"), "%PDF-1.4");
        let shown = fixture.judge(&["show", "p"]);
        shown.exits(0).says(&format!("p/{file}")).never_says("%PDF");
    }
    let fixture = Fixture::sums(1);
    fixture.write_files("sums", &[("statement.md", "Add."), ("statement.pdf", "")]);
    assert_eq!(fixture.judge(&["show", "sums"]).stdout, "Add.\n");
}

#[test]
fn an_empty_problem_toml_does_not_hide_another_format() {
    let fixture = fixture();
    fixture
        .write_files("p", &TEST)
        .write("p/task.yaml", "name: sum\ntime_limit: 0.5\n")
        .write("p/problem.toml", "");
    let run = ["run", "p", "sum.sh"];
    fixture.judge(&run).exits(0).says("task.yaml is not read");
    fixture.write("p/problem.toml", "[limits]\ntime = 0.5");
    fixture.judge(&run).exits(0).never_says("warning");
}
