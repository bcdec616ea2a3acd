//! What decides on an output: a built-in checker, or checker programs.

use checkers::Diff;

use super::ProblemProgram;
use super::built_in_checker::BuiltInChecker;

#[derive(Debug, Clone)]
pub(crate) enum Checker {
    BuiltIn(BuiltInChecker),
    Programs {
        /// All must accept. There are none where an interactor decides alone.
        programs: Vec<ProblemProgram>,
        /// A test without an answer is an error. Otherwise they get an empty file for it.
        needs_answer: bool,
    },
}

impl Default for Checker {
    fn default() -> Self {
        Self::BuiltIn(Diff::Lines.into())
    }
}

impl Checker {
    /// No checker, for a problem whose interactor decides alone.
    pub const ABSENT: Self = Self::Programs {
        programs: Vec::new(),
        needs_answer: false,
    };

    /// Whether no test can be judged without an answer.
    pub fn needs_answer(&self) -> bool {
        match self {
            Self::BuiltIn(checker) => checker.needs_answer(),
            Self::Programs { needs_answer, .. } => *needs_answer,
        }
    }

    pub fn programs(&self) -> &[ProblemProgram] {
        match self {
            Self::BuiltIn(_) => &[],
            Self::Programs { programs, .. } => programs,
        }
    }

    /// Whether the interactor decides alone.
    pub fn is_absent(&self) -> bool {
        matches!(self, Self::Programs { programs, .. } if programs.is_empty())
    }

    /// Its kind, as settings spell it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::BuiltIn(checker) => checker.name(),
            Self::Programs { programs, .. } => programs
                .first()
                .map_or("interactor", |program| program.protocol.name()),
        }
    }
}
