//! `judge man`

use std::io;

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::status::{CommandResult, Status};
use crate::report;

/// Print the manual page
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  judge man | man -l -")]
pub(super) struct Args {}

impl Args {
    pub fn execute(self, judge: Command) -> CommandResult {
        report::copy_to_stdout(&mut page(&judge)?.as_slice());
        Ok(Status::Success)
    }
}

/// One page for all commands, since a binary alone cannot install several.
fn page(judge: &Command) -> io::Result<Vec<u8>> {
    let man = Man::new(judge.clone());
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    after_help(judge).to_writer(&mut page)?;
    for command in judge.get_subcommands() {
        let name = format!("judge {}", command.get_name());
        Roff::new()
            .control("SH", [name.to_uppercase().as_str()])
            .to_writer(&mut page)?;
        let man = Man::new(command.clone().bin_name(name).disable_help_flag(true));
        let mut sections = Vec::new();
        man.render_synopsis_section(&mut sections)?;
        man.render_description_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        page.extend(
            String::from_utf8_lossy(&sections)
                .replace("\n.SH ", "\n.SS ")
                .bytes(),
        );
        after_help(command).to_writer(&mut page)?;
    }
    Ok(page)
}

/// The end of a command's help, with its lines as they are.
fn after_help(command: &Command) -> Roff {
    let words = command
        .get_after_help()
        .map(ToString::to_string)
        .unwrap_or_default();
    let mut roff = Roff::new();
    roff.control("PP", [])
        .control("nf", [])
        .text([roman(words)])
        .control("fi", []);
    roff
}
