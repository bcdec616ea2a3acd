//! Flags that change how a problem runs and scores its solutions.

use crate::judging::JudgeError;
use crate::problem::{ExpectedExit, NamedFiles, Problem, Scoring, TaskType};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Running", next_display_order = 40)]
pub(super) struct TaskFlags {
    /// Also give the solution its input as a file with this name
    #[arg(long, value_name = "NAME")]
    input_file: Option<String>,
    /// If the solution writes a file with this name, take that as its output
    #[arg(long, value_name = "NAME")]
    output_file: Option<String>,
    /// Expect this exit code, or `any`, on the tests that have no X.exit [default: 0]
    #[arg(long, value_name = "CODE")]
    exit_code: Option<ExpectedExit>,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Scoring", next_display_order = 45)]
pub(super) struct ScoringFlags {
    /// Give partial credit: an equal share of the points for each test
    #[arg(long)]
    partial: bool,
}

impl TaskFlags {
    pub fn apply(&self, mut problem: Problem) -> Result<Problem, JudgeError> {
        problem.exit_code = self.exit_code.unwrap_or(problem.exit_code);
        if self.input_file.is_none() && self.output_file.is_none() {
            return Ok(problem);
        }
        let TaskType::Batch { files, .. } = &mut problem.task else {
            return Err(JudgeError::Usage(format!(
                "{} is interactive or output-only, so --input-file and --output-file do not apply",
                problem.name
            )));
        };
        files.input = self.input_file.clone().or(files.input.take());
        files.output = self.output_file.clone().or(files.output.take());
        if let Some(name) = files.misnamed() {
            return Err(JudgeError::Usage(format!(
                "cannot use {name:?}: {}",
                NamedFiles::RULE
            )));
        }
        problem.limits.read_only &= self.output_file.is_none();
        Ok(problem)
    }
}

impl ScoringFlags {
    pub fn apply(&self, mut problem: Problem) -> Problem {
        if self.partial && !problem.scoring.has_points() {
            problem.scoring = Scoring::equal_shares(problem.tests.len());
        } else if self.partial && !problem.scoring.has_equal_shares() {
            let warning = "--partial is not used, as the problem has its own points";
            problem.warnings.push(warning.to_owned());
        }
        problem
    }
}
