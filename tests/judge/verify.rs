//! `judge verify`

use serde_json::Value;

use crate::expect::{SETTINGS, answered, unanswered};
use crate::support::{Finished, Fixture, SUM_IN_SHELL, finish};

/// The first check called `name`, in the JSON of one problem.
#[track_caller]
fn check(run: &Finished, name: &str) -> Value {
    let checks = run.json()["problems"][0]["checks"].clone();
    let mut checks = checks.as_array().unwrap().iter();
    let found = checks.find(|check| check["name"] == name).cloned();
    found.unwrap_or_else(|| panic!("no check {name}:\n{}", run.stdout))
}

fn verify(fixture: &Fixture) -> Finished {
    fixture.judge(&["verify", "add", "--json"])
}

#[test]
fn every_folder_of_solutions_names_a_verdict() {
    let fixture = answered();
    let limits = "[limits]\nmemory = 16\noutput = \"1 KiB\"\ntime = 1\n";
    let hog = "x=x; for i in 1 2 3 4 5 6 7 8 9; do x=$x$x$x$x$x$x$x; done\n";
    fixture
        .write("add/problem.toml", format!("{SETTINGS}{limits}"))
        .write("add/solutions/README.md", "")
        .write("add/solutions/ac/folder/main.sh", SUM_IN_SHELL)
        .write("add/solutions/ac/notes.txt", "")
        .write("add/solutions/WA/three.sh", "echo 3\n")
        .write("add/solutions/tle/sleep.sh", "sleep 20\n")
        .write("add/solutions/mle/hog.sh", hog)
        .write("add/solutions/ole/long.sh", "seq 10000\n")
        .write("add/solutions/rte/exit.sh", "exit 3\n")
        .write("add/solutions/ce/open.sh", "if\n");
    let run = fixture.judge(&["verify", "add"]);
    run.exits(0).says("WA on test 2").says("11 checks passed");
}

#[test]
fn a_solution_with_another_verdict_is_named_in_json_and_junit() {
    let fixture = answered();
    fixture
        .write("add/solutions/ac/a<&>.sh", "printf '\\377\\0\\033[31m'\n")
        .write("add/solutions/wa/right.sh", SUM_IN_SHELL);
    let run = fixture.judge(&["verify", "add", "--json", "--junit", "ci/verify.xml"]);
    assert_eq!(run.exits(1).json()["sound"], false);
    assert_eq!(check(&run, "ac/a<&>.sh")["run"]["verdict"], "WA");
    assert_eq!(check(&run, "ac/sum.sh")["outcome"], "passed");
    let message = &check(&run, "wa/right.sh")["message"];
    assert_eq!(message, "must get WA, but got AC: 3 tests passed");

    let junit = fixture.read("ci/verify.xml");
    assert!(junit.contains("name=\"ac/a&lt;&amp;&gt;.sh\""), "{junit}");
    assert_eq!(junit.matches("<failure").count(), 2, "{junit}");
    assert!(!junit.contains(['\0', '\x1b']), "{junit}");
}

#[test]
fn faults_in_the_data_are_all_reported_at_once() {
    let fixture = answered();
    fixture
        .write("add/tests/1.in", "1  2\n")
        .write("add/tests/2.ans", "8\n")
        .write("add/generator.sh", "echo $2 $1\n");
    let run = verify(&fixture);
    run.exits(1);
    for (name, test) in [("inputs", "1"), ("answers", "2"), ("hashes", "made")] {
        assert_eq!(check(&run, name)["outcome"], "failed");
        assert_eq!(check(&run, name)["tests"][0], test);
    }
    assert_eq!(check(&run, "ac/sum.sh")["run"]["verdict"], "WA");
}

#[test]
fn missing_answers_point_to_expect() {
    let fixture = unanswered();
    let run = fixture.judge(&["verify", "add"]);
    run.exits(1)
        .says("test 2: it has no answer; run `judge expect`");
    assert!(!fixture.path("add/tests/2.ans").exists());
}

#[test]
fn a_language_that_is_not_installed_is_skipped_unless_strict() {
    let fixture = answered();
    let language =
        "[languages.rare]\nextensions = [\"rare\"]\nrun = [\"no-such-interpreter\", \"{main}\"]\n";
    fixture
        .write("judge.toml", language)
        .write("add/solutions/ac/a.rare", "?\n")
        .write("add/solutions/wa/b.unknown", "?\n");
    let run = verify(&fixture);
    run.exits(0);
    assert_eq!(check(&run, "ac/a.rare")["outcome"], "skipped");
    assert_eq!(check(&run, "wa/b.unknown")["outcome"], "skipped");
    fixture.judge(&["verify", "add", "--strict"]).exits(1);
}

#[test]
fn a_tolerance_that_lets_an_integer_be_off_by_one_is_a_warning() {
    let fixture = unanswered();
    let settings = format!("{SETTINGS}[checker]\ntolerance = 1e-6\n");
    fixture
        .write("add/problem.toml", settings)
        .write("add/solutions/ac/sum.sh", SUM_IN_SHELL);
    fixture.judge(&["expect", "add"]).exits(0);
    fixture.judge(&["verify", "add", "--strict"]).exits(0);

    fixture.write("add/tests/2.in", "999999999 1\n");
    fixture.judge(&["expect", "add"]).exits(0);
    let run = fixture.judge(&["verify", "add"]);
    assert!(
        run.exits(0).stderr.contains("accepts 1000000001"),
        "{run:?}"
    );
}

#[test]
fn self_tests_try_the_validator_and_the_checker() {
    let fixture = answered();
    let cases = [
        ("invalid-input/word", "one\n", "", "passed"),
        ("invalid-input/fine", "1 1\n", "", "failed"),
        ("invalid-output/wrong", "1 1\n", "3\n", "passed"),
        ("invalid-output/right", "1 1\n", "2\n", "failed"),
        ("valid-output/spaced", "1 1\n", "2 \n", "passed"),
        ("valid-output/wrong", "1 1\n", "3\n", "failed"),
        ("valid-output/bad-input", "one\n", "0\n", "failed"),
    ];
    for (name, input, output, _) in cases {
        fixture
            .write(format!("add/self-tests/{name}.in"), input)
            .write(format!("add/self-tests/{name}.out"), output);
    }
    let run = verify(&fixture);
    run.exits(1);
    for (name, _, _, outcome) in cases {
        assert_eq!(check(&run, name)["outcome"], outcome, "{name}");
    }
}

#[test]
fn a_misspelt_folder_is_an_error_and_the_next_problem_is_still_verified() {
    let fixture = answered();
    fixture
        .write("other/problem.toml", "")
        .write("other/solutions/wrong/a.sh", "");
    let run = fixture.judge(&["verify", "other", "add", "--junit", "verify.xml"]);
    run.exits(2).says("ac, wa, tle").says("ac/sum.sh");
    assert!(fixture.read("verify.xml").contains("<error"));
}

#[test]
fn with_no_name_it_takes_the_problem_in_this_folder() {
    let fixture = answered();
    let mut command = fixture.judge_command(&["verify"]);
    command.current_dir(fixture.path("add"));
    finish(command, "").exits(0).says("1 problem sound");
}

#[test]
fn a_problem_with_nothing_to_check_is_not_sound() {
    let fixture = Fixture::sums(1);
    let verify = fixture.judge(&["verify", "sums"]);
    verify
        .exits(1)
        .says("nothing could be checked")
        .never_says("sound");
    assert_eq!(
        fixture.judge(&["verify", "sums", "--json"]).json()["sound"],
        false
    );
}
