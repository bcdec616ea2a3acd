//! `submissions.yaml`, and what the standard directories declare without it.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use globset::{GlobBuilder, GlobMatcher};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::package::{Package, settings_file};
use crate::formats::yaml::{self, Node, Words};
use crate::names;
use crate::problem::{ProblemError, TestRule, Timing, pattern};
use crate::verdict::Verdict;

const FILE_NAME: &str = "submissions/submissions.yaml";

/// Each directory's permitted and required verdicts.
const STANDARD: [(&str, &str, &str); 6] = [
    ("accepted", "AC", ""),
    ("wrong_answer", "AC WA", "WA"),
    ("time_limit_exceeded", "AC TLE", "TLE"),
    ("run_time_error", "AC RTE", "RTE"),
    ("rejected", "", "RTE TLE WA"),
    ("brute_force", "AC RTE TLE", "RTE TLE"),
];
/// The directories that permit more in a legacy package.
const LEGACY_PERMITTED: [(&str, &str); 2] =
    [("time_limit_exceeded", "AC WA TLE"), ("run_time_error", "")];
const KEYS: [&str; 9] = [
    "language",
    "entrypoint",
    "authors",
    "model_solution",
    "permitted",
    "required",
    "score",
    "message",
    "use_for_time_limit",
];

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
struct YamlEntry {
    language: Option<String>,
    entrypoint: Option<String>,
    authors: IgnoredAny,
    model_solution: bool,
    permitted: Option<Words>,
    required: Option<Words>,
    score: Option<Node<Node>>,
    message: Option<Node>,
    use_for_time_limit: Option<Node>,
    /// Requirements for some of the tests.
    #[serde(flatten)]
    by_tests: BTreeMap<String, Node<IgnoredAny, YamlEntry>>,
}

/// What is declared about the submissions that one pattern matches.
pub(super) struct SubmissionRules {
    pub submissions: Pattern,
    pub language: Option<String>,
    pub entrypoint: Option<String>,
    pub is_model: bool,
    pub requirements: Vec<Requirement>,
}

pub(super) struct Requirement {
    /// `None` means all of them.
    pub tests: Option<Pattern>,
    pub rule: TestRule,
    pub score: Option<RangeInclusive<f64>>,
    pub timing: Timing,
}

pub(super) struct Pattern(GlobMatcher);

impl Pattern {
    fn new(text: &str) -> Result<Self, String> {
        if text.contains("**") || text.contains('[') {
            return Err("a pattern may use `*` and `{a,b}`, but not `**` or `[…]`".to_owned());
        }
        let text = text.trim_end_matches('/').replace(' ', "");
        let glob = GlobBuilder::new(&text)
            .literal_separator(true)
            .empty_alternates(true)
            .build();
        pattern::matcher(glob.map_err(|error| error.to_string())?).map(Self)
    }

    pub fn is(&self, path: &str) -> bool {
        self.0.is_match(path)
    }

    /// Whether it matches `path` or a directory above it.
    pub fn covers(&self, path: &str) -> bool {
        self.is(path)
            || path
                .match_indices('/')
                .any(|(end, _)| self.is(&path[..end]))
    }
}

impl std::fmt::Display for Pattern {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.glob().fmt(f)
    }
}

pub(super) fn read(package: &Package) -> Result<Vec<SubmissionRules>, ProblemError> {
    let file = settings_file(&package.root, FILE_NAME)?;
    let legacy = package.kind.legacy;
    let written: BTreeMap<String, Option<YamlEntry>> = package.parse(&file, FILE_NAME.as_ref())?;
    let mut written: BTreeMap<String, YamlEntry> = written
        .into_iter()
        .map(|(pattern, entry)| (pattern, entry.unwrap_or_default()))
        .collect();
    for (folder, permitted, required) in STANDARD {
        let wider = LEGACY_PERMITTED
            .iter()
            .find(|(name, _)| legacy && *name == folder);
        let entry = written.entry(folder.to_owned()).or_default();
        entry
            .permitted
            .get_or_insert(Words(yaml::words(wider.map_or(permitted, |wider| wider.1))));
        entry.required.get_or_insert(Words(yaml::words(required)));
    }
    let entry = |(pattern, written): (String, YamlEntry)| {
        written
            .entry(&pattern)
            .map_err(|why| file.error_at_key(&pattern, why).into())
    };
    written.into_iter().map(entry).collect()
}

