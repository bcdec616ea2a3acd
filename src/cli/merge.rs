//! `judge merge`

use std::path::PathBuf;

use super::publish::PublishFlags;
use super::{CommandResult, CommonFlags};
use crate::{contest, names};

/// Merge the shards of a contest into one scoreboard
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  judge merge shards --out report")]
pub(super) struct Args {
    /// Directories that `judge contest --shard I/N --out` wrote, or one above them all
    #[arg(required = true, value_name = "DIR")]
    shards: Vec<PathBuf>,
    #[command(flatten)]
    publish: PublishFlags,
}

impl Args {
    pub fn execute(self, common: &CommonFlags) -> CommandResult {
        let (contest, runs) = contest::merge(&self.shards)?;
        let summary = names::counted(runs.len(), "submission");
        let sheet = self.publish.sheet(&contest)?;
        self.publish.publish(common, contest, runs, sheet, &summary)
    }
}
