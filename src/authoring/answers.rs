//! Works out what each test's files should be, whatever is stored or pinned now.

use crate::judging::{
    Context, Generator, JudgeError, ReadyChecker, ReadyTest, Role, Solver, TestFile, TestResult,
    Verdict, build_in_parallel, check_output, generators, given_answer, test_input,
};
use crate::problem::{Checker, Objective, Pin, Problem, ProblemError, Test};

pub(super) struct AnswerGenerator<'a> {
    pub context: &'a Context,
    pub problem: &'a Problem,
    /// `None` also where a solver has no output to give.
    pub reference: Option<Solver<'a>>,
    checker: ReadyChecker,
}

/// A solver's answer to one test.
pub(super) struct Solved {
    pub answer: TestFile,
    pub hash: String,
    /// In an optimisation problem.
    pub score: Option<f64>,
    pub stored: Stored,
}

/// How the stored answer compares with the solver's.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Stored {
    Absent,
    /// It is the same, or the solver's output cannot take its place.
    Final,
    /// It differs, but the checker accepts both.
    Equivalent,
    /// The checker's message.
    Contradicted(String),
}

impl<'a> AnswerGenerator<'a> {
    /// Builds the problem's checker, and its reference if that `is_needed`.
    pub fn new(
        context: &'a Context,
        problem: &'a Problem,
        is_needed: bool,
    ) -> Result<Self, JudgeError> {
        if problem.tests.is_empty() {
            problem.require_all_tests()?;
            let advice = "there are no tests here; add an input such as tests/1.in";
            return Err(ProblemError::broken(&problem.root, advice).into());
        }
        // Built now, so that a compile error is reported once and not for every test.
        let generators = generators(problem);
        build_in_parallel(context, problem, generators.iter().copied(), &[]);
        for generator in generators {
            Generator::build(context, problem, generator)?;
        }
        let reference = (problem.reference.as_ref())
            .filter(|_| is_needed && problem.has_outputs())
            .map(|reference| Solver::build(context, problem, Role::Reference, reference));
        Ok(Self {
            context,
            problem,
            reference: reference.transpose()?,
            checker: ReadyChecker::build(context, problem)?,
        })
    }

    /// The test's input as it comes out today.
    pub fn input(&self, test: &Test) -> Result<TestFile, JudgeError> {
        let input = |pin| test_input(self.context, self.problem, &test.input, pin);
        // Asking by the pin first shares the cache with every run.
        match &test.pin {
            Some(pin) => input(Some(&pin.input)).or_else(|_| input(None)),
            None => input(None),
        }
    }

