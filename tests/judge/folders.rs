//! Plain directories and zips, as people have them.

use crate::support::{Fixture, SUM_IN_SHELL};

#[test]
fn a_missing_answer_is_named_and_then_written_in_the_folders_own_convention() {
    for (input, answer) in [
        ("I.1", "O.1"),
        ("in/a.txt", "out/a.txt"),
        ("01", "01.a"),
        ("input0.txt", "output0.txt"),
    ] {
        let fixture = Fixture::new();
        fixture
            .write(format!("p/{input}"), "\u{FEFF}1 2\r\n")
            .write("sum.sh", SUM_IN_SHELL);
        fixture
            .judge(&["run", "p", "sum.sh"])
            .exits(2)
            .says(input)
            .says("judge expect");
        fixture.judge(&["expect", "p", "--with", "sum.sh"]).exits(0);
        assert_eq!(fixture.read(format!("p/{answer}")), "3\n");
        fixture.judge(&["run", "p", "sum.sh"]).exits(0);
    }
}

#[test]
fn an_answer_that_has_lost_its_input_is_pointed_out() {
    let fixture = Fixture::sums(1);
    fixture
        .write("sums/2.ans", "12\n")
        .write("sum.sh", SUM_IN_SHELL);
    fixture
        .judge(&["run", "sums", "sum.sh"])
        .exits(0)
        .says("2.ans");
}

#[test]
fn a_zip_is_a_problem_by_its_path_or_in_a_workspace_and_follows_its_content() {
    let fixture = Fixture::new();
    fixture
        .write("judge.toml", "")
        .write("sum.sh", SUM_IN_SHELL);
    for (answer, verdict) in [("3\n", "AC"), ("4\n", "WA")] {
        let entries = [
            ("top\\problem.yaml", ""),
            ("top\\domjudge-problem.ini", "short-name = Z"),
            ("top\\.timelimit", "3"),
            ("top\\data\\secret\\1.in", "1 2\n"),
            ("top\\data\\secret\\1.ans", answer),
            ("__MACOSX/top/._problem.yaml", ""),
            ("notes.bak", ""),
        ];
        fixture.write_zip("problems/adding.kpp", &entries);
        for name in ["problems/adding.kpp", "adding", "z"] {
            let run = fixture.judge(&["run", name, "sum.sh", "--json"]);
            assert_eq!(run.has_verdict(verdict).json()["problem"], "adding");
            assert_eq!(run.json()["time_limit_ms"], 3000);
        }
    }
}

#[test]
fn a_zip_that_makes_no_problem_is_refused_by_its_own_name() {
    let fixture = Fixture::new();
    fixture
        .write("sum.sh", SUM_IN_SHELL)
        .write("text.zip", "no zip");
    fixture.write_zip("empty.zip", &[]);
    fixture.write_zip("escape.zip", &[("../1.in", "")]);
    fixture.write_zip("unanswered.zip", &[("1.in", "")]);
    fixture.write_zip("mistake.zip", &[("problem.yaml", "tipe: scoring")]);
    for (name, message) in [
        ("text.zip", "text.zip: it is damaged"),
        ("empty.zip", "empty.zip: there are no tests"),
        ("escape.zip", "escape.zip: ../1.in: its path leaves"),
        (
            "unanswered.zip",
            "unanswered.zip/1.in: this input has no answer",
        ),
        ("mistake.zip", "mistake.zip/problem.yaml:1: unknown key"),
    ] {
        fixture
            .judge(&["run", name, "sum.sh"])
            .exits(2)
            .says(message);
    }
}

#[test]
fn a_letter_on_the_scoreboard_is_never_taken_for_a_shipped_problem() {
    let fixture = Fixture::sums(1);
    fixture.write("sum.sh", crate::support::SUM_IN_SHELL);
    for (listed, letter) in [("'sums'", "A"), ("{ problem = 'sums', letter = 'C' }", "c")] {
        fixture.write("judge.toml", format!("[contest]\nproblems = [{listed}]"));
        let run = fixture.judge(&["run", letter, "sum.sh", "--json"]);
        assert_eq!(run.exits(0).json()["problem"], "sums");
    }
}
