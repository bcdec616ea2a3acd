//! Finds a task's programs by their usual names, in English or Italian.

use std::path::Path;

use crate::config::is_program_extension;
use crate::formats::folders::names_in;
use crate::formats::olympiad::Programs;
use crate::problem::{ProblemError, Source};

pub(super) const GENERATOR: &[&str] = &["gen/generator", "gen/generatore"];
pub(super) const VALIDATOR: &[&str] = &["gen/validator", "gen/valida"];
pub(super) const CHECKER: &[&str] = &["check/checker", "cor/correttore"];
pub(super) const MANAGER: &[&str] = &["check/manager", "cor/manager"];
pub(super) const CONTROLLER: &[&str] = &["check/controller", "cor/controller"];
pub(super) const SOLUTION: &[&str] = &["sol/solution", "sol/soluzione"];

/// Generators and validators find these in their working directory.
const CONSTRAINT_FILES: [&str; 2] = ["gen/limiti.yaml", "gen/constraints.yaml"];

/// The files that have one of these `stems`. An executable counts only if there is no source,
/// as it is built from that, and often for another machine.
pub(super) fn candidates(root: &Path, stems: &[&str]) -> Vec<String> {
    let (mut sources, mut executables) = (Vec::new(), Vec::new());
    for (folder, stem) in stems.iter().filter_map(|stem| stem.split_once('/')) {
        for name in names_in(&root.join(folder)) {
            let path = format!("{folder}/{name}");
            match name.strip_prefix(stem) {
                Some("") if !root.join(&path).is_dir() => executables.push(path),
                Some(rest) if rest.strip_prefix('.').is_some_and(may_be_source) => {
                    sources.push(path);
                }
                _ => {}
            }
        }
    }
    if sources.iter().any(|path| is_known_source(path)) {
        sources.retain(|path| is_known_source(path));
    } else if !executables.is_empty() {
        return executables;
    }
    sources
}

/// An unknown language must give an error: to pass over a checker would change verdicts.
fn may_be_source(extension: &str) -> bool {
    const OTHERS: &str = "h hpp hh o obj exe pyc class ppu gch txt md pdf log yaml json bak orig";
    extension
        .chars()
        .all(|it| it.is_ascii_alphanumeric() || it == '+')
        && !OTHERS.split(' ').any(|other| other == extension)
}

pub(super) fn is_known_source(path: &str) -> bool {
    path.rsplit_once('.')
        .is_some_and(|(_, extension)| is_program_extension(extension))
}

/// The path of the only program with one of these `stems`, if there is any.
pub(super) fn only(root: &Path, stems: &[&str]) -> Result<Option<String>, ProblemError> {
    let mut found = candidates(root, stems);
    if let [one, other, ..] = found.as_slice() {
        let message = format!("it has both {one} and {other}; keep one");
        return Err(ProblemError::broken(root, message));
    }
    Ok(found.pop())
}

/// The same program, ready to be built.
pub(super) fn find(programs: Programs, stems: &[&str]) -> Result<Option<Source>, ProblemError> {
    let found = only(programs.root, stems)?.map(|path| program(programs, &path));
    (found.transpose()).map_err(|message| ProblemError::broken(programs.root, message))
}

/// A generator, validator, checker or manager.
pub(super) fn program(programs: Programs, relative: &str) -> Result<Source, String> {
    let mut rules = programs.rules();
    for name in CONSTRAINT_FILES {
        if programs.root.join(name).exists() {
            rules.beside.push(programs.file(name)?);
        }
    }
    programs.source(relative, rules)
}
