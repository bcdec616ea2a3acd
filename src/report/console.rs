//! Writes to stdout and stderr.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use serde::Serialize;

use super::inert_json::InertJson;
use super::style::{BAD, WARNING, paint};
use crate::text;

static OUTPUT_LOST: AtomicBool = AtomicBool::new(false);

/// Prints a result and a line end, with colour only where that is wanted.
pub(crate) fn say(result: impl Display) {
    note_failure(anstream::stdout().write_all(format!("{result}\n").as_bytes()));
}

/// Prints data byte for byte.
pub(crate) fn copy_to_stdout(data: &mut dyn io::Read) {
    let mut stdout = io::stdout().lock();
    note_failure(io::copy(data, &mut stdout).and_then(|_| stdout.flush()));
}

/// Prints one JSON document.
pub(crate) fn json(document: &impl Serialize) {
    let mut stdout = io::BufWriter::new(io::stdout().lock());
    let written =
        serde_json::to_writer_pretty(InertJson(&mut stdout), document).map_err(io::Error::from);
    note_failure(
        written
            .and_then(|()| writeln!(stdout))
            .and_then(|()| stdout.flush()),
    );
}

pub(crate) fn warning(message: impl Display) {
    print_labelled(paint(WARNING, "warning:"), message);
}

pub(crate) fn error(message: impl Display) {
    print_labelled(paint(BAD, "error:"), message);
}

/// Whether any result failed to reach stdout.
pub(crate) fn output_was_lost() -> bool {
    OUTPUT_LOST.load(Ordering::Relaxed)
}

pub(super) fn print_labelled(label: String, message: impl Display) {
    let _ = writeln!(
        anstream::stderr(),
        "{label} {}",
        text::printable(&message.to_string())
    );
}

fn note_failure(written: io::Result<()>) {
    // A closed pipe only means that the reader has seen enough.
    if let Err(cause) = written
        && cause.kind() != io::ErrorKind::BrokenPipe
        && !OUTPUT_LOST.swap(true, Ordering::Relaxed)
    {
        error(format_args!("cannot write to standard output: {cause}"));
    }
}
