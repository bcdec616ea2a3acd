//! Shows the lines around a mismatch, with invisible characters made visible.

use anstyle::{AnsiColor, Style};
use checkers::{Excerpt, Mismatch};
use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::style::{FAINT, paint};
use crate::text;

const EXPECTED: Style = AnsiColor::Green.on_default();
const FOUND: Style = AnsiColor::Red.on_default();

/// A short unified diff. `similar` sees only the excerpts, so its cost is bounded.
pub(super) fn render(mismatch: &Mismatch) -> String {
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
    let mut lines = vec![format!(
        "{} {}",
        paint(EXPECTED, "- expected"),
        paint(FOUND, "+ output")
    )];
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
            old.changed('-', EXPECTED, index, partner(new_rest, &news, offset))
        }));
        lines.extend(news.clone().enumerate().map(|(offset, index)| {
            new.changed('+', FOUND, index, partner(old_rest, &olds, offset))
        }));
    }
    for (rest, name) in [(old_rest, "expected output"), (new_rest, "output")] {
        if rest.is_empty() {
            lines.push(paint(FAINT, format_args!("        (the {name} ends here)")));
        }
    }
    lines.join("\n")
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

    fn unchanged(&self, index: usize) -> String {
        let number = self.excerpt.first_line + index as u64;
        paint(
            FAINT,
            format_args!(
                "  {number:>4}  {}",
                text::printable_line(&self.excerpt.lines[index])
            )
            .to_string()
            .trim_end(),
        )
    }

    /// A line of the rest, with the part that differs from its `partner` stressed.
    fn changed(&self, sign: char, style: Style, index: usize, partner: Option<String>) -> String {
        let number = self.excerpt.first_line + (self.excerpt.focus + index) as u64;
        let line = self.shown(&self.rest()[index]);
        let partner = partner.map_or_else(|| line.clone(), |partner| self.shown(&partner));
        let start = common_length(line.chars(), partner.chars());
        let end =
            line.len() - common_length(line[start..].chars().rev(), partner[start..].chars().rev());
        let parts = [
            (style, &line[..start]),
            (style.invert(), &line[start..end]),
            (style, &line[end..]),
        ];
        let painted: String = parts
            .iter()
            .filter(|(_, part)| !part.is_empty())
            .map(|(style, part)| paint(*style, part))
            .collect();
        format!(
            "{}  {painted}",
            paint(style, format_args!("{sign} {number:>4}"))
        )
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
