//! The model of a problem, whichever format it came from.

mod built_in_checker;
mod checker;
mod declared;
mod error;
mod exit_code;
mod limits;
mod model;
pub(crate) mod pattern;
mod pins;
mod program;
mod published_hashes;
mod scoring;
mod source;
mod task;
mod test;

pub(crate) use built_in_checker::BuiltInChecker;
pub(crate) use checker::Checker;
pub(crate) use declared::*;
pub use error::ProblemError;
pub(crate) use exit_code::ExpectedExit;
pub(crate) use limits::*;
pub use model::Problem;
pub(crate) use model::Storage;
pub(crate) use pattern::matching_tests;
pub(crate) use pins::{Pin, Pins};
pub(crate) use program::{Code, ProblemProgram, Protocol};
pub(crate) use published_hashes::{PublishedHashes, TestHashes};
pub(crate) use scoring::*;
pub(crate) use source::BuildAdditions;
pub use source::Source;
pub(crate) use source::{Assignment, BuildRules, Constants, GraderFit, Origin, Resource};
pub(crate) use task::{Communication, Connection, NamedFiles, TaskType};
pub(crate) use test::*;
