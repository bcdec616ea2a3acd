//! `problem.yaml`. Each version's keys are honoured in the other too, as real packages mix them.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::constants::Constant;
use crate::config::{SettingsError, SettingsFile};
use crate::formats::yaml::{Node, Value, Words};
use crate::problem::{ProblemLimits, TimeMargins};
use crate::units::{ByteSize, size_setting, time_setting};

pub(super) const FILE_NAME: &str = "problem.yaml";

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Metadata {
    problem_format_version: Option<String>,
    r#type: Option<Words>,
    validation: Option<Words>,
    pub validator_flags: Option<Words>,
    name: Option<Value>,
    source: Option<Value>,
    pub limits: Option<DeclaredLimits>,
    #[serde(alias = "scoring")]
    pub grading: Option<Grading>,
    pub languages: Option<Words>,
    pub allow_file_writing: bool,
    pub constants: Option<BTreeMap<String, Constant>>,
    uuid: IgnoredAny,
    version: IgnoredAny,
    author: IgnoredAny,
    credits: IgnoredAny,
    source_url: IgnoredAny,
    license: IgnoredAny,
    rights_owner: IgnoredAny,
    embargo_until: IgnoredAny,
    keywords: IgnoredAny,
    // BAPCtools adds these.
    verified: IgnoredAny,
    comment: IgnoredAny,
    pub ans_is_output: Option<bool>,
}

#[derive(Debug, Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct DeclaredLimits {
    #[serde(deserialize_with = "time_setting")]
    pub time_limit: Option<Duration>,
    #[serde(deserialize_with = "time_setting")]
    pub time_resolution: Option<Duration>,
    time_multiplier: Option<f64>,
    time_safety_margin: Option<f64>,
    time_multipliers: Multipliers,
    #[serde(deserialize_with = "size_setting")]
    pub memory: Option<ByteSize>,
    #[serde(deserialize_with = "size_setting")]
    pub output: Option<ByteSize>,
    /// In KiB.
    pub code: Option<u64>,
    #[serde(deserialize_with = "time_setting")]
    compilation_time: Option<Duration>,
    #[serde(deserialize_with = "size_setting")]
    compilation_memory: Option<ByteSize>,
    #[serde(deserialize_with = "time_setting")]
    validation_time: Option<Duration>,
    #[serde(deserialize_with = "size_setting")]
    validation_memory: Option<ByteSize>,
    #[serde(deserialize_with = "size_setting")]
    validation_output: Option<ByteSize>,
    pub validation_passes: Option<usize>,
    // BAPCtools adds these.
    #[serde(deserialize_with = "time_setting")]
    pub generator_time: Option<Duration>,
    visualizer_time: IgnoredAny,
}

#[derive(Debug, Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Multipliers {
    ac_to_time_limit: Option<f64>,
    time_limit_to_tle: Option<f64>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Grading {
    objective: Option<Objective>,
    show_test_data_groups: IgnoredAny,
    // These are older than the legacy format, and problemtools still reads them.
    pub on_reject: Option<OldOnReject>,
    pub accept_score: Option<Node>,
    pub reject_score: Option<Node>,
    pub range: Option<Words>,
}

#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum OldOnReject {
    #[serde(alias = "break")]
    FirstError,
    WorstError,
    #[serde(alias = "continue")]
    Grade,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Objective {
    Min,
    Max,
}

/// What sort of problem the package holds.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct ProblemKind {
    pub legacy: bool,
    pub scoring: bool,
    pub minimise: bool,
    pub interactive: bool,
    pub multi_pass: bool,
    pub output_only: bool,
    /// Whether `validation` asks for an output validator, if it decides that.
    pub custom: Option<bool>,
    /// The output validator may give scores.
    pub custom_score: bool,
}

