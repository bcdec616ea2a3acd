//! Work that builds share: when it is made, and that it changes nothing but their time.

use std::fs;
use std::path::PathBuf;

use serde_json::Value;

use crate::support::{Fixture, finish, lacks};

/// A language whose programs print `used` if they were built with the product, and else `alone`.
/// The compiler also runs the source, as one with macros or build scripts would.
const TOY: &str = r#"
[languages.toy]
extensions = ["toy"]
build = ["sh", "-c", '''
    case $2 in
        make) echo used >word; echo "word: $INPUT" >inputs.d; mkdir store; seq 9999 >store/large;;
        /*) word=$(cat "$2/word") && test -s store/large && . "$3" || exit 1;;
        *) word=alone; . "$2";;
    esac
    echo "echo $word" >"$1"''', "sh", "{binary}", "{main}"]
run = ["sh", "{binary}"]
[languages.toy.shared]
file = "sample.toy"
make = ["make"]
use = ["{shared}"]
inputs = "inputs.d"
folder = "store"
pays-after = 3
"#;

/// Small headers in place of the large ones, and a macro by which a program sees the product.
const SMALL_HEADERS: &str = r#"[languages.cpp.shared]
headers = ["cassert", "cstdio", "lib.h"]
use = ["-include", "{shared}/judge-shared.h", "-Winvalid-pch", "-Werror=invalid-pch", "-DWITH_PRODUCT"]
pays-after = 0
"#;
const MAIN: &str = r#"
#ifdef WITH_PRODUCT
int main() { __builtin_puts("used"); }
#else
int main() { __builtin_puts("alone"); }
#endif
"#;

/// With the problem `p`, which accepts `used`.
fn with_settings(settings: &str) -> Fixture {
    let fixture = Fixture::new();
    fixture.write_files("p", &[("1.in", "\n"), ("1.ans", "used\n")]);
    fixture.write("judge.toml", settings).write("library", "1");
    fixture
}

fn toy() -> Fixture {
    let fixture = with_settings("");
    let library = fixture.path("library");
    fixture.write(
        "judge.toml",
        TOY.replace("$INPUT", library.to_str().unwrap()),
    );
    fixture
}

fn run(fixture: &Fixture, name: &str, code: &str) -> Value {
    fixture.write(name, code);
    fixture.judge(&["run", "p", name, "--json"]).json()
}

#[track_caller]
fn is_used(fixture: &Fixture, name: &str, code: &str) -> bool {
    let run = run(fixture, name, code);
    assert!(run["verdict"] == "AC" || run["verdict"] == "WA", "{run:#}");
    run["verdict"] == "AC"
}

/// The directory of each product's files.
fn products(fixture: &Fixture) -> Vec<PathBuf> {
    let entries = fs::read_dir(fixture.path("../cache/shared"))
        .into_iter()
        .flatten();
    entries.map(|it| it.unwrap().path().join("files")).collect()
}

#[test]
fn a_first_run_goes_without_and_the_next_makes_it() {
    let fixture = toy();
    assert!(!is_used(&fixture, "a.toy", ": 1"));
    assert!(!is_used(&fixture, "a.toy", ": 1"));
    assert!(products(&fixture).is_empty());
    assert!(is_used(&fixture, "a.toy", ": 2"));
    assert!(is_used(&fixture, "a.toy", ": 3"));
    assert_eq!(products(&fixture).len(), 1);
    let builds = walkdir::WalkDir::new(fixture.path("../cache/builds"));
    assert!(
        builds
            .into_iter()
            .all(|it| it.unwrap().file_name() != "store")
    );
}

#[test]
fn a_contest_makes_it_first_if_it_has_enough_builds() {
    for (people, verdict) in [(2, "WA"), (3, "AC")] {
        let fixture = toy();
        for person in 0..people {
            fixture.write(format!("people/{person}/p.toy"), format!(": {person}"));
        }
        let arguments = [
            "contest",
            "people",
            "--problem",
            "p",
            "--jobs",
            "1",
            "--json",
        ];
        let contest = fixture.judge(&arguments);
        let other = if verdict == "AC" { "WA" } else { "AC" };
        (contest.exits(0).says(&format!("\"{verdict}\""))).never_says(&format!("\"{other}\""));
    }
}

#[test]
fn a_small_cache_gets_none() {
    let fixture = toy();
    fixture.write(
        "judge.toml",
        fixture.read("judge.toml") + "[cache]\nsize = 100\n",
    );
    assert!(!is_used(&fixture, "a.toy", ": 1") && !is_used(&fixture, "a.toy", ": 2"));
}

#[test]
fn one_that_is_damaged_or_out_of_date_is_made_again() {
    let fixture = toy();
    assert!(!is_used(&fixture, "a.toy", ": 1") && is_used(&fixture, "a.toy", ": 2"));
    let product = products(&fixture).remove(0);
    fs::write(product.join("word"), "damaged").unwrap();
    assert!(is_used(&fixture, "a.toy", ": 3"));

    let stamp = || fs::read(product.join("inputs.stamp")).unwrap();
    let before = stamp();
    fixture.write("library", "upgraded");
    assert!(is_used(&fixture, "a.toy", ": 4"));
    assert_ne!(stamp(), before);
}

#[test]
fn a_build_cannot_write_to_it() {
    let fixture = toy();
    assert!(!is_used(&fixture, "a.toy", ": 1"));
    let code = r#"echo changed | tee "$2/word" "$2/new" store/large store/own; test -s store/own"#;
    assert!(is_used(&fixture, "a.toy", code));
    let product = products(&fixture).remove(0);
    assert_eq!(fs::read(product.join("word")).unwrap(), b"used\n");
    assert!(
        fs::read(product.join("store/large"))
            .unwrap()
            .starts_with(b"1\n")
    );
    assert!(!product.join("new").exists() && !product.join("store/own").exists());
}

