//! Shortens words and lines of text, and makes their characters plainer.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use checkers::input::Word;

use super::parsed_input::{
    Change, Edit, ParsedInput, SIMPLEST, ShrinkStep, grouped, step, subdivisions,
};

/// The characters that are tried in each place. A dot is an empty square on most boards.
const FILLERS: &[u8] = b"ab.";

/// Drops or replaces one character throughout all words, or all of one name, so that anagrams stay so.
pub(super) fn reduce_alphabet(current: &ParsedInput) -> Vec<ShrinkStep<'_>> {
    let words = &current.outline.words;
    let mut groups = grouped(words, |word| word.name);
    groups.insert(0, words.iter().collect());
    let mut steps = Vec::new();
    for group in groups.into_iter().map(Rc::new) {
        let used: BTreeSet<u8> = group
            .iter()
            .flat_map(|word| letters(current, word))
            .copied()
            .collect();
        let unused = SIMPLEST.iter().find(|plain| !used.contains(plain));
        for character in used {
            let group = group.clone();
            steps.push(step(move || {
                let places = |word: &&Word| {
                    word.span
                        .clone()
                        .filter(move |&at| current.text[at] == character)
                };
                let all = || group.iter().flat_map(places).map(|at| at..at + 1);
                let firsts = group.iter().filter_map(|word| places(word).next());
                let deleted = [
                    all().map(Edit::delete).collect(),
                    firsts.map(|at| Edit::delete(at..at + 1)).collect(),
                ];
                let replaced =
                    |&plain: &u8| all().map(|span| Edit::replace(span, [plain])).collect();
                let plainer = FILLERS.iter().chain(unused);
                deleted.into_iter().chain(plainer.map(replaced)).collect()
            }));
        }
    }
    steps
}

/// Changes equal words together, as the uses of a name must be.
pub(super) fn simplify_equals(current: &ParsedInput) -> Vec<ShrinkStep<'_>> {
    let mut groups = grouped(&current.outline.words, |word| letters(current, word));
    groups.retain(|equals| equals.len() > 1);
    groups
        .into_iter()
        .flat_map(|equals| simplify(current, equals))
        .collect()
}

pub(super) fn simplify_each(current: &ParsedInput) -> Vec<ShrinkStep<'_>> {
    let words = current.outline.words.iter();
    words
        .flat_map(|word| simplify(current, vec![word]))
        .collect()
}

/// Makes the same change in each of `equals`: a single letter for it, or a part dropped or made plain.
fn simplify<'a>(
    current: &'a ParsedInput,
    equals: Vec<&'a Word>,
) -> impl Iterator<Item = ShrinkStep<'a>> {
    let text = letters(current, equals[0]);
    let equals = Rc::new(equals);
    let parts = subdivisions(text.len()).chain(pieces(text));
    parts.map(move |part| {
        let equals = equals.clone();
        step(move || {
            let replaced = |with: &[u8]| -> Change {
                let span = |word: &Word| word.span.start + part.start..word.span.start + part.end;
                equals
                    .iter()
                    .map(|word| Edit::replace(span(word), with))
                    .collect()
            };
            let names = if part.len() == text.len() {
                SIMPLEST
            } else {
                &[]
            };
            let filled = FILLERS
                .iter()
                .map(|&plain| replaced(&vec![plain; part.len()]));
            let renamed = names.iter().map(|&letter| replaced(&[letter]));
            [replaced(&[])]
                .into_iter()
                .chain(renamed)
                .chain(filled)
                .collect()
        })
    })
}

/// Each word of a line, with the space after it.
fn pieces(line: &[u8]) -> impl Iterator<Item = Range<usize>> {
    line.split_inclusive(|&byte| byte == b' ')
        .scan(0, |end, piece| {
            *end += piece.len();
            Some(*end - piece.len()..*end)
        })
}

fn letters<'a>(current: &'a ParsedInput, word: &Word) -> &'a [u8] {
    &current.text[word.span.clone()]
}
