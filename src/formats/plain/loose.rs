//! Pairs the files that the usual marks leave over: `input1.txt` with `expected_output1.txt`, or
//! `A.Title_input0.txt` with `A.Title_output0.txt`.
//!
//! Here a mark may be several words, anywhere in a name. That would misread many a name on its own,
//! so it counts only where it makes two paths the same.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::Path;

use super::marks::{self, Mark, Position, Role};

/// A longer run of marking words is no mark.
const MAX_WORDS: usize = 3;
/// More of these in one name are not tried, which bounds the work on a path.
const MAX_MARKS: usize = 8;

/// One way to read a path as an input or an answer.
pub(super) struct Reading<'a> {
    pub path: &'a Path,
    pub role: Role,
    /// That of a directory first. Their spans are within the whole path.
    pub marks: Vec<Mark>,
    /// The path without its marks.
    pub test: String,
}

/// Each input among `files` with its answers. An input may have none if it is numbered, and is
/// marked like one that has.
pub(super) fn pairs<'a>(files: &[&'a Path]) -> Vec<(Reading<'a>, Vec<Reading<'a>>)> {
    let (inputs, answers): (Vec<_>, Vec<_>) = (files.iter().flat_map(|path| readings(path)))
        .partition(|reading| reading.role == Role::Input);
    let mut by_test: HashMap<String, Vec<Reading>> = HashMap::new();
    for answer in answers {
        by_test.entry(answer.key()).or_default().push(answer);
    }
    let (mut pairs, mut unanswered, mut taken) = (Vec::new(), Vec::new(), HashSet::new());
    for input in inputs {
        if taken.contains(input.path) {
            continue;
        }
        let mut answers = by_test.remove(&input.key()).unwrap_or_default();
        answers.retain(|answer| answer.path != input.path && taken.insert(answer.path));
        if answers.is_empty() {
            unanswered.push(input);
        } else {
            taken.insert(input.path);
            pairs.push((input, answers));
        }
    }
    let families: HashSet<String> = pairs.iter().map(|(input, _)| input.family()).collect();
    unanswered.retain(|input| families.contains(&input.family()) && taken.insert(input.path));
    pairs.extend(unanswered.into_iter().map(|input| (input, Vec::new())));
    pairs
}

impl Reading<'_> {
    /// What an input and its answer have in common.
    fn key(&self) -> String {
        self.test.to_lowercase()
    }

    /// What the inputs of one convention have in common: their directory and their marks.
    fn family(&self) -> String {
        let text = self.path.to_string_lossy();
        let words = self.marks.iter().map(|mark| &text[mark.span.clone()]);
        let is_numbered = self.test.bytes().any(|byte| byte.is_ascii_digit());
        let words: Vec<&str> = words.collect();
        format!("{:?}", (self.path.parent(), words, is_numbered))
    }
}

fn readings(path: &Path) -> Vec<Reading<'_>> {
    let Some(text) = path.to_str() else {
        return Vec::new();
    };
    let name_start = text.rfind('/').map_or(0, |slash| slash + 1);
    let stem = marks::stem(&text[name_start..]);
    let name = name_start..name_start + stem.len();
    let mut in_name = marks_in(text, name.clone(), Position::Word);
    // In `input.cpp` and `1.in.gz`, what follows the mark makes it another kind of file.
    if let Some(dot) = stem.rfind('.').filter(|_| name.end == text.len())
        && !stem[dot + 1..].starts_with(|first: char| first.is_ascii_digit())
    {
        in_name.retain(|mark| mark.span.end > name_start + dot);
        if in_name.is_empty() {
            return Vec::new();
        }
    }
    let mut start = 0;
    let folders = text[..name_start].split_terminator('/').flat_map(|folder| {
        start += folder.len() + 1;
        marks_in(text, start - folder.len() - 1..start - 1, Position::Folder)
    });
    let in_folder: Vec<Mark> = folders.take(MAX_MARKS).collect();
    let both = in_folder.iter().flat_map(|folder| {
        let alike = in_name.iter().filter(|mark| mark.role == folder.role);
        alike.map(|mark| vec![folder.clone(), mark.clone()])
    });
    let single = in_name.iter().chain(&in_folder);
    let reading = |marks: Vec<Mark>| Reading {
        path,
        role: marks[0].role,
        test: without(&text[..name.end], &marks),
        marks,
    };
    (both.chain(single.map(|mark| vec![mark.clone()])))
        .map(reading)
        .collect()
}

/// Every run of marking words of one role in a part of `text`: the last first, and then the longest.
fn marks_in(text: &str, part: Range<usize>, position: Position) -> Vec<Mark> {
    let words = words(text, part);
    let role = |span: &Range<usize>| marks::loose_role_of(&text[span.clone()]);
    let runs = (1..=words.len()).rev().flat_map(|end| {
        let words = &words;
        (end.saturating_sub(MAX_WORDS)..end).map(move |start| &words[start..end])
    });
    let marks = runs.filter_map(|run| {
        let (first, last) = (run.first()?, run.last()?);
        let own = role(first)?;
        let span = first.start..last.end;
        let is_one_phrase = !text[span.clone()].contains(|it: char| it.is_ascii_digit());
        (is_one_phrase && run.iter().all(|word| role(word) == Some(own))).then_some(Mark {
            role: own,
            position,
            span,
        })
    });
    marks.take(MAX_MARKS).collect()
}

/// Where the words lie. `sampleOut` is two, and so is `testinput`.
fn words(text: &str, part: Range<usize>) -> Vec<Range<usize>> {
    let is_one_word = |&one: &u8, &next: &u8| {
        marks::is_letter(one) == marks::is_letter(next)
            && !(one.is_ascii_lowercase() && next.is_ascii_uppercase())
    };
    let (mut words, mut end) = (Vec::new(), part.start);
    for piece in text.as_bytes()[part].chunk_by(is_one_word) {
        let start = end;
        end += piece.len();
        let lower = piece.to_ascii_lowercase();
        let glued = ["input", "inputs", "output", "outputs"]
            .into_iter()
            .find(|ending| lower.ends_with(ending.as_bytes()));
        let middle = end - glued.map_or(0, str::len);
        let halves = [start..middle, middle..end].into_iter();
        words.extend(halves.filter(|half| marks::is_letter(piece[0]) && !half.is_empty()));
    }
    words
}

/// `text` without `marks`, and without the directories that only they named.
fn without(text: &str, marks: &[Mark]) -> String {
    let mut text = text.to_owned();
    for mark in marks.iter().rev() {
        let start = text[..mark.span.start].rfind('/').map_or(0, |it| it + 1);
        let within = Mark {
            span: mark.span.start - start..mark.span.end - start,
            ..mark.clone()
        };
        text = text[..start].to_owned() + &marks::unmarked(&text[start..], &within);
    }
    let parts: Vec<&str> = text.split('/').filter(|part| !part.is_empty()).collect();
    parts.join("/")
}