impl Metadata {
    pub fn kind(&self, file: &SettingsFile) -> Result<ProblemKind, SettingsError> {
        let legacy = match self.problem_format_version.as_deref() {
            None | Some("legacy" | "legacy-icpc") => true,
            Some("2025-09" | "2025-09-draft" | "2023-07" | "2023-07-draft" | "draft") => false,
            Some(other) => {
                let message = format!(
                    "the package format {other:?} is not supported; use `legacy` or `2025-09`"
                );
                return Err(file.error_at_key("problem_format_version", message));
            }
        };
        let mut kind = ProblemKind {
            legacy,
            minimise: self.grading.as_ref().and_then(|grading| grading.objective)
                == Some(Objective::Min),
            custom: legacy.then_some(false),
            custom_score: !legacy,
            ..ProblemKind::default()
        };
        for (key, words) in [("type", &self.r#type), ("validation", &self.validation)] {
            for word in words.iter().flat_map(|words| &words.0) {
                kind.apply(key, word)
                    .map_err(|message| file.error_at_key(key, message))?;
            }
        }
        if kind.interactive || kind.multi_pass {
            kind.custom = Some(true);
        }
        Ok(kind)
    }

    pub fn title(&self) -> Option<String> {
        text_of(self.name.as_ref()?, "en")
    }

    pub fn credit(&self) -> Option<String> {
        text_of(self.source.as_ref()?, "name")
    }
}

/// The text itself, else that of the `preferred` key, else the first.
fn text_of(value: &Value, preferred: &str) -> Option<String> {
    match &value.0 {
        Node::Text(text) => Some(text.clone()),
        Node::List(items) => text_of(items.first()?, preferred),
        Node::Map(entries) => text_of(
            entries.get(preferred).or(entries.values().next())?,
            preferred,
        ),
    }
}

impl ProblemKind {
    fn apply(&mut self, key: &str, word: &str) -> Result<(), String> {
        match (key, word) {
            ("type", "pass-fail") => {}
            ("type", "scoring") => self.scoring = true,
            ("validation", "default" | "custom") => self.custom = Some(word == "custom"),
            ("validation", "score") => self.custom_score = true,
            (_, "interactive") => self.interactive = true,
            (_, "multi-pass") => self.multi_pass = true,
            (_, "submit-answer") => self.output_only = true,
            ("type", _) => {
                return Err(format!(
                    "unknown type `{word}`; use pass-fail, scoring, interactive, multi-pass or submit-answer"
                ));
            }
            _ => {
                return Err(format!(
                    "unknown word `{word}`; use `default`, or `custom` with any of score, interactive and multi-pass"
                ));
            }
        }
        Ok(())
    }
}

impl DeclaredLimits {
    /// How many times the slowest accepted run an inferred time limit is.
    pub fn time_factor(&self, kind: ProblemKind) -> f64 {
        let default = if kind.legacy { 5.0 } else { 2.0 };
        self.accepted_margin().unwrap_or(default)
    }

    fn accepted_margin(&self) -> Option<f64> {
        let multipliers = self.time_multipliers;
        multipliers.ac_to_time_limit.or(self.time_multiplier)
    }

    pub fn time_margins(&self, kind: ProblemKind) -> Result<TimeMargins, &'static str> {
        let usual = TimeMargins::default();
        let slow = self.time_multipliers.time_limit_to_tle;
        let slow = slow.or(self.time_safety_margin);
        let margins = TimeMargins {
            accepted: self.accepted_margin().unwrap_or(usual.accepted),
            slow: slow.unwrap_or(if kind.legacy { 2.0 } else { usual.slow }),
        };
        let is_in_range = |margin: f64| (1.0..=1000.0).contains(&margin);
        (is_in_range(margins.accepted) && is_in_range(margins.slow))
            .then_some(margins)
            .ok_or("a time multiplier must be from 1 to 1000")
    }

    pub fn for_compilers(&self) -> ProblemLimits {
        ProblemLimits {
            time: self.compilation_time,
            memory: self.compilation_memory,
            ..ProblemLimits::default()
        }
    }

    pub fn for_validators(&self, kind: ProblemKind) -> ProblemLimits {
        ProblemLimits {
            // The format's usual default, on which checkers rely. A solution could keep an
            // interactor busy for all that time, so that has the workspace's limit.
            time: (self.validation_time).or((!kind.interactive).then_some(Duration::from_secs(60))),
            memory: self.validation_memory,
            output: self.validation_output,
        }
    }
}
