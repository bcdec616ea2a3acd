//! What a problem is, whichever format it came from.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;

use super::{
    BuildRules, Checker, DeclaredSolution, Grading, JuryProgram, Origin, Pin, SelfTest, Source,
    TestOptions, TimeMargins, TimeRule,
};
use crate::units::{ByteSize, size_setting, time_setting};

/// A problem's tests, limits, checker and programs.
#[derive(Debug, Clone)]
pub struct Problem {
    pub(crate) name: String,
    pub(crate) title: Option<String>,
    pub(crate) letter: Option<String>,
    /// Where the problem was first set.
    pub(crate) credit: Option<String>,
    /// The folder that holds it, with no link in the path. Solutions cannot read it.
    pub(crate) root: PathBuf,
    /// Built into the binary: `root` is a copy in the cache, and must not be changed.
    pub(crate) shipped: bool,
    /// The zip that it came in: `root` is a copy in the cache, and must not be changed.
    pub(crate) archive: Option<PathBuf>,
    pub(crate) statement: Option<PathBuf>,
    pub(crate) limits: ProblemLimits,
    /// Supplies the time limit, where neither `limits` nor a flag does.
    pub(crate) time_rule: Option<TimeRule>,
    pub(crate) time_margins: TimeMargins,
    /// For solutions.
    pub(crate) build_rules: Option<Arc<BuildRules>>,
    pub(crate) files: NamedFiles,
    /// Test files are used byte for byte, and not as text.
    pub(crate) binary: bool,
    pub(crate) checker: Checker,
    /// Talks with the solution. What a testlib one writes to its output file goes to `checker`.
    pub(crate) interactor: Option<JuryProgram>,
    /// The most runs of a solution on one test. Kattis's `nextpass.in` asks for another.
    pub(crate) passes: usize,
    /// For checker programs and the interactor. `[checkers]` in `judge.toml` supplies the rest.
    pub(crate) checker_limits: ProblemLimits,
    pub(crate) scoring: Scoring,
    /// In judging order.
    pub(crate) tests: Vec<Test>,
    pub(crate) reference: Option<Tool>,
    /// The reference is just an accepted solution, and no authority on the stored answers.
    pub(crate) reference_is_borrowed: bool,
    /// The reference supplies the missing answers to stored inputs too.
    pub(crate) answers_on_demand: bool,
    /// A slow but sure solution, which `judge stress` trusts above the reference.
    pub(crate) brute: Option<Tool>,
    pub(crate) generator: Option<Tool>,
    pub(crate) validators: Vec<Tool>,
    /// The exit codes by which a validator program accepts an input.
    pub(crate) valid_exits: &'static [i32],
    pub(crate) solutions: Vec<DeclaredSolution>,
    pub(crate) self_tests: Vec<SelfTest>,
    /// What was left out or assumed, for whoever judges with it to see.
    pub(crate) warnings: Vec<String>,
}

impl Problem {
    pub(crate) fn empty(root: PathBuf) -> Self {
        Self {
            name: root
                .file_name()
                .unwrap_or(root.as_os_str())
                .to_string_lossy()
                .into_owned(),
            title: None,
            letter: None,
            credit: None,
            root,
            shipped: false,
            archive: None,
            statement: None,
            limits: ProblemLimits::default(),
            time_rule: None,
            time_margins: TimeMargins::USUAL,
            build_rules: None,
            files: NamedFiles::default(),
            binary: false,
            checker: Checker::BuiltIn(checkers::Checker::Diff(checkers::Diff::Lines)),
            interactor: None,
            passes: 1,
            checker_limits: ProblemLimits::default(),
            scoring: Scoring::PassFail,
            tests: Vec::new(),
            reference: None,
            reference_is_borrowed: false,
            answers_on_demand: false,
            brute: None,
            generator: None,
            validators: Vec::new(),
            valid_exits: &[0, 42],
            solutions: Vec::new(),
            self_tests: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// Whether a solution leaves one output for a checker. With an interactor alone, or in passes, it does not.
    pub(crate) fn has_outputs(&self) -> bool {
        !self.checker.is_absent() && self.passes == 1
    }

    /// Whether the checker needs an answer to `test` that is neither stored nor made on demand.
    pub(crate) fn lacks_answer(&self, test: &Test) -> bool {
        let is_made = self.reference.is_some()
            && (self.answers_on_demand || !matches!(test.input, Input::Stored(_)));
        self.checker.needs_answer() && test.answer.is_none() && !is_made
    }

    /// What messages call a program: its path within the problem, if it lies there.
    pub(crate) fn name_of(&self, source: &Source) -> String {
        let (name, root) = (source.to_string(), format!("{}/", self.root.display()));
        name.strip_prefix(&root).unwrap_or(&name).to_owned()
    }

    /// Such as "the generator gen.py".
    pub(crate) fn title_of(&self, role: &str, source: &Source) -> String {
        format!("the {role} {}", self.name_of(source))
    }

    /// The short name, such as `journey`.
    pub fn name(&self) -> &str {
        &self.name
    }
}

/// The limits that a problem names. `judge.toml` supplies the rest.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct ProblemLimits {
    #[serde(deserialize_with = "time_setting")]
    pub time: Option<Duration>,
    #[serde(deserialize_with = "size_setting")]
    pub memory: Option<ByteSize>,
    #[serde(deserialize_with = "size_setting")]
    pub output: Option<ByteSize>,
    /// Standard error and written files count as output.
    #[serde(skip)]
    pub strict_output: bool,
    /// No file can be written.
    #[serde(skip)]
    pub read_only: bool,
}

/// Files in the solution's folder that serve as well as the standard streams.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct NamedFiles {
    pub input: Option<String>,
    pub output: Option<String>,
}

