//! `judge expect`

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::support::{Fixture, SUM_IN_SHELL, finish};

pub const SETTINGS: &str = r#"
reference = "reference.sh"
validator = "validator.sh"
generator = "generator.sh"
[generated]
made = "7 8"
"#;
const PRODUCT: &str = "read a b; echo $((a * b))\n";

/// The problem `add`, with the inputs `1`, `2` and `made`, and no answers.
pub fn unanswered() -> Fixture {
    let fixture = Fixture::new();
    let validator =
        "read -r line && [[ $line =~ ^[0-9]+\\ [0-9]+$ ]] || { echo need two numbers; exit 1; }\n";
    fixture
        .write("add/problem.toml", SETTINGS)
        .write("add/reference.sh", SUM_IN_SHELL)
        .write("add/validator.sh", validator)
        .write("add/generator.sh", "echo $1 $2\n")
        .write("add/tests/1.in", "1 2\n")
        .write("add/tests/2.in", "3 4\n");
    fixture
}

/// The same with its answers and `tests.lock`, and an accepted solution.
pub fn answered() -> Fixture {
    let fixture = unanswered();
    fixture.write("add/solutions/ac/sum.sh", SUM_IN_SHELL);
    fixture.judge(&["expect", "add"]).exits(0);
    fixture
}

