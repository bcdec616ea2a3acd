//! One test: its input, its answer, and what it changes in how it is run and checked.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{ExpectedExit, Pin, ProblemProgram};

#[derive(Debug, Clone)]
pub(crate) struct Test {
    pub name: String,
    /// Its data is public.
    pub sample: bool,
    pub input: Input,
    pub answer: Answer,
    /// Where `judge expect` writes its answer, named like those of the tests around it.
    pub place_for_answer: Option<PathBuf>,
    pub pin: Option<Pin>,
    pub options: TestOptions,
}

impl Test {
    /// A secret test with no answer yet.
    pub fn new(name: String, input: Input) -> Self {
        Self {
            name,
            sample: false,
            input,
            answer: Answer::Missing,
            place_for_answer: None,
            pin: None,
            options: TestOptions::default(),
        }
    }

    /// How its input is made, unless it is stored.
    pub fn generation(&self) -> Option<&Generation> {
        match &self.input {
            Input::Generated(generation) => Some(generation),
            Input::Stored(_) | Input::Empty => None,
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Input {
    Stored(PathBuf),
    Generated(Box<Generation>),
    /// The test has only arguments or files, or nothing at all.
    Empty,
}

/// The call of a generator that makes one input.
#[derive(Debug, Clone)]
pub(crate) struct Generation {
    pub generator: ProblemProgram,
    pub arguments: Vec<String>,
    /// The file that it writes, if not stdout.
    pub file: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Answer {
    Stored(PathBuf),
    /// The reference makes it on first use, if the checker needs it.
    Generated,
    Missing,
}

impl Answer {
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Stored(path) => Some(path),
            Self::Generated | Self::Missing => None,
        }
    }
}

impl From<Option<PathBuf>> for Answer {
    fn from(path: Option<PathBuf>) -> Self {
        path.map_or(Self::Missing, Self::Stored)
    }
}

/// What one test changes in how it is run and checked.
#[derive(Debug, Clone, Default)]
pub(crate) struct TestOptions {
    /// The solution's command-line arguments.
    pub arguments: Vec<String>,
    /// Where two have a file of the same name, the later one's counts.
    pub files: Vec<ExtraFiles>,
    /// Takes the place of the problem's.
    pub exit_code: Option<ExpectedExit>,
    /// Extra arguments for the interactor and each checker program.
    pub checker_arguments: Vec<String>,
    /// For each of the problem's validators, in order. Those past its end get none.
    pub validator_arguments: Vec<Vec<String>>,
    /// Takes the place of a built-in checker.
    pub diff: Option<checkers::Diff>,
    pub scale: PointScale,
}

/// Files that are copied into the solution's working directory.
#[derive(Debug, Clone)]
pub(crate) struct ExtraFiles {
    pub folder: PathBuf,
    /// Relative to that directory.
    pub names: Arc<[PathBuf]>,
}

/// How what a checker reports for an accepted output becomes the test's score.
///
/// A checker reports *points* (testlib's `points`, Kattis's `score.txt`), or a *share* of the full
/// score (CMS's outcome, Kattis's `score_multiplier.txt`, testlib's `partially correct`).
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum PointScale {
    /// The score is the share, or the points ÷ this, or 1 if there are neither. More is JE.
    OutOf(f64),
    /// Nothing says what the points are out of. They count as out of 1, and more as 1 with a warning.
    Unstated,
    /// The score is the points themselves, else `default`. Without either it is JE.
    Unbounded {
        default: Option<f64>,
        may_be_negative: bool,
    },
    /// The score is 1, whatever is reported.
    Ignored,
    /// The score is 1, and to report one is JE.
    Forbidden,
}

impl PointScale {
    /// The scale of an optimisation problem.
    pub const ANY_POINTS: Self = Self::Unbounded {
        default: None,
        may_be_negative: true,
    };

    /// Whether `score` is less than the most that the test can score.
    pub fn is_partial(self, score: f64) -> bool {
        !matches!(self, Self::Unbounded { .. }) && score < 1.0
    }
}

impl Default for PointScale {
    fn default() -> Self {
        Self::OutOf(1.0)
    }
}
