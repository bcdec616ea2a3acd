//! A statement's Markdown, laid out for a terminal.

use anstyle::{AnsiColor, Style};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use textwrap::{WordSplitter, WrapAlgorithm};

use super::rejection::quoted;
use super::style::{FAINT, STRONG, indented, paint};
use super::table::table;
use crate::text::printable_line;

/// Longer lines are hard to read.
const WIDEST: usize = 88;
/// Lists that are nested deeper get no more margin.
const DEEPEST: usize = 6;
const CODE: Style = AnsiColor::Cyan.on_default();

/// `None` unless stdout is a terminal.
pub(crate) fn terminal_width() -> Option<usize> {
    let (width, _) = terminal_size::terminal_size_of(std::io::stdout())?;
    Some(usize::from(width.0).min(WIDEST))
}

pub(crate) fn laid_out(markdown: &str, width: usize) -> String {
    let mut page = TerminalPage {
        width,
        ..TerminalPage::default()
    };
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH) {
        page.take(event);
    }
    page.done.trim_end().to_owned()
}

#[derive(Default)]
struct TerminalPage {
    width: usize,
    done: String,
    /// The paragraph, table cell or code block that has not ended yet.
    open: String,
    in_code_block: bool,
    /// How many headings and emphases are open.
    emphases: usize,
    /// The next number of each open list, if it is numbered.
    lists: Vec<Option<u64>>,
    /// What the next paragraph starts with, as the first of a list's item.
    bullet: String,
    links: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl TerminalPage {
    fn take(&mut self, event: Event) {
        match event {
            Event::Start(tag) => self.start(tag),
            Event::End(tag) => self.end(tag),
            Event::Text(text) if self.in_code_block => self.open += &text,
            Event::Text(text) if self.emphases > 0 => self.write(STRONG, &text),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                self.write(Style::new(), &text);
            }
            Event::Code(text) | Event::InlineMath(text) | Event::DisplayMath(text) => {
                self.write(CODE, &text);
            }
            Event::SoftBreak => self.open.push(' '),
            Event::HardBreak => self.open.push('\n'),
            _ => {}
        }
    }

    fn start(&mut self, tag: Tag) {
        match tag {
            Tag::Heading { .. } | Tag::Strong | Tag::Emphasis => self.emphases += 1,
            Tag::CodeBlock(_) => {
                self.end_paragraph();
                self.in_code_block = true;
            }
            Tag::List(first) => {
                self.end_paragraph();
                self.lists.push(first);
            }
            Tag::Item => {
                self.bullet = match self.lists.last_mut() {
                    Some(Some(number)) => format!("{}. ", std::mem::replace(number, *number + 1)),
                    _ => "• ".to_owned(),
                };
            }
            Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => {
                self.links.push(dest_url.into_string());
            }
            Tag::TableHead | Tag::TableRow => self.rows.push(Vec::new()),
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Strong | TagEnd::Emphasis => self.emphases -= 1,
            TagEnd::Heading(_) => {
                self.emphases -= 1;
                self.end_block();
            }
            TagEnd::Paragraph | TagEnd::HtmlBlock => self.end_block(),
            TagEnd::Item => self.end_paragraph(),
            TagEnd::List(_) => {
                self.lists.pop();
                self.end_block();
            }
            TagEnd::CodeBlock => {
                let code = std::mem::take(&mut self.open);
                self.in_code_block = false;
                self.add_block(&quoted(&code));
            }
            TagEnd::Link | TagEnd::Image => {
                let address = self.links.pop().unwrap_or_default();
                self.write(FAINT, &format!(" ({address})"));
            }
            TagEnd::TableCell => {
                let cell = std::mem::take(&mut self.open);
                if let Some(row) = self.rows.last_mut() {
                    row.push(cell);
                }
            }
            TagEnd::Table => {
                let rows = std::mem::take(&mut self.rows);
                self.add_block(&indented("  ", &table(&[], &rows)));
            }
            _ => {}
        }
    }

    fn write(&mut self, style: Style, text: &str) {
        self.open += &paint(style, printable_line(&text.replace(['\n', '\t'], " ")));
    }

    fn add_block(&mut self, lines: &str) {
        self.done += lines;
        self.done.push('\n');
        self.end_block();
    }

    /// Leaves an empty line, unless a list goes on.
    fn end_block(&mut self) {
        self.end_paragraph();
        if self.lists.is_empty() {
            self.done.push('\n');
        }
    }

    fn end_paragraph(&mut self) {
        if self.open.is_empty() {
            return;
        }
        let margin = "    ".repeat(self.lists.len().min(DEEPEST));
        let first = format!("{:>1$}", std::mem::take(&mut self.bullet), margin.len());
        let options = textwrap::Options::new(self.width)
            .initial_indent(&first)
            .subsequent_indent(&margin)
            .wrap_algorithm(WrapAlgorithm::FirstFit)
            .word_splitter(WordSplitter::NoHyphenation);
        self.done += &textwrap::fill(&std::mem::take(&mut self.open), options);
        self.done.push('\n');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain(markdown: &str) -> String {
        anstream::adapter::strip_str(&laid_out(markdown, 20)).to_string()
    }

    #[test]
    fn marks_give_way_to_layout() {
        let markdown = "# Sum\n\nAdd `a` and\n**b**, and print $a*b*c$ too.\n\n\
            1. one two three four\n2. five\n   - six\n\n```\n# 1  *2*\n\n```\n\n\
            | n | points |\n|---|---|\n| 100 | [6](x) |\n";
        let expected = "Sum\n\nAdd a and b, and\nprint a*b*c too.\n\n \
            1. one two three\n    four\n 2. five\n      • six\n\n│ # 1  *2*\n│ \n\n  \
            n    points\n  100  6 (x)";
        assert_eq!(plain(markdown), expected);
    }

    #[test]
    fn a_statement_cannot_command_the_terminal() {
        let page = laid_out("&#27;[2J `\x1b[2J` <b \x07>\n```\n\x1b[2J\n```", 80);
        assert!(
            !page.contains("\x1b[2J") && !page.contains('\x07'),
            "{page:?}"
        );
    }
}
