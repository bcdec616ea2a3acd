//! Finds who handed in what: in a folder, an archive or a course site's download, and by the log.

mod error;
pub(crate) mod find;
pub(crate) mod folder;
#[cfg(any(test, fuzzing))]
pub(crate) mod fuzz;
pub(crate) mod log;
pub(crate) mod logged;
mod notice;
mod problem_names;
mod student;

pub(crate) use error::SubmissionsError;
pub(crate) use notice::{Notice, shown};
pub(crate) use problem_names::ProblemNames;
pub(crate) use student::{Site, Student};
