//! Puts `info.toml` and the files that it names together into a problem.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::Spanned;

use super::hashes;
use super::info::{Info, TestEntry};
use super::programs::Programs;
use crate::config::{SettingsError, SettingsFile};
use crate::formats::folders::file_in;
use crate::formats::markers::{beside, with_keys};
use crate::problem::{
    Answer, Checker, DeclaredSolution, Expectation, Generation, Input, Problem, ProblemError,
    ProblemLimits, Source, Test,
};
use crate::root::Root;
use crate::units::ByteSize;
use crate::verdict::Verdict;

const FILE_NAME: &str = "info.toml";
const REFERENCE: &str = "correct.cpp";
const VALIDATOR: &str = "verifier.cpp";
/// The site's limit for every problem.
const MEMORY: ByteSize = ByteSize::mib(1024);
const MAX_TESTS: u64 = 10_000;
const MAX_SOLUTIONS: usize = 1000;

pub(in crate::formats) fn detect(root: &Path) -> Option<String> {
    with_keys(root, &[FILE_NAME], "timelimit title+tests tests+solutions")
        .or_else(|| beside(root, &[FILE_NAME], &[hashes::FILE_NAME, VALIDATOR]))
}

pub(in crate::formats) fn load(mut problem: Problem) -> Result<Problem, ProblemError> {
    let root = &problem.root.clone();
    let own_file = |name| file_in(root, name).map_err(|why| ProblemError::broken(root, why));
    let file = SettingsFile::read(&own_file(FILE_NAME)?)?;
    let info: Info = file.parse()?;
    let mut loader = Loader {
        root,
        file: &file,
        programs: Programs::new(root, info.params_header(&file)?),
    };
    if info.timelimit.is_none() {
        let message = "there is no `timelimit`; state it in seconds, as in `timelimit = 5.0`";
        return Err(file.error(None, message).into());
    }
    let checker = info.checker.as_deref().unwrap_or("checker.cpp");
    let checker = loader.required(checker, "to check outputs")?;
    let reference = loader.required(&format!("sol/{REFERENCE}"), "to make the answers")?;
    if info.verifier.is_some() || root.join(VALIDATOR).exists() {
        let name = info.verifier.as_deref().unwrap_or(VALIDATOR);
        (problem.validators).push(loader.required(name, "to validate inputs")?.into());
    }
    if root.join(hashes::FILE_NAME).exists() {
        problem.published_hashes = Some(hashes::read(&own_file(hashes::FILE_NAME)?)?);
    }
    let limits = ProblemLimits {
        time: info.timelimit,
        memory: Some(MEMORY),
        output: None,
    };
    Ok(Problem {
        statement: own_file("task.md").ok(),
        limits: limits.into(),
        build_rules: Some(Arc::new(loader.programs.rules_for_solutions()?)),
        tests: loader.tests(&info.tests)?,
        checker: Checker::Programs {
            programs: vec![checker.into()],
            needs_answer: true,
        },
        solutions: loader.solutions(&info, &reference)?,
        reference: Some(reference.into()),
        title: info.title,
        ..problem
    })
}

struct Loader<'a> {
    root: &'a Root,
    file: &'a SettingsFile,
    programs: Programs<'a>,
}

impl Loader<'_> {
    fn required(&mut self, name: &str, purpose: &str) -> Result<Source, ProblemError> {
        let path = file_in(self.root, name).map_err(|why| {
            let message = format!("{why}; a Library Checker problem needs it {purpose}");
            self.file.error(None, message)
        })?;
        self.programs.source(path)
    }

    /// The file at `path`, which the setting `name` asks for.
    fn named_by(&self, name: &Spanned<String>, path: &str) -> Result<PathBuf, SettingsError> {
        file_in(self.root, path).map_err(|why| self.error_at(name, why))
    }

    fn error_at(&self, name: &Spanned<String>, message: String) -> SettingsError {
        self.file.error(Some(name.span().start), message)
    }

    fn tests(&mut self, entries: &[TestEntry]) -> Result<Vec<Test>, ProblemError> {
        let count: u64 = entries.iter().map(|entry| u64::from(entry.number)).sum();
        if !(1..=MAX_TESTS).contains(&count) {
            let message = format!("[[tests]] must give from 1 to {MAX_TESTS} tests, not {count}");
            return Err(self.file.error(None, message).into());
        }
        let (mut tests, mut stems) = (Vec::new(), BTreeSet::new());
        for TestEntry { name, number } in entries.iter().filter(|entry| entry.number > 0) {
            let path = Path::new("gen").join(name.get_ref());
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            if !stems.insert(stem.to_string()) {
                let message = format!("an earlier entry makes {stem}_00 too; rename one");
                return Err(self.error_at(name, message).into());
            }
            let generator = match path.extension().and_then(|it| it.to_str()) {
                Some("in") => None,
                Some("cpp" | "py") => {
                    let path = self.named_by(name, &path.to_string_lossy())?;
                    Some(self.programs.source(path)?)
                }
                _ => {
                    let message = "the name must end in .cpp or .py for a generator, or in .in for stored inputs";
                    return Err(self.error_at(name, message.to_owned()).into());
                }
            };
            for index in 0..*number {
                let test = format!("{stem}_{index:02}");
                let input = match &generator {
                    Some(generator) => {
                        Generation::new(generator.clone().into(), vec![index.to_string()]).into()
                    }
                    None => {
                        let stored = path.with_file_name(format!("{test}.in"));
                        Input::Stored(self.named_by(name, &stored.to_string_lossy())?)
                    }
                };
                tests.push(Test {
                    sample: stem == "example",
                    answer: Answer::Generated,
                    ..Test::new(test, input)
                });
            }
        }
        Ok(tests)
    }

    /// The reference, which must be accepted unless it is listed too, and the listed ones.
    fn solutions(
        &mut self,
        info: &Info,
        reference: &Source,
    ) -> Result<Vec<DeclaredSolution>, ProblemError> {
        if info.solutions.len() > MAX_SOLUTIONS {
            let message = format!("there are more than the limit of {MAX_SOLUTIONS} solutions");
            return Err(self.file.error(None, message).into());
        }
        let declared = |name: &str, source, expected| DeclaredSolution {
            name: name.to_owned(),
            source,
            expected,
            is_model: false,
        };
        let mut solutions = Vec::new();
        if (info.solutions.iter()).all(|entry| entry.name.get_ref() != REFERENCE) {
            let accepted = Expectation::verdict(Verdict::Accepted);
            solutions.push(declared(REFERENCE, reference.clone(), accepted));
        }
        for entry in &info.solutions {
            let name = entry.name.get_ref();
            let path = self.named_by(&entry.name, &format!("sol/{name}"))?;
            let source = self.programs.solution(path, entry.function)?;
            solutions.push(declared(name, source, entry.expectation()));
        }
        Ok(solutions)
    }
}
