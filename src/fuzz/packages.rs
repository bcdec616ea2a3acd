//! Valid problems in each format, as [bundles](super::bundle).

use std::path::Path;

use super::source_tree::{own_file, repository};
use crate::files;

const PLAIN: [&str; 4] = [
    "1.in 1.ans 2.in 2.out samples/3.in T4.IN t4.Ans 01 01.a 02",
    "I.1 O.1 I.2 input00.txt output00.txt Input_1.txt sample_in_1.txt sample_out_1.txt",
    "in/a.txt ans/a.txt in/b.txt input/input0.txt 1/input.txt 1/output.txt",
    "x.in.1a x.out.1a 1.in.txt 1.out.txt é.inp é.sol",
];

const KATTIS_FILES: &str = "data/sample/1.in data/sample/1.ans data/secret/a/1.in \
    data/secret/a/1.ans data/secret/b/1.in data/secret/b/1.ans data/secret/b/2.in \
    submissions/accepted/a.py submissions/wrong_answer/b.py";

const KATTIS_LEGACY: &str = "\
@problem.yaml
name: Sum
type: scoring
validation: default
validator_flags: float_tolerance 1e-6 case_sensitive
limits: {memory: 256, output: 8, time_multiplier: 5, code: 128}
grading: {objective: max}
@domjudge-problem.ini
short-name = 'A'
timelimit = 2
@.timelimit
2
@data/testdata.yaml
on_reject: continue
grader_flags: ignore_sample first_error sum
range: 0 100
@data/secret/a/testdata.yaml
accept_score: 40
reject_score: 0
grader_flags: min always_accept
@data/secret/b/testdata.yaml
accept_score: 60
grader_flags: avg accept_if_any_accepted
@data/secret/b/2.ans
->1.ans
@submissions/run_time_error/c.py
# @EXPECTED_RESULTS@: RUN-ERROR, TIMELIMIT
";

const KATTIS_MODERN: &str = "\
@problem.yaml
problem_format_version: 2025-09
name: {en: Sum}
type: [scoring, multi-pass]
limits: {time_limit: 1.5, validation_passes: 3, time_multipliers: {ac_to_time_limit: 2}}
constants: {most: 40, eps: {value: 1e-6}}
languages: [python3, c]
@data/secret/test_group.yaml
max_score: 100
input_validator_args: {valid: [--small]}
@data/secret/a/test_group.yaml
max_score: {{most}}
score_aggregation: sum
@data/secret/b/test_group.yaml
max_score: 60
score_aggregation: min
require_pass: [sample, secret/a]
@data/secret/b/1.yaml
args: [x]
@submissions/submissions.yaml
accepted/a.py: {model_solution: true, language: python3, score: 100}
wrong_answer/*:
  score: [0, 40]
  secret/{a,b}: {permitted: [AC, WA], required: [WA], use_for_time_limit: false}
@data/invalid_input/1.in
@input_validators/valid.py
@output_validator/check.py
@statement/problem.en.md
";

const POLYGON_FILES: &str = "tests/01 tests/01.a tests/02 gen.c check.c valid.c main.c wrong.c";

const POLYGON: &str = r#"@problem.xml
<?xml version="1.0" encoding="utf-8"?>
<problem short-name="sum">
<names><name language="english" value="A &amp; B"/></names>
<judging input-file="in.txt" output-file="" run-count="1"><testset name="tests">
<time-limit>1500</time-limit><memory-limit>67108864</memory-limit><test-count>3</test-count>
<input-path-pattern>tests/%02d</input-path-pattern>
<answer-path-pattern>tests/%02d.a</answer-path-pattern>
<tests>
<test method="manual" sample="true" group="a" points="1.0"/>
<test method="generated" cmd="gen &quot;3 10&quot;" group="a" points="9"/>
<test method="generated" cmd="gen 1" from-file="3" group="b" points="60"/>
</tests>
<groups>
<group name="a" points-policy="each-test"/>
<group name="b" points="90" points-policy="complete-group"><dependencies><dependency group="a"/></dependencies></group>
</groups>
</testset></judging>
<files><executables><executable><source path="gen.c" type="c.gcc"/></executable></executables></files>
<assets>
<checker type="testlib"><source path="check.c"/></checker>
<interactor><source path="check.c"/></interactor>
<validators><validator><source path="valid.c"/></validator></validators>
<solutions>
<solution tag="main"><source path="main.c"/></solution>
<solution tag="wrong-answer"><source path="wrong.c"/><extra-tags><extra-tag group="a" tag="accepted"/></extra-tags></solution>
</solutions>
</assets>
</problem>
"#;

/// The files in `names`, empty.
pub(super) fn empty(names: &str) -> String {
    names.split(' ').map(|name| format!("@{name}\n")).collect()
}

/// Without comments, where a change would change nothing.
fn settings(name: &str, path: &str) -> String {
    let text = String::from_utf8(own_file(path)).unwrap();
    let kept = |line: &&str| !line.starts_with(['#', '\n']);
    let lines: String = text.split_inclusive('\n').filter(kept).collect();
    format!("@{name}\n{lines}")
}

pub(super) fn workspaces() -> Vec<Vec<u8>> {
    let contest = "@judge.toml\n[contest]\nstart = 2030-03-04T10:00:00\nduration = 300\n\
        problems = [\"A\", { problem = \"journey\", letter = \"B\", points = 50 }]\n\
        [languages.own]\nextensions = [\"py\"]\nrun = [\"own\"]\n";
    vec![settings("judge.toml", "judge.toml").into(), contest.into()]
}

pub(super) fn plain() -> Vec<Vec<u8>> {
    let linked = |names| format!("{}@9.in\n->9.ans\n@9.ans\n", empty(names)).into();
    PLAIN.map(linked).into()
}

pub(super) fn native() -> Vec<Vec<u8>> {
    let folders = [
        "problems/aerobics",
        "problems/journey",
        "problems/mtsp",
        "templates/checker",
        "templates/interactor",
    ];
    let bundle = |folder: &str| {
        let entry = |path: &Path| match path.to_str().unwrap() {
            name @ "problem.toml" => settings(name, &format!("{folder}/{name}")),
            name @ "tests.lock" => format!("@{name}\n[tests.sample]\ninput = \"0\"\nscore = 1\n"),
            name => empty(name),
        };
        let paths = files::list(&repository(folder), 1000).unwrap();
        let bundle: String = paths.iter().map(|path| entry(path)).collect();
        // A template takes these from the plain one.
        (bundle + &empty("generator.py validator.py")).into()
    };
    folders.map(bundle).into()
}

pub(super) fn kattis() -> Vec<Vec<u8>> {
    let package = |settings| format!("{settings}{}", empty(KATTIS_FILES)).into();
    [KATTIS_LEGACY, KATTIS_MODERN].map(package).into()
}

pub(super) fn polygon() -> Vec<Vec<u8>> {
    vec![format!("{POLYGON}{}", empty(POLYGON_FILES)).into()]
}
