//! Reads `task.yaml`. Like CMS, it passes over the keys that it does not know.

use std::collections::BTreeMap;
use std::fmt::Display;

use crate::config::SettingsFile;
use crate::formats::folders::first_existing;
use crate::formats::olympiad::Programs;
use crate::formats::yaml::{self, Node, Value};
use crate::problem::{NamedFiles, ProblemError};

/// task-maker writes `task.yaml` from this file, whose defaults are different.
const ORIGINAL: &str = "task.yaml.orig";
pub(super) const FILE_NAMES: [&str; 4] = [ORIGINAL, "task.yaml", "task.yml", NEWER_FORMAT];
const NEWER_FORMAT: &str = "task.toml";

pub(super) struct Settings {
    file: SettingsFile,
    values: BTreeMap<String, Value>,
    /// They are from `task.yaml.orig`.
    pub is_original: bool,
}

impl Settings {
    pub fn read(programs: Programs) -> Result<Self, ProblemError> {
        let root = programs.root;
        let broken = |message: &str| ProblemError::broken(root, message);
        if root.join(NEWER_FORMAT).exists() {
            return Err(broken(
                "this is a task-maker task with a task.toml, and judge cannot read that format\nBuild it with task-maker, and judge a copy without task.toml",
            ));
        }
        let name = first_existing(root, &FILE_NAMES).ok_or_else(|| {
            broken("this is a CMS task, but it has no task.yaml; add one with its time_limit and memory_limit")
        })?;
        let file = programs.open(&name)?;
        let settings = Self {
            values: yaml::parse(&file)?,
            file,
            is_original: name == ORIGINAL,
        };
        settings.refuse_unsupported()?;
        Ok(settings)
    }

    fn refuse_unsupported(&self) -> Result<(), ProblemError> {
        if self.has("max_score") && self.has("description") {
            let message = "this is a Terry task, whose inputs are made for each contestant, and judge cannot read that format";
            return Err(self.error("max_score", message));
        }
        for key in ["output_only_testcases", "output_optional_testcases"] {
            if self.text(&[key])?.is_some() {
                return Err(self.error(
                    key,
                    format!(
                        "`{key}` makes this a BatchAndOutput task, which judge does not support"
                    ),
                ));
            }
        }
        Ok(())
    }

    pub fn error(&self, key: &str, message: impl Display) -> ProblemError {
        self.file.error_at_key(key, message).into()
    }

    /// An error that belongs to no single line.
    pub fn general_error(&self, message: impl Display) -> ProblemError {
        self.file.error(None, message).into()
    }

    fn has(&self, key: &str) -> bool {
        self.values.contains_key(key)
    }

    pub fn value(&self, key: &str) -> Option<&Value> {
        self.values
            .get(key)
            .filter(|value| value.0.text() != Some(""))
    }

    /// The first of `keys`, which are names for one setting, that is not empty.
    pub fn text(&self, keys: &[&str]) -> Result<Option<&str>, ProblemError> {
        let found = keys.iter().find_map(|&key| Some((key, self.value(key)?)));
        match found {
            None => Ok(None),
            Some((_, Value(Node::Text(text)))) => Ok(Some(text)),
            Some((key, _)) => Err(self.error(key, format!("`{key}` takes a single value"))),
        }
    }

    pub fn parsed<T>(
        &self,
        key: &str,
        parse: impl FnOnce(&str) -> Result<T, String>,
    ) -> Result<Option<T>, ProblemError> {
        let parsed = self.text(&[key])?.map(parse).transpose();
        parsed.map_err(|message| self.error(key, message))
    }

    pub fn count(&self, key: &str, max: usize) -> Result<Option<usize>, ProblemError> {
        self.parsed(key, |text| {
            let count = text.parse().ok().filter(|count| (1..=max).contains(count));
            count.ok_or_else(|| format!("`{key}` must be a whole number from 1 to {max}"))
        })
    }

    pub fn is_output_only(&self) -> Result<bool, ProblemError> {
        let parse = |text: &str| match text.to_lowercase().as_str() {
            "true" | "yes" | "on" | "1" => Ok(true),
            "false" | "no" | "off" | "0" => Ok(false),
            _ => Err("`output_only` must be true or false".to_owned()),
        };
        Ok(self.parsed("output_only", parse)?.unwrap_or(false))
    }

    pub fn named_files(&self) -> Result<NamedFiles, ProblemError> {
        let name = |key, default| {
            let default = Some(default).filter(|_| !self.has(key) && !self.is_original);
            Ok::<_, ProblemError>(self.text(&[key])?.or(default).map(str::to_owned))
        };
        let files = NamedFiles {
            input: name("infile", "input.txt")?,
            output: name("outfile", "output.txt")?,
        };
        match files.misnamed() {
            Some(_) => Err(self.error("infile", NamedFiles::RULE)),
            None => Ok(files),
        }
    }
}
