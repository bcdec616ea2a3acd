//! The test data: every input valid, every answer right, every hash as pinned.

use super::{Check, CheckStatus, Log, Subject, published_hashes};
use crate::authoring::answers::{AnswerGenerator, Solved, Stored, is_generated, stale_reason};
use crate::authoring::listed;
use crate::judging::{JudgeError, TestFile};
use crate::judging::{Validators, Validity};
use crate::names::counted;
use crate::parallel;
use crate::problem::{Pins, Test};

/// Tests' names, each with what is wrong with it.
pub(super) type Failures<'a> = Vec<(&'a str, String)>;

/// A test whose input is fit to solve.
type Usable<'a> = (&'a Test, TestFile);

/// Returns whether the tests are as `tests.lock` says.
pub(super) fn check(
    generator: &AnswerGenerator,
    validators: &Validators,
    log: &mut Log,
) -> Result<bool, JudgeError> {
    log.start("validating its inputs");
    let usable = check_inputs(generator, validators, log);
    log.start("solving its tests");
    let solved = check_answers(generator, &usable, log);
    check_published_hashes(generator, &usable, &solved, log)?;
    check_hashes(generator, &usable, &solved, log)
}

fn check_inputs<'a>(
    generator: &AnswerGenerator<'a>,
    validators: &Validators,
    log: &mut Log,
) -> Vec<Usable<'a>> {
    let tests = &generator.problem.tests;
    let validated = generator
        .context
        .test_count
        .map(tests, generator.context.jobs, |test| {
            let input = generator.input(test)?;
            Ok::<_, JudgeError>((validators.validity(&input, &test.options)?, input))
        });
    let (mut usable, mut invalid, mut unterminated) =
        (Vec::new(), Failures::new(), Failures::new());
    for (test, validated) in tests.iter().zip(validated) {
        match validated {
            Err(error) => invalid.push((&test.name, error.to_string())),
            Ok((Validity::Invalid(reason), _)) => invalid.push((&test.name, reason)),
            Ok((Validity::Untidy(reason, _), _)) => {
                invalid.push((&test.name, Validity::untidy(&reason)));
            }
            Ok((validity, input)) => {
                if matches!(validity, Validity::Unterminated) {
                    unterminated.push((&test.name, Validity::UNTERMINATED.to_owned()));
                }
                usable.push((test, input));
            }
        }
    }
    let subject = Subject::Inputs;
    if let Some(failure) = listing_check(subject, CheckStatus::Failed, &invalid, "") {
        log.add(failure);
    } else if !validators.is_empty() {
        log.add(subject.check(CheckStatus::Passed, format!("{} valid", tests.len())));
    } else if validators.unavailable.is_empty() {
        let message = "the problem has no validator, so nothing checks its inputs";
        log.add(subject.check(CheckStatus::Warning, message));
    }
    for reason in &validators.unavailable {
        log.add(subject.check(CheckStatus::Skipped, reason));
    }
    if let Some(warning) = listing_check(subject, CheckStatus::Warning, &unterminated, "") {
        log.add(warning);
    }
    usable
}

/// For each test, the reference's answer if it has one, or an error if it failed.
fn check_answers(
    generator: &AnswerGenerator,
    usable: &[Usable],
    log: &mut Log,
) -> Vec<Result<Option<Solved>, JudgeError>> {
    let solved =
        generator
            .context
            .test_count
            .map(usable, generator.context.jobs, |(test, input)| {
                let solve = |solver| generator.solve(&solver, test, input);
                generator.solver_of(test)?.map(solve).transpose()
            });
    let mut failures = Failures::new();
    for ((test, _), solved) in usable.iter().zip(&solved) {
        let failure = match solved.as_ref().map(|solved| Some(&solved.as_ref()?.stored)) {
            Err(error) => error.to_string(),
            Ok(Some(Stored::Contradicted(how))) => {
                format!("the stored answer and the reference disagree: {how}")
            }
            _ if generator.problem.lacks_answer(test) => {
                "it has no answer; run `judge expect`".to_owned()
            }
            _ => continue,
        };
        failures.push((&test.name, failure));
    }
    let passed = solved.iter().flatten().flatten().count();
    if let Some(failure) = listing_check(Subject::Answers, CheckStatus::Failed, &failures, "") {
        log.add(failure);
    } else if passed > 0 {
        let message = format!("the reference passes {}", counted(passed, "test"));
        log.add(Subject::Answers.check(CheckStatus::Passed, message));
    }
    solved
}

