//! Who decides on an output: a built-in checker, checker programs or an interactor.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::{Input, Problem, Source, Test};

#[derive(Debug, Clone)]
pub(crate) enum Checker {
    BuiltIn(checkers::Checker),
    /// All must accept. There are none where an interactor has the last word.
    Programs(Vec<JuryProgram>),
}

impl Checker {
    /// Whether no test can be judged without an answer. A program gets an empty file for a missing one.
    pub fn needs_answer(&self) -> bool {
        match self {
            Self::BuiltIn(checker) => checker.needs_answer(),
            Self::Programs(programs) => programs.iter().any(|program| program.needs_answer),
        }
    }

    /// Whether the interactor decides alone.
    pub fn is_absent(&self) -> bool {
        matches!(self, Self::Programs(programs) if programs.is_empty())
    }

    /// Its kind, as settings spell it.
    pub fn name(&self) -> &'static str {
        use checkers::{Checker as BuiltIn, Diff};
        match self {
            Self::BuiltIn(BuiltIn::Diff(Diff::Bytes)) => "bytes",
            Self::BuiltIn(BuiltIn::Diff(Diff::Exact)) => "exact",
            Self::BuiltIn(BuiltIn::Diff(Diff::Lines)) => "lines",
            Self::BuiltIn(BuiltIn::Diff(Diff::Tokens(_))) => "tokens",
            Self::BuiltIn(BuiltIn::KnightPath { .. }) => "knight-path",
            Self::BuiltIn(BuiltIn::MatPlacement) => "mat-placement",
            Self::BuiltIn(BuiltIn::MtspScore { .. }) => "mtsp-score",
            Self::Programs(programs) => programs
                .first()
                .map_or("interactor", |program| program.protocol.name()),
        }
    }
}

impl Problem {
    /// The interactor and the checker programs.
    pub(crate) fn jury_programs(&self) -> impl Iterator<Item = &JuryProgram> {
        let checkers = match &self.checker {
            Checker::BuiltIn(_) => &[][..],
            Checker::Programs(programs) => programs,
        };
        self.interactor.iter().chain(checkers)
    }

    /// The options of the test or self-test stored at `input`. Any other input is checked like the last test.
    pub(crate) fn options_for(&self, input: &Path) -> TestOptions {
        let real = input.canonicalize().unwrap_or_default();
        let is_there = |test: &&Test| matches!(&test.input, Input::Stored(path) if *path == real);
        if let Some(own) = self.self_tests.iter().find(|test| test.input == input) {
            return own.options.clone();
        }
        let test = self.tests.iter().find(is_there).or(self.tests.last());
        test.map(|test| test.options.clone()).unwrap_or_default()
    }
}

/// A checker or an interactor that is a program.
#[derive(Debug, Clone)]
pub(crate) struct JuryProgram {
    pub source: Source,
    pub protocol: Protocol,
    /// For every test. Each test's own come after these.
    pub arguments: Vec<String>,
    /// A test without an answer is a fault of the problem.
    pub needs_answer: bool,
}

impl JuryProgram {
    pub fn new(source: Source, protocol: Protocol) -> Self {
        Self {
            source,
            protocol,
            arguments: Vec::new(),
            needs_answer: true,
        }
    }
}

/// How a [`JuryProgram`] is given its files, and how it tells its decision.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Protocol {
    /// `INPUT OUTPUT ANSWER`; exit code 0 accepts.
    #[default]
    Testlib,
    /// `INPUT ANSWER FEEDBACK/ < OUTPUT`; exit code 42 accepts.
    Kattis,
    /// `INPUT ANSWER OUTPUT`; prints a score from 0 to 1.
    Cms,
}

impl Protocol {
    pub fn name(self) -> &'static str {
        match self {
            Self::Testlib => "testlib",
            Self::Kattis => "kattis",
            Self::Cms => "cms",
        }
    }
}

/// What one test changes in how it is run and checked.
#[derive(Debug, Clone, Default)]
pub(crate) struct TestOptions {
    /// For the solution.
    pub arguments: Vec<String>,
    pub files: Option<ExtraFiles>,
    /// For the interactor and each checker program.
    pub checker_arguments: Vec<String>,
    /// For each of the problem's validators, in order. Those past its end get none.
    pub validator_arguments: Vec<Vec<String>>,
    /// Takes the place of a built-in checker.
    pub diff: Option<checkers::Diff>,
    pub worth: Worth,
}

/// Files that are copied into the solution's working folder.
#[derive(Debug, Clone)]
pub(crate) struct ExtraFiles {
    pub folder: PathBuf,
    /// Links may lead anywhere inside this folder.
    pub bounds: PathBuf,
}

/// How the points that a [`JuryProgram`] reports for an accepted output become the test's score.
///
/// Points are testlib's `points`, or Kattis's `score.txt`. A share is CMS's outcome, or
/// Kattis's `score_multiplier.txt`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Worth {
    /// The score is the share, or the points ÷ this, or 1 if there are neither. More is JE.
    OutOf(f64),
    /// The score is the points themselves, else `default`. Without either it is JE.
    Unbounded { default: Option<f64> },
    /// The score is 1, whatever is reported.
    Ignored,
    /// The score is 1, and to report one is JE.
    Forbidden,
}

impl Default for Worth {
    fn default() -> Self {
        Self::OutOf(1.0)
    }
}