fn names_in(fixture: &Fixture, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(fixture.path(folder)).unwrap();
    let mut names: Vec<String> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn writes_missing_answers_once_and_check_writes_nothing() {
    let fixture = unanswered();
    let check = fixture.judge(&["expect", "add", "--check"]);
    check.exits(1).says("missing  tests/2.ans");
    assert_eq!(names_in(&fixture, "add/tests"), ["1.in", "2.in"]);
    assert!(!fixture.path("add/tests.lock").exists());

    let written = fixture.judge(&["expect", "add", "--json"]).exits(0).json();
    let changes = written["problems"][0]["changes"].as_array().unwrap();
    let actions: Vec<_> = changes.iter().map(|change| &change["action"]).collect();
    assert_eq!(actions, ["create", "create", "pin"]);
    assert_eq!(fixture.read("add/tests/2.ans"), "7\n");
    let expected = ["1.ans", "1.in", "2.ans", "2.in"];
    assert_eq!(names_in(&fixture, "add/tests"), expected);

    let again = fixture.judge(&["expect", "add", "--check"]);
    again.exits(0).says("3 tests up to date");
    fixture.judge(&["run", "add", "add/reference.sh"]).exits(0);
}

#[test]
fn replaces_its_own_answers_but_the_users_only_by_force() {
    let fixture = answered();
    fixture
        .write("add/tests/1.in", "10 20\n")
        .write("add/tests/2.ans", "8\n");
    let check = fixture.judge(&["expect", "add", "--check"]);
    check.exits(1).says("1 stale");
    assert_eq!(fixture.read("add/tests/1.ans"), "3\n");

    let gentle = fixture.judge(&["expect", "add"]);
    gentle.exits(1).says("tests/2.ans").says("--force");
    assert_eq!(fixture.read("add/tests/1.ans"), "30\n");
    assert_eq!(fixture.read("add/tests/2.ans"), "8\n");

    fixture.judge(&["expect", "add", "--force"]).exits(0);
    assert_eq!(fixture.read("add/tests/2.ans"), "7\n");
}

#[test]
fn an_answer_of_the_users_stays_theirs_even_after_it_agreed() {
    let fixture = unanswered();
    fixture
        .write("add/tests/1.ans", "3\n")
        .write("add/tests/2.ans", "\u{feff}7  \r\n");
    fixture.judge(&["expect", "add"]).exits(0);
    fixture.write("add/reference.sh", PRODUCT);
    fixture
        .judge(&["expect", "add"])
        .exits(1)
        .says("2 in conflict");
    assert_eq!(fixture.read("add/tests/1.ans"), "3\n");
    assert_eq!(fixture.read("add/tests/2.ans"), "\u{feff}7  \r\n");
}

#[test]
fn an_invalid_input_or_a_failing_solver_changes_nothing() {
    let fixture = answered();
    let lock = fixture.read("add/tests.lock");
    fixture
        .write("add/tests/1.in", "5 5\n")
        .write("add/tests/3.in", "five\n");
    let invalid = fixture.judge(&["expect", "add"]);
    invalid.exits(2).says("test 3: need two numbers");

    fixture
        .write("add/tests/3.in", "9 9\n")
        .write("add/reference.sh", "read a b; echo 0; [ $a != 9 ]\n");
    let failed = fixture.judge(&["expect", "add", "--force"]);
    failed.exits(2).says("test 3").says("code 1");
    assert_eq!(fixture.read("add/tests/1.ans"), "3\n");
    assert_eq!(fixture.read("add/tests.lock"), lock);
    let expected = ["1.ans", "1.in", "2.ans", "2.in", "3.in"];
    assert_eq!(names_in(&fixture, "add/tests"), expected);
}

#[test]
fn inputs_count_however_they_were_saved() {
    let fixture = unanswered();
    fixture
        .write("add/tests/1.in", "\u{feff}1 2\r\n")
        .write("add/tests/2.in", "3 4");
    let run = fixture.judge(&["expect", "add"]);
    run.exits(0).says("test 2: its last line has no line end");
    assert_eq!(fixture.read("add/tests/1.ans"), "3\n");
    assert_eq!(fixture.read("add/tests/2.ans"), "7\n");
}

#[test]
fn a_plain_folder_needs_a_solver_and_keeps_its_convention() {
    let fixture = Fixture::new();
    fixture
        .write("plain/in/1.txt", "1 2\n")
        .write("plain/out/1.txt", "3\n")
        .write("plain/in/2.txt", "3 4\n")
        .write("sum.sh", SUM_IN_SHELL);
    fixture.judge(&["expect", "plain"]).exits(2).says("--with");
    fixture
        .judge(&["expect", "plain", "--with", "sum.sh"])
        .exits(0);
    assert_eq!(fixture.read("plain/out/2.txt"), "7\n");

    let mode = fs::Permissions::from_mode(0o600);
    fs::set_permissions(fixture.path("plain/out/2.txt"), mode).unwrap();
    fixture.write("plain/in/2.txt", "4 4\n");
    fixture
        .judge(&["expect", "plain", "--with", "sum.sh"])
        .exits(0);
    assert_eq!(fixture.read("plain/out/2.txt"), "8\n");
    let mode = fixture
        .path("plain/out/2.txt")
        .metadata()
        .unwrap()
        .permissions();
    assert_eq!(mode.mode() & 0o777, 0o600);
    fixture.judge(&["run", "plain", "sum.sh"]).exits(0);
}

#[test]
fn an_accepted_solution_stands_in_for_a_missing_reference() {
    let fixture = Fixture::new();
    fixture
        .write("add/problem.toml", "")
        .write("add/tests/1.in", "1 2\n")
        .write("add/solutions/ac/a.unknown", "?\n")
        .write("add/solutions/ac/sum.sh", SUM_IN_SHELL)
        .write("add/solutions/wa/product.sh", PRODUCT);
    fixture.judge(&["expect", "add"]).exits(0).says("ac/sum.sh");
    assert_eq!(fixture.read("add/tests/1.ans"), "3\n");
}

#[test]
fn a_changed_generator_stops_runs_until_it_is_pinned_again() {
    let fixture = answered();
    fixture.write("add/generator.sh", "echo $2 $1\n");
    let run = ["run", "add", "add/reference.sh"];
    fixture.judge(&run).exits(2).says("judge expect");
    let expect = fixture.judge(&["expect", "add"]);
    expect.exits(0).says("its input has changed");
    fixture.judge(&run).exits(0);
}

#[test]
fn a_generator_that_never_repeats_is_not_pinned() {
    let fixture = unanswered();
    fixture.write("add/generator.sh", "echo 1 $(date +%s%N)\n");
    let run = fixture.judge(&["expect", "add"]);
    run.exits(2)
        .says("the generator did not give the same output twice");
    assert!(!fixture.path("add/tests.lock").exists());
}

#[test]
fn an_optimisation_problem_pins_the_references_scores() {
    let fixture = Fixture::new();
    let settings = "reference = \"builtin:mtsp\"\n[checker]\nkind = \"mtsp-score\"\n";
    let sample = include_str!("../../problems/mtsp/tests/sample.in");
    fixture
        .write("tour/problem.toml", settings)
        .write("tour/tests/sample.in", sample);
    fixture.judge(&["expect", "tour"]).exits(0);
    let lock = fixture.read("tour/tests.lock");
    assert!(lock.contains("score = 0.75"), "{lock}");

    fixture.write("tour/tests.lock", lock.replace("0.75", "0.5"));
    let verify = fixture.judge(&["verify", "tour"]);
    verify.exits(1).says("the reference's score has changed");
}

#[test]
fn a_built_in_problem_is_never_written_to() {
    let fixture = Fixture::new();
    fixture.write("zero.sh", "echo 0\n");
    let arguments = ["expect", "diophantus", "--with", "zero.sh", "--force"];
    fixture.judge(&arguments).exits(2).says("--from diophantus");
}

#[test]
fn a_link_is_never_written_through() {
    let fixture = unanswered();
    fixture.write("elsewhere", "");
    symlink(fixture.path("elsewhere"), fixture.path("add/tests.lock")).unwrap();
    fixture.judge(&["expect", "add"]).exits(2).says("outside");
    assert_eq!(fixture.read("elsewhere"), "");
}

#[test]
fn a_damaged_lock_says_how_to_recover() {
    let fixture = answered();
    fixture.write("add/tests.lock", "<<<<<<< ours\n");
    let run = fixture.judge(&["expect", "add"]);
    run.exits(2).says("tests.lock:1").says("delete it");
}

#[test]
fn an_answer_that_is_no_output_is_kept_even_by_force() {
    let fixture = unanswered();
    let checker = "read label best <$3; [ $label = best ] || exit 3; [ $(<$2) = $best ]\n";
    let settings = "reference = \"reference.sh\"\n[checker]\nprogram = \"check.sh\"\n";
    fixture
        .write("add/problem.toml", settings)
        .write("add/check.sh", checker)
        .write("add/tests/1.ans", "best 3\n")
        .write("add/tests/2.ans", "best 7\n");
    fixture.judge(&["expect", "add", "--force"]).exits(0);
    assert_eq!(fixture.read("add/tests/1.ans"), "best 3\n");
    fixture.judge(&["verify", "add"]).exits(0);
}

#[test]
fn an_interactor_that_decides_alone_needs_no_answers() {
    let fixture = unanswered();
    let interactor = "read a b <$1; echo $a $b; read sum; [ \"$sum\" = $((a + b)) ]\n";
    let table = "[interactor]\nprogram = \"talk.sh\"\n";
    fixture
        .write("add/problem.toml", format!("{SETTINGS}{table}"))
        .write("add/talk.sh", interactor);
    fixture.judge(&["expect", "add"]).exits(0).says("1 pinned");
    assert_eq!(names_in(&fixture, "add/tests"), ["1.in", "2.in"]);

    fixture.write("add/reference.sh", PRODUCT);
    let verify = fixture.judge(&["verify", "add"]);
    verify.exits(1).says("must get AC, but got WA");
}

#[test]
fn an_output_that_the_checker_rejects_is_never_stored() {
    let fixture = Fixture::new();
    let sample = include_str!("../../problems/aerobics/tests/sample.in");
    fixture
        .write("mats/problem.toml", "[checker]\nkind = \"mat-placement\"\n")
        .write("mats/tests/sample.in", sample)
        .write("zero.sh", "echo 0\n");
    let run = fixture.judge(&["expect", "mats", "--with", "zero.sh"]);
    run.exits(2).says("the checker rejects the solver's output");
    assert_eq!(names_in(&fixture, "mats/tests"), ["sample.in"]);
}

#[test]
fn a_kattis_solver_gets_each_tests_arguments_and_files() {
    let fixture = Fixture::new();
    let solver = "read a; echo $((a + $1 + $(<extra)))\n";
    fixture
        .write(
            "add/problem.yaml",
            "problem_format_version: 2025-09\nname: Add\n",
        )
        .write("add/submissions/accepted/sum.sh", solver);
    for (test, argument, extra) in [("1", 20, "300"), ("2", 40, "300"), ("3", 40, "500")] {
        let path = |ending| format!("add/data/secret/{test}.{ending}");
        fixture
            .write(path("in"), "1\n")
            .write(path("yaml"), format!("args: [\"{argument}\"]\n"))
            .write(path("files/extra"), extra);
    }
    fixture
        .judge(&["expect", "add"])
        .exits(0)
        .says("accepted/sum.sh");
    let answer = |test| fixture.read(format!("add/data/secret/{test}.ans"));
    assert_eq!([1, 2, 3].map(answer), ["321\n", "341\n", "541\n"]);
    fixture.judge(&["verify", "add"]).exits(0);
}

#[test]
fn a_stored_input_with_stray_white_space_is_answered_as_it_was_meant() {
    let fixture = answered();
    fixture.write("add/tests/3.in", "\n5  6 \n\n");
    let run = fixture.judge(&["expect", "add"]);
    run.exits(0).says("test 3").says("remove its stray spaces");
    assert_eq!(fixture.read("add/tests/3.ans"), "11\n");
    assert_eq!(fixture.read("add/tests/3.in"), "\n5  6 \n\n");
    let verify = fixture.judge(&["verify", "add"]);
    verify.exits(1).says("remove its stray spaces");

    fixture.write("add/generator.sh", "echo \"$1  $2\"\n");
    let generated = fixture.judge(&["expect", "add"]);
    generated.exits(2).says("test made");
}

#[test]
fn a_problem_that_does_not_load_stops_no_other() {
    let fixture = Fixture::new();
    fixture
        .write("judge.toml", "")
        .write("problems/broken/problem.toml", "titel = 'x'\n")
        .write("problems/good/problem.toml", "")
        .write("problems/good/tests/1.in", "1 2\n")
        .write("problems/good/solutions/ac/sum.sh", SUM_IN_SHELL);
    for (command, sign) in [
        ("expect", "1 created"),
        ("verify", "ac/sum.sh"),
        ("list", "good"),
    ] {
        let run = fixture.judge(&[command]);
        run.exits(2).says("did you mean `title`").says(sign);
    }
    let mut within = fixture.judge_command(&["verify"]);
    within.current_dir(fixture.path("problems/good/tests"));
    finish(within, "").exits(0).says("1 problem sound");
}

#[test]
fn a_program_in_an_answers_place_is_never_replaced() {
    let fixture = Fixture::new();
    let program = "\x7fELF and so on";
    let files = [
        ("a.in", "1 2\n"),
        ("a.out", program),
        ("b.in", "3 4\n"),
        ("b.out", "7\n"),
    ];
    fixture
        .write_files("p", &files)
        .write("sum.sh", SUM_IN_SHELL);
    let expect = fixture.judge(&["expect", "p", "--with", "sum.sh", "--force"]);
    expect.exits(0).says("a.ans");
    assert_eq!(
        [fixture.read("p/a.out"), fixture.read("p/a.ans")],
        [program, "3\n"]
    );
    fixture.judge(&["run", "p", "sum.sh"]).exits(0);
}
