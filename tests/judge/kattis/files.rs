//! Which files a package ignores, which it copies, and what counts as a program.

use super::{LEGACY, MODERN, SAME, package, run};
use crate::support::lacks;

const CUSTOM: &str = "validation: custom";

#[test]
fn what_is_no_program_among_the_validators_is_ignored() {
    let fixture = package(LEGACY, CUSTOM, &["secret/1"]);
    fixture.write("p/output_validators/v.sh", format!("{SAME}; exit 42"));
    for other in [
        "spare.ctd.template",
        "old.disabled/v.sh",
        "empty/.gitkeep",
        "Makefile",
        "validate.h",
        "table.json",
        "v (copy).sh",
    ] {
        fixture.write(format!("p/output_validators/{other}"), "exit 43");
    }
    fixture.write("p/output_validators/v", "\x7fELF");
    run(&fixture, "cat")
        .exits(0)
        .says("output_validators/v (copy).sh: ignored");
    run(&fixture, "echo 2").has_verdict("WA");

    fixture.write("p/output_validators/other.zig", "");
    run(&fixture, "cat")
        .exits(2)
        .says("other.zig")
        .never_says("--language");
}

#[test]
fn the_only_validator_is_used_whatever_its_name() {
    let fixture = package(MODERN, "", &["secret/1"]);
    fixture.write("p/output_validator/my validator.sh", "exit 42");
    run(&fixture, "echo anything").has_verdict("AC");

    let fixture = package(LEGACY, CUSTOM, &["secret/1"]);
    fixture.write("p/output_validators/my validator.sh", "exit 42");
    run(&fixture, "echo anything")
        .has_verdict("AC")
        .says("rename it");
}

#[test]
fn a_file_with_an_illegal_name_is_no_part_of_a_program_unless_the_program_needs_it() {
    if lacks(&["gcc"]) {
        return;
    }
    let code = "#include \"c++.h\"\nint main(void) { return CODE; }";
    let fixture = package(MODERN, "", &["secret/1"]);
    fixture.write_files(
        "p/output_validator",
        &[
            ("val.c", code),
            ("val (copy).c", code),
            ("-old.c", code),
            ("c++.h", "#define CODE 42"),
        ],
    );
    run(&fixture, "cat").has_verdict("AC").says("val (copy).c");
}

#[test]
fn a_validator_may_have_its_headers_or_scripts_right_beside_it() {
    let fixture = package(LEGACY, CUSTOM, &["secret/1"]);
    let files = [
        ("run", r#". "$(dirname "$0")/code.sh""#),
        ("code.sh", "exit 42"),
    ];
    fixture.write_files("p/output_validators", &files);
    run(&fixture, "echo anything").has_verdict("AC");
    if lacks(&["gcc"]) {
        return;
    }
    let fixture = package(LEGACY, CUSTOM, &["secret/1"]);
    let files = [
        ("v.c", "#include \"v.h\"\nint main(void) { return CODE; }"),
        ("v.h", "#define CODE 42"),
    ];
    fixture.write_files("p/output_validators", &files);
    run(&fixture, "echo anything").has_verdict("AC");
}

#[test]
fn every_legal_name_is_copied_for_the_solution_from_a_folder_or_a_zip() {
    let files = [
        ("problem.yaml", MODERN),
        (".timelimit", "1"),
        ("data/secret/1.in", ""),
        ("data/secret/1.ans", "a b"),
        ("data/secret/1.files/one.tmp", "a "),
        ("data/secret/1.files/a copy", ""),
        ("include/default/two.orig", "b"),
        ("include/default/-old", ""),
    ];
    let fixture = package(MODERN, "", &[]);
    fixture.write_files("p", &files).write_zip("p.zip", &files);
    let solution = "[ -e 'a copy' ] || [ -e ./-old ] || cat one.tmp two.orig";
    run(&fixture, solution).exits(0).says("1.files/a copy");
    fixture.judge(&["run", "p.zip", "solution.sh"]).exits(0);
}

#[test]
fn tests_that_are_not_judged_get_a_warning() {
    let fixture = package(LEGACY, "", &["secret/1", "extra/2", "fuzz/3"]);
    fixture.write("p/data/secret/4.ans", "");
    let judged = run(&fixture, "cat");
    judged.exits(0).says("data/extra: not judged");
    judged
        .says("data/secret/4.ans: left out")
        .never_says("fuzz");
}

#[test]
fn submissions_that_are_not_verified_get_a_warning() {
    for version in [LEGACY, MODERN] {
        let fixture = package(version, "", &["secret/1"]);
        fixture.write_files(
            "p/submissions",
            &[
                ("accepted/ok.sh", "cat"),
                ("accepted/ok (old).sh", "exit 1"),
                ("accepted/slow.sh.disabled", "exit 1"),
                ("runtime_error/crash.sh", "cat"),
                ("loose.sh", "cat"),
            ],
        );
        (fixture.judge(&["verify", "p"]).exits(0))
            .says("runtime_error/crash.sh: not verified")
            .says("did you mean `run_time_error`?")
            .says("submissions/loose.sh: not verified")
            .says("ok (old).sh: ignored")
            .never_says("slow.sh");
    }
}

#[test]
fn domjudge_names_a_submissions_entry_point() {
    for key in ["submissions/accepted/two/", "accepted/two"] {
        let fixture = package(LEGACY, "", &["secret/1"]);
        let details = format!(r#"{{"{key}": {{"team": "a", "entry_point": "start.sh"}}}}"#);
        fixture.write("p/submissions.json", details).write_files(
            "p/submissions/accepted/two",
            &[("start.sh", "cat"), ("other.sh", "exit 1")],
        );
        fixture
            .judge(&["verify", "p"])
            .exits(0)
            .says("accepted/two");
        fixture.write("p/submissions.json", "{");
        run(&fixture, "cat")
            .exits(0)
            .says("submissions.json: cannot be read");
    }
}

#[test]
fn without_a_problem_yaml_an_output_validator_is_used() {
    let fixture = package(LEGACY, "", &["secret/1"]);
    std::fs::remove_file(fixture.path("p/problem.yaml")).unwrap();
    fixture.write("p/output_validators/v.sh", "exit 42");
    run(&fixture, "echo anything")
        .has_verdict("AC")
        .says("problem.yaml: not found");
}
