//! Reads a 7z archive as a tar stream, which a child process writes.
//!
//! The decoder allocates whatever an archive's header asks for, and a failed allocation aborts the
//! process. In a child with limits of its own, that costs only the one archive.

use std::error::Error;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{ChildStdout, Command, ExitCode, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};

use rustix::process::{Resource, Rlimit, setrlimit};
use sevenz_rust2::{Archive, ArchiveEntry, ArchiveReader, Password};

use super::entry::invalid;
use crate::files;
use crate::units::ByteSize;

/// The child's `argv[0]`.
const CONVERTER: &str = "judge-7z-to-tar";
const MAX_MEMORY: ByteSize = ByteSize::mib(2048);
const MAX_CPU_SECONDS: u64 = 60;
const DAMAGED: &str = "it is a damaged 7z archive; make it again";
/// The exit code of a child that has written its reason to stderr.
const EXPLAINED: u8 = 3;

/// Whether this executable calls [`run_if_converter`]. A test harness, started again, would not.
static HAS_CONVERTER: AtomicBool = AtomicBool::new(false);

/// Call this first in `main`. In the child it does the child's work, and gives the exit code.
pub(crate) fn run_if_converter() -> Option<ExitCode> {
    HAS_CONVERTER.store(true, Ordering::Relaxed);
    std::env::args_os()
        .next()
        .filter(|name| name == CONVERTER)?;
    let Err(error) = convert() else {
        return Some(ExitCode::SUCCESS);
    };
    let _ = io::stderr().write_all(explain(&*error).as_bytes());
    Some(ExitCode::from(EXPLAINED))
}

/// What `consume` makes of the archive as a tar stream, and why the stream ended early, if it did.
pub(super) fn as_tar<T>(
    path: &Path,
    consume: impl FnOnce(ChildStdout) -> T,
) -> io::Result<(T, Option<io::Error>)> {
    if !HAS_CONVERTER.load(Ordering::Relaxed) {
        return Err(invalid(
            "it is a 7z archive, which only the `judge` command unpacks",
        ));
    }
    let mut child = Command::new("/proc/self/exe")
        .arg0(CONVERTER)
        .stdin(File::open(path)?)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let result = consume(child.stdout.take().expect("it is piped"));
    // A child that is still writing ends on the closed pipe.
    let output = child.wait_with_output()?;
    let reason = match output.status.code() {
        Some(0) => String::new(),
        Some(code) if code == i32::from(EXPLAINED) => {
            String::from_utf8_lossy(&output.stderr).into_owned()
        }
        _ => DAMAGED.to_owned(),
    };
    Ok((result, (!reason.is_empty()).then(|| invalid(reason))))
}

/// From stdin to stdout.
fn convert() -> Result<(), Box<dyn Error>> {
    let limits = [
        (Resource::As, MAX_MEMORY.bytes()),
        (Resource::Cpu, MAX_CPU_SECONDS),
        (Resource::Core, 0),
    ];
    for (resource, limit) in limits {
        let (current, maximum) = (Some(limit), Some(limit));
        // This fails only where the limit is lower already.
        let _ = setrlimit(resource, Rlimit { current, maximum });
    }
    let mut input = File::from(io::stdin().as_fd().try_clone_to_owned()?);
    let output = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    let mut index = Archive::read(&mut input, &Password::empty())?;
    move_empty_entries_out_of_blocks(&mut index);
    let mut archive = ArchiveReader::from_archive(index, input, Password::empty());
    archive.set_thread_count(1);
    let mut tar = tar::Builder::new(BufWriter::new(output));
    archive.for_each_entries(|entry, content| {
        append(&mut tar, entry, content)?;
        Ok(true)
    })?;
    Ok(tar.into_inner()?.flush()?)
}

/// The decoder takes a directory or an empty file among a block's files for one of them, and so
/// leaves out the block's last file. py7zr writes such archives.
fn move_empty_entries_out_of_blocks(archive: &mut Archive) {
    let mut files = archive.files.as_mut_slice();
    for blocks in archive
        .stream_map
        .file_block_index
        .chunk_by_mut(|one, next| one == next)
    {
        let (own, rest) = files.split_at_mut(blocks.len());
        files = rest;
        own.sort_by_key(|file| !file.has_stream);
        blocks[own.partition_point(|file| file.has_stream)..].fill(None);
    }
}

fn append(
    tar: &mut tar::Builder<impl Write>,
    entry: &ArchiveEntry,
    content: &mut dyn Read,
) -> io::Result<()> {
    // Archivers on Unix keep the mode in the upper half of the attributes.
    let mode = entry.windows_attributes >> 16;
    let mut header = tar::Header::new_gnu();
    header.set_mode(mode & 0o777);
    header.set_size(0);
    if entry.is_directory || entry.is_anti_item {
        return Ok(());
    } else if mode & libc::S_IFMT == libc::S_IFLNK {
        let target = files::read_at_most(content, ByteSize::kib(4))?;
        header.set_entry_type(tar::EntryType::Symlink);
        return tar.append_link(&mut header, &entry.name, &*String::from_utf8_lossy(&target));
    }
    header.set_size(entry.size);
    tar.append_data(&mut header, &entry.name, content)
}

/// The message for `error`. It is empty if the parent has only stopped reading.
fn explain(error: &(dyn Error + 'static)) -> String {
    use sevenz_rust2::Error::{Io, PasswordRequired, UnsupportedCompressionMethod};
    let is_closed = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    let needs_password = || "it needs a password; make the 7z archive without one".to_owned();
    match error.downcast_ref() {
        Some(Io(error, _)) if is_closed(error) => String::new(),
        None if error.downcast_ref().is_some_and(is_closed) => String::new(),
        Some(PasswordRequired) => needs_password(),
        Some(UnsupportedCompressionMethod(method)) if method.contains("AES") => needs_password(),
        Some(UnsupportedCompressionMethod(method)) => {
            format!("it uses the method {method}; make the 7z archive with the usual one, LZMA2")
        }
        _ => DAMAGED.to_owned(),
    }
}
