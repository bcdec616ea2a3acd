//! The hashes that a problem's author publishes for its tests, which `judge verify` checks.

use std::collections::BTreeMap;

#[derive(Debug, Clone)]
pub(crate) struct PublishedHashes {
    /// The file that holds them, for messages.
    pub file_name: String,
    /// By the test's name.
    pub tests: BTreeMap<String, TestHashes>,
}

/// SHA-256 hashes, in lower-case hexadecimal.
#[derive(Debug, Clone, Default)]
pub(crate) struct TestHashes {
    pub input: Option<String>,
    pub answer: Option<String>,
}
