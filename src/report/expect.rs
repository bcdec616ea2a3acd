//! What `judge expect` did, or would do, in the terminal.

use super::style::{BAD, FAINT, GOOD, STRONG, WARNING, paint};
use super::table::table;
use crate::authoring::expect::{Action, Change, Expected};
use crate::names::counted;
use crate::text::printable_line;

/// Prints the warnings and the error, on stderr.
pub(crate) fn complain(expected: &Expected) {
    for warning in &expected.warnings {
        super::warning(format_args!("{}: {warning}", expected.problem));
    }
    if let Some(error) = &expected.error {
        super::error(error);
    }
}

/// With `check`, the changes have not been made.
pub(crate) fn print(expected: &Expected, check: bool) {
    if expected.error.is_some() {
        return;
    }
    let count = |action| {
        let changes = expected.changes.iter();
        changes.filter(|change| change.action == action).count()
    };
    let actions = [
        Action::Create,
        Action::Update,
        Action::Pin,
        Action::Conflict,
    ];
    let mut facts: Vec<String> = actions
        .into_iter()
        .filter(|&action| count(action) > 0)
        .map(|action| format!("{} {}", count(action), word(action, check)))
        .collect();
    if expected.unchanged > 0 {
        facts.push(format!(
            "{} up to date",
            counted(expected.unchanged, "test")
        ));
    }
    let solver = expected.solver.as_deref().map(printable_line);
    super::say(format_args!(
        "{}: {}{}",
        paint(STRONG, printable_line(&expected.problem)),
        facts.join(", "),
        solver.map_or(String::new(), |name| paint(FAINT, format!("  (by {name})")))
    ));
    if let Some(out) = &expected.out {
        return print_export(expected, &printable_line(out), check);
    }
    let changes = expected.changes.iter();
    let rows: Vec<_> = changes.map(|change| row(change, check)).collect();
    if !rows.is_empty() {
        super::say(table(&[], &rows));
    }
    if count(Action::Conflict) > 0 {
        super::say(
            "An answer that you wrote differs from the solver's, and was kept. Fix the one that is wrong, or replace yours with --force.",
        );
    } else if check && !rows.is_empty() {
        super::say("Run without --check to make these changes.");
    } else if expected.has_unwritten_tests && !check {
        super::say("Generated tests are kept in the cache. To get them as files, add --out DIR.");
    }
}

/// Every file is new at first, so only those that were there already are listed.
fn print_export(expected: &Expected, out: &str, check: bool) {
    let changes = expected.changes.iter();
    let differing = changes.filter(|change| change.action != Action::Create);
    let rows: Vec<_> = differing.map(|change| row(change, check)).collect();
    if !rows.is_empty() {
        super::say(table(&[], &rows));
    }
    super::say(match expected.changes.first().map(|change| change.action) {
        Some(Action::Conflict) => format!(
            "Nothing was written, since these files in {out} differ. Replace them with --force, or name another directory."
        ),
        Some(_) if check => {
            format!("Run with --force instead of --check to bring {out} up to date.")
        }
        _ => format!("The tests are in {out}."),
    });
}

fn word(action: Action, check: bool) -> &'static str {
    match (action, check) {
        (Action::Create, false) => "created",
        (Action::Create, true) => "missing",
        (Action::Update, false) => "updated",
        (Action::Update, true) => "stale",
        (Action::Pin, false) => "pinned",
        (Action::Pin, true) => "to pin",
        (Action::Conflict, _) => "in conflict",
    }
}

fn row(change: &Change, check: bool) -> Vec<String> {
    let style = match change.action {
        Action::Conflict => BAD,
        _ if check => WARNING,
        _ => GOOD,
    };
    let subject = match change.action {
        Action::Pin => format!("{} in {}", change.test, change.file.display()),
        _ => change.file.display().to_string(),
    };
    vec![
        String::new(),
        paint(style, word(change.action, check)),
        printable_line(&subject),
        printable_line(change.message.lines().next().unwrap_or_default()),
    ]
}
