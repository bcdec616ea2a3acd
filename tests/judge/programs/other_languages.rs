//! Projects beyond C, Java and Python; extensions with two meanings; and a user's own languages.

use super::packages::kattis;
use super::{SUM_IN_C, build_of, starts_from};
use crate::support::{Fixture, SUM_IN_SHELL, finish, lacks};

/// The first of `files` prints 11 with the help of the others.
macro_rules! projects {
    ($($test:ident, $tool:literal: $($name:literal = $code:literal),*;)*) => {
        $(#[test]
        fn $test() {
            let files = [$(($name, $code)),*];
            if !lacks(&[$tool]) {
                starts_from(files[0].0, &files);
            }
        })*
    };
}

projects! {
    go_module, "go":
        "hw/cmd/app.go" = "package main\nimport \"example.org/hw/calc\"\nfunc main() { show(calc.Sum) }",
        "hw/cmd/show.go" = "package main\nimport \"fmt\"\nfunc show[T any](x T) { fmt.Println(x) }",
        "hw/cmd/show_test.go" = "package main\nimport \"testing\"\nbroken",
        "hw/calc/calc.go" = "package calc\nvar Sum = 1",
        "hw/calc/more.go" = "package calc\nfunc init() { Sum += 10 }",
        "hw/go.mod" = "module example.org/hw\n\ngo 1.18.1\n\ntoolchain go1.22.1";
    go_module_at_the_top, "go":
        "app.go" = "package main\nimport (\"fmt\"; \"hw/calc\")\nfunc main() { fmt.Println(calc.Sum) }",
        "calc/calc.go" = "package calc\nvar Sum = 11",
        "go.mod" = "module hw\r\ngo 1.18\r\n";
    kotlin, "kotlinc":
        "src/main/kotlin/App.kt" = "package hw\nimport hw.calc.*\nfun main() = println(1.plusTen())",
        "src/main/kotlin/calc/Calc.kt" = "package hw.calc\nfun Int.plusTen() = this + 10",
        "src/test/kotlin/CalcTest.kt" = "import kotlin.test.*\nbroken";
    scala, "scalac":
        "src/Work.scala" = "package hw\nobject Work extends App { println(Calc.sum) }",
        "src/Calc.scala" = "package hw\nobject Calc { val sum = 11 }";
    csharp, "mcs":
        "Hw/App.cs" = "namespace Hw { partial class App { static void Main() { System.Console.Write(sum); } } }",
        "Hw/Part.cs" = "namespace Hw { partial class App { static int sum = 11; } }",
        "Hw/obj/Debug/net8.0/Hw.GlobalUsings.g.cs" = "global using global::System;",
        "Hw/Hw.csproj" = "<Project/>";
    pascal, "fpc":
        "src/math.pas" = "{ sums }\nuses Math, Calc;\nbegin WriteLn(Max(Sum, 0)) end.",
        "src/calc.pas" = "unit Calc; interface const Sum = 11; implementation end.";
    delphi, "fpc":
        "a.dpr" = "program A; function F: Integer; begin Result := 110000 end; begin WriteLn(F div 10000) end.";
    haskell, "ghc":
        "app/Work.hs" = "import Calc.Sum\nmain = print total",
        "app/Calc/Sum.hs" = "module Calc.Sum where\ntotal = 11",
        "Setup.hs" = "import Distribution.Simple\nmain = defaultMain";
    ocaml, "ocamlopt":
        "my src/work.ml" = "let () = print_int Calc.sum",
        "my src/calc.ml" = "let sum = Ten.ten + 1",
        "my src/calc.mli" = "val sum : int",
        "my src/ten.ml" = "let ten = 10";
    d, "gdc":
        "source/app.d" = "import core.stdc.stdio, calc;\nvoid main() { printf(\"%d\", sum()); }",
        "source/calc.d" = "module calc;\nint sum() { return 11; }";
    fortran, "gfortran":
        "app.f90" = "program app\nuse calc\nprint '(i0)', total\nend",
        "calc.f90" = "module calc\ninteger :: total = 11\nend";
    ada, "gnatmake":
        "src/app.adb" = "with Calc; procedure App is begin Calc.Show; end App;",
        "src/calc.ads" = "package Calc is procedure Show; end Calc;",
        "src/calc.adb" = "with Text_IO; package body Calc is procedure Show is begin Text_IO.Put (\"11\"); end; end;";
    ruby, "ruby":
        "app.rb" = "require_relative 'lib/calc'\nputs SUM",
        "lib/calc.rb" = "SUM = 11";
    php, "php":
        "src/app.php" = "<?php require 'calc.php'; echo SUM;",
        "src/calc.php" = "<?php const SUM = 11;";
    perl, "perl":
        "src/app.pl" = "use Calc;\nprint Calc::sum();",
        "src/Calc.pm" = "package Calc; sub sum { 11 } 1;";
    lua, "lua5.4":
        "src/app.lua" = "print(require('lib.calc'))",
        "src/lib/calc.lua" = "io.write(11) os.exit(0)";
    prolog_by_its_content, "swipl":
        "app.pl" = ":- initialization(main).\nmain :- total(X), write(X), nl.",
        "calc.pl" = ":- module(calc, [total/1]).\ntotal(11).";
}

