//! Projects in a contest: notices, the settings that settle them, and several problems.

use serde_json::{Value, json};

use super::{SUM_IN_C, SUM_IN_PYTHON, write_all};
use crate::support::{Fixture, SUM_IN_SHELL, lacks};

fn run_of<'a>(board: &'a Value, contestant: &str, problem: &str) -> &'a Value {
    let mut rows = board["rows"].as_array().unwrap().iter();
    let row = rows.find(|row| row["contestant"] == contestant).unwrap();
    &row["problems"][problem]["run"]
}

#[test]
fn a_guess_is_a_notice_until_the_settings_settle_it() {
    let fixture = Fixture::sums(1);
    for student in ["ada", "bob"] {
        let files = [("main.sh", "read a"), ("work.sh", SUM_IN_SHELL)];
        write_all(&fixture, &format!("class/{student}"), &files);
    }
    let contest = [
        "contest",
        "class",
        "-p",
        "sums",
        "--any-name",
        "--fail-on-notice",
        "--json",
    ];
    let line = r#""ada/sums" = "work.sh""#;
    fixture
        .judge(&[&contest[..], &["--public"]].concat())
        .exits(1)
        .says(line);
    let board = fixture.judge(&contest).exits(1).says(line).json();
    assert_eq!(board["notices"].as_array().unwrap().len(), 2, "{board:#}");

    // The same files no longer share a cached result.
    fixture.write(
        "judge.toml",
        format!("[projects.start]\n{line}\nbob = 'main.sh'"),
    );
    let board = fixture
        .judge(&[&contest[..], &["--out", "report"]].concat())
        .exits(0)
        .json();
    let [ada, bob] = ["ada", "bob"].map(|student| run_of(&board, student, "sums"));
    assert_eq!([&ada["verdict"], &bob["verdict"]], ["AC", "WA"]);
    assert_eq!(
        ada["build"],
        json!({"files": ["work.sh"], "start": "work.sh"})
    );
}

#[test]
fn each_problem_starts_from_its_own_file_and_keeps_the_helpers() {
    if lacks(&["gcc", "python3"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    write_all(&fixture, "other", &[("1.in", "1 10\n"), ("1.ans", "11\n")]);
    let sums = format!(
        "#include \"zero.h\"\n{}",
        SUM_IN_C.replace("a + b", "a + b + zero()")
    );
    let helper = [
        ("zero.h", "int zero(void);"),
        ("zero.c", "int zero(void) { return 0; }"),
    ];
    write_all(
        &fixture,
        "class/ada",
        &[&helper[..], &[("sums.c", &sums), ("other.c", "")]].concat(),
    );
    write_all(
        &fixture,
        "class/bob",
        &[("sums.py", SUM_IN_PYTHON), ("other.py", "")],
    );
    let board = fixture
        .judge(&["contest", "class", "-p", "sums", "-p", "other", "--json"])
        .json();
    let verdicts =
        |student| ["sums", "other"].map(|problem| &run_of(&board, student, problem)["verdict"]);
    // The program for one problem never stands in for the other's.
    assert_eq!(
        [verdicts("ada"), verdicts("bob")],
        [["AC", "CE"], ["AC", "WA"]],
        "{board:#}"
    );
}

#[test]
fn generated_documentation_is_not_a_program() {
    let fixture = Fixture::sums(1);
    fixture.write("class/ada/src/work.sh", SUM_IN_SHELL);
    for name in [
        "src/element-list",
        "src/script.js",
        "src/script-dir/ui.js",
        "html/doxygen.css",
        "html/menu.js",
        "html/search/all_0.js",
        "site/chart.min.js",
    ] {
        fixture.write(format!("class/ada/{name}"), "read(process.stdin);");
    }
    let contest = [
        "contest",
        "class",
        "-p",
        "sums",
        "--any-name",
        "--fail-on-notice",
        "--json",
    ];
    let board = fixture.judge(&contest).exits(0).json();
    assert_eq!(run_of(&board, "ada", "sums")["verdict"], "AC");
}
