//! Judges each declared solution, and sees how near the accepted ones come to the time limit.

use super::expectation::breaches;
use super::{Check, Log, Outcome, Subject};
use crate::authoring::validators::{first_line, is_unavailable};
use crate::judging::{Judge, JudgeError, ReadyProblem, RunOptions, RunResult, Verdict};
use crate::parallel;
use crate::problem::{DeclaredSolution, Expectation, Problem, Timing, Tool};

/// An accepted solution should stay accepted on a machine this many times slower.
const TIME_MARGIN: f64 = 2.0;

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
                Subject::Solutions.check(Outcome::Skipped, first_line(&error))
            }
            _ => judge_one(judge, ready, solution, all)?,
        };
        let warning = near_limit(solution, &check);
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
        _ => Subject::Solutions.check(Outcome::Failed, breaches.join("\n")),
    };
    Ok(Check {
        run: Some(run),
        ..check
    })
}

fn verdict_and_place(run: &RunResult) -> String {
    let mut tests = run.tests.iter();
    match tests.find(|test| test.verdict == run.verdict && run.verdict != Verdict::Accepted) {
        Some(test) => format!("{} on test {}", run.verdict, test.name),
        None => run.verdict.to_string(),
    }
}

fn near_limit(solution: &DeclaredSolution, check: &Check) -> Option<Check> {
    let run = check.run.as_ref()?;
    let tests = run.tests.iter();
    let slowest = tests.max_by(|one, other| one.cpu_ms.total_cmp(&other.cpu_ms))?;
    let is_near = solution.expected.timing == Timing::LowerBound
        && check.outcome == Outcome::Passed
        && slowest.cpu_ms * TIME_MARGIN > run.time_limit_ms;
    let message = format!(
        "{} takes {:.2} s of its {} s on test {}, and may fail on a slower machine; raise the limit to {:.1} s or more",
        solution.name,
        slowest.cpu_ms / 1000.0,
        run.time_limit_ms / 1000.0,
        slowest.name,
        (slowest.cpu_ms * TIME_MARGIN / 100.0).ceil() / 10.0,
    );
    is_near.then(|| Check {
        tests: vec![slowest.name.clone()],
        ..Subject::TimeLimit.check(Outcome::Warning, message)
    })
}

#[cfg(test)]
mod tests {
    use super::super::expectation::tests::run;
    use super::*;
    use crate::problem::Source;

    #[test]
    fn only_an_accepted_solution_above_half_the_limit_is_a_warning() {
        let warning = |verdict, cpu_ms| {
            let solution = DeclaredSolution {
                name: "a.c".to_owned(),
                source: Source::path("a.c"),
                expected: Expectation::verdict(verdict),
            };
            let check = Check {
                run: Some(run(cpu_ms)),
                ..Subject::Solutions.check(Outcome::Passed, "")
            };
            near_limit(&solution, &check).map(|warning| warning.message)
        };
        assert_eq!(warning(Verdict::Accepted, 500.0), None);
        assert_eq!(warning(Verdict::WrongAnswer, 900.0), None);
        let message = warning(Verdict::Accepted, 620.0).unwrap();
        assert!(message.contains("0.62 s of its 1 s on test c"), "{message}");
        assert!(message.contains("1.3 s or more"), "{message}");
    }
}
