//! Hunts for an input on which a solution fails, and shrinks it.

mod hunt;
mod pace;
mod shrink;

use std::io::Read;
use std::time::{Duration, Instant};

pub(crate) use self::hunt::{Hunt, Plan};
pub(crate) use self::shrink::{Shrinking, Shrunk};
use crate::files::AtPath;
use crate::judging::validators::Validators;
use crate::judging::{
    Judge, JudgeError, ReadyProblem, ReadyTest, ReadyTool, RunResult, Solution, TestFile,
    TestResult, Turn, Verdict,
};
use crate::problem::{Problem, TestOptions, Tool};
use crate::program::Program;
use crate::units::ByteSize;

/// The least time that a generator or a brute force gets for one input.
const PATIENCE: Duration = Duration::from_secs(3);

/// One solution, and the programs that make and answer new inputs for it.
pub(crate) struct Stress<'a> {
    judge: &'a Judge,
    ready: &'a ReadyProblem,
    solution: Solution,
    generator: Option<ReadyTool<'a>>,
    solver: Option<ReadyTool<'a>>,
    validators: Validators<'a>,
    /// For every new input.
    options: TestOptions,
    patience: Duration,
    min_size: usize,
    on_activity: &'a (dyn Fn(Activity) + Sync),
}

/// What is going on, for a progress display.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Activity {
    Hunting { cases: usize, size: usize },
    Shrinking { input: ByteSize },
}

/// An input, and how the solution fared on it.
#[derive(Debug, Clone)]
pub(crate) struct Trial {
    pub test: ReadyTest,
    /// It holds the output, if that was rejected.
    pub result: TestResult,
    /// How the generator writes this very input, if it does.
    pub recipe: Option<Recipe>,
}

/// The arguments of a generator.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Recipe {
    pub seed: u64,
    pub size: usize,
    /// Only a built-in generator takes this.
    pub scenarios: Option<usize>,
}

/// Why an input was not judged.
enum Untried {
    /// The generator or the solver ran out of patience.
    TooSlow(JudgeError),
    Broken(JudgeError),
}

/// Ends a run when the function says so.
struct Unless<'a>(&'a dyn Fn() -> bool);

impl Turn for Unless<'_> {
    fn is_cancelled(&self) -> bool {
        self.0()
    }
}

impl Recipe {
    pub fn arguments(self) -> Vec<String> {
        let scenarios = self.scenarios.map(|count| count.to_string());
        let both = [self.seed.to_string(), self.size.to_string()];
        both.into_iter().chain(scenarios).collect()
    }
}

impl Trial {
    /// The test that gave `run` its verdict, if the solution is to blame for it.
    pub fn first_rejection(ready: &ReadyProblem, run: &RunResult) -> Option<Self> {
        let result = run.first_rejection()?;
        let test = ready.tests.iter().find(|test| test.name == result.name)?;
        (result.verdict != Verdict::JudgeError).then(|| Self {
            test: test.clone(),
            result: result.clone(),
            recipe: None,
        })
    }

    fn size(&self) -> ByteSize {
        self.test.input.size()
    }
}

impl<'a> Stress<'a> {
    /// Builds the problem's generator and validators, and `solver`, which answers new inputs.
    pub fn new(
        judge: &'a Judge,
        ready: &'a ReadyProblem,
        program: Program,
        solver: Option<&Tool>,
        on_activity: &'a (dyn Fn(Activity) + Sync),
    ) -> Result<Self, JudgeError> {
        let problem = &ready.problem;
        if solver.is_none() && problem.checker.needs_answer() {
            return Err(lacks(problem, "solution to compare with", "brute"));
        }
        let patience = PATIENCE.max(judge.limits(problem).time);
        let build = |role, tool: Option<&Tool>| {
            let built = tool.map(|tool| judge.tool(problem, role, tool));
            built
                .map(|built| built.map(|tool| tool.within(patience)))
                .transpose()
        };
        let last_test = problem.tests.last();
        Ok(Self {
            judge,
            ready,
            solution: judge.solution(problem, program),
            generator: build("generator", problem.generator.as_ref())?,
            solver: build("solver", solver)?,
            validators: Validators::build(judge, problem)?,
            options: last_test
                .map(|test| test.options.clone())
                .unwrap_or_default(),
            patience,
            min_size: 1,
            on_activity,
        })
    }