/// The standard directory that `name` may be a misspelling of.
pub(super) fn similar_folder(name: &str) -> Option<String> {
    let spelt = STANDARD.map(|(folder, ..)| folder.replace('_', "-"));
    let similar = names::closest(name, spelt.iter().map(String::as_str))?;
    Some(similar.replace('-', "_")).filter(|similar| similar != name)
}

impl YamlEntry {
    fn entry(self, pattern: &str) -> Result<SubmissionRules, String> {
        let mut requirements = vec![self.requirement(None)?];
        for (key, inner) in &self.by_tests {
            let Node::Map(inner) = inner else {
                return Err(yaml::unknown_key(key, &KEYS));
            };
            if let Some(unknown) = inner.by_tests.keys().next() {
                return Err(yaml::unknown_key(unknown, &KEYS));
            }
            requirements.push(inner.requirement(Some(Pattern::new(key)?))?);
        }
        Ok(SubmissionRules {
            submissions: Pattern::new(pattern)?,
            language: self.language,
            entrypoint: self.entrypoint,
            is_model: self.model_solution,
            requirements,
        })
    }

    fn requirement(&self, tests: Option<Pattern>) -> Result<Requirement, String> {
        let mut rule = TestRule {
            lowest_score: None,
            tests: None,
            permitted: verdicts(&self.permitted)?,
            required: verdicts(&self.required)?,
            partial_counts: false,
            message: self
                .message
                .as_ref()
                .and_then(Node::text)
                .filter(|text| !text.is_empty())
                .map(str::to_owned),
        };
        let timing = timing(&mut rule, self.use_for_time_limit.as_ref())?;
        let score = self
            .score
            .as_ref()
            .map(|score| score_range(score).ok_or("`score` must be a number, or a list of two"));
        Ok(Requirement {
            tests,
            rule,
            score: score.transpose()?,
            timing,
        })
    }
}

/// The format knows four verdicts: it counts MLE as RTE, and leaves open what OLE is.
fn verdicts(codes: &Option<Words>) -> Result<Vec<Verdict>, String> {
    use Verdict::*;
    let mut all = Vec::new();
    for code in codes.iter().flat_map(|codes| &codes.0) {
        all.extend(match code.as_str() {
            "AC" => &[Accepted][..],
            "WA" => &[WrongAnswer, OutputLimit],
            "TLE" => &[TimeLimit],
            "RTE" => &[RuntimeError, MemoryLimit, OutputLimit],
            _ => return Err(format!("unknown verdict `{code}`; use AC, WA, TLE or RTE")),
        });
    }
    all.sort();
    all.dedup();
    Ok(all)
}

/// What `rule` says about the time limit. `lower` and `upper` also restrict its verdicts.
fn timing(rule: &mut TestRule, setting: Option<&Node>) -> Result<Timing, String> {
    let is_in_time = |verdict: &Verdict| *verdict != Verdict::TimeLimit;
    Ok(match setting.map_or(Some("true"), Node::text) {
        Some("false") => Timing::Unused,
        Some("lower") => {
            if rule.permitted.is_empty() {
                rule.permitted = verdicts(&Some(Words(yaml::words("AC WA RTE"))))?;
            }
            rule.permitted.retain(is_in_time);
            Timing::LowerBound
        }
        Some("upper") => {
            rule.required = vec![Verdict::TimeLimit];
            Timing::UpperBound
        }
        Some("true") if rule.required == [Verdict::TimeLimit] => Timing::UpperBound,
        Some("true") if !rule.permitted.is_empty() && rule.permitted.iter().all(is_in_time) => {
            Timing::LowerBound
        }
        Some("true") => Timing::Unused,
        _ => return Err("`use_for_time_limit` must be true, false, lower or upper".to_owned()),
    })
}

fn score_range(score: &Node<Node>) -> Option<RangeInclusive<f64>> {
    let (low, high) = match score {
        Node::List(ends) if ends.len() == 2 => (ends[0].text()?, ends[1].text()?),
        single => (single.text()?, single.text()?),
    };
    Some(low.parse().ok()?..=high.parse().ok()?)
}
