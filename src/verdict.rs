//! The verdicts: judging gives them, and problems declare them for their solutions.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The verdict of one test, or of a solution on a whole problem.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Verdict {
    /// `AC`: accepted.
    #[serde(rename = "AC")]
    Accepted,
    /// `WA`: the checker rejected the output.
    #[serde(rename = "WA")]
    WrongAnswer,
    /// `TLE`: the CPU time limit or the wall-clock limit was exceeded.
    #[serde(rename = "TLE")]
    TimeLimit,
    /// `MLE`: the memory limit was exceeded.
    #[serde(rename = "MLE")]
    MemoryLimit,
    /// `OLE`: the program wrote too much output or too many files.
    #[serde(rename = "OLE")]
    OutputLimit,
    /// `RTE`: a signal, an exit code other than 0, or too many processes.
    #[serde(rename = "RTE")]
    RuntimeError,
    /// `CE`: the solution did not compile.
    #[serde(rename = "CE")]
    CompileError,
    /// `JE`: an error in the judge or the problem, never held against a contestant.
    #[serde(rename = "JE")]
    JudgeError,
}

impl Verdict {
    pub(crate) const ALL: [Self; 8] = [
        Self::Accepted,
        Self::WrongAnswer,
        Self::TimeLimit,
        Self::MemoryLimit,
        Self::OutputLimit,
        Self::RuntimeError,
        Self::CompileError,
        Self::JudgeError,
    ];

    /// The short form, such as `AC`.
    pub fn code(self) -> &'static str {
        self.names().0
    }

    /// The long form, such as `accepted`.
    pub fn meaning(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Accepted => ("AC", "accepted"),
            Self::WrongAnswer => ("WA", "wrong answer"),
            Self::TimeLimit => ("TLE", "time limit exceeded"),
            Self::MemoryLimit => ("MLE", "memory limit exceeded"),
            Self::OutputLimit => ("OLE", "output limit exceeded"),
            Self::RuntimeError => ("RTE", "run-time error"),
            Self::CompileError => ("CE", "compile error"),
            Self::JudgeError => ("JE", "judge error"),
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}
