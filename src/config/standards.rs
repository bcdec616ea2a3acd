//! A language's `errors` table: which compile errors another standard cannot cure.

use serde::Deserialize;

use super::syntax::Pattern;

/// It only saves time. Without it, each of `other-standards` is tried in full.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct CompileErrors {
    /// Its group is an error in the compiler's message. The next two see only the first error.
    pub line: Option<Pattern>,
    /// Matches an error that every standard gives.
    pub in_every_standard: Option<Pattern>,
    /// Its group is a name that nothing declares.
    pub undeclared: Option<Pattern>,
    /// Matches a source that another standard may read differently, whatever its error is.
    pub depends_on_standard: Option<Pattern>,
    /// Flags that stop the compiler at its first error.
    pub stop: Vec<String>,
    /// Flags that make `{binary}` the source's text, with all that it includes.
    pub preprocess: Vec<String>,
}

impl CompileErrors {
    pub(super) fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        let all = [
            &self.line,
            &self.in_every_standard,
            &self.undeclared,
            &self.depends_on_standard,
        ];
        all.into_iter().flatten()
    }
}
