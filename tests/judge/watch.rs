//! `judge run --watch`

use std::fs;
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};

use serde_json::Value;

use crate::support::{Fixture, SUM_IN_SHELL, TIMEOUT, lacks};

const FAILS_TEST_3: &str = "read a b; echo $((a % 3 + b))\n";

/// A judge that watches, until this is dropped.
struct Watching {
    judge: Child,
    runs: Receiver<Value>,
}

impl Watching {
    fn start(fixture: &Fixture, solution: &[&str]) -> Self {
        let arguments = [&["run", "sums", "--watch", "--json"], solution].concat();
        let mut command = fixture.judge_command(&arguments);
        command.stdout(Stdio::piped()).stderr(Stdio::null());
        let mut judge = command.spawn().unwrap();
        let documents = serde_json::Deserializer::from_reader(judge.stdout.take().unwrap());
        let (sender, runs) = mpsc::channel();
        std::thread::spawn(move || {
            let mut documents = documents.into_iter().map_while(Result::ok);
            documents.try_for_each(|run| sender.send(run))
        });
        Self { judge, runs }
    }

    /// The next run's verdict, and its tests in the order in which they ran.
    fn next(&self) -> String {
        let run = self.runs.recv_timeout(TIMEOUT).unwrap();
        let tests = run["tests"].as_array().unwrap().iter();
        let words = [&run["verdict"]]
            .into_iter()
            .chain(tests.map(|test| &test["name"]));
        words
            .map(|word| word.as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    }
}

impl Drop for Watching {
    fn drop(&mut self) {
        let _ = self.judge.kill();
        let _ = self.judge.wait();
    }
}

#[test]
fn every_way_of_saving_judges_again_with_the_failing_test_first() {
    let fixture = Fixture::sums(3);
    let rename = |from, to| fs::rename(fixture.path(from), fixture.path(to)).unwrap();
    fixture.write("a.sh", FAILS_TEST_3);
    let watching = Watching::start(&fixture, &["a.sh"]);
    assert_eq!(watching.next(), "WA 1 2 3");

    fixture.write("a.sh.new", SUM_IN_SHELL);
    rename("a.sh.new", "a.sh");
    assert_eq!(watching.next(), "AC 3 1 2");

    rename("a.sh", "a.sh~");
    fixture.write("a.sh", FAILS_TEST_3);
    assert_eq!(watching.next(), "WA 3");

    fixture.write("a.sh", SUM_IN_SHELL);
    assert_eq!(watching.next(), "AC 3 1 2");
}

#[test]
fn kept_files_within_a_watched_folder_are_no_save() {
    let fixture = Fixture::sums(3);
    fixture.write("mine/main.sh", FAILS_TEST_3);
    let watching = Watching::start(&fixture, &["mine", "--out", "mine/kept"]);
    assert_eq!(watching.next(), "WA 1 2 3");
    fixture.write("mine/main.sh", SUM_IN_SHELL);
    assert_eq!(watching.next(), "AC 3 1 2");
}

#[test]
fn a_command_must_name_a_file_to_watch() {
    Fixture::sums(1)
        .judge(&["run", "sums", "--watch", "--", "cat"])
        .exits(2)
        .says("nothing to watch");
}

#[test]
fn a_new_changed_or_removed_test_judges_again() {
    let fixture = Fixture::sums(1);
    fixture.write("a.sh", SUM_IN_SHELL);
    let watching = Watching::start(&fixture, &["a.sh"]);
    assert_eq!(watching.next(), "AC 1");
    // A file appears whole, so that each step is one change.
    let save = |name: &str, content| {
        fixture.write("new", content);
        fs::rename(fixture.path("new"), fixture.path(name)).unwrap();
    };
    save("sums/notes.md", "no test\n");
    save("sums/2.in", "7 7\n");
    assert_eq!(watching.next(), "JE 1");
    save("sums/2.ans", "15\n");
    assert_eq!(watching.next(), "WA 1 2");
    save("sums/2.ans", "14\n");
    assert_eq!(watching.next(), "AC 2 1");
    fs::remove_file(fixture.path("sums/2.in")).unwrap();
    assert_eq!(watching.next(), "AC 1");
}

#[test]
fn a_new_or_changed_module_judges_again() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    fixture.write("a.py", "from lib.calc import answer\nprint(answer)\n");
    let watching = Watching::start(&fixture, &["a.py"]);
    assert_eq!(watching.next(), "RTE 1");
    fixture.write("lib/calc.py", "answer = 1\n");
    assert_eq!(watching.next(), "WA 1");
    fixture.write("lib/calc.py", "answer = 11\n");
    assert_eq!(watching.next(), "AC 1");
}
