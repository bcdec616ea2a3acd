//! Directories as IDEs and build tools leave them.

use serde_json::json;

use super::{
    SUM_IN_C, SUM_IN_PYTHON, accepted, build_of, guesses, java_class, starts_from, write_all,
};
use crate::support::{Fixture, lacks};

const MAIN_CALLING_ADD: &str = r#"#include <stdio.h>
int main(void) { int a, b; scanf("%d %d", &a, &b); printf("%d\n", add(a, b)); }"#;
const ADD_IN_C: &str = "int add(int a, int b) { return a + b; }";
const ADD_IN_PYTHON: &str = "def add(a, b):\n    return a + b\n";
const CALL_IN_PYTHON: &str = "print(add(*map(int, input().split())))\n";

#[test]
fn make_with_headers_tests_and_build_output() {
    if lacks(&["gcc"]) {
        return;
    }
    let main = format!(
        "#include \"Add.h\"\n#include <lib/zero.h>\n#include \"../util/one.c\"\n{MAIN_CALLING_ADD}"
    );
    let build = starts_from(
        "src/app.c",
        &[
            ("Makefile", "all:\n\tfalse\n"),
            ("include/add.h", "#pragma once\nint add(int, int);"),
            ("include/Stdio.h", "#error not the system's"),
            ("include/lib/zero.h", "extern int zero;"),
            ("src/app.c", &main),
            (
                "src/add.c",
                "#include \"add.h\"\nextern int zero;\nint add(int a, int b) { return a + b + zero; }",
            ),
            ("src/globals.c", "int zero;"),
            ("util/one.c", "int one(void) { return 1; }"),
            ("tests/check.c", "#include <unity.h>\nint main(void) {}"),
            ("tests/mocks.c", "not C"),
            ("cmake-build-debug/CMakeFiles/id.c", "int main(void) {}"),
            ("build/CMakeCache.txt", ""),
            ("build/feature.c", "int main(void) {}"),
            ("run.sh", "read line"),
            ("sums.pdf", "%PDF"),
            ("a.out", "\x7fELF"),
        ],
    );
    let files = [
        "include/add.h",
        "include/lib/zero.h",
        "src/add.c",
        "src/app.c",
        "src/globals.c",
        "util/one.c",
    ];
    assert_eq!(build["files"], json!(files));
}

