//! Moves numbers towards zero, or as near to it as their limits allow.

use checkers::input::Number;

use super::parsed_input::{Change, Edit, ParsedInput, ShrinkStep, grouped, step, subdivisions};

/// Up to this many numbers, every two of them are lowered together.
const FEW: usize = 16;

/// Changes all numbers, or all of one name, in ways that tend to keep how they relate.
pub(super) fn rescale(current: &ParsedInput) -> Vec<ShrinkStep<'_>> {
    let numbers = &current.outline.numbers;
    let mut groups = grouped(numbers, |number| number.name);
    if groups.len() > 1 {
        groups.insert(0, numbers.iter().collect());
    }
    let mut steps = Vec::new();
    for group in groups.into_iter().map(std::rc::Rc::new) {
        for way in [renumbered, shifted, divided_exactly] {
            let group = group.clone();
            steps.push(step(move || vec![way(&group)]));
        }
        for divisor in [10_000, 100, 10, 3, 2] {
            let group = group.clone();
            steps.push(step(move || vec![mapped(&group, |value| value / divisor)]));
        }
    }
    steps
}

/// Gives runs of numbers their lowest value: all, then halves, and so on.
pub(super) fn flatten(current: &ParsedInput) -> Vec<ShrinkStep<'_>> {
    let raised = || {
        current
            .outline
            .numbers
            .iter()
            .filter(|number| number.value != floor(number))
    };
    let lowest = |number| Edit::set(number, floor(number));
    subdivisions(raised().count())
        .map(|part| {
            step(move || {
                vec![
                    raised()
                        .take(part.end)
                        .skip(part.start)
                        .map(lowest)
                        .collect(),
                ]
            })
        })
        .collect()
}

/// Lowers equal numbers of one name together, as the uses of a label must be.
pub(super) fn lower_equals(current: &ParsedInput) -> Vec<ShrinkStep<'_>> {
    let mut groups = grouped(&current.outline.numbers, |number| {
        (number.name, number.value)
    });
    groups.retain(|equals| equals.len() > 1);
    let lower = |equals: &[&Number]| {
        let values = lower_values(equals[0]).into_iter();
        values.map(|value| mapped(equals, |_| value)).collect()
    };
    groups
        .into_iter()
        .map(|equals| step(move || lower(&equals)))
        .collect()
}

/// Lowers each number. Later ones that it is the limit of move along, or are cut to fit.
pub(super) fn lower_each(current: &ParsedInput) -> Vec<ShrinkStep<'_>> {
    let numbers = &current.outline.numbers;
    let lower = move |index: usize| {
        let number = &numbers[index];
        let later = numbers[index + 1..].iter();
        let limited: Vec<&Number> = later.filter(|later| later.most == number.value).collect();
        let mut changes = Vec::new();
        for value in lower_values(number) {
            let (edit, fall) = (Edit::set(number, value), number.value - value);
            changes.push(vec![edit.clone()]);
            // They keep their distance from the start, the middle or the end.
            for shift in [0, fall / 2, fall]
                .into_iter()
                .filter(|_| !limited.is_empty())
            {
                let mut change = mapped(&limited, |old| (old - shift).min(value));
                change.push(edit.clone());
                changes.push(change);
            }
        }
        changes
    };
    (0..numbers.len())
        .map(|index| step(move || lower(index)))
        .collect()
}

/// Lowers two numbers by the same amount or the same factor, since often neither can fall alone.
pub(super) fn lower_pairs(current: &ParsedInput) -> Vec<ShrinkStep<'_>> {
    let numbers = &current.outline.numbers;
    let lower = |pair: [&Number; 2]| {
        let old = pair[0].value;
        let both = |new: i64| {
            let shifted = mapped(&pair, |value| value - (old - new));
            [
                shifted,
                mapped(&pair, |value| value.saturating_mul(new) / old),
            ]
        };
        let values = lower_values(pair[0]).into_iter().filter(|_| old != 0);
        values.flat_map(both).collect()
    };
    let reach = if numbers.len() <= FEW { FEW } else { 1 };
    let mut steps = Vec::new();
    for (index, first) in numbers.iter().enumerate() {
        for second in numbers[index + 1..].iter().take(reach) {
            steps.push(step(move || lower([first, second])));
        }
    }
    steps
}

/// Closes the gaps between the values, and keeps their order.
pub(super) fn renumbered(numbers: &[&Number]) -> Change {
    let mut values: Vec<i64> = numbers.iter().map(|number| number.value).collect();
    values.sort_unstable();
    values.dedup();
    let first = numbers
        .iter()
        .map(|number| floor(number))
        .min()
        .unwrap_or(0);
    mapped(numbers, |value| {
        first + values.partition_point(|&other| other < value) as i64
    })
}

fn shifted(numbers: &[&Number]) -> Change {
    let room = numbers
        .iter()
        .map(|number| number.value - floor(number))
        .min();
    mapped(numbers, |value| value - room.unwrap_or(0))
}

fn divided_exactly(numbers: &[&Number]) -> Change {
    let common = numbers.iter().fold(0, |mut common, number| {
        let mut other = number.value.abs();
        while other != 0 {
            (common, other) = (other, common % other);
        }
        common
    });
    mapped(numbers, |value| value / common.max(1))
}

/// A limit above 1 most often comes from an earlier number, which may be falling too.
fn mapped(numbers: &[&Number], new: impl Fn(i64) -> i64) -> Change {
    let set = |number: &&Number| Edit::set(number, new(number.value).max(number.least.min(1)));
    numbers.iter().map(set).collect()
}

fn floor(number: &Number) -> i64 {
    0.clamp(number.least, number.most)
}

/// Values from the floor up to the number's own: close together at both ends, sparse between.
fn lower_values(number: &Number) -> Vec<i64> {
    let (floor, gap) = (floor(number), (number.value - floor(number)).abs());
    let doubling = std::iter::successors(Some(1i64), |step| step.checked_mul(2));
    let strides = (0..8).chain(doubling.take_while(|&step| step < gap));
    let mut distances: Vec<i64> = strides.flat_map(|step| [step, gap - step]).collect();
    distances.retain(|distance| (0..gap).contains(distance));
    distances.sort_unstable();
    distances.dedup();
    let sign = (number.value - floor).signum();
    distances
        .iter()
        .map(|distance| floor + sign * distance)
        .collect()
}
