//! Reads `gen/data`: testsets, subtasks, and the command that makes each test.

use std::collections::{BTreeMap, BTreeSet};

use super::programs::Folder;
use crate::formats::olympiad::{Generator, MAX_SUBTASKS, MAX_TESTS, Programs, lines};
use crate::formats::yaml::words;
use crate::problem::{Input, ProblemError, Test};

const MAX_TESTSETS: usize = 5 * MAX_SUBTASKS;

pub(super) struct GenData {
    pub tests: Vec<Test>,
    /// By its name, the indices of each subtask's tests.
    pub subtasks: BTreeMap<String, Vec<usize>>,
}

struct Testset {
    name: String,
    /// Among the subtasks, if it is one.
    subtask_number: Option<usize>,
    tests: BTreeSet<usize>,
    own_count: usize,
}

struct Parser<'a> {
    programs: Programs<'a>,
    folder: Folder<'a>,
    generators: BTreeMap<String, Generator<'a>>,
    /// What every input starts and ends with.
    frame: [Option<Input>; 2],
    is_output_only: bool,
    testsets: Vec<Testset>,
    tests: Vec<Test>,
    names: BTreeSet<String>,
}

pub(super) fn read(programs: Programs, is_output_only: bool) -> Result<GenData, ProblemError> {
    let file = programs.open("gen/data")?;
    let part = |name| {
        let path = programs
            .root
            .join(name)
            .exists()
            .then(|| programs.file(name));
        let path = path
            .transpose()
            .map_err(|why| ProblemError::broken(programs.root, why))?;
        Ok::<_, ProblemError>(path.map(Input::Stored))
    };
    let mut parser = Parser {
        programs,
        folder: Folder::new(programs, "gen"),
        generators: BTreeMap::new(),
        frame: [part("gen/input.header")?, part("gen/input.footer")?],
        is_output_only,
        testsets: Vec::new(),
        tests: Vec::new(),
        names: BTreeSet::new(),
    };
    for line in lines(&file).filter(|line| !line.text.starts_with('#')) {
        parser
            .line(line.text)
            .map_err(|message| line.error(message))?;
    }
    if parser.tests.is_empty() {
        return Err(file.error(None, "this lists no tests; add some").into());
    }
    let subtasks = parser
        .testsets
        .into_iter()
        .filter(|it| it.subtask_number.is_some());
    Ok(GenData {
        tests: parser.tests,
        subtasks: subtasks
            .map(|it| (it.name, Vec::from_iter(it.tests)))
            .collect(),
    })
}

impl<'a> Parser<'a> {
    fn line(&mut self, text: &str) -> Result<(), String> {
        let mut arguments = words(text);
        let command = arguments.remove(0);
        match (command.as_str(), arguments.first()) {
            ("@subtask" | "@testset", Some(name)) => self.add_testset(name, command == "@subtask"),
            ("@include", _) => arguments.iter().try_for_each(|name| self.include(name)),
            _ if command.starts_with('@') => {
                Err("expected @subtask NAME, @testset NAME or @include NAME".to_owned())
            }
            _ => {
                let input = self.input(&command, arguments)?;
                self.add_test(input)
            }
        }
    }

    fn add_testset(&mut self, name: &str, is_subtask: bool) -> Result<(), String> {
        if self.testsets.iter().any(|known| known.name == name) {
            return Err(format!(
                "two testsets or subtasks are called {name:?}; rename one"
            ));
        }
        if self.testsets.len() >= MAX_TESTSETS {
            return Err(format!(
                "there are more testsets than the limit of {MAX_TESTSETS}"
            ));
        }
        let earlier = self
            .testsets
            .iter()
            .filter(|it| it.subtask_number.is_some());
        self.testsets.push(Testset {
            name: name.to_owned(),
            subtask_number: is_subtask.then_some(earlier.count()),
            tests: BTreeSet::new(),
            own_count: 0,
        });
        Ok(())
    }

    fn current(&mut self) -> Result<&mut Testset, String> {
        let before_any =
            || "this comes before any @subtask or @testset; move it into one".to_owned();
        self.testsets.last_mut().ok_or_else(before_any)
    }

    fn include(&mut self, name: &str) -> Result<(), String> {
        let included = self.testsets.iter().find(|known| known.name == name);
        let included =
            included.ok_or_else(|| format!("no testset or subtask above is called {name:?}"))?;
        let mut tests = included.tests.clone();
        self.current()?.tests.append(&mut tests);
        Ok(())
    }

    fn input(&mut self, command: &str, arguments: Vec<String>) -> Result<Input, String> {
        let stored = |path: String| self.programs.file(&path).map(Input::Stored);
        let input = match (command, arguments.as_slice()) {
            ("copy", [path]) => stored(format!("gen/{path}"))?,
            ("manual", [name]) => stored(format!("gen/manual/{name}"))?,
            ("copy" | "manual", _) => return Err(format!("`{command}` takes one file")),
            _ => self.generator(command)?.input(arguments),
        };
        Ok(match self.frame.clone() {
            [None, None] => input,
            [header, footer] => Input::Joined(
                [header, Some(input), footer]
                    .into_iter()
                    .flatten()
                    .collect(),
            ),
        })
    }

    fn generator(&mut self, name: &str) -> Result<&Generator<'a>, String> {
        if !self.generators.contains_key(name) {
            let generator = Generator::new(self.programs, "gen", self.folder.program(name)?);
            self.generators.insert(name.to_owned(), generator);
        }
        Ok(&self.generators[name])
    }

    /// It is named as TPS names it by default.
    fn add_test(&mut self, input: Input) -> Result<(), String> {
        let (index, is_output_only) = (self.tests.len(), self.is_output_only);
        if index >= MAX_TESTS {
            return Err(format!(
                "there are more tests than the limit of {MAX_TESTS}"
            ));
        }
        let testset = self.current()?;
        testset.tests.insert(index);
        testset.own_count += 1;
        let name = match testset.subtask_number {
            _ if is_output_only => format!("{:02}", index + 1),
            Some(number) => format!("{number}-{:02}", testset.own_count),
            None => format!(
                "{}-{:02}",
                testset.name.replace('/', "_"),
                testset.own_count
            ),
        };
        let sample = testset.name == "samples" && !is_output_only;
        if !self.names.insert(name.clone()) {
            return Err(format!(
                "two tests would be called {name}; rename this testset"
            ));
        }
        self.tests.push(Test {
            sample,
            ..Test::new(name, input)
        });
        Ok(())
    }
}
