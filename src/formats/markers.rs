//! Recognises the formats that have no loader. Each function gives the file that marks its format.
//!
//! Names such as `config.yaml` are common, so a file counts only if its keys, or the files beside
//! it, belong to the format.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::de::IgnoredAny;

use super::folders::{first_existing, names_in};
use super::yaml;
use crate::config::SettingsFile;

pub(super) fn sinol(root: &Path) -> Option<String> {
    const FILES: [&str; 1] = ["config.yml"];
    let keys = "scores time_limit time_limits memory_limits title+memory_limit override_limits \
                sinol_task_id sinol_expected_scores extra_compilation_files";
    with_keys(root, &FILES, keys).or_else(|| {
        first_existing(root, &["in"]).and(first_existing(root, &["prog"]))?;
        // The settings are optional. A checker, generator or validator has a fixed ending.
        let is_tool = |name: &String| {
            ["chk.", "ingen.", "inwer."]
                .iter()
                .any(|end| name.contains(end))
        };
        let tool = names_in(&root.join("prog")).into_iter().find(is_tool);
        first_existing(root, &["config.yml", "makefile.in"])
            .or(tool.map(|name| format!("prog/{name}")))
    })
}

/// A problem as the site exports it, with its tests in `testdata/`.
pub(super) fn hydro_export(root: &Path) -> Option<String> {
    if !root.join("testdata").is_dir() || root.join("data").is_dir() {
        return None;
    }
    beside(root, &["testdata/config.yaml"], &["problem.yaml"])
        .or_else(|| with_keys(root, &["problem.yaml"], "pid title tag owner"))
}

pub(super) fn hydro(root: &Path) -> Option<String> {
    let keys = "subtasks checker_type checker interactor cases time+memory type+time \
                user_extra_files judge_extra_files";
    let files = ["config.yaml", "config.yml", "testdata/config.yaml"];
    with_keys(root, &files, keys)
}

pub(super) fn uoj(root: &Path) -> Option<String> {
    let keys = "n_tests use_builtin_judger use_builtin_checker input_pre time_limit";
    with_keys(root, &["problem.conf"], keys)
}

pub(super) fn syzoj(root: &Path) -> Option<String> {
    let keys = "subtasks inputFile+outputFile specialJudge";
    with_keys(root, &["data.yml"], keys)
}

pub(super) fn rbx(root: &Path) -> Option<String> {
    first_existing(root, &["problem.rbx.yml"])
}

pub(super) fn pisek(root: &Path) -> Option<String> {
    with_keys(root, &["config"], "task+tests task+version task+test01")
}

/// Scientific data has the same extension.
pub(super) fn lemon_lime(root: &Path) -> Option<String> {
    let has_layout = || root.join("data").is_dir() && root.join("source").is_dir();
    let mut files = with_extension(root, ".cdf");
    files.find(|name| has_layout() || with_keys(root, &[name], "contestTitle tasks").is_some())
}

fn with_extension(folder: &Path, extension: &'static str) -> impl Iterator<Item = String> + use<> {
    let names = names_in(folder).into_iter();
    names.filter(move |name| name.ends_with(extension))
}

/// The first of `files` that exists, if any of `others` does too.
pub(super) fn beside(root: &Path, files: &[&str], others: &[&str]) -> Option<String> {
    first_existing(root, files).filter(|_| first_existing(root, others).is_some())
}

/// The first of `files` that has any of the keys in `wanted`, where `a+b` asks for both.
pub(super) fn with_keys(root: &Path, files: &[&str], wanted: &str) -> Option<String> {
    let has_wanted = |name: &&&str| {
        let keys = top_level_keys(&root.join(name));
        let mut choices = wanted.split_whitespace();
        !keys.is_empty() && choices.any(|choice| choice.split('+').all(|key| keys.contains(key)))
    };
    files.iter().find(has_wanted).map(|&name| name.to_owned())
}

/// The keys and section names of a YAML, JSON, TOML or INI file, even one with a syntax error.
fn top_level_keys(path: &Path) -> BTreeSet<String> {
    let file = path.is_file().then(|| SettingsFile::read_lossy(path));
    let Some(Ok(file)) = file else {
        return BTreeSet::new();
    };
    if let Ok(map) = yaml::parse::<BTreeMap<String, IgnoredAny>>(&file) {
        return map.into_keys().collect();
    }
    let first_word = |line: &str| {
        // JSON indents its top level; in the other syntaxes an indented key is a nested one.
        let line = line.trim_start().strip_prefix('"').unwrap_or(line);
        let mut words = (line.trim_start_matches('['))
            .split(|character: char| !character.is_alphanumeric() && character != '_');
        words.next().map(str::to_owned)
    };
    file.text().lines().filter_map(first_word).collect()
}
