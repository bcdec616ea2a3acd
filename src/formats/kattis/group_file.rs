//! `testdata.yaml`, `test_group.yaml` and a test's own `.yaml`.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::metadata::{Grading, OldOnReject};
use crate::config::SettingsFile;
use crate::formats::yaml::{self, Node, Words};

pub(super) const FILE_NAMES: [&str; 2] = ["test_group.yaml", "testdata.yaml"];

/// Validator arguments: one string for all validators, or a map by validator name.
pub(super) type Arguments = Node<String, BTreeMap<String, Words>>;

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct GroupFile {
    pub args: Option<Words>,
    #[serde(alias = "input_validator_flags")]
    pub input_validator_args: Option<Arguments>,
    #[serde(alias = "output_validator_flags")]
    pub output_validator_args: Option<Arguments>,
    /// BAPCtools adds this.
    pub answer_validator_args: Option<Arguments>,

    // Legacy scoring.
    pub on_reject: Option<OnReject>,
    pub grading: Option<GraderChoice>,
    pub grader_flags: Option<Words>,
    pub accept_score: Option<Node>,
    pub reject_score: Option<Node>,
    pub range: Option<Words>,

    // 2025-09 scoring, which is not inherited.
    pub max_score: Option<Node>,
    pub score_aggregation: Option<Aggregation>,
    pub require_pass: Option<Words>,
    pub scoring: DraftScoring,
    pub static_validation_score: Option<IgnoredAny>,

    static_validator_args: IgnoredAny,
    input_visualizer_args: IgnoredAny,
    output_visualizer_args: IgnoredAny,
    full_feedback: IgnoredAny,
    hint: IgnoredAny,
    description: IgnoredAny,
}

/// How drafts of 2025-09 spelt scoring.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct DraftScoring {
    /// For each accepted test.
    pub score: Option<Node>,
    pub max_score: Option<Node>,
    pub aggregation: Option<Aggregation>,
    pub require_pass: Option<Words>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum OnReject {
    Break,
    Continue,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum GraderChoice {
    Default,
    Custom,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Aggregation {
    PassFail,
    Sum,
    Min,
}

impl GroupFile {
    /// With only the legacy scoring keys that `problem.yaml` once held.
    pub fn from_grading(grading: &Grading) -> Self {
        let on_reject = match grading.on_reject {
            Some(OldOnReject::Grade) => Some(OnReject::Continue),
            Some(OldOnReject::FirstError) => Some(OnReject::Break),
            Some(OldOnReject::WorstError) | None => None,
        };
        Self {
            on_reject,
            accept_score: grading.accept_score.clone(),
            reject_score: grading.reject_score.clone(),
            range: grading.range.clone(),
            ..Self::default()
        }
    }

    /// With each key that it lacks, and that can be inherited, taken from `parent`.
    pub fn inheriting(self, parent: &Self) -> Self {
        let parent = parent.clone();
        Self {
            args: self.args.or(parent.args),
            input_validator_args: self.input_validator_args.or(parent.input_validator_args),
            output_validator_args: self.output_validator_args.or(parent.output_validator_args),
            answer_validator_args: self.answer_validator_args.or(parent.answer_validator_args),
            on_reject: self.on_reject.or(parent.on_reject),
            grading: self.grading.or(parent.grading),
            grader_flags: self.grader_flags.or(parent.grader_flags),
            accept_score: self.accept_score.or(parent.accept_score),
            reject_score: self.reject_score.or(parent.reject_score),
            range: self.range.or(parent.range),
            ..self
        }
    }

    /// With the legacy scoring keys that `other` has in place of its own.
    pub fn overridden_by(self, other: Self) -> Self {
        Self {
            on_reject: other.on_reject.or(self.on_reject),
            accept_score: other.accept_score.or(self.accept_score),
            reject_score: other.reject_score.or(self.reject_score),
            range: other.range.or(self.range),
            ..self
        }
    }

    /// Restores arguments such as `1e9` or `007`, which YAML reads as numbers, from the `file`.
    pub fn with_spelling_from(mut self, file: &SettingsFile) -> Self {
        for (key, text) in yaml::top_level_numbers(file) {
            match key
                .rsplit_once('_')
                .map_or(key.as_str(), |(start, _)| start)
            {
                "args" => self.args = Some(Words(vec![text])),
                "input_validator" => self.input_validator_args = Some(Node::Text(text)),
                "output_validator" => self.output_validator_args = Some(Node::Text(text)),
                "grader" => self.grader_flags = Some(Words(vec![text])),
                _ => {}
            }
        }
        self
    }

    pub fn has_legacy_scoring(&self) -> bool {
        let scores =
            self.accept_score.is_some() || self.reject_score.is_some() || self.range.is_some();
        scores || self.on_reject.is_some() || self.grading.is_some() || self.grader_flags.is_some()
    }

    pub fn has_modern_scoring(&self) -> bool {
        self.max_score().is_some()
            || self.aggregation().is_some()
            || self.required().is_some()
            || self.scoring.score.is_some()
    }

    pub fn max_score(&self) -> Option<&Node> {
        self.max_score.as_ref().or(self.scoring.max_score.as_ref())
    }

    pub fn aggregation(&self) -> Option<Aggregation> {
        self.score_aggregation.or(self.scoring.aggregation)
    }

    pub fn required(&self) -> Option<&Words> {
        self.require_pass
            .as_ref()
            .or(self.scoring.require_pass.as_ref())
    }
}

/// The number that `key` is set to. Packages write it with and without quotes.
pub(super) fn number(key: &str, value: Option<&Node>) -> Result<Option<f64>, String> {
    let parse = |value: &Node| {
        value
            .text()?
            .trim()
            .parse()
            .ok()
            .filter(|number: &f64| number.abs() <= 1e18)
    };
    value
        .map(|value| parse(value).ok_or_else(|| format!("`{key}` must be a number")))
        .transpose()
}
