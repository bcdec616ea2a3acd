//! A problem: its tests, limits, checker, scoring and programs.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{
    Answer, Assignment, BuildRules, Checker, DeclaredSolution, ExpectedExit, Input, ProblemError,
    ProblemProgram, Scoring, SelfTest, SolutionLimits, Source, TaskType, Test, TestOptions,
};
use crate::root::Root;

/// A problem's tests, limits, checker and programs.
#[derive(Debug, Clone)]
pub struct Problem {
    pub(crate) name: String,
    pub(crate) title: Option<String>,
    pub(crate) letter: Option<String>,
    /// Where the problem was first set.
    pub(crate) credit: Option<String>,
    pub(crate) statement: Option<PathBuf>,
    /// The directory that holds it. Solutions cannot read it.
    pub(crate) root: Root,
    pub(crate) storage: Storage,

    pub(crate) task: TaskType,
    /// What a solution must exit with, unless the test says otherwise.
    pub(crate) exit_code: ExpectedExit,
    pub(crate) limits: SolutionLimits,
    /// How solutions are built, with any grader that is linked into them.
    pub(crate) build_rules: Option<Arc<BuildRules>>,
    /// In judging order.
    pub(crate) tests: Vec<Test>,
    /// For a new input, where there is no test to take them from.
    pub(crate) default_options: TestOptions,
    /// Test files are used byte for byte, and not as text.
    pub(crate) binary: bool,
    pub(crate) checker: Checker,
    pub(crate) scoring: Scoring,

    /// The solver whose outputs are the right answers.
    pub(crate) reference: Option<ProblemProgram>,
    /// A slow but sure solution, which `judge stress` trusts above the reference.
    pub(crate) brute: Option<ProblemProgram>,
    /// The generator that takes a seed and a size, and so can make new inputs.
    pub(crate) generator: Option<ProblemProgram>,
    pub(crate) validators: Vec<ProblemProgram>,
    /// Each gets an answer on stdin, and the file of its input as the first argument.
    pub(crate) answer_validators: Vec<ProblemProgram>,
    pub(crate) solutions: Vec<DeclaredSolution>,
    pub(crate) self_tests: Vec<SelfTest>,
    pub(crate) published_hashes: Option<super::PublishedHashes>,

    /// What was left out or assumed. Every result repeats these.
    pub(crate) warnings: Vec<String>,
    /// Why `tests` lacks some of the problem's tests, and how to make them.
    pub(crate) missing_tests: Option<String>,
}

/// Where a problem is kept. Unless that is a directory, its root is a read-only copy in the cache.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Storage {
    Folder,
    Zip(PathBuf),
    /// Built into the binary.
    Shipped,
}

impl Storage {
    pub fn zip(&self) -> Option<&Path> {
        match self {
            Self::Zip(path) => Some(path),
            Self::Folder | Self::Shipped => None,
        }
    }
}

impl Problem {
    /// A pass-or-fail problem with no tests, named after its directory.
    pub(crate) fn empty(root: Root) -> Self {
        let name = root.file_name().unwrap_or(root.as_os_str());
        Self {
            name: name.to_string_lossy().into_owned(),
            title: None,
            letter: None,
            credit: None,
            statement: None,
            root,
            storage: Storage::Folder,
            task: TaskType::default(),
            exit_code: ExpectedExit::default(),
            limits: SolutionLimits::default(),
            build_rules: None,
            tests: Vec::new(),
            default_options: TestOptions::default(),
            binary: false,
            checker: Checker::default(),
            scoring: Scoring::pass_fail(),
            reference: None,
            brute: None,
            generator: None,
            validators: Vec::new(),
            answer_validators: Vec::new(),
            solutions: Vec::new(),
            self_tests: Vec::new(),
            published_hashes: None,
            warnings: Vec::new(),
            missing_tests: None,
        }
    }

    /// The short name, such as `journey`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether a solution leaves one output for a checker. With an interactor alone, or in passes, it does not.
    pub(crate) fn has_outputs(&self) -> bool {
        !self.checker.is_absent() && self.task.passes() == 1
    }

    /// Whether the checker needs an answer to `test` that is neither stored nor generated.
    pub(crate) fn lacks_answer(&self, test: &Test) -> bool {
        self.checker.needs_answer()
            && test.answer == Answer::Missing
            && !test.generator_may_answer()
    }

    /// The program that makes the answer to `test`, unless its generator does.
    pub(crate) fn solver_of<'a>(&'a self, test: &'a Test) -> Option<&'a ProblemProgram> {
        let is_needed = test.answer == Answer::Generated && self.checker.needs_answer();
        let solver = test.solver.as_ref().or(self.reference.as_ref());
        solver.filter(|_| is_needed)
    }

    /// The declared solution that supplies answers where there is no reference.
    pub(crate) fn model_solution(&self) -> Option<&DeclaredSolution> {
        self.solutions.iter().find(|solution| solution.is_model)
    }

    /// What answers a new input: the reference, else the model solution.
    pub(crate) fn solver(&self) -> Option<ProblemProgram> {
        let model = || Some(self.model_solution()?.source.clone().into());
        self.reference.clone().or_else(model)
    }

