//! `judge run --gradescope`

use std::error::Error;
use std::path::PathBuf;

use crate::contest::points_for_run;
use crate::files::FileError;
use crate::judging::{Judge, ReadyProblem, RunResult};
use crate::report;
use crate::report::out::remove_if_present;

#[derive(Debug, clap::Args)]
pub(super) struct GradescopeFlags {
    /// Run every test, and write Gradescope's results.json here, with secret tests hidden
    #[arg(long, value_name = "FILE", value_parser = json_file, conflicts_with_all = ["watch", "tests"])]
    gradescope: Option<PathBuf>,
}

impl GradescopeFlags {
    pub fn is_wanted(&self) -> bool {
        self.gradescope.is_some()
    }

    /// So that a run that fails leaves no earlier grade behind.
    pub fn remove_old_results(&self) -> Result<(), FileError> {
        self.gradescope.as_deref().map_or(Ok(()), remove_if_present)
    }

    /// After a JE nothing is written: Gradescope then reports a failed autograder, and not a 0.
    pub fn write(
        &self,
        judge: &Judge,
        ready: &ReadyProblem,
        run: &RunResult,
    ) -> Result<(), Box<dyn Error + Send + Sync>> {
        let Some(path) = &self.gradescope else {
            return Ok(());
        };
        if run.has_judge_error() {
            let path = path.display();
            return Err(format!("the judge failed, so {path} is not written").into());
        }
        let (problem, points) = points_for_run(judge, ready, run)?;
        Ok(report::gradescope::write(run, &problem, points, path)?)
    }
}

/// The file is replaced, so a solution that is given here by mistake must be refused.
fn json_file(path: &str) -> Result<PathBuf, &'static str> {
    let advice = "name a .json file, such as /autograder/results/results.json";
    path.ends_with(".json").then(|| path.into()).ok_or(advice)
}
