//! A problem in one JSON file: what Competitive Companion sends, and the `.prob` that cph makes of it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use checkers::{IgnoredLines, LineDiff, LineRule};
use serde::Deserialize;

use super::folders::{abridged, file_in, names_in};
use super::markers::with_keys;
use crate::config::{SettingsError, SettingsFile};
use crate::problem::{
    Answer, BuiltInChecker, Checker, Input, NamedFiles, Problem, ProblemError, ProblemLimits,
    ProblemProgram, Protocol, Source, TaskType, Test,
};
use crate::root::Root;
use crate::units::{ByteSize, parse_seconds};

const CPH_FOLDER: &str = ".cph";
const CPH_EXTENSION: &str = "prob";
const CPH_DIFF: LineDiff = LineDiff::new(LineRule::Trimmed, IgnoredLines::BlankAtBothEnds);
/// How many JSON files in a directory are opened to see whether they are problems.
const MAX_TRIED: usize = 100;
const MAX_TESTS: usize = 10_000;

/// Other fields, such as `languages` and `batch`, are for editors.
#[derive(Deserialize)]
#[serde(
    rename_all = "camelCase",
    expecting = "one problem, as an object with `tests`"
)]
struct Saved {
    name: Option<String>,
    url: Option<String>,
    interactive: Option<bool>,
    /// In milliseconds.
    time_limit: Option<f64>,
    /// In MB.
    memory_limit: Option<f64>,
    tests: Vec<SavedTest>,
    input: Option<Stream>,
    output: Option<Stream>,
    /// The solution that cph saved it for, as it was called on that machine.
    src_path: Option<String>,
    custom_checker_path: Option<String>,
}

