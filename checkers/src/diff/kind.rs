//! The choice among the diffs.

use serde::{Deserialize, Serialize};

use super::tokens::TokenRules;

/// A comparison of the whole output with the jury's answer. The kinds differ in what they ignore.
/// To ignore prompts and other extra text, see [`LenientDiff`](crate::LenientDiff).
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub enum Diff {
    /// Compares byte for byte.
    Bytes,
    /// Ignores CRLF versus LF, and line ends at the very end. Trailing spaces count.
    Exact,
    /// Ignores whitespace at the end of each line, and blank lines at the very end.
    #[default]
    Lines,
    /// Ignores all whitespace, and compares tokens by these rules.
    Tokens(TokenRules),
}
