//! Fills in the grade sheet that a teacher downloaded from a course site. It prints nothing.
//!
//! A [`Sheet`] is read and matched to the [`Class`] before anything is judged. Filling it in
//! changes the students' cells in one column, and leaves every other byte as it was.

mod class;
mod column;
mod encoding;
mod fill;
#[cfg(any(test, fuzzing))]
pub(crate) mod fuzz;
mod layout;
mod matching;
mod roster;
mod scale;
mod sheet;
mod sites;
mod summary;
mod table;

pub(crate) use class::Class;
pub(crate) use fill::{FilledSheet, obstacle_to_grading};
pub(crate) use sheet::{Sheet, SheetError};
pub(crate) use summary::Summary;
