//! Reads `gen/cases.gen`, which names several generators and validators.

use std::collections::BTreeMap;

use super::constraint::Constraint;
use super::layout;
use super::plan::{Origin, Plan, VALIDATED_FILE};
use crate::config::SettingsFile;
use crate::formats::olympiad::{Line, Programs, lines};
use crate::names;
use crate::problem::ProblemError;

const COMMANDS: [&str; 7] = [
    "GEN",
    "VAL",
    "CONSTRAINT",
    "SUBTASK",
    "STDEP",
    "COPY",
    "RUN",
];
/// Of generators, of validators, and of the constraints on one test.
const MAX_DECLARED: usize = 200;

type Parsed<T = ()> = Result<T, ProblemError>;

/// The generators or the validators, in the order of the plan's.
struct Declarations<'a> {
    role: &'static str,
    /// Each one's name and parameters.
    all: Vec<(&'a str, Vec<String>)>,
}

struct Parser<'a> {
    programs: Programs<'a>,
    plan: Plan<'a>,
    generators: Declarations<'a>,
    validators: Declarations<'a>,
    current_generator: Option<usize>,
    /// Those for all tests, then those of the current subtask.
    constraints: Vec<Constraint<'a>>,
    global_constraints: usize,
}

pub(super) fn parse<'a>(file: &'a SettingsFile, programs: Programs<'a>) -> Parsed<Plan<'a>> {
    let declarations = |role| Declarations {
        role,
        all: Vec::new(),
    };
    let mut parser = Parser {
        programs,
        plan: Plan::default(),
        generators: declarations("generator"),
        validators: declarations("validator"),
        current_generator: None,
        constraints: Vec::new(),
        global_constraints: 0,
    };
    for line in lines(file) {
        let text = line.text.split('#').next().unwrap_or_default();
        match text.strip_prefix(':') {
            Some(command) => parser.command(line, command)?,
            None if text.is_empty() => {}
            None => parser.test(line, parser.current_generator, text)?,
        }
    }
    Ok(parser.plan)
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}

fn shell_words(line: Line, text: &str) -> Parsed<Vec<String>> {
    shell_words::split(text).map_err(|_| line.error("a quote is not closed"))
}

impl<'a> Declarations<'a> {
    fn add(&mut self, line: Line, name: &'a str, parameters: &str) -> Parsed {
        let role = self.role;
        if self.position(name).is_some() {
            return Err(line.error(format!("two {role}s are called {name:?}; rename one")));
        }
        if self.all.len() >= MAX_DECLARED {
            return Err(line.error(format!(
                "there are more {role}s than the limit of {MAX_DECLARED}"
            )));
        }
        self.all.push((name, shell_words(line, parameters)?));
        Ok(())
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.all.iter().position(|(known, _)| *known == name)
    }

    fn named(&self, line: Line, name: &str) -> Parsed<usize> {
        let unknown = || {
            line.error(format!(
                "no {} is called {name:?}; declare it above",
                self.role
            ))
        };
        self.position(name).ok_or_else(unknown)
    }

    fn default(&self) -> Option<usize> {
        self.position("default")
            .or((!self.all.is_empty()).then_some(0))
    }
}

impl<'a> Parser<'a> {
    fn command(&mut self, line: Line<'a>, text: &'a str) -> Parsed {
        let (command, arguments) = first_word(text);
        let (name, rest) = first_word(arguments);
        let (path, parameters) = first_word(rest);
        match command {
            "GEN" if path.is_empty() => {
                self.plan.current(line)?;
                self.current_generator = Some(self.generators.named(line, name)?);
            }
            "GEN" => {
                self.generators.add(line, name, parameters)?;
                self.plan.generators.push(path.to_owned());
            }
            "VAL" if path.is_empty() => {
                self.set_validator(line, self.validators.named(line, name)?)?
            }
            "VAL" => {
                self.validators.add(line, name, parameters)?;
                let source = layout::program(self.programs, path).map_err(|why| line.error(why))?;
                self.plan.validators.push(source.into());
            }
            "CONSTRAINT" => self.constraint(line, arguments)?,
            "SUBTASK" => self.subtask(line, name, rest)?,
            "STDEP" => self.plan.add_dependencies(line, arguments)?,
            "COPY" => {
                self.plan.current(line)?;
                self.plan
                    .add_test(line, Origin::Copy(arguments.to_owned()))?;
            }
            "RUN" => self.test(line, Some(self.generators.named(line, name)?), rest)?,
            _ => {
                let hint = names::guess_or_list(command, &COMMANDS);
                return Err(line.error(format!("unknown command {command:?}; {hint}")));
            }
        }
        Ok(())
    }

    fn constraint(&mut self, line: Line, text: &'a str) -> Parsed {
        let constraint = Constraint::parse(text).ok_or_else(|| {
            line.error("a constraint compares integers and variables, as in `1 <= $N <= 100`")
        })?;
        if self.constraints.len() >= MAX_DECLARED {
            return Err(line.error(format!(
                "there are more constraints than the limit of {MAX_DECLARED}"
            )));
        }
        self.constraints.push(constraint);
        self.global_constraints += usize::from(self.plan.subtasks.is_empty());
        Ok(())
    }

    fn subtask(&mut self, line: Line<'a>, points: &str, name: &str) -> Parsed {
        self.plan.add_subtask(line, points)?;
        self.plan
            .name_subtask(line, &name.replace([' ', '\t'], ""))?;
        self.constraints.truncate(self.global_constraints);
        self.current_generator = self.generators.default();
        (self.validators.default()).map_or(Ok(()), |index| self.set_validator(line, index))
    }

    fn set_validator(&mut self, line: Line, index: usize) -> Parsed {
        let number = self.plan.subtasks.len().saturating_sub(1).to_string();
        let subtask = self.plan.current(line)?;
        let value = |parameter: &String| {
            match (parameter.trim_start_matches('$'), &subtask.name) {
            ("INPUT", _) => Ok(VALIDATED_FILE.to_owned()),
            ("ST_NUM", _) => Ok(number.clone()),
            ("ST_NAME", Some(name)) => Ok(name.clone()),
            _ => Err(line.error(format!(
                "the validator's argument {parameter} has no value here; use $INPUT, $ST_NUM or, in a subtask with a name, $ST_NAME"
            ))),
        }
        };
        let arguments = match self.validators.all[index].1.as_slice() {
            [] => vec![VALIDATED_FILE.to_owned(), number.clone()],
            parameters => parameters.iter().map(value).collect::<Parsed<_>>()?,
        };
        subtask.validator = Some((index, arguments));
        Ok(())
    }

    fn test(&mut self, line: Line<'a>, generator: Option<usize>, arguments: &str) -> Parsed {
        self.plan.current(line)?;
        let generator = generator.ok_or_else(|| {
            line.error("this test has no generator; declare one above its subtask, as in `: GEN default gen/generator.py`")
        })?;
        let arguments = shell_words(line, arguments)?;
        let number = (self.plan.subtasks.len() - 1).to_string();
        let parameters = self.generators.all[generator].1.iter().map(String::as_str);
        let mut variables = BTreeMap::from([("ST_NUM", number.as_str())]);
        variables.extend(parameters.zip(arguments.iter().map(String::as_str)));
        if let Some(broken) = self.constraints.iter().find(|it| !it.holds(&variables)) {
            return Err(line.error(format!("this test breaks the constraint {}", broken.text)));
        }
        self.plan
            .add_test(line, Origin::Generator(generator, arguments))
    }
}
