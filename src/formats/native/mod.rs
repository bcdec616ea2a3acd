//! The judge's own format: `problem.toml`, `statement.md`, `tests/` and `solutions/`.

mod declared;
mod groups;
mod located;
mod shared_files;

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;
use toml::Spanned;

use self::groups::GroupSettings;
use self::located::located;
use super::checker_settings::CheckerSettings;
use super::folders::first_existing;
use super::headers::with_headers;
use super::include_folder;
use super::plain::{self, Discovery};
use crate::config::{SettingsError, SettingsFile};
use crate::files::inside;
use crate::names;
use crate::problem::{
    Answer, Code, ExpectedExit, Generation, Input, NamedFiles, Problem, ProblemError,
    ProblemLimits, ProblemProgram, Scoring, TaskType, Test,
};
use crate::root::Root;

pub(super) const FILE_NAME: &str = "problem.toml";
/// A validator may follow testlib or Kattis.
const VALID_INPUT_EXITS: &[i32] = &[0, 42];

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Settings {
    title: Option<String>,
    pub letter: Option<String>,
    source: Option<String>,
    reference: Option<Spanned<String>>,
    brute: Option<Spanned<String>>,
    validator: Option<Spanned<String>>,
    generator: Option<Spanned<String>>,
    binary: bool,
    partial: Option<Spanned<bool>>,
    exit_code: ExpectedExit,
    limits: ProblemLimits,
    files: NamedFiles,
    checker: Option<Spanned<CheckerSettings>>,
    interactor: Option<Spanned<CheckerSettings>>,
    generated: BTreeMap<String, Spanned<String>>,
    groups: Vec<Spanned<GroupSettings>>,
}

pub(super) fn detect(root: &Path) -> Option<String> {
    first_existing(root, &[FILE_NAME])
}

pub(super) fn load(problem: Problem) -> Result<Problem, ProblemError> {
    let root = &problem.root;
    let settings_path =
        inside(root, FILE_NAME).map_err(|message| ProblemError::broken(root, message))?;
    let file = SettingsFile::read(&settings_path)?;
    let settings: Settings = file.parse()?;
    check_file_names(&file, &settings.files)?;
    let program = |name: &Option<Spanned<String>>| {
        name.as_ref()
            .map(|name| located(&file, name, |name| program(root, name)))
            .transpose()
    };
    let generator = program(&settings.generator)?;
    let validator = program(&settings.validator)?.map(|validator| ProblemProgram {
        accepted_exits: VALID_INPUT_EXITS,
        ..validator
    });
    let Discovery {
        tests,
        mut warnings,
    } = tests(root, &file, &settings, generator.as_ref())?;
    let groups = groups::resolve(&file, &settings.groups, &tests)?;
    let scoring = if groups.is_empty() {
        Scoring::pass_fail()
    } else {
        warnings.extend(groups::ungrouped(&groups, &tests));
        Scoring::subtasks(groups)
    };
    let build_rules = include_folder::rules(root)?;
    let solver = |solver| include_folder::with_grader(solver, build_rules.as_ref());
    let mut problem = Problem {
        reference: program(&settings.reference)?.map(solver),
        brute: program(&settings.brute)?.map(solver),
        build_rules: build_rules.clone(),
        generator,
        validators: validator.into_iter().collect(),
        solutions: declared::solutions(root)?,
        self_tests: declared::self_tests(root)?,
        statement: inside(root, "statement.md").ok(),
        title: settings.title,
        letter: settings.letter,
        credit: settings.source,
        limits: settings.limits.into(),
        task: TaskType::batch(settings.files),
        binary: settings.binary,
        exit_code: settings.exit_code,
        warnings,
        scoring,
        tests,
        ..problem
    };
    let root = problem.root.clone();
    let locate = |name: &str| Ok(with_headers(inside(&root, name)?, Some(&root)));
    if let Some(table) = &settings.interactor {
        located(&file, table, |table| {
            table.set_interactor(&mut problem, &locate)
        })?;
    }
    if let Some(table) = &settings.checker {
        located(&file, table, |table| {
            table.set_checker(&mut problem, &locate)
        })?;
    }
    if let Some(partial) = settings.partial.filter(|partial| *partial.get_ref()) {
        problem.scoring = located(&file, &partial, |_| match problem.scoring.has_points() {
            true => Err(
                "`partial` cannot go with `groups` or with an optimisation problem; remove one"
                    .to_owned(),
            ),
            false => Ok(Scoring::equal_shares(problem.tests.len())),
        })?;
    }
    shared_files::add(&mut problem)?;
    Ok(problem)
}

fn program(root: &Root, name: &str) -> Result<ProblemProgram, String> {
    let Some(built_in) = name.strip_prefix("builtin:") else {
        return Ok(with_headers(inside(root, name)?, Some(root)).into());
    };
    let code = reference::find(built_in).map(Code::BuiltIn);
    code.map(ProblemProgram::new).ok_or_else(|| {
        let known = reference::all().iter().map(|problem| problem.name());
        let guess =
            names::closest(built_in, known).map(|name| format!("did you mean \"builtin:{name}\"?"));
        format!(
            "nothing is built in as {built_in:?}; {}",
            guess
                .as_deref()
                .unwrap_or("use the name of a shipped problem")
        )
    })
}

fn check_file_names(file: &SettingsFile, files: &NamedFiles) -> Result<(), SettingsError> {
    match files.misnamed() {
        Some(name) => Err(file.error_at_text(&format!("{name}\""), NamedFiles::RULE)),
        None => Ok(()),
    }
}

fn tests(
    root: &Root,
    file: &SettingsFile,
    settings: &Settings,
    generator: Option<&ProblemProgram>,
) -> Result<Discovery, ProblemError> {
    let folder = if root.join("tests").exists() {
        inside(root, "tests")
    } else {
        Ok(root.to_path_buf())
    };
    let folder = folder.map_err(|message| ProblemError::broken(root, message))?;
    let generated: Vec<&String> = settings.generated.keys().collect();
    let Discovery {
        mut tests,
        warnings,
    } = plain::discover(&root.part(folder), &generated)?;
    let stored = tests.len();
    for (name, arguments) in &settings.generated {
        let generation = located(file, arguments, |arguments| {
            let generator = generator.ok_or("generated tests need a `generator` setting")?;
            if tests[..stored].iter().any(|test| test.name == *name) {
                return Err(format!("a stored test is called {name:?} too; rename one"));
            }
            let arguments = arguments.split_whitespace().map(str::to_owned).collect();
            Ok(Generation::new(generator.clone(), arguments))
        })?;
        tests.push(Test {
            sample: plain::is_sample(name),
            answer: match settings.reference {
                Some(_) => Answer::Generated,
                None => Answer::Missing,
            },
            ..Test::new(name.clone(), Input::from(generation))
        });
    }
    plain::sort(&mut tests);
    Ok(Discovery { tests, warnings })
}
