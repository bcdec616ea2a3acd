//! Asks all of a problem's input validators about an input.

use super::program::{BuiltProgram, ReadyProgram, Role, build_in_parallel};
use super::tidy::TIDYINGS;
use crate::judging::process::Execution;
use crate::judging::{Context, JudgeError, TestFile};
use crate::problem::{NamedFiles, Problem, TestOptions, ValidatorCall};
use crate::program::BuildError;
use crate::sandbox::{Ending, c_string};
use crate::text;

pub(crate) struct Validators<'a> {
    context: &'a Context,
    /// Each with its index among the problem's.
    ready: Vec<(usize, ReadyProgram)>,
    /// Why each of the others cannot run on this machine.
    pub unavailable: Vec<String>,
    is_text: bool,
}

pub(crate) enum Validity {
    Valid,
    /// Valid but for the last line end, which editors often leave out.
    Unterminated,
    /// Valid but for stray whitespace: the reason for its rejection, and the input without it.
    Untidy(String, TestFile),
    Invalid(String),
}

impl<'a> Validators<'a> {
    pub fn build(context: &'a Context, problem: &Problem) -> Result<Self, JudgeError> {
        build_in_parallel(context, problem, problem.validators.iter(), &[]);
        let (mut ready, mut unavailable) = (Vec::new(), Vec::new());
        for (index, validator) in problem.validators.iter().enumerate() {
            match ReadyProgram::build(context, problem, Role::Validator, validator) {
                Ok(program) => ready.push((index, program)),
                Err(JudgeError::Build(error)) if is_unavailable(&error) => {
                    let name = validator.source().map(|source| problem.name_of(source));
                    unavailable.push(format!(
                        "{}: {}",
                        name.unwrap_or_default(),
                        reason_to_skip(&error)
                    ));
                }
                Err(error) => return Err(error),
            }
        }
        Ok(Self {
            context,
            ready,
            unavailable,
            is_text: !problem.binary,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.ready.is_empty()
    }

    /// Why the first validator to reject `input` does so.
    pub fn rejection(
        &self,
        input: &TestFile,
        options: &TestOptions,
    ) -> Result<Option<String>, JudgeError> {
        let of_each = || {
            let call = |(index, _): &(usize, _)| ValidatorCall::new(*index, Vec::new());
            self.ready.iter().map(call).collect()
        };
        for call in options.validator_calls.clone().unwrap_or_else(of_each) {
            let mut ready = self.ready.iter();
            let Some((_, validator)) = ready.find(|(index, _)| *index == call.validator) else {
                continue;
            };
            let reason = match validator {
                ReadyProgram::BuiltIn(reference) => reference
                    .validate(&input.bytes()?)
                    .err()
                    .map(|error| error.to_string()),
                ReadyProgram::Built(built) => self.run(built, call, input, options)?,
            };
            if reason.is_some() {
                return Ok(reason);
            }
        }
        Ok(None)
    }

    fn run(
        &self,
        validator: &BuiltProgram,
        call: ValidatorCall,
        input: &TestFile,
        options: &TestOptions,
    ) -> Result<Option<String>, JudgeError> {
        let mut job = validator.job_with(&call.arguments);
        let variable = |(name, value)| c_string(format!("{name}={value}").into());
        (job.environment).extend(call.environment.into_iter().map(variable));
        let files = NamedFiles {
            input: call.input_file,
            output: None,
        };
        let Execution { outcome, output } =
            validator.run(self.context, &job, &files, input, options)?;
        match outcome.ending {
            Ending::Exited(code) if validator.settings.accepted_exits.contains(&code) => Ok(None),
            Ending::Exceeded(_) => Err(validator.failure(&outcome)),
            ending => {
                let stderr = validator.program.without_own_folder(&outcome.stderr);
                let message = text::excerpt(&(text::start_of(output) + &stderr), 2, 4);
                Ok(Some(outcome.with_refusal(match message.is_empty() {
                    true => format!("{} {}", validator.title, ending.describe(&job.limits)),
                    false => message,
                })))
            }
        }
    }

    pub fn validity(
        &self,
        input: &TestFile,
        options: &TestOptions,
    ) -> Result<Validity, JudgeError> {
        let Some(reason) = self.rejection(input, options)? else {
            return Ok(Validity::Valid);
        };
        if !self.is_text {
            return Ok(Validity::Invalid(reason));
        }
        let mut tried = input.bytes()?;
        let mut reason = Some(reason);
        if tried.last().is_some_and(|&last| last != b'\n') {
            tried.push(b'\n');
            reason = self.rejection(&TestFile::from_bytes(tried.clone()), options)?;
        }
        let Some(reason) = reason else {
            return Ok(Validity::Unterminated);
        };
        for tidy in TIDYINGS {
            let tidier = tidy(&tried);
            if tidier == tried {
                continue;
            }
            let input = TestFile::from_bytes(tidier.clone());
            if self.rejection(&input, options)?.is_none() {
                return Ok(Validity::Untidy(reason, input));
            }
            tried = tidier;
        }
        Ok(Validity::Invalid(reason))
    }
}

impl Validity {
    pub const UNTERMINATED: &str = "its last line has no line end; add one";

    /// The validator's `reason` to reject an untidy input, and how to fix that.
    pub fn untidy(reason: &str) -> String {
        format!("{reason}\nOnly white space is wrong: remove its stray spaces and empty lines")
    }
}

/// Whether a program's language is unknown or not installed, which is no fault of the problem.
pub(crate) fn is_unavailable(error: &BuildError) -> bool {
    matches!(
        error,
        BuildError::Toolchain(_) | BuildError::Unrecognised(_)
    )
}

/// Why the program is skipped, without the advice on flags that these commands do not have.
pub(crate) fn reason_to_skip(error: &BuildError) -> String {
    match error {
        BuildError::Unrecognised(_) => "its language is unknown; judge.toml can add it".to_owned(),
        _ => error.to_string(),
    }
}
