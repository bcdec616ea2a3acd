//! Drops scenarios, list elements, and the rows and columns of grids.

use std::ops::Range;

use checkers::input::Counted;

use super::draft::{Change, Draft, Edit, Step, chunks, ever_finer, grouped, step};
use super::numbers::renumbered;

/// Up to this side, a square also loses each row together with each other column.
const SMALL_SQUARE: usize = 16;

/// Drops each of the `parts` parts of what each of the first `counts` counts stands for.
pub(super) fn drop_parts(draft: &Draft, counts: usize, parts: usize) -> Vec<Step<'_>> {
    let mut steps = Vec::new();
    for counted in draft.outline.counts.iter().take(counts) {
        let spare = (counted.number.value - counted.number.least) as usize;
        for part in chunks(length(counted), parts).filter(|part| part.len() <= spare) {
            steps.push(step(move || {
                let plain = without(draft, counted, &part, &part);
                let labels = renumbered_labels(draft, counted, &part);
                let mended = (!labels.is_empty()).then(|| [plain.clone(), labels].concat());
                [plain].into_iter().chain(mended).collect()
            }));
        }
    }
    steps
}

/// The length of the longest list that one of the first `counts` counts stands for.
pub(super) fn longest(draft: &Draft, counts: usize) -> usize {
    let counts = draft.outline.counts.iter().take(counts);
    counts.map(length).max().unwrap_or(0)
}

/// Drops one row and any one column of a square, whose single count ties the two together.
pub(super) fn drop_crosses(draft: &Draft) -> Vec<Step<'_>> {
    let is_square = |counted: &&Counted| counted.lists.len() > 1 && length(counted) <= SMALL_SQUARE;
    let squares = draft.outline.counts.iter().filter(is_square);
    let rows = squares.flat_map(|square| (0..length(square)).map(move |row| (square, row)));
    rows.map(|(square, row)| {
        let cross = move |column| without(draft, square, &(row..row + 1), &(column..column + 1));
        step(move || (0..length(square)).map(cross).collect())
    })
    .collect()
}

/// Drops white space that the format does not need.
pub(super) fn drop_blanks(draft: &Draft) -> Vec<Step<'_>> {
    let blanks = &draft.outline.blanks;
    let delete = |part: &Range<usize>| {
        blanks[part.clone()]
            .iter()
            .cloned()
            .map(Edit::delete)
            .collect()
    };
    ever_finer(blanks.len())
        .map(|part| step(move || vec![delete(&part)]))
        .collect()
}

fn length(counted: &Counted) -> usize {
    counted.number.value as usize
}

/// Takes `outer` from the count's first list, and as many, `inner`, from its other lists and rows.
fn without(draft: &Draft, counted: &Counted, outer: &Range<usize>, inner: &Range<usize>) -> Change {
    let count = Edit::set(&counted.number, (length(counted) - outer.len()) as i64);
    let lists = counted.lists.iter().enumerate().map(|(index, bounds)| {
        let part = if index == 0 { outer } else { inner };
        let (start, end) = (bounds[part.start], bounds[part.end]);
        // Within a line, each element but the first starts with the space that sets it apart.
        let bares_space = draft.text[start - 1] == b'\n'
            && draft.text[end - 1] != b'\n'
            && draft.text.get(end) == Some(&b' ');
        Edit::delete(start..end + usize::from(bares_space))
    });
    let columns = |row: &usize| Edit::delete(row + inner.start..row + inner.end);
    lists
        .chain(counted.rows.iter().map(columns))
        .chain([count])
        .collect()
}

/// Closes the gaps that dropping `part` leaves among numbers that may not exceed the count.
fn renumbered_labels(draft: &Draft, counted: &Counted, part: &Range<usize>) -> Change {
    let Some(bounds) = counted.lists.first() else {
        return Vec::new();
    };
    let numbers = &draft.outline.numbers;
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
