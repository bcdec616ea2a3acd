//! Why a program could not be built.

use crate::files::FileError;
use crate::sandbox::SandboxError;

/// A program could not be made runnable.
#[derive(Debug, thiserror::Error)]
pub enum BuildError {
    /// The program is at fault: the compiler's message, or why there is nothing to compile.
    #[error("{0}")]
    Rejected(String),
    /// What was named is not a program in any known language.
    #[error("{0}")]
    Unrecognised(String),
    /// A compiler or interpreter is not installed.
    #[error("{0}")]
    Toolchain(String),
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] FileError),
    /// The compiler could not be run.
    #[error(transparent)]
    Sandbox(#[from] SandboxError),
}