    /// The test's own solver if the answer is left to it, else the reference.
    pub fn solver_of(&self, test: &Test) -> Result<Option<Solver<'a>>, JudgeError> {
        match &test.solver {
            Some(own) if self.stored_answer(test)?.is_none() => {
                Solver::build(self.context, self.problem, Role::Reference, own).map(Some)
            }
            _ => Ok(self.reference.clone()),
        }
    }

    /// Runs `solver`. An answer that the checker would never accept is an error.
    pub fn solve(
        &self,
        solver: &Solver,
        test: &Test,
        input: &TestFile,
    ) -> Result<Solved, JudgeError> {
        let solver = solver.for_test(&test.options)?;
        let solve = |pin| solver.answer(input, pin);
        let answer = match test.pin.as_ref().and_then(|pin| pin.answer.as_deref()) {
            Some(pin) if test.answer.path().is_none() => {
                solve(Some(pin)).or_else(|_| solve(None))?
            }
            _ => solve(None)?,
        };
        let (hash, stored_answer) = (answer.hash()?, self.stored_answer(test)?);
        let mut stored = match &stored_answer {
            None => Stored::Absent,
            Some(stored) if stored.hash()? == hash => Stored::Final,
            Some(stored) => self.compare(test, input, stored, &answer),
        };
        let mut result = self.accepted(test, input, &answer, &answer);
        // For a checker program, an answer may hold something other than an output.
        if let (Err(_), Stored::Equivalent, Some(other)) = (&result, &stored, &stored_answer) {
            result = self.accepted(test, input, other, &answer);
            stored = Stored::Final;
        }
        let score = result?.score;
        let is_scored = self.problem.scoring.objective == Objective::BeatReference;
        Ok(Solved {
            answer,
            hash,
            score: is_scored.then_some(score),
            stored,
        })
    }

    fn accepted(
        &self,
        test: &Test,
        input: &TestFile,
        answer: &TestFile,
        output: &TestFile,
    ) -> Result<TestResult, JudgeError> {
        let result = self.check(test, input, answer, output).map_err(|error| {
            JudgeError::Jury(format!(
                "the solver's output does not work as an answer: {error}"
            ))
        })?;
        if result.verdict == Verdict::Accepted {
            return Ok(result);
        }
        let message = format!(
            "the checker rejects the solver's output: {}",
            result.message
        );
        Err(JudgeError::Jury(message))
    }

    /// The answer that the problem holds, or that the test's generator writes.
    pub fn stored_answer(&self, test: &Test) -> Result<Option<TestFile>, JudgeError> {
        given_answer(self.context, self.problem, test)
    }

    fn compare(&self, test: &Test, input: &TestFile, stored: &TestFile, new: &TestFile) -> Stored {
        let checker = &self.problem.checker;
        // A checker that never reads the answer can tell only whether it is a right output itself.
        let ignores_answer = matches!(checker, Checker::BuiltIn(_)) && !checker.needs_answer();
        let output = if ignores_answer { stored } else { new };
        match self.check(test, input, stored, output) {
            Ok(result) if result.verdict == Verdict::Accepted => Stored::Equivalent,
            Ok(result) => Stored::Contradicted(result.message),
            Err(error) => Stored::Contradicted(error.to_string()),
        }
    }

    fn check(
        &self,
        test: &Test,
        input: &TestFile,
        answer: &TestFile,
        output: &TestFile,
    ) -> Result<TestResult, JudgeError> {
        let files = ReadyTest {
            name: test.name.clone(),
            input: input.clone(),
            answer: Some(answer.clone()),
            options: test.options.clone(),
        };
        check_output(self.context, &self.checker, &files, &mut output.reader()?)
    }

    /// What `tests.lock` should hold for the files that are made on demand, and for the score.
    pub fn pin(
        &self,
        test: &Test,
        input: &TestFile,
        by_reference: Option<&Solved>,
    ) -> Result<Pin, JudgeError> {
        let is_generated_test = test.answer.path().is_none() && is_generated(test);
        let answer =
            by_reference.filter(|_| is_generated_test && self.problem.checker.needs_answer());
        let pinned_score = test.pin.as_ref().and_then(|pin| pin.score);
        // The last digits of a sum of square roots may differ between machines.
        let pinned_if_close = |score: f64| {
            pinned_score
                .filter(|pinned| (pinned - score).abs() <= 1e-9 * score.abs())
                .unwrap_or(score)
        };
        Ok(Pin {
            input: input.hash()?,
            answer: answer.map(|solved| solved.hash.clone()),
            score: by_reference
                .and_then(|solved| solved.score)
                .map(pinned_if_close),
        })
    }

    /// Makes a generated test a second time, since a pin on what never repeats would break every run.
    pub fn confirm(&self, test: &Test, pin: &Pin) -> Result<(), JudgeError> {
        let not_repeatable = |role: &str| {
            JudgeError::Jury(format!(
                "the {role} did not give the same output twice; seed every random choice"
            ))
        };
        let input = test_input(self.context, self.problem, &test.input, Some(&pin.input))
            .map_err(|_| not_repeatable("generator"))?;
        if let (Some(reference), Some(hash), None) =
            (&self.reference, &pin.answer, test.answer.path())
        {
            reference
                .for_test(&test.options)?
                .answer(&input, Some(hash))
                .map_err(|_| not_repeatable("reference"))?;
        }
        Ok(())
    }
}

pub(super) fn is_generated(test: &Test) -> bool {
    test.generation().is_some()
}

/// What differs between a test's entry in `tests.lock` and `fresh`, among the things that runs rely on.
pub(super) fn stale_reason(problem: &Problem, test: &Test, fresh: &Pin) -> Option<&'static str> {
    let is_generated_test = is_generated(test);
    if !is_generated_test && fresh.score.is_none() {
        return None;
    }
    match &test.pin {
        // Formats that give each test a generator of its own have no tests.lock.
        None if is_generated_test && problem.generator.is_none() => None,
        None => Some("it is not pinned"),
        Some(old) if old.input != fresh.input => Some("its input has changed"),
        Some(old)
            if is_generated_test && test.answer.path().is_none() && old.answer != fresh.answer =>
        {
            Some("its answer has changed")
        }
        Some(old) if old.score != fresh.score => Some("the reference's score has changed"),
        Some(_) => None,
    }
}
