//! One `[languages.…]` table: all that the judge knows about a language.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Deserializer, de};

use super::name_patterns::NamePatterns;
use super::syntax::{Pattern, Syntax};
use crate::units::{ByteSize, size_setting};

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Language {
    pub name: String,
    #[serde(deserialize_with = "extensions")]
    pub extensions: Vec<String>,
    pub build: Vec<String>,
    pub run: Vec<String>,
    #[serde(deserialize_with = "multiplier")]
    pub time_multiplier: Option<f64>,
    /// Other programs that the commands start.
    pub needs: Vec<String>,
    /// Paths beyond the toolchain's own that the commands may read.
    pub readable: Vec<PathBuf>,
    pub environment: BTreeMap<String, String>,
    /// Text that marks the file to start from, in a directory with none called `main`.
    pub main_marker: Option<String>,
    /// The runtime's own memory, outside its heap.
    #[serde(deserialize_with = "size_setting")]
    pub overhead: ByteSize,
    /// What the runtime writes to stderr when it dies for lack of memory.
    pub out_of_memory: Vec<String>,
    /// How the runtime starts a line of stderr when an exception ends the program.
    pub crash_signs: Vec<String>,
    /// The runtime's settings under `/etc`. A final `*` stands for any ending.
    pub system_files: Vec<PathBuf>,
    /// A program that does nothing, for `judge doctor` to try.
    pub probe: Option<String>,
    /// How to get the toolchain.
    pub install: Option<String>,
    /// Other names for it, such as the codes of the Kattis format.
    pub aliases: Vec<String>,
    /// The source types, as a package declares them, that mean this language.
    pub source_types: NamePatterns,
    /// By a pattern of source types, flags for `build`. `-x=1` replaces `-x=2`.
    pub dialects: BTreeMap<String, Vec<String>>,
    /// Replacements that make a source with a declared type behave as on the package's own judge.
    pub source_rewrites: Vec<(Pattern, String)>,
    /// By their ids, other languages that share its extensions.
    pub variants: BTreeMap<String, Variant>,
    pub library: Option<Library>,
    pub syntax: Syntax,
    /// The id of the built-in language whose extension it took.
    #[serde(skip)]
    pub replaces: Option<String>,
}

/// How a package marks a source as being in another language than its extension says.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Variant {
    /// Text in a `#!` line.
    pub first_line: Option<String>,
    pub source_types: NamePatterns,
}

/// How to build a project's own library, before its program.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Library {
    pub build: Vec<String>,
    /// More words for the language's `build`.
    pub link: Vec<String>,
}

impl Language {
    /// Whether one of its commands has `placeholder`.
    pub fn uses(&self, placeholder: &str) -> bool {
        (self.build.iter().chain(&self.run)).any(|word| word.contains(placeholder))
    }

    pub fn is_source(&self, file: &Path) -> bool {
        has_extension(file, &self.extensions)
    }

    pub fn is_header(&self, file: &Path) -> bool {
        has_extension(file, &self.syntax.headers)
    }

    /// Compiles every pattern that is not in the text `built_in`. That is otherwise put off until it is needed.
    pub(super) fn check_patterns(&self, built_in: &str) -> Result<(), String> {
        NamePatterns::try_from(Vec::from_iter(self.dialects.keys().cloned()))?;
        let rewrites = self.source_rewrites.iter().map(|(pattern, _)| pattern);
        (self.syntax.patterns().chain(rewrites)).try_for_each(|pattern| pattern.check(built_in))
    }
}

fn has_extension(file: &Path, extensions: &[String]) -> bool {
    let extension = file.extension().unwrap_or_default().to_string_lossy();
    (extensions.iter()).any(|known| *known == extension || *known == extension.to_lowercase())
}

fn extensions<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    let written = Vec::<String>::deserialize(deserializer)?;
    Ok(written
        .iter()
        .map(|extension| extension.trim_start_matches('.').to_owned())
        .collect())
}

fn multiplier<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<f64>, D::Error> {
    match f64::deserialize(deserializer)? {
        factor if (0.01..=100.0).contains(&factor) => Ok(Some(factor)),
        factor => Err(de::Error::custom(format!(
            "a time multiplier must be from 0.01 to 100, not {factor}"
        ))),
    }
}
