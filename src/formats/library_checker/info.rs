//! The settings in `info.toml`.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::time::Duration;

use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::{Spanned, Value};

use crate::config::{SettingsError, SettingsFile};
use crate::problem::{Expectation, TestRule, Timing};
use crate::units::time_setting;
use crate::verdict::Verdict;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Info {
    pub title: Option<String>,
    #[serde(default, deserialize_with = "time_setting")]
    pub timelimit: Option<Duration>,
    #[serde(default)]
    pub tests: Vec<TestEntry>,
    #[serde(default)]
    pub solutions: Vec<SolutionEntry>,
    pub checker: Option<String>,
    pub verifier: Option<String>,
    #[serde(default)]
    params: BTreeMap<String, Spanned<Value>>,
    #[serde(rename = "forum")]
    _forum: Option<IgnoredAny>,
}

/// A generator, or the stem of stored inputs, and how many tests it gives.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct TestEntry {
    pub name: Spanned<String>,
    pub number: u32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SolutionEntry {
    pub name: Spanned<String>,
    /// It is a function for the grader to call.
    #[serde(default)]
    pub function: bool,
    expect: Option<Status>,
    #[serde(default)]
    allow_wa: bool,
    #[serde(default)]
    allow_re: bool,
    #[serde(default)]
    allow_tle: bool,
    // Some problems still have these two, which Library Checker's script does not read.
    #[serde(rename = "wrong")]
    _wrong: Option<IgnoredAny>,
    #[serde(rename = "number")]
    _number: Option<IgnoredAny>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum Status {
    Ac,
    Wa,
    Re,
    Tle,
}

impl Info {
    /// The text of `params.h`.
    pub fn params_header(&self, file: &SettingsFile) -> Result<String, SettingsError> {
        let mut params: Vec<_> = self.params.iter().collect();
        params.sort_by_key(|(_, value)| value.span().start);
        let mut header = String::new();
        for (name, value) in params {
            let text = match value.get_ref() {
                Value::Integer(number) => format!("(long long){number}"),
                Value::Float(number) => format!("{number:?}"),
                Value::String(text) => format!("\"{text}\""),
                _ => {
                    let message = format!("the parameter `{name}` must be a number or a string");
                    return Err(file.error(Some(value.span().start), message));
                }
            };
            let _ = writeln!(header, "#define {name} {text}");
        }
        Ok(header)
    }
}

impl SolutionEntry {
    /// Some test gets the `expect`ed status, and every test gets that, AC or an allowed one.
    pub fn expectation(&self) -> Expectation {
        let allowed = [
            (Status::Wa, self.allow_wa),
            (Status::Re, self.allow_re),
            (Status::Tle, self.allow_tle),
        ];
        let failures: Vec<Verdict> = (allowed.into_iter())
            .filter(|&(status, is_allowed)| is_allowed || self.expect == Some(status))
            .flat_map(|(status, _)| status.verdicts().to_vec())
            .collect();
        if failures.is_empty() {
            return Expectation::verdict(Verdict::Accepted);
        }
        let rule = TestRule {
            permitted: [&[Verdict::Accepted], &failures[..]].concat(),
            required: self.expect.map_or(&[][..], Status::verdicts).to_vec(),
            ..TestRule::default()
        };
        Expectation {
            rules: vec![rule],
            timing: match self.expect {
                Some(Status::Tle) => Timing::UpperBound,
                _ => Timing::Unused,
            },
            ..Expectation::default()
        }
    }
}

impl Status {
    /// Library Checker's script has no verdicts for memory and output.
    fn verdicts(self) -> &'static [Verdict] {
        match self {
            Self::Ac => &[Verdict::Accepted],
            Self::Wa => &[Verdict::WrongAnswer, Verdict::OutputLimit],
            Self::Re => &[Verdict::RuntimeError, Verdict::MemoryLimit],
            Self::Tle => &[Verdict::TimeLimit],
        }
    }
}
