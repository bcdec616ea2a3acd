//! How a solution gets its input, and what it gives back.

use std::path::Path;

use serde::Deserialize;

use super::ProblemProgram;

/// A grader that is linked into the solution goes with any of these, so it is a build rule.
#[derive(Debug, Clone)]
pub(crate) enum TaskType {
    /// The solution reads an input and writes an output.
    Batch { files: NamedFiles, passes: usize },
    /// The solution exchanges messages with the interactor. What a testlib one writes to its
    /// output file goes to the checker.
    Interactive {
        interactor: Box<ProblemProgram>,
        passes: usize,
    },
    /// The contestant hands in an output for each test.
    OutputOnly,
}

impl Default for TaskType {
    fn default() -> Self {
        Self::batch(NamedFiles::default())
    }
}

impl TaskType {
    pub fn batch(files: NamedFiles) -> Self {
        Self::Batch { files, passes: 1 }
    }

    pub fn interactive(interactor: ProblemProgram, passes: usize) -> Self {
        let interactor = Box::new(interactor);
        Self::Interactive { interactor, passes }
    }

    /// The most runs of a solution on one test. The checker or the interactor asks for each next one.
    pub fn passes(&self) -> usize {
        match self {
            Self::Batch { passes, .. } | Self::Interactive { passes, .. } => *passes,
            Self::OutputOnly => 1,
        }
    }

    pub fn interactor(&self) -> Option<&ProblemProgram> {
        match self {
            Self::Interactive { interactor, .. } => Some(interactor),
            Self::Batch { .. } | Self::OutputOnly => None,
        }
    }

    pub fn files(&self) -> &NamedFiles {
        match self {
            Self::Batch { files, .. } => files,
            Self::Interactive { .. } | Self::OutputOnly => NamedFiles::NONE,
        }
    }
}

/// Files in the solution's working directory that it may use instead of stdin and stdout.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct NamedFiles {
    pub input: Option<String>,
    pub output: Option<String>,
}

impl NamedFiles {
    pub const NONE: &Self = &Self {
        input: None,
        output: None,
    };
    pub const RULE: &str =
        "the input and the output need two different file names, with no directory";

    /// A name that breaks the [rule](Self::RULE).
    pub fn misnamed(&self) -> Option<&String> {
        let mut names = self.input.iter().chain(&self.output);
        names.find(|name| {
            Path::new(name).file_name() != Some(name.as_ref()) || self.input == self.output
        })
    }
}
