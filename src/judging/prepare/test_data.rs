//! Gets every input, and every answer that the checker needs. Generated ones are cached.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::{Generator, ReadyTest};
use crate::cache::Key;
use crate::files;
use crate::judging::process::extra_files;
use crate::judging::{Context, JudgeError, TestFile};
use crate::problem::{
    Answer, Generation, Input, Problem, ProblemError, ProblemProgram, Storage, Test,
};

/// The names of the files in a cache entry.
const DATA: &str = "data";
const ANSWER: &str = "answer";

/// Makes the answer to a test from its input. `None` if the checker needs no answers.
type MakeAnswer<'a> = &'a (dyn Fn(&Test, &TestFile) -> Result<Option<TestFile>, JudgeError> + Sync);

/// An input, and the answer that came with it.
struct Given {
    input: TestFile,
    answer: Option<TestFile>,
}

/// Each program that has answers to make, once.
pub(in crate::judging) fn solvers(problem: &Problem) -> Vec<&ProblemProgram> {
    distinct((problem.tests.iter()).filter_map(|test| problem.solver_of(test)))
}

/// Each generator once, however many tests it makes.
pub(crate) fn generators(problem: &Problem) -> Vec<&ProblemProgram> {
    let calls = problem.tests.iter().filter_map(Test::generation);
    distinct(calls.map(|call| &call.generator))
}

fn distinct<'a>(programs: impl Iterator<Item = &'a ProblemProgram>) -> Vec<&'a ProblemProgram> {
    let mut found = Vec::new();
    for program in programs {
        if !found.contains(&program) {
            found.push(program);
        }
    }
    found
}

/// The files of all the problem's tests, in order.
pub(in crate::judging) fn tests(
    context: &Context,
    problem: &Problem,
    make_answer: MakeAnswer,
) -> Result<Vec<ReadyTest>, JudgeError> {
    let build = |settings| Generator::build(context, problem, settings);
    let generators: Vec<_> = (generators(problem).into_iter())
        .map(build)
        .collect::<Result<_, _>>()?;
    let ready = |test: &Test| {
        let pin = test.pin.as_ref().map(|pin| pin.input.as_str());
        let Given { input, answer } = given(context, problem, &generators, &test.input, pin)?;
        let answer = match (answer.or_else(|| fixed_answer(problem, test)), &test.answer) {
            (None, Answer::Generated) => make_answer(test, &input)?,
            (None, _) if problem.checker.needs_answer() && test.generator_may_answer() => {
                let message = "its generator wrote no answer, and no solution is named to make one";
                return Err(JudgeError::Jury(message.to_owned()));
            }
            (answer, _) => answer,
        };
        Ok(ReadyTest {
            name: test.name.clone(),
            input,
            answer,
            options: test.options.clone(),
        })
    };
    let has_work = !generators.is_empty() || !solvers(problem).is_empty();
    let jobs = if has_work { context.jobs } else { 1 };
    context.test_count.try_map(&problem.tests, jobs, |test| {
        ready(test).map_err(|error: JudgeError| error.in_test(problem, test))
    })
}

/// One input, generated now if need be. It must then have the hash `pin`, if that is given.
pub(crate) fn test_input(
    context: &Context,
    problem: &Problem,
    input: &Input,
    pin: Option<&str>,
) -> Result<TestFile, JudgeError> {
    Ok(given(context, problem, &[], input, pin)?.input)
}

/// The test's answer if it takes no solver: the one that its generator writes, or that the problem holds.
pub(crate) fn given_answer(
    context: &Context,
    problem: &Problem,
    test: &Test,
) -> Result<Option<TestFile>, JudgeError> {
    let written = match test.generator_may_answer() {
        true => given(context, problem, &[], &test.input, None)?.answer,
        false => None,
    };
    Ok(written.or_else(|| fixed_answer(problem, test)))
}

fn fixed_answer(problem: &Problem, test: &Test) -> Option<TestFile> {
    match &test.answer {
        Answer::Stored(path) => Some(TestFile::stored(path, problem.binary)),
        Answer::Inline(bytes) => Some(TestFile::inline(bytes, problem.binary)),
        Answer::Generated | Answer::Missing => None,
    }
}

/// A generator that is not among those that are `built` is built now.
fn given(
    context: &Context,
    problem: &Problem,
    built: &[Generator],
    input: &Input,
    pin: Option<&str>,
) -> Result<Given, JudgeError> {
    let input = match input {
        Input::Stored(path) => TestFile::stored(path, problem.binary),
        Input::Inline(bytes) => TestFile::inline(bytes, problem.binary),
        Input::Empty => TestFile::from_bytes([]),
        Input::Joined(parts) => {
            let part = |part| Ok(given(context, problem, built, part, None)?.input);
            let parts: Result<Vec<TestFile>, JudgeError> = parts.iter().map(part).collect();
            joined(context, problem, &parts?, pin)?
        }
        Input::Generated(call) => {
            let generate = |generator: &_| generated(context, problem, generator, call, pin);
            return match built.iter().find(|known| known.settings == call.generator) {
                Some(generator) => generate(generator),
                None => generate(&Generator::build(context, problem, &call.generator)?),
            };
        }
    };
    Ok(Given {
        input,
        answer: None,
    })
}

