//! What the reference scores in an optimisation problem: the yardstick for everyone else.

use super::{Judge, JudgeError, ReadyProblem, ReadyTest, RunOptions, Verdict};
use crate::parallel;
use crate::problem::{Scoring, Test, Tool};

impl Judge {
    /// The reference's total, or `None` unless this is an optimisation problem with a reference or answers.
    ///
    /// Scores come from `tests.lock`, else from the answers. Only a test with neither runs the solver.
    pub(crate) fn reference_score(&self, ready: &ReadyProblem) -> Result<Option<f64>, JudgeError> {
        if !matches!(ready.problem.scoring, Scoring::Optimisation) {
            return Ok(None);
        }
        if !ready.problem.has_outputs() {
            return self.score_by_running_reference(ready);
        }
        let tests: Vec<_> = ready.problem.tests.iter().zip(&ready.tests).collect();
        let scores = parallel::map(&tests, self.jobs, |(test, files)| {
            self.reference_score_on(ready, test, files)
                .map_err(|error| error.in_test(&ready.problem, test))
        });
        scores.into_iter().sum()
    }

    /// Where there is no output to score, only a whole run tells.
    fn score_by_running_reference(&self, ready: &ReadyProblem) -> Result<Option<f64>, JudgeError> {
        let Some(Tool::Program(source)) = &ready.problem.reference else {
            return Ok(None);
        };
        let run = self.run(ready, source, &RunOptions::default(), &mut |_| ())?;
        match run.verdict {
            Verdict::Accepted => Ok(Some(run.score)),
            verdict => Err(JudgeError::Jury(format!(
                "{}: the reference gets {verdict}: {}",
                run.problem, run.message
            ))),
        }
    }

    fn reference_score_on(
        &self,
        ready: &ReadyProblem,
        test: &Test,
        files: &ReadyTest,
    ) -> Result<Option<f64>, JudgeError> {
        if let Some(pin) = &test.pin
            && pin.score.is_some()
            && pin.input == files.input.hash()?
        {
            return Ok(pin.score);
        }
        let problem = &ready.problem;
        let answer = match (&files.answer, &problem.reference) {
            (Some(answer), _) => answer.clone(),
            (None, Some(reference)) => {
                let reference = self.tool(problem, "reference", reference)?;
                self.answer(problem, &reference, &files.input, None)?
            }
            (None, None) => return Ok(None),
        };
        let result = self.check(&ready.checker, files, &mut answer.reader()?)?;
        match result.verdict {
            Verdict::Accepted => Ok(Some(result.score)),
            _ => Err(JudgeError::Jury(format!(
                "the checker rejects the reference's answer: {}",
                result.message
            ))),
        }
    }
}
