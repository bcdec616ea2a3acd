//! Builds a solution to a problem, and sets the limits that it runs under.

use std::path::PathBuf;
use std::time::Duration;

use super::ReadyProblem;
use crate::config::LimitSettings;
use crate::files::{self, FileError};
use crate::judging::{Context, TestFile};
use crate::problem::{Origin, OutputCounts, Source};
use crate::program::{self, BuildError, BuildSummary, Program, SourceFile};
use crate::sandbox::Job;

/// A checker sees none of the files of a solution that has more than this.
const MAX_SOURCE_FILES: usize = 1000;

/// A built solution, under one problem's limits.
#[derive(Debug)]
pub(crate) struct Solution {
    pub program: Program,
    pub job: Job,
    pub sources: Vec<SourceFile>,
    /// Its own files by name, if a checker or the interactor is to see them.
    pub(in crate::judging) files: Vec<(PathBuf, TestFile)>,
}

impl Solution {
    /// Builds `source` with all that the problem adds to it, such as a grader.
    pub fn build(
        context: &Context,
        ready: &ReadyProblem,
        source: &Source,
    ) -> Result<Self, BuildError> {
        Self::build_with_summary(context, ready, source, &mut None)
    }

    /// Also says what was built, even if that did not compile.
    pub fn build_with_summary(
        context: &Context,
        ready: &ReadyProblem,
        source: &Source,
        summary: &mut Option<BuildSummary>,
    ) -> Result<Self, BuildError> {
        let problem = &ready.problem;
        let program =
            context.build_with_summary(&problem.submitted(source), Some(problem), summary)?;
        let limits = program::limits(&ready.limits);
        let mut job = program.job(limits, &context.hidden(Some(problem)));
        job.read_only = problem.limits.read_only;
        if problem.limits.output_counts == OutputCounts::AllWritten {
            job.limits.stderr_is_output = true;
            job.limits.scratch = job.limits.output;
        }
        let is_seen = problem.checking_programs().any(|it| it.sees_solution);
        let files = match &source.origin {
            Origin::Path(path) if is_seen => source_files(path.clone()).unwrap_or_default(),
            _ => Vec::new(),
        };
        let solution = Self {
            program,
            job,
            sources: (summary.iter().flat_map(|built| built.sources.clone())).collect(),
            files,
        };
        Ok(solution.with_time_limit(ready, ready.limits.time))
    }

    /// The same solution under another time limit, which its language's multiplier applies to.
    pub fn with_time_limit(mut self, ready: &ReadyProblem, time: Duration) -> Self {
        let time = time.mul_f64(self.time_multiplier());
        let limits = program::limits(&LimitSettings {
            time,
            ..ready.limits
        });
        self.job.limits.cpu = limits.cpu;
        self.job.limits.wall = limits.wall;
        self
    }

    pub(super) fn time_multiplier(&self) -> f64 {
        self.program.language.time_multiplier.unwrap_or(1.0)
    }
}

fn source_files(path: PathBuf) -> Result<Vec<(PathBuf, TestFile)>, FileError> {
    if !path.is_dir() {
        let name = path.file_name().unwrap_or_default().into();
        return Ok(vec![(name, TestFile::stored(&path, true))]);
    }
    let with_content = |name: PathBuf| {
        let content = TestFile::stored(&path.join(&name), true);
        (name, content)
    };
    let names = files::list(&path, MAX_SOURCE_FILES)?;
    Ok(names.into_iter().map(with_content).collect())
}
