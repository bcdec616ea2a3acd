//! The people in a sheet, and the forms in which their names and keys are compared.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::layout::{Layout, squashed};
use super::scale::is_number;
use super::sites::participant_number;
use super::table::Row;
use crate::names;
use crate::submissions::Site;

pub(super) struct Person {
    /// Indexes into the table. Someone in two sections may be listed twice.
    pub rows: Vec<usize>,
    /// Empty if the sheet has no names.
    pub name: String,
    /// What the site calls them in a download, as [`key`] gives it.
    pub id: Option<String>,
    /// Other numbers, user names and addresses, as [`key`] gives them.
    pub keys: Vec<String>,
    /// As [`squashed`] gives them.
    pub groups: Vec<String>,
    /// The name to use in messages.
    pub label: String,
}

/// Everyone below the header, in the sheet's order.
pub(super) fn people(layout: &Layout, rows: &[Row], header: usize) -> Vec<Person> {
    let mut people: Vec<Person> = Vec::new();
    let mut positions = HashMap::new();
    for (index, row) in rows.iter().enumerate().skip(header + 1) {
        // Two sheets, one pasted below the other, bring a second header.
        let is_header = row.texts().eq(rows[header].texts());
        if is_header || layout.maxima_row == Some(row.number) {
            continue;
        }
        let Some(person) = Person::new(layout, row, index) else {
            continue;
        };
        let identity = (person.id.clone(), person.keys.clone(), person.name.clone());
        let has_key = person.id.is_some() || !person.keys.is_empty();
        match *positions.entry(identity).or_insert(people.len()) {
            earlier if earlier < people.len() && has_key => people[earlier].rows.push(index),
            _ => people.push(person),
        }
    }
    people
}

impl Person {
    /// None if the row names nobody.
    fn new(layout: &Layout, row: &Row, index: usize) -> Option<Self> {
        let cells = |columns: &[usize]| -> Vec<&str> {
            let cells = columns.iter().map(|&column| row.text(column));
            cells.filter(|cell| !cell.is_empty()).collect()
        };
        let (name, keys) = (cells(&layout.name).join(" "), cells(&layout.keys));
        let id = layout.id.map(|column| row.text(column));
        let id = match layout.site {
            Some(Site::Moodle) => Some(id.and_then(participant_number)?),
            _ => id.filter(|id| key(id).is_some()),
        };
        let label = match (name.as_str(), id.or(keys.first().copied())) {
            ("", None) => return None,
            ("", Some(only)) | (only, None) => only.to_owned(),
            (name, Some(id)) => format!("{name} ({})", id.trim_start_matches('#')),
        };
        Some(Self {
            rows: vec![index],
            name,
            id: id.and_then(key),
            keys: keys.into_iter().filter_map(key).collect(),
            groups: cells(&layout.groups).into_iter().map(squashed).collect(),
            label,
        })
    }
}

/// An id without what sites and spreadsheets add to it or take from it.
///
/// None if nothing is left, or if a spreadsheet has rounded it, as to `1.23457E+11`.
pub(super) fn key(text: &str) -> Option<String> {
    let text = names::folded(text.trim().trim_start_matches(['#', '\'']));
    let is_rounded = text.split_once("e+").is_some_and(|it| is_number(it.0));
    let mut zeros = [".0", ".00", ",0", ",00"].iter();
    let whole = zeros.find_map(|zeros| text.strip_suffix(zeros));
    let whole = whole.unwrap_or(&text);
    let last_group = whole.rsplit(|it: char| !it.is_ascii_digit()).next()?;
    if is_number(whole) && (last_group.len() == 3 || last_group == whole) {
        let digits = whole.replace(|it: char| !it.is_ascii_digit(), "");
        return Some(format!("{:0>1}", digits.trim_start_matches('0')));
    }
    (!is_rounded && !text.is_empty()).then_some(text)
}

/// The forms that equal names share: `Doe, Jane`, `Jane Doe`, `jane_doe` and Canvas's `doejane`.
pub(super) fn name_forms(name: &str) -> Vec<String> {
    // A longer text is no name, and has too many forms.
    const MOST_WORDS: usize = 12;
    let mut words = words(name);
    if words.len() > MOST_WORDS {
        return vec![words.concat()];
    }
    let rotations = (0..words.len()).map(|_| {
        words.rotate_left(1);
        words.concat()
    });
    rotations.collect()
}

/// In lower case.
pub(super) fn words(name: &str) -> Vec<String> {
    let name = names::folded(name);
    let words = name.split(|it: char| !it.is_alphanumeric() && !is_combining_mark(it));
    let words = words.filter(|word| !word.is_empty());
    words.map(str::to_owned).collect()
}

/// Only Latin accents go: in other scripts, such marks make another letter.
pub(super) fn without_accents(name: &str) -> String {
    let is_accent = |it: &char| ('\u{300}'..='\u{36F}').contains(it);
    name.nfd().filter(|it| !is_accent(it)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_survives_a_spreadsheet() {
        for saved in ["#0012345", "12345", "'12345", "12345.0", "12,345", "12 345"] {
            assert_eq!(key(saved).as_deref(), Some("12345"), "{saved}");
        }
        assert_eq!(key("12.5").as_deref(), Some("12.5"));
        assert_eq!(key("ARoe.0").as_deref(), Some("aroe.0"));
        assert_eq!([key("1.23457E+11"), key("#")], [None, None]);
    }
}
