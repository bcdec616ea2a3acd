//! A language's `syntax` table: enough of its grammar to tell a directory's files apart.

use std::fmt;
use std::sync::{Arc, OnceLock};

use regex::bytes::{Regex, RegexBuilder};
use serde::Deserialize;

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Syntax {
    pub modules: Option<Modules>,
    /// Extensions of files that are included, and not compiled.
    pub headers: Vec<String>,
    /// What starts a comment, and after a space what ends it. Without that, the line's end does.
    pub comments: Vec<String>,
    /// What starts and ends a string.
    pub quotes: Vec<String>,
    /// Matches a file that a program can start from. Without it, every file is one.
    pub main: Option<Pattern>,
    /// The words in its groups are the stems of files that are used.
    pub import: Option<Pattern>,
    /// Its group is a name that other files can use with no import. Matched outside all braces.
    pub definition: Option<Pattern>,
    /// Matches code that reads input or arguments.
    pub input: Option<Pattern>,
    /// Matches a unit test.
    pub test: Option<Pattern>,
}

/// The built-in rules by which a program's files find each other.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Modules {
    C,
    Java,
    Python,
    Cargo,
    Go,
    /// The compiler is given every file, and they use each other's names with no import.
    Together,
}

impl Syntax {
    /// Whether nothing is known of how the language's files use each other.
    pub fn is_empty(&self) -> bool {
        self.modules.is_none() && self.patterns().next().is_none()
    }

    pub(super) fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        let all = [
            &self.main,
            &self.import,
            &self.definition,
            &self.input,
            &self.test,
        ];
        all.into_iter().flatten()
    }
}

/// A regular expression over bytes. It is compiled on first use, since most commands need none.
#[derive(Clone, Deserialize)]
#[serde(from = "String")]
pub(crate) struct Pattern {
    text: String,
    compiled: Arc<OnceLock<Result<Regex, regex::Error>>>,
}

impl Pattern {
    /// `None` only for a pattern that the settings were refused for.
    pub fn regex(&self) -> Option<&Regex> {
        self.compile().as_ref().ok()
    }

    pub fn is_match(&self, code: &[u8]) -> bool {
        self.regex().is_some_and(|regex| regex.is_match(code))
    }

    /// What the groups of every match hold.
    pub fn groups<'a>(&self, code: &'a [u8]) -> Vec<&'a [u8]> {
        let mut groups = Vec::new();
        for found in self.regex().iter().flat_map(|it| it.captures_iter(code)) {
            groups.extend(found.iter().skip(1).flatten().map(|it| it.as_bytes()));
        }
        groups
    }

    /// If it matches at all, the text of every group of the first few matches.
    pub fn found_in(&self, text: &[u8]) -> Option<Vec<String>> {
        const MOST_GROUPS: usize = 20;
        let groups = self.is_match(text).then(|| self.groups(text))?;
        let groups = groups.into_iter().take(MOST_GROUPS);
        Some(
            groups
                .map(|group| String::from_utf8_lossy(group).into())
                .collect(),
        )
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn check(&self, built_in: &str) -> Result<(), String> {
        if built_in.contains(&format!("= '{}'\n", self.text)) {
            return Ok(());
        }
        match self.compile() {
            Ok(_) => Ok(()),
            Err(error) => Err(format!(
                "{:?} is not a regular expression: {error}",
                self.text
            )),
        }
    }

    fn compile(&self) -> &Result<Regex, regex::Error> {
        (self.compiled).get_or_init(|| RegexBuilder::new(&self.text).unicode(false).build())
    }
}

impl From<String> for Pattern {
    fn from(text: String) -> Self {
        Self {
            text,
            compiled: Arc::default(),
        }
    }
}

/// Fingerprints hash this, so it must not depend on what has been compiled.
impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}
