//! Chooses the column that takes the grades.

use super::layout::{GradeColumn, Layout, squashed};
use super::table::Row;
use crate::names;

const MOST_LISTED: usize = 40;

/// The column called `wanted`; else the only one; else the one with one of the assignment's `titles`.
pub(super) fn choose<'a>(
    layout: &'a Layout,
    header: &Row,
    wanted: Option<&str>,
    titles: &[&str],
) -> Result<&'a GradeColumn, String> {
    let all: Vec<&GradeColumn> = layout.grades.iter().collect();
    let heading = |column: &GradeColumn| header.text(column.index);
    let mut usable = filtered(&all, |column| column.obstacle.is_none());
    let found = match wanted.map(str::trim) {
        Some(wanted) => {
            let is_number = |column: &GradeColumn| {
                let number = heading(column).strip_suffix(')').unwrap_or(heading(column));
                number.rsplit(['(', '|']).next() == Some(wanted)
            };
            let ways = [
                filtered(&all, |it| heading(it) == wanted),
                filtered(&all, |it| it.title == wanted),
                filtered(&all, |it| squashed(heading(it)) == squashed(wanted)),
                filtered(&all, |it| squashed(&it.title) == squashed(wanted)),
                filtered(&all, is_number),
            ];
            let found = ways.into_iter().find(|found| !found.is_empty());
            found.unwrap_or_default()
        }
        None if all.len() == 1 && layout.site.is_some() => all.clone(),
        None => {
            let titles: Vec<String> = titles.iter().map(|title| squashed(title)).collect();
            let titled = filtered(&all, |it| titles.contains(&squashed(&it.title)));
            // Beside totals and notes, there may be just one assignment.
            let is_alone = usable.len() == 1 && layout.has_one_assignment();
            match titled.is_empty() && is_alone {
                true => usable.clone(),
                false => titled,
            }
        }
    };
    if let [column] = found[..] {
        return match &column.obstacle {
            Some(obstacle) => Err(format!(
                "the column {:?} {}",
                heading(column),
                obstacle.reason()
            )),
            None => Ok(column),
        };
    }
    let error = match wanted {
        _ if usable.is_empty() => {
            return Err("it has no column for points; download it with the assignment's column, shown as points".to_owned());
        }
        Some(wanted) if found.is_empty() => format!("it has no grade column called {wanted:?}"),
        Some(wanted) => format!("{} columns are called {wanted:?}", found.len()),
        None if layout.site.is_none() => "it is not a sheet of Moodle, Canvas, Blackboard or Brightspace, so the column for the grades is unclear".to_owned(),
        None => "the column for the grades is unclear".to_owned(),
    };
    if found.len() > 1 {
        usable = found;
    }
    let listed = usable.iter().take(MOST_LISTED);
    let mut lines: Vec<String> = listed.map(|it| format!("  {}", heading(it))).collect();
    if usable.len() > MOST_LISTED {
        let rest = names::counted(usable.len() - MOST_LISTED, "more column");
        lines.push(format!("  and {rest}"));
    }
    Err(format!(
        "{error}; name one of these with --gradebook-column NAME:\n{}",
        lines.join("\n")
    ))
}

fn filtered<'a>(
    columns: &[&'a GradeColumn],
    keep: impl Fn(&GradeColumn) -> bool,
) -> Vec<&'a GradeColumn> {
    columns.iter().copied().filter(|it| keep(it)).collect()
}
