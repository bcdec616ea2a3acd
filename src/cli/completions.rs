//! `judge completions`

use clap::Command;
use clap_complete::Shell;

use super::status::{CommandResult, Status};
use crate::report;

/// Print a shell completion script
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  judge completions bash > ~/.local/share/bash-completion/completions/judge"
)]
pub(super) struct Args {
    /// The shell to complete commands in
    shell: Shell,
}

impl Args {
    pub fn execute(self, mut judge: Command) -> CommandResult {
        // Written to memory first: the generator panics on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut judge, "judge", &mut script);
        report::copy_to_stdout(&mut script.as_slice());
        Ok(Status::Success)
    }
}
