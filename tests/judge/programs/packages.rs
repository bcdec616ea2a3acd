//! Programs in Kattis and Polygon packages: included files, graders and declared source types.

use super::{SUM_IN_C, SUM_IN_PYTHON, build_of, java_class, write_all};
use crate::support::{Fixture, SUM_IN_SHELL, lacks};

pub(super) fn kattis(files: &[(&str, &str)]) -> Fixture {
    let fixture = Fixture::new();
    let settings = "problem_format_version: 2025-09\nname: P\nlimits: {time_limit: 5}";
    let base = [
        ("problem.yaml", settings),
        ("data/secret/1.in", "1 10\n"),
        ("data/secret/1.ans", "11\n"),
    ];
    write_all(&fixture, "p", &[&base, files].concat());
    fixture
}

/// Its one test is `1 10`, and the `main` solution makes the answer.
pub(super) fn polygon(
    resources: &str,
    (main, source_type): (&str, &str),
    files: &[(&str, &str)],
) -> Fixture {
    let fixture = Fixture::new();
    let document = format!(
        r#"<problem short-name="p"><judging><testset name="tests">
        <time-limit>5000</time-limit><memory-limit>268435456</memory-limit><test-count>1</test-count>
        <input-path-pattern>tests/%d</input-path-pattern><answer-path-pattern>tests/%d.a</answer-path-pattern>
        <tests><test method="manual"/></tests></testset></judging>
        <files><resources>{resources}</resources></files>
        <assets><checker><source path="check.sh"/></checker><solutions>
        <solution tag="main"><source path="{main}" type="{source_type}"/></solution></solutions></assets></problem>"#
    );
    let base = [
        ("problem.xml", &*document),
        ("tests/1", "1 10\n"),
        ("check.sh", "cmp -s $2 $3"),
    ];
    write_all(&fixture, "p", &[&base, files].concat());
    fixture.write("right.sh", SUM_IN_SHELL);
    fixture
}

fn resource(path: &str, types: &str, stage: &str) -> String {
    format!(
        r#"<file path="{path}" for-types="{types}"><stages><stage name="{stage}"/></stages>
        <assets><asset name="solution"/></assets></file>"#
    )
}

#[test]
fn an_included_main_in_a_subfolder_is_the_start() {
    if lacks(&["python3"]) {
        return;
    }
    let grader = "import glob, os, runpy
top = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
[only] = glob.glob(top + '/*.py')
print(runpy.run_path(only)['add'](*map(int, input().split())))";
    let fixture = kattis(&[("include/python3/jury/main.py", grader)]);
    for name in ["work.py", "main.py"] {
        fixture.write(
            name,
            "def add(a, b): return a + b\nif __name__ == '__main__': print(0)",
        );
        assert_eq!(build_of(&fixture, "p", name, "AC")["start"], "jury/main.py");
    }
}

#[test]
fn an_included_package_that_the_solution_imports_is_not() {
    if lacks(&["python3"]) {
        return;
    }
    let fixture = kattis(&[
        ("include/python3/lib/__main__.py", "print(0)"),
        ("include/python3/lib/calc.py", ""),
    ]);
    fixture.write("work.py", format!("import lib.calc\n{SUM_IN_PYTHON}"));
    build_of(&fixture, "p", "work.py", "AC");
}

#[test]
fn a_validator_may_be_a_python_package() {
    if lacks(&["python3"]) {
        return;
    }
    for import in [
        "from .codes import OK",
        "from output_validator.codes import OK",
        "from . import OK",
        "from codes import OK",
    ] {
        let fixture = kattis(&[
            ("output_validator/__init__.py", "from .codes import OK"),
            (
                "output_validator/__main__.py",
                &format!("{import}\nraise SystemExit(OK)"),
            ),
            ("output_validator/codes.py", "OK = 42"),
        ]);
        build_of(fixture.write("any.sh", "cat"), "p", "any.sh", "AC");
    }
}

#[test]
fn a_submission_finds_its_own_files_in_its_working_directory() {
    let fixture = kattis(&[]);
    fixture.write("one.sh", "test -f one.sh && echo 11");
    build_of(&fixture, "p", "one.sh", "AC");
    write_all(
        &fixture,
        "two",
        &[("main.sh", "cat data/*"), ("data/answer", "11")],
    );
    build_of(&fixture, "p", "two", "AC");
}

#[test]
fn a_first_line_or_a_source_type_selects_python_2() {
    let code = "#!/usr/bin/env python2\necho 11";
    let packages = [
        (
            kattis(&[("submissions/accepted/old.py", code)]),
            "p/submissions/accepted/old.py",
        ),
        (
            polygon("", ("old.py", "python.2"), &[("old.py", "echo 11")]),
            "p/old.py",
        ),
    ];
    for (fixture, solution) in packages {
        fixture.write(
            "judge.toml",
            "[languages.python2]\nrun = ['absent', '{main}']",
        );
        fixture
            .judge(&["run", "p", solution])
            .exits(2)
            .says("Python 2 needs `absent`");
        fixture.write("judge.toml", "[languages.python2]\nrun = ['sh', '{main}']");
        build_of(&fixture, "p", solution, "AC");
    }
}

