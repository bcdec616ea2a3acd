//! `tests.lock`: the hashes of generated tests, and the reference's scores.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::config::{SettingsError, SettingsFile};

const FILE_NAME: &str = "tests.lock";

/// What one test must be, without storing it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pin {
    /// The BLAKE3 hash of the input.
    pub input: String,
    pub answer: Option<String>,
    /// What the reference scores on that input, in an optimisation problem.
    pub score: Option<f64>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Pins {
    pub tests: BTreeMap<String, Pin>,
}

impl Pins {
    pub fn read(root: &Path) -> Result<Self, SettingsError> {
        let path = root.join(FILE_NAME);
        if path.exists() {
            SettingsFile::read(&path)?.parse()
        } else {
            Ok(Self::default())
        }
    }
}