impl NamedFiles {
    pub const RULE: &str = "the input and the output need two different file names, with no folder";

    /// A name that breaks the [rule](Self::RULE).
    pub fn misnamed(&self) -> Option<&String> {
        let mut names = self.input.iter().chain(&self.output);
        names.find(|name| {
            Path::new(name).file_name() != Some(name.as_ref()) || self.input == self.output
        })
    }
}

/// How the tests' results make a run's score.
#[derive(Debug, Clone)]
pub(crate) enum Scoring {
    /// 1 if every test is accepted, else 0.
    PassFail,
    /// The sum of the groups' scores.
    Groups(Vec<Group>),
    /// The sum of the checker's scores, with no maximum; 0 if any test is rejected.
    Optimisation,
    /// Graders decide the verdict and the score.
    Graded(Grading),
}

impl Scoring {
    /// The most that can be scored, if there is such a thing.
    pub fn max_score(&self) -> Option<f64> {
        match self {
            Self::PassFail => Some(1.0),
            Self::Groups(groups) => Some(groups.iter().map(|group| group.points).sum()),
            Self::Graded(grading) if !grading.minimise => grading.groups.last()?.max_score,
            Self::Graded(_) | Self::Optimisation => None,
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Group {
    pub name: String,
    pub points: f64,
    /// Indices into the problem's tests.
    pub tests: Vec<usize>,
    pub rule: GroupRule,
    /// Each test's part of the points under [`GroupRule::Sum`], in any unit.
    pub weights: Vec<f64>,
    /// Indices of earlier groups that must have full scores for this one to score.
    pub requires: Vec<usize>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum GroupRule {
    /// The points times the lowest test score: all or nothing, unless the checker gives parts.
    #[default]
    Min,
    /// A share of the points for each test.
    Sum,
}

#[derive(Debug, Clone)]
pub(crate) struct Test {
    pub name: String,
    /// Its data is public.
    pub sample: bool,
    pub input: Input,
    /// Where none is stored, the reference supplies it for a generated input.
    pub answer: Option<PathBuf>,
    /// Where a missing answer is to be written, by the convention of the tests around it.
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
            answer: None,
            place_for_answer: None,
            pin: None,
            options: TestOptions::default(),
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Input {
    Stored(PathBuf),
    /// The generator's arguments.
    Generated(Vec<String>),
    /// By one of several generators.
    MadeBy {
        generator: Source,
        arguments: Vec<String>,
        /// The file that it writes, if not standard output.
        file: Option<String>,
    },
}

/// A solver, generator or validator of the problem's own.
#[derive(Clone)]
pub(crate) enum Tool {
    BuiltIn(&'static dyn reference::Reference),
    Program(Source),
}

impl std::fmt::Debug for Tool {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::BuiltIn(reference) => write!(f, "builtin:{}", reference.name()),
            Self::Program(source) => source.fmt(f),
        }
    }
}

impl Problem {
    /// `source` as a solution to this problem: under its rules, and as declared if it is the problem's own.
    pub(crate) fn submitted(&self, source: &Source) -> Source {
        let (Some(rules), None) = (&self.build_rules, &source.rules) else {
            return source.clone();
        };
        let real = |source: &Source| match &source.origin {
            Origin::Path(path) => path.canonicalize().ok(),
            Origin::Command(_) => None,
        };
        let wanted = real(source).filter(|path| source.language.is_none() && rules.covers(path));
        let mut declared = self.solutions.iter().map(|solution| &solution.source);
        let same =
            wanted.and_then(|path| declared.find(|known| real(known).as_ref() == Some(&path)));
        same.unwrap_or(source).clone().under(rules)
    }
}
