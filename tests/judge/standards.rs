//! C and C++ that compiles only under another standard than the configured one.

use serde_json::Value;

use crate::support::{Fixture, finish, lacks};

const SUM: &str = r#"int main() { int a, b; scanf("%d %d", &a, &b); printf("%d\n", a + b); }"#;
const DYNAMIC_EXCEPTIONS: &str = "#include <cstdio>\nvoid f() throw(int) {}\n";

fn run(fixture: &Fixture, name: &str) -> Value {
    fixture.judge(&["run", "sums", name, "--json"]).json()
}

#[test]
fn code_for_an_older_or_newer_standard_is_built_under_it() {
    if lacks(&["g++"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    for (code, standard) in [
        (
            "#include <istream>\nchar s[9]; void f(std::istream& in) { in >> s + 1; }",
            "-std=gnu++17",
        ),
        ("struct S { int x; } concept;", "-std=gnu++17"),
        (
            "#include <string>\nbool f(std::string s) { return s.contains('1'); }",
            "-std=gnu++2b",
        ),
        (
            "#if __cplusplus > 201402L\n#include <missing>\n#endif",
            "-std=gnu++14",
        ),
        (
            "#include <vector>\nusing namespace std; int data; int f() { return data; }",
            "-std=gnu++14",
        ),
        ("void f(char* s) { gets(s); }", "-std=gnu++11"),
        (
            "#include <vector>\nusing namespace std; int end; int f() { return end; }",
            "-std=gnu++98",
        ),
    ] {
        fixture.write("a.cpp", format!("#include <cstdio>\n{code}\n{SUM}"));
        let run = run(&fixture, "a.cpp");
        assert_eq!(run["verdict"], "AC", "{code}\n{run:#}");
        assert_eq!(run["build"]["standard"], standard, "{code}");
    }
}

#[test]
fn c_has_older_standards_too() {
    if lacks(&["gcc"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    fixture.write(
        "a.c",
        format!("#include <stdio.h>\nint restrict = 1;\n{SUM}"),
    );
    fixture.write("b.c", format!("#include <stdio.h>\n{SUM}"));
    assert_eq!(run(&fixture, "a.c")["build"]["standard"], "-std=gnu89");
    assert_eq!(run(&fixture, "b.c")["build"].get("standard"), None);
}

#[test]
fn every_output_says_which_standard_built_it() {
    if lacks(&["g++"]) {
        return;
    }
    let note = "it does not compile with -std=gnu++20, so it was built with -std=gnu++14";
    let source = format!("{DYNAMIC_EXCEPTIONS}{SUM}");
    let fixture = Fixture::sums(1);
    fixture.write("people/ann/sums.cpp", &source);
    // The second run finds the build in the cache.
    for _ in 0..2 {
        let run = fixture.judge(&["run", "sums", "people/ann/sums.cpp"]);
        run.exits(0).says(note);
    }
    let arguments = ["contest", "people", "--problem", "sums", "--out", "report"];
    fixture.judge(&arguments).exits(0);
    let mut search = fixture.command("grep");
    search.args(["-rl", "--include=*.html", note, "report"]);
    finish(search, "").exits(0);

    let validator = format!("{DYNAMIC_EXCEPTIONS}int main() {{ return 42; }}");
    let files = [
        ("problem.yaml", "name: P\n"),
        ("data/secret/1.in", "1 2\n"),
        ("data/secret/1.ans", "3\n"),
        ("input_validators/valid.cpp", &validator),
        ("submissions/accepted/a.cpp", &source),
    ];
    let verified = fixture.write_files("p", &files).judge(&["verify", "p"]);
    (verified.exits(0).says(", built with -std=gnu++14"))
        .says("valid.cpp does not compile with the usual flags, so it was built with -std=gnu++14");
}

#[test]
fn if_no_standard_builds_it_the_first_error_is_shown() {
    if lacks(&["g++"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    fixture.write("a.cpp", format!("{DYNAMIC_EXCEPTIONS}int x = \"\";\n{SUM}"));
    let run = fixture.judge(&["run", "sums", "a.cpp"]);
    (run.exits(1)
        .says("dynamic exception")
        .says("invalid conversion"))
    .never_says("-std=");
}

#[test]
fn an_organiser_can_switch_it_off_or_choose_the_standards() {
    if lacks(&["g++"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    fixture.write("a.cpp", format!("{DYNAMIC_EXCEPTIONS}{SUM}"));
    let build = r#"build = ["g++", "-std=c++17", "-o", "{binary}", "{sources}"]"#;
    for (settings, standard) in [
        (String::new(), Some("-std=gnu++14")),
        ("other-standards = []".to_owned(), None),
        (build.to_owned(), None),
        (
            format!("{build}\nother-standards = [\"-std=c++11\"]"),
            Some("-std=c++11"),
        ),
    ] {
        fixture.write("judge.toml", format!("[languages.cpp]\n{settings}\n"));
        let run = run(&fixture, "a.cpp");
        assert_eq!(run["build"]["standard"].as_str(), standard, "{settings}");
        assert_eq!(run["verdict"], standard.map_or("CE", |_| "AC"));
    }
}

#[test]
fn a_declared_standard_wins() {
    if lacks(&["g++"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    let package = r#"<problem short-name="p"><judging><testset name="tests">
        <time-limit>1000</time-limit><memory-limit>268435456</memory-limit><test-count>1</test-count>
        <input-path-pattern>%d.in</input-path-pattern><answer-path-pattern>%d.ans</answer-path-pattern>
        <tests><test method="manual"/></tests></testset></judging><assets>
        <checker type="testlib"><source path="check.sh"/></checker><solutions>
        <solution tag="accepted"><source path="a.cpp" type="TYPE"/></solution>
        </solutions></assets></problem>"#;
    fixture.write("sums/check.sh", "cmp \"$2\" \"$3\"");
    fixture.write("sums/a.cpp", format!("{DYNAMIC_EXCEPTIONS}{SUM}"));
    fixture.write("sums/problem.xml", package.replace("TYPE", "cpp.g++11"));
    (fixture.judge(&["verify", "sums"]).exits(0)).never_says("built with");
    fixture.write("sums/problem.xml", package.replace("TYPE", "cpp.g++17"));
    (fixture.judge(&["verify", "sums"]).exits(1)).says("dynamic exception");
}

#[test]
fn an_error_that_no_standard_cures_is_compiled_once() {
    if lacks(&["g++"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    // This compiler would accept the program under the other standard, if it were asked to.
    let settings = r#"[languages.cpp]
        build = ["g++", "-o", "{binary}", "{sources}"]
        other-standards = ["-DMISTAKE=;"]"#;
    fixture.write("judge.toml", settings);
    let semicolon = "#include <cstdio>\nvoid f(int x) { x = 1 MISTAKE }\n";
    fixture.write("a.cpp", format!("{semicolon}{SUM}"));
    assert_eq!(run(&fixture, "a.cpp")["verdict"], "CE");
    fixture.write("a.cpp", format!("{semicolon}{SUM} // __cplusplus"));
    assert_eq!(run(&fixture, "a.cpp")["verdict"], "AC");

    // This flag leaves the preprocessed text as it is, and only excuses the undeclared name.
    fixture.write(
        "judge.toml",
        settings.replace("-DMISTAKE=;", "-fpermissive"),
    );
    let undeclared = "#include <cstdio>\ntemplate <class T> void f() { typo(); }\n";
    fixture.write("a.cpp", format!("{undeclared}{SUM}"));
    assert_eq!(run(&fixture, "a.cpp")["verdict"], "AC");
    let rule = "\nerrors.undeclared = 'no arguments to \\W+(\\w+)'";
    fixture.write("judge.toml", fixture.read("judge.toml") + rule);
    fixture.write("a.cpp", format!("{undeclared}{SUM} "));
    assert_eq!(run(&fixture, "a.cpp")["verdict"], "CE");
}
