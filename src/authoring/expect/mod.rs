//! Brings a problem's answers and `tests.lock` up to date.
//!
//! Every input is validated and every answer is solved before any file is touched.

mod change;
mod plan;
mod write;

use serde::Serialize;

pub(crate) use self::change::{Action, Change};
pub(crate) use self::plan::ExpectOptions;
use self::plan::UpdatePlanner;
use super::answers::{AnswerGenerator, is_generated};
use super::listed;
use crate::judging::{
    Context, JudgeError, Role, Solver, TestFile, Validators, Validity, is_unavailable,
};
use crate::parallel;
use crate::problem::{Pins, Problem, Source, Test};

/// What became of one problem.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Expected {
    pub problem: String,
    /// The program that answered the stored inputs.
    pub solver: Option<String>,
    /// How many tests needed nothing.
    pub unchanged: usize,
    pub changes: Vec<Change>,
    pub warnings: Vec<String>,
    /// Why nothing was done.
    pub error: Option<String>,
}

/// Calls `advance` as each test is solved. On an error, no file has changed.
pub(crate) fn expect(
    context: &Context,
    problem: &Problem,
    options: &ExpectOptions,
    advance: &(dyn Fn() + Sync),
) -> Result<Expected, JudgeError> {
    // A reference that will answer nothing need not build.
    let needs_reference = options.with.is_none() || problem.tests.iter().any(is_generated);
    let generator = AnswerGenerator::new(context, problem, needs_reference)?;
    let fallback_solver = fallback_solver(&generator, options)?;
    let (inputs, warnings) = valid_inputs(&generator)?;
    let planner = UpdatePlanner {
        generator: &generator,
        fallback_solver: fallback_solver.as_ref().map(|(solver, _)| solver),
        options,
    };
    let tests: Vec<(&Test, TestFile)> = problem.tests.iter().zip(inputs).collect();
    let plans = parallel::try_map(&tests, context.jobs, |(test, input)| {
        let plan = planner.plan(test, input);
        advance();
        plan.map_err(|error| error.in_test(problem, test))
    })?;

    let mut expected = Expected {
        problem: problem.name.clone(),
        solver: match (fallback_solver, &generator.reference) {
            (Some((_, name)), _) => Some(name),
            (None, reference) => reference.as_ref().map(|_| "the reference".to_owned()),
        },
        warnings: (problem.warnings.iter().cloned())
            .chain(problem.missing_tests.clone())
            .chain(warnings)
            .collect(),
        ..Expected::default()
    };
    let (mut pins, mut answers) = (Pins::default(), Vec::new());
    for (test, plan) in problem.tests.iter().zip(plans) {
        expected.unchanged += usize::from(plan.changes.is_empty());
        expected.changes.extend(plan.changes);
        answers.extend(plan.answer);
        pins.tests
            .extend(plan.pin.map(|pin| (test.name.clone(), pin)));
    }
    if !options.check {
        let is_needed = |change: &Change| change.action != Action::Conflict;
        write::save(
            problem,
            &answers,
            &pins,
            expected.changes.iter().any(is_needed),
        )?;
    }
    Ok(expected)
}

/// The solver that is not the reference, and its name: the one asked for, or an accepted solution.
fn fallback_solver<'a>(
    generator: &AnswerGenerator<'a>,
    options: &ExpectOptions,
) -> Result<Option<(Solver<'a>, String)>, JudgeError> {
    let AnswerGenerator {
        context, problem, ..
    } = *generator;
    let build = |source: &Source| {
        Solver::build(
            context,
            problem,
            Role::Solver,
            &problem.submitted(source).into(),
        )
    };
    if !problem.has_outputs() {
        return options
            .with
            .as_ref()
            .map_or(Ok(None), |_| Err(plan::no_outputs()));
    }
    if let Some(source) = &options.with {
        return Ok(Some((build(source)?, source.to_string())));
    }
    if problem.reference.is_some() {
        return Ok(None);
    }
    let accepted = (problem.solutions.iter()).filter(|solution| solution.expected.is_accepted());
    for solution in problem.model_solution().into_iter().chain(accepted) {
        match build(&solution.source) {
            Err(JudgeError::Build(error)) if is_unavailable(&error) => {}
            built => return Ok(Some((built?, solution.name.clone()))),
        }
    }
    Ok(None)
}

/// Every test's input, if all are valid, and warnings about them.
fn valid_inputs(generator: &AnswerGenerator) -> Result<(Vec<TestFile>, Vec<String>), JudgeError> {
    let AnswerGenerator {
        context, problem, ..
    } = *generator;
    let validators = Validators::build(context, problem)?;
    let validated = parallel::try_map(&problem.tests, context.jobs, |test| {
        let validate = |input| Ok((validators.validity(&input, &test.options)?, input));
        generator
            .input(test)
            .and_then(validate)
            .map_err(|error| error.in_test(problem, test))
    })?;
    let unavailable = validators.unavailable.iter();
    let mut warnings: Vec<String> = unavailable
        .map(|reason| format!("a validator was skipped: {reason}"))
        .collect();
    let (mut inputs, mut invalid, mut untidy) = (Vec::new(), Vec::new(), Vec::new());
    for (test, (validity, mut input)) in problem.tests.iter().zip(validated) {
        let name = test.name.as_str();
        match validity {
            Validity::Valid => {}
            Validity::Unterminated => untidy.push((name, Validity::UNTERMINATED.to_owned())),
            // The answer is to the input that was meant, whatever the solver makes of whitespace.
            Validity::Untidy(reason, tidy) if !is_generated(test) => {
                untidy.push((name, Validity::untidy(&reason)));
                input = tidy;
            }
            Validity::Untidy(reason, _) => invalid.push((name, Validity::untidy(&reason))),
            Validity::Invalid(reason) => invalid.push((name, reason)),
        }
        inputs.push(input);
    }
    if !invalid.is_empty() {
        return Err(JudgeError::Jury(format!(
            "{}: nothing was written; fix these inputs, which are not valid:\n{}",
            problem.name,
            listed(&invalid)
        )));
    }
    warnings.extend((!untidy.is_empty()).then(|| listed(&untidy)));
    Ok((inputs, warnings))
}