fn check_published_hashes(
    generator: &AnswerGenerator,
    usable: &[Usable],
    solved: &[Result<Option<Solved>, JudgeError>],
    log: &mut Log,
) -> Result<(), JudgeError> {
    let Some(published) = &generator.problem.published_hashes else {
        return Ok(());
    };
    let file = &published.file_name;
    let pairs: Vec<_> = usable.iter().zip(solved).collect();
    let compared = parallel::try_map(&pairs, generator.context.jobs, |((test, input), solved)| {
        let made = solved.as_ref().ok().and_then(Option::as_ref);
        let answer = generator.stored_answer(test)?;
        let answer = answer.as_ref().or(made.map(|made| &made.answer));
        let hashes = published.tests.get(&test.name);
        Ok::<_, JudgeError>(published_hashes::compare(hashes, input, answer)?)
    })?;
    let (mut matching, mut failures) = (0, Failures::new());
    for ((test, _), comparison) in usable.iter().zip(compared) {
        match comparison {
            Ok(files) => matching += files,
            Err(how) => failures.push((&test.name, format!("{how} {file}"))),
        }
    }
    let is_known = |name: &String| generator.problem.tests.iter().any(|it| it.name == *name);
    for name in published.tests.keys().filter(|name| !is_known(name)) {
        failures.push((name, format!("it is in {file}, but there is no such test")));
    }
    let advice =
        format!("These are not the tests that the problem's author made, or {file} is out of date");
    if let Some(failure) = listing_check(Subject::Hashes, CheckStatus::Failed, &failures, &advice) {
        log.add(failure);
    } else if matching > 0 {
        let message = format!("{} as in {file}", counted(matching, "file"));
        log.add(Subject::Hashes.check(CheckStatus::Passed, message));
    }
    Ok(())
}

fn check_hashes(
    generator: &AnswerGenerator,
    usable: &[Usable],
    solved: &[Result<Option<Solved>, JudgeError>],
    log: &mut Log,
) -> Result<bool, JudgeError> {
    let (mut pinned, mut changed, mut unpinned) = (0, Failures::new(), Failures::new());
    for ((test, input), solved) in usable.iter().zip(solved) {
        let Ok(solved) = solved else { continue };
        let pin = generator.pin(test, input, solved.as_ref())?;
        match stale_reason(generator.problem, test, &pin) {
            Some(how) if test.pin.is_some() => changed.push((&test.name, how.to_owned())),
            Some(how) => unpinned.push((&test.name, how.to_owned())),
            None if test.pin.is_none() => {}
            None => {
                pinned +=
                    usize::from(test.pin.is_some() && (is_generated(test) || pin.score.is_some()))
            }
        }
    }
    let (subject, lock) = (Subject::Hashes, Pins::FILE_NAME);
    let advice = format!("If that is meant, `judge expect` updates {lock}");
    if let Some(failure) = listing_check(subject, CheckStatus::Failed, &changed, &advice) {
        log.add(failure);
    } else if pinned > 0 {
        let message = format!("{} as in {lock}", counted(pinned, "test"));
        log.add(subject.check(CheckStatus::Passed, message));
    }
    if let Some(warning) = listing_check(subject, CheckStatus::Warning, &unpinned, "") {
        let count = counted(unpinned.len(), "test");
        log.add(Check {
            message: format!("{lock} lacks {count}; `judge expect` pins them"),
            ..warning
        });
    }
    Ok(changed.is_empty())
}

/// A check that lists `failures`, if there are any.
pub(super) fn listing_check(
    subject: Subject,
    outcome: CheckStatus,
    failures: &Failures,
    advice: &str,
) -> Option<Check> {
    let message = format!("{}\n{advice}", listed(failures));
    (!failures.is_empty()).then(|| Check {
        tests: failures
            .iter()
            .map(|(test, _)| (*test).to_owned())
            .collect(),
        ..subject.check(outcome, message.trim_end())
    })
}
