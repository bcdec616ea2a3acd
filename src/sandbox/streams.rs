//! Anonymous files for stdin and stdout.
//!
//! Unlike pipes they can be mapped, sought and reopened as `/dev/stdin`, and
//! they never make a program wait for the judge.

use std::fs::File;
use std::io::{self, Seek, Write};

use rustix::fs::{MemfdFlags, SealFlags, fcntl_add_seals, memfd_create};

use crate::units::ByteSize;

/// Output that may grow past this goes to disk.
const IN_MEMORY: ByteSize = ByteSize::mib(64);

/// A file that holds `bytes` and that nobody can change.
pub(crate) fn sealed(bytes: &[u8]) -> io::Result<File> {
    let mut file = File::from(memfd_create(
        "input",
        MemfdFlags::CLOEXEC | MemfdFlags::ALLOW_SEALING,
    )?);
    file.write_all(bytes)?;
    file.rewind()?;
    // With `WRITE`, kernels before 6.7 refuse even a read-only shared mapping.
    fcntl_add_seals(
        &file,
        SealFlags::FUTURE_WRITE | SealFlags::GROW | SealFlags::SHRINK | SealFlags::SEAL,
    )?;
    Ok(file)
}

/// An empty file for up to `limit` of output.
pub(crate) fn capture(limit: ByteSize) -> io::Result<File> {
    if limit <= IN_MEMORY {
        Ok(memfd_create("output", MemfdFlags::CLOEXEC)?.into())
    } else {
        tempfile::tempfile()
    }
}
