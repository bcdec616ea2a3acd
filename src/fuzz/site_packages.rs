//! Valid problems of Library Checker, DMOJ and Competitive Companion, as [bundles](super::bundle).

use std::io::{Cursor, Write};

use super::bundle::{Scratch, entries};
use super::loaders::load_folder;
use super::packages::empty;

const LIBRARY_CHECKER: &str = r#"@info.toml
title = 'Sum'
timelimit = 2.5
checker = 'check/main.cpp'
tests = [{ name = 'example.in', number = 1 }, { name = 'random.cpp', number = 3 }]
solutions = [
  { name = 'slow.cpp', expect = 'TLE', allow_re = true },
  { name = 'part.cpp', function = true },
]
[params]
MOST = 1_000
EPS = 1e-9
WORD = 'abc'
@hash.json
{"example_00.in": "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"}
@gen/random.cpp
#include "random.h"
#include "../params.h"
# include "../lib/a.hpp"
@lib/a.hpp
#include <testlib.h>
#include "./a.hpp"
@grader/grader.cpp
#include "solve.hpp"
"#;
const LIBRARY_CHECKER_FILES: &str = "common/random.h common/testlib.h check/main.cpp verifier.cpp \
    gen/example_00.in sol/correct.cpp sol/slow.cpp sol/part.cpp grader/solve.hpp";

const DMOJ_LISTED: &str = "\
@init.yml
checker: {name: floats, args: {precision: 3, error_mode: relative}}
out: 1.out
symlinks: {in.txt: /dev/stdin}
signature_grader: {entry: a.c, header: a.h}
pretest_test_cases: [{in: 1.in}]
test_cases:
- {in: 1.in, points: 2.5, checker: linecount}
- points: 0
  batched: [{in: 1.in}, {}]
- points: 10
  dependencies: [1]
  checker: {name: linematches, args: {point_distribution: [1, 0x2]}}
  generator: {source: [a.c, a.h], args: [010, 1.0e+9], memory_limit: 65536}
  batched: [{generator_args: [1_0, 'a b']}, {generator_in: 1.in, out: ~}]
@1.in
1\r2
";
const DMOJ_MATCHED: &str = r"@init.yml
archive: data.zip
unbuffered: yes
interactive: {files: a.c, type: coci, lang: C11, args_format_string: '-i {input_file}'}
test_cases:
  input_format: ^(?=.*in)(?:(?P<batch>\w)-)?(?P<case>\d+)\.in
  case_points: [0, 5, 7]
@archived/1.in
@archived/1.out
@archived/2-1.in
@archived/2-2.in
@archived/a-1.in
";
const DMOJ_BRIDGED: &str = "\
@init.yml
checker: {name: bridged, args: {files: [a.c, a.h], type: peg, flags: [-DA], time_limit: 5}}
test_cases: [{in: 1.in, out: 1.out}]
@1.in
";

const COMPANION: &str = r#"@a.json
{"name": "A. Sum", "url": "https://example.org/a", "interactive": false,
"memoryLimit": 256, "timeLimit": 1500, "tests": [{"input": "1 2\n", "output": "3\n"}],
"input": {"type": "file", "fileName": "in.txt"}, "output": {"type": "stdout"}}
"#;
const CPH: &str = r#"@.cph/.a.cpp_0f.prob
{"name": "Local: a", "timeLimit": 3000, "memoryLimit": 1024, "srcPath": "C:\\work\\a.cpp",
"customCheckerPath": "C:\\work\\check.py", "tests": [{"id": 1, "input": "1", "output": ""}]}
@check.py
"#;

pub(super) fn library_checker() -> Vec<Vec<u8>> {
    vec![format!("{LIBRARY_CHECKER}{}", empty(LIBRARY_CHECKER_FILES)).into()]
}

pub(super) fn dmoj() -> Vec<Vec<u8>> {
    let package = |settings| format!("{settings}{}", empty("1.out a.c a.h")).into();
    [DMOJ_LISTED, DMOJ_MATCHED, DMOJ_BRIDGED]
        .map(package)
        .into()
}

pub(super) fn companion() -> Vec<Vec<u8>> {
    [COMPANION, CPH].map(Vec::from).into()
}

/// Puts the bundle's directory `archived` into `data.zip` first, since few mutants of a zip are zips.
pub(super) fn load_with_archive(bundle: &[u8]) -> bool {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries(bundle) {
        if let Some(name) = String::from_utf8_lossy(name).strip_prefix("archived/")
            && (zip.start_file(name, zip::write::SimpleFileOptions::default())).is_ok()
        {
            zip.write_all(&content).unwrap();
        }
    }
    let folder = Scratch::holding(bundle);
    if folder.root.join("data.zip").symlink_metadata().is_err() {
        folder.write("data.zip", &zip.finish().unwrap().into_inner());
    }
    load_folder(&folder)
}
