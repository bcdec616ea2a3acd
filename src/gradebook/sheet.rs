//! Reads a sheet, and works out which cell takes each student's grade.

use std::collections::BTreeMap;
use std::path::Path;

use super::class::Class;
use super::column;
use super::encoding::Content;
use super::layout::{GradeColumn, Layout, Maximum};
use super::matching::{Match, match_students};
use super::roster::{self, Person};
use super::scale::{DecimalMark, Scale};
use super::sites::{self, Recogniser};
use super::table::{Row, Table};
use crate::files::{self, FileError};
use crate::submissions::Site;
use crate::units::ByteSize;

const MAX_SIZE_KIB: u64 = 16 << 10;
const SEPARATORS: &[u8] = b",;\t|";
/// How many rows of titles may stand above the header.
const HEADER_WITHIN: usize = 20;
/// How many rows are read to recognise a sheet.
const SAMPLED_ROWS: usize = 100;
const NOT_A_SHEET: &str = "this is not a grade sheet of Moodle, Canvas, Blackboard or Brightspace\nDownload Moodle's grading worksheet, or export the site's grades as CSV";

/// A sheet cannot be filled in.
#[derive(Debug, thiserror::Error)]
pub(crate) enum SheetError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{path}: {message}")]
    Content { path: String, message: String },
}

/// A sheet that is ready for grades.
pub(crate) struct Sheet {
    pub(super) content: Content,
    pub(super) table: Table,
    pub(super) layout: Layout,
    pub(super) column: usize,
    pub(super) heading: String,
    pub(super) decimal: DecimalMark,
    pub(super) people: Vec<Person>,
    /// One for each of `people`, in the same order.
    pub(super) scales: Vec<Scale>,
    /// By contestant.
    pub(super) matches: BTreeMap<String, Match>,
}

impl Sheet {
    /// `column` is the name of the column to fill in, if the teacher gave one.
    pub fn open(path: &Path, class: &Class, column: Option<&str>) -> Result<Self, SheetError> {
        let file = files::read_limited(path, ByteSize::kib(MAX_SIZE_KIB))?;
        Self::parse(&file, class, column).map_err(|message| SheetError::Content {
            path: path.display().to_string(),
            message,
        })
    }

    pub(super) fn parse(file: &[u8], class: &Class, wanted: Option<&str>) -> Result<Self, String> {
        let names = class.students.iter().map(|student| student.contestant);
        let expected: Vec<&str> = names.chain(class.titles.clone()).chain(wanted).collect();
        let content = Content::new(file, &expected)?;
        let (table, header, layout) = recognise(&content)?;
        let people = roster::people(&layout, &table.rows, header);
        let Some(first_person) = people.first() else {
            return Err("it lists no student; download it again with the whole class".to_owned());
        };
        let column = column::choose(&layout, &table.rows[header], wanted, &class.titles)?;
        let decimal = decimal_mark(&table, header, &layout, column);
        let scale = |person: &Person| scale(column, &table.rows[person.rows[0]], decimal);
        let scales = people.iter().map(scale).collect::<Result<_, _>>()?;
        let matches = match_students(class, &people, layout.site);
        if matches.iter().all(|found| *found == Match::Missing) {
            return Err(nobody_found(class, first_person, layout.site));
        }
        let contestants = class.students.iter().map(|it| it.contestant.to_owned());
        Ok(Self {
            column: column.index,
            heading: table.rows[header].text(column.index).to_owned(),
            matches: contestants.zip(matches).collect(),
            content,
            table,
            layout,
            decimal,
            people,
            scales,
        })
    }
}

/// The table, the index of its header and the meaning of its columns.
fn recognise(content: &Content) -> Result<(Table, usize, Layout), String> {
    let sample = |&separator: &u8| Table::parse(content, separator, SAMPLED_ROWS);
    let samples: Vec<Table> = SEPARATORS.iter().map(sample).collect();
    let find = |recogniser: &Recogniser| {
        samples.iter().find_map(|sample| {
            (0..sample.rows.len().min(HEADER_WITHIN)).find_map(|header| {
                let layout = recogniser(&sample.rows[header], &sample.rows[header + 1..])?;
                Some((sample.separator, header, layout))
            })
        })
    };
    let found = (sites::SITES.iter().find_map(find)).or_else(|| find(&(sites::own_sheet as _)));
    let Some((separator, header, layout)) = found else {
        // With a wrong separator, valid quotes can look unclosed too.
        let width = |sample: &Table| sample.rows.first().map(|row| row.cells.len());
        let error = samples
            .into_iter()
            .rev()
            .max_by_key(width)
            .and_then(|it| it.error);
        return Err(error.unwrap_or_else(|| NOT_A_SHEET.to_owned()));
    };
    let table = Table::parse(content, separator, usize::MAX);
    if let Some(error) = table.error {
        return Err(error);
    }
    let width = table.rows[header].cells.len();
    let is_too_long = |row: &&Row| row.texts().skip(width).any(|cell| !cell.is_empty());
    if let Some(row) = table.rows[header..].iter().find(is_too_long) {
        return Err(format!(
            "row {} has more cells than the header; put quotes around a cell that holds the separator",
            row.number
        ));
    }
    Ok((table, header, layout))
}

/// The column's own numbers decide, then the other grades, and last the maxima in the headings.
fn decimal_mark(
    table: &Table,
    header: usize,
    layout: &Layout,
    column: &GradeColumn,
) -> DecimalMark {
    let mut columns = vec![column.index];
    if let Maximum::InColumn(maximum) = column.maximum {
        columns.insert(0, maximum);
    }
    let rows = &table.rows[header + 1..];
    let own = (columns.iter()).flat_map(|&index| rows.iter().map(move |row| row.text(index)));
    let first_grade = layout.grades.first().map_or(0, |first| first.index);
    let others = rows.iter().flat_map(|row| row.texts().skip(first_grade));
    // A spreadsheet that saves with semicolons changes the numbers, but not the headings.
    let in_headings = (layout.grades.iter()).filter_map(|column| match &column.maximum {
        Maximum::Stated(text) if table.separator != b';' => Some(text.as_str()),
        _ => None,
    });
    DecimalMark::find(own.chain(others).chain(in_headings), table.separator)
}

fn scale(column: &GradeColumn, row: &Row, decimal: DecimalMark) -> Result<Scale, String> {
    let (text, place) = match &column.maximum {
        Maximum::Stated(text) => (text.as_str(), format!("of {:?}", column.title)),
        Maximum::InColumn(index) => (row.text(*index), format!("in row {}", row.number)),
    };
    match (Scale::read(text, decimal), &column.maximum) {
        (Ok(Scale::Unknown), Maximum::InColumn(_)) => {
            Err("is missing; download the sheet again".to_owned())
        }
        (scale, _) => scale,
    }
    .map_err(|error| format!("the maximum {place} {error}"))
}

fn nobody_found(class: &Class, person: &Person, site: Option<Site>) -> String {
    let advice = match site {
        Some(Site::Moodle) if class.site == site => {
            "Each assignment has its own participant numbers; download this one's worksheet"
        }
        Some(Site::Brightspace) if person.name.is_empty() => {
            "Export the grades with the students' first and last names"
        }
        _ => {
            "Check that it is this course's sheet. Students are found by id, user name, address or name"
        }
    };
    let student = class.students.first().map(|student| match student.id {
        Some(id) => format!("{} ({id})", student.name()),
        None => student.contestant.to_owned(),
    });
    format!(
        "none of the students who handed in work is in it: it starts with {:?}, and the submissions with {:?}\n{advice}",
        person.label,
        student.unwrap_or_default()
    )
}
