//! The tests and subtasks that `gen/GEN` or `gen/cases.gen` lists.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use crate::formats::olympiad::{Line, MAX_SUBTASKS, MAX_TESTS, Subtask, parse_points};
use crate::problem::{ProblemError, ProblemProgram};

/// What a validator's working directory calls the input.
pub(super) const VALIDATED_FILE: &str = "tm_validation_file";

#[derive(Default)]
pub(super) struct Plan<'a> {
    pub tests: Vec<PlannedTest<'a>>,
    /// Empty if the file names none.
    pub subtasks: Vec<PlannedSubtask<'a>>,
    /// Each generator's path. They are needed only if the tests are not stored.
    pub generators: Vec<String>,
    pub validators: Vec<ProblemProgram>,
}

pub(super) struct PlannedTest<'a> {
    pub line: Line<'a>,
    pub origin: Origin,
}

pub(super) enum Origin {
    Copy(String),
    /// By its index, which is past the end if the task has no generator.
    Generator(usize, Vec<String>),
}

pub(super) struct PlannedSubtask<'a> {
    pub name: Option<String>,
    points: f64,
    first_test: usize,
    /// The names of the subtasks whose tests it has too. `*` is all of them.
    pub dependencies: Vec<(Line<'a>, String)>,
    /// An index into the validators, and the arguments.
    pub validator: Option<(usize, Vec<String>)>,
}

/// Names that look alike are the same, as `n²` and `n2`.
pub(super) fn normalised(name: &str) -> String {
    name.nfkc().collect()
}

impl<'a> Plan<'a> {
    pub fn add_test(&mut self, line: Line<'a>, origin: Origin) -> Result<(), ProblemError> {
        if self.tests.len() >= MAX_TESTS {
            return Err(line.error(format!(
                "there are more tests than the limit of {MAX_TESTS}"
            )));
        }
        self.tests.push(PlannedTest { line, origin });
        Ok(())
    }

    pub fn add_subtask(&mut self, line: Line<'a>, points: &str) -> Result<(), ProblemError> {
        if let (Some(test), []) = (self.tests.first(), self.subtasks.as_slice()) {
            return Err(test
                .line
                .error("this test comes before the first subtask; move it into one"));
        }
        if self.subtasks.len() >= MAX_SUBTASKS {
            let message = format!("there are more subtasks than the limit of {MAX_SUBTASKS}");
            return Err(line.error(message));
        }
        self.subtasks.push(PlannedSubtask {
            name: None,
            points: parse_points(points).map_err(|message| line.error(message))?,
            first_test: self.tests.len(),
            dependencies: Vec::new(),
            validator: None,
        });
        Ok(())
    }

    /// The subtask that `line` is in.
    pub fn current(&mut self, line: Line) -> Result<&mut PlannedSubtask<'a>, ProblemError> {
        let current = self.subtasks.last_mut();
        current.ok_or_else(|| line.error("this comes before the first subtask; move it into one"))
    }

    pub fn name_subtask(&mut self, line: Line, name: &str) -> Result<(), ProblemError> {
        let name = normalised(name);
        if self
            .subtasks
            .iter()
            .any(|it| it.name.as_ref() == Some(&name))
        {
            return Err(line.error(format!("two subtasks are called {name:?}; rename one")));
        }
        self.current(line)?.name = Some(name).filter(|name| !name.is_empty());
        Ok(())
    }

    pub fn add_dependencies(&mut self, line: Line<'a>, names: &str) -> Result<(), ProblemError> {
        let names = names
            .split_whitespace()
            .map(|name| (line, normalised(name)));
        self.current(line)?.dependencies.extend(names);
        Ok(())
    }

    /// The subtasks, each with the tests of those that it depends on, directly or not.
    pub fn resolve_subtasks(&self) -> Result<Vec<Subtask>, ProblemError> {
        let direct = self
            .subtasks
            .iter()
            .map(|subtask| self.dependencies_of(subtask));
        let direct: Vec<BTreeSet<usize>> = direct.collect::<Result<_, _>>()?;
        // Statements call the examples subtask 0, and the first with points subtask 1.
        let first_number = usize::from(self.subtasks.first().is_some_and(|it| it.points > 0.0));
        let own_tests = |index: usize| {
            let next = self.subtasks.get(index + 1);
            self.subtasks[index].first_test..next.map_or(self.tests.len(), |it| it.first_test)
        };
        let resolve = |(index, subtask): (usize, &PlannedSubtask)| {
            let (mut reached, mut unvisited) = (BTreeSet::from([index]), vec![index]);
            while let Some(next) = unvisited.pop() {
                unvisited.extend(direct[next].iter().filter(|&&other| reached.insert(other)));
            }
            let number = || (index + first_number).to_string();
            Subtask {
                name: subtask.name.clone().unwrap_or_else(number),
                points: subtask.points,
                tests: reached.into_iter().flat_map(own_tests).collect(),
            }
        };
        Ok(self.subtasks.iter().enumerate().map(resolve).collect())
    }

    fn dependencies_of(&self, subtask: &PlannedSubtask) -> Result<BTreeSet<usize>, ProblemError> {
        let mut indices = BTreeSet::new();
        for (line, name) in &subtask.dependencies {
            match self
                .subtasks
                .iter()
                .position(|it| it.name.as_ref() == Some(name))
            {
                Some(index) => drop(indices.insert(index)),
                None if name == "*" => return Ok((0..self.subtasks.len()).collect()),
                None => return Err(line.error(format!("no subtask is called {name:?}"))),
            }
        }
        Ok(indices)
    }
}
