//! Finds the grader among the files that a problem adds, and lays those files over a solution.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::index::{CodeFile, Index, lower_stem};
use super::plan::Project;
use super::{lexer, python_grader};
use crate::config::{Modules, ProjectSettings};
use crate::problem::{BuildAdditions, GraderFit};
use crate::program::sources::Sources;

/// The included file that the program starts from. The others are libraries.
pub(super) fn find(
    project: &Project,
    own: &Index,
    included: &Index,
    settings: &ProjectSettings,
) -> Option<PathBuf> {
    let language = project.language;
    let is_lenient = project.grader_fit > GraderFit::Unchanged;
    let own_can_start = (project.own_start.iter()).any(|start| own.files[start].can_start);
    let own_stems: BTreeSet<String> = own.files.keys().map(|path| lower_stem(path)).collect();
    let is_used_by_solution = |path: &Path, file: &CodeFile| {
        let parts: Vec<String> = path.iter().map(|part| lower_stem(part.as_ref())).collect();
        own.files.values().any(|user| {
            parts.iter().any(|part| user.imports.contains(part))
                || file
                    .defines
                    .difference(&user.defines)
                    .any(|name| user.words.contains(name))
        })
    };
    let uses_solution = |file: &CodeFile| {
        (file.imports.iter())
            .any(|stem| own_stems.contains(stem) || stem == python_grader::SOLUTION)
            || (own.files.values()).any(|used| {
                used.defines
                    .difference(&file.defines)
                    .any(|name| file.words.contains(name))
            })
            || is_lenient && python_grader::takes_names_from(file, own)
    };
    let is_grader = |(path, file): &(&PathBuf, &CodeFile)| {
        let has_grader_name = settings.grader_rank(path).is_some();
        let is_called_main = has_grader_name && settings.main_rank(path).is_some();
        let is_at_top = path.iter().count() == 1;
        if is_called_main && language.uses("{main}") && !language.is_header(path) {
            return is_at_top || uses_solution(file) || !is_used_by_solution(path, file);
        }
        let seems_meant =
            has_grader_name || !own_can_start || is_lenient && settings.is_auxiliary(path);
        // With no pattern for `main`, any library would pass for a program.
        file.can_start
            && (language.syntax.main.is_some() || has_grader_name || uses_solution(file))
            && (language.syntax.modules == Some(Modules::C)
                || file.defines.contains("Main")
                || uses_solution(file)
                || seems_meant && !is_used_by_solution(path, file))
    };
    let graders = included
        .files
        .iter()
        .filter(is_grader)
        .map(|(path, _)| path);
    let best = graders.min_by_key(|path| {
        (
            settings.grader_rank(path).unwrap_or(usize::MAX),
            path.iter().count(),
        )
    });
    best.cloned()
}

/// The grader, if the package names it.
pub(super) fn named(project: &Project, additions: &BuildAdditions) -> Option<PathBuf> {
    let stem = Path::new(additions.grader_stem.as_ref()?);
    let is_it =
        |path: &&PathBuf| path.with_extension("") == stem && !project.language.is_header(path);
    project.included.iter().find(is_it).cloned()
}

/// Gives a one-file solution the name by which the grader imports it. C needs none, and Java and
/// Python are fitted in ways of their own.
pub(super) fn rename_solution(project: &mut Project, additions: &BuildAdditions) {
    let has_own_way = matches!(
        project.language.syntax.modules,
        Some(Modules::C | Modules::Java | Modules::Python)
    );
    let (Some(stem), Some(old)) = (&additions.solution_stem, project.own_start.clone()) else {
        return;
    };
    let extension = project.grader.as_ref().and_then(|path| path.extension());
    let new = PathBuf::from(format!(
        "{stem}.{}",
        extension.unwrap_or_default().display()
    ));
    if has_own_way
        || extension.is_none()
        || project.own.len() > 1
        || project.included.contains(&new)
    {
        return;
    }
    if let Some(code) = project.sources.files.remove(&old) {
        project.sources.files.insert(new.clone(), code);
        (project.own, project.own_start) = ([new.clone()].into(), Some(new.clone()));
        project.submitted_names.insert(new, old);
    }
}

/// An included file replaces the solution's file of the same name.
///
/// Where the solution is fitted to a grader, it replaces a copy in any directory. But a file with the
/// grader's name may hold the solution's work, so that is kept under another.
pub(super) fn lay_over(project: &mut Project, mut included: Sources) {
    let is_fitted = project.may_fit(GraderFit::Renamed);
    let code_names: BTreeSet<_> = project
        .included
        .iter()
        .filter_map(|path| path.file_name())
        .collect();
    let is_replaced = |path: &&PathBuf| {
        included.files.contains_key(*path)
            || is_fitted
                && path
                    .file_name()
                    .is_some_and(|name| code_names.contains(name))
    };
    let replaced: Vec<PathBuf> = project.own.iter().filter(is_replaced).cloned().collect();
    let grader = project.grader.clone().unwrap_or_default();
    for path in replaced {
        project.own.remove(&path);
        let text = project.sources.files.remove(&path).unwrap_or_default();
        let is_work = is_fitted
            && path.file_name() == grader.file_name()
            && included.files.get(&grader) != Some(&text);
        let mut name = std::ffi::OsString::from("submitted_");
        name.push(path.file_name().unwrap_or_default());
        let kept = Some(path.with_file_name(name))
            .filter(|new| is_work && project.sources.has_room_for(new));
        if project.own_start.as_ref() == Some(&path) && project.grader.is_some() {
            project.own_start.clone_from(&kept);
        }
        match kept {
            Some(kept) => {
                project.sources.files.insert(kept.clone(), text);
                project.own.insert(kept.clone());
                project.submitted_names.insert(kept, path);
            }
            None => report_replaced(project, &path, &text, &included),
        }
    }
    // A directory may be in the way of a file, or a file of a directory.
    project
        .sources
        .files
        .retain(|name, _| included.has_room_for(name));
    project.own.retain(|name| included.has_room_for(name));
    project.sources.files.append(&mut included.files);
    project
        .own_start
        .take_if(|start| !project.sources.files.contains_key(start));
}

/// A warning if the solution's file had other code than the problem's, and else a note.
fn report_replaced(project: &mut Project, path: &Path, text: &[u8], included: &Sources) {
    let code = |text: &[u8]| {
        let mut code = lexer::blank(text, &project.language.syntax).without_comments;
        code.retain(|byte| !byte.is_ascii_whitespace());
        code
    };
    let namesakes =
        (included.files.iter()).filter(|(name, _)| name.file_name() == path.file_name());
    let Some((name, replacement)) = namesakes.max_by_key(|(name, _)| path.ends_with(name)) else {
        return;
    };
    let message = format!(
        "the problem's {} is used in place of the solution's {}",
        name.display(),
        path.display()
    );
    // A Kattis package means its files to replace whatever the solution has.
    match project.grader_fit > GraderFit::Unchanged && code(text) != code(replacement) {
        true => (project.summary.warnings).push(format!("{message}, which has different code")),
        false => project.summary.notes.push(message),
    }
}
