//! One test: its input, its answer, and what it changes in how it is run and checked.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{BuiltInChecker, ExpectedExit, Pin, ProblemProgram};

#[derive(Debug, Clone)]
pub(crate) struct Test {
    pub name: String,
    /// Its data is public.
    pub sample: bool,
    pub input: Input,
    pub answer: Answer,
    /// Makes its generated answer, in place of the problem's reference.
    pub solver: Option<ProblemProgram>,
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
            solver: None,
            place_for_answer: None,
            pin: None,
            options: TestOptions::default(),
        }
    }

    /// How its input is made, unless it is stored.
    pub fn generation(&self) -> Option<&Generation> {
        self.input.generation()
    }

    /// Whether its generator may write its answer too.
    pub fn generator_may_answer(&self) -> bool {
        self.generation().is_some_and(|call| call.answer.is_some())
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Input {
    Stored(PathBuf),
    /// Written out in one of the problem's settings files.
    Inline(Arc<Vec<u8>>),
    Generated(Box<Generation>),
    /// These, one after another, such as a fixed header and what a generator writes.
    Joined(Vec<Input>),
    /// The test has only arguments or files, or nothing at all.
    Empty,
}

impl Input {
    pub fn inline(bytes: impl Into<Vec<u8>>) -> Self {
        Self::Inline(Arc::new(bytes.into()))
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Stored(path) => Some(path),
            Self::Inline(_) | Self::Generated(_) | Self::Joined(_) | Self::Empty => None,
        }
    }

    pub fn generation(&self) -> Option<&Generation> {
        match self {
            Self::Generated(generation) => Some(generation),
            Self::Joined(parts) => parts.iter().find_map(Self::generation),
            Self::Stored(_) | Self::Inline(_) | Self::Empty => None,
        }
    }
}

impl From<Generation> for Input {
    fn from(generation: Generation) -> Self {
        Self::Generated(Box::new(generation))
    }
}

/// The call of a generator that makes one input, and perhaps its answer.
#[derive(Debug, Clone)]
pub(crate) struct Generation {
    pub generator: ProblemProgram,
    pub arguments: Vec<String>,
    /// Other arguments, which are tried in turn for as long as it fails within its time limit.
    pub retries: Vec<Vec<String>>,
    pub stdin: Input,
    /// The data that it reads from its working directory.
    pub files: Vec<ExtraFiles>,
    /// It starts in this directory among its `files`, if the directory's name matters to it.
    pub start_folder: Option<String>,
    pub input: Written,
    /// If it does write this, that is the test's answer, whatever the test says.
    pub answer: Option<Written>,
    pub settings_file: Option<LateSettings>,
}

/// A file in which a generator may give its test settings. The problem is loaded by then, so it
/// is an error if one of them matters.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LateSettings {
    pub name: &'static str,
    /// Fails with the reason why a file with this content cannot be ignored.
    pub check: fn(Vec<u8>) -> Result<(), String>,
}

impl Generation {
    /// It reads nothing, and writes the input to stdout.
    pub fn new(generator: ProblemProgram, arguments: Vec<String>) -> Self {
        Self {
            generator,
            arguments,
            retries: Vec::new(),
            stdin: Input::Empty,
            files: Vec::new(),
            start_folder: None,
            input: Written::Stdout,
            answer: None,
            settings_file: None,
        }
    }
}

/// Where a generator writes an input or an answer.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Written {
    Stdout,
    Stderr,
    File(String),
    /// This file if it writes it, else stdout, which must not be empty then.
    FileOrStdout(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Answer {
    Stored(PathBuf),
    /// Written out in one of the problem's settings files.
    Inline(Arc<Vec<u8>>),
    /// The test's solver or the reference makes it on first use, if the checker needs it.
    Generated,
    Missing,
}

impl Answer {
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Stored(path) => Some(path),
            Self::Inline(_) | Self::Generated | Self::Missing => None,
        }
    }

    pub fn inline(bytes: impl Into<Vec<u8>>) -> Self {
        Self::Inline(Arc::new(bytes.into()))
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
    /// `None` calls each of the problem's validators once, with no arguments.
    pub validator_calls: Option<Vec<ValidatorCall>>,
    /// The same, for its answer validators.
    pub answer_validator_calls: Option<Vec<ValidatorCall>>,
    pub patterns: Arc<[ExpectedPattern]>,
    /// Takes the place of a built-in checker.
    pub diff: Option<BuiltInChecker>,
    pub scale: PointScale,
}

/// A regular expression that should match somewhere in a test's input or answer.
#[derive(Debug, Clone)]
pub(crate) struct ExpectedPattern {
    pub regex: String,
    pub in_answer: bool,
}

/// One run of a validator on a test's input, which it gets on stdin.
#[derive(Debug, Clone)]
pub(crate) struct ValidatorCall {
    /// An index into the problem's validators.
    pub validator: usize,
    pub arguments: Vec<String>,
    pub environment: Vec<(String, String)>,
    /// It also finds the input in a file of this name.
    pub input_file: Option<String>,
}

impl ValidatorCall {
    pub fn new(validator: usize, arguments: Vec<String>) -> Self {
        Self {
            validator,
            arguments,
            environment: Vec::new(),
            input_file: None,
        }
    }

    /// One call of each validator in turn, each with its own `arguments`.
    pub fn of_each(arguments: impl IntoIterator<Item = Vec<String>>) -> Vec<Self> {
        let call = |(validator, arguments)| Self::new(validator, arguments);
        arguments.into_iter().enumerate().map(call).collect()
    }
}

/// Files that are copied into a program's working directory.
#[derive(Debug, Clone, PartialEq, Eq)]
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
