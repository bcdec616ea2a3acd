//! Puts a student's attempts in order, and finds those that are directories named by their time.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use chrono::NaiveDateTime;

use crate::config::Timestamp;
use crate::names;
use crate::submissions::attempt::{Attempt, Submitted, Upload};
use crate::submissions::folder::{Child, Folder};

/// Fails where there are several and one has no time. They are then in the order of their names.
pub(super) fn sort_latest_first(attempts: &mut [Attempt]) -> Result<(), ()> {
    attempts.sort_by(|one, other| {
        names::natural_order(&other.label.to_string_lossy(), &one.label.to_string_lossy())
    });
    if attempts.len() > 1
        && attempts
            .iter()
            .any(|attempt| attempt.submitted.time().is_none())
    {
        return Err(());
    }
    let epoch = Timestamp {
        local: NaiveDateTime::default(),
        zone: chrono::FixedOffset::east_opt(0),
    };
    attempts.sort_by_key(|attempt| {
        Reverse(
            attempt
                .submitted
                .time()
                .map(|time| time.seconds_after(epoch)),
        )
    });
    Ok(())
}

/// The attempts in a directory that holds only directories named by their time, as Moodle's VPL plug-in writes them.
pub(super) fn dated_attempts(folder: &Folder, home: &Path) -> Option<Vec<Attempt>> {
    let children = folder.children(home).ok()?;
    // A directory `TIME.ceg` holds the plug-in's own results.
    let children = children
        .iter()
        .rev()
        .filter(|child| !child.name.ends_with(".ceg"));
    let attempt = |child: &Child| {
        let local = NaiveDateTime::parse_from_str(&child.name, "%Y-%m-%d-%H-%M-%S")
            .ok()
            .filter(|_| child.is_folder)?;
        Some(Attempt {
            notices: Vec::new(),
            label: child.path.clone(),
            submitted: Submitted::At(Timestamp { local, zone: None }),
            uploads: vec![Upload {
                stored: child.path.clone(),
                name: PathBuf::new(),
            }],
            files: Vec::new(),
        })
    };
    children
        .map(attempt)
        .collect::<Option<Vec<_>>>()
        .filter(|attempts| !attempts.is_empty())
}