#[test]
fn a_product_that_fails_leaves_the_build_as_it_was() {
    for (working, broken) in [("make) echo", "make) exit 1; echo"), ("$2/word", "$2/lost")] {
        let fixture = toy();
        let settings = fixture.read("judge.toml").replace(working, broken);
        fixture.write("judge.toml", settings);
        for number in 0..3 {
            assert!(!is_used(&fixture, "a.toy", &format!(": {number}")));
        }
        assert_eq!(products(&fixture).len(), 1);
    }
}

#[test]
fn judges_can_make_use_and_clear_it_at_once() {
    let fixture = toy();
    let settings = fixture.read("judge.toml").replace("after = 3", "after = 0");
    fixture.write("judge.toml", settings);
    std::thread::scope(|scope| {
        for judge in 0..3 {
            let fixture = &fixture;
            scope.spawn(move || {
                for round in 0..3 {
                    assert!(is_used(fixture, &format!("{judge}-{round}.toy"), ":"));
                    finish(fixture.judge_command(&["cache", "--clear"]), "").exits(0);
                }
            });
        }
    });
}

#[test]
fn a_header_is_precompiled_only_for_sources_that_start_with_it() {
    if lacks(&["g++"]) {
        return;
    }
    let fixture = with_settings(SMALL_HEADERS);
    let starts_with = |start: &str| is_used(&fixture, "a.cpp", &format!("{start}{MAIN}"));
    assert!(starts_with("#include <cassert>"));
    assert!(starts_with("\u{feff}/* by Ann */\r\n#include<cassert>\r\n"));
    assert!(!starts_with("#define NDEBUG\n#include <cassert>"));
    assert!(!starts_with(
        "#pragma GCC optimize(\"O3\")\n#include <cassert>"
    ));
    assert!(!starts_with("// #include <cassert>"));
    assert_eq!(products(&fixture).len(), 1);
    let forgetful = format!("void f() {{ assert(1); }}{MAIN}");
    assert_eq!(run(&fixture, "a.cpp", &forgetful)["verdict"], "CE");

    // Another standard has a product of its own.
    assert!(starts_with("#include <cassert>\nint concept;"));
    assert_eq!(products(&fixture).len(), 2);
}

#[test]
fn a_programs_own_headers_keep_their_meaning() {
    if lacks(&["g++"]) {
        return;
    }
    let fixture = with_settings(SMALL_HEADERS);
    let judge = |files: &[(&str, &str)]| {
        let _ = fs::remove_dir_all(fixture.path("a"));
        fixture.write_files("a", files);
        fixture.judge(&["run", "p", "a", "--json"])
    };
    // The header has no guard, so it must be read once.
    for value in [1, 2] {
        let header = format!("const int value = {value};");
        let main = format!("#include \"lib.h\"\nstatic_assert(value == {value});{MAIN}");
        judge(&[("main.cpp", &main), ("lib.h", &header)]).has_verdict("AC");
    }
    // `<cassert>` includes this file in place of the system's.
    let main = format!("#include <cassert>\nint x = OWN;{MAIN}");
    judge(&[("main.cpp", &main), ("assert.h", "#define OWN 1")]).has_verdict("WA");
}

#[test]
fn a_compile_error_reads_the_same_with_a_product() {
    if lacks(&["g++"]) {
        return;
    }
    let off = "[languages.cpp]\nother-standards = []\n";
    let message = |shared: &str| {
        let fixture = with_settings(&format!("{off}{shared}"));
        let run = run(
            &fixture,
            "a.cpp",
            "#include <cstdio>\nint main() { puts(); }",
        );
        (
            run["message"].as_str().unwrap().to_owned(),
            products(&fixture).len(),
        )
    };
    let (plain, _) = message("shared.file = \"\"");
    assert!(plain.contains("from ./a.cpp:1"), "{plain}");
    assert_eq!(message(SMALL_HEADERS), (plain, 1));
}

/// The built-in table for `language` makes a product, which the compiler takes.
#[track_caller]
fn is_made_for(language: &str, name: &str, code: &str, made: &str, strict: &str) {
    let settings = format!("[languages.{language}.shared]\npays-after = 0\n{strict}");
    let fixture = with_settings(&settings);
    assert!(is_used(&fixture, name, code));
    assert!(products(&fixture)[0].join(made).exists());
}

#[test]
fn the_standard_library_of_cpp() {
    if !lacks(&["g++"]) {
        let code = format!("#include <bits/stdc++.h>\nstd::vector<int> v;{MAIN}");
        let strict = SMALL_HEADERS.lines().find(|line| line.starts_with("use"));
        is_made_for("cpp", "a.cpp", &code, "judge-shared.h.gch", strict.unwrap());
    }
}

#[test]
fn the_classes_of_javac() {
    if !lacks(&["javac", "java"]) {
        let code =
            r#"class A { public static void main(String[] a) { System.out.println("used"); } }"#;
        is_made_for("java", "A.java", code, "classes.jsa", "");
    }
}

#[test]
fn a_path_in_the_settings_stays_inside_the_build() {
    let fixture = with_settings("[languages.cpp.shared]\nfolder = \"../store\"\n");
    let run = fixture.judge(&["run", "p", "--", "true"]);
    run.exits(2)
        .says("judge.toml:2")
        .says("inside the build's directory");
}

#[test]
fn the_standard_library_of_go() {
    if !lacks(&["go"]) {
        let code = "package main\nimport \"fmt\"\nfunc main() { fmt.Println(\"used\") }";
        is_made_for("go", "a.go", code, ".cache/go-build", "");
    }
}
