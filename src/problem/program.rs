//! A problem's own programs: solvers, generators, validators, checkers and interactors.

use std::fmt;

use serde::Deserialize;

use super::{ProblemLimits, Source};

/// One of a problem's own programs, and how to call it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct ProblemProgram {
    pub code: Code,
    /// The arguments for every call. A test's own arguments come after these.
    pub arguments: Vec<String>,
    /// How a checker or an interactor gets its files and tells its decision.
    pub protocol: Protocol,
    /// Takes the place of the protocol's arguments. `{input}`, `{output}` and `{answer}` name the files.
    pub call: Option<Vec<String>>,
    /// The exit codes by which a validator accepts an input.
    pub accepted_exits: &'static [i32],
    /// `judge.toml` supplies those that are not given.
    pub limits: ProblemLimits,
    /// A checker or an interactor finds the solution's files in its working directory.
    pub sees_solution: bool,
}

#[derive(Clone)]
pub(crate) enum Code {
    /// The solver, validator and generator of a shipped problem.
    BuiltIn(&'static dyn reference::Reference),
    Source(Source),
}

impl ProblemProgram {
    /// With no arguments, the testlib protocol and the default limits.
    pub fn new(code: Code) -> Self {
        Self {
            code,
            arguments: Vec::new(),
            protocol: Protocol::Testlib,
            call: None,
            accepted_exits: &[0],
            limits: ProblemLimits::default(),
            sees_solution: false,
        }
    }

    pub fn source(&self) -> Option<&Source> {
        match &self.code {
            Code::Source(source) => Some(source),
            Code::BuiltIn(_) => None,
        }
    }

    pub fn built_in(&self) -> Option<&'static dyn reference::Reference> {
        match self.code {
            Code::BuiltIn(reference) => Some(reference),
            Code::Source(_) => None,
        }
    }
}

impl From<Source> for ProblemProgram {
    fn from(source: Source) -> Self {
        Self::new(Code::Source(source))
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::BuiltIn(one), Self::BuiltIn(other)) => one.name() == other.name(),
            (Self::Source(one), Self::Source(other)) => one == other,
            _ => false,
        }
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BuiltIn(reference) => write!(f, "builtin:{}", reference.name()),
            Self::Source(source) => source.fmt(f),
        }
    }
}

/// How a checker or an interactor is given its files, and how it tells its decision.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Protocol {
    /// `INPUT OUTPUT ANSWER`; exit code 0 accepts. `partially correct (N)` is N percent.
    #[default]
    Testlib,
    /// The testlib protocol, except that `partially correct (N)` is N out of 200.
    Codeforces,
    /// `INPUT ANSWER FEEDBACK/ < OUTPUT`; exit code 42 accepts.
    Kattis,
    /// `INPUT ANSWER OUTPUT`; prints a score from 0 to 1.
    Cms,
    /// `INPUT OUTPUT ANSWER`; exit code 0 accepts, and 1 rejects.
    ExitCode,
    /// The testlib protocol, except that exit code 7 goes with `partial N/M`.
    Coci,
    /// `ANSWER OUTPUT INPUT`; like `ExitCode`, but it may print points and their maximum.
    Peg,
}

impl Protocol {
    pub fn name(self) -> &'static str {
        match self {
            Self::Testlib | Self::Codeforces => "testlib",
            Self::Kattis => "kattis",
            Self::Cms => "cms",
            Self::ExitCode => "exit-code",
            Self::Coci => "coci",
            Self::Peg => "peg",
        }
    }

    /// Whether an interactor writes an output file, for a checker to decide on.
    pub fn leaves_output(self) -> bool {
        matches!(self, Self::Testlib | Self::Codeforces)
    }
}
