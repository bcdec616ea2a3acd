//! Recognises each site's sheet by its header and the rows below it.

use super::layout::{GradeColumn, Layout, Maximum, Obstacle, column, squashed};
use super::scale::{is_number, scale_words};
use super::table::Row;
use crate::submissions::Site;

/// Gives the layout, if `header` is that of its kind of sheet.
pub(super) type Recogniser = fn(header: &Row, below: &[Row]) -> Option<Layout>;

/// Moodle's is last, since it is known by its shape and not by any heading.
pub(super) const SITES: [Recogniser; 4] = [blackboard, brightspace, canvas, moodle];

/// Grade columns are headed `Title [Total Pts: 100 Score] |123`, in the teacher's language.
fn blackboard(header: &Row, _: &[Row]) -> Option<Layout> {
    let grades: Vec<_> = (header.texts().enumerate())
        .filter_map(|(index, heading)| blackboard_column(index, heading))
        .collect();
    let first_grade = grades.first()?.index;
    let mut layout = Layout::by_headings(Some(Site::Blackboard), header);
    layout.id = column(header, &["username"]);
    if layout.id.is_none() {
        // Translated: the last name, the first name, the user name and the student's number.
        let start = header.texts().position(|heading| !heading.is_empty())?;
        layout.id = Some(Some(start + 2).filter(|id| *id < first_grade)?);
        layout.name = vec![start + 1, start];
        layout.keys = (start + 2..first_grade).take(2).collect();
    }
    Some(Layout { grades, ..layout })
}

fn blackboard_column(index: usize, heading: &str) -> Option<GradeColumn> {
    let (title, rest) = heading.rsplit_once('[')?;
    let (label, details) = rest.split_once(']')?.0.split_once([':', '：'])?;
    let (bound, details) = details.split_at(details.find(|it: char| it.is_ascii_digit())?);
    let (maximum, display) = details.split_once(' ').unwrap_or((details, ""));
    let is_english = squashed(label) == "totalpts";
    let obstacle = match squashed(display).as_str() {
        // As in `up to 100`.
        _ if !bound.trim().is_empty() => Some(Obstacle::Calculated),
        "text" => Some(Obstacle::Text),
        "" | "score" | "points" => None,
        _ => is_english.then(|| Obstacle::ShownAs(display.to_owned())),
    };
    is_number(maximum).then(|| GradeColumn {
        obstacle,
        ..GradeColumn::new(index, title, maximum)
    })
}

/// Grade columns are headed `Title Points Grade <Numeric MaxPoints:10 Weight:5>`.
fn brightspace(header: &Row, _: &[Row]) -> Option<Layout> {
    column(header, &["orgdefinedid", "username"])?;
    let grade = |(index, heading): (usize, &str)| {
        let lower = heading.to_ascii_lowercase();
        let title = &heading[..lower.rfind(" points grade")?];
        let maximum = lower.split_once("points:").map_or("", |(_, rest)| rest);
        let maximum = maximum.trim_start().split([' ', '>']).next()?;
        Some(GradeColumn::new(index, title, maximum))
    };
    let grades: Vec<_> = header.texts().enumerate().filter_map(grade).collect();
    let is_export = !grades.is_empty() || column(header, &["endoflineindicator"]).is_some();
    is_export.then(|| Layout {
        grades,
        ..Layout::by_headings(Some(Site::Brightspace), header)
    })
}

/// Grade columns are headed `Title (123)`, and their maxima stand in a row of their own.
fn canvas(header: &Row, below: &[Row]) -> Option<Layout> {
    let (id, section) = column(header, &["id"]).zip(column(header, &["section"]))?;
    let layout = Layout::by_headings(Some(Site::Canvas), header);
    let is_label = |cell: &str| squashed(cell) == "pointspossible";
    let maxima = below.iter().find(|row| row.texts().any(is_label));
    let maximum = |index| maxima.map_or("", |row| row.text(index));
    let others = || {
        let is_free = |index| index != section && !layout.identifies(index);
        let headings = header.texts().enumerate();
        headings.filter(move |(index, heading)| is_free(*index) && !heading.is_empty())
    };
    // The totals are marked "(read only)", in the teacher's language.
    let writable = || others().filter(|(index, _)| !maximum(*index).starts_with('('));
    let numbered = writable().filter_map(|(index, heading)| {
        let (title, number) = heading.strip_suffix(')')?.rsplit_once('(')?;
        is_number(number).then(|| GradeColumn::new(index, title, maximum(index)))
    });
    let mut grades: Vec<_> = numbered.collect();
    // A teacher may add a column for a new assignment, which has no number yet.
    let has_numbered = !grades.is_empty();
    for (index, heading) in writable().filter(|(index, _)| *index > section) {
        let is_taken = grades.iter().any(|grade| grade.index == index);
        if !is_taken && (!has_numbered || is_number(maximum(index))) {
            grades.push(GradeColumn::new(index, heading, maximum(index)));
        }
    }
    (!layout.name.is_empty()).then(|| Layout {
        id: Some(id),
        grades,
        maxima_row: maxima.map(|row| row.number),
        ..layout
    })
}

