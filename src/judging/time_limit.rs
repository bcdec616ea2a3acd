//! Finds a problem's time limit by timing its declared solutions, once for each content and toolchain.

use std::fs;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Judge, JudgeError, ProblemFingerprint, ReadyProblem, Verdict};
use crate::files::AtPath;
use crate::parallel;
use crate::problem::{DeclaredSolution, Problem, TimeRule};
use crate::program::{BuildError, Program};
use crate::units::show_seconds;

/// The time limit while the real one is being found.
const PATIENCE: Duration = Duration::from_secs(20);
const KIND: &str = "time-limits";
const REMEDY: &str = "state one in the problem, or pass --time-limit";

#[derive(Debug, Default, Serialize, Deserialize)]
struct Measured {
    slowest: Option<Duration>,
    warnings: Vec<String>,
}

impl Judge {
    /// The rule that is to supply the problem's time limit, if nothing else does.
    pub(crate) fn time_rule<'p>(&self, problem: &'p Problem) -> Option<&'p TimeRule> {
        let is_stated = self.options.time_limit.or(problem.limits.time).is_some();
        problem.time_rule.as_ref().filter(|_| !is_stated)
    }

    /// Makes the next [`Judge::prepare`] time the problem's solutions again.
    pub(crate) fn forget_time_limit(&self, problem: &ProblemFingerprint) {
        self.cache.forget(KIND, &problem.hashes.key());
    }

    /// `problem` with its inferred time limit, if it needs one, for a caller that runs none of its tests.
    pub(crate) fn with_time_limit(&self, problem: Problem) -> Result<Problem, JudgeError> {
        match self.time_rule(&problem) {
            Some(rule) if !rule.runs.is_empty() => Ok(self.prepare(problem)?.problem),
            _ => Ok(problem),
        }
    }

    /// Gives the problem the time limit that its rule leads to.
    pub(super) fn infer_time_limit(&self, ready: &mut ReadyProblem) -> Result<(), JudgeError> {
        const NAME: &str = "measured.json";
        let Some(rule) = self.time_rule(&ready.problem).cloned() else {
            return Ok(());
        };
        let key = self.problem_fingerprint(&ready.problem)?.hashes.key();
        ready.problem.limits.time = Some(PATIENCE);
        let folder = self.cache.folder(KIND, &key, |folder| {
            let json = serde_json::to_vec(&self.measure(ready, &rule)?).at("write", folder)?;
            Ok::<_, JudgeError>(fs::write(folder.join(NAME), json).at("write", folder)?)
        })?;
        let json = fs::read(folder.join(NAME)).at("read", &folder)?;
        let measured: Measured = serde_json::from_slice(&json).at("read", &folder)?;

        let problem = &mut ready.problem;
        problem.limits.time = measured.slowest.map(|slowest| rule.limit_for(slowest));
        problem.warnings.extend(measured.warnings);
        if problem.limits.time.is_none() {
            problem.warnings.push(format!(
                "no accepted solution could be timed, so the time limit is {}; {REMEDY}",
                show_seconds(self.limits(problem).time)
            ));
        }
        Ok(())
    }

    fn measure(&self, ready: &ReadyProblem, rule: &TimeRule) -> Result<Measured, JudgeError> {
        let problem = &ready.problem;
        let programs = parallel::map(&rule.runs, self.jobs, |(index, _)| {
            self.build(&problem.solutions[*index].source, Some(problem))
        });
        let mut measured = Measured::default();
        for ((index, tests), program) in rule.runs.iter().zip(programs) {
            match program {
                Ok(program) => self.time(
                    ready,
                    &problem.solutions[*index],
                    program,
                    tests,
                    &mut measured,
                )?,
                Err(error @ BuildError::Sandbox(_)) => return Err(error.into()),
                // `judge verify` reports a solution that cannot be built here.
                Err(_) => {}
            }
        }
        Ok(measured)
    }

    /// Runs one test at a time: the limit must not depend on `--jobs`.
    fn time(
        &self,
        ready: &ReadyProblem,
        declared: &DeclaredSolution,
        program: Program,
        tests: &[usize],
        measured: &mut Measured,
    ) -> Result<(), JudgeError> {
        let multiplier = program.language.time_multiplier.unwrap_or(1.0);
        let solution = self.solution(&ready.problem, program);
        let mut slowest = Duration::ZERO;
        for &test in tests {
            let result = self
                .attempt(ready, &solution, &ready.tests[test], &())
                .result;
            let place = format!("{} on test {}", declared.name, result.name);
            match result.verdict {
                Verdict::JudgeError => {
                    let message = format!(
                        "the time limit cannot be found, as {place} gets JE: {}",
                        result.message
                    );
                    return Err(JudgeError::Jury(message));
                }
                Verdict::TimeLimit => {
                    let patience = show_seconds(PATIENCE);
                    measured.warnings.push(format!("{place} runs for more than {patience}, so the time limit does not allow for it; {REMEDY}"));
                    return Ok(());
                }
                _ => {
                    slowest =
                        slowest.max(Duration::from_secs_f64(result.cpu_ms / 1000.0 / multiplier))
                }
            }
        }
        measured.slowest = measured.slowest.max(Some(slowest));
        Ok(())
    }
}
