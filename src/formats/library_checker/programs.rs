//! Builds the problem's programs as Library Checker's script does, without writing to the repository.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::includes::{Headers, Includes, PROBLEM_FOLDER};
use crate::formats::folders::file_in;
use crate::problem::{BuildAdditions, BuildRules, ProblemError, Resource, Source};
use crate::root::Root;

const GRADER: &str = "grader/grader.cpp";
const STANDARD: &str = "-std=c++17";

pub(super) struct Programs<'a> {
    root: &'a Root,
    includes: Includes<'a>,
}

impl<'a> Programs<'a> {
    /// `params` is the text of `params.h`.
    pub fn new(root: &'a Root, params: String) -> Self {
        let includes = Includes::new(root, params);
        Self { root, includes }
    }

    /// The program at `path`, a file of the problem, with the headers that it includes.
    pub fn source(&mut self, path: PathBuf) -> Result<Source, ProblemError> {
        self.under(path, self.plain_rules())
    }

    /// Like [`Self::source`], for a solution that may be a function for the grader.
    pub fn solution(&mut self, path: PathBuf, is_function: bool) -> Result<Source, ProblemError> {
        match is_function {
            true => self
                .grader_rules()
                .and_then(|rules| self.under(path, rules)),
            false => self.source(path),
        }
    }

    /// A solution without a `main` gets the grader, if the problem has one.
    pub fn rules_for_solutions(&mut self) -> Result<BuildRules, ProblemError> {
        if !self.root.join(GRADER).exists() {
            return Ok(self.plain_rules());
        }
        Ok(BuildRules {
            grader_is_optional: true,
            ..self.grader_rules()?
        })
    }

    fn plain_rules(&self) -> BuildRules {
        BuildRules {
            root: self.root.to_owned(),
            ..BuildRules::default()
        }
    }

    fn under(&mut self, path: PathBuf, mut rules: BuildRules) -> Result<Source, ProblemError> {
        if path.extension().is_some_and(|extension| extension == "cpp") {
            let name = path.strip_prefix(&**self.root).unwrap_or(&path);
            let additions = &mut rules.additions;
            additions.headers.extend(self.includes.of(name)?);
            additions.folder = name.parent().map(|it| Path::new(PROBLEM_FOLDER).join(it));
            additions.flags.push(STANDARD.to_owned());
        }
        Ok(Source::path(path).under(&Arc::new(rules)))
    }

    /// The grader is compiled at the top of the build directory, so its headers go there too.
    fn grader_rules(&mut self) -> Result<BuildRules, ProblemError> {
        let path =
            file_in(self.root, GRADER).map_err(|why| ProblemError::broken(self.root, why))?;
        let home = Path::new(PROBLEM_FOLDER).join("grader");
        let at_top = |(path, content): (PathBuf, _)| {
            (
                path.strip_prefix(&home).unwrap_or(&path).to_owned(),
                content,
            )
        };
        let headers = self.includes.of(GRADER.as_ref())?.into_iter();
        Ok(BuildRules {
            resources: vec![Resource {
                path,
                source_types: vec!["cpp.*".to_owned()],
                is_compiled: true,
            }],
            additions: BuildAdditions {
                headers: Headers::from_iter(headers.map(at_top)),
                ..BuildAdditions::default()
            },
            ..self.plain_rules()
        })
    }
}