#[test]
fn a_source_is_built_in_its_declared_dialect() {
    if lacks(&["gcc", "g++"]) {
        return;
    }
    for (file, source_type, condition) in [
        ("a.cpp", "cpp.g++11", "__cplusplus == 201103"),
        ("a.cpp", "cpp.g++14", "__cplusplus == 201402"),
        ("a.c", "cpp.msys2-mingw64-9-g++17", "__cplusplus == 201703"),
        ("a.txt", "cpp.ms2017", "__cplusplus == 201703"),
        (
            "a.cpp",
            "cpp.gcc13-64-winlibs-g++20",
            "__cplusplus == 202002",
        ),
        ("a.cpp", "cpp.gcc14-64-msys2-g++23", "__cplusplus > 202002"),
        ("a.c", "c.gcc", "__STDC_VERSION__ == 201112"),
    ] {
        let code = SUM_IN_C.replace("a + b", &format!("a + b * ({condition})"));
        build_of(
            &polygon("", (file, source_type), &[(file, &code)]),
            "p",
            "right.sh",
            "AC",
        );
    }
}

#[test]
fn a_wrong_dialect_gets_a_warning_and_the_users_own_flags_stay() {
    if lacks(&["g++"]) {
        return;
    }
    let code = format!("static_assert(__cplusplus > 201703, \"\");\n{SUM_IN_C}");
    let fixture = polygon("", ("a.cpp", "cpp.g++14"), &[("a.cpp", &code)]);
    let build = build_of(&fixture, "p", "p/a.cpp", "AC");
    assert!(
        build["warnings"][0].to_string().contains("-std=gnu++14"),
        "{build}"
    );
    let own = "[languages.cpp]\nbuild = ['g++', '-std=c++20', '-o', '{binary}', '{sources}']";
    let build = build_of(fixture.write("judge.toml", own), "p", "p/a.cpp", "AC");
    assert!(
        build["warnings"].is_null() && build["dialect"].is_null(),
        "{build}"
    );
}

#[test]
fn windows_formats_work_in_a_packages_sources() {
    if lacks(&["g++"]) {
        return;
    }
    let code = r#"#include <cstdio>
        int main() { long long a = -1, b = -1; scanf("%I64d %I64u", &a, &b); printf("%1I64d\n", (a + b) << 40); }"#;
    let fixture = polygon("", ("a.cpp", "cpp.g++17"), &[("a.cpp", code)]);
    fixture.write("right.sh", "echo $((11 << 40))");
    build_of(&fixture, "p", "right.sh", "AC");
}

#[test]
fn polygon_graders_are_added_by_source_type() {
    if lacks(&["g++", "javac", "python3"]) {
        return;
    }
    let resources = [
        resource("files/grader.cpp", "cpp.*", "compile"),
        resource("files/add.h", "c.*;cpp.*", "compile"),
        resource("files/grader.java", "java.*", "compile"),
        resource("files/runner.py", "python.*", "compile"),
        resource("files/old.py", "python.2", "compile"),
        resource("files/zero.txt", "*", "run"),
    ];
    let add = "#include \"add.h\"\nint add(int a, int b) { return a + b; }";
    let runner = "import solution\nprint(solution.add(*map(int, input().split())) + int(open('zero.txt').read()))";
    let fixture = polygon(
        &resources.concat(),
        ("add.cpp", "cpp.g++17"),
        &[
            ("add.cpp", add),
            (
                "files/grader.cpp",
                &format!(
                    "#include \"add.h\"\n{}",
                    SUM_IN_C.replace("a + b", "add(a, b)")
                ),
            ),
            ("files/add.h", "int add(int, int);"),
            (
                "files/grader.java",
                &java_class("grader", "new sum().add(a, b)"),
            ),
            ("files/runner.py", runner),
            ("files/old.py", "print 1"),
            ("files/zero.txt", "0"),
        ],
    );
    for (name, code, verdict) in [
        ("a.cpp", add, "AC"),
        ("wrong.cpp", &add.replace('+', "-"), "WA"),
        ("main.cpp", &format!("{add}\nint main() {{}}"), "CE"),
        (
            "a.java",
            "public class sum { int add(int a, int b) { return a + b; } }",
            "AC",
        ),
        ("a.py", "def add(a, b): return a + b", "AC"),
    ] {
        build_of(fixture.write(name, code), "p", name, verdict);
    }
    fixture.judge(&["verify", "p"]).exits(0);
}
