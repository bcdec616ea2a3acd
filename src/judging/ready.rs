//! Gets a problem ready to judge: every input at hand, and every answer that its checker needs.

use std::io::Read;
use std::path::Path;

use super::check::ReadyChecker;
use super::tools::ReadyTool;
use super::{Judge, JudgeError, TestFile};
use crate::cache::Key;
use crate::problem::{Grading, Input, Problem, ProblemError, Scoring, Test, TestOptions, Tool};
use crate::sandbox::Job;
use crate::{files, parallel};

/// A problem whose tests exist and whose checker is built.
#[derive(Debug)]
pub struct ReadyProblem {
    pub(crate) problem: Problem,
    /// In the same order as the problem's.
    pub(crate) tests: Vec<ReadyTest>,
    pub(crate) checker: ReadyChecker,
    pub(super) grader: Option<Job>,
}

#[derive(Debug, Clone)]
pub(crate) struct ReadyTest {
    pub name: String,
    pub input: TestFile,
    pub answer: Option<TestFile>,
    pub options: TestOptions,
}

impl ReadyTest {
    /// Files that are none of the problem's tests.
    pub fn unnamed(input: TestFile, answer: Option<TestFile>) -> Self {
        Self {
            name: String::new(),
            input,
            answer,
            options: TestOptions::default(),
        }
    }
}

impl Judge {
    /// Makes the generated tests that the cache lacks, builds the checker, and finds a missing time limit.
    pub fn prepare(&self, problem: Problem) -> Result<ReadyProblem, JudgeError> {
        check_complete(&problem)
            .map_err(|error| error.within(problem.archive.as_deref(), &problem.root))?;
        let needs_answer = problem.checker.needs_answer();
        let any_generated = problem
            .tests
            .iter()
            .any(|test| matches!(test.input, Input::Generated(_)));
        let any_unanswered = needs_answer && problem.tests.iter().any(|test| test.answer.is_none());
        let build = |role, tool: &Option<Tool>, needed| {
            tool.as_ref()
                .filter(|_| needed)
                .map(|tool| self.tool(&problem, role, tool))
                .transpose()
        };
        self.build_ahead(&problem, any_unanswered);
        let generator = build("generator", &problem.generator, any_generated)?;
        let reference = build("reference", &problem.reference, any_unanswered)?;

        let ready = |test: &Test| {
            let input = self.input(&problem, test, generator.as_ref())?;
            let answer = match (&test.answer, &reference) {
                (Some(path), _) => Some(TestFile::stored(path, problem.binary)),
                (None, Some(reference)) => {
                    let pin = test.pin.as_ref().and_then(|pin| pin.answer.as_deref());
                    Some(self.answer(&problem, reference, &input, pin)?)
                }
                (None, None) => None,
            };
            Ok(ReadyTest {
                name: test.name.clone(),
                input,
                answer,
                options: test.options.clone(),
            })
        };
        let in_context =
            |test: &Test| ready(test).map_err(|error: JudgeError| error.in_test(&problem, test));
        let any_made = problem
            .tests
            .iter()
            .any(|test| !matches!(test.input, Input::Stored(_)));
        let jobs = if any_made || any_unanswered {
            self.jobs
        } else {
            1
        };
        let tests = parallel::map(&problem.tests, jobs, in_context)
            .into_iter()
            .collect::<Result<_, _>>()?;
        let checker = self.checker(&problem)?;
        let mut ready = ReadyProblem {
            grader: self.grader(&problem)?,
            problem,
            tests,
            checker,
        };
        self.infer_time_limit(&mut ready)?;
        Ok(ready)
    }

    fn grader(&self, problem: &Problem) -> Result<Option<Job>, JudgeError> {
        let Scoring::Graded(Grading {
            program: Some(source),
            ..
        }) = &problem.scoring
        else {
            return Ok(None);
        };
        let (_, job) = self.build_tool(problem, &problem.title_of("grader", source), source)?;
        Ok(Some(job))
    }

    /// Fills the cache with several programs at once: testlib.h is slow to compile.
    fn build_ahead(&self, problem: &Problem, with_reference: bool) {
        let mut sources: Vec<_> = problem
            .jury_programs()
            .map(|program| &program.source)
            .collect();
        if let (true, Some(Tool::Program(reference))) = (with_reference, &problem.reference) {
            sources.push(reference);
        }
        for test in &problem.tests {
            if let Input::MadeBy { generator, .. } = &test.input
                && !sources.contains(&generator)
            {
                sources.push(generator);
            }
        }
        if sources.len() > 1 {
            // A failure is met again where it can be explained.
            parallel::map(&sources, self.jobs, |source| {
                drop(self.build_tool(problem, "", source))
            });
        }
    }

