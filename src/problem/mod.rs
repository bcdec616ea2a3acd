//! The model of a problem, whichever format it came from.

mod declared;
mod error;
mod grading;
mod jury;
mod model;
pub(crate) mod pattern;
mod pins;
mod rules;
mod source;

pub(crate) use declared::*;
pub use error::ProblemError;
pub(crate) use grading::*;
pub(crate) use jury::{Checker, ExtraFiles, JuryProgram, Protocol, TestOptions, Worth};
pub use model::Problem;
pub(crate) use model::*;
pub(crate) use pattern::matching_tests;
pub(crate) use pins::{Pin, Pins};
pub(crate) use rules::{TimeMargins, TimeRule};
pub use source::Source;
pub(crate) use source::{BuildRules, Constants, Origin};
