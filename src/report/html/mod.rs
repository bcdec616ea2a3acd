//! The static HTML report: `index.html`, and a page of details for each contestant.
//!
//! Each page carries its own style, so one can be sent on alone. The templates
//! escape all text, and a content security policy stands behind them.

mod contestant;
mod grid;
mod picture;
mod problems;
mod tests_table;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::out::Staging;
use super::statistics;
use crate::contest::{ContestProblem, Row, Scoreboard};
use crate::files::FileError;
use crate::judging::Verdict;
use crate::text::printable_line;

/// Replaced whole by every run, so its name is one that nobody has another use for.
const PAGES: &str = "scoreboard-pages";
const SCRIPT: &str = "scoreboard-pages/grid.js";
/// Not every browser counts a neighbouring local file as `'self'`.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'self' file:; img-src data:";

pub(super) fn write(scoreboard: &Scoreboard, out: &Staging) -> Result<(), FileError> {
    out.text(SCRIPT, include_str!("grid.js"))?;
    for row in &scoreboard.rows {
        out.text(&page_of(row), &contestant::page(scoreboard, row).0)?;
    }
    out.text("index.html", &index(scoreboard).0)
}

fn index(scoreboard: &Scoreboard) -> Markup {
    let title = printable_line(&scoreboard.title);
    let body = html! {
        header {
            h1 { (title) }
            p.faint { (statistics::overview(scoreboard)) }
            a.skip href="#problems" { "Skip to the problems" }
        }
        main {
            @if let Some(caution) = statistics::judge_errors(scoreboard) {
                p.caution.JE { (caution) }
            }
            (grid::section(scoreboard))
            (problems::section(scoreboard))
            @if !scoreboard.notices.is_empty() {
                section {
                    h2 { "Files that were not judged" }
                    ul.card.notices {
                        @for notice in &scoreboard.notices {
                            li {
                                code { (printable_line(&notice.file)) } ": "
                                (printable_line(&notice.message))
                            }
                        }
                    }
                }
            }
        }
        script src=(SCRIPT) {}
    };
    document(&title, include_str!("index.css"), body)
}

fn document(title: &str, style: &str, body: Markup) -> Markup {
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (title) }
                link rel="icon" href="data:,";
                style { (PreEscaped(include_str!("base.css"))) (PreEscaped(style)) }
            }
            body { (body) }
        }
    }
}

/// A contestant's page, from the index. It depends on the name alone, so links outlive a rejudge.
fn page_of(row: &Row) -> String {
    const LONGEST_SLUG: usize = 40;
    let name = &row.contestant;
    let slug: String = name
        .to_ascii_lowercase()
        .split(|character: char| !character.is_ascii_alphanumeric() && character != '_')
        .filter(|word| !word.is_empty())
        .flat_map(|word| word.chars().chain(['-']))
        .take(LONGEST_SLUG)
        .collect();
    // The prefix keeps clear of names such as `con`, which Windows cannot unpack.
    match slug.trim_end_matches('-') {
        slug if slug == name => format!("{PAGES}/by-{slug}.html"),
        slug => {
            let hash = blake3::hash(name.as_bytes()).to_hex();
            format!("{PAGES}/by-{slug}.{}.html", &hash[..20])
        }
    }
}

/// The id of a problem's part of a page.
fn anchor(scoreboard: &Scoreboard, problem: &ContestProblem) -> String {
    let before = scoreboard
        .problems
        .iter()
        .take_while(|other| other.name != problem.name);
    format!("p{}", before.count() + 1)
}

fn problem_heading(problem: &ContestProblem) -> Markup {
    html! {
        @if let Some(letter) = &problem.letter {
            span.letter { (printable_line(letter)) } " "
        }
        (problem_title(problem))
    }
}

fn problem_title(problem: &ContestProblem) -> String {
    printable_line(problem.title.as_ref().unwrap_or(&problem.name))
}

fn badge(verdict: Verdict) -> Markup {
    html! { abbr.badge.(verdict.code()) title=(verdict.meaning()) { (verdict.code()) } }
}

/// The style of a bar that is `part` of `whole` long.
fn share(part: f64, whole: f64) -> String {
    let share = if whole > 0.0 { part / whole } else { 0.0 };
    format!("--share:{:.1}%", 100.0 * share.clamp(0.0, 1.0))
}