#[test]
fn a_package_names_a_kotlin_class_after_its_file() {
    if lacks(&["kotlinc"]) {
        return;
    }
    let fixture = kattis(&[
        ("submissions/accepted/sum.kt", "fun main() = println(11)"),
        (
            "submissions/submissions.yaml",
            "accepted/sum.kt: {entrypoint: SumKt}",
        ),
    ]);
    fixture
        .judge(&["verify", "p"])
        .says("ok    accepted/sum.kt");
}

#[test]
fn a_compilers_dependency_files_are_not_taken_for_d() {
    if lacks(&["gcc"]) {
        return;
    }
    let rules = "main.o: main.c /usr/include/stdio.h \\\n /usr/include/features.h\n";
    starts_from("work.c", &[("work.c", SUM_IN_C), ("main.d", rules)]);
    let fixture = Fixture::sums(1);
    fixture.write_files("class/ada", &[("sums.c", SUM_IN_C), ("sums.d", rules)]);
    let contest = ["contest", "class", "--problem", "sums", "--fail-on-reject"];
    fixture.judge(&contest).exits(0);
}

#[test]
fn a_program_has_other_names_and_a_language_has_fallbacks() {
    let fixture = Fixture::sums(1);
    fixture.write("a.x", SUM_IN_SHELL);
    let language = |settings: &str| {
        let head = "[languages.x]\nextensions = ['x']";
        fixture.write("judge.toml", format!("{head}\n{settings}"));
        fixture.judge(&["run", "sums", "a.x", "--json"])
    };
    language("run = ['absent|sh', '{main}']").has_verdict("AC");
    language("run = ['absent|lost', '{main}']").says("needs `absent` or `lost`");
    let run = language("run = ['absent', '{main}']\nfallbacks = ['shell']");
    assert_eq!(run.has_verdict("AC").json()["language"], "Shell");
    let run = language("run = ['absent']\nfallbacks = ['shel']");
    run.exits(2).says("judge.toml:1").says("shell");
}

#[test]
fn a_table_written_before_its_language_was_built_in_still_defines_it() {
    let fixture = Fixture::sums(1);
    let run = "run = ['sh', '{main}']";
    for (table, file, language) in [
        ("kotlin]\nextensions = ['kt']", "a.kt", "kotlin"),
        ("go]\nextensions = ['go']", "a.go", "go"),
        ("own]\nextensions = ['pl']", "a.pl", "own"),
        (
            "fpc]\nextensions = ['p']\naliases = ['pascal']",
            "a.p",
            "pascal",
        ),
    ] {
        fixture.write("judge.toml", format!("[languages.{table}\n{run}"));
        fixture.write(file, format!("{SUM_IN_SHELL}exit\nmain :- true."));
        build_of(&fixture, "sums", file, "AC");
        let named = fixture.judge(&["run", "sums", file, "--language", language]);
        named.exits(0);
    }
}

#[test]
fn a_toolchain_outside_usr_has_its_own_files() {
    let fixture = Fixture::sums(1);
    let tool = "#!/bin/sh\ncat \"$(dirname \"$(readlink -f \"$0\")\")/../$(cat \"$1\")\"";
    fixture.write_executable("kit/bin/kit", tool);
    fixture.write_files("kit", &[("src-1/sum", "11"), ("other/sum", "11")]);
    std::fs::create_dir(fixture.path("links")).unwrap();
    std::os::unix::fs::symlink("../kit/bin/kit", fixture.path("links/kit")).unwrap();
    let settings = "extensions = ['kit']\nrun = ['kit', '{main}']\ntoolchain-files = ['src-*']";
    fixture.write("judge.toml", format!("[languages.kit]\n{settings}"));
    for (wanted, home, verdict) in [
        ("src-1/sum", "", "AC"),
        ("other/sum", "", "RTE"),
        ("src-1/sum", "kit", "RTE"),
    ] {
        fixture.write("a.kit", wanted);
        let mut run = fixture.judge_command(&["run", "sums", "a.kit", "--json"]);
        let search_path = format!("{}:/usr/bin:/bin", fixture.path("links").display());
        run.env("PATH", search_path).env("HOME", fixture.path(home));
        finish(run, "").has_verdict(verdict);
    }
}

#[test]
fn the_organiser_hears_of_a_file_in_an_unknown_language() {
    let fixture = Fixture::sums(1);
    fixture.write("class/ada/sums.swift", "print(11)");
    for flags in [&[][..], &["--public"], &["--any-name"]] {
        let contest = ["contest", "class", "--problem", "sums", "--fail-on-notice"];
        let contest = fixture.judge(&[&contest[..], flags].concat());
        contest
            .exits(1)
            .says("warning: ada/sums.swift")
            .says("known language");
    }
}

#[test]
fn the_doctor_lists_missing_languages_on_one_line() {
    let fixture = Fixture::new();
    std::fs::create_dir(fixture.path("few")).unwrap();
    std::os::unix::fs::symlink("/bin/sh", fixture.path("few/sh")).unwrap();
    let doctor = |words: &[&str]| {
        let mut command = fixture.judge_command(words);
        command.env("PATH", fixture.path("few"));
        finish(command, "")
    };
    let brief = doctor(&["doctor"]);
    brief.says("Not installed Ada, C, C++, C#, D, ");
    brief.never_says("apt install");
    doctor(&["doctor", "--all"]).says("apt install golang-go");
}
