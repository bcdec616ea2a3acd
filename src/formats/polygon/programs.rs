//! The package's own programs. They are built from source: its binaries are for Windows.

use std::path::Path;
use std::sync::Arc;

use super::paths::{file_in, numbered, optional_file_in};
use super::resources;
use super::xml::{Element, XmlError};
use crate::files;
use crate::problem::{
    BuildRules, Checker, Claim, Generation, Input, Origin, ProblemProgram, Protocol, SelfTest,
    Source, TestOptions, Written,
};
use crate::root::Root;
use crate::units::ByteSize;

/// Resources with these extensions serve the statement, or Polygon's own scripts.
const NOT_FOR_PROGRAMS: [&str; 5] = ["tex", "sty", "ftl", "exe", "jar"];
const MAX_SOURCE: ByteSize = ByteSize::mib(16);

pub(super) struct Programs<'a> {
    root: &'a Root,
    document: Element<'a>,
    /// Puts the resources, such as `testlib.h`, beside a program.
    rules: Arc<BuildRules>,
    /// Adds the graders to a solution.
    pub solution_rules: Arc<BuildRules>,
}

impl<'a> Programs<'a> {
    pub fn new(root: &'a Root, document: Element<'a>) -> Result<Self, XmlError> {
        let mut beside = Vec::new();
        for resource in document.all("files/resources/file") {
            let path = resource.required("path")?;
            let extension = path.rsplit('.').next().unwrap_or_default();
            if !NOT_FOR_PROGRAMS.contains(&extension) {
                beside.extend(
                    optional_file_in(root, path).map_err(|message| resource.error(message))?,
                );
            }
        }
        let rules = BuildRules {
            root: root.to_owned(),
            beside,
            ..BuildRules::default()
        };
        Ok(Self {
            root,
            document,
            rules: Arc::new(rules),
            solution_rules: Arc::new(resources::rules_for_solutions(root, document)?),
        })
    }

    /// The `<source>` of `owner`, alone, as a contestant would send it.
    pub fn source(&self, owner: Element) -> Result<Source, XmlError> {
        let source = owner.child("source")?;
        let path = file_in(self.root, source.required("path")?);
        Ok(Source {
            source_type: source.get("type").map(str::to_owned),
            ..Source::path(path.map_err(|message| source.error(message))?)
        })
    }

    fn with_resources(&self, owner: Element) -> Result<Source, XmlError> {
        Ok(self.source(owner)?.under(&self.rules))
    }

    fn testlib_program(&self, owner: Element) -> Result<ProblemProgram, XmlError> {
        match owner.get("type") {
            None | Some("testlib") => Ok(ProblemProgram {
                protocol: Protocol::Codeforces,
                ..self.with_resources(owner)?.into()
            }),
            Some(kind) => Err(owner.unsupported(format!("a {} of type {kind:?}", owner.name()))),
        }
    }

    pub fn checker(&self) -> Result<Checker, XmlError> {
        let checker = self.document.child("assets/checker")?;
        Ok(Checker::Programs {
            programs: vec![self.testlib_program(checker)?],
            needs_answer: true,
        })
    }

    /// Whether the checker asks for `--testset` and `--group`. An old testlib.h fails on them.
    pub fn checker_asks_for_group(&self) -> bool {
        let checker = self.document.find("assets/checker");
        let Some(Ok(Source {
            origin: Origin::Path(path),
            ..
        })) = checker.map(|checker| self.source(checker))
        else {
            return false;
        };
        let code = files::read_limited(&path, MAX_SOURCE).unwrap_or_default();
        let signs = ["checker.group(", "checker.testset(", "--group", "--testset"];
        signs
            .iter()
            .any(|sign| memchr::memmem::find(&code, sign.as_bytes()).is_some())
    }

    pub fn interactor(&self) -> Result<Option<ProblemProgram>, XmlError> {
        let interactor = self.document.find("assets/interactor");
        interactor
            .map(|interactor| self.testlib_program(interactor))
            .transpose()
    }

