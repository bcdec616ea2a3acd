//! Holds all that a solution wrote to one limit, where the problem asks for that.
//!
//! While it runs, the sandbox bounds its streams and its files separately.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::files::FileError;
use crate::judging::process::extra_files;
use crate::problem::TestOptions;
use crate::sandbox::{Ending, Job, Limit, Outcome, Sandbox};
use crate::units::ByteSize;

/// Ends `outcome` at the output limit if both streams and the files in `sandbox` pass it together.
pub(super) fn limit_total(
    outcome: &mut Outcome,
    stdout: ByteSize,
    sandbox: &mut Sandbox,
    job: &Job,
    options: &TestOptions,
) -> Result<(), FileError> {
    // After such an ending, the sandbox has found the directory small enough to walk.
    let ended_itself = matches!(outcome.ending, Ending::Exited(_) | Ending::Signalled(_));
    if !job.limits.stderr_is_output || job.read_only || !ended_itself {
        return Ok(());
    }
    if stdout + outcome.stderr_size + own_files(sandbox.scratch(), options)? > job.limits.output {
        outcome.ending = Ending::Exceeded(Limit::Output);
    }
    Ok(())
}

/// The size of the files in `folder`, without those that the test gave and that have kept their length.
fn own_files(folder: &Path, options: &TestOptions) -> Result<ByteSize, FileError> {
    let given: HashMap<PathBuf, ByteSize> = extra_files(&options.files)?
        .into_iter()
        .map(|(name, file)| (folder.join(name), file.size()))
        .collect();
    let own_size = |entry: walkdir::DirEntry| {
        let file = entry.metadata().ok().filter(|file| file.is_file())?;
        Some(ByteSize::new(file.len())).filter(|size| given.get(entry.path()) != Some(size))
    };
    let entries = walkdir::WalkDir::new(folder).into_iter().flatten();
    let sizes = entries.filter_map(own_size);
    Ok(sizes.fold(ByteSize::default(), |sum, size| sum + size))
}
