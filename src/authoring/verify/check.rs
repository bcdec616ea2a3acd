//! One finding of `judge verify`, and the log that collects them.

use serde::Serialize;

use crate::judging::RunResult;

#[derive(Debug, Serialize)]
pub(crate) struct Check {
    pub subject: Subject,
    /// The solution's or self-test's name, else the subject's.
    pub name: String,
    pub outcome: CheckStatus,
    pub message: String,
    /// The tests that failed the check.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub tests: Vec<String>,
    /// The tests that a declared solution was not run on, since they could not fail it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub not_run: Vec<String>,
    /// What a declared solution ran as, such as PyPy, where its extension does not say.
    #[serde(skip)]
    pub ran_as: Option<String>,
    /// A declared solution's run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub run: Option<RunResult>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    /// The problem as a whole: whether it loads, and its programs build.
    Problem,
    Inputs,
    Hashes,
    Answers,
    Tolerance,
    SelfTests,
    Solutions,
    TimeLimit,
}

/// From best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CheckStatus {
    Passed,
    /// It needs a language that is not installed.
    Skipped,
    Warning,
    Failed,
    /// The problem could not be verified.
    Error,
}

pub(crate) enum VerifyEvent<'a> {
    /// What is being done now, such as "judging wa/greedy.cpp".
    Started(&'a str),
    Checked(&'a Check),
}

/// Collects checks, and reports each as it comes.
pub(super) struct Log<'a> {
    pub checks: Vec<Check>,
    pub on_event: &'a mut dyn FnMut(VerifyEvent),
}

impl Subject {
    pub fn name(self) -> &'static str {
        match self {
            Self::Problem => "problem",
            Self::Inputs => "inputs",
            Self::Hashes => "hashes",
            Self::Answers => "answers",
            Self::Tolerance => "tolerance",
            Self::SelfTests => "self-tests",
            Self::Solutions => "solutions",
            Self::TimeLimit => "time-limit",
        }
    }

    pub(super) fn check(self, outcome: CheckStatus, message: impl ToString) -> Check {
        Check {
            subject: self,
            name: self.name().to_owned(),
            outcome,
            message: message.to_string(),
            tests: Vec::new(),
            not_run: Vec::new(),
            ran_as: None,
            run: None,
        }
    }
}

impl Serialize for Subject {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl Log<'_> {
    pub fn start(&mut self, activity: &str) {
        (self.on_event)(VerifyEvent::Started(activity));
    }

    pub fn add(&mut self, check: Check) {
        (self.on_event)(VerifyEvent::Checked(&check));
        self.checks.push(check);
    }
}
