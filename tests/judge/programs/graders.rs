//! A teacher's grader in `include/`, which calls the solution's function.

use serde_json::{Value, json};

use super::{accepted, build_of, java_class, write_all};
use crate::support::{Fixture, lacks};

const C_GRADER: &str = r#"#include <stdio.h>
#include "add.h"
int main(void) { int a, b; scanf("%d %d", &a, &b); printf("%d\n", add(a, b)); }"#;
const ADD_IN_C: &str = "int add(int a, int b) { return a + b; }\n";
const ADD_IN_PYTHON: &str = "def add(a, b):\n    return a + b\n";

fn with_include(files: &[(&str, &str)]) -> Fixture {
    let fixture = Fixture::sums(1);
    write_all(&fixture, "sums/include", files);
    fixture
}

#[test]
fn c_is_linked_with_the_grader_whatever_else_it_has() {
    if lacks(&["gcc"]) {
        return;
    }
    let fixture = with_include(&[
        ("c/main.c", C_GRADER),
        ("default/add.h", ""),
        ("c/add.h", "int add(int, int);"),
    ]);
    let build = accepted(&fixture, &[("work.c", ADD_IN_C)]);
    let expected = json!({"files": ["work.c"], "start": "main.c", "included": ["add.h", "main.c"]});
    assert_eq!(build, expected);
    let with_main =
        format!("#include \"add.h\"\n{ADD_IN_C}int main(void) {{ return 1; }} // the end");
    accepted(&fixture, &[("main.c", &with_main)]);
    accepted(
        &fixture,
        &[("src/work.c", &with_main), ("test.c", "int main(void) {}")],
    );
    accepted(
        &fixture,
        &[
            ("src/add.c", ADD_IN_C),
            ("src/main.c", C_GRADER),
            ("src/add.h", "changed"),
        ],
    );
    // A solution that does all by itself must not pass for one with the function.
    fixture.write("alone.c", super::SUM_IN_C);
    build_of(&fixture, "sums", "alone.c", "CE");
}

#[test]
fn cpp_is_included_by_the_grader_under_any_name() {
    if lacks(&["g++"]) {
        return;
    }
    let fixture = with_include(&[("driver.cpp", &C_GRADER.replace("add.h", "add.cpp"))]);
    accepted(
        &fixture,
        &[("work.cc", &format!("{ADD_IN_C}int main() {{}}"))],
    );
    fixture
        .write("sums/include/driver.cpp", C_GRADER)
        .write("work.hpp", ADD_IN_C);
    build_of(&fixture, "sums", "work.hpp", "AC");
}

#[test]
fn java_is_called_by_the_grader_under_any_name() {
    if lacks(&["javac"]) {
        return;
    }
    let fixture = with_include(&[(
        "java/Main.java",
        &java_class("Main", "Math.abs(Calc.add(a, b))"),
    )]);
    let body = "public static int add(int a, int b) { return a + b; } public static void main(String[] x) {}";
    let in_package =
        format!("package hw; import hw.util.*; public class Calc {{ {body} Unit unit; }}");
    let unit = (
        "src/hw/util/Unit.java",
        "package hw.util; public class Unit {}",
    );
    assert_eq!(
        accepted(&fixture, &[("src/hw/work.java", &in_package), unit])["class"],
        "Main"
    );
    let build = accepted(
        &fixture,
        &[("Main.java", &format!("public class Main {{ {body} }}"))],
    );
    assert_eq!(
        build["notes"],
        json!(["the class Main is used as Calc, which the problem's files call"])
    );
}

#[test]
fn python_is_imported_by_the_grader_under_any_name() {
    if lacks(&["python3"]) {
        return;
    }
    let grader = "from math import gcd\nfrom calc import add\nprint(add(*map(int, input().split())) * gcd(1, 1))";
    let fixture = with_include(&[("python/main.py", grader)]);
    assert_eq!(
        accepted(&fixture, &[("calc.py", ADD_IN_PYTHON)])["notes"],
        Value::Null
    );
    let script = format!(
        "{ADD_IN_PYTHON}def gcd(a, b): return 0\ndef main():\n    print(add(int(input()), 0))\nmain()\n"
    );
    for name in ["calc.py", "main.py", "src/calc.py", "My Work (1).py"] {
        assert_eq!(
            accepted(&fixture, &[(name, &script)])["files"],
            json!([name])
        );
    }
    let unit_test = ("checks.py", "import unittest\ndef add(): pass");
    assert_eq!(
        accepted(&fixture, &[("b.py", ADD_IN_PYTHON), unit_test])["warnings"],
        Value::Null
    );
    let other = ("first.py", "def add(a, b): return 0");
    accepted(
        &fixture,
        &[("sums.py", ADD_IN_PYTHON), other, ("main.py", grader)],
    );
    let build = accepted(&fixture, &[("second.py", ADD_IN_PYTHON), other]);
    assert!(
        build["warnings"][0]
            .to_string()
            .contains("first.py could be meant too"),
        "{build}"
    );
    fixture.write("alone.py", super::SUM_IN_PYTHON);
    build_of(&fixture, "sums", "alone.py", "RTE");
}

