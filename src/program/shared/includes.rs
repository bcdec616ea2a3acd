//! Reads the `#include` lines that a C or C++ source starts with.
//!
//! Nothing but blanks and comments may stand before them, since a macro or a pragma can change
//! what a header means. Anything unusual ends the list, which only makes the build slower.

use std::ops::Range;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Include<'a> {
    pub name: &'a str,
    pub is_quoted: bool,
    /// From the `#` to the end of the name's bracket or quote.
    pub span: Range<usize>,
}

/// The includes at the start of `code`, as long as each names one of `headers`.
pub(super) fn leading<'a>(code: &[u8], headers: &'a [String]) -> Vec<Include<'a>> {
    let mut found: Vec<Include> = Vec::new();
    let mut rest = code;
    while let Some(line) = after_comments(rest)
        && let Some((name, is_quoted, after)) = directive(line, headers)
    {
        let span = code.len() - line.len()..code.len() - after.len();
        found.push(Include {
            name,
            is_quoted,
            span,
        });
        rest = after;
    }
    found
}

fn after_comments(mut code: &[u8]) -> Option<&[u8]> {
    loop {
        code = code.trim_ascii_start();
        let end: &[u8] = match code {
            [b'/', b'/', ..] => b"\n",
            [b'/', b'*', ..] => b"*/",
            _ => return Some(code),
        };
        let (comment, rest) = code[2..].split_at(memchr::memmem::find(&code[2..], end)?);
        if may_end_elsewhere(comment, end == b"\n") {
            return None;
        }
        code = &rest[end.len()..];
    }
}

/// A backslash, or its trigraph, joins a line to the next. To the compiler a lone CR ends a line.
fn may_end_elsewhere(comment: &[u8], ends_with_line: bool) -> bool {
    let joins = |line: &[u8]| {
        let blanks = (line.iter().rev()).take_while(|byte| matches!(byte, b' ' | 0 | 9..=12));
        let line = &line[..line.len() - blanks.count()];
        let before = (line.strip_suffix(b"\\")).or_else(|| line.strip_suffix(b"??/"));
        before.is_some_and(|before| ends_with_line || before.ends_with(b"*"))
    };
    comment.contains(&b'\r') || comment.split(|&byte| byte == b'\n').any(joins)
}

/// The header's name, whether it is in quotes, and what follows it.
fn directive<'a, 'c>(line: &'c [u8], headers: &'a [String]) -> Option<(&'a str, bool, &'c [u8])> {
    let rest = after_spaces(line.strip_prefix(b"#")?).strip_prefix(b"include")?;
    let (close, rest) = match after_spaces(rest) {
        [b'<', rest @ ..] => (b'>', rest),
        [b'"', rest @ ..] => (b'"', rest),
        _ => return None,
    };
    let (name, after) = headers.iter().find_map(|name| {
        let after = rest.strip_prefix(name.as_bytes())?.strip_prefix(&[close])?;
        Some((name.as_str(), after))
    })?;
    let ends_line = matches!(after_spaces(after), [] | [b'\n', ..] | [b'/', b'/', ..]);
    ends_line.then_some((name, close == b'"', after))
}

fn after_spaces(code: &[u8]) -> &[u8] {
    let spaces = code.iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
    &code[spaces.count()..]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(code: &str) -> String {
        let headers = ["a.h", "b/c.h"].map(String::from);
        let found = leading(code.as_bytes(), &headers);
        Vec::from_iter(found.iter().map(|it| &code[it.span.clone()])).join("|")
    }

    #[test]
    fn only_blanks_and_comments_may_come_first() {
        let code = "// x\n/* \\\n#define y */\n #  include<a.h> // z\n#include \"b/c.h\"\nint x;";
        assert_eq!(names(code), "#  include<a.h>|#include \"b/c.h\"");
        assert_eq!(
            names("#include <a.h>\n#include <d.h>\n#include <b/c.h>"),
            "#include <a.h>"
        );
        for before in [
            "#define NDEBUG\n",
            "#pragma GCC optimize(\"O3\")\n",
            "#if 0\n",
            "#include <d.h>\n",
            "int x;\n",
            "// joined \\\n",
            "// joined \\ \n",
            "// joined ??/\n",
            "// old Mac\r#define NDEBUG\n",
            "/* *\\\n/ #define NDEBUG /* */\n",
            "/* ",
            "/*/",
        ] {
            assert_eq!(names(&format!("{before}#include <a.h>\n")), "", "{before}");
        }
        for line in [
            "#include <a.h> int x;",
            "#include <a.hpp>",
            "#include <a.h\"",
            "#include_next <a.h>",
        ] {
            assert_eq!(names(line), "", "{line}");
        }
    }
}
