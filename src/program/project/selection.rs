//! Selects the files to compile with the one that a program starts from.

use std::path::{Path, PathBuf};

use super::index::{FileSet, Index, folder_of, shared_folders};
use super::plan::Project;
use crate::config::{Modules, ProjectSettings};
use crate::problem::GraderFit;

/// Java code with one of these words may use a class without naming it.
const REFLECTION: [&str; 3] = ["forName", "loadClass", "ServiceLoader"];

/// The sets of files to try, most likely first. Each has the problem's files, and headers too.
pub(super) fn file_sets(
    project: &Project,
    index: &Index,
    settings: &ProjectSettings,
) -> Vec<FileSet> {
    let all: FileSet = index.files.keys().cloned().collect();
    let language = project.language;
    let Some(start) = project.start().filter(|_| !language.syntax.is_empty()) else {
        return vec![all];
    };
    // Under a grader, a solution's `main` is either set aside or an error.
    let with_solution = |mut set: FileSet| {
        let has_own = (set.intersection(&project.own)).any(|path| !language.is_header(path));
        let is_needed =
            !has_own || project.is_start_named || !project.may_fit(GraderFit::WithoutMain);
        if let Some(own) = project
            .own_start
            .as_ref()
            .filter(|_| is_needed && project.grader.is_some())
        {
            set.extend(index.program_of(own));
        }
        set
    };
    let used = with_solution(match project.may_fit(GraderFit::WithoutMain) {
        true => index.reached(start, |_, _| true),
        false => index.program_of(start),
    });
    let unused = || unused_modules(start, index, settings);
    let mut sets = match language.syntax.modules {
        // A file that nothing names may define variables, or be linked for its static objects.
        Some(Modules::C) => {
            let mut linked = used.clone();
            linked.extend(unused().flat_map(|path| index.program_of(&path)));
            // Another file's `main` may be under an `#ifdef`.
            let with_mains = with_solution(index.reached(start, |_, _| true));
            vec![linked, used, with_mains]
        }
        Some(Modules::Java) if uses_reflection(&used, index) => {
            vec![used.iter().cloned().chain(unused()).collect(), used]
        }
        // A file that nothing names may add to a class, or run as its package starts.
        Some(Modules::Together | Modules::Go) => {
            vec![used.iter().cloned().chain(unused()).collect(), used]
        }
        _ => vec![used],
    };
    let is_compiled = language.uses("{sources}") && !language.uses("{main}");
    if is_compiled && index.files[start].can_start {
        sets.push(all);
    }
    let mut distinct: Vec<FileSet> = Vec::new();
    for mut set in sets {
        set.extend(project.included.iter().cloned());
        let compiled = |set: &FileSet| {
            Vec::from_iter(set.iter().filter(|path| !language.is_header(path)).cloned())
        };
        if !distinct
            .iter()
            .any(|earlier| compiled(earlier) == compiled(&set))
        {
            distinct.push(set);
        }
    }
    distinct
}

fn uses_reflection(files: &FileSet, index: &Index) -> bool {
    (files.iter()).any(|path| {
        REFLECTION
            .iter()
            .any(|word| index.files[path].words.contains(*word))
    })
}

/// The sources with no `main` that are neither tests nor in the directory of another program.
fn unused_modules<'a>(
    start: &'a Path,
    index: &'a Index,
    settings: &'a ProjectSettings,
) -> impl Iterator<Item = PathBuf> {
    let starts = index.files.iter().filter(|(_, file)| file.can_start);
    let mut foreign: Vec<&Path> = starts.map(|(path, _)| folder_of(path)).collect();
    foreign.retain(|folder| !start.starts_with(folder));
    foreign.dedup();
    let modules = index.files.iter().filter(move |(path, file)| {
        // The whole project may lie in a directory called `test`.
        let from_start: PathBuf = path.iter().skip(shared_folders(path, start)).collect();
        !(file.can_start
            || file.is_unit_test
            || index.language.is_header(path)
            || settings.is_auxiliary(&from_start)
            || foreign.iter().any(|folder| path.starts_with(folder)))
    });
    modules.map(|(path, _)| path.clone())
}
