//! The `include/` directory of a plain directory or a `problem.toml`: a grader, libraries and data files
//! that are added to every solution.

use std::path::Path;
use std::sync::Arc;

use super::folders::entries;
use super::plain::{MAX_FILES, holds_only_tests};
use crate::files;
use crate::problem::{BuildRules, Code, GraderFit, ProblemError, ProblemProgram};
use crate::root::Root;

pub(super) const NAME: &str = "include";

/// Whether `folder` has an `include/` that is not just a group of tests with that name.
pub(super) fn is_in(folder: &Path) -> bool {
    let folder = folder.join(NAME);
    // What cannot be listed is reported when a solution is built with it.
    folder.is_dir()
        && !files::list(&folder, MAX_FILES)
            .is_ok_and(|files| files.is_empty() || holds_only_tests(&folder, &files))
}

/// The rules for solutions to the problem in `root`, if it has such a directory.
pub(super) fn rules(root: &Root) -> Result<Option<Arc<BuildRules>>, ProblemError> {
    let Some(parent) = ["", "tests/"].into_iter().find(|it| is_in(&root.join(it))) else {
        return Ok(None);
    };
    let folder = format!("{parent}{NAME}");
    let mut rules = BuildRules {
        root: root.part(root.join(&folder)),
        included_always: Some(root.join(&folder)),
        grader_fit: GraderFit::WithoutMain,
        ..BuildRules::default()
    };
    for (name, path) in entries(root, &folder)? {
        match name.as_str() {
            _ if !path.is_dir() => {}
            "default" => rules.included_otherwise = Some(path),
            _ => drop(rules.included.insert(name, path)),
        }
    }
    Ok(Some(Arc::new(rules)))
}

/// A problem's own solver, such as its reference, is built with the grader too.
pub(super) fn with_grader(
    mut solver: ProblemProgram,
    rules: Option<&Arc<BuildRules>>,
) -> ProblemProgram {
    if let (Code::Source(source), Some(rules)) = (&mut solver.code, rules) {
        let headers = source.rules.iter().flat_map(|own| own.beside.clone());
        source.rules = Some(Arc::new(BuildRules {
            beside: headers.collect(),
            ..BuildRules::clone(rules)
        }));
    }
    solver
}
