//! Finds a contest's submissions, judges them and ranks the contestants. It prints nothing.
//!
//! A [`Plan`] says what is to be judged. Judging all of it, or each [`Shard`] of it
//! somewhere else, gives one run for each submission; [`rank`] makes those a [`Scoreboard`].

mod find;
mod folder;
#[cfg(any(test, fuzzing))]
pub(crate) mod fuzz;
mod log;
mod logged;
mod plan;
mod problem_set;
mod rank;
mod results;
mod scoreboard;
mod shard;
mod work;

use std::path::Path;

pub(crate) use plan::{Contest, Plan};
pub(crate) use rank::rank;
pub(crate) use scoreboard::*;
pub(crate) use shard::{Shard, ShardFile, merge};
pub(crate) use work::{Judged, Step, WorkOptions};

use crate::files::FileError;
use crate::judging::JudgeError;
use crate::problem::ProblemError;

/// A contest cannot be judged. No single submission ever causes this.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ContestError {
    #[error(transparent)]
    Judge(#[from] JudgeError),
    #[error(transparent)]
    Problem(#[from] ProblemError),
    #[error(transparent)]
    File(#[from] FileError),
    /// In the settings, the submissions' layout, the log or the shards.
    #[error("{0}")]
    Mistake(String),
}

impl ContestError {
    fn in_file(path: &Path, message: impl std::fmt::Display) -> Self {
        Self::Mistake(format!("{}: {message}", path.display()))
    }
}
