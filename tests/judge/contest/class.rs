//! What the tests of a class share: downloads to judge, and short forms of the results.

use std::io::{Cursor, Write};

use serde_json::Value;

use super::word;
use crate::support::{Fixture, SUM_IN_SHELL};

pub const RIGHT: &[u8] = SUM_IN_SHELL.as_bytes();
pub const WRONG: &[u8] = super::WRONG.as_bytes();

/// Each file's name and content.
pub type Files<'a> = [(&'a str, &'a [u8])];

pub fn zip_of(files: &Files) -> Vec<u8> {
    let options =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(*name, options).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The problem `sums`, and `files` both in the directory `subs` and in `subs.zip`.
pub fn class(files: &Files) -> Fixture {
    let fixture = Fixture::sums(1);
    for (name, content) in files {
        fixture.write(format!("subs/{name}"), content);
    }
    fixture.write("subs.zip", zip_of(files));
    fixture
}

pub fn judged(fixture: &Fixture, path: &str, flags: &[&str]) -> Value {
    let arguments = [&["contest", path, "-p", "sums", "--json"], flags].concat();
    fixture.judge(&arguments).exits(0).json()
}

/// The scoreboard of a [`class`], which must have the same grades as a directory and as a zip.
pub fn judged_both_ways(fixture: &Fixture, flags: &[&str]) -> Value {
    let [folder, zip] = ["subs", "subs.zip"].map(|path| judged(fixture, path, flags));
    assert_eq!(grades(&folder), grades(&zip));
    assert_eq!(
        notices(&folder).len(),
        notices(&zip).len(),
        "{:#?} {:#?}",
        notices(&folder),
        notices(&zip)
    );
    assert_eq!(folder["site"], zip["site"]);
    zip
}

/// `NAME|ID|POINTS` for each row, with `|late` where it applies, sorted.
pub fn grades(board: &Value) -> Vec<String> {
    let line = |row: &Value| {
        let late = if row["late"] == true { "|late" } else { "" };
        ["contestant", "id", "points"]
            .map(|field| word(&row[field]))
            .join("|")
            + late
    };
    let mut lines: Vec<String> = board["rows"].as_array().unwrap().iter().map(line).collect();
    lines.sort();
    lines
}

pub fn notices(board: &Value) -> Vec<String> {
    let notices = board["notices"].as_array().unwrap().iter();
    notices
        .map(|notice| format!("{}: {}", word(&notice["file"]), word(&notice["message"])))
        .collect()
}

/// The notices, in order, start with these texts.
#[track_caller]
pub fn assert_notices(board: &Value, starts: &[&str]) {
    let notices = notices(board);
    let is_match = notices.len() == starts.len()
        && notices
            .iter()
            .zip(starts)
            .all(|(notice, start)| notice.starts_with(start));
    assert!(is_match, "{notices:#?}");
}
