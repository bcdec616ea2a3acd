//! Output validators, scripts, included files and constants.

use super::{LEGACY, MODERN, SAME, package, run};
use crate::support::lacks;

#[test]
fn every_legacy_validator_must_accept_and_gets_both_sets_of_flags() {
    let fixture = package(
        LEGACY,
        "validation: custom\nvalidator_flags: one",
        &["secret/1"],
    );
    fixture
        .write("p/data/secret/testdata.yaml", "output_validator_flags: two")
        .write(
            "p/output_validators/a.sh",
            r#"[ "$4 $5" = "one two" ] && exit 42"#,
        )
        .write("p/output_validators/b.sh", format!("{SAME}; exit 42"));
    run(&fixture, "cat").has_verdict("AC");
    run(&fixture, "echo no").has_verdict("WA");
    fixture.write("p/output_validators/b.sh", "exit 0");
    run(&fixture, "cat").has_verdict("JE");
}

#[test]
fn a_build_script_works_in_a_copy_and_must_leave_a_run_script() {
    let fixture = package(MODERN, "constants: {yes: 42}", &["secret/1"]);
    let build = "cd \"$(dirname \"$0\")\" && cat first second >run && chmod +x run\r\n";
    fixture
        .write("p/output_validator/build", build)
        .write("p/output_validator/first", format!("{SAME}\n"))
        .write("p/output_validator/second", "exit {{yes}}\n");
    run(&fixture, "cat").has_verdict("AC");
    run(&fixture, "echo no").has_verdict("WA");
    assert!(!fixture.path("p/output_validator/run").exists());

    fixture.write("p/output_validator/build", "#!/bin/bash\ntrue");
    run(&fixture, "cat")
        .exits(2)
        .says("left no plain file called `run`");
    let escape = fixture.path("escaped");
    fixture.write(
        "p/output_validator/build",
        format!("echo >{}", escape.display()),
    );
    run(&fixture, "cat").exits(2).says("does not compile");
    assert!(!escape.exists());
}

#[test]
fn a_solution_cannot_bring_scripts_of_its_own() {
    let fixture = package(MODERN, "", &["secret/1"]);
    fixture
        .write("mine/run", "#!/bin/sh\ncat")
        .write("mine/main.sh", "echo no");
    fixture
        .judge(&["run", "p", "mine", "--json"])
        .has_verdict("WA");
}

#[test]
fn interactive_and_multi_pass_types_reach_the_validator() {
    let talk = r#"cat "$1"; read reply; [ "$reply" = 1 ] && exit 42; exit 43"#;
    let again = r#"read reply; [ "$reply" = 1 ] && echo 2 >"$3/nextpass.in" && exit 42
        [ "$reply" = 2 ] && exit 42; exit 43"#;
    let cases = [
        (
            LEGACY,
            "validation: custom interactive",
            "output_validators",
            talk,
            "echo 2",
        ),
        (
            MODERN,
            "type: interactive",
            "output_validator",
            talk,
            "echo 2",
        ),
        (
            MODERN,
            "type: [pass-fail, multi-pass]",
            "output_validator",
            again,
            "read n; [ $n = 1 ] && echo 1; true",
        ),
    ];
    for (version, settings, folder, validator, wrong) in cases {
        let fixture = package(version, settings, &["secret/1"]);
        fixture.write(format!("p/{folder}/validate.sh"), validator);
        run(&fixture, "read n; echo $n").has_verdict("AC");
        run(&fixture, wrong).has_verdict("WA");
    }
}

#[test]
fn included_files_are_laid_over_a_solution_and_only_they_get_constants() {
    let fixture = package(
        MODERN,
        "constants: {n: {value: 7, word: seven}}",
        &["secret/seven"],
    );
    fixture.write("p/include/default/word.txt", "{{n.word}}\n");
    run(&fixture, "cat word.txt").has_verdict("AC");
    run(&fixture, "echo {{n.word}}").has_verdict("WA");

    fixture.write("p/include/bash/main.sh", ". ./solution.sh; answer");
    run(&fixture, "answer() { cat; }").has_verdict("AC");
    let expect = ["expect", "p", "--check", "--with", "solution.sh"];
    fixture.judge(&expect).exits(0);
    run(&fixture, "answer() { cat word.txt; }").has_verdict("RTE");
}

#[test]
fn an_included_driver_is_compiled_with_the_solution() {
    if lacks(&["gcc"]) {
        return;
    }
    let fixture = package(LEGACY, "", &["secret/5"]);
    let driver =
        "#include <stdio.h>\nint solve(void);\nint main(void) { printf(\"%d\", solve()); }";
    fixture
        .write("p/include/c/driver.c", driver)
        .write("five.c", "int solve(void) { return 5; }");
    fixture.judge(&["run", "p", "five.c"]).exits(0);
}

#[test]
fn a_test_can_give_arguments_and_files() {
    let fixture = package(MODERN, "", &["secret/ab"]);
    fixture
        .write("p/data/secret/test_group.yaml", "args: [a]")
        .write("p/data/secret/ab.files/rest.in", "b\n")
        .write(
            "p/input_validators/sees.sh",
            r#"[ "$1$2$(cat rest.in)" = 1e9ab ] && exit 42"#,
        )
        .write(
            "p/data/secret/ab.yaml",
            "input_validator_args: {sees: [1e9]}",
        );
    run(&fixture, "echo $1$(cat rest.in)").has_verdict("AC");
    fixture.judge(&["verify", "p"]).exits(0).says("1 valid");
}

#[test]
fn the_language_and_the_length_of_a_solution_can_be_limited() {
    let fixture = package(
        MODERN,
        "languages: [bash, cpp]\nlimits: {code: 1}",
        &["secret/1"],
    );
    run(&fixture, "cat").has_verdict("AC");
    run(&fixture, &format!("cat #{}", "x".repeat(1024)))
        .has_verdict("CE")
        .says("1 KiB");
    fixture.write("other.py", "print(1)");
    fixture
        .judge(&["run", "p", "other.py", "--json"])
        .has_verdict("CE")
        .says("shell, cpp");
}
