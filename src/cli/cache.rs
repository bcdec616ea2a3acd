//! `judge cache`

use std::collections::BTreeMap;

use serde::Serialize;

use super::flags::CommonFlags;
use super::status::{CommandResult, Status};
use crate::cache::Usage;
use crate::judging::FORMAT;
use crate::report;
use crate::report::style::{STRONG, paint};
use crate::report::table::{Align, table};
use crate::text::printable_line;
use crate::units::ByteSize;

/// Show the cache's location and size, or clear it
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  judge cache\n  judge cache --clear")]
pub(super) struct Args {
    /// Remove everything that no running judge is using
    #[arg(long)]
    clear: bool,
}

#[derive(Serialize)]
struct Document {
    format: u32,
    folder: String,
    limit_bytes: ByteSize,
    #[serde(flatten)]
    total: Usage,
    kinds: BTreeMap<String, Usage>,
    #[serde(skip_serializing_if = "Option::is_none")]
    removed: Option<Usage>,
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let mut judge = common.judge()?;
        let removed = self
            .clear
            .then(|| judge.context.cache.shrink_to(ByteSize::new(0)));
        let kinds = judge.context.cache.usage();
        let document = Document {
            format: FORMAT,
            folder: judge.context.cache.root().display().to_string(),
            limit_bytes: judge.context.workspace.config.cache.size,
            total: kinds.values().copied().sum(),
            kinds,
            removed: removed.transpose()?,
        };
        if common.json {
            report::json(&document);
        } else {
            report::say(document.text());
        }
        Ok(Status::Success)
    }
}

impl Document {
    fn text(&self) -> String {
        let folder = printable_line(&self.folder);
        match (self.removed, self.total) {
            (Some(removed), Usage { entries: 0, .. }) => {
                format!("Removed {} from {folder}", removed.bytes)
            }
            (Some(removed), left) => format!(
                "Removed {} from {folder}; a running judge may be using the other {}",
                removed.bytes, left.bytes
            ),
            (None, total) => format!(
                "{folder} holds {} of at most {}{}",
                total.bytes,
                self.limit_bytes,
                self.table_of_kinds()
            ),
        }
    }

    fn table_of_kinds(&self) -> String {
        if self.kinds.is_empty() {
            return String::new();
        }
        let headings = ["kind", "entries", "size"].map(|heading| paint(STRONG, heading));
        let mut lines = vec![headings.to_vec()];
        lines.extend(self.kinds.iter().map(|(kind, usage)| {
            let (entries, size) = (usage.entries.to_string(), usage.bytes.to_string());
            vec![printable_line(kind), entries, size]
        }));
        let aligns = [Align::Left, Align::Right, Align::Right];
        format!("\n\n{}", table(&aligns, &lines))
    }
}