fn joined(
    context: &Context,
    problem: &Problem,
    parts: &[TestFile],
    pin: Option<&str>,
) -> Result<TestFile, JudgeError> {
    let mut key = Key::default().with("joined");
    for part in parts {
        key = key.with(part.hash()?);
    }
    cached(context, problem, key, pin, || {
        let mut whole: Box<dyn Read> = Box::new(std::io::empty());
        for part in parts {
            whole = Box::new(whole.chain(part.open()?));
        }
        Ok(whole)
    })
}

/// Each call has a cache entry of its own, so an interrupted run keeps all that it has made.
fn generated(
    context: &Context,
    problem: &Problem,
    generator: &Generator,
    call: &Generation,
    pin: Option<&str>,
) -> Result<Given, JudgeError> {
    let Generation {
        generator: _,
        arguments,
        retries,
        stdin,
        files,
        // It is part of the files' names.
        start_folder: _,
        input,
        answer,
        settings_file,
    } = call;
    let stdin = test_input(context, problem, stdin, None)?;
    let settings_file = settings_file.map(|file| file.name);
    let settings = (arguments, retries, input, answer, settings_file);
    let mut key = (generator.fingerprint().with(format!("{settings:?}"))).with(stdin.hash()?);
    for (name, file) in extra_files(files)? {
        key = key.with(format!("{name:?}")).with(file.hash()?);
    }
    let folder = pinned_entry(context, problem, key, pin, |folder| {
        let made = generator.call(call, &stdin)?;
        if let Some(answer) = made.answer {
            files::write_new(&folder.join(ANSWER), answer, 0o644)?;
        }
        Ok(made.input)
    })?;
    let file = |name| TestFile::stored(&folder.join(name), problem.binary);
    Ok(Given {
        input: file(DATA),
        answer: Some(file(ANSWER)).filter(|file| answer.is_some() && file.path().exists()),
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
    let folder = pinned_entry(context, problem, key, pin, |_| make())?;
    Ok(TestFile::stored(&folder.join(DATA), problem.binary))
}

/// The cache entry whose [`DATA`] comes from `make`, which may put more files beside it.
fn pinned_entry(
    context: &Context,
    problem: &Problem,
    key: Key,
    pin: Option<&str>,
    make: impl FnOnce(&Path) -> Result<Box<dyn Read>, JudgeError>,
) -> Result<PathBuf, JudgeError> {
    let fill = |folder: &Path| {
        let data = folder.join(DATA);
        files::write_new(&data, make(folder)?, 0o644)?;
        match pin {
            Some(pin) if TestFile::stored(&data, problem.binary).hash()? != pin => {
                Err(JudgeError::Jury(format!(
                    "what was made differs from its hash in tests.lock; if the change is meant, {}",
                    how_to_expect(problem, "")
                )))
            }
            _ => Ok(()),
        }
    };
    let key = key.with(pin.unwrap_or_default());
    context.cache.folder("tests", &key, fill)
}

/// Refuses a problem with no tests.
pub(in crate::judging) fn require_tests(problem: &Problem) -> Result<(), ProblemError> {
    if !problem.tests.is_empty() {
        return Ok(());
    }
    problem.require_all_tests()?;
    let lines = ["there are no tests here; add files such as 1.in and 1.ans"].into_iter();
    let lines: Vec<&str> = lines
        .chain(problem.warnings.iter().map(String::as_str))
        .collect();
    let error = ProblemError::broken(&problem.root, lines.join("\n"));
    Err(error.within(problem.storage.zip(), &problem.root))
}

/// Refuses the first of the problem's `tests` that nothing can answer.
pub(in crate::judging) fn require_answers<'a>(
    problem: &Problem,
    tests: impl IntoIterator<Item = &'a Test>,
) -> Result<(), ProblemError> {
    let Some(Test { input, name, .. }) = tests.into_iter().find(|test| problem.lacks_answer(test))
    else {
        return Ok(());
    };
    let root = &problem.root;
    let advice = how_to_expect(problem, problem.solver().map_or(" --with SOLUTION", |_| ""));
    let error = match input {
        Input::Generated(_) | Input::Joined(_) => ProblemError::broken(
            root,
            "a generated test needs a `reference` to answer it; name one in problem.toml",
        ),
        Input::Stored(path) => ProblemError::broken(
            path,
            format!("this input has no answer; add one, or {advice}"),
        ),
        Input::Inline(_) => {
            ProblemError::broken(root, format!("the test {name} has no answer; give it one"))
        }
        Input::Empty => ProblemError::broken(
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
