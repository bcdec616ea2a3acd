//! The `[contest]` table: what is set, and how contestants are ranked.

use serde::{Deserialize, Serialize};

/// How contestants are ranked.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Rules {
    /// Most points
    #[default]
    Points,
    /// Most problems solved, then least penalty time, then earliest last solve
    Icpc,
}