/// Every heading is translated, but the order is fixed: `Participant 123`, the name, other
/// keys, the status, perhaps the group and the marker, the grade, and its maximum or scale.
fn moodle(header: &Row, below: &[Row]) -> Option<Layout> {
    let first = header.texts().position(|heading| !heading.is_empty())?;
    let id = column(header, &["identifier", "id"]).unwrap_or(first);
    let is_participant = |row: &&Row| participant_number(row.text(id)).is_some();
    let students: Vec<&Row> = below.iter().filter(is_participant).collect();
    let example = students.first()?;
    let is_maximum = |&index: &usize| {
        let text = example.text(index);
        let is_grade = |row: &&Row| {
            let grade = row.text(index - 1);
            is_number(grade) || text.contains(grade) || grade == "-"
        };
        (is_number(text) || scale_words(text).len() > 1)
            && !header.text(index - 1).is_empty()
            && students.iter().all(|row| row.text(index) == text)
            && students.iter().all(is_grade)
    };
    let maximum = column(header, &["maximumgrade", "scale", "bestwertung", "skala"]);
    let headed = column(header, &["grade", "bewertung"]).zip(maximum);
    let (grade, maximum) = headed.or_else(|| {
        // In a class of one, a student's number after an empty cell would pass too.
        let mut found = (id + 2..header.cells.len()).filter(is_maximum);
        let last_number = found.clone().rfind(|&it| is_number(example.text(it)));
        let maximum = last_number.or_else(|| found.next())?;
        Some((maximum - 1, maximum))
    })?;
    if is_participant(&header) {
        return None;
    }
    let mut layout = Layout::by_headings(Some(Site::Moodle), header);
    if layout.name.is_empty() && grade > id + 2 {
        // Otherwise marking is blind, and the status comes straight after the id.
        layout.name.push(id + 1);
    }
    if layout.keys.iter().all(|key| *key == id) {
        layout.keys = (id + 2..grade.saturating_sub(1)).collect();
    }
    layout.groups = match headed {
        Some(_) => Vec::from_iter(column(header, &["group", "gruppe"])),
        None => (id + 2..grade).rev().take(2).collect(),
    };
    let changeable = ["gradecanbechanged", "bewertungkanngeändertwerden"];
    layout.changeable = column(header, &changeable).or(Some(maximum + 1));
    Some(Layout {
        id: Some(id),
        grades: vec![GradeColumn {
            maximum: Maximum::InColumn(maximum),
            ..GradeColumn::new(grade, header.text(grade), "")
        }],
        ..layout
    })
}

/// The digits of `Participant 123` or `Teilnehmer/in123`.
pub(super) fn participant_number(cell: &str) -> Option<&str> {
    let word = cell.trim_end_matches(|it: char| it.is_ascii_digit());
    let is_word = word.chars().count() > 1 && !word.contains(|it: char| it.is_ascii_digit());
    Some(&cell[word.len()..]).filter(|number| is_word && !number.is_empty())
}

/// A teacher's own sheet, in which any column but the students' can take the grades.
pub(super) fn own_sheet(header: &Row, _: &[Row]) -> Option<Layout> {
    let layout = Layout::by_headings(None, header);
    let grades = (header.texts().enumerate())
        .filter(|(index, heading)| !layout.identifies(*index) && !heading.is_empty())
        .map(|(index, heading)| GradeColumn::new(index, heading, ""));
    let grades: Vec<_> = grades.collect();
    let has_students = !(layout.name.is_empty() && layout.keys.is_empty());
    (has_students && !grades.is_empty()).then_some(Layout { grades, ..layout })
}
