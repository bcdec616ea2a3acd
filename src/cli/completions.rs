//! `judge completions`

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, CommandResult, Status};
use crate::report;

/// Print a script that makes a shell complete judge's commands and flags
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  judge completions bash > ~/.local/share/bash-completion/completions/judge"
)]
pub(super) struct Args {
    /// The shell to write it for
    shell: Shell,
}

impl Args {
    pub fn execute(self) -> CommandResult {
        // Written to memory first: the generator panics on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "judge", &mut script);
        report::copy_to_stdout(&mut script.as_slice());
        Ok(Status::Success)
    }
}
