//! A language's `shared` table: work that its compiler does once, for many builds.

use std::collections::BTreeMap;
use std::path::{Component, PathBuf};

use serde::{Deserialize, Deserializer, de};

/// The product is whatever the language's `build` leaves when it compiles one small file.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct SharedProduct {
    /// The name of that file. Without one, nothing is shared.
    #[serde(deserialize_with = "inner_path")]
    pub file: Option<PathBuf>,
    /// Its text.
    pub code: String,
    /// If there are any, the product is only for sources that start by including some of them,
    /// and those lines are the file's text.
    pub headers: Vec<String>,
    /// Flags for the build that makes the product.
    pub make: Vec<String>,
    /// The name that the product gives to that build's `{binary}`.
    #[serde(deserialize_with = "inner_path")]
    pub binary: Option<PathBuf>,
    /// A file of the product: a rule in make's syntax, with every file that went into it.
    #[serde(deserialize_with = "inner_path")]
    pub inputs: Option<PathBuf>,
    /// Flags for a build that uses the product, whose directory is `{shared}`.
    #[serde(rename = "use")]
    pub flags: Vec<String>,
    /// A directory of the product that such a build finds in its own, and may add to.
    #[serde(deserialize_with = "inner_path")]
    pub folder: Option<PathBuf>,
    /// Variables for both kinds of build.
    pub environment: BTreeMap<String, String>,
    /// How many builds on one job it takes to win back the time of making it. With 0, the first
    /// build makes it, and the others wait.
    pub pays_after: usize,
}

/// An empty path stands for none, since TOML cannot take a default away.
fn inner_path<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<PathBuf>, D::Error> {
    let path = PathBuf::deserialize(deserializer)?;
    if !(path.components()).all(|part| matches!(part, Component::Normal(_))) {
        return Err(de::Error::custom(format!(
            "{path:?} must be a path inside the build's directory, with no `..` or leading `/`"
        )));
    }
    Ok(Some(path).filter(|path| !path.as_os_str().is_empty()))
}
