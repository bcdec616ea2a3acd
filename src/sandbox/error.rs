//! The errors of the sandbox itself.

use std::io;
use std::path::PathBuf;

/// The sandbox itself failed. This is never the fault of the program in it.
#[derive(Debug, thiserror::Error)]
pub enum SandboxError {
    /// The kernel lacks something that the sandbox is built on.
    #[error(
        "the sandbox cannot work here: {0}\n\
         `judge doctor` says how to fix this. For code that you trust, pass --no-sandbox"
    )]
    Unavailable(String),
    /// No scratch directory could be made.
    #[error("cannot make a scratch directory in {}: {reason}\nSet TMPDIR to a writable directory with free space", folder.display())]
    Scratch {
        /// Where scratch directories are made.
        folder: PathBuf,
        /// The operating system's error.
        reason: String,
    },
    /// The program could not be started or measured.
    #[error("{0}")]
    Run(String),
    /// No file could be made for a program's input or output.
    #[error(
        "cannot store a program's input or output: {0}\nSet TMPDIR to a writable directory with free space"
    )]
    Stream(io::Error),
    /// The keeper process could not be started or reached.
    #[error("the sandbox's helper process failed: {0}")]
    Keeper(#[from] io::Error),
}
