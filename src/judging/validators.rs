//! Asks all of a problem's input validators about an input.

use super::tidy::TIDYINGS;
use crate::judging::{Judge, JudgeError, ReadyTool, TestFile};
use crate::problem::{Problem, TestOptions, Tool};
use crate::program::BuildError;

pub(crate) struct Validators<'a> {
    /// Each with its place among the problem's.
    ready: Vec<(usize, ReadyTool<'a>)>,
    /// Why each of the others cannot run on this machine.
    pub unavailable: Vec<String>,
    is_text: bool,
}

pub(crate) enum Validity {
    Valid,
    /// Valid but for the last line end, which editors often leave out.
    Unterminated,
    /// Valid but for stray white space: the objection, and the input without it.
    Untidy(String, TestFile),
    Invalid(String),
}

impl<'a> Validators<'a> {
    pub fn build(judge: &'a Judge, problem: &'a Problem) -> Result<Self, JudgeError> {
        let (mut ready, mut unavailable) = (Vec::new(), Vec::new());
        for (index, validator) in problem.validators.iter().enumerate() {
            match judge.tool(problem, "validator", validator) {
                Ok(tool) => ready.push((index, tool)),
                Err(JudgeError::Build(error)) if is_unavailable(&error) => {
                    unavailable.push(format!(
                        "{}: {}",
                        name(problem, validator),
                        reason_to_skip(&error)
                    ));
                }
                Err(error) => return Err(error),
            }
        }
        Ok(Self {
            ready,
            unavailable,
            is_text: !problem.binary,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.ready.is_empty()
    }

    /// The first validator's objection, if any has one.
    pub fn objection(
        &self,
        input: &TestFile,
        options: &TestOptions,
    ) -> Result<Option<String>, JudgeError> {
        let objection = |(index, validator): &(usize, ReadyTool)| {
            validator.validate(input, options, *index).transpose()
        };
        self.ready.iter().find_map(objection).transpose()
    }

    pub fn validity(
        &self,
        input: &TestFile,
        options: &TestOptions,
    ) -> Result<Validity, JudgeError> {
        let Some(objection) = self.objection(input, options)? else {
            return Ok(Validity::Valid);
        };
        if !self.is_text {
            return Ok(Validity::Invalid(objection));
        }
        let mut tried = input.bytes()?;
        let mut objection = Some(objection);
        if tried.last().is_some_and(|&last| last != b'\n') {
            tried.push(b'\n');
            objection = self.objection(&TestFile::from_bytes(tried.clone()), options)?;
        }
        let Some(objection) = objection else {
            return Ok(Validity::Unterminated);
        };
        for tidy in TIDYINGS {
            let tidier = tidy(&tried);
            if tidier == tried {
                continue;
            }
            let input = TestFile::from_bytes(tidier.clone());
            if self.objection(&input, options)?.is_none() {
                return Ok(Validity::Untidy(objection, input));
            }
            tried = tidier;
        }
        Ok(Validity::Invalid(objection))
    }
}

impl Validity {
    pub const UNTERMINATED: &str = "its last line has no line end; add one";

    /// The validator's `objection` to an untidy input, and how to mend that.
    pub fn untidy(objection: &str) -> String {
        format!("{objection}\nOnly white space is amiss: remove its stray spaces and empty lines")
    }
}

fn name(problem: &Problem, validator: &Tool) -> String {
    match validator {
        Tool::Program(source) => problem.name_of(source),
        Tool::BuiltIn(_) => format!("{validator:?}"),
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
