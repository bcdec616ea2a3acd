//! Generators, bridged checkers, interactors and signature graders.

use super::{problem, run, summary};
use crate::support::lacks;

#[test]
fn a_generator_writes_the_input_and_on_stderr_the_answer() {
    let init = "generator: {source: gen.sh, args: [usual]}
test_cases:
- {generator_args: [010, 1e9, '010', a b, yes], out: spelt}
- {generator_in: word}
- {generator_args: [wrong]}
- {in: word, out: word}";
    let generator = r#"text="$(printf '%s,' "$@")$(cat)"; echo "$text"; seq 30000
        { [ "$1" = wrong ] || echo "$text"; seq 30000; } >&2"#;
    let numbers: String = (1..=30_000).map(|number| format!("{number}\n")).collect();
    let spelt = format!("8,1e9,010,a b,True,\n{numbers}");
    let fixture = problem(
        init,
        &[("gen.sh", generator), ("word", "w\n"), ("spelt", &spelt)],
    );
    assert_eq!(summary(&run(&fixture, "cat.sh")), "1:AC 2:AC 3:WA 4:AC = 3");
}

#[test]
fn a_bridged_checker_speaks_the_protocol_of_its_type() {
    let in_order = r#"[ "$(cat "$@" | xargs)" = "#;
    let cases = [
        (
            "type: default",
            format!("{in_order}'in output out' ]"),
            "AC = 10",
        ),
        (
            "type: peg",
            format!("{in_order}'out output in' ]"),
            "AC = 10",
        ),
        (
            "args_format_string: '{answer_file} -- \"{input_file}\"'",
            format!("{in_order}'out in' ]"),
            "AC = 10",
        ),
        ("type: default", "exit 1".to_owned(), "WA = 0"),
        ("type: default", "exit 2".to_owned(), "JE = 0"),
        ("type: testlib", "exit 2".to_owned(), "WA = 0"),
        (
            "type: testlib",
            "echo points 4 >&2; exit 7".to_owned(),
            "AC = 4",
        ),
        (
            "type: testlib",
            "echo points 11 >&2; exit 7".to_owned(),
            "JE = 0",
        ),
        (
            "type: coci",
            "echo partial 1/4 >&2; exit 7".to_owned(),
            "AC = 2.5",
        ),
        (
            "type: coci",
            "echo partial 1/0 >&2; exit 7".to_owned(),
            "JE = 0",
        ),
        (
            "type: peg",
            "echo note; echo 1; echo 2; exit 1".to_owned(),
            "AC = 5",
        ),
        ("type: peg", "echo 0; echo 2; exit 1".to_owned(), "WA = 0"),
    ];
    for (setting, checker, expected) in cases {
        let init = format!(
            "checker: {{name: bridged, args: {{files: check.sh, {setting}}}}}\ntest_cases: [{{in: a, out: b, points: 10}}]"
        );
        let fixture = problem(&init, &[("check.sh", &checker), ("a", "in"), ("b", "out")]);
        fixture.write("say.sh", "echo output");
        assert_eq!(
            summary(&run(&fixture, "say.sh")),
            format!("a:{expected}"),
            "{checker}"
        );
    }
}

#[test]
fn neither_side_of_an_unbuffered_interaction_needs_to_flush() {
    if lacks(&["gcc", "python3"]) {
        return;
    }
    let init = "unbuffered: true
interactive: {files: [talk.c, parts/read.c], flags: [-DSTEP=1], lang: C11}
test_cases: [{in: a, out: b}]";
    let interactor = r#"#include <stdio.h>
int number_in(char *);
int main(int count, char **names) {
    int reply;
    printf("%d\n", number_in(names[1]) + STEP);
    scanf("%d", &reply);
    puts("bye");
    return count != 3 || reply != number_in(names[2]);
}"#;
    let part = "#include <stdio.h>\nint number_in(char *name) { int n; fscanf(fopen(name, \"r\"), \"%d\", &n); return n; }";
    let fixture = problem(
        init,
        &[
            ("talk.c", interactor),
            ("parts/read.c", part),
            ("a", "2"),
            ("b", "6"),
        ],
    );
    let solutions = [
        (
            "twice.c",
            "#include <stdio.h>\nint main() { int n; scanf(\"%d\", &n); printf(\"%d\\n\", 2 * n); scanf(\" b\"); }",
        ),
        (
            "twice.py",
            "import sys\nprint(2 * int(sys.stdin.readline()))\nsys.stdin.readline()",
        ),
    ];
    for (name, code) in solutions {
        run(fixture.write(name, code), name).has_verdict("AC");
    }
    run(&fixture, "cat.sh").has_verdict("WA");
}

#[test]
fn a_signature_grader_is_built_in_the_solutions_language() {
    if lacks(&["gcc", "g++"]) {
        return;
    }
    let init = "signature_grader: {entry: entry.c, header: task.h}\ntest_cases: [{out: answer}]";
    let entry =
        "#include <stdio.h>\n#include \"task.h\"\nint main() { printf(\"%d\\n\", twice(21)); }";
    let header = "typedef int number;\nnumber twice(number);\n";
    let fixture = problem(
        init,
        &[("entry.c", entry), ("task.h", header), ("answer", "42")],
    );
    let code = "#ifdef SIGNATURE_GRADER\nnumber twice(number n) { return 2 * n; }\n#endif\nint main() { return 1; }";
    for name in ["own.c", "own.cpp"] {
        run(fixture.write(name, code), name).has_verdict("AC");
    }
    fixture.write("broken.c", "\nnumber twice(number n) { return m; }");
    run(&fixture, "broken.c")
        .has_verdict("CE")
        .says("broken.c:2");
    run(fixture.write("say.sh", "echo 42"), "say.sh")
        .has_verdict("CE")
        .says("c, cpp");
}
