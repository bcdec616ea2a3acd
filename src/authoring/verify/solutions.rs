//! Judges each declared solution.

use super::expectation::breaches;
use super::{Check, Log, Outcome, Subject, time_limit};
use crate::judging::validators::{is_unavailable, reason_to_skip};
use crate::judging::{Judge, JudgeError, ReadyProblem, RunOptions, RunResult, Verdict};
use crate::parallel;
use crate::problem::{DeclaredSolution, Expectation, Problem, Tool};

pub(super) fn check(
    judge: &Judge,
    ready: &ReadyProblem,
    all: bool,
    log: &mut Log,
) -> Result<(), JudgeError> {
    let solutions = &ready.problem.solutions;
    if !solutions.iter().any(|one| one.expected.is_accepted()) {
        let message =
            "no solution is declared as accepted, so nothing shows that the limits can be met";
        log.add(Subject::Solutions.check(Outcome::Warning, message));
    }
    // Compilers work side by side; the runs then find their programs in the cache.
    log.start("building its solutions");
    let builds = parallel::map(solutions, judge.jobs, |solution| {
        judge.build(&solution.source, Some(&ready.problem)).err()
    });
    for (solution, failure) in solutions.iter().zip(builds) {
        log.start(&format!("judging {}", solution.name));
        let check = match failure {
            Some(error) if is_unavailable(&error) => {
                Subject::Solutions.check(Outcome::Skipped, reason_to_skip(&error))
            }
            _ => judge_one(judge, ready, solution, all)?,
        };
        let warning = time_limit::warning(judge, ready, solution, &check);
        log.add(Check {
            name: solution.name.clone(),
            ..check
        });
        warning.into_iter().for_each(|warning| log.add(warning));
    }
    Ok(())
}

/// The reference as an accepted solution, if it has no outputs to compare and is not declared already.
pub(super) fn unproved_reference(problem: &Problem) -> Option<DeclaredSolution> {
    let Some(Tool::Program(source)) = &problem.reference else {
        return None;
    };
    let is_declared = problem.solutions.iter().any(|one| one.source == *source);
    (!problem.has_outputs() && !is_declared).then(|| DeclaredSolution {
        name: "reference".to_owned(),
        source: source.clone(),
        expected: Expectation::verdict(Verdict::Accepted),
    })
}

fn judge_one(
    judge: &Judge,
    ready: &ReadyProblem,
    solution: &DeclaredSolution,
    all: bool,
) -> Result<Check, JudgeError> {
    let options = RunOptions {
        all: all || !solution.expected.rules.is_empty(),
        ..RunOptions::default()
    };
    let run = match judge.run(ready, &solution.source, &options, &mut |_| ()) {
        Ok(run) => run,
        Err(JudgeError::Build(error)) => {
            return Ok(Subject::Solutions.check(Outcome::Failed, error));
        }
        Err(error) => return Err(error),
    };
    let breaches = breaches(&solution.expected, &ready.problem.tests, &run);
    let check = match breaches.as_slice() {
        [] => Subject::Solutions.check(Outcome::Passed, verdict_and_place(&run)),
        _ => {
            let stderr = run
                .first_rejection()
                .map_or("", |test| test.stderr.as_str());
            let message = format!("{}\n{stderr}", breaches.join("\n"));
            Subject::Solutions.check(Outcome::Failed, message.trim_end())
        }
    };
    Ok(Check {
        run: Some(run),
        ..check
    })
}

fn verdict_and_place(run: &RunResult) -> String {
    match run.first_rejection() {
        Some(test) => format!("{} on test {}", run.verdict, test.name),
        None => run.verdict.to_string(),
    }
}
