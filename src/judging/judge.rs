//! The library's entry point. It hands each request to the stages that do the work.

use std::path::Path;

use super::execute::{Cancellation, Solver, TestRunner};
use super::prepare::{self, Role, SlowSolutions};
use super::{
    Context, Event, JudgeError, Options, ReadyProblem, RunOptions, RunResult, TestResult, Verdict,
    run,
};
use crate::config::Workspace;
use crate::problem::{Problem, Source};

/// Builds, runs and checks programs. Threads may share one.
#[derive(Debug)]
pub struct Judge {
    pub(crate) context: Context,
}

impl Judge {
    /// Opens the cache. No process starts until one is needed.
    pub fn new(workspace: Workspace, options: Options) -> Result<Self, JudgeError> {
        let context = Context::new(workspace, options)?;
        Ok(Self { context })
    }

    /// Loads a problem by its path, name or letter.
    pub fn problem(&self, wanted: impl AsRef<Path>) -> Result<Problem, JudgeError> {
        Ok(self.context.catalog().find(wanted.as_ref())?)
    }

    /// Makes the generated tests that the cache lacks, builds the checker, and finds a missing time limit.
    pub fn prepare(&self, problem: Problem) -> Result<ReadyProblem, JudgeError> {
        self.prepare_with(problem, SlowSolutions::Try)
    }

    pub(crate) fn prepare_with(
        &self,
        problem: Problem,
        slow: SlowSolutions,
    ) -> Result<ReadyProblem, JudgeError> {
        prepare::require_answers(&problem, &problem.tests)?;
        self.prepare_any(problem, slow)
    }

    /// Like [`Self::prepare`], but an input may lack its answer. A run that takes in such a test
    /// shows its output, and is never accepted.
    pub(crate) fn prepare_unanswered(&self, problem: Problem) -> Result<ReadyProblem, JudgeError> {
        self.prepare_any(problem, SlowSolutions::Try)
    }

    fn prepare_any(
        &self,
        problem: Problem,
        slow: SlowSolutions,
    ) -> Result<ReadyProblem, JudgeError> {
        let context = &self.context;
        prepare::require_tests(&problem)?;
        let generated = (problem.tests.iter()).filter(|test| test.generation().is_some());
        prepare::require_answers(&problem, generated)?;
        prepare::require_distinct_files(&problem)?;
        let solvers = prepare::solvers(&problem);
        let makers = solvers.iter().copied().chain(prepare::generators(&problem));
        let programs = problem.checking_programs().chain(makers);
        let warnings = prepare::build_in_parallel(context, &problem, programs, &[]);
        let build = |settings| Solver::build(context, &problem, Role::Reference, settings);
        let built: Vec<_> = (solvers.iter().copied().map(build)).collect::<Result<_, _>>()?;
        let tests = prepare::tests(context, &problem, &|test, input| {
            let wanted = problem.solver_of(test);
            let index = solvers.iter().position(|&known| Some(known) == wanted);
            let pin = test.pin.as_ref().and_then(|pin| pin.answer.as_deref());
            let answer = |index: usize| built[index].for_test(&test.options)?.answer(input, pin);
            index.map(answer).transpose()
        })?;
        let mut ready = ReadyProblem::new(context, problem, tests)?;
        ready.warnings.extend(warnings);
        prepare::with_time_limit(context, ready, slow, &|ready, solution, test| {
            // A test with no answer has no part in the limit.
            if test.answer.is_none() && ready.problem.checker.needs_answer() {
                return TestResult::new(Verdict::Accepted, "");
            }
            let runner = TestRunner::new(context, ready, solution);
            runner.run(test, Cancellation::NEVER).result
        })
    }

    /// Builds a solution beside the problem's checker, so that neither waits for the other.
    pub(crate) fn build_ahead(&self, problem: &Problem, solution: &Source) {
        if self.context.jobs > 1 && problem.checking_programs().next().is_some() {
            prepare::build_in_parallel(
                &self.context,
                problem,
                problem.checking_programs(),
                &[solution],
            );
        }
    }

    /// Prepares a problem for inputs other than its own tests. Its tests are made only if
    /// the time limit depends on them.
    pub(crate) fn prepare_for_new_inputs(
        &self,
        problem: Problem,
    ) -> Result<ReadyProblem, JudgeError> {
        match self.context.time_rule(&problem) {
            Some(rule) if !rule.fast.is_empty() => self.prepare_unanswered(problem),
            _ => ReadyProblem::new(&self.context, problem, Vec::new()),
        }
    }

    /// Builds `source` and judges it. A missing compiler gives JE; a source that cannot be read is an error.
    pub fn run(
        &self,
        ready: &ReadyProblem,
        source: &Source,
        options: &RunOptions,
        on_event: &mut (dyn FnMut(Event) + Send),
    ) -> Result<RunResult, JudgeError> {
        run::run(&self.context, ready, source, options, on_event)
    }

    /// The result of a run in which no test ran, on a problem that need not be prepared.
    pub(crate) fn untested(&self, problem: &Problem, verdict: Verdict, message: &str) -> RunResult {
        RunResult::untested(
            problem,
            &self.context.stated_limits(problem),
            verdict,
            message,
        )
    }
}
