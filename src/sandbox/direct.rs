//! File calls that the filter lets past the broker, for what the keeper does at every run or sample.
//!
//! Each carries a flag that changes nothing else. It is no secret: a program that passes it only
//! goes without the broker's help.

use std::ffi::CStr;
use std::io;
use std::os::fd::{BorrowedFd, OwnedFd};
use std::path::Path;

use rustix::fs::{AtFlags, Dir, Mode, OFlags, Stat};

pub(super) const OPEN_FLAG: OFlags = OFlags::ASYNC;
/// C libraries pass this for `fstat` too, which names no path.
pub(super) const STAT_FLAG: AtFlags = AtFlags::EMPTY_PATH;

/// Opens a file for reading.
pub(super) fn open(path: impl AsRef<Path>, flags: OFlags) -> io::Result<OwnedFd> {
    let flags = flags | OFlags::CLOEXEC | OPEN_FLAG;
    Ok(rustix::fs::open(path.as_ref(), flags, Mode::empty())?)
}

pub(super) fn stat(folder: BorrowedFd, name: &CStr, flags: AtFlags) -> io::Result<Stat> {
    Ok(rustix::fs::statat(folder, name, flags | STAT_FLAG)?)
}

/// An open directory.
pub(super) struct Folder(Dir);

impl Folder {
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        Ok(Self(Dir::new(open(path, OFlags::DIRECTORY)?)?))
    }

    /// The next entry, apart from `.` and `..`.
    pub fn next_entry(&mut self) -> Option<rustix::fs::DirEntry> {
        let mut entries = self.0.by_ref().map_while(Result::ok);
        entries.find(|entry| ![c".", c".."].contains(&entry.file_name()))
    }

    pub fn stat(&self, name: &CStr, flags: AtFlags) -> io::Result<Stat> {
        stat(self.0.fd()?, name, flags)
    }
}
