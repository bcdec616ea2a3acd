//! The words in a path that mark a file as an input or an answer.

use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Input,
    Answer,
}

/// Where in a path a word can stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    /// `1.in`, `1.in.txt`, `task.in.1`
    Extension,
    /// `input1.txt`, `I.1`
    Word,
    /// `in/1.txt`
    Folder,
}

#[derive(Debug, Clone)]
pub(super) struct Mark {
    pub role: Role,
    pub position: Position,
    /// Within the name that it was found in.
    pub span: Range<usize>,
}

/// Each word for an input, and the word for an answer that usually goes with it.
const PAIRS: [(&str, &str); 5] = [
    ("in", "out"),
    ("inp", "out"),
    ("input", "output"),
    ("inputs", "outputs"),
    ("i", "o"),
];
const MORE_ANSWERS: [&str; 4] = ["ans", "answer", "answers", "expected"];
/// As words or directories, these would more likely mean a solution.
const ANSWER_EXTENSIONS: [&str; 3] = ["a", "sol", "ok"];
/// These mark a file only where that pairs it with another.
const LOOSE_INPUTS: [&str; 1] = ["stdin"];
const LOOSE_ANSWERS: [&str; 9] = [
    "stdout", "exp", "expect", "correct", "corr", "cor", "res", "result", "results",
];

fn role_of(word: &str) -> Option<Role> {
    let is = |known: &str| word.eq_ignore_ascii_case(known);
    if PAIRS.iter().any(|(input, _)| is(input)) {
        Some(Role::Input)
    } else {
        (PAIRS.iter().any(|(_, answer)| is(answer)) || MORE_ANSWERS.into_iter().any(is))
            .then_some(Role::Answer)
    }
}

pub(super) fn loose_role_of(word: &str) -> Option<Role> {
    let is = |known: &str| word.eq_ignore_ascii_case(known);
    (of_folder(word))
        .or(LOOSE_INPUTS.into_iter().any(is).then_some(Role::Input))
        .or(LOOSE_ANSWERS.into_iter().any(is).then_some(Role::Answer))
}

pub(super) fn of_folder(name: &str) -> Option<Role> {
    role_of(name).filter(|_| name.len() > 1)
}

/// A file's name without an extension that says only "this is data".
pub(super) fn stem(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, extension))
            if ["txt", "dat"]
                .iter()
                .any(|plain| extension.eq_ignore_ascii_case(plain)) =>
        {
            stem
        }
        _ => name,
    }
}

/// The mark in a file's [`stem`].
pub(super) fn of_file(stem: &str) -> Option<Mark> {
    let Some((before, last)) = stem.rsplit_once('.') else {
        return word(stem);
    };
    let ending = |text: &str| text.rfind('.').map_or(0, |dot| dot + 1)..text.len();
    let mark = |role, position, span| Mark {
        role,
        position,
        span,
    };
    if ANSWER_EXTENSIONS
        .iter()
        .any(|known| last.eq_ignore_ascii_case(known))
    {
        return Some(mark(Role::Answer, Position::Extension, ending(stem)));
    }
    // `.i` and `.o` are a compiler's.
    if let Some(role) = role_of(last).filter(|_| last.len() > 1) {
        return Some(mark(role, Position::Extension, ending(stem)));
    }
    // Anything but a number here is another kind of file, as in `input.cpp`.
    if !last.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    let span = ending(before);
    let position = if span.start == 0 {
        Position::Word
    } else {
        Position::Extension
    };
    role_of(&stem[span.clone()])
        .filter(|_| span.len() > 1 || span.start == 0)
        .map(|role| mark(role, position, span))
        .or_else(|| word(stem))
}

/// The longest marking word. A short one within a name with no number is just English.
fn word(stem: &str) -> Option<Mark> {
    let is_numbered = stem.bytes().any(|byte| byte.is_ascii_digit());
    let mut end = 0;
    let pieces = stem
        .as_bytes()
        .chunk_by(|a, b| is_letter(*a) == is_letter(*b));
    let marks = pieces.filter_map(|piece| {
        let span = end..end + piece.len();
        end = span.end;
        let is_telling = span.len() > 3 || is_numbered || span.start == 0 || span.end == stem.len();
        let role = role_of(&stem[span.clone()]).filter(|_| is_telling && span.len() > 1)?;
        Some(Mark {
            role,
            position: Position::Word,
            span,
        })
    });
    marks.min_by_key(|mark| mark.span.len() <= 3)
}

pub(super) fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || !byte.is_ascii()
}

/// `stem` without its mark, and without the separator that this leaves over.
pub(super) fn unmarked(stem: &str, mark: &Mark) -> String {
    const SEPARATORS: [char; 4] = ['.', '_', '-', ' '];
    let (before, after) = (&stem[..mark.span.start], &stem[mark.span.end..]);
    match before.strip_suffix(SEPARATORS) {
        Some(before) => format!("{before}{after}"),
        None if before.is_empty() => after.strip_prefix(SEPARATORS).unwrap_or(after).to_owned(),
        None => format!("{before}{after}"),
    }
}

/// The usual word for the answer to an input marked `word`, in the same letter case.
pub(super) fn counterpart(word: &str, position: Position) -> String {
    let pair = PAIRS
        .iter()
        .find(|(input, _)| word.eq_ignore_ascii_case(input));
    let usual = match position {
        Position::Extension if word.eq_ignore_ascii_case("in") => "ans",
        _ => pair.map_or("out", |(_, answer)| answer),
    };
    let capitals = match word.bytes().take_while(u8::is_ascii_uppercase).count() {
        count if count == word.len() => usual.len(),
        count => count.min(1),
    };
    usual[..capitals].to_ascii_uppercase() + &usual[capitals..]
}
