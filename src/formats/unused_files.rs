//! Warns of files in a plain directory that look as if they should affect verdicts, and do not.

use std::path::Path;

use super::folders::names_in;
use super::include_folder;
use super::markers::with_keys;
use crate::config::is_program_extension;
use crate::files;
use crate::problem::Problem;

/// The kinds of program that decide verdicts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ProgramRole {
    Checker,
    Interactor,
    Grader,
}

/// Each role, the words that such a program's name starts or ends with, and how to use one.
const ROLES: [(ProgramRole, &str, &str); 3] = [
    (
        ProgramRole::Checker,
        "checker check chk spj scorer comparator correttore output_validator output_validators",
        "looks like a checker, but is not used: the output is compared with the answer. To use it, pass --checker or name it in a problem.toml",
    ),
    (
        ProgramRole::Interactor,
        "interactor interacter manager",
        "looks like an interactor, but is not used. To use it, pass --interactor or name it in a problem.toml",
    ),
    (
        ProgramRole::Grader,
        "grader graders stub",
        "looks like a grader, but is not used: a solution is built alone. To use it, move it into a directory called include",
    ),
];
const SETTINGS_STEMS: &str =
    "config problem task info init data meta metadata settings testdata test_group";
const SETTINGS_EXTENSIONS: &str = "yaml yml json toml ini conf cfg";
const SETTINGS_KEYS: &str = "time_limit timelimit timeLimit memory_limit memorylimit memoryLimit \
    checker interactor subtasks output_validator_flags output_validator_args grader_flags \
    accept_score max_score";
/// Programs are looked for in the directory and in this many of its subdirectories.
const MAX_SUBFOLDERS: usize = 50;

pub(super) fn warnings(root: &Path) -> Vec<String> {
    let paths = candidates(root);
    let programs = ROLES.iter().filter_map(|(_, words, advice)| {
        let path = paths.iter().find(|path| is_program(root, path, words))?;
        Some(format!("{path} {advice}"))
    });
    let settings = paths.iter().filter(|path| is_settings(path));
    let settings: Vec<&str> = settings.map(String::as_str).collect();
    let settings = with_keys(root, &settings, SETTINGS_KEYS).map(|path| {
        format!("{path} has settings for judging, but is not read; give them as flags or in a problem.toml")
    });
    programs.chain(settings).collect()
}

/// Withdraws the warning about an unused program, once the user has chosen one for that `role`.
pub(crate) fn mark_as_supplied(problem: &mut Problem, role: ProgramRole) {
    for (_, _, advice) in ROLES.iter().filter(|(known, ..)| *known == role) {
        problem
            .warnings
            .retain(|warning| !warning.ends_with(advice));
    }
}

/// The paths in `root` and one level below it.
fn candidates(root: &Path) -> Vec<String> {
    let visible = |folder: &Path| {
        let names = names_in(folder).into_iter();
        names.filter(|name| !files::is_ignored(name.as_ref()))
    };
    let mut paths: Vec<String> = visible(root).collect();
    let folders = paths.iter().filter(|name| {
        *name != include_folder::NAME && !name.contains('.') && root.join(name).is_dir()
    });
    let inner = folders
        .take(MAX_SUBFOLDERS)
        .flat_map(|folder| visible(&root.join(folder)).map(move |name| format!("{folder}/{name}")));
    paths.extend(inner.collect::<Vec<_>>());
    paths
}

fn is_program(root: &Path, path: &str, words: &str) -> bool {
    let (stem, extension) = stem_and_extension(path);
    let is_named = |word: &str| {
        // `check_sum.py` and `spell_check.py` are more likely solutions than checkers.
        let may_be_part = !["check", "manager", "stub"].contains(&word);
        stem == word || (may_be_part && (stem.starts_with(word) || stem.ends_with(word)))
    };
    // `checkers.cpp` solves a problem about the game.
    if stem == "checkers" || stem.starts_with("checkerboard") || !words.split(' ').any(is_named) {
        return false;
    }
    let path = root.join(path);
    if path.is_dir() {
        let is_code = |name: &String| is_program_extension(&stem_and_extension(name).1);
        let inside = names_in(&path);
        return inside.iter().any(is_code) || stem.starts_with("output_validator");
    }
    // A file with no extension may be a compiled program.
    extension.is_empty() || is_program_extension(&extension)
}

fn is_settings(path: &str) -> bool {
    let (stem, extension) = stem_and_extension(path);
    is_one_of(&extension, SETTINGS_EXTENSIONS) && is_one_of(&stem, SETTINGS_STEMS)
}

fn is_one_of(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// In lower case.
fn stem_and_extension(path: &str) -> (String, String) {
    let name = path.rsplit('/').next().unwrap_or(path).to_lowercase();
    let (stem, extension) = name.rsplit_once('.').unwrap_or((&name, ""));
    (stem.to_owned(), extension.to_owned())
}
