//! Library Checker problems, in their repository.

use sha2::{Digest, Sha256};

use crate::support::{Finished, Fixture, SUM_IN_SHELL, lacks};

const PROBLEM: &str = "repo/math/sum";
const INFO: &str = r#"title = "Sum"
timelimit = 2.5
[[tests]]
name = "example.in"
number = 1
[[tests]]
name = "pairs.cpp"
number = 2
[params]
BASE = 4_000_000_000
GAP = " "
"#;
/// `shared.h` is both the repository's and the problem's.
const GENERATOR: &str = r#"#include "shared.h"
#include "../shared.h"
int main(int, char **argv) { printf("%lld" GAP "%d\n", BASE * TIMES, argv[1][0] - '0'); }
"#;
const CHECKER: &str = r#"#include <shared.h>
long long read(char *name) { long long n = -1; fscanf(fopen(name, "r"), "%lld", &n); return n; }
int main(int, char **argv) { return read(argv[2]) != read(argv[3]); }
"#;
const VALIDATOR: &str = r#"#include "shared.h"
int main() { long long a; return getchar() == '-' || scanf("%lld", &a) != 1; }
"#;
const REFERENCE: &str = r#"#include <stdio.h>
int main() { long long a, b; scanf("%lld %lld", &a, &b); printf("%lld\n", a + b); }
"#;
const GRADER: &str = r#"#include "shared.h"
#include "solve.hpp"
int main() { long long a, b; scanf("%lld %lld", &a, &b); printf("%lld\n", solve(a, b)); }
"#;
const FUNCTION: &str = "long long solve(long long a, long long b) { return a + b; }\n";
const FILES: [(&str, &str); 6] = [
    ("example_00.in", "1 2\n"),
    ("example_00.out", "3\n"),
    ("pairs_00.in", "8000000000 0\n"),
    ("pairs_00.out", "8000000000\n"),
    ("pairs_01.in", "8000000000 1\n"),
    ("pairs_01.out", "8000000001\n"),
];

fn repository() -> Fixture {
    let fixture = Fixture::new();
    let files = [
        ("info.toml", INFO),
        ("task.md", "Add them.\n"),
        ("params.h", "#error stale\n"),
        (
            "shared.h",
            "#include <stdio.h>\n#include \"params.h\"\n#define TIMES 2\n",
        ),
        ("gen/example_00.in", "1 2\r\n"),
        ("gen/pairs.cpp", GENERATOR),
        ("checker.cpp", CHECKER),
        ("verifier.cpp", VALIDATOR),
        ("sol/correct.cpp", REFERENCE),
    ];
    fixture
        .write_files(PROBLEM, &files)
        .write("repo/generate.py", "")
        .write("repo/common/shared.h", "#include <stdio.h>\n")
        .write("sum.sh", SUM_IN_SHELL);
    write_hashes(&fixture, &FILES);
    fixture
}

fn write_hashes(fixture: &Fixture, files: &[(&str, &str)]) {
    let entry = |&(name, text): &(&str, &str)| {
        (
            name.to_owned(),
            format!("{:x}", Sha256::digest(text)).into(),
        )
    };
    let hashes = serde_json::Value::Object(files.iter().map(entry).collect());
    fixture.write(format!("{PROBLEM}/hash.json"), hashes.to_string());
}

fn verify(fixture: &Fixture) -> Finished {
    fixture.judge(&["verify", PROBLEM])
}

#[test]
fn tests_are_made_outside_the_repository_and_held_to_their_hashes() {
    if lacks(&["g++"]) {
        return;
    }
    let fixture = repository();
    let listing = || fixture.command("find").arg("repo").output().unwrap().stdout;
    let before = listing();
    let run = fixture.judge(&["run", PROBLEM, "sum.sh", "-v"]);
    run.exits(0)
        .says("3 tests, 2.5 s, 1024 MiB")
        .says("pairs_01");
    fixture.write("three.sh", "echo 3");
    (fixture.judge(&["run", PROBLEM, "three.sh"]).exits(1)).says("on test pairs_00");
    fixture.judge(&["show", PROBLEM]).says("Add them.");
    let verified = verify(&fixture);
    verified
        .exits(0)
        .says("3 valid")
        .says("6 files as in hash.json")
        .never_says("tests.lock");
    assert_eq!(listing(), before);

    let mut files = FILES;
    files[0].1 = "other";
    files[3].1 = "other";
    files[5].0 = "gone_00.out";
    write_hashes(&fixture, &files);
    (verify(&fixture).exits(1))
        .says("example_00: its input differs")
        .says("pairs_00: its answer differs")
        .says("pairs_01: its answer has no hash")
        .says("gone_00: it is in hash.json");

    fixture.write(format!("{PROBLEM}/info.toml"), INFO.replace("4_0", "-4_0"));
    verify(&fixture)
        .exits(1)
        .says("the validator verifier.cpp exited with code 1");
}