    /// Older packages have one, with no list around it.
    pub fn validator_elements(&self) -> Vec<Element<'a>> {
        let paths = ["assets/validators/validator", "assets/validator"];
        paths
            .iter()
            .flat_map(|path| self.document.all(path))
            .collect()
    }

    pub fn validators(&self) -> Result<Vec<ProblemProgram>, XmlError> {
        let program = |validator| self.with_resources(validator).map(Into::into);
        self.validator_elements().into_iter().map(program).collect()
    }

    /// How to make the input of `test`, which the package has left out.
    pub fn generated(&self, test: Element) -> Result<Input, XmlError> {
        let command = test.required("cmd")?;
        let mut words = split(command);
        if words
            .iter()
            .any(|word| ["|", "<", ">"].contains(&word.as_str()))
        {
            return Err(test.unsupported(format!("a shell to run {command:?}")));
        }
        let name = words.drain(..words.len().min(1)).collect::<String>();
        let is_named = |executable: &Element| {
            let path = executable
                .find("source")
                .and_then(|source| source.get("path"));
            path.and_then(|path| Path::new(path).file_stem())
                == Some(name.trim_end_matches(".exe").as_ref())
        };
        let executables = self.document.all("files/executables/executable");
        let missing = || {
            test.error(format!(
                "no <executable> is called {name:?}, so this test cannot be made"
            ))
        };
        let generator = executables.into_iter().find(is_named).ok_or_else(missing)?;
        let file = test.get("from-file").map(str::to_owned);
        Ok(Input::from(Generation {
            input: file.map_or(Written::Stdout, Written::File),
            ..Generation::new(self.with_resources(generator)?.into(), words)
        }))
    }

    /// The validator's invalid inputs, and the checker's accepted and rejected outputs.
    pub fn self_tests(&self) -> Result<Vec<SelfTest>, XmlError> {
        let mut tests = Vec::new();
        let owners = self
            .validator_elements()
            .into_iter()
            .chain(self.document.find("assets/checker"));
        for (owner, testset) in owners.filter_map(|owner| Some((owner, owner.find("testset")?))) {
            for (test, number) in testset.all("tests/test").into_iter().zip(1..) {
                let name = format!("{}-tests/{number}", owner.name());
                tests.extend(self.self_test(name, testset, test, number)?);
            }
        }
        Ok(tests)
    }

    fn self_test(
        &self,
        name: String,
        testset: Element,
        test: Element,
        number: usize,
    ) -> Result<Option<SelfTest>, XmlError> {
        let file = |pattern| -> Result<Input, XmlError> {
            let name = numbered(testset.child(pattern)?, number)?;
            let path = file_in(self.root, &name).map_err(|message| test.error(message))?;
            Ok(Input::Stored(path))
        };
        let claim = match test.get("verdict") {
            // Such an input may be invalid for its group alone.
            _ if test.get("group").or(test.get("testset")).is_some() => return Ok(None),
            Some("invalid") => Claim::InvalidInput,
            Some(verdict @ ("ok" | "wrong-answer" | "presentation-error")) => Claim::Output {
                output: file("output-path-pattern")?,
                answer: Some(file("answer-path-pattern")?),
                accepted: verdict == "ok",
                input_is_valid: false,
            },
            _ => return Ok(None),
        };
        let input = file("input-path-pattern")?;
        Ok(Some(SelfTest {
            name,
            input,
            claim,
            options: TestOptions::default(),
        }))
    }
}

/// The words of a generator's command. Double quotes keep spaces within one.
fn split(command: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut is_quoted = false;
    for character in command.chars() {
        if character.is_whitespace() && !is_quoted {
            words.extend(word.take());
        } else {
            is_quoted ^= character == '"';
            word.get_or_insert_default()
                .extend(Some(character).filter(|&kept| kept != '"'));
        }
    }
    words.extend(word);
    words
}