    /// Builds the checker alone, for inputs that are none of the problem's tests.
    pub(crate) fn prepare_checker(&self, problem: Problem) -> Result<ReadyProblem, JudgeError> {
        Ok(ReadyProblem {
            checker: self.checker(&problem)?,
            tests: Vec::new(),
            grader: None,
            problem,
        })
    }

    /// A test's input, generated now if need be.
    pub(crate) fn input(
        &self,
        problem: &Problem,
        test: &Test,
        generator: Option<&ReadyTool>,
    ) -> Result<TestFile, JudgeError> {
        let own;
        let (generator, arguments, file) = match (&test.input, generator) {
            (Input::Stored(path), _) => return Ok(TestFile::stored(path, problem.binary)),
            (Input::Generated(arguments), Some(generator)) => (generator, arguments, None),
            (Input::Generated(_), None) => {
                return Err(JudgeError::Jury(
                    "the problem has no generator to make it".to_owned(),
                ));
            }
            (
                Input::MadeBy {
                    generator,
                    arguments,
                    file,
                },
                _,
            ) => {
                own = self.tool(problem, "generator", &Tool::Program(generator.clone()))?;
                (&own, arguments, file.as_deref())
            }
        };
        let key = generator.fingerprint().with(format!("input {file:?}"));
        let pin = test.pin.as_ref().map(|pin| pin.input.as_str());
        self.made(
            problem,
            arguments.iter().fold(key, Key::with),
            pin,
            || match file {
                Some(file) => generator.generate_file(arguments, file),
                None => generator.generate(arguments),
            },
        )
    }

    /// What `solver` answers to `input`, solved now if need be.
    pub(crate) fn answer(
        &self,
        problem: &Problem,
        solver: &ReadyTool,
        input: &TestFile,
        pin: Option<&str>,
    ) -> Result<TestFile, JudgeError> {
        let interactor = self.interactor(problem)?;
        let interactor = interactor.map(|built| built.program.fingerprint.hex());
        let talk = (problem.interactor.as_ref()).map(|given| (given.protocol, &given.arguments));
        let setting = format!("{:?} {interactor:?} {talk:?}", problem.files);
        let key = solver.fingerprint().with(setting).with(input.hash()?);
        self.made(problem, key, pin, || solver.solve(input))
    }

    /// A file from the cache. It gets there only if it has the hash that is pinned for it.
    fn made(
        &self,
        problem: &Problem,
        key: Key,
        pin: Option<&str>,
        make: impl FnOnce() -> Result<Box<dyn Read>, JudgeError>,
    ) -> Result<TestFile, JudgeError> {
        const NAME: &str = "data";
        let data_in = |folder: &Path| TestFile::stored(&folder.join(NAME), problem.binary);
        let fill = |folder: &Path| {
            files::write_new(&folder.join(NAME), make()?, 0o644)?;
            match pin {
                Some(pin) if data_in(folder).hash()? != pin => Err(unlike_its_pin(problem)),
                _ => Ok(()),
            }
        };
        let key = key.with(pin.unwrap_or_default());
        Ok(data_in(&self.cache.folder("tests", &key, fill)?))
    }
}

fn unlike_its_pin(problem: &Problem) -> JudgeError {
    JudgeError::Jury(format!(
        "what was made differs from its hash in tests.lock; if the change is meant, {}",
        how_to_expect(problem, "")
    ))
}

impl JudgeError {
    pub(crate) fn in_test(self, problem: &Problem, test: &Test) -> Self {
        Self::Jury(format!("{}, test {}: {self}", problem.name, test.name))
    }
}

/// Advice that never points at a copy in the cache.
fn how_to_expect(problem: &Problem, flags: &str) -> String {
    let name = &problem.name;
    match &problem.archive {
        Some(zip) => format!(
            "unpack {} and run `judge expect FOLDER{flags}`",
            zip.display()
        ),
        None if problem.shipped => {
            format!("run `judge new {name} --from {name}` and `judge expect {name}{flags}`")
        }
        None => format!("run `judge expect {}{flags}`", problem.root.display()),
    }
}

fn check_complete(problem: &Problem) -> Result<(), ProblemError> {
    if problem.tests.is_empty() {
        return Err(ProblemError::broken(
            &problem.root,
            "there are no tests here; add files such as 1.in and 1.ans",
        ));
    }
    let Some(test) = problem.tests.iter().find(|test| problem.lacks_answer(test)) else {
        return Ok(());
    };
    let Input::Stored(path) = &test.input else {
        let advice = "a generated test needs a `reference` to answer it; name one in problem.toml";
        return Err(ProblemError::broken(&problem.root, advice));
    };
    let with = match problem.reference {
        Some(_) => "",
        None => " --with SOLUTION",
    };
    let advice = format!(
        "this input has no answer; add one, or {}",
        how_to_expect(problem, with)
    );
    Err(ProblemError::broken(path, advice))
}
