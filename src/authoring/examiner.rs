//! Works out what each test's files should be, whatever is stored or pinned now.

use crate::judging::{
    Judge, JudgeError, ReadyChecker, ReadyTest, ReadyTool, TestFile, TestResult, Verdict,
};
use crate::problem::{Checker, Input, Pin, Problem, ProblemError, Scoring, Test};

pub(super) struct Examiner<'a> {
    pub judge: &'a Judge,
    pub problem: &'a Problem,
    /// `None` also where a solver has no output to give.
    pub reference: Option<ReadyTool<'a>>,
    generator: Option<ReadyTool<'a>>,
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
    /// It differs, but the checker does not mind.
    Equivalent,
    /// The checker's words.
    Contradicted(String),
}

impl<'a> Examiner<'a> {
    /// Builds the problem's generator, reference and checker.
    pub fn new(judge: &'a Judge, problem: &'a Problem) -> Result<Self, JudgeError> {
        if problem.tests.is_empty() {
            let advice = "there are no tests here; add an input such as tests/1.in";
            return Err(ProblemError::broken(&problem.root, advice).into());
        }
        let generator = problem
            .generator
            .as_ref()
            .filter(|_| problem.tests.iter().any(is_generated));
        let reference = problem.reference.as_ref().filter(|_| problem.has_outputs());
        let build = |role, tool: Option<_>| tool.map(|tool| judge.tool(problem, role, tool));
        Ok(Self {
            judge,
            problem,
            generator: build("generator", generator).transpose()?,
            reference: build("reference", reference).transpose()?,
            checker: judge.checker(problem)?,
        })
    }

    /// The test's input as it comes out today.
    pub fn input(&self, test: &Test) -> Result<TestFile, JudgeError> {
        let input = |pin| self.input_pinned_to(test, pin);
        // Asking by the pin first shares the cache with every run.
        match &test.pin {
            Some(pin) => input(Some(pin.clone())).or_else(|_| input(None)),
            None => input(None),
        }
    }

    fn input_pinned_to(&self, test: &Test, pin: Option<Pin>) -> Result<TestFile, JudgeError> {
        let test = Test {
            pin,
            ..test.clone()
        };
        self.judge
            .input(self.problem, &test, self.generator.as_ref())
    }

    /// Runs `solver`. An answer that the checker would never accept is an error.
    pub fn solve(
        &self,
        solver: &ReadyTool,
        test: &Test,
        input: &TestFile,
    ) -> Result<Solved, JudgeError> {
        let solver = solver.for_test(&test.options)?;
        let solve = |pin| self.judge.answer(self.problem, &solver, input, pin);
        let answer = match test.pin.as_ref().and_then(|pin| pin.answer.as_deref()) {
            Some(pin) if test.answer.is_none() => solve(Some(pin)).or_else(|_| solve(None))?,
            _ => solve(None)?,
        };
        let (hash, stored_answer) = (answer.hash()?, self.stored_answer(test));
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
        let is_scored = matches!(self.problem.scoring, Scoring::Optimisation);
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

    pub fn stored_answer(&self, test: &Test) -> Option<TestFile> {
        let path = test.answer.as_ref()?;
        Some(TestFile::stored(path, self.problem.binary))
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
        self.judge
            .check(&self.checker, &files, &mut output.reader()?)
    }

    /// What `tests.lock` should hold for the files that are made on demand, and for the score.
    pub fn pin(
        &self,
        test: &Test,
        input: &TestFile,
        by_reference: Option<&Solved>,
    ) -> Result<Pin, JudgeError> {
        let is_made = test.answer.is_none() && is_generated(test);
        let answer = by_reference.filter(|_| is_made && self.problem.checker.needs_answer());
        let pinned_score = test.pin.as_ref().and_then(|pin| pin.score);
        // The last digits of a sum of square roots may differ between machines.
        let steadied = |score: f64| {
            pinned_score
                .filter(|pinned| (pinned - score).abs() <= 1e-9 * score.abs())
                .unwrap_or(score)
        };
        Ok(Pin {
            input: input.hash()?,
            answer: answer.map(|solved| solved.hash.clone()),
            score: by_reference.and_then(|solved| solved.score).map(steadied),
        })
    }

    /// Makes a generated test a second time, since a pin on what never repeats would break every run.
    pub fn confirm(&self, test: &Test, pin: &Pin) -> Result<(), JudgeError> {
        let unsteady = |role: &str| {
            JudgeError::Jury(format!(
                "the {role} did not give the same output twice; seed every random choice"
            ))
        };
        let input = self
            .input_pinned_to(test, Some(pin.clone()))
            .map_err(|_| unsteady("generator"))?;
        if let (Some(reference), Some(hash), None) = (&self.reference, &pin.answer, &test.answer) {
            self.judge
                .answer(self.problem, reference, &input, Some(hash))
                .map_err(|_| unsteady("reference"))?;
        }
        Ok(())
    }
}

pub(super) fn is_generated(test: &Test) -> bool {
    !matches!(test.input, Input::Stored(_))
}

/// What differs between a test's entry in `tests.lock` and `fresh`, among the things that runs rely on.
pub(super) fn drift(test: &Test, fresh: &Pin) -> Option<&'static str> {
    let is_made = is_generated(test);
    if !is_made && fresh.score.is_none() {
        return None;
    }
    match &test.pin {
        // Such tests come from a package in a format that has no tests.lock.
        None if matches!(test.input, Input::MadeBy { .. }) => None,
        None => Some("it is not pinned"),
        Some(old) if old.input != fresh.input => Some("its input has changed"),
        Some(old) if is_made && test.answer.is_none() && old.answer != fresh.answer => {
            Some("its answer has changed")
        }
        Some(old) if old.score != fresh.score => Some("the reference's score has changed"),
        Some(_) => None,
    }
}
