//! `tests.lock`: the hashes of generated tests, and the reference's scores.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::config::{SettingsError, SettingsFile};
use crate::files::inside;
use crate::root::Root;

const HEADING: &str = "\
# Written by `judge expect`: the BLAKE3 hashes of generated tests and of the answers that it
# wrote, and the reference's scores. Commit this file with the problem.
";

/// What one test must be, without storing it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pin {
    /// The BLAKE3 hash of the input.
    pub input: String,
    /// The hash of an answer that is made on demand, or that `judge expect` stored.
    pub answer: Option<String>,
    /// What the reference scores on that input, in an optimisation problem.
    pub score: Option<f64>,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Pins {
    pub tests: BTreeMap<String, Pin>,
}

impl Pins {
    pub const FILE_NAME: &str = "tests.lock";

    pub fn read(root: &Root) -> Result<Self, SettingsError> {
        if !root.join(Self::FILE_NAME).exists() {
            return Ok(Self::default());
        }
        let path = inside(root, Self::FILE_NAME).map_err(SettingsError::Mistake)?;
        let pins = SettingsFile::read(&path).and_then(|file| file.parse());
        pins.map_err(|error| {
            SettingsError::Mistake(format!(
                "{error}\nRestore the file, or delete it and run `judge expect`"
            ))
        })
    }

    pub fn to_text(&self) -> String {
        let tables = toml::to_string(self).expect("strings and numbers fit TOML");
        format!("{HEADING}\n{tables}")
    }
}
