//! Puts the parts of `problem.xml` together into a problem.

use std::path::{Path, PathBuf};

use super::paths::file_in;
use super::programs::Programs;
use super::xml::{self, Element, XmlError};
use super::{solutions, testsets};
use crate::config::SettingsFile;
use crate::formats::folders::first_existing;
use crate::problem::{Answer, NamedFiles, Problem, ProblemError, TaskType};
use crate::root::Root;

const FILE_NAME: &str = "problem.xml";

const KNOWN_ASSETS: [&str; 5] = [
    "checker",
    "interactor",
    "validator",
    "validators",
    "solutions",
];

pub(in crate::formats) fn detect(root: &Path) -> Option<String> {
    first_existing(root, &[FILE_NAME])
}

pub(in crate::formats) fn load(problem: Problem) -> Result<Problem, ProblemError> {
    let path = file_in(&problem.root, FILE_NAME);
    let path = path.map_err(|message| ProblemError::broken(&problem.root, message))?;
    let file = SettingsFile::read_lossy(&path)?;
    let loaded =
        xml::parse(file.text()).and_then(|document| read(Element::root(&document), problem));
    Ok(loaded.map_err(|error| file.error(Some(error.offset), error.message))?)
}

/// The problem's name in that of a downloaded package: `sum` in `sum-7$linux`.
pub(crate) fn name_in_download(file_name: &str) -> Option<&str> {
    let (name, rest) = file_name.rsplit_once('-')?;
    let (revision, system) = rest.split_once('$')?;
    let is_download = revision.parse::<u32>().is_ok() && ["linux", "windows"].contains(&system);
    is_download.then_some(name)
}

fn read(document: Element, mut problem: Problem) -> Result<Problem, XmlError> {
    let judging = document.child("judging")?;
    refuse_unsupported(document, judging)?;
    let root = problem.root.clone();
    let programs = Programs::new(&root, document)?;
    let testsets = testsets::read(&root, judging, &programs)?;
    let (solutions, main) = solutions::read(document, &programs, &testsets, &mut problem.warnings)?;
    let checker = programs.checker()?;
    if main.is_none()
        && testsets
            .tests
            .iter()
            .any(|test| test.answer == Answer::Generated)
    {
        let message = "some tests have no answer, and no solution is tagged `main` to make them; export the package for Linux";
        return Err(judging.error(message));
    }
    let files = named_files(judging)?;
    Ok(Problem {
        name: document
            .get("short-name")
            .map_or(problem.name, str::to_owned),
        title: in_english(document.all("names/name"))
            .and_then(|name| name.get("value"))
            .map(str::to_owned),
        statement: statement(&root, document),
        build_rules: Some(programs.solution_rules.clone()),
        checker,
        task: match programs.interactor()? {
            Some(interactor) => TaskType::interactive(interactor, 1),
            None => TaskType::batch(files),
        },
        validators: programs.validators()?,
        self_tests: programs.self_tests()?,
        reference: main.map(Into::into),
        solutions,
        limits: testsets.limits.into(),
        scoring: testsets.scoring,
        tests: testsets.tests,
        ..problem
    })
}

fn refuse_unsupported(document: Element, judging: Element) -> Result<(), XmlError> {
    if let Some(count) = judging.get("run-count").filter(|&count| count != "1") {
        return Err(judging.unsupported(format!("several runs on each test (run-count={count:?})")));
    }
    for tag in document.all("tags/tag") {
        if let Some(kind @ ("run-twice" | "output-only")) = tag.get("value") {
            return Err(tag.unsupported(format!("judging as {kind}")));
        }
    }
    let mut assets = document
        .all("assets")
        .into_iter()
        .flat_map(Element::children);
    if let Some(asset) = assets.find(|asset| !KNOWN_ASSETS.contains(&asset.name())) {
        return Err(asset.unsupported(format!("a <{}>", asset.name())));
    }
    Ok(())
}

fn named_files(judging: Element) -> Result<NamedFiles, XmlError> {
    let name = |attribute, stream| {
        judging
            .get(attribute)
            .filter(|&name| name != stream)
            .map(str::to_owned)
    };
    let files = NamedFiles {
        input: name("input-file", "stdin"),
        output: name("output-file", "stdout"),
    };
    match files.misnamed() {
        Some(_) => Err(judging.error(NamedFiles::RULE)),
        None => Ok(files),
    }
}

fn statement(root: &Root, document: Element) -> Option<PathBuf> {
    let path = |statement: Element| file_in(root, statement.get("path")?).ok();
    let of_type = |kind: &str| {
        let mut statements = document.all("statements/statement");
        statements.retain(|&one| one.get("type") == Some(kind) && path(one).is_some());
        path(in_english(statements)?)
    };
    let types = ["application/x-tex", "application/pdf", "text/html"];
    types.into_iter().find_map(of_type)
}

/// The English one, else the first.
fn in_english(choices: Vec<Element>) -> Option<Element> {
    let english = choices
        .iter()
        .find(|choice| choice.get("language") == Some("english"));
    english.or(choices.first()).copied()
}
