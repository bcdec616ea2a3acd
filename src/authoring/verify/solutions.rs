//! Judges each declared solution.

use std::collections::HashSet;
use std::num::NonZeroUsize;

use super::expectation::violations;
use super::{Check, CheckStatus, Log, Subject, time_limit};
use crate::judging::{Judge, JudgeError, ReadyProblem, RunOptions, RunResult, Solution, Verdict};
use crate::judging::{is_unavailable, reason_to_skip};
use crate::parallel;
use crate::problem::{DeclaredSolution, Expectation, Problem, TaskType, Timing};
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
    // One test at a time settles a slow solution, so the jobs go to several such solutions at once.
    let is_slow =
        |one: &DeclaredSolution| !all && time_limit::overrun(ready, &one.expected).is_some();
    let jobs = judge.context.jobs;
    for batch in solutions.chunk_by(|one, next| is_slow(one) && is_slow(next)) {
        let names = Vec::from_iter(batch.iter().map(|one| one.name.as_str()));
        log.start(&format!("judging {}", names.join(", ")));
        let jobs_each = NonZeroUsize::new(jobs / batch.len().min(jobs));
        let check = |solution: &_| check_one(judge, ready, solution, all, jobs_each);
        for checks in parallel::try_map(batch, jobs, check)? {
            checks.into_iter().for_each(|check| log.add(check));
        }
    }
    Ok(())
}

/// The solution's check, and then its warnings.
fn check_one(
    judge: &Judge,
    ready: &ReadyProblem,
    solution: &DeclaredSolution,
    all: bool,
    jobs: Option<NonZeroUsize>,
) -> Result<Vec<Check>, JudgeError> {
    let mut warnings = Vec::new();
    let check = match Solution::build(&judge.context, ready, &solution.source).err() {
        // What is no program may be an output.
        Some(BuildError::Unrecognised(_))
            if matches!(ready.problem.task, TaskType::OutputOnly { .. }) =>
        {
            judge_one(judge, ready, solution, all, jobs, &mut warnings)?
        }
        Some(error) if is_unavailable(&error) => {
            Subject::Solutions.check(CheckStatus::Skipped, reason_to_skip(&error))
        }
        _ => judge_one(judge, ready, solution, all, jobs, &mut warnings)?,
    };
    warnings.extend(time_limit::warning(
        &judge.context,
        ready,
        solution,
        &check,
        all,
    ));
    let name = solution.name.clone();
    Ok([Check { name, ..check }]
        .into_iter()
        .chain(warnings)
        .collect())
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
    jobs: Option<NonZeroUsize>,
    warnings: &mut Vec<Check>,
) -> Result<Check, JudgeError> {
    let options = RunOptions {
        all,
        jobs,
        expected: solution.expected.clone(),
        overrun: time_limit::overrun(ready, &solution.expected).filter(|_| !all),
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
        [] => {
            let (mut message, margin) = (
                verdict_and_place(&run),
                ready.problem.limits.time_margins.slow,
            );
            let is_slow = solution.expected.timing == Timing::UpperBound;
            if is_slow && time_limit::tried_margin(ready, options.all) < margin {
                message += &format!(" (not run to {margin} times the limit)");
            }
            Subject::Solutions.check(CheckStatus::Passed, message)
        }
        _ => {
            let stderr = run
                .first_rejection()
                .map_or("", |test| test.stderr.as_str());
            let message = format!("{}\n{stderr}", found.failures.join("\n"));
            Subject::Solutions.check(CheckStatus::Failed, message.trim_end())
        }
    };
    let mut languages = judge.context.workspace.config.languages.values();
    let shares_extension =
        |name: &String| languages.any(|it| it.name == *name && !it.shared_extensions.is_empty());
    Ok(Check {
        ran_as: run.language.clone().filter(shares_extension),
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
