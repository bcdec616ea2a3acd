//! What the finished tests hold: answers that the answer validators accept, and the patterns that they should match.

use regex::bytes::RegexBuilder;

use super::data::{Failures, listing_check};
use super::{CheckStatus, Log, Subject};
use crate::judging::{Context, JudgeError, ReadyTest, Validators};
use crate::parallel;
use crate::problem::ExpectedPattern;

pub(super) fn check(
    context: &Context,
    tests: &[ReadyTest],
    answer_validators: &Validators,
    log: &mut Log,
) -> Result<(), JudgeError> {
    check_answers(context, tests, answer_validators, log);
    let mut unmatched = Failures::new();
    for test in tests {
        for pattern in test.options.patterns.iter() {
            unmatched.extend(mismatch(test, pattern)?.map(|why| (test.name.as_str(), why)));
        }
    }
    if let Some(warning) = listing_check(Subject::Inputs, CheckStatus::Warning, &unmatched, "") {
        log.add(warning);
    }
    Ok(())
}

fn check_answers(context: &Context, tests: &[ReadyTest], validators: &Validators, log: &mut Log) {
    let subject = Subject::Answers;
    for reason in &validators.unavailable {
        log.add(subject.check(CheckStatus::Skipped, reason));
    }
    let answered = tests.iter().filter(|_| !validators.is_empty());
    let answered: Vec<_> = (answered.filter_map(|it| Some((it, it.answer.as_ref()?)))).collect();
    if answered.is_empty() {
        return;
    }
    log.start("validating its answers");
    let invalid = parallel::map(&answered, context.jobs, |&(test, answer)| {
        let reason = validators.answer_rejection(&test.input, answer, &test.options);
        let reason = reason.unwrap_or_else(|error| Some(error.to_string()))?;
        Some((test.name.as_str(), reason))
    });
    let invalid: Failures = invalid.into_iter().flatten().collect();
    let valid = || subject.check(CheckStatus::Passed, format!("{} valid", answered.len()));
    log.add(listing_check(subject, CheckStatus::Failed, &invalid, "").unwrap_or_else(valid));
}

fn mismatch(test: &ReadyTest, pattern: &ExpectedPattern) -> Result<Option<String>, JudgeError> {
    let (file, name) = match pattern.in_answer {
        true => (test.answer.as_ref(), "answer"),
        false => (Some(&test.input), "input"),
    };
    let (Some(file), text) = (file, &pattern.regex) else {
        return Ok(None);
    };
    let mut builder = RegexBuilder::new(text);
    builder
        .unicode(false)
        .multi_line(true)
        .dot_matches_new_line(true);
    Ok(match builder.build() {
        Ok(regex) if regex.is_match(&file.bytes()?) => None,
        Ok(_) => Some(format!("nothing in its {name} matches `{text}`")),
        Err(_) => Some(format!(
            "`{text}` is not checked: it is invalid, too large, or needs look-around or back-references"
        )),
    })
}
