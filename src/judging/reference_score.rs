//! What the reference scores in an optimisation problem. A contest measures all others against it.

use super::check::check_output;
use super::execute::Solver;
use super::prepare::{ReadyProblem, ReadyTest, Role};
use super::{Context, JudgeError, RunOptions, Verdict, run};
use crate::parallel;
use crate::problem::{Objective, Test};

/// The reference's total, or `None` unless this is an optimisation problem with a reference or answers.
///
/// Scores come from `tests.lock`, else from the answers. Only a test with neither runs the solver.
pub(crate) fn reference_score(
    context: &Context,
    ready: &ReadyProblem,
) -> Result<Option<f64>, JudgeError> {
    if ready.problem.scoring.objective != Objective::BeatReference {
        return Ok(None);
    }
    if !ready.problem.has_outputs() {
        return score_of_whole_run(context, ready);
    }
    let tests: Vec<_> = ready.problem.tests.iter().zip(&ready.tests).collect();
    let scores = parallel::map(&tests, context.jobs, |(test, files)| {
        score_on_test(context, ready, test, files)
            .map_err(|error| error.in_test(&ready.problem, test))
    });
    scores.into_iter().sum()
}

/// Where there is no output to score, only a whole run tells.
fn score_of_whole_run(context: &Context, ready: &ReadyProblem) -> Result<Option<f64>, JudgeError> {
    let Some(source) = ready.problem.reference.as_ref().and_then(|it| it.source()) else {
        return Ok(None);
    };
    let run = run::run(context, ready, source, &RunOptions::default(), &mut |_| ())?;
    match run.verdict {
        Verdict::Accepted => Ok(Some(run.score)),
        verdict => Err(JudgeError::Jury(format!(
            "{}: the reference gets {verdict}: {}",
            run.problem, run.message
        ))),
    }
}

fn score_on_test(
    context: &Context,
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
        (None, Some(reference)) => Solver::build(context, problem, Role::Reference, reference)?
            .for_test(&test.options)?
            .answer(&files.input, None)?,
        (None, None) => return Ok(None),
    };
    let result = check_output(context, &ready.checker, files, &mut answer.reader()?)?;
    match result.verdict {
        Verdict::Accepted => Ok(Some(result.score)),
        _ => Err(JudgeError::Jury(format!(
            "the checker rejects the reference's answer: {}",
            result.message
        ))),
    }
}
