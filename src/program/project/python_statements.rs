//! Finds the top-level statements of a Python module that make it a script.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::LazyLock;

use super::lexer;
use crate::config::Pattern;

static INPUT_OR_OUTPUT: LazyLock<Pattern> = LazyLock::new(|| {
    let pattern = r"\b(input|print|exit|quit)\s*\(|\bstd(in|out)\b[\w.]*\s*[(:)\]]|\bopen\s*\(\s*0|\bargv\s*\[";
    Pattern::from(pattern.to_owned())
});
/// These go on with the statement before them.
const CLAUSES: [&str; 4] = ["else", "elif", "except", "finally"];

/// The statements that read or print, directly or through the module's functions, and those that
/// use what they assign. `bare` has no comments or strings.
pub(super) fn with_input_or_output(bare: &[u8]) -> Vec<Range<usize>> {
    let mut io_functions: BTreeSet<&str> = BTreeSet::new();
    let mut functions = Vec::new();
    let mut found = Vec::new();
    let mut assigned: BTreeSet<&str> = BTreeSet::new();
    for span in statements(bare) {
        let text = &bare[span.clone()];
        let words: Vec<&str> = lexer::words(text).collect();
        match words[..] {
            _ if text.starts_with(b"@") => {}
            ["def", name, ..] | ["async", "def", name, ..] => {
                functions.push((name, text));
                while let Some(at) =
                    (functions.iter()).position(|(_, body)| calls_any(body, &io_functions))
                {
                    io_functions.insert(functions.swap_remove(at).0);
                }
            }
            ["class" | "import" | "from", ..] | ["if", "__name__", ..] => {}
            ["try", "import" | "from", ..] => {}
            _ if calls_any(text, &io_functions)
                || words.iter().any(|word| assigned.contains(word)) =>
            {
                let targets = memchr::memchr(b'=', text).map_or(&[][..], |end| &text[..end]);
                if !targets.contains(&b'\n')
                    && !lexer::words(targets).any(|word| ["print", "if", "while"].contains(&word))
                {
                    assigned.extend(lexer::words(targets));
                }
                found.push(span);
            }
            _ => {}
        }
    }
    found
}

/// Whether `code` reads, prints or calls one of `functions`.
fn calls_any(code: &[u8], functions: &BTreeSet<&str>) -> bool {
    let is_call = |span: Range<usize>| {
        let name = str::from_utf8(&code[span.clone()]).unwrap_or_default();
        functions.contains(name) && code[span.end..].starts_with(b"(")
    };
    INPUT_OR_OUTPUT.is_match(code) || lexer::word_spans(code).any(is_call)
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
    fn only_the_script_is_found_and_not_the_set_up() {
        let kept = "import sys\ninput = sys.stdin.readline\nsys.setrecursionlimit(9999)\nT = [\n1,\n]\nfor i in T:\n  T[0] = i\n\
            def main():\n  show(1)\ndef show(x):\n  print(x)\nif __name__ == '':\n  main()\n";
        let script =
            "a, b = map(int,\ninput().split())\nc = a + b\nif c:\n  pass\nelse:\n  pass\nmain()\n";
        let code = format!("{kept}{script}");
        let found = with_input_or_output(code.as_bytes());
        assert_eq!(
            String::from_iter(found.into_iter().map(|span| &code[span])),
            script
        );
    }
}
