//! `gradebook.csv` where there is no sheet to fill in.
//!
//! Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.

use std::io;

use super::csv::{as_text, test_count_headings, test_counts};
use super::style;
use crate::contest::{Row, Scoreboard};
use crate::gradebook::obstacle_to_grading;
use crate::names;
use crate::submissions::Site;

pub(super) fn render(scoreboard: &Scoreboard) -> io::Result<Vec<u8>> {
    let mut rows: Vec<&Row> = scoreboard.rows.iter().collect();
    rows.sort_by(|one, other| names::natural_order(&one.contestant, &other.contestant));
    let records = match scoreboard.site {
        Some(Site::Canvas) => for_canvas(scoreboard, &rows),
        _ => for_spreadsheet(scoreboard, &rows),
    };
    let mut table = csv::Writer::from_writer("\u{FEFF}".as_bytes().to_vec());
    for record in records {
        table.write_record(record)?;
    }
    table.into_inner().map_err(|error| error.into_error())
}

/// Canvas finds students by the ids in its download, but takes every other column for an assignment.
fn for_canvas(scoreboard: &Scoreboard, rows: &[&Row]) -> Vec<Vec<String>> {
    let title = match &scoreboard.problems[..] {
        [problem] => problem.title.as_ref().unwrap_or(&problem.name),
        _ => &scoreboard.title,
    };
    let total = scoreboard.total_points();
    let head = [
        ["Student", "ID", "Section", &as_text(title)].map(str::to_owned),
        ["Points Possible", "", "", &style::points(total)].map(str::to_owned),
    ];
    let record = |row: &&Row| {
        let grade = grade(scoreboard, row, row.points.min(total));
        [as_text(&row.contestant), id(row), String::new(), grade]
    };
    let records = head.into_iter().chain(rows.iter().map(record));
    records.map(Vec::from).collect()
}

fn for_spreadsheet(scoreboard: &Scoreboard, rows: &[&Row]) -> Vec<Vec<String>> {
    let id_heading = match scoreboard.site {
        Some(Site::Blackboard) => "Username",
        _ => "ID",
    };
    let problems = match &scoreboard.problems[..] {
        [_] => &[],
        several => several,
    };
    let totals = ["Name", id_heading, "Points", "Out of", "Late", "Note"].map(str::to_owned);
    let per_problem = problems
        .iter()
        .map(|it| as_text(&format!("{} points", it.name)));
    let header = totals.into_iter().chain(per_problem);
    let header = header.chain(test_count_headings(scoreboard)).collect();
    let record = |row: &&Row| {
        let totals = [
            as_text(&row.contestant),
            id(row),
            grade(scoreboard, row, row.points),
            style::points(scoreboard.total_points()),
            if row.late { "late" } else { "" }.to_owned(),
            (obstacle_to_grading(scoreboard, row).unwrap_or_default()).to_owned(),
        ];
        let per_problem = problems.iter().map(|problem| {
            let cell = row.cell(problem).filter(|it| !it.run.has_judge_error());
            cell.map(|it| style::points(it.points)).unwrap_or_default()
        });
        let record = totals.into_iter().chain(per_problem);
        record.chain(test_counts(scoreboard, row)).collect()
    };
    let records = rows.iter().map(record);
    std::iter::once(header).chain(records).collect()
}

fn id(row: &Row) -> String {
    as_text(row.id.as_deref().unwrap_or_default())
}

fn grade(scoreboard: &Scoreboard, row: &Row, points: f64) -> String {
    match obstacle_to_grading(scoreboard, row) {
        Some(_) => String::new(),
        None => style::points(points),
    }
}
