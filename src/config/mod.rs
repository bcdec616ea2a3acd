//! The workspace and its `judge.toml`, merged over the built-in defaults.

mod contest;
mod deadline;
mod language;
mod name_patterns;
mod projects;
mod runtimes;
mod settings_file;
mod syntax;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Deserializer};

pub(crate) use contest::{ContestSettings, ListedProblem, Rules};
pub(crate) use deadline::{LatePenalty, Timestamp};
pub(crate) use language::Language;
pub(crate) use name_patterns::matches_pattern;
pub(crate) use projects::ProjectSettings;
pub(crate) use runtimes::Runtimes;
pub use settings_file::SettingsError;
pub(crate) use settings_file::SettingsFile;
pub(crate) use syntax::{Modules, Pattern, Syntax};

use crate::files::AtPath;
use crate::units::{ByteSize, size_setting, time_setting};

pub(crate) const FILE_NAME: &str = "judge.toml";
const DEFAULTS: &str = include_str!("../../judge.toml");

/// The directory with the nearest `judge.toml`, and the settings in force there.
#[derive(Debug, Clone)]
pub struct Workspace {
    pub(crate) root: Option<PathBuf>,
    pub(crate) config: Config,
}

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Config {
    pub limits: LimitSettings,
    pub tools: LimitSettings,
    pub contest: ContestSettings,
    pub cache: CacheSettings,
    pub checkers: LimitSettings,
    pub projects: ProjectSettings,
    pub runtimes: Arc<Runtimes>,
    pub languages: BTreeMap<String, Language>,
}

#[derive(Debug, Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct CacheSettings {
    #[serde(deserialize_with = "size_setting")]
    pub size: ByteSize,
}

#[derive(Debug, Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct LimitSettings {
    #[serde(deserialize_with = "time_setting")]
    pub time: Duration,
    #[serde(deserialize_with = "size_setting")]
    pub memory: ByteSize,
    #[serde(deserialize_with = "size_setting")]
    pub output: ByteSize,
    #[serde(deserialize_with = "size_setting")]
    pub scratch: ByteSize,
    #[serde(deserialize_with = "process_count")]
    pub processes: usize,
}

impl Workspace {
    /// Looks for `judge.toml` in `folder` and above. Without one, the defaults apply.
    pub fn find(folder: &Path) -> Result<Self, SettingsError> {
        let folder = std::path::absolute(folder).at("find", folder)?;
        let root = folder
            .ancestors()
            .find(|folder| folder.join(FILE_NAME).is_file());
        let defaults = SettingsFile::built_in(FILE_NAME, DEFAULTS);
        let mut config = match root {
            Some(root) => Config::overlaid(&defaults, &SettingsFile::read(&root.join(FILE_NAME))?)?,
            None => defaults.parse()?,
        };
        Arc::make_mut(&mut config.runtimes).add(config.languages.values());
        Ok(Self {
            root: root.map(Path::to_owned),
            config,
        })
    }
}

impl Config {
    #[cfg(any(test, fuzzing))]
    pub fn built_in() -> &'static Self {
        static CONFIG: std::sync::OnceLock<Config> = std::sync::OnceLock::new();
        CONFIG.get_or_init(|| toml::from_str(DEFAULTS).unwrap())
    }

    fn overlaid(defaults: &SettingsFile, own: &SettingsFile) -> Result<Self, SettingsError> {
        // Read alone first, since merged tables no longer know their lines.
        let own_languages = own.parse::<Self>()?.languages;
        let mut table: toml::Table = defaults.parse()?;
        overlay(&mut table, own.parse()?);
        let mut config: Self = table
            .try_into()
            .map_err(|error: toml::de::Error| own.error(None, error.message()))?;
        for (id, language) in &own_languages {
            language
                .check_patterns(defaults.text())
                .map_err(|message| own.error_at_text(&format!("languages.{id}"), message))?;
            config.apply_own_language(id, language);
            if config.languages[id].run.is_empty() {
                let known = config
                    .languages
                    .keys()
                    .map(String::as_str)
                    .filter(|known| known != id);
                let guess = crate::names::closest(id, known)
                    .map(|known| format!(", or did you mean `{known}`?"));
                let message = format!(
                    "the language `{id}` has no `run` command; add one{}",
                    guess.unwrap_or_default()
                );
                return Err(own.error_at_text(&format!("languages.{id}"), message));
            }
        }
        for (id, language) in config
            .languages
            .iter_mut()
            .filter(|(_, language)| language.name.is_empty())
        {
            language.name.clone_from(id);
        }
        Ok(config)
    }

    /// Settles what follows from the user's table `own` for the language `id`.
    fn apply_own_language(&mut self, id: &str, own: &Language) {
        let mut replaced = None;
        for (other_id, other) in self.languages.iter_mut().filter(|(other, _)| *other != id) {
            let count = other.extensions.len();
            (other.extensions).retain(|extension| !own.extensions.contains(extension));
            if other.extensions.len() < count {
                replaced = Some((other_id.clone(), other.syntax.clone()));
            }
        }
        let Some(language) = self.languages.get_mut(id) else {
            return;
        };
        // The built-in flags are for the built-in compiler.
        if !own.build.is_empty() {
            language.dialects.clone_from(&own.dialects);
            language.library.clone_from(&own.library);
        }
        if let Some((other_id, syntax)) = replaced.filter(|_| language.syntax.is_empty()) {
            language.replaces = Some(other_id);
            language.syntax = syntax;
        }
    }

    /// The language that a file's extension stands for. `.C` is C++, but `.PY` is Python.
    pub fn language_of(&self, file: &Path) -> Option<(&str, &Language)> {
        let extension = file.extension()?.to_str()?;
        let with = |wanted: &str| {
            self.languages
                .iter()
                .find(|(_, language)| language.extensions.iter().any(|known| known == wanted))
        };
        with(extension)
            .or_else(|| with(&extension.to_lowercase()))
            .map(|(id, language)| (id.as_str(), language))
    }
}

fn overlay(base: &mut toml::Table, changes: toml::Table) {
    for (key, value) in changes {
        match (base.get_mut(&key), value) {
            (Some(toml::Value::Table(base)), toml::Value::Table(changes)) => overlay(base, changes),
            (_, value) => drop(base.insert(key, value)),
        }
    }
}

fn process_count<'de, D: Deserializer<'de>>(deserializer: D) -> Result<usize, D::Error> {
    match i64::deserialize(deserializer)? {
        count @ 1..=4096 => Ok(count as usize),
        count => Err(serde::de::Error::custom(format!(
            "`processes` must be from 1 to 4096, not {count}"
        ))),
    }
}