#[test]
fn the_graders_files_are_not_tests_and_the_reference_gets_them_too() {
    let fixture = with_include(&[
        (
            "shell/main.sh",
            ". ./solution.sh; read a b; add $a $((b + $(cat zero.in)))",
        ),
        ("zero.in", "0"),
        ("shell/input.txt", ""),
    ]);
    fixture.write("sums/solution.sh", "add() { echo $(($1 + $2)); }");
    let run = ["run", "sums", "sums/solution.sh", "--json"];
    assert_eq!(fixture.judge(&run).exits(0).json()["total_tests"], 1);
    fixture
        .write("sums/problem.toml", "reference = 'solution.sh'")
        .write("sums/2.in", "3 4\n");
    fixture.judge(&["expect", "sums"]).exits(0);
    assert_eq!(fixture.read("sums/2.ans"), "7\n");
    assert_eq!(fixture.judge(&run).exits(0).json()["total_tests"], 2);
}

#[test]
fn a_language_with_no_grader_gets_a_warning() {
    let fixture = with_include(&[("c/main.c", C_GRADER)]);
    let build = accepted(&fixture, &[("work.sh", crate::support::SUM_IN_SHELL)]);
    assert!(
        build["warnings"][0]
            .to_string()
            .contains("in C, but not in Shell"),
        "{build}"
    );
}

#[test]
fn a_command_gets_a_warning_that_it_has_no_grader() {
    let fixture = with_include(&[("c/main.c", C_GRADER)]);
    let run = fixture.judge(&["run", "sums", "--", "echo", "11"]);
    run.exits(0).says("to source in C, so this ran without it");
}

#[test]
fn an_included_library_does_not_take_over() {
    if lacks(&["python3"]) {
        return;
    }
    let library = format!("{ADD_IN_PYTHON}if __name__ == '__main__':\n    print(add(0, 0))");
    let fixture = with_include(&[("python/calc.py", &library)]);
    let work = "import calc\nprint(calc.add(*map(int, input().split())))";
    assert_eq!(accepted(&fixture, &[("work.py", work)])["start"], "work.py");
    assert_eq!(
        accepted(&fixture, &[("work.py", super::SUM_IN_PYTHON)])["start"],
        "work.py"
    );
}

const PYTHON_GRADER: &str = "from sums import add\nprint(add(*map(int, input().split())))";

#[test]
fn top_level_python_computes_but_does_not_read_print_or_exit() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = with_include(&[("python/main.py", PYTHON_GRADER)]);
    let table = "T = {}\nfor i in range(3):\n    T[i] = i\n    print(i)\n";
    let add = "def add(a: Unknown, b): return (a + b) * T[1]\n";
    for script in [
        "import unittest\nunittest.main()",
        "from unittest import main\nmain()",
        "exit()",
        "raise SystemExit(3)",
        "assert T[1] == 2",
        "import helper",
        "n = int(input())\nprint(n)",
        "while True:\n    try:\n        n = int(input())\n        break\n    except:\n        pass",
        "class App:\n    def run(self): input('a?')\nApp().run()",
        "import io, sys\nsys.stdout = io.TextIOWrapper(sys.stdout.buffer)\nprint(1)",
    ] {
        let code = format!("from __future__ import annotations\n{table}{script}\n{add}");
        let build = accepted(&fixture, &[("sums.py", &code), ("helper.py", "print(0)")]);
        let notes = build["notes"].to_string();
        assert!(notes.contains("while sums.py is imported"), "{build}");
    }
    // What the function itself prints is still its output.
    let noisy = "import sys\nwrite = sys.stdout.write\nprint()\ndef add(a, b):\n    write('x')\n    return a + b";
    fixture.write("sums.py", noisy);
    build_of(&fixture, "sums", "sums.py", "WA");
}

#[test]
fn work_beside_a_starter_file_gets_a_warning_until_the_settings_name_one() {
    if lacks(&["python3", "gcc"]) {
        return;
    }
    let c_stub = "int add(int a, int b) { return 0; }";
    for (stub, work) in [
        (
            ("sums.py", "def add(a, b): pass"),
            ("work.py", ADD_IN_PYTHON),
        ),
        (("sums.c", c_stub), ("work.c", ADD_IN_C)),
    ] {
        let fixture = with_include(&[
            ("python/main.py", PYTHON_GRADER),
            ("c/main.c", C_GRADER),
            ("c/add.h", "int add(int, int);"),
        ]);
        write_all(&fixture, "class/ada", &[stub, work]);
        let contest = [
            "contest",
            "class",
            "-p",
            "sums",
            "--any-name",
            "--fail-on-notice",
        ];
        let notice = format!("{} could be meant too", work.0);
        fixture.judge(&contest).exits(1).says(&notice);
        for (file, verdict) in [(stub.0, "WA"), (work.0, "AC")] {
            fixture.write("judge.toml", format!("[projects.start]\nada = '{file}'"));
            fixture.judge(&contest).exits(0);
            build_of(&fixture, "sums", "class/ada", verdict);
        }
    }
}

#[test]
fn a_replaced_file_gets_a_warning_if_its_code_differs() {
    if lacks(&["gcc"]) {
        return;
    }
    let fixture = with_include(&[("c/main.c", C_GRADER), ("c/add.h", "int add(int, int);")]);
    let build_with = |header| accepted(&fixture, &[("src/add.c", ADD_IN_C), ("src/add.h", header)]);
    let message = "the problem's add.h is used in place of the solution's src/add.h";
    let same = build_with("// Ada\r\nint add(int,int);\r\n");
    assert_eq!(
        (&same["notes"], &same["warnings"]),
        (&json!([message]), &Value::Null)
    );
    assert_eq!(
        build_with("#define ZERO 0\nint add(int, int);")["warnings"],
        json!([format!("{message}, which has different code")])
    );
}
