//! One `[languages.…]` table: all that the judge knows about a language.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Deserializer, Serialize, de};

use crate::units::{ByteSize, size_setting};

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Language {
    pub name: String,
    #[serde(deserialize_with = "extensions")]
    pub extensions: Vec<String>,
    pub build: Vec<String>,
    pub run: Vec<String>,
    #[serde(deserialize_with = "multiplier")]
    pub time_multiplier: Option<f64>,
    /// Programs that the commands start in their turn.
    pub needs: Vec<String>,
    /// Paths beyond the toolchain's own that the commands may read.
    pub readable: Vec<PathBuf>,
    pub environment: BTreeMap<String, String>,
    /// Text that marks the file to start from, in a folder with none called `main`.
    pub main_marker: Option<String>,
    /// The runtime's own memory, outside its heap.
    #[serde(deserialize_with = "size_setting")]
    pub overhead: ByteSize,
    /// What the runtime writes to standard error when it dies for lack of memory.
    pub out_of_memory: Vec<String>,
    /// How the runtime starts a line of standard error when an exception ends the program.
    pub crash_signs: Vec<String>,
    /// The runtime's settings under `/etc`. A final `*` stands for any ending.
    pub system_files: Vec<PathBuf>,
    /// A program that does nothing, for `judge doctor` to try.
    pub probe: Option<String>,
    /// How to get the toolchain.
    pub install: Option<String>,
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
