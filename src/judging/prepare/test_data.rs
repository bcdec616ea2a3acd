//! Gets every input, and every answer that the checker needs. Generated ones are cached.

use std::io::Read;
use std::path::Path;

use super::{Generator, ReadyTest};
use crate::cache::Key;
use crate::judging::{Context, JudgeError, TestFile};
use crate::problem::{
    Answer, Generation, Input, Problem, ProblemError, ProblemProgram, Storage, Test,
};
use crate::{files, parallel};

/// Makes the answer to a test from its input. `None` if the checker needs no answers.
type MakeAnswer<'a> = &'a (dyn Fn(&Test, &TestFile) -> Result<Option<TestFile>, JudgeError> + Sync);

/// The problem's reference, if it has answers to make.
pub(in crate::judging) fn reference_for_answers(problem: &Problem) -> Option<&ProblemProgram> {
    let any_generated = problem
        .tests
        .iter()
        .any(|test| test.answer == Answer::Generated);
    (problem.reference.as_ref()).filter(|_| any_generated && problem.checker.needs_answer())
}

/// The files of all the problem's tests, in order.
pub(in crate::judging) fn tests(
    context: &Context,
    problem: &Problem,
    make_answer: MakeAnswer,
) -> Result<Vec<ReadyTest>, JudgeError> {
    let generators = generators(context, problem)?;
    let ready = |test: &Test| {
        let input = match &test.input {
            Input::Stored(_) | Input::Empty => test_input(context, problem, test, None)?,
            Input::Generated(generation) => {
                let mut built = generators.iter();
                let (_, generator) = (built.find(|(known, _)| **known == generation.generator))
                    .expect("every test's generator is built");
                let pin = test.pin.as_ref().map(|pin| pin.input.as_str());
                generated(context, problem, generator, generation, pin)?
            }
        };
        Ok(ReadyTest {
            name: test.name.clone(),
            answer: match &test.answer {
                Answer::Stored(path) => Some(TestFile::stored(path, problem.binary)),
                Answer::Generated => make_answer(test, &input)?,
                Answer::Missing => None,
            },
            input,
            options: test.options.clone(),
        })
    };
    let has_work = !generators.is_empty() || reference_for_answers(problem).is_some();
    let jobs = if has_work { context.jobs } else { 1 };
    parallel::try_map(&problem.tests, jobs, |test| {
        ready(test).map_err(|error: JudgeError| error.in_test(problem, test))
    })
}

/// Builds each generator once, however many tests it makes.
fn generators<'a>(
    context: &'a Context,
    problem: &'a Problem,
) -> Result<Vec<(&'a ProblemProgram, Generator<'a>)>, JudgeError> {
    let mut built = Vec::new();
    for Generation { generator, .. } in problem.tests.iter().filter_map(Test::generation) {
        if built.iter().all(|&(known, _)| known != generator) {
            built.push((generator, Generator::build(context, problem, generator)?));
        }
    }
    Ok(built)
}

/// One test's input, generated now if need be. It must then have the hash `pin`, if that is given.
pub(crate) fn test_input(
    context: &Context,
    problem: &Problem,
    test: &Test,
    pin: Option<&str>,
) -> Result<TestFile, JudgeError> {
    match &test.input {
        Input::Stored(path) => Ok(TestFile::stored(path, problem.binary)),
        Input::Empty => Ok(TestFile::from_bytes([])),
        Input::Generated(generation) => {
            let generator = Generator::build(context, problem, &generation.generator)?;
            generated(context, problem, &generator, generation, pin)
        }
    }
}

fn generated(
    context: &Context,
    problem: &Problem,
    generator: &Generator,
    Generation {
        arguments, file, ..
    }: &Generation,
    pin: Option<&str>,
) -> Result<TestFile, JudgeError> {
    let key = generator.fingerprint().with(format!("input {file:?}"));
    let key = arguments.iter().fold(key, Key::with);
    cached(context, problem, key, pin, || {
        generator.generate(arguments, file.as_deref())
    })
}

/// A generated file from the cache. It gets there only if it has the hash that is pinned for it.
pub(in crate::judging) fn cached(
    context: &Context,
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
            Some(pin) if data_in(folder).hash()? != pin => Err(JudgeError::Jury(format!(
                "what was made differs from its hash in tests.lock; if the change is meant, {}",
                how_to_expect(problem, "")
            ))),
            _ => Ok(()),
        }
    };
    let key = key.with(pin.unwrap_or_default());
    Ok(data_in(&context.cache.folder("tests", &key, fill)?))
}

/// Refuses a problem with no tests, or with a test that nothing can answer.
pub(in crate::judging) fn require_tests_and_answers(problem: &Problem) -> Result<(), ProblemError> {
    let unanswered = problem.tests.iter().find(|test| problem.lacks_answer(test));
    let root = &problem.root;
    let advice = how_to_expect(problem, problem.solver().map_or(" --with SOLUTION", |_| ""));
    let error = match unanswered.map(|test| (&test.input, &test.name)) {
        None if problem.tests.is_empty() => {
            problem.require_all_tests()?;
            let lines = ["there are no tests here; add files such as 1.in and 1.ans"].into_iter();
            let lines: Vec<&str> = lines
                .chain(problem.warnings.iter().map(String::as_str))
                .collect();
            ProblemError::broken(root, lines.join("\n"))
        }
        None => return Ok(()),
        Some((Input::Generated(_), _)) => ProblemError::broken(
            root,
            "a generated test needs a `reference` to answer it; name one in problem.toml",
        ),
        Some((Input::Stored(path), _)) => ProblemError::broken(
            path,
            format!("this input has no answer; add one, or {advice}"),
        ),
        Some((Input::Empty, name)) => ProblemError::broken(
            root,
            format!("the test {name} has no answer; add {name}.ans, or {advice}"),
        ),
    };
    Err(error.within(problem.storage.zip(), root))
}

/// Refuses an extra file that would be taken for a test's input, or for the solution's output.
pub(in crate::judging) fn require_distinct_files(problem: &Problem) -> Result<(), ProblemError> {
    let named = problem.task.files();
    for name in named.input.iter().chain(&named.output).map(Path::new) {
        let mut all = problem.tests.iter().flat_map(|test| &test.options.files);
        if let Some(files) = all.find(|files| files.names.iter().any(|own| own == name)) {
            let message = "the solution's input or output file has this name too; rename or remove it, or leave that setting out";
            return Err(ProblemError::broken(&files.folder.join(name), message));
        }
    }
    Ok(())
}

/// Advice that never points at a copy in the cache.
fn how_to_expect(problem: &Problem, flags: &str) -> String {
    let name = &problem.name;
    match &problem.storage {
        Storage::Folder => format!("run `judge expect {}{flags}`", problem.root.display()),
        Storage::Zip(zip) => format!(
            "unpack {} and run `judge expect FOLDER{flags}`",
            zip.display()
        ),
        Storage::Shipped => {
            format!("run `judge new {name} --from {name}` and `judge expect {name}{flags}`")
        }
    }
}
