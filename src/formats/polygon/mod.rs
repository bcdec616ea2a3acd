//! Polygon packages: `problem.xml`, and the files that it names.

mod contest;
mod groups;
mod programs;
mod solutions;
mod testsets;
mod xml;

use std::path::{Component, Path, PathBuf};

pub(super) use self::contest::contest_problems;
use self::programs::Programs;
use self::xml::{Element, Mistake};
use super::inside;
use crate::config::SettingsFile;
use crate::problem::{Answer, NamedFiles, Problem, ProblemError, TaskType};

pub(super) const FILE_NAME: &str = "problem.xml";

const KNOWN_ASSETS: [&str; 5] = [
    "checker",
    "interactor",
    "validator",
    "validators",
    "solutions",
];

pub(super) fn detect(root: &Path) -> bool {
    root.join(FILE_NAME).exists()
}

pub(super) fn load(problem: Problem) -> Result<Problem, ProblemError> {
    let path = file_in(&problem.root, FILE_NAME);
    let path = path.map_err(|message| ProblemError::broken(&problem.root, message))?;
    let file = SettingsFile::read_lossy(&path)?;
    let loaded = xml::parse(file.text()).and_then(|document| read(&document, problem));
    Ok(loaded.map_err(|mistake| file.error(Some(mistake.offset), mistake.message))?)
}

/// The problem's name in that of a downloaded package: `sum` in `sum-7$linux`.
pub(crate) fn name_in_download(file_name: &str) -> Option<&str> {
    let (name, rest) = file_name.rsplit_once('-')?;
    let (revision, system) = rest.split_once('$')?;
    let is_download = revision.parse::<u32>().is_ok() && ["linux", "windows"].contains(&system);
    is_download.then_some(name)
}

fn read(document: &Element, mut problem: Problem) -> Result<Problem, Mistake> {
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
        return Err(judging.mistake(message));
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

fn refuse_unsupported(document: &Element, judging: &Element) -> Result<(), Mistake> {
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
        .flat_map(|assets| &assets.children);
    if let Some(asset) = assets.find(|asset| !KNOWN_ASSETS.contains(&asset.name.as_str())) {
        return Err(asset.unsupported(format!("a <{}>", asset.name)));
    }
    for resource in document.all("files/resources/file") {
        let users = resource.all("assets/asset");
        if users
            .iter()
            .any(|user| user.get("name") == Some("solution"))
        {
            let path = resource.required("path")?;
            return Err(
                resource.unsupported(format!("a grader ({path:?} is added to every solution)"))
            );
        }
    }
    Ok(())
}

fn named_files(judging: &Element) -> Result<NamedFiles, Mistake> {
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
        Some(_) => Err(judging.mistake(NamedFiles::RULE)),
        None => Ok(files),
    }
}

fn statement(root: &Path, document: &Element) -> Option<PathBuf> {
    let mut statements = document.all("statements/statement");
    statements.retain(|statement| statement.get("type") == Some("application/x-tex"));
    file_in(root, in_english(statements)?.get("path")?).ok()
}

/// Or else in the first language.
fn in_english(choices: Vec<&Element>) -> Option<&Element> {
    let english = choices
        .iter()
        .find(|choice| choice.get("language") == Some("english"));
    english.or(choices.first()).copied()
}

/// A plain file of the package.
fn file_in(root: &Path, relative: &str) -> Result<PathBuf, String> {
    let path = inside(root, &relative.replace('\\', "/"))?;
    if path.is_file() {
        Ok(path)
    } else {
        Err(format!("{relative:?} is not a plain file"))
    }
}

/// The same for a file that a package may leave out.
fn optional_file_in(root: &Path, relative: &str) -> Result<Option<PathBuf>, String> {
    let name = PathBuf::from(relative.replace('\\', "/"));
    if !name
        .components()
        .all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
    {
        return Err(format!("{relative:?} lies outside the problem's folder"));
    }
    let exists = root.join(name).symlink_metadata().is_ok();
    exists.then(|| file_in(root, relative)).transpose()
}

/// The name that a pattern such as `tests/%02d` gives test `number`.
fn numbered(pattern: &Element, number: usize) -> Result<String, Mistake> {
    let filled = pattern.text().split_once('%').and_then(|(before, rest)| {
        let (width, after) = rest.split_once('d')?;
        let width = match width {
            "" => 0,
            _ => width.strip_prefix('0')?.parse::<u8>().ok()?.into(),
        };
        Some(format!("{before}{number:0width$}{after}"))
    });
    filled.ok_or_else(|| {
        pattern.mistake("a path pattern needs a place for the number, as in tests/%02d")
    })
}
