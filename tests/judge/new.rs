//! `judge new`

use crate::support::{Fixture, finish, lacks};

/// A template is sound as it is written, with its answers and pins up to date.
fn is_sound_at_once(flags: &[&str]) {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = Fixture::new();
    fixture.judge(&[&["new", "mine"], flags].concat()).exits(0);
    let verify = fixture.judge(&["verify", "--time-limit", "20", "--strict"]);
    verify.exits(0).says("1 problem sound").says("WA on test");
    fixture.judge(&["expect", "mine", "--check"]).exits(0);
}

#[test]
fn the_plain_template_is_sound() {
    is_sound_at_once(&[]);
}

#[test]
fn the_template_with_an_interactor_is_sound() {
    is_sound_at_once(&["--interactor"]);
}

#[test]
fn the_template_with_a_checker_is_sound_with_the_manuals_groups() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = Fixture::new();
    fixture.judge(&["new", "mine", "--checker"]).exits(0);
    let manual = include_str!("../../docs/authoring.md");
    let groups = &manual[manual.find("[[groups]]\n").unwrap()..];
    let groups = groups.split("```").next().unwrap();
    let settings = "problems/mine/problem.toml";
    fixture.write(settings, fixture.read(settings) + groups);
    let verify = fixture.judge(&["verify", "--time-limit", "20", "--strict"]);
    verify
        .exits(0)
        .says("AC, score 100")
        .says("another-best-run");
}

#[test]
fn nothing_is_overwritten() {
    let fixture = Fixture::new();
    fixture
        .write("judge.toml", "# mine\n")
        .write("problems/taken/statement.md", "mine\n");
    fixture
        .judge(&["new", "taken"])
        .exits(2)
        .says("exists already");
    assert_eq!(fixture.read("problems/taken/statement.md"), "mine\n");
    assert!(!fixture.path("problems/taken/problem.toml").exists());

    let mut below = fixture.judge_command(&["new", "second", "--json"]);
    below.current_dir(fixture.path("problems/taken"));
    assert!(finish(below, "").exits(0).json()["settings"].is_null());
    assert!(fixture.path("problems/second/problem.toml").exists());
    assert_eq!(fixture.read("judge.toml"), "# mine\n");
}

#[test]
fn a_name_is_never_a_path() {
    let fixture = Fixture::new();
    for name in [
        "../out",
        "a/b",
        ".hidden",
        "",
        "two words",
        &"x".repeat(300),
    ] {
        fixture
            .judge(&["new", name])
            .exits(2)
            .says("cannot name a problem");
    }
    assert_eq!(fixture.path("").read_dir().unwrap().count(), 0);
}

#[test]
fn a_copy_of_a_shipped_problem_answers_a_new_input() {
    let fixture = Fixture::new();
    let slip = fixture.judge(&["new", "mine", "--from", "jurney"]);
    slip.exits(2).says("did you mean \"journey\"");
    fixture
        .judge(&["new", "journey", "--from", "journey"])
        .exits(0);
    fixture.write("problems/journey/tests/mine.in", "1\n1 1\n");
    fixture.judge(&["expect", "journey"]).exits(0);
    let answer = fixture.read("problems/journey/tests/mine.ans");
    assert_eq!(answer, "Scenario #1:\nA1\n\n");
}
