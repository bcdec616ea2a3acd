//! `judge run` on an input that has no answer.

use serde_json::json;

use crate::support::{Fixture, SUM_IN_SHELL};

const ERROR: &str = "sums/mine.in: this input has no answer";

fn with_own_input() -> Fixture {
    let fixture = Fixture::sums(2);
    fixture
        .write("sums/mine.in", "400 44\n")
        .write("sum.sh", SUM_IN_SHELL);
    fixture
}

#[test]
fn its_output_is_shown_and_the_run_is_not_accepted() {
    let fixture = with_own_input();
    fixture
        .judge(&["run", "sums", "sum.sh"])
        .exits(2)
        .says("AC   2")
        .says("?    mine")
        .says("│ 444\n")
        .says("no verdict: 2 of 3 passed, 1 unchecked")
        .says(ERROR);
    let run = fixture.judge(&["run", "sums", "sum.sh", "--json"]);
    let run = run.exits(2).has_verdict("JE").json();
    assert_eq!([&run["solved"], &run["score"]], [&json!(false), &json!(0)]);
    assert_eq!(run["tests"].as_array().unwrap().len(), 2);
    assert_eq!(run["unchecked"][0]["output"], "444\n");
}

#[test]
fn the_exit_code_is_2_unless_it_is_left_out() {
    let fixture = with_own_input();
    let run = |test| fixture.judge(&["run", "sums", "sum.sh", "--json", "-t", test]);
    assert_eq!(run("[12]").exits(0).json()["solved"], false);
    run("mine").exits(2).has_verdict("JE").says("444");
}

#[test]
fn a_rejection_keeps_its_verdict() {
    let fixture = with_own_input();
    for (code, verdict, shown) in [
        ("echo 7\n", "WA", "\"output\": \"7\\n\""),
        (
            "read a b; echo $((a + b)); [ $a -lt 99 ]\n",
            "RTE",
            "test mine",
        ),
        ("if\n", "CE", "syntax error"),
    ] {
        fixture.write("a.sh", code);
        let run = fixture.judge(&["run", "sums", "a.sh", "--json"]);
        run.exits(2).has_verdict(verdict).says(ERROR);
        let document = serde_json::to_string_pretty(&run.json()).unwrap();
        assert!(document.contains(shown), "{document}");
    }
}

#[test]
fn no_grade_is_given() {
    let fixture = with_own_input();
    fixture.write("class/ann/sums.sh", SUM_IN_SHELL);
    for command in [
        "contest class --problem sums",
        "run sums sum.sh --gradescope results.json",
    ] {
        let words: Vec<&str> = command.split(' ').collect();
        let refused = fixture.judge(&words);
        refused.exits(2).says(ERROR).never_says("444");
    }
}
