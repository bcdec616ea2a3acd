//! YAML as the juries' tools read it.

use super::{LEGACY, MODERN, failing, package, run};

#[test]
fn a_constant_keeps_its_value_and_its_type() {
    let cases = [
        ("010", "10"),
        ("-007", "-7"),
        ("'010'", "010"),
        ("1_000_000", "1000000"),
        ("0x10", "16"),
        ("100000000000000000000", "100000000000000000000"),
        ("1e9", "1e9"),
        ("10.0", "10.0"),
        ("0.10", "0.10"),
        ("3.14159265358979323846", "3.14159265358979323846"),
        ("{value: 1_0, tex: 1_0}", "10"),
    ];
    let constants = cases.iter().enumerate();
    let constants: String = constants
        .map(|(index, (written, _))| format!("  c{index}: {written}\n"))
        .collect();
    let uses: Vec<String> = (0..cases.len())
        .map(|index| format!("{{{{c{index}}}}}"))
        .collect();
    let settings = format!("name: Größe\nconstants:\n{constants}");
    let fixture = package(MODERN, &settings, &["secret/1"]);
    fixture.write("p/statement/problem.en.md", uses.join(" "));
    let expected = cases.map(|(_, text)| text).join(" ");
    assert_eq!(fixture.judge(&["show", "p"]).stdout.trim(), expected);
}

#[test]
fn an_argument_that_looks_like_a_number_keeps_its_spelling() {
    for number in ["007", "1e9", "0.10"] {
        let fixture = package(LEGACY, "validation: custom", &["secret/1"]);
        let validator = format!(r#"[ "$4" = {number} ] && exit 42; exit 43"#);
        fixture.write("p/output_validators/v.sh", validator).write(
            "p/data/testdata.yaml",
            format!("output_validator_flags: {number}"),
        );
        run(&fixture, "cat").has_verdict("AC");
    }
}

#[test]
fn a_repeated_key_has_its_last_value_and_gets_a_warning() {
    let limits = "limits: {memory: 100}\nlimits: {memory: 200, memory: 300}";
    let fixture = package(LEGACY, limits, &["secret/A"]);
    let flags = "output_validator_flags: case_sensitive\noutput_validator_flags: ''";
    let rules = "accepted: {score: 1}\naccepted: {}";
    fixture
        .write("p/data/testdata.yaml", flags)
        .write("p/submissions/submissions.yaml", rules);
    let judged = run(&fixture, "echo a");
    assert_eq!(
        judged.has_verdict("AC").json()["memory_limit_kib"],
        300 * 1024
    );
    judged
        .says("problem.yaml: `limits` is set more than once")
        .says("data/testdata.yaml: `output_validator_flags` is set")
        .says("submissions.yaml: `accepted` is set");
}

#[test]
fn the_old_grading_keys_of_problem_yaml_apply_to_every_group() {
    let settings = "type: scoring\ngrading: {on_reject: grade, accept_score: 10, range: 0 30}";
    let fixture = package(LEGACY, settings, &["secret/1", "secret/2", "secret/3"]);
    fixture.write("p/data/secret/testdata.yaml", "accept_score: 1");
    let judged = run(&fixture, "cat");
    assert_eq!(judged.says("deprecated").json()["score"], 30);
    let tests = run(&fixture, &failing("1) ;;")).json()["tests"].clone();
    assert_eq!(tests[2]["verdict"], "AC");
}
