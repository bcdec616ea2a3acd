//! Drops scenarios, list elements, and the rows and columns of grids.

use std::ops::Range;

use checkers::input::Counted;

use super::numbers::renumbered;
use super::parsed_input::{
    Change, Edit, ParsedInput, ShrinkStep, chunks, grouped, step, subdivisions,
};

/// Up to this side, a square also loses each row together with each other column.
const SMALL_SQUARE: usize = 16;

/// For each of the first `counts` counts, splits its lists into `parts` parts and tries dropping
/// each.
pub(super) fn drop_parts(
    current: &ParsedInput,
    counts: usize,
    parts: usize,
) -> Vec<ShrinkStep<'_>> {
    let mut steps = Vec::new();
    for counted in current.outline.counts.iter().take(counts) {
        let spare = (counted.number.value - counted.number.least) as usize;
        for part in chunks(length(counted), parts).filter(|part| part.len() <= spare) {
            steps.push(step(move || {
                let plain = without(current, counted, &part, &part);
                let labels = renumbered_labels(current, counted, &part);
                let relabelled = (!labels.is_empty()).then(|| [plain.clone(), labels].concat());
                [plain].into_iter().chain(relabelled).collect()
            }));
        }
    }
    steps
}

/// The length of the longest list that one of the first `counts` counts stands for.
pub(super) fn longest(current: &ParsedInput, counts: usize) -> usize {
    let counts = current.outline.counts.iter().take(counts);
    counts.map(length).max().unwrap_or(0)
}

/// Drops one row and any one column of a square, whose single count ties the two together.
pub(super) fn drop_crosses(current: &ParsedInput) -> Vec<ShrinkStep<'_>> {
    let is_square = |counted: &&Counted| counted.lists.len() > 1 && length(counted) <= SMALL_SQUARE;
    let squares = current.outline.counts.iter().filter(is_square);
    let rows = squares.flat_map(|square| (0..length(square)).map(move |row| (square, row)));
    rows.map(|(square, row)| {
        let cross = move |column| without(current, square, &(row..row + 1), &(column..column + 1));
        step(move || (0..length(square)).map(cross).collect())
    })
    .collect()
}

/// Drops whitespace that the format does not need.
pub(super) fn drop_blanks(current: &ParsedInput) -> Vec<ShrinkStep<'_>> {
    let blanks = &current.outline.blanks;
    let delete = |part: &Range<usize>| {
        blanks[part.clone()]
            .iter()
            .cloned()
            .map(Edit::delete)
            .collect()
    };
    subdivisions(blanks.len())
        .map(|part| step(move || vec![delete(&part)]))
        .collect()
}

fn length(counted: &Counted) -> usize {
    counted.number.value as usize
}

/// Takes `outer` from the count's first list, and as many, `inner`, from its other lists and rows.
fn without(
    current: &ParsedInput,
    counted: &Counted,
    outer: &Range<usize>,
    inner: &Range<usize>,
) -> Change {
    let count = Edit::set(&counted.number, (length(counted) - outer.len()) as i64);
    let lists = counted.lists.iter().enumerate().map(|(index, bounds)| {
        let part = if index == 0 { outer } else { inner };
        let (start, end) = (bounds[part.start], bounds[part.end]);
        // Within a line, each element but the first starts with the space that sets it apart.
        let leaves_leading_space = current.text[start - 1] == b'\n'
            && current.text[end - 1] != b'\n'
            && current.text.get(end) == Some(&b' ');
        Edit::delete(start..end + usize::from(leaves_leading_space))
    });
    let columns = |row: &usize| Edit::delete(row + inner.start..row + inner.end);
    lists
        .chain(counted.rows.iter().map(columns))
        .chain([count])
        .collect()
}

/// Closes the gaps that dropping `part` leaves among numbers that may not exceed the count.
fn renumbered_labels(current: &ParsedInput, counted: &Counted, part: &Range<usize>) -> Change {
    let Some(bounds) = counted.lists.first() else {
        return Vec::new();
    };
    let numbers = &current.outline.numbers;
    let from =
        |element: usize| numbers.partition_point(|number| number.span.start < bounds[element]);
    let before = &numbers[from(0)..from(part.start)];
    let after = &numbers[from(part.end)..from(length(counted))];
    let kept = before.iter().chain(after);
    let labels = kept.filter(|number| number.most == counted.number.value);
    grouped(labels, |number| number.name)
        .iter()
        .flat_map(|labels| renumbered(labels))
        .collect()
}
