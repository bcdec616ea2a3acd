//! How a solution gets its input, and what it gives back.

use std::path::Path;

use serde::Deserialize;

use super::ProblemProgram;

/// A grader that is linked into the solution goes with any of these, so it is a build rule.
#[derive(Debug, Clone)]
pub(crate) enum TaskType {
    /// The solution reads an input and writes an output.
    Batch {
        files: NamedFiles,
        passes: usize,
    },
    /// The solution exchanges messages with the interactor. What a testlib one writes to its
    /// output file goes to the checker.
    Interactive {
        interactor: Box<ProblemProgram>,
        passes: usize,
    },
    Communication(Box<Communication>),
    /// The solution runs twice: from the input to a file, and from that file alone to the output.
    TwoSteps,
    /// The contestant hands in an output for each test. A program that makes them may use the `files`.
    OutputOnly {
        files: NamedFiles,
    },
}

/// One or more processes of the solution exchange messages with a manager, over named pipes.
#[derive(Debug, Clone)]
pub(crate) struct Communication {
    /// It reads the input, and gets the names of each process's pipes: from it, then to it.
    pub manager: ProblemProgram,
    /// If there are several, each gets its index as its last argument.
    pub processes: usize,
    pub connection: Connection,
    /// What the manager prints goes to the checker. Otherwise it is the manager's own decision.
    pub is_checked: bool,
}

/// How a process of the solution reaches the manager.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Connection {
    /// Its arguments name the pipes: from the manager, then to it.
    Fifos,
    /// The pipes are its stdin and stdout.
    Streams,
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

    pub fn output_only(files: NamedFiles) -> Self {
        Self::OutputOnly { files }
    }

    pub fn interactive(interactor: ProblemProgram, passes: usize) -> Self {
        let interactor = Box::new(interactor);
        Self::Interactive { interactor, passes }
    }

    /// The most runs of a solution on one test. The checker or the interactor asks for each next one.
    pub fn passes(&self) -> usize {
        match self {
            Self::Batch { passes, .. } | Self::Interactive { passes, .. } => *passes,
            Self::Communication(_) | Self::TwoSteps | Self::OutputOnly { .. } => 1,
        }
    }

    /// The program that the solution exchanges messages with: the interactor or the manager.
    pub fn interactor(&self) -> Option<&ProblemProgram> {
        match self {
            Self::Interactive { interactor, .. } => Some(interactor),
            Self::Communication(communication) => Some(&communication.manager),
            Self::Batch { .. } | Self::TwoSteps | Self::OutputOnly { .. } => None,
        }
    }

    /// Whether the judge can record what the solution and the interactor write.
    pub fn has_transcript(&self) -> bool {
        matches!(self, Self::Interactive { .. })
    }

    /// How the solution's processes are started and connected, as text to hash.
    pub fn process_layout(&self) -> String {
        match self {
            Self::Communication(it) => format!("{} {:?}", it.processes, it.connection),
            Self::TwoSteps => "two steps".to_owned(),
            Self::Batch { .. } | Self::Interactive { .. } | Self::OutputOnly { .. } => {
                String::new()
            }
        }
    }

    pub fn files(&self) -> &NamedFiles {
        match self {
            Self::Batch { files, .. } | Self::OutputOnly { files } => files,
            _ => NamedFiles::NONE,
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
