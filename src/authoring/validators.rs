//! Asks all of a problem's input validators about an input.

use crate::judging::{Judge, JudgeError, ReadyTool, TestFile};
use crate::problem::{Problem, TestOptions, Tool};
use crate::program::BuildError;

pub(super) struct Validators<'a> {
    /// Each with its place among the problem's.
    ready: Vec<(usize, ReadyTool<'a>)>,
    /// Why each of the others cannot run on this machine.
    pub unavailable: Vec<String>,
    is_text: bool,
}

pub(super) enum Validity {
    Valid,
    /// Valid but for the last line end, which editors often leave out.
    Unterminated,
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
        let mut bytes = input.bytes()?;
        if !self.is_text || bytes.last().is_none_or(|&last| last == b'\n') {
            return Ok(Validity::Invalid(objection));
        }
        bytes.push(b'\n');
        let objection = self.objection(&TestFile::from_bytes(bytes), options)?;
        Ok(objection.map_or(Validity::Unterminated, Validity::Invalid))
    }
}

impl Validity {
    pub const UNTERMINATED: &str = "its last line has no line end; add one";
}

fn name(problem: &Problem, validator: &Tool) -> String {
    let Tool::Program(source) = validator else {
        return format!("{validator:?}");
    };
    let (path, root) = (source.to_string(), format!("{}/", problem.root.display()));
    path.strip_prefix(&root).unwrap_or(&path).to_owned()
}

/// Whether a program's language is unknown or not installed, which is no fault of the problem.
pub(super) fn is_unavailable(error: &BuildError) -> bool {
    matches!(
        error,
        BuildError::Toolchain(_) | BuildError::Unrecognised(_)
    )
}

/// Why the program is skipped, without the advice on flags that these commands do not have.
pub(super) fn reason_to_skip(error: &BuildError) -> String {
    match error {
        BuildError::Unrecognised(_) => "its language is unknown; judge.toml can add it".to_owned(),
        _ => error.to_string(),
    }
}
