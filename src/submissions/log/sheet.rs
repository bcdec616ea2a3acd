//! Finds the log's delimiter, header and columns, and takes its cells as text.

use csv::ByteRecord;

use super::error::RowError;

const DELIMITERS: &[u8] = b",;\t|";
/// How many rows of titles may stand above the header.
const HEADER_WITHIN: usize = 20;

/// The headings that each column goes by, as lower-case letters alone. An earlier one wins.
const CONTESTANT: &[&str] = &[
    "contestant",
    "team",
    "teamname",
    "student",
    "username",
    "user",
    "name",
];
const PROBLEM: &[&str] = &["problem", "task", "problemid", "letter"];
const TIME: &[&str] = &[
    "time",
    "minute",
    "minutes",
    "timemin",
    "timeminutes",
    "contesttime",
    "timestamp",
    "submitted",
    "submittedat",
    "datetime",
];
const SECONDS: &[&str] = &["seconds", "times", "timesec", "timeseconds"];
const DATE: &[&str] = &["date", "day"];
const FILE: &[&str] = &["file", "filename", "path", "source"];

pub(super) struct Sheet {
    pub records: Vec<Record>,
    /// What a plain number in the time column stands for.
    pub seconds_per_unit: u64,
}

pub(super) struct Record {
    pub row: usize,
    pub contestant: String,
    pub problem: String,
    /// With the date before it, if that has a column of its own.
    pub time: String,
    pub file: Option<String>,
}

struct Header {
    cells: Vec<String>,
    contestant: usize,
    problem: Option<usize>,
    time: usize,
    date: Option<usize>,
    file: Option<usize>,
    seconds_per_unit: u64,
}

/// With `only_problem`, the problem's column may be left out.
pub(super) fn read(text: &[u8], only_problem: Option<&str>) -> Result<Sheet, RowError> {
    let mut needed = vec![
        ("contestant", CONTESTANT.to_vec()),
        ("time", [TIME, SECONDS, DATE].concat()),
    ];
    if only_problem.is_none() {
        needed.insert(1, ("problem", PROBLEM.to_vec()));
    }
    for &delimiter in DELIMITERS {
        let mut rows = rows(text, delimiter);
        let header = (rows.by_ref().take(HEADER_WITHIN))
            .map_while(Result::ok)
            .find_map(|(row, cells)| {
                Some((
                    row,
                    Header::of(&cells)
                        .filter(|it| it.problem.is_some() || only_problem.is_some())?,
                ))
            });
        let Some((row, header)) = header else {
            continue;
        };
        header
            .check_distinct()
            .map_err(|message| RowError::new(row, message))?;
        let mut records = Vec::new();
        for numbered in rows {
            let (row, cells) = numbered?;
            // Two logs, one pasted below the other, bring a second header.
            if headings(&cells) != header.cells {
                let record = header.record(row, &cells, only_problem);
                records.push(record.map_err(|message| RowError::new(row, message))?);
            }
        }
        return Ok(Sheet {
            records,
            seconds_per_unit: header.seconds_per_unit,
        });
    }
    Err(match text.starts_with(b"PK\x03\x04") {
        true => RowError::new(1, "this is a workbook; save it as \"CSV UTF-8\""),
        false => header_error(text, &needed),
    })
}

/// Names what the row that is most like a header lacks. `needed` has each column's name and headings.
fn header_error(text: &[u8], needed: &[(&str, Vec<&str>)]) -> RowError {
    let first_rows = |&delimiter| {
        rows(text, delimiter)
            .take(HEADER_WITHIN)
            .map_while(Result::ok)
    };
    let lacking = DELIMITERS.iter().flat_map(first_rows).map(|(row, cells)| {
        let cells = headings(&cells);
        let missing = needed
            .iter()
            .filter(|(_, names)| !cells.iter().any(|cell| names.contains(&cell.as_str())));
        (
            row,
            missing
                .map(|(name, _)| format!("`{name}`"))
                .collect::<Vec<_>>(),
        )
    });
    match lacking.min_by_key(|(_, missing)| missing.len()) {
        Some((row, missing)) if missing.len() < needed.len() => RowError::new(
            row,
            format!(
                "the header has no {} column; add or rename one",
                missing.join(" or ")
            ),
        ),
        _ => RowError::new(
            1,
            "there is no header; start with a row such as: contestant,problem,time,file",
        ),
    }
}

