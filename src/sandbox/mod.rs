//! Runs one program confined and under limits, and measures it.
//!
//! Each [`Sandbox`] is a *keeper*: a small process that starts programs, watches
//! them, and cleans up after them. It exists for three reasons.
//!
//! - A child inherits its parent's peak memory figure, even across `exec`, so
//!   the parent must be small, whatever the judge holds.
//! - It adopts orphans, so it can count and end a whole process tree.
//! - It outlives the judge just long enough to end that tree, even after SIGKILL.
//!
//! Nothing here knows about problems or verdicts.

#![allow(unsafe_code)]

mod channel;
mod handle;
mod job;
mod keeper;
mod pool;
mod scratch;
mod streams;
mod support;
mod view;

use std::io;
use std::path::PathBuf;

pub(crate) use handle::Sandbox;
pub(crate) use job::{BusyTime, Ending, Job, Limit, Limits, Outcome, c_string};
pub(crate) use pool::{Lease, Pool};
pub(crate) use streams::{capture, sealed};
pub use support::Isolation;
pub(crate) use support::{SIGNAL_SCOPE_ABI, landlock_abi};
pub(crate) use view::{View, existing_paths};

/// The sandbox itself failed: never the fault of the program in it.
#[derive(Debug, thiserror::Error)]
pub enum SandboxError {
    /// The kernel lacks something that the sandbox is built on.
    #[error(
        "the sandbox cannot work here: {0}\n\
         `judge doctor` says how to mend this. For code that you trust, pass --no-sandbox"
    )]
    Unavailable(String),
    /// No scratch folder could be made.
    #[error("cannot make a scratch folder in {}: {reason}\nSet TMPDIR to a writable folder with free space", folder.display())]
    Scratch {
        /// Where scratch folders are made.
        folder: PathBuf,
        /// What the system said.
        reason: String,
    },
    /// The program could not be started or measured.
    #[error("{0}")]
    Run(String),
    /// No file could be made for a program's input or output.
    #[error(
        "cannot hold a program's input or output: {0}\nSet TMPDIR to a writable folder with free space"
    )]
    Stream(io::Error),
    /// The keeper process could not be started or reached.
    #[error("the sandbox's helper process failed: {0}")]
    Keeper(#[from] io::Error),
}
