//! BAPCtools' `generators.yaml`, and Checktestdata scripts.

use std::time::Duration;

use super::bundle::Scratch;
use super::loaders::load_folder;
use crate::checktestdata::{Budget, Script};
use crate::units::ByteSize;

const PACKAGE: &str = "\
@problem.yaml
problem_format_version: 2025-09
constants: {most: 40}
@generators/gen.py
import lib
@generators/lib.py
@generators/hand/1.in
@generators/hand/1.ans
@submissions/accepted/a.py
@generators/generators.yaml
";

const RULES: [&str; 2] = [
    r#"solution: /submissions/accepted/a.py
random_salt: "x"
generators: {both: [gen.py, lib.py]}
data:
  sample:
    data:
      - '': {in: "1", ans: "2", match: '^1$'}
      - : {copy: hand/1}
  secret:
    test_group.yaml: {output_validator_args: [float_tolerance, 1e-6]}
    data:
      - small:
          retries: 3
          data:
            - random: &random {generate: 'gen.py {seed:1} "{count} {name}"', count: -1..=2}
            - most: both {{most}} \ x
      - large:
          include: [small, sample]
          data: {again: {<<: *random, count: [3, 50], yaml: {args: [a]}}}
  invalid_output:
    data: {wrong: {in: "1", ans: "1", out: "2"}}
"#,
    "data: {secret: {type: directory, data: {a.in: hand/1.in, b: {input: gen.py, count: 2}}}}",
];

/// The script, a NUL, and an input that it accepts.
const SCRIPTS: [&str; 2] = [
    "SET(m = 10^2 * 3 / 2 % 1000) INT(1, m, n) NEWLINE # rows
REPI(i, n, SPACE) FLOATP(-1.5, 1e3, 0, 2, x[i, 0], FIXED) END NEWLINE
ASSERT(UNIQUE(x) && !(INARRAY(7, x) || (n + 1) < 0)) UNSET(x)\x002\n-1.25 30\n",
    r#"WHILEI(i, !ISEOF, STRING(",\040")) IF(MATCH("ab")) REGEX("(a|b[^,[:digit:]]){1,3}\.?", s)
ASSERT(STRLEN(s) >= 1) ELSE FLOAT(0, 9, y, SCIENTIFIC) END END EOF"#,
];

pub(super) fn rule_seeds() -> Vec<Vec<u8>> {
    RULES.map(Vec::from).into()
}

/// Beside the properties of every loader: no test's name could lead out of a directory.
pub(super) fn read_rules(rules: &[u8]) -> bool {
    let bundle = [PACKAGE.as_bytes(), rules].concat();
    let folder = Scratch::holding(&bundle);
    let (cache, _home) = Scratch::cache();
    let tests = crate::formats::load(&folder.root, &cache).map(|problem| problem.tests);
    for test in tests.iter().flatten() {
        let mut parts = test.name.split('/');
        assert!(
            parts.all(|part| !["", ".", ".."].contains(&part)),
            "{test:?}"
        );
    }
    load_folder(&folder)
}

pub(super) fn script_seeds() -> Vec<Vec<u8>> {
    vec![
        SCRIPTS[0].into(),
        [SCRIPTS[1], "\0abx., 1.5e0"].concat().into(),
    ]
}

/// A script that accepts an input has read all of it, and so says the same when a check for its end is added.
pub(super) fn run_script(data: &[u8]) -> bool {
    let end = memchr::memchr(0, data).unwrap_or(data.len());
    let (script, input) = (&data[..end], data.get(end + 1..).unwrap_or_default());
    let run = |script: &[u8]| {
        let budget = Budget::new(Duration::from_millis(500), ByteSize::mib(32));
        Script::parse(script)?.rejection(input, budget)
    };
    let is_valid = matches!(run(script), Ok(None));
    if is_valid {
        let stricter = run(&[script, b"\nASSERT(ISEOF)"].concat());
        assert!(!matches!(stricter, Ok(Some(_))), "{stricter:?}");
    }
    is_valid
}
