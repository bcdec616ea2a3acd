//! How a command ends.

use crate::judging::Verdict;

/// The exit codes, which scripts rely on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    /// Accepted, or the work is done.
    Success = 0,
    /// Rejected, or a check failed.
    Rejected = 1,
    /// Bad usage, an invalid problem or a judge error.
    Failure = 2,
}

impl From<Verdict> for Status {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Accepted => Self::Success,
            Verdict::JudgeError => Self::Failure,
            _ => Self::Rejected,
        }
    }
}

/// Every error is printed and ends the program with [`Status::Failure`].
pub(super) type CommandResult = Result<Status, Box<dyn std::error::Error + Send + Sync>>;
