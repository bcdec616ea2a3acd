//! How solutions are built: with the task's grader or stub, and under the task's name.

use std::path::PathBuf;

use super::programs::Programs;
use crate::formats::folders::names_in;
use crate::problem::{BuildRules, GraderFit, Source};

/// The build rules for a task's solutions.
pub(in crate::formats) struct SolutionRules<'a> {
    programs: Programs<'a>,
    pub rules: BuildRules,
}

/// Whether the file is one that goes with a grader: a header, or a Pascal unit.
pub(in crate::formats) fn is_library(name: &str) -> bool {
    [".h", ".hpp", ".hh", "lib.pas"]
        .iter()
        .any(|ending| name.ends_with(ending))
}

impl<'a> SolutionRules<'a> {
    pub fn without_grader(programs: Programs<'a>) -> Self {
        let rules = programs.rules();
        Self { programs, rules }
    }

    /// For graders called `stem`, which know the solution by the name of the `task`.
    pub fn with_grader(programs: Programs<'a>, stem: &str, task: &str) -> Self {
        let mut rules = programs.rules();
        rules.grader_fit = GraderFit::Renamed;
        rules.additions.grader_stem = Some(stem.to_owned());
        let is_file_name = !task.is_empty() && !task.contains(['/', '\0']);
        rules.additions.solution_stem = is_file_name.then(|| task.to_owned());
        Self { programs, rules }
    }

    /// Lists the graders and libraries in `folder`, so that solutions get nothing else of it.
    /// Gives its path. A library that cannot be read gets one of the `warnings`.
    pub fn list_graders_in(
        &mut self,
        folder: &str,
        warnings: &mut Vec<String>,
    ) -> Result<PathBuf, String> {
        let path = self.programs.root.join(folder);
        let stem = self.rules.additions.grader_stem.as_deref();
        let mut listed = Vec::new();
        for name in names_in(&path) {
            let is_grader = name.rsplit_once('.').map(|(start, _)| start) == stem;
            if !is_grader && !is_library(&name) || path.join(&name).is_dir() {
                continue;
            }
            match self.programs.file(&format!("{folder}/{name}")) {
                Ok(_) => listed.push(name.into()),
                Err(reason) if is_grader => return Err(reason),
                Err(reason) => {
                    warnings.push(format!("solutions are built without {name}: {reason}"))
                }
            }
        }
        self.rules.listed.insert(path.clone(), listed);
        Ok(path)
    }

    /// One of the jury's solutions, which may import files beside it.
    pub fn jury_solution(&self, relative: &str) -> Result<Source, String> {
        self.programs.source(relative, self.rules.clone())
    }
}
