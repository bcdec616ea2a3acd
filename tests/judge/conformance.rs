//! Every built-in language meets one table with its real toolchain. The programs, and what the
//! number in each test makes them do, are in `tests/conformance`.

use std::path::Path;

use crate::support::{Fixture, lacks};

/// By a test's name: its input, its answer, and the verdict.
const TABLE: [(&str, &str, &str, &str); 7] = [
    ("right", "1", "1", "AC"),
    ("wrong", "2", "0", "WA"),
    ("crash", "3", "3", "RTE"),
    ("memory", "5", "5", "MLE"),
    ("garbage", "6", "6", "AC"),
    ("recursion", "7", "100000", "AC"),
    ("text", "8\nнаïve", "наïve größe ✓", "AC"),
];

/// Japanese in Shift JIS, whose last byte is that of a backslash.
const LEGACY_COMMENT: &[u8] = b" \x82\xB1\x82\xEA\x82\xCD\x8C\x76\x8E\x5A\x82\xCC\x95\x5C";
const NO_PROGRAM: &str = "<?php\n) ( \" ] if\n";

struct Language {
    /// For `--language`, if the extension does not stand for it.
    id: Option<&'static str>,
    name: &'static str,
    extension: &'static str,
    /// What starts a comment, and after a space what ends it.
    comment: &'static str,
    needs: &'static [&'static str],
}

impl Language {
    fn conforms(&self) {
        if lacks(self.needs) {
            return;
        }
        let fixture = Fixture::new();
        // LuaJIT's stack has a fixed size, and a call in Bash takes time in proportion to its depth.
        let is_shallow = ["LuaJIT", "Shell"].contains(&self.name);
        let table = TABLE
            .iter()
            .filter(|row| !is_shallow || row.0 != "recursion");
        for (name, input, answer, _) in table.clone() {
            fixture.write(format!("table/{name}.in"), format!("{input}\n"));
            fixture.write(format!("table/{name}.ans"), format!("{answer}\n"));
        }
        fixture.write_files("loop", &[("1.in", "4\n"), ("1.ans", "4\n")]);
        // No language would take this for the name of a module.
        let file = format!("1-a b.{}", self.extension);
        fixture.write(&file, self.source());
        let run = |problem, file: &str, time| {
            let mut words = vec![
                "run",
                problem,
                file,
                "--json",
                "--all",
                "--time-limit",
                time,
            ];
            words.extend(self.id.iter().flat_map(|id| ["--language", id]));
            fixture.judge(&words)
        };

        let result = run("table", &file, "30").json();
        assert_eq!(result["language"], self.name, "{result:#}");
        assert!(result["build"]["warnings"].is_null(), "{result:#}");
        for &(name, _, _, verdict) in table {
            let mut tests = result["tests"].as_array().unwrap().iter();
            let test = tests.find(|test| test["name"] == name).unwrap();
            assert_eq!(test["verdict"], verdict, "{test:#}");
        }
        run("loop", &file, "0.5").has_verdict("TLE");

        let broken = format!("broken.{}", self.extension);
        fixture.write(&broken, NO_PROGRAM);
        run("table", &broken, "30").has_verdict("CE");

        if self.id.is_none() {
            fixture.write("any.sh", "echo 4");
            let checked = fixture.judge(&["run", "loop", "any.sh", "--checker", &file, "--json"]);
            checked.has_verdict("JE").never_says("does not compile");
        }
    }

    /// The program, with a comment in a legacy code page before its last line.
    fn source(&self) -> Vec<u8> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/conformance");
        let code = std::fs::read_to_string(folder.join("modes").with_extension(self.extension));
        let code = code.unwrap();
        let (body, last_line) = code.trim_end().rsplit_once('\n').unwrap();
        let (open, close) = self.comment.split_once(' ').unwrap_or((self.comment, ""));
        let [before, after] = [format!("{body}\n{open}"), format!("{close}\n{last_line}\n")];
        [before.as_bytes(), LEGACY_COMMENT, after.as_bytes()].concat()
    }
}

macro_rules! languages {
    ($($test:ident: $name:literal, $extension:literal, $comment:literal, $needs:expr, $id:expr;)*) => {
        $(#[test]
        fn $test() {
            let language = Language {
                id: $id,
                name: $name,
                extension: $extension,
                comment: $comment,
                needs: &$needs,
            };
            language.conforms();
        })*

        #[test]
        fn no_language_is_left_out() {
            let settings: toml::Table = include_str!("../../judge.toml").parse().unwrap();
            let mut ids = Vec::from_iter(settings["languages"].as_table().unwrap().keys());
            // Debian has no DMD, and Delphi's dialect is one more flag to Pascal's compiler.
            ids.retain(|id| ![$(stringify!($test),)* "dmd", "delphi"].contains(&id.as_str()));
            assert!(ids.is_empty(), "{ids:?}");
        }
    };
}

languages! {
    ada: "Ada", "adb", "--", ["gnatmake"], None;
    c: "C", "c", "//", ["gcc"], None;
    cpp: "C++", "cpp", "//", ["g++"], None;
    csharp: "C#", "cs", "//", ["mcs", "mono"], None;
    d: "D", "d", "//", ["gdc"], None;
    fortran: "Fortran", "f90", "!", ["gfortran"], None;
    go: "Go", "go", "//", ["go"], None;
    haskell: "Haskell", "hs", "--", ["ghc"], None;
    java: "Java", "java", "//", ["javac"], None;
    javascript: "JavaScript", "js", "//", ["node"], None;
    kotlin: "Kotlin", "kt", "//", ["kotlinc"], None;
    ldc: "D (LDC)", "d", "//", ["ldc2"], Some("ldc");
    lisp: "Common Lisp", "lisp", ";", ["sbcl"], None;
    lua: "Lua", "lua", "--", ["lua5.4"], None;
    luajit: "LuaJIT", "lua", "--", ["luajit"], Some("luajit");
    nim: "Nim", "nim", "#", ["nim"], None;
    ocaml: "OCaml", "ml", "(* *)", ["ocamlopt"], None;
    pascal: "Pascal", "pas", "{ }", ["fpc"], None;
    perl: "Perl", "pl", "#", ["perl"], None;
    php: "PHP", "php", "//", ["php"], None;
    prolog: "Prolog", "prolog", "%", ["swipl"], None;
    pypy: "PyPy", "py", "#", ["pypy3"], Some("pypy");
    python: "Python", "py", "#", ["python3"], None;
    python2: "Python 2", "py2", "#", ["python2"], None;
    ruby: "Ruby", "rb", "#", ["ruby"], None;
    rust: "Rust", "rs", "//", ["rustc"], None;
    scala: "Scala", "scala", "//", ["scalac"], None;
    shell: "Shell", "sh", "#", ["bash"], None;
}
