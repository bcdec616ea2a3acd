//! The settings that both formats pass on to CMS.

use checkers::{IgnoredLines, LineDiff, LineRule};

use crate::problem::{
    BuiltInChecker, Checker, Connection, ProblemLimits, ProblemProgram, Protocol, Source,
};
use crate::units::{ByteSize, parse_seconds};

/// Each has a sandbox of its own, on each test that is running.
pub(in crate::formats) const MAX_PROCESSES: usize = 64;

/// `source` as a checker or a manager.
pub(in crate::formats) fn checking(source: Source) -> ProblemProgram {
    ProblemProgram {
        protocol: Protocol::Cms,
        ..source.into()
    }
}

/// The checker `program`, or else CMS's "white diff".
pub(in crate::formats) fn checker(program: Option<ProblemProgram>, has_answers: bool) -> Checker {
    match program {
        Some(program) => Checker::Programs {
            programs: vec![program],
            needs_answer: has_answers,
        },
        None => Checker::BuiltIn(BuiltInChecker::Lines(LineDiff::new(
            LineRule::Tokens,
            IgnoredLines::BlankAtEnd,
        ))),
    }
}

/// Reads the setting `user_io`.
pub(in crate::formats) fn connection(name: &str) -> Result<Connection, String> {
    match name {
        "fifo_io" => Ok(Connection::Fifos),
        "std_io" => Ok(Connection::Streams),
        _ => Err(format!("`user_io` must be fifo_io or std_io, not {name:?}")),
    }
}

/// Reads seconds and MiB. A limit that is not stated gets one of the `warnings`.
pub(in crate::formats) fn limits(
    time: Option<&str>,
    memory: Option<&str>,
    warnings: &mut Vec<String>,
) -> Result<ProblemLimits, String> {
    const MAX_MIB: f64 = (1 << 20) as f64;
    let size = |text: &str| {
        let mib = text
            .parse()
            .ok()
            .filter(|mib| (1.0..=MAX_MIB).contains(mib));
        mib.map(|mib: f64| ByteSize::kib((mib * 1024.0) as u64))
            .ok_or_else(|| format!("{text:?} is not a memory limit; give MiB from 1 to {MAX_MIB}"))
    };
    for (key, value) in [("time_limit", time), ("memory_limit", memory)] {
        if value.is_none() {
            warnings.push(format!("the task has no {key}, so the default is used"));
        }
    }
    Ok(ProblemLimits {
        time: time.map(parse_seconds).transpose()?,
        memory: memory.map(size).transpose()?,
        output: None,
    })
}