#[derive(Deserialize)]
#[serde(expecting = "a test, as an object with `input` and `output`")]
struct SavedTest {
    input: String,
    output: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", expecting = "an object with a `type`")]
struct Stream {
    r#type: String,
    file_name: Option<String>,
}

pub(super) fn detect_cph(root: &Path) -> Option<String> {
    cph_files(root).next()
}

pub(super) fn detect_companion(root: &Path) -> Option<String> {
    companion_files(root).next()
}

fn cph_files(root: &Path) -> impl Iterator<Item = String> {
    let hidden = names_in(&root.join(CPH_FOLDER)).into_iter();
    let all = (hidden.map(|name| format!("{CPH_FOLDER}/{name}"))).chain(names_in(root));
    all.filter(|name| is_cph(name.as_ref()))
}

fn companion_files(root: &Path) -> impl Iterator<Item = String> {
    let files = names_in(root)
        .into_iter()
        .filter(|name| name.ends_with(".json"));
    (files.take(MAX_TRIED)).filter_map(|name| with_keys(root, &[&name], "tests+timeLimit"))
}

fn is_cph(path: &Path) -> bool {
    path.extension() == Some(CPH_EXTENSION.as_ref())
}

/// The name of the source in cph's `.NAME_HASH.prob`.
fn source_name(path: &Path) -> Option<&str> {
    let stem = path.file_stem()?.to_str()?.strip_prefix('.')?;
    Some(stem.rsplit_once('_')?.0).filter(|_| is_cph(path))
}

/// The problem's directory and its file in that, if `path` is such a file or a source that has one.
pub(super) fn locate(path: &Path) -> Option<(PathBuf, String)> {
    let (folder, name) = (path.parent()?, path.file_name()?.to_str()?);
    if is_cph(path) && folder.ends_with(CPH_FOLDER) {
        return Some((folder.parent()?.to_owned(), format!("{CPH_FOLDER}/{name}")));
    }
    if is_cph(path) || name.ends_with(".json") {
        return Some((folder.to_owned(), name.to_owned()));
    }
    let own = cph_files(folder).filter(|file| source_name(file.as_ref()) == Some(name));
    // The hash is of the source's full path, so after a move cph starts another file.
    let changed = |file: &String| {
        folder
            .join(file)
            .metadata()
            .and_then(|it| it.modified())
            .ok()
    };
    Some((folder.to_owned(), own.max_by_key(changed)?))
}

/// Loads the only such problem in a directory.
pub(super) fn load(problem: Problem) -> Result<Problem, ProblemError> {
    const MAX_NAMED: usize = 26;
    let root = &problem.root.clone();
    let files: Vec<String> = cph_files(root).chain(companion_files(root)).collect();
    if let [only] = &files[..] {
        return read(problem, only);
    }
    let shortest = |file: &String| {
        let source = source_name(file.as_ref()).filter(|name| root.join(name).is_file());
        source.unwrap_or(file).to_owned()
    };
    let names = abridged(&Vec::from_iter(files.iter().map(shortest)), MAX_NAMED);
    let message = format!(
        "this directory holds several problems from cph or Competitive Companion; name one of them: {names}"
    );
    Err(ProblemError::broken(root, message))
}

/// Loads the file `name` in the problem's directory, and names the problem after it.
pub(super) fn load_file(mut problem: Problem, name: &str) -> Result<Problem, ProblemError> {
    let named_after = Path::new(source_name(name.as_ref()).unwrap_or(name));
    problem.name = (named_after
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy())
    .into_owned();
    read(problem, name)
}

fn read(problem: Problem, name: &str) -> Result<Problem, ProblemError> {
    let root = &problem.root;
    let path = file_in(root, name).map_err(|why| ProblemError::broken(root, why))?;
    let (file, is_cph) = (SettingsFile::read(&path)?, is_cph(&path));
    let origin = if is_cph {
        "a CPH problem"
    } else {
        "a Competitive Companion problem"
    };
    let saved: Saved = (file.parse_json())
        .map_err(|error| SettingsError::Mistake(format!("{error}\nIt was read as {origin}")))?;
    let error = |key: &str, message: &str| file.error_at_text(&format!("\"{key}\""), message);
    if saved.interactive == Some(true) {
        let message = format!(
            "this is {origin} that is interactive, and the file has no interactor; put its inputs in a directory, and pass --interactor"
        );
        return Err(error("interactive", &message).into());
    }
    if !(1..=MAX_TESTS).contains(&saved.tests.len()) {
        let count = saved.tests.len();
        let message =
            format!("this is {origin} with {count} tests; it needs from 1 to {MAX_TESTS}");
        return Err(error("tests", &message).into());
    }
    let files = NamedFiles {
        input: file_name(saved.input.as_ref(), "stdin").map_err(|why| error("type", &why))?,
        output: file_name(saved.output.as_ref(), "stdout").map_err(|why| error("type", &why))?,
    };
    if files.misnamed().is_some() {
        return Err(error("fileName", NamedFiles::RULE).into());
    }
    let limits = ProblemLimits {
        time: saved.time().map_err(|why| error("timeLimit", &why))?,
        memory: saved.memory().map_err(|why| error("memoryLimit", &why))?,
        output: None,
    };
    let checker = match saved.checker(root) {
        Ok(Some(program)) => Checker::Programs {
            programs: vec![program],
            needs_answer: false,
        },
        Ok(None) if is_cph => Checker::BuiltIn(BuiltInChecker::Lines(CPH_DIFF)),
        Ok(None) => Checker::default(),
        Err(why) => return Err(error("customCheckerPath", &why).into()),
    };
    let test = |(saved, number): (SavedTest, usize)| Test {
        sample: true,
        answer: Answer::inline(saved.output),
        ..Test::new(number.to_string(), Input::inline(saved.input))
    };
    Ok(Problem {
        title: saved.name,
        credit: saved.url.filter(|url| url.contains("://")),
        task: TaskType::batch(files),
        limits: limits.into(),
        tests: saved.tests.into_iter().zip(1..).map(test).collect(),
        checker,
        ..problem
    })
}

fn file_name(stream: Option<&Stream>, standard: &str) -> Result<Option<String>, String> {
    match stream.map(|stream| (stream.r#type.as_str(), &stream.file_name)) {
        None => Ok(None),
        Some((kind, _)) if kind == standard => Ok(None),
        Some(("file", Some(name))) => Ok(Some(name.clone())),
        Some(("file", None)) => Err("the type \"file\" needs a `fileName`".to_owned()),
        Some((kind, _)) => Err(format!(
            "the type {kind:?} is not supported; change it to {standard:?}, or to \"file\" with a `fileName`"
        )),
    }
}

impl Saved {
    /// A parser writes 0 where the page states no limit.
    fn time(&self) -> Result<Option<Duration>, String> {
        let stated = self.time_limit.filter(|&limit| limit != 0.0);
        stated
            .map(|limit| parse_seconds(&format!("{limit} ms")))
            .transpose()
    }

    fn memory(&self) -> Result<Option<ByteSize>, String> {
        let stated = self.memory_limit.filter(|&limit| limit != 0.0);
        stated.map(|limit| limit.to_string().parse()).transpose()
    }

    /// cph stores full paths, so the checker is looked for where it was in relation to the solution.
    fn checker(&self, root: &Root) -> Result<Option<ProblemProgram>, String> {
        let with_slashes = |path: &Option<String>| {
            PathBuf::from(
                path.as_deref()
                    .unwrap_or_default()
                    .trim()
                    .replace('\\', "/"),
            )
        };
        let (stated, source) = (
            with_slashes(&self.custom_checker_path),
            with_slashes(&self.src_path),
        );
        if stated.as_os_str().is_empty() {
            return Ok(None);
        }
        let relative = (source.parent()).and_then(|folder| stated.strip_prefix(folder).ok());
        let path = file_in(root, &relative.unwrap_or(&stated).to_string_lossy())
            .map_err(|why| format!("the checker must be in the solution's directory: {why}"))?;
        let source = Source {
            language: Some("python".to_owned()),
            ..Source::path(path)
        };
        Ok(Some(ProblemProgram {
            protocol: Protocol::ExitCode,
            call: Some(vec!["{input}".to_owned(), "{output}".to_owned()]),
            ..source.into()
        }))
    }
}
