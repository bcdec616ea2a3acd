//! Which of a student's files are judged for which problem.

use super::class::*;
use crate::support::lacks;

const SUM_IN_C: &[u8] = b"#include <stdio.h>\nint add(int, int);\nint main(void) { int a, b; scanf(\"%d %d\", &a, &b); printf(\"%d\\n\", add(a, b)); }\n";
const ADD_IN_C: &[u8] = b"int add(int a, int b) { return a + b; }\n";
const SUM_IN_PYTHON: &[u8] = b"print(sum(map(int, input().split())))\n";

#[test]
fn a_source_beats_a_report_or_a_stale_binary() {
    let stale = b"\x7FELF";
    let fixture = class(&[
        ("ada/sums.pdf", b"%PDF"),
        ("ada/work.sh", RIGHT),
        ("bob/a.out", stale),
        ("bob/work.sh", RIGHT),
        ("cy/sums", stale),
        ("cy/a.exe", b"MZ"),
        ("cy/src/work.sh", RIGHT),
        ("di/sums/1.txt", b""),
        ("di/work.sh", RIGHT),
    ]);
    let board = judged_both_ways(&fixture, &["--any-name", "--fail-on-notice"]);
    assert_eq!(
        grades(&board),
        ["ada|-|100", "bob|-|100", "cy|-|100", "di|-|100"]
    );
}

#[test]
fn a_named_file_keeps_its_helpers_and_data() {
    if lacks(&["gcc", "python3"]) {
        return;
    }
    let fixture = class(&[
        ("c/sums.c", SUM_IN_C),
        ("c/maths.c", ADD_IN_C),
        ("py/sums.py", b"from lib.calc import add\nprint(add(*map(int, input().split())) + int(open('zero.txt').read()))\n"),
        ("py/lib/calc.py", b"def add(a, b):\n    return a + b\n"),
        ("py/zero.txt", b"0"),
    ]);
    for flags in [
        &["--fail-on-notice"][..],
        &["--fail-on-notice", "--any-name"],
    ] {
        assert_eq!(
            grades(&judged_both_ways(&fixture, flags)),
            ["c|-|100", "py|-|100"]
        );
    }
}

#[test]
fn a_named_library_is_started_from_the_program_that_uses_it() {
    if lacks(&["gcc"]) {
        return;
    }
    let whole = [SUM_IN_C, ADD_IN_C].concat();
    let fixture = class(&[
        ("ada/sums.c", ADD_IN_C),
        ("ada/run.c", SUM_IN_C),
        ("bob/sums.c", b"\n"),
        ("bob/run.c", &whole),
    ]);
    assert_eq!(
        grades(&judged_both_ways(&fixture, &["--any-name"])),
        ["ada|-|100", "bob|-|100"]
    );
}

#[test]
fn a_named_script_is_the_program_unless_it_only_starts_another() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = class(&[
        ("ada/sums.sh", b"python3 work.py\n"),
        ("ada/work.py", SUM_IN_PYTHON),
        ("bob/sums.sh", RIGHT),
        ("bob/random_input.py", b"print(1, 2)\n"),
    ]);
    assert_eq!(
        grades(&judged_both_ways(&fixture, &["--any-name"])),
        ["ada|-|100", "bob|-|100"]
    );
}

#[test]
fn each_of_several_problems_is_found_in_subfolders() {
    if lacks(&["gcc", "python3"]) {
        return;
    }
    let fixture = class(&[
        ("ada/lab3/sums.c", SUM_IN_C),
        ("ada/lab3/totals.c", SUM_IN_C),
        ("ada/lab3/maths.c", ADD_IN_C),
        ("bob/sums.py", SUM_IN_PYTHON),
        ("bob/totals-1.py", b"def broken(:\n"),
        ("bob/totals-2.py", b"import sums\n"),
        (
            "cy/all.zip",
            &zip_of(&[
                ("week/a/main.sh", RIGHT),
                ("week/b.sh", RIGHT),
                ("week/tests/b.sh", WRONG),
            ]),
        ),
    ]);
    fixture
        .write("totals/1.in", "1 1\n")
        .write("totals/1.ans", "2\n");
    let board = judged_both_ways(&fixture, &["-p", "totals"]);
    assert_eq!(grades(&board), ["ada|-|200", "bob|-|200", "cy|-|200"]);
    assert!(notices(&board)[0].starts_with("bob/totals-1.py: it was left out"));
}

#[test]
fn a_missing_problem_gets_a_notice_until_the_teacher_names_its_file() {
    let fixture = class(&[
        ("HW_ada_attempt_2030-03-01-10-00-00_sums.sh", RIGHT),
        ("HW_ada_attempt_2030-03-02-10-00-00_totals.sh", RIGHT),
        ("HW_bob_attempt_2030-03-01-10-00-00_sums.sh", RIGHT),
        ("HW_bob_attempt_2030-03-01-10-00-00_second.sh", RIGHT),
    ]);
    fixture
        .write("totals/1.in", "1 1\n")
        .write("totals/1.ans", "2\n");
    let board = judged_both_ways(&fixture, &["-p", "totals"]);
    assert_eq!(grades(&board), ["ada|ada|200", "bob|bob|100"]);
    assert!(notices(&board)[0].contains("no file that is named after totals"));
    fixture.write(
        "judge.toml",
        "[projects.start]\n\"bob/totals\" = \"second.sh\"\n",
    );
    let board = judged_both_ways(&fixture, &["-p", "totals", "--fail-on-notice"]);
    assert_eq!(grades(&board), ["ada|ada|200", "bob|bob|200"]);
}

#[test]
fn of_several_versions_the_last_is_judged() {
    let fixture = class(&[
        ("ada/2030-03-04-10-00-00/x.sh", WRONG),
        ("ada/2030-03-05-10-00-00/x.sh", RIGHT),
        ("bob/v9/sums.sh", WRONG),
        ("bob/v10/sums.sh", RIGHT),
    ]);
    let board = judged_both_ways(&fixture, &["--any-name"]);
    assert_eq!(grades(&board), ["ada|-|100", "bob|-|100"]);
    assert_notices(
        &board,
        &["bob/v9: it was left out, since bob/v10/sums.sh was judged"],
    );
    fixture
        .write("subs/bob/v9/notes.txt", "")
        .write("judge.toml", "[projects.start]\nbob = \"V9/sums.sh\"\n");
    let board = judged(&fixture, "subs", &["--any-name", "--fail-on-notice"]);
    assert_eq!(grades(&board), ["ada|-|100", "bob|-|0"]);
}
