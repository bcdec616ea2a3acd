//! Reads Blackboard's receipts: one text file for each attempt, with the student's and the files' real names.
//!
//! The labels in a receipt are translated, so only its shape is relied on.

use std::collections::{BTreeSet, HashMap};

use super::item::{Content, Item};
use crate::name_encoding::NameEncoding;
use crate::submissions::folder::{Child, Folder};
use crate::units::ByteSize;
use crate::{files, text};

/// A receipt holds whatever the student typed into the form.
const MAX_RECEIPT: ByteSize = ByteSize::mib(8);

struct Receipt {
    /// The full name and the username.
    student: Option<(String, String)>,
    /// Each file's name in the download, and the name that the student gave it.
    files: Vec<(String, String)>,
}

/// Gives each item its student's name and username, and its original name.
///
/// `items` has one element for each of `children`. An item's `student` is still `ASSIGNMENT_USERNAME`.
pub(super) fn apply_receipts(folder: &Folder, children: &[Child], items: &mut [Option<Item>]) {
    let positions: HashMap<&str, usize> = children
        .iter()
        .enumerate()
        .map(|(index, child)| (child.name.as_str(), index))
        .collect();
    let receipts = items
        .iter()
        .flatten()
        .filter(|item| item.content == Content::Text);
    let receipts: Vec<Item> = receipts.cloned().collect();
    let mut students = HashMap::new();
    let mut assignment = None;
    for own in receipts {
        let bytes = folder
            .readable_file(&own.stored)
            .and_then(|path| files::read_limited(&path, MAX_RECEIPT).ok());
        let receipt = Receipt::parse(bytes.unwrap_or_default());
        for (stored, original) in receipt.files {
            let Some(&index) = positions.get(stored.as_str()) else {
                continue;
            };
            // A student's comment can imitate these lines, so they never take another attempt's file.
            if items[index]
                .as_ref()
                .is_none_or(|item| item.attempt == own.attempt && item.content != Content::Text)
            {
                items[index] = Some(Item {
                    stored: children[index].path.clone(),
                    content: Content::named(&original),
                    ..own.clone()
                });
            }
        }
        if let Some((name, username)) = receipt.student {
            let prefix = own
                .student
                .strip_suffix(&username)
                .filter(|prefix| prefix.ends_with('_'));
            assignment = assignment.or(prefix.map(str::to_owned));
            students.insert(own.student, (name, username));
        }
    }
    let assignment = assignment.unwrap_or_else(|| shared_prefix(items));
    for item in items.iter_mut().flatten() {
        let last_part = || item.student.rsplit('_').next();
        let username = item
            .student
            .strip_prefix(&assignment)
            .filter(|_| !assignment.is_empty())
            .or_else(last_part);
        let username = username.unwrap_or_default().to_owned();
        let (name, username) = students
            .get(&item.student)
            .cloned()
            .unwrap_or((username.clone(), username));
        (item.student, item.id) = (name, Some(username));
    }
}

/// The assignment's name and the `_` after it, as far as the students' names have it in common.
fn shared_prefix(items: &[Option<Item>]) -> String {
    let names: BTreeSet<&str> = items
        .iter()
        .flatten()
        .map(|item| item.student.as_str())
        .collect();
    let (Some(first), Some(last)) = (names.first(), names.last()) else {
        return String::new();
    };
    let mut prefixes = first.rmatch_indices('_').map(|(end, _)| &first[..=end]);
    prefixes
        .find(|prefix| last.starts_with(prefix))
        .unwrap_or_default()
        .to_owned()
}

impl Receipt {
    fn parse(bytes: Vec<u8>) -> Self {
        let text = String::from_utf8(text::plain(bytes)).unwrap_or_else(|error| {
            NameEncoding::Standard(encoding_rs::WINDOWS_1252).decode(error.as_bytes())
        });
        let value = |line: &'_ str| Some(line.split_once([':', '：'])?.1.trim().to_owned());
        let lines: Vec<&str> = text
            .lines()
            .filter(|line| !line.trim().is_empty())
            .collect();
        let student = lines.first().and_then(|line| {
            let value = value(line)?;
            let (name, username) = value.strip_suffix(')')?.rsplit_once('(')?;
            Some((name.trim().to_owned(), username.to_owned())).filter(|_| !username.is_empty())
        });
        // The list of files comes last, in indented pairs of lines.
        let indented = lines
            .iter()
            .rev()
            .take_while(|line| line.starts_with(['\t', ' ']));
        let values: Vec<Option<String>> = indented.map(|line| value(line)).collect();
        let files = values
            .chunks_exact(2)
            .filter_map(|pair| pair[0].clone().zip(pair[1].clone()));
        Self {
            student,
            files: files.collect(),
        }
    }
}
