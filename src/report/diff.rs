//! Shows the lines around a mismatch, with invisible characters made visible.

use anstyle::{AnsiColor, Style};
use checkers::{Excerpt, Mismatch};
use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::style::{FAINT, paint};
use crate::text;

const EXPECTED: Style = AnsiColor::Green.on_default();
const FOUND: Style = AnsiColor::Red.on_default();

/// One line of a diff. Its text is printable.
pub(super) enum DiffLine {
    Same {
        number: u64,
        text: String,
    },
    Expected(LineChange),
    Found(LineChange),
    /// Says that one of the two texts has ended.
    End(&'static str),
}

/// A line that only one side has.
pub(super) struct LineChange {
    pub number: u64,
    /// What comes before the difference, the difference, and what comes after.
    pub parts: [String; 3],
}

/// The diff for a terminal.
pub(super) fn render(mismatch: &Mismatch) -> String {
    let key = format!(
        "{} {}",
        paint(EXPECTED, "- expected"),
        paint(FOUND, "+ output")
    );
    let lines = lines(mismatch).into_iter().map(|line| match line {
        DiffLine::Same { number, text } => {
            paint(FAINT, format!("  {number:>4}  {text}").trim_end())
        }
        DiffLine::Expected(change) => painted('-', EXPECTED, &change),
        DiffLine::Found(change) => painted('+', FOUND, &change),
        DiffLine::End(note) => paint(FAINT, format_args!("        {note}")),
    });
    let lines: Vec<String> = std::iter::once(key).chain(lines).collect();
    lines.join("\n")
}

fn painted(sign: char, style: Style, LineChange { number, parts }: &LineChange) -> String {
    let text: String = parts
        .iter()
        .zip([style, style.invert(), style])
        .filter(|(part, _)| !part.is_empty())
        .map(|(part, style)| paint(style, part))
        .collect();
    format!(
        "{}  {text}",
        paint(style, format_args!("{sign} {number:>4}"))
    )
}

/// A short unified diff. `similar` sees only the excerpts, so its cost is bounded.
pub(super) fn lines(mismatch: &Mismatch) -> Vec<DiffLine> {
    let Mismatch {
        expected,
        found,
        white_space_only,
    } = mismatch;
    let side = |excerpt| Side {
        excerpt,
        show_spaces: *white_space_only,
    };
    let (old, new) = (side(expected), side(found));
    let mut lines = Vec::new();
    // The checker has accepted all before the focus, even where the bytes differ.
    lines.extend((0..expected.focus.min(expected.lines.len())).map(|index| old.unchanged(index)));
    let (old_rest, new_rest) = (old.rest(), new.rest());
    let mut operations: Vec<_> = capture_diff_slices(Algorithm::Myers, old_rest, new_rest)
        .iter()
        .map(|operation| operation.as_tag_tuple())
        .collect();
    // Lines that are cut off at the end of one excerpt are not missing from the other.
    let is_cut = old_rest.len() == new_rest.len()
        && operations
            .last()
            .is_some_and(|(tag, ..)| matches!(tag, DiffTag::Insert | DiffTag::Delete));
    operations.truncate(operations.len() - usize::from(is_cut));
    for (tag, olds, news) in operations {
        if tag == DiffTag::Equal {
            lines.extend(olds.map(|index| old.unchanged(expected.focus + index)));
            continue;
        }
        let partner = |rest: &'_ [String], range: &std::ops::Range<usize>, offset| {
            range
                .clone()
                .nth(offset)
                .map(|index: usize| rest[index].clone())
        };
        lines.extend(olds.clone().enumerate().map(|(offset, index)| {
            DiffLine::Expected(old.changed(index, partner(new_rest, &news, offset)))
        }));
        lines.extend(news.clone().enumerate().map(|(offset, index)| {
            DiffLine::Found(new.changed(index, partner(old_rest, &olds, offset)))
        }));
    }
    lines.extend(
        old_rest
            .is_empty()
            .then_some(DiffLine::End("(the expected output ends here)")),
    );
    lines.extend(
        new_rest
            .is_empty()
            .then_some(DiffLine::End("(the output ends here)")),
    );
    lines
}

struct Side<'a> {
    excerpt: &'a Excerpt,
    show_spaces: bool,
}

impl Side<'_> {
    /// The lines from the first mismatch on.
    fn rest(&self) -> &[String] {
        self.excerpt
            .lines
            .get(self.excerpt.focus..)
            .unwrap_or_default()
    }

    fn unchanged(&self, index: usize) -> DiffLine {
        DiffLine::Same {
            number: self.excerpt.first_line + index as u64,
            text: text::printable_line(&self.excerpt.lines[index]),
        }
    }

    /// A line of the rest, with the part that differs from its `partner` set apart.
    fn changed(&self, index: usize, partner: Option<String>) -> LineChange {
        let number = self.excerpt.first_line + (self.excerpt.focus + index) as u64;
        let line = self.shown(&self.rest()[index]);
        let partner = partner.map_or_else(|| line.clone(), |partner| self.shown(&partner));
        let start = common_length(line.chars(), partner.chars());
        let end =
            line.len() - common_length(line[start..].chars().rev(), partner[start..].chars().rev());
        let parts = [&line[..start], &line[start..end], &line[end..]].map(str::to_owned);
        LineChange { number, parts }
    }

    fn shown(&self, line: &str) -> String {
        let line = text::printable_line(line);
        let solid = if self.show_spaces {
            ""
        } else {
            line.trim_end_matches(' ')
        };
        match line.is_empty() {
            true => "(empty line)".to_owned(),
            false => format!("{solid}{}", line[solid.len()..].replace(' ', "·")),
        }
    }
}

/// In bytes.
fn common_length(one: impl Iterator<Item = char>, other: impl Iterator<Item = char>) -> usize {
    one.zip(other)
        .take_while(|(a, b)| a == b)
        .map(|(character, _)| character.len_utf8())
        .sum()
}