/// The rows that are not blank, with their numbers.
fn rows(text: &[u8], delimiter: u8) -> impl Iterator<Item = Result<(usize, ByteRecord), RowError>> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text);
    let mut row = 0;
    let next = move || {
        let mut cells = ByteRecord::new();
        let from = reader.position().byte() as usize;
        // Bytes in memory, in rows of any length, cannot fail to be read.
        reader
            .read_byte_record(&mut cells)
            .ok()
            .filter(|more| *more)?;
        let raw = &text[from..reader.position().byte() as usize];
        row += 1 + raw.iter().take_while(|&&byte| byte == b'\n').count();
        if swallows_rows(&cells, raw) {
            return Some(Err(RowError::new(row, "a quotation mark is never closed")));
        }
        Some(Ok((row, cells)))
    };
    let is_blank = |cells: &ByteRecord| cells.iter().all(|cell| trimmed(cell).is_empty());
    std::iter::from_fn(next)
        .filter(move |row| !row.as_ref().is_ok_and(|(_, cells)| is_blank(cells)))
}

fn swallows_rows(cells: &ByteRecord, raw: &[u8]) -> bool {
    cells.as_slice().contains(&b'\n') && memchr::memchr_iter(b'"', raw).count() % 2 == 1
}

fn trimmed(cell: &[u8]) -> String {
    let is_padding = |character: char| character.is_whitespace() || character == '\u{FEFF}';
    String::from_utf8_lossy(cell)
        .trim_matches(is_padding)
        .to_owned()
}

fn headings(cells: &ByteRecord) -> Vec<String> {
    let letters = |cell| {
        trimmed(cell)
            .to_lowercase()
            .replace(|c: char| !c.is_alphanumeric(), "")
    };
    cells.iter().map(letters).collect()
}

impl Header {
    fn of(cells: &ByteRecord) -> Option<Self> {
        let cells = headings(cells);
        let column = |names: &[&str]| {
            let mut names = names.iter();
            names.find_map(|name| cells.iter().position(|cell| cell == name))
        };
        let (time, seconds_per_unit) = match (column(TIME), column(SECONDS)) {
            (None, Some(seconds)) => (seconds, 1),
            (time, _) => (time.or(column(DATE))?, 60),
        };
        Some(Self {
            contestant: column(CONTESTANT)?,
            problem: column(PROBLEM),
            time,
            date: column(DATE).filter(|date| *date != time),
            file: column(FILE),
            seconds_per_unit,
            cells,
        })
    }

    fn check_distinct(&self) -> Result<(), String> {
        let used = [self.contestant, self.time];
        for column in used
            .into_iter()
            .chain(self.problem)
            .chain(self.date)
            .chain(self.file)
        {
            let name = &self.cells[column];
            if self.cells[column + 1..].contains(name) {
                return Err(format!("two columns are called {name:?}; rename one"));
            }
        }
        Ok(())
    }

    fn record(
        &self,
        row: usize,
        cells: &ByteRecord,
        only_problem: Option<&str>,
    ) -> Result<Record, String> {
        let mut surplus = cells.iter().skip(self.cells.len());
        if surplus.any(|cell| !trimmed(cell).is_empty()) {
            return Err(
                "it has more cells than the header; put quotes around a cell that holds the delimiter".to_owned(),
            );
        }
        let optional = |column: Option<usize>| {
            let cell = column
                .and_then(|column| cells.get(column))
                .unwrap_or_default();
            match (str::from_utf8(cell), trimmed(cell)) {
                (Err(_), text) => Err(format!(
                    "{text:?} is not UTF-8; save the log as \"CSV UTF-8\""
                )),
                (_, text) => Ok(Some(text).filter(|text| !text.is_empty())),
            }
        };
        let needed = |column, name| {
            optional(Some(column))?
                .ok_or_else(|| format!("the {name} is missing; fill it in, or remove the row"))
        };
        let contestant = needed(self.contestant, "contestant")?;
        let problem = match self.problem {
            Some(column) => needed(column, "problem")?,
            None => only_problem.unwrap_or_default().to_owned(),
        };
        let time = needed(self.time, "time")?;
        // A date adds nothing to minutes since the start, or to a timestamp.
        let is_clock = time
            .split_once(':')
            .is_some_and(|(hour, _)| hour.len() <= 2);
        Ok(Record {
            row,
            contestant,
            problem,
            time: match optional(self.date)? {
                Some(date) if is_clock => format!("{date} {time}"),
                _ => time,
            },
            file: optional(self.file)?,
        })
    }
}
