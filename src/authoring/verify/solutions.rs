//! Judges each declared solution.

use std::collections::HashSet;

use super::expectation::violations;
use super::{Check, CheckStatus, Log, Subject, time_limit};
use crate::judging::{Judge, JudgeError, ReadyProblem, RunOptions, RunResult, Solution, Verdict};
use crate::judging::{is_unavailable, reason_to_skip};
use crate::parallel;
use crate::problem::{DeclaredSolution, Expectation, Problem, TaskType};
use crate::program::BuildError;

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
        log.add(Subject::Solutions.check(CheckStatus::Warning, message));
    }
    // Compilers work side by side; the runs then find their programs in the cache.
    log.start("building its solutions");
    let builds = parallel::map(solutions, judge.context.jobs, |solution| {
        Solution::build(&judge.context, ready, &solution.source).err()
    });
    for (solution, failure) in solutions.iter().zip(builds) {
        log.start(&format!("judging {}", solution.name));
        let mut warnings = Vec::new();
        let check = match failure {
            // What is no program may be an output.
            Some(BuildError::Unrecognised(_))
                if matches!(ready.problem.task, TaskType::OutputOnly) =>
            {
                judge_one(judge, ready, solution, all, &mut warnings)?
            }
            Some(error) if is_unavailable(&error) => {
                Subject::Solutions.check(CheckStatus::Skipped, reason_to_skip(&error))
            }
            _ => judge_one(judge, ready, solution, all, &mut warnings)?,
        };
        warnings.extend(time_limit::warning(&judge.context, ready, solution, &check));
        log.add(Check {
            name: solution.name.clone(),
            ..check
        });
        warnings.into_iter().for_each(|warning| log.add(warning));
    }
    Ok(())
}

/// The reference as an accepted solution, if it has no outputs to compare and is not declared already.
pub(super) fn unproved_reference(problem: &Problem) -> Option<DeclaredSolution> {
    let source = problem.reference.as_ref()?.source()?;
    let is_declared = problem.solutions.iter().any(|one| one.source == *source);
    (!problem.has_outputs() && !is_declared).then(|| DeclaredSolution {
        name: "reference".to_owned(),
        source: source.clone(),
        expected: Expectation::verdict(Verdict::Accepted),
        is_model: false,
    })
}

fn judge_one(
    judge: &Judge,
    ready: &ReadyProblem,
    solution: &DeclaredSolution,
    all: bool,
    warnings: &mut Vec<Check>,
) -> Result<Check, JudgeError> {
    let options = RunOptions {
        all,
        expected: solution.expected.clone(),
        overrun: time_limit::overrun(&ready.problem, &solution.expected).filter(|_| !all),
        ..RunOptions::default()
    };
    let run = match judge.run(ready, &solution.source, &options, &mut |_| ()) {
        Ok(run) => run,
        Err(JudgeError::Build(error)) => {
            return Ok(Subject::Solutions.check(CheckStatus::Failed, error));
        }
        Err(error) => return Err(error),
    };
    let found = violations(&solution.expected, &ready.problem.tests, &run);
    let of_run = run.warnings.iter().skip(ready.warnings.len());
    let own = (found.warnings.iter()).map(|warning| format!("{} {warning}", solution.name));
    let all = own.chain(of_run.map(|warning| format!("{}: {warning}", solution.name)));
    warnings.extend(all.map(|message| Subject::Solutions.check(CheckStatus::Warning, message)));
    let check = match found.failures.as_slice() {
        [] => Subject::Solutions.check(CheckStatus::Passed, verdict_and_place(&run)),
        _ => {
            let stderr = run
                .first_rejection()
                .map_or("", |test| test.stderr.as_str());
            let message = format!("{}\n{stderr}", found.failures.join("\n"));
            Subject::Solutions.check(CheckStatus::Failed, message.trim_end())
        }
    };
    Ok(Check {
        not_run: not_run(&ready.problem, &run),
        run: Some(run),
        ..check
    })
}

/// The tests that were left out after a rejection.
fn not_run(problem: &Problem, run: &RunResult) -> Vec<String> {
    if run.tests.is_empty() || run.tests.len() == run.total_tests {
        return Vec::new();
    }
    let ran: HashSet<&String> = run.tests.iter().map(|test| &test.name).collect();
    let names = problem.tests.iter().map(|test| &test.name);
    names.filter(|name| !ran.contains(name)).cloned().collect()
}

fn verdict_and_place(run: &RunResult) -> String {
    match run.first_rejection() {
        Some(test) => format!("{} on test {}", run.verdict, test.name),
        None => run.verdict.to_string(),
    }
}