    /// Keeps the generator from sizes below `min_size`.
    pub fn with_min_size(self, min_size: usize) -> Self {
        Self { min_size, ..self }
    }

    /// Why some of the problem's validators cannot run here.
    pub fn unavailable_validators(&self) -> &[String] {
        &self.validators.unavailable
    }

    /// The built-in parser of the problem's inputs, if it has one.
    fn parser(&self) -> Option<&'static dyn reference::Reference> {
        self.ready.problem.validators.iter().find_map(built_in)
    }

    fn generator(&self) -> Result<&ReadyTool<'a>, JudgeError> {
        let missing = || lacks(&self.ready.problem, "generator", "generator");
        self.generator.as_ref().ok_or_else(missing)
    }

    fn generate(&self, recipe: Recipe) -> Result<TestFile, Untried> {
        let generator = self.generator().map_err(Untried::Broken)?;
        self.patiently(|| generator.generate(&recipe.arguments()))
    }

    /// Judges the solution on a valid input. A fault of the problem's programs is an error.
    fn judge(&self, input: TestFile, cancelled: &dyn Fn() -> bool) -> Result<Trial, Untried> {
        let answer = match self.solver.as_ref() {
            Some(solver) if self.ready.problem.checker.needs_answer() => {
                Some(self.solve(solver, &input)?)
            }
            _ => None,
        };
        let test = ReadyTest {
            options: self.options.clone(),
            ..ReadyTest::unnamed(input, answer)
        };
        let attempt = self
            .judge
            .attempt(self.ready, &self.solution, &test, &Unless(cancelled));
        let result = attempt.with_rejected_output();
        if result.verdict == Verdict::JudgeError {
            return Err(Untried::Broken(JudgeError::Jury(result.message)));
        }
        Ok(Trial {
            test,
            result,
            recipe: None,
        })
    }

    /// Gives `trial` an answer to show, where its checker needed none.
    fn answered(&self, mut trial: Trial) -> Trial {
        if let (None, Some(solver)) = (&trial.test.answer, &self.solver) {
            trial.test.answer = self.solve(solver, &trial.test.input).ok();
        }
        trial
    }

    /// The solver gets the same arguments and extra files as the solution.
    fn solve(&self, solver: &ReadyTool, input: &TestFile) -> Result<TestFile, Untried> {
        self.patiently(|| solver.for_test(&self.options)?.solve(input))
    }

    /// Takes in what one of the problem's programs writes.
    fn patiently(
        &self,
        run: impl FnOnce() -> Result<Box<dyn Read>, JudgeError>,
    ) -> Result<TestFile, Untried> {
        let started = Instant::now();
        let written = run().map_err(|error| match started.elapsed() >= self.patience {
            true => Untried::TooSlow(error),
            false => Untried::Broken(error),
        })?;
        TestFile::from_reader(written, self.ready.problem.binary)
            .at("read", "a program's output".as_ref())
            .map_err(|error| Untried::Broken(error.into()))
    }
}

fn built_in(tool: &Tool) -> Option<&'static dyn reference::Reference> {
    match tool {
        Tool::BuiltIn(reference) => Some(*reference),
        Tool::Program(_) => None,
    }
}

fn lacks(problem: &Problem, what: &str, setting: &str) -> JudgeError {
    JudgeError::Usage(format!(
        "{} has no {what}; pass --{setting} PROGRAM, or set `{setting}` in its problem.toml",
        problem.name
    ))
}
