//! The test data: every input valid, every answer right, every hash as pinned.

use super::{Check, Log, Outcome, Subject};
use crate::authoring::examiner::{Examiner, Solved, Stored, drift, is_generated};
use crate::authoring::listed;
use crate::judging::validators::{Validators, Validity};
use crate::judging::{JudgeError, TestFile};
use crate::names::counted;
use crate::parallel;
use crate::problem::{Pins, Test};

/// Tests' names, each with what is wrong with it.
type Faults<'a> = Vec<(&'a str, String)>;

/// A test whose input is fit to solve.
type Usable<'a> = (&'a Test, TestFile);

/// Returns whether the tests are as `tests.lock` says.
pub(super) fn check(
    examiner: &Examiner,
    validators: &Validators,
    log: &mut Log,
) -> Result<bool, JudgeError> {
    log.start("validating its inputs");
    let usable = check_inputs(examiner, validators, log);
    log.start("solving its tests");
    let solved = check_answers(examiner, &usable, log);
    check_hashes(examiner, &usable, &solved, log)
}

fn check_inputs<'a>(
    examiner: &Examiner<'a>,
    validators: &Validators,
    log: &mut Log,
) -> Vec<Usable<'a>> {
    let tests = &examiner.problem.tests;
    let examined = parallel::map(tests, examiner.judge.jobs, |test| {
        let input = examiner.input(test)?;
        Ok::<_, JudgeError>((validators.validity(&input, &test.options)?, input))
    });
    let (mut usable, mut invalid, mut unterminated) = (Vec::new(), Faults::new(), Faults::new());
    for (test, examined) in tests.iter().zip(examined) {
        match examined {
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
    if let Some(failure) = faulty(subject, Outcome::Failed, &invalid, "") {
        log.add(failure);
    } else if !validators.is_empty() {
        log.add(subject.check(Outcome::Passed, format!("{} valid", tests.len())));
    } else if validators.unavailable.is_empty() {
        let message = "the problem has no validator, so nothing checks its inputs";
        log.add(subject.check(Outcome::Warning, message));
    }
    for reason in &validators.unavailable {
        log.add(subject.check(Outcome::Skipped, reason));
    }
    if let Some(warning) = faulty(subject, Outcome::Warning, &unterminated, "") {
        log.add(warning);
    }
    usable
}

/// For each test, the reference's answer if it has one, or an error if it failed.
fn check_answers(
    examiner: &Examiner,
    usable: &[Usable],
    log: &mut Log,
) -> Vec<Result<Option<Solved>, JudgeError>> {
    let solved = parallel::map(usable, examiner.judge.jobs, |(test, input)| {
        let solve = |reference| examiner.solve(reference, test, input);
        examiner.reference.as_ref().map(solve).transpose()
    });
    let mut faults = Faults::new();
    for ((test, _), solved) in usable.iter().zip(&solved) {
        let fault = match solved.as_ref().map(|solved| Some(&solved.as_ref()?.stored)) {
            Err(error) => error.to_string(),
            Ok(Some(Stored::Contradicted(how))) => {
                format!("the stored answer and the reference disagree: {how}")
            }
            _ if examiner.problem.lacks_answer(test) => {
                "it has no answer; run `judge expect`".to_owned()
            }
            _ => continue,
        };
        faults.push((&test.name, fault));
    }
    if let Some(failure) = faulty(Subject::Answers, Outcome::Failed, &faults, "") {
        log.add(failure);
    } else if examiner.reference.is_some() && !usable.is_empty() {
        let message = format!("the reference passes {}", counted(usable.len(), "test"));
        log.add(Subject::Answers.check(Outcome::Passed, message));
    }
    solved
}

fn check_hashes(
    examiner: &Examiner,
    usable: &[Usable],
    solved: &[Result<Option<Solved>, JudgeError>],
    log: &mut Log,
) -> Result<bool, JudgeError> {
    let (mut pinned, mut changed, mut unpinned) = (0, Faults::new(), Faults::new());
    for ((test, input), solved) in usable.iter().zip(solved) {
        let Ok(solved) = solved else { continue };
        let pin = examiner.pin(test, input, solved.as_ref())?;
        match drift(test, &pin) {
            Some(how) if test.pin.is_some() => changed.push((&test.name, how.to_owned())),
            Some(how) => unpinned.push((&test.name, how.to_owned())),
            None => pinned += usize::from(is_generated(test) || pin.score.is_some()),
        }
    }
    let (subject, lock) = (Subject::Hashes, Pins::FILE_NAME);
    let advice = format!("If that is meant, `judge expect` updates {lock}");
    if let Some(failure) = faulty(subject, Outcome::Failed, &changed, &advice) {
        log.add(failure);
    } else if pinned > 0 {
        let message = format!("{} as in {lock}", counted(pinned, "test"));
        log.add(subject.check(Outcome::Passed, message));
    }
    if let Some(warning) = faulty(subject, Outcome::Warning, &unpinned, "") {
        let count = counted(unpinned.len(), "test");
        log.add(Check {
            message: format!("{lock} lacks {count}; `judge expect` pins them"),
            ..warning
        });
    }
    Ok(changed.is_empty())
}

/// A check that lists `faults`, if there are any.
fn faulty(subject: Subject, outcome: Outcome, faults: &Faults, advice: &str) -> Option<Check> {
    let message = format!("{}\n{advice}", listed(faults));
    (!faults.is_empty()).then(|| Check {
        tests: faults.iter().map(|(test, _)| (*test).to_owned()).collect(),
        ..subject.check(outcome, message.trim_end())
    })
}
