//! Flags that say which failures `judge run` and `judge stress` look into.

use super::CommonFlags;
use crate::debugging::explain::{Explain, Explained};
use crate::judging::Judge;
use crate::report::progress::Progress;
use crate::report::rejection::failing_lines;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "The failing line", next_display_order = 25)]
pub(super) struct ExplainFlags {
    /// Look for the failing line after any rejection, with sanitizers where there are some [default: after RTE and MLE, unless --json]
    #[arg(long, overrides_with = "no_explain")]
    explain: bool,
    /// Never look for it
    #[arg(long, overrides_with = "explain")]
    no_explain: bool,
}

impl ExplainFlags {
    pub fn level(&self, common: &CommonFlags, judge: &Judge) -> Explain {
        let is_automatic = judge.context.workspace.config.explain.automatic && !common.json;
        match (self.explain, is_automatic && !self.no_explain) {
            (true, _) => Explain::Always,
            (false, true) => Explain::Crashes,
            (false, false) => Explain::Never,
        }
    }
}

/// Prints what `explain` finds, unless the result is to be JSON.
pub(super) fn show(common: &CommonFlags, explain: impl FnOnce() -> Explained) {
    let progress = Progress::new("looking for the failing line");
    if let Some(lines) = failing_lines(&explain()).filter(|_| !common.json) {
        progress.say(lines);
    }
}
