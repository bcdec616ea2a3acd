//! Starts a problem: a small one that works, or a copy of a shipped one.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use crate::config::{self, Workspace};
use crate::files::{self, AtPath, FileError};
use crate::formats::shipped;
use crate::judging::JudgeError;
use crate::names;

static PLAIN: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates/plain");
/// Only the files that differ from the plain problem's.
static CHECKER: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates/checker");
static INTERACTOR: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates/interactor");

const LONGEST_NAME: usize = 64;
const WORKSPACE_SETTINGS: &str = "\
# This file makes its directory a workspace of `judge`, whose problems are those in problems/.
# It may stay empty, or change the default limits and languages. For example:
#
# [limits]
# time = 1
";

pub(crate) enum Template<'a> {
    Plain,
    Checker,
    Interactor,
    /// A shipped problem, by its name.
    Shipped(&'a str),
}

pub(crate) struct Started {
    pub folder: PathBuf,
    /// Within the directory.
    pub files: Vec<&'static Path>,
    /// The `judge.toml`, if there was none.
    pub settings: Option<PathBuf>,
}

/// Writes `problems/NAME` in the workspace, or in a new one in the current directory.
pub(crate) fn start(name: &str, template: &Template) -> Result<Started, JudgeError> {
    check_name(name)?;
    let contents = template.contents()?;
    let here = std::env::current_dir().at("find", Path::new("."))?;
    let workspace = Workspace::find(&here)?.root;
    let folder = workspace
        .as_ref()
        .unwrap_or(&here)
        .join("problems")
        .join(name);
    if folder.symlink_metadata().is_ok() {
        return Err(JudgeError::Usage(format!(
            "{} exists already, and was left alone; choose another name",
            folder.display()
        )));
    }
    write_folder(&folder, &contents)?;
    let settings = workspace.is_none().then(|| here.join(config::FILE_NAME));
    if let Some(path) = &settings {
        files::write_new(path, WORKSPACE_SETTINGS.as_bytes(), 0o644)?;
    }
    Ok(Started {
        folder,
        files: contents.into_keys().collect(),
        settings,
    })
}

fn check_name(name: &str) -> Result<(), JudgeError> {
    let is_allowed = |character: char| character.is_alphanumeric() || "-_".contains(character);
    if name.starts_with(char::is_alphanumeric)
        && name.chars().all(is_allowed)
        && name.len() <= LONGEST_NAME
    {
        return Ok(());
    }
    Err(JudgeError::Usage(format!(
        "{name:?} cannot name a problem; use up to {LONGEST_NAME} letters, digits, - and _, such as \"best-run\""
    )))
}

type TemplateContents = BTreeMap<&'static Path, &'static [u8]>;

impl Template<'_> {
    fn contents(&self) -> Result<TemplateContents, JudgeError> {
        let layers = match self {
            Self::Plain => vec![&PLAIN],
            Self::Checker => vec![&PLAIN, &CHECKER],
            Self::Interactor => vec![&INTERACTOR],
            Self::Shipped(name) => vec![shipped_problem(name)?],
        };
        let mut contents = TemplateContents::new();
        for layer in layers {
            for file in shipped::files_in(layer) {
                let path = file.path().strip_prefix(layer.path());
                contents.insert(path.unwrap_or(file.path()), file.contents());
            }
        }
        Ok(contents)
    }
}

fn shipped_problem(name: &str) -> Result<&'static Dir<'static>, JudgeError> {
    let found = shipped::all().find(|one| one.path().as_os_str().eq_ignore_ascii_case(name));
    found.ok_or_else(|| {
        let known: Vec<&str> = shipped::all()
            .filter_map(|one| one.path().to_str())
            .collect();
        let hint = names::guess_or_list(name, &known);
        JudgeError::Usage(format!("no shipped problem is called {name:?}; {hint}"))
    })
}

/// The directory appears whole or not at all. A rename never replaces a directory that holds anything.
fn write_folder(folder: &Path, contents: &TemplateContents) -> Result<(), FileError> {
    let parent = folder.parent().unwrap_or(folder);
    let hide = || -> io::Result<_> {
        fs::create_dir_all(parent)?;
        tempfile::Builder::new().prefix(".new-").tempdir_in(parent)
    };
    let hidden = hide().at("write to the directory", parent)?;
    let staged = hidden.path().join("problem");
    for (path, &content) in contents {
        files::write_new(&staged.join(path), content, 0o644)?;
    }
    fs::rename(&staged, folder).at("write", folder)
}
