//! `submit-answer` problems, whose submissions are outputs.

use super::{MODERN, names, package, run};
use crate::support::{Finished, Fixture};

fn scored() -> Fixture {
    package(
        MODERN,
        "type: [scoring, submit-answer]",
        &["sample/1", "secret/1", "secret/2"],
    )
}

fn submit(fixture: &Fixture, path: &str) -> Finished {
    fixture.judge(&["run", "p", path, "--json"])
}

#[test]
fn a_folder_or_a_zip_has_an_output_for_each_test() {
    let fixture = scored();
    let outputs = [
        ("1.out", "1\r\n"),
        ("output_2.txt", "2\n"),
        ("2.in", "x"),
        ("made-with.py", ""),
    ];
    fixture
        .write_files("outputs", &outputs)
        .write_zip("outputs.zip", &outputs);
    for path in ["outputs", "outputs.zip"] {
        let result = submit(&fixture, path);
        result.exits(0).says("1 sample not judged");
        assert_eq!(names(&result), ["secret/1", "secret/2"]);
        assert_eq!(
            (&result.json()["score"], &result.json()["solved"]),
            (&100.into(), &true.into())
        );
    }
    fixture
        .write("outputs/sample/1.ans", "wrong")
        .write("outputs/3.out", "");
    submit(&fixture, "outputs")
        .has_verdict("WA")
        .says("test sample/1")
        .says("3.out");
    fixture.write("outputs/1.ans", "1");
    submit(&fixture, "outputs")
        .has_verdict("CE")
        .says("are named after the test secret/1");
}

#[test]
fn a_single_file_is_for_the_test_that_it_is_named_after() {
    let fixture = scored();
    fixture.write("2.out", "2").write("mine.txt", "1");
    let result = submit(&fixture, "2.out");
    assert_eq!(result.says("no output was handed in").json()["score"], 50);
    submit(&fixture, "mine.txt")
        .has_verdict("CE")
        .says("is not named after any of its tests");
}

#[test]
fn with_one_secret_test_any_name_will_do_and_a_program_is_run() {
    let fixture = package(MODERN, "type: submit-answer", &["secret/1"]);
    fixture
        .write("p/submissions/accepted/right.txt", "1")
        .write("p/submissions/wrong_answer/wrong.txt", "2")
        .write("class/ada/p.txt", "1");
    fixture
        .judge(&["verify", "p"])
        .exits(0)
        .says("2 checks passed")
        .never_says("skip");
    run(&fixture, "cat")
        .exits(0)
        .says("the submission is a program");
    let board = fixture
        .judge(&["contest", "class", "-p", "p", "--json"])
        .json();
    assert_eq!(board["rows"][0]["solved"], 1, "{board}");
}