#[test]
fn a_c_file_that_breaks_the_build_is_left_out_only_if_it_is_unused() {
    if lacks(&["gcc"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    let main = format!("int add(int, int);\n{MAIN_CALLING_ADD}");
    let build = accepted(
        &fixture,
        &[
            ("main.c", &main),
            ("calc.c", ADD_IN_C),
            ("notes.c", "to do"),
        ],
    );
    assert_eq!(build["notes"], json!(["it compiles only without notes.c"]));
    fixture.write("ada/calc.c", "int add(int a, int b) { return a + ; }");
    fixture
        .judge(&["run", "sums", "ada"])
        .exits(1)
        .says("calc.c:1");
}

#[test]
fn of_several_c_programs_the_named_or_declared_one_is_built() {
    if lacks(&["gcc"]) {
        return;
    }
    let other = SUM_IN_C.replace('+', "-");
    starts_from("Sums.c", &[("Sums.c", SUM_IN_C), ("main.c", &other)]);
    let cmake = ("CMakeLists.txt", "add_executable(homework first.c)");
    starts_from(
        "first.c",
        &[cmake, ("first.c", SUM_IN_C), ("second.c", &other)],
    );
    let template = "// int main() reads with scanf\nint main(void) { puts(\"Hello, World!\"); }";
    guesses(
        "first.c",
        "main.c",
        &[("first.c", SUM_IN_C), ("main.c", template)],
    );
}

#[test]
fn maven_with_tests_resources_and_output() {
    if lacks(&["javac"]) {
        return;
    }
    let sum = "Calc.add(a, b) + (App.class.getResource(\"/zero.txt\") == null ? 1 : 0)";
    let app = format!("package e; import e.util.*; {}", java_class("App", sum));
    let calc =
        "package e.util; public class Calc { public static int add(int a, int b) { return a + b; }
        public static void main(String[] args) { System.out.println(add(1, 2)); } }";
    let build = starts_from(
        "hw/src/main/java/e/App.java",
        &[
            ("hw/pom.xml", "<project/>"),
            (
                "hw/src/main/java/module-info.java",
                "module e { requires absent; }",
            ),
            ("hw/src/main/java/e/App.java", &app),
            ("hw/src/main/java/e/util/Calc.java", calc),
            ("hw/src/main/resources/zero.txt", ""),
            (
                "hw/src/test/java/e/AppTest.java",
                "package e; import org.junit.Test; class AppTest {}",
            ),
            ("hw/target/generated-sources/App.java", "stale"),
        ],
    );
    assert_eq!(build["class"], "e.App");
}

#[test]
fn the_java_file_named_after_the_problem_beats_the_ides_template() {
    if lacks(&["javac"]) {
        return;
    }
    let template = "public class Main { public static void main(String[] args) { System.out.println(\"Hello\"); } }";
    let named = java_class("Main", "Calc.add(a, b)");
    let calc = "class Calc { static int add(int a, int b) { return a + b; } }";
    let files = [
        ("src/Main.java", template),
        ("src/Sums.java", &named),
        ("src/helpers.java", calc),
    ];
    starts_from("src/Sums.java", &files);
}

#[test]
fn a_jar_in_lib_is_on_the_class_path() {
    if lacks(&["javac", "jar"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    fixture.write(
        "Calc.java",
        "public class Calc { public static int add(int a, int b) { return a + b; } }",
    );
    fixture.write("ada/src/Work.java", java_class("Work", "Calc.add(a, b)"));
    let script = "javac Calc.java && mkdir ada/lib && jar cf ada/lib/calc.jar Calc.class";
    assert!(
        fixture
            .command("sh")
            .args(["-c", script])
            .status()
            .unwrap()
            .success()
    );
    build_of(&fixture, "sums", "ada", "AC");
}

#[test]
fn a_java_helpers_method_called_main_is_not_started() {
    if lacks(&["javac"]) {
        return;
    }
    let helpers = "class A { void main() {} } class B { private static void main(String[] x) {} }
        class Main { static void main() {} } class C { static void main(String[] x) {} }";
    let fixture = Fixture::sums(1);
    fixture.write(
        "a.java",
        format!("{helpers} {}", &java_class("Z", "a + b")["public".len()..]),
    );
    assert_eq!(build_of(&fixture, "sums", "a.java", "AC")["class"], "Z");
}

#[test]
fn cargo_with_a_library_and_an_edition() {
    if lacks(&["rustc"]) {
        return;
    }
    let main = "fn main() { println!(\"{}\", my_sums::sum(&std::io::read_to_string(std::io::stdin()).unwrap())); }";
    let parse =
        "pub fn number(word: &str) -> i64 { if let Ok(n) = word.parse() && true { n } else { 0 } }";
    let build = starts_from(
        "src/main.rs",
        &[
            (
                "Cargo.toml",
                "\u{FEFF}[package]\r\nname = 'my-sums'\r\nedition = '2024'\r\n",
            ),
            ("build.rs", "fn main() { panic!() }"),
            ("src/main.rs", main),
            (
                "src/lib.rs",
                "mod parse; pub fn sum(text: &str) -> i64 { text.split_whitespace().map(crate::parse::number).sum() }",
            ),
            ("src/parse/mod.rs", parse),
            ("examples/demo.rs", "fn main() {}"),
        ],
    );
    assert_eq!(
        build["files"],
        json!(["src/lib.rs", "src/main.rs", "src/parse/mod.rs"])
    );
}

#[test]
fn python_passes_over_tests_and_scratch_files() {
    if lacks(&["python3"]) {
        return;
    }
    let unit_test = "import unittest\nimport work\nif __name__ == '__main__':\n    unittest.main()";
    let work = format!("import math\nfrom calc import add\n{CALL_IN_PYTHON}");
    let calc = format!("{ADD_IN_PYTHON}if __name__ == '__main__':\n    print(add(1, 2))");
    let build = starts_from(
        "work.py",
        &[
            ("work.py", &work),
            ("calc.py", &calc),
            ("checks.py", unit_test),
            ("tests/math.py", "print 'old'"),
            ("tempCodeRunnerFile.py", "input("),
            ("setup.py", "setup()"),
            ("venv/Scripts/activate_this.py", "input()"),
        ],
    );
    assert_eq!(build["files"], json!(["calc.py", "work.py"]));
}

#[test]
fn a_start_that_is_a_guess_gets_a_warning() {
    if lacks(&["python3"]) {
        return;
    }
    let (template, wrong) = ("print('Hi, PyCharm')", "print(input())");
    guesses(
        "work.py",
        "main.py",
        &[("main.py", template), ("work.py", SUM_IN_PYTHON)],
    );
    guesses(
        "test.py",
        "main.py",
        &[("main.py", template), ("test.py", SUM_IN_PYTHON)],
    );
    guesses(
        "main.py",
        "other.py",
        &[("main.py", SUM_IN_PYTHON), ("other.py", wrong)],
    );
    guesses(
        "v10/main.py",
        "v9/main.py",
        &[("v9/main.py", wrong), ("v10/main.py", SUM_IN_PYTHON)],
    );
    guesses(
        "a.py",
        "b.c",
        &[("a.py", SUM_IN_PYTHON), ("b.c", "main() { getchar(); }")],
    );
    starts_from(
        "main.py",
        &[
            ("main.py", SUM_IN_PYTHON),
            ("demo.py", template),
            ("old/main.py", wrong),
        ],
    );
}

#[test]
fn python_packages_import_their_modules() {
    if lacks(&["python3"]) {
        return;
    }
    for (start, import, module) in [
        (
            "src/app/__main__.py",
            "from .calc import add",
            "src/app/calc.py",
        ),
        (
            "src/app/cli.py",
            "from app.calc import add",
            "src/app/calc.py",
        ),
        (
            "src/app/cli.py",
            "from src.app.calc import add",
            "src/app/calc.py",
        ),
        (
            "src/ui/cli.py",
            "from ..app.calc import add",
            "src/app/calc.py",
        ),
        ("main.py", "from calc import add", "src/calc.py"),
        ("main.py", "from ada.calc import add", "calc.py"),
        ("main.py", "from .calc import add", "calc.py"),
    ] {
        let code = format!("{import}\nif __name__ == '__main__':\n    {CALL_IN_PYTHON}");
        starts_from(
            start,
            &[
                (start, &code),
                (module, ADD_IN_PYTHON),
                ("src/app/__init__.py", ""),
            ],
        );
    }
}

#[test]
fn a_module_named_after_the_problem_is_started_through_its_main() {
    if lacks(&["python3"]) {
        return;
    }
    let main = format!("from sums import add\n{CALL_IN_PYTHON}");
    let module = format!("import sys\nsys.setrecursionlimit(5000)\n{ADD_IN_PYTHON}");
    starts_from("run.py", &[("run.py", &main), ("sums.py", &module)]);
}

#[test]
fn data_files_can_be_read_and_changed_anew_on_each_test() {
    let fixture = Fixture::sums(2);
    let code = "read a b; echo $((a + b + $(cat data/zero) + $(cat near) + $(cat fa?))); echo 5 >data/zero; echo 5 >near";
    let files = [
        ("hw/src/work.sh", code),
        ("hw/data/zero", "0"),
        ("hw/src/near", "0"),
        ("near", "1"),
        ("far", "0"),
    ];
    accepted(&fixture, &files);
    assert_eq!(fixture.read("ada/hw/data/zero"), "0");
}

#[test]
fn a_stale_output_file_is_not_the_programs_output() {
    let fixture = Fixture::sums(1);
    fixture.write("sums/problem.toml", "[files]\noutput = 'out.txt'");
    write_all(
        &fixture,
        "ada",
        &[("main.sh", ": out.txt"), ("out.txt", "11\n")],
    );
    build_of(&fixture, "sums", "ada", "WA");
}

#[test]
fn ignored_files_do_not_count_towards_the_limit() {
    let fixture = Fixture::sums(1);
    for number in 0..2100 {
        fixture.write(format!("ada/node_modules/{number}.js"), "");
    }
    fixture.write("ada/work.sh", crate::support::SUM_IN_SHELL);
    assert_eq!(
        build_of(&fixture, "sums", "ada", "AC")["files"],
        json!(["work.sh"])
    );
}
