//! Aerobics: students stand on a mat, and their circles of reach must not overlap.

use std::io::Read;

use crate::decision::{CaseError, CheckError};
use crate::figure::{Circle, Figure, MatFigure};
use crate::input::{InputError, Reader};
use crate::number::{show_exact, show_rounded};
use crate::review::{Review, read_cases, review_cases};
use crate::visible::quote;
use crate::word_reader::WordReader;

/// The most cases in one input.
pub const MAX_CASES: usize = 50;
/// The most students in one case.
pub const MAX_STUDENTS: usize = 1000;
/// The longest side of a mat.
pub const MAX_SIDE: u32 = 1_000_000_000;
/// The largest radius of a student's circle.
pub const MAX_RADIUS: u32 = 100_000;

/// The official checker's tolerance, which applies to the square of a distance.
const OVERLAP_TOLERANCE: f64 = 1e-5;

/// One case of the input.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Case {
    /// The mat's size along x.
    pub width: u32,
    /// The mat's size along y.
    pub length: u32,
    /// The radius of each student's circle.
    pub radii: Vec<u32>,
}

/// Reads one case, and checks that its mat is as large as the statement promises.
pub fn read_case(input: &mut Reader) -> Result<Case, InputError> {
    let students = input.count("the number of students", 1..=MAX_STUDENTS)?;
    let width = input.int("the mat's width", 1..=MAX_SIDE)?;
    let length = input.int("the mat's length", 1..=MAX_SIDE)?;
    input.end_line()?;
    let radii = input.list(students, |input, _| input.int("a reach", 1..=MAX_RADIUS))?;
    let (area, least) = (u64::from(width) * u64::from(length), least_area(&radii));
    if area < least {
        return Err(input.error(format_args!(
            "expected a mat of at least five times the circles' area, {least}, found {area}"
        )));
    }
    input.end_line()?;
    Ok(Case {
        width,
        length,
        radii,
    })
}

/// ⌈5π Σ r²⌉: the smallest mat that the statement allows for radii within its limits.
pub fn least_area(radii: &[u32]) -> u64 {
    // A double's π is too coarse to tell on which side of a 15-digit integer the product lies.
    const SCALE: u128 = 10u128.pow(24);
    const SCALED_PI: u128 = 3_141_592_653_589_793_238_462_643;
    let squares: u128 = radii.iter().map(|&radius| u128::from(radius).pow(2)).sum();
    (5 * squares * SCALED_PI).div_ceil(SCALE) as u64
}

pub(crate) fn review(input: &[u8], output: &mut dyn Read) -> Result<Review, CheckError> {
    let cases = read_cases(input, MAX_CASES, read_case)?;
    let output = &mut WordReader::output(output);
    review_cases(output, "case", &cases, |output, number, case| {
        let mut mat = MatFigure {
            case: number,
            width: case.width.into(),
            length: case.length.into(),
            circles: Vec::new(),
            faulty: Vec::new(),
        };
        let outcome = read_circles(output, &case.radii, &mut mat)
            .and_then(|()| check_edges(&mut mat))
            .and_then(|()| check_overlaps(&mut mat));
        clamp_to_view(&mut mat);
        (outcome, Figure::Mat(mat))
    })
}

fn read_circles(
    output: &mut WordReader,
    radii: &[u32],
    mat: &mut MatFigure,
) -> Result<(), CaseError> {
    output.header(
        &format!("Case #{}:", mat.case),
        <[u8]>::eq_ignore_ascii_case,
    )?;
    for (student, &radius) in (1..).zip(radii) {
        let x = read_coordinate(output, 'x', student)?;
        let y = read_coordinate(output, 'y', student)?;
        let radius = radius.into();
        mat.circles.push(Circle { x, y, radius });
    }
    output.end_line(format_args!("{} numbers", 2 * radii.len()))
}

fn read_coordinate(output: &mut WordReader, axis: char, student: usize) -> Result<f64, CaseError> {
    let word = output.peek()?.to_vec();
    output.number()?.ok_or_else(|| {
        CaseError::Wrong(if word.is_empty() {
            format!("the line ends before the {axis} of student {student}")
        } else {
            let word = quote(&word);
            format!("the {axis} of student {student} is {word}, not a finite decimal number")
        })
    })
}

fn check_edges(mat: &mut MatFigure) -> Result<(), CaseError> {
    for (index, &Circle { x, y, .. }) in mat.circles.iter().enumerate() {
        if !(0.0..=mat.width).contains(&x) || !(0.0..=mat.length).contains(&y) {
            mat.faulty = vec![index];
            let (student, x, y) = (index + 1, show_exact(x), show_exact(y));
            return Err(CaseError::Wrong(format!(
                "student {student} stands at ({x}, {y}), off the {} × {} mat",
                mat.width, mat.length
            )));
        }
    }
    Ok(())
}

fn check_overlaps(mat: &mut MatFigure) -> Result<(), CaseError> {
    for (first, a) in mat.circles.iter().enumerate() {
        for (second, b) in mat.circles.iter().enumerate().skip(first + 1) {
            if let Some(depth) = overlap(a, b) {
                mat.faulty = vec![first, second];
                let (first, second, depth) = (first + 1, second + 1, show_rounded(depth, 0.0));
                let reason = format!("students {first} and {second} overlap by {depth}");
                return Err(CaseError::Wrong(reason));
            }
        }
    }
    Ok(())
}

fn overlap(a: &Circle, b: &Circle) -> Option<f64> {
    let (dx, dy, reach) = (a.x - b.x, a.y - b.y, a.radius + b.radius);
    let squared = dx * dx + dy * dy;
    // The depth is reach − √squared, in a form that does not cancel to 0.
    (squared < reach * reach - OVERLAP_TOLERANCE)
        .then(|| (reach * reach - squared) / (reach + squared.sqrt()))
}

/// A student at 10³⁰⁰ would shrink the rest of a drawing to a dot.
fn clamp_to_view(mat: &mut MatFigure) {
    let margin = mat.width.max(mat.length);
    for circle in &mut mat.circles {
        circle.x = circle.x.clamp(-margin, mat.width + margin);
        circle.y = circle.y.clamp(-margin, mat.length + margin);
    }
}
