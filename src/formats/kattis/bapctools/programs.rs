//! The generators and solutions that the file names.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::document::{Document, FILE_NAME, Tree};
use crate::config::SettingsError;
use crate::files::{self, inside};
use crate::formats::folders::names_in;
use crate::formats::kattis::package::Package;
use crate::problem::{Answer, Code, Problem, ProblemLimits, ProblemProgram, Source};
use crate::units::ByteSize;

const MAX_MODULES: usize = 100;
const MAX_MODULE_SIZE: ByteSize = ByteSize::mib(4);

/// Finds each program once, however many tests name it.
pub(super) struct Programs<'a> {
    package: &'a Package,
    document: &'a Document,
    /// By their path within the package.
    found: BTreeMap<String, ProblemProgram>,
}

impl<'a> Programs<'a> {
    pub fn new(package: &'a Package, document: &'a Document) -> Self {
        Self {
            package,
            document,
            found: BTreeMap::new(),
        }
    }

    /// The generator with this key in `generators`, else with this path in that directory.
    pub fn generator(&mut self, name: &str, at: &Tree) -> Result<ProblemProgram, SettingsError> {
        let listed = self.document.root.get("generators");
        let files = listed.and_then(|listed| listed.given(name));
        self.find(format!("generators/{name}"), files, at)
    }

    pub fn solution(&mut self, at: &Tree) -> Result<ProblemProgram, SettingsError> {
        let message =
            "`solution` must be a path from the package's top, with `/` first and no arguments";
        let path = at.text().and_then(|path| path.trim().strip_prefix('/'));
        let path = path.ok_or_else(|| self.document.error(at, message))?;
        self.find(path.to_owned(), None, at)
    }

    fn find(
        &mut self,
        name: String,
        files: Option<&Tree>,
        at: &Tree,
    ) -> Result<ProblemProgram, SettingsError> {
        if let Some(known) = self.found.get(&name) {
            return Ok(known.clone());
        }
        let path = |name: &str, at: &Tree| {
            inside(&self.package.root, name).map_err(|why| self.document.error(at, why))
        };
        let listed_file = |file: &Tree| {
            let name = format!("generators/{}", file.text().unwrap_or_default());
            let found = Some(path(&name, file)?).filter(|path| path.is_file());
            found.ok_or_else(|| {
                self.document
                    .error(file, "a generator's list must name files")
            })
        };
        let mut source = match files.map(Tree::items) {
            Some(files @ [_, ..]) => {
                self.of_files(files.iter().map(listed_file).collect::<Result<_, _>>()?)
            }
            _ => self.at_path(path(&name, at)?),
        };
        if let Some(rules) = &mut source.rules {
            // As in BAPCtools. CPython would put the members of a set in another order.
            Arc::make_mut(rules).preferred_type = Some("pypy3");
        }
        let program = ProblemProgram {
            limits: ProblemLimits {
                time: self.package.limits.generator_time,
                ..ProblemLimits::default()
            },
            ..source.into()
        };
        self.found.insert(name, program.clone());
        Ok(program)
    }

    fn at_path(&self, path: PathBuf) -> Source {
        if path.is_dir() {
            return Source {
                entry: python_start(&path),
                ..self.package.own_program(path)
            };
        }
        match self.with_imports(&path) {
            files if files.len() > 1 => self.of_files(files),
            _ => self.package.own_program(path),
        }
    }

    /// The program that starts from the first of these files.
    fn of_files(&self, files: Vec<PathBuf>) -> Source {
        let mut source = self.package.own_program(files[0].clone());
        let name = files[0].file_name().unwrap_or_default().to_string_lossy();
        source.entry = name.ends_with(".py").then(|| name.into_owned());
        if let Some(rules) = &mut source.rules {
            Arc::make_mut(rules).gathered = files;
        }
        source
    }

    /// `script`, and the modules beside it that it imports. BAPCtools runs it through a link,
    /// which Python follows to find those.
    fn with_imports(&self, script: &Path) -> Vec<PathBuf> {
        let (mut found, mut read) = (vec![script.to_owned()], 0);
        let is_python = script.extension().is_some_and(|it| it == "py");
        while let Some(file) = found.get(read).filter(|_| is_python) {
            let code = files::read_limited(file, MAX_MODULE_SIZE).unwrap_or_default();
            let code = String::from_utf8_lossy(&crate::text::plain(code)).into_owned();
            for name in code.lines().flat_map(imported) {
                let module = script.with_file_name(format!("{name}.py"));
                let is_new = found.len() < MAX_MODULES && !found.contains(&module);
                if is_new && module.is_file() && self.package.root.holds(&module) {
                    found.push(module);
                }
            }
            read += 1;
        }
        found
    }
}

/// The modules that a line of Python imports.
fn imported(line: &str) -> impl Iterator<Item = &str> {
    let names = match line.trim_start().split_once(' ') {
        Some(("import", names)) => names,
        Some(("from", rest)) => rest.split_whitespace().next().unwrap_or_default(),
        _ => "",
    };
    let is_end = |character: char| !character.is_alphanumeric() && character != '_';
    (names.split(',')).filter_map(move |name| name.trim_start().split(is_end).next())
}

/// Where BAPCtools starts a directory of Python files: at `main*`, else at the first by name.
fn python_start(folder: &Path) -> Option<String> {
    let names = names_in(folder).into_iter();
    let scripts: Vec<String> = names.filter(|name| name.ends_with(".py")).collect();
    let start =
        (scripts.iter()).min_by_key(|name| (!name.to_lowercase().starts_with("main"), *name));
    start.filter(|_| scripts.len() > 1).cloned()
}

/// Builds each solver that is one of the submissions as that is built, and gives tests with no
/// `solution` the model solution.
pub(in crate::formats::kattis) fn settle_solvers(package: &Package, problem: &mut Problem) {
    let mut accepted = (problem.solutions.iter()).filter(|it| it.expected.is_accepted());
    let model = problem.model_solution().or(accepted.next()).cloned();
    let mut uses_model = false;
    for test in (problem.tests.iter_mut()).filter(|test| test.answer == Answer::Generated) {
        let Some(solver) = &mut test.solver else {
            uses_model = true;
            test.solver = model.as_ref().map(|model| model.source.clone().into());
            test.answer = (model.as_ref()).map_or(Answer::Missing, |_| Answer::Generated);
            continue;
        };
        let origin = solver.source().map(|source| &source.origin);
        let mut declared = problem.solutions.iter().map(|solution| &solution.source);
        if let Some(source) = declared.find(|source| Some(&source.origin) == origin) {
            let has_own_files = |own: &Source| own.rules.iter().any(|it| !it.gathered.is_empty());
            if !solver.source().is_some_and(has_own_files) {
                solver.code = Code::Source(source.clone());
            }
        }
    }
    if uses_model {
        let reason = match model {
            Some(model) => format!(
                "it names no `solution`, so {} makes the answers",
                model.name
            ),
            None => "it names no `solution`, and no submission is accepted".to_owned(),
        };
        package.warnings.add(FILE_NAME, &reason);
    }
}