    /// The interactor and the checker programs.
    pub(crate) fn checking_programs(&self) -> impl Iterator<Item = &ProblemProgram> {
        let interactor = self.task.interactor();
        interactor.into_iter().chain(self.checker.programs())
    }

    pub(crate) fn checking_programs_mut(&mut self) -> impl Iterator<Item = &mut ProblemProgram> {
        let interactor = match &mut self.task {
            TaskType::Interactive { interactor, .. } => Some(&mut **interactor),
            TaskType::Communication(communication) => Some(&mut communication.manager),
            TaskType::Batch { .. } | TaskType::TwoSteps | TaskType::OutputOnly { .. } => None,
        };
        let checkers = match &mut self.checker {
            Checker::Programs { programs, .. } => programs.as_mut_slice(),
            Checker::BuiltIn(_) => &mut [],
        };
        interactor.into_iter().chain(checkers)
    }

    /// Refuses a problem with tests that have yet to be generated: a verdict on the rest would mislead.
    pub(crate) fn require_all_tests(&self) -> Result<(), ProblemError> {
        let Some(reason) = &self.missing_tests else {
            return Ok(());
        };
        let message = match self.tests.first() {
            Some(test) => format!(
                "{reason}\nTo judge only tests that exist, name them to `judge run`, as in `--test {}`",
                test.name
            ),
            None => reason.clone(),
        };
        Err(ProblemError::broken(&self.root, message).within(self.storage.zip(), &self.root))
    }

    /// The options of the test or self-test stored at `input`.
    pub(crate) fn options_for(&self, input: &Path) -> TestOptions {
        if let Some(own) = self
            .self_tests
            .iter()
            .find(|test| test.input.path() == Some(input))
        {
            return own.options.clone();
        }
        let real = input.canonicalize().unwrap_or_default();
        let is_there = |test: &&Test| matches!(&test.input, Input::Stored(path) if *path == real);
        let test = self.tests.iter().find(is_there);
        test.map_or_else(|| self.options_for_new_input(), |test| test.options.clone())
    }

    /// A new input is run and checked like the last test.
    pub(crate) fn options_for_new_input(&self) -> TestOptions {
        let last = self.tests.last().map(|test| &test.options);
        last.unwrap_or(&self.default_options).clone()
    }

    /// What messages call a program: its path within the problem, if it lies there.
    pub(crate) fn name_of(&self, source: &Source) -> String {
        let (name, root) = (source.to_string(), format!("{}/", self.root.display()));
        name.strip_prefix(&root).unwrap_or(&name).to_owned()
    }

    /// `source` as a solution to this problem: under its rules, and as declared if it is the problem's own.
    pub(crate) fn submitted(&self, source: &Source) -> Source {
        let files = self.task.files();
        let assignment = Assignment {
            name: self.name.clone(),
            reserved_files: files.input.iter().chain(&files.output).cloned().collect(),
        };
        Source {
            neighbours: source
                .neighbours
                .as_ref()
                .and_then(|_| self.closed_to(source)),
            solves: Some(Arc::new(assignment)),
            extra_flags: source.extra_flags.clone(),
            ..self.under_own_rules(source)
        }
    }

    /// The tests and programs that a solution may not have, though they lie beside it. `None` for
    /// one of the problem's own programs, which is built alone wherever it is judged.
    fn closed_to(&self, solution: &Source) -> Option<Arc<[PathBuf]>> {
        let programs = (self.reference.iter().chain(&self.brute)).chain(self.checking_programs());
        let programs = (programs.filter_map(ProblemProgram::source))
            .chain(self.solutions.iter().map(|declared| &declared.source))
            .filter(|source| source.neighbours.is_none());
        let programs: Vec<&Path> = programs.filter_map(Source::location).collect();
        let own = solution.location()?.canonicalize().ok()?;
        if (programs.iter()).any(|path| path.canonicalize().is_ok_and(|real| real == own)) {
            return None;
        }
        let tests = self.tests.iter().flat_map(|test| {
            let folders = test.options.files.iter().map(|files| &*files.folder);
            folders.chain(test.input.path()).chain(test.answer.path())
        });
        Some(tests.chain(programs).map(Path::to_owned).collect())
    }

    fn under_own_rules(&self, source: &Source) -> Source {
        if source.rules.is_some() {
            return source.clone();
        }
        let real = |source: &Source| source.location()?.canonicalize().ok();
        let wanted = real(source).filter(|path| source.language.is_none() && self.root.holds(path));
        let mut declared = self.solutions.iter().map(|solution| &solution.source);
        let same = (wanted.as_ref())
            .and_then(|path| declared.find(|known| real(known).as_ref() == Some(path)));
        match (same, &self.build_rules) {
            // It is built as `judge verify` builds it.
            (Some(same), _) if same.rules.is_some() => same.clone(),
            (_, None) => source.clone(),
            (same, Some(rules)) => {
                let same = same.filter(|_| wanted.is_some_and(|path| rules.covers(&path)));
                same.unwrap_or(source).clone().under(rules)
            }
        }
    }
}
