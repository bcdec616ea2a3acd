//! Finds the top-level statements of a Python module that make it a script.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::LazyLock;

use super::lexer;
use crate::config::Pattern;

/// Reading the test, or starting a test runner.
static INPUT_OR_TESTS: LazyLock<Pattern> = LazyLock::new(|| {
    let pattern = r"\b(input|(unittest|pytest)\.main)\s*\(|\bstdin\b[\w.]*\s*[(:)\]]|\bopen\s*\(\s*0|\bargv\s*\[";
    Pattern::from(pattern.to_owned())
});
/// A call, or another way to end the program.
static ACTION: LazyLock<Pattern> =
    LazyLock::new(|| Pattern::from(r"[\w)\]] *\(|\b(raise|assert)\b".to_owned()));
/// These go on with the statement before them.
const CLAUSES: [&str; 4] = ["else", "elif", "except", "finally"];

/// What a module does when it is imported, besides defining names.
#[derive(Default)]
pub(super) struct Script {
    /// The statements that read input or start a test runner, directly or through the module's
    /// functions. Given no input, a loop that asks until it gets a number would never end.
    pub skipped: Vec<Range<usize>>,
    /// Another statement may print, exit or fail.
    pub has_actions: bool,
}

/// `bare` has no comments or strings.
pub(super) fn script(bare: &[u8]) -> Script {
    let mut readers: BTreeSet<&str> = BTreeSet::new();
    let mut functions = Vec::new();
    let mut script = Script::default();
    for span in statements(bare) {
        let text = &bare[span.clone()];
        let words: Vec<&str> = lexer::words(text).collect();
        match words[..] {
            _ if text.starts_with(b"@") => {}
            ["def", name, ..] | ["async", "def", name, ..] | [name, "lambda", ..] => {
                functions.push((name, text));
                while let Some(at) =
                    (functions.iter()).position(|(_, body)| calls_any(body, &readers))
                {
                    readers.insert(functions.swap_remove(at).0);
                }
            }
            ["class", ..] | ["if", "__name__", ..] => {}
            ["import" | "from", ..] if !text.contains(&b';') => {}
            ["import" | "from", ..] | ["try", "import" | "from", ..] => {
                script.has_actions |= ACTION.is_match(text);
            }
            _ if calls_any(text, &readers) => script.skipped.push(span),
            _ => script.has_actions |= ACTION.is_match(text),
        }
    }
    script
}

/// Whether `code` reads, starts a test runner or calls one of `functions`.
fn calls_any(code: &[u8], functions: &BTreeSet<&str>) -> bool {
    let is_call = |span: Range<usize>| {
        let name = str::from_utf8(&code[span.clone()]).unwrap_or_default();
        functions.contains(name) && code[span.end..].starts_with(b"(")
    };
    INPUT_OR_TESTS.is_match(code) || lexer::word_spans(code).any(is_call)
}

/// Each top-level statement, with its indented lines.
fn statements(bare: &[u8]) -> Vec<Range<usize>> {
    let mut spans: Vec<Range<usize>> = Vec::new();
    let (mut at, mut depth, mut is_continued) = (0, 0usize, false);
    for line in bare.split_inclusive(|&byte| byte == b'\n') {
        let is_clause = lexer::words(line)
            .next()
            .is_some_and(|word| CLAUSES.contains(&word));
        let starts = depth == 0 && !is_continued && !is_clause && !line[0].is_ascii_whitespace();
        match spans.last_mut().filter(|_| !starts) {
            Some(last) => last.end += line.len(),
            None => spans.push(at..at + line.len()),
        }
        for byte in line {
            depth = (depth + usize::from(b"([{".contains(byte)))
                .saturating_sub(usize::from(b")]}".contains(byte)));
        }
        is_continued = line.ends_with(b"\\\n");
        at += line.len();
    }
    spans
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_statements_that_read_or_run_tests_are_skipped() {
        let kept = "import sys\ninput = sys.stdin.readline\nsys.setrecursionlimit(9999)\nT = [\n1,\n]\nfor i in T:\n  print(i)\n\
            def main():\n  ask(1)\ndef ask(x):\n  input(x)\nif __name__ == '':\n  main()\n";
        let skipped =
            "a, b = map(int,\ninput().split())\nif a:\n  pass\nelse:\n  main()\nunittest.main()\n";
        let code = format!("{kept}{skipped}");
        let found = script(code.as_bytes());
        assert!(found.has_actions);
        assert_eq!(
            String::from_iter(found.skipped.into_iter().map(|span| &code[span])),
            skipped
        );
        assert!(!script(b"import os\nT = (1, 2)\ndef f():\n  print(T)\n").has_actions);
    }
}
