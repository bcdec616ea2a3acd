//! A list of patterns such as `*.class` or `tests/`, each for one name.

use std::ffi::OsStr;
use std::fmt;
use std::sync::OnceLock;

use globset::{Glob, GlobBuilder, GlobSet};
use serde::Deserialize;

const MAX_LENGTH: usize = 255;

/// A pattern is for a directory if it ends in `/`. It ignores letter case unless it has a capital letter.
#[derive(Clone, Default, Deserialize)]
#[serde(try_from = "Vec<String>")]
pub(crate) struct NamePatterns {
    written: Vec<String>,
    /// The compiled patterns for files and for directories. They are compiled on first use, since
    /// most commands need neither.
    compiled: [OnceLock<GlobSet>; 2],
}

impl NamePatterns {
    pub fn is_empty(&self) -> bool {
        self.written.is_empty()
    }

    pub fn matches(&self, name: impl AsRef<OsStr>, is_folder: bool) -> bool {
        let compile = || {
            let patterns = self.written.iter();
            let patterns = patterns.filter(|pattern| pattern.ends_with('/') == is_folder);
            GlobSet::new(patterns.filter_map(|pattern| glob(pattern).ok())).unwrap_or_default()
        };
        (self.compiled[usize::from(is_folder)].get_or_init(compile)).is_match(name.as_ref())
    }
}

/// Whether `name` matches one pattern. Nothing matches a malformed one.
pub(crate) fn matches_pattern(pattern: &str, name: &str) -> bool {
    NamePatterns::try_from(vec![pattern.to_owned()]).is_ok_and(|one| one.matches(name, false))
}

fn glob(pattern: &str) -> Result<Glob, String> {
    let name = pattern.trim_end_matches('/');
    if name.contains('/') || name.len() > MAX_LENGTH {
        return Err(format!(
            "{pattern:?} is not a pattern for one name; write it like \"*.log\", or \"logs/\" for a directory"
        ));
    }
    GlobBuilder::new(name)
        .case_insensitive(!name.contains(char::is_uppercase))
        .build()
        .map_err(|error| format!("{pattern:?} is not a pattern: {}", error.kind()))
}

impl TryFrom<Vec<String>> for NamePatterns {
    type Error = String;

    fn try_from(written: Vec<String>) -> Result<Self, String> {
        // Every start reads the built-in patterns, and nearly all of those cannot be malformed.
        let may_be_malformed = |pattern: &&String| {
            let is_special = |byte| matches!(byte, b'/' | b'\\' | b'[' | b'{' | b'}');
            pattern.len() > MAX_LENGTH || pattern.trim_end_matches('/').bytes().any(is_special)
        };
        for pattern in written.iter().filter(may_be_malformed) {
            glob(pattern)?;
        }
        Ok(Self {
            written,
            ..Self::default()
        })
    }
}

/// Fingerprints hash this, so it must not depend on what has been compiled.
impl fmt::Debug for NamePatterns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.written.fmt(f)
    }
}