#[test]
fn solutions_are_held_to_their_expectations_and_functions_get_the_grader() {
    if lacks(&["g++", "python3"]) {
        return;
    }
    let fixture = repository();
    let files = [
        ("grader/grader.cpp", GRADER),
        (
            "grader/solve.hpp",
            "long long solve(long long, long long);\n",
        ),
        ("sol/function.cpp", FUNCTION),
        (
            "sol/mixed.py",
            "last = input()[-1]\nassert last != '1'\nprint(3)\n",
        ),
    ];
    fixture.write_files(PROBLEM, &files);
    let with = |settings: &str| {
        let function = "[[solutions]]\nname = 'function.cpp'\nfunction = true";
        let info = format!("{INFO}{function}\n[[solutions]]\nname = 'mixed.py'\n{settings}");
        verify(fixture.write(format!("{PROBLEM}/info.toml"), info))
    };
    with("expect = 'WA'\nallow_re = true")
        .exits(0)
        .says("function.cpp")
        .says("correct.cpp");
    with("allow_wa = true\nallow_re = true").exits(0);
    for unmet in [
        "",
        "expect = 'WA'",
        "expect = 'TLE'\nallow_wa = true\nallow_re = true",
    ] {
        with(unmet).exits(1).says("mixed.py");
    }
    fixture
        .write("function.cpp", FUNCTION)
        .write("whole.cpp", REFERENCE);
    for solution in ["function.cpp", "whole.cpp", "sum.sh"] {
        (fixture.judge(&["run", PROBLEM, solution]).exits(0)).never_says("warning");
    }
}

#[test]
fn a_mistake_is_named_with_its_line() {
    let cases = [
        ("timelimit = 2.5", "timelimit = 0", "info.toml:2"),
        ("timelimit = 2.5", "", "no `timelimit`"),
        ("title", "interactor", "unknown setting `interactor`"),
        ("number = 1", "number = 2", "gen/example_01.in"),
        ("number = 2", "number = 4000000000", "from 1 to 10000 tests"),
        ("pairs.cpp", "pairs.rs", "info.toml:7"),
        ("pairs.cpp", "example.in", "example_00 too"),
        (
            "pairs.cpp",
            "../../../../outside.cpp",
            "outside the problem",
        ),
        ("\" \"", "[1]", "the parameter `GAP`"),
    ];
    for (old, new, message) in cases {
        let fixture = repository();
        fixture.write("outside.cpp", "");
        fixture.write(format!("{PROBLEM}/info.toml"), INFO.replace(old, new));
        fixture
            .judge(&["run", PROBLEM, "sum.sh"])
            .exits(2)
            .says(message);
    }
}

#[test]
fn a_problem_with_missing_parts_is_not_judged_on_its_example() {
    let fixture = repository();
    fixture.copy_in(&fixture.path(PROBLEM), "alone");
    fixture.write("alone/checker.cpp", "#include \"testlib.h\"\n");
    let run = || fixture.judge(&["run", "alone", "sum.sh"]);
    run().exits(2).says("copy common/");
    std::fs::remove_file(fixture.path("alone/checker.cpp")).unwrap();
    run()
        .exits(2)
        .says("info.toml")
        .says("checker.cpp")
        .never_says("judge expect");
}

#[test]
fn an_include_cannot_reach_other_files_of_the_repository() {
    if lacks(&["g++"]) {
        return;
    }
    let fixture = repository();
    fixture.write("repo/private.h", "#error leaked\n");
    std::os::unix::fs::symlink("../private.h", fixture.path("repo/common/link.h")).unwrap();
    for name in ["../../private.h", "../private.h", "link.h"] {
        fixture.write(
            format!("{PROBLEM}/checker.cpp"),
            format!("#include \"{name}\"\n"),
        );
        let run = fixture.judge(&["run", PROBLEM, "sum.sh"]);
        run.exits(2).says("does not compile").never_says("leaked");
    }
}
