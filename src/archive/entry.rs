//! One entry of an archive, whatever its format.

use std::io::{self, Read};

use crate::units::ByteSize;

pub(super) const MAX_DEPTH: usize = 32;
pub(super) const MAX_FILE: ByteSize = ByteSize::mib(1024);
pub(super) const MAX_TOTAL: ByteSize = ByteSize::mib(4096);

/// An entry as its archive describes it.
pub(super) struct EntryHeader {
    pub name: Vec<u8>,
    /// The archive states that the name is UTF-8.
    pub is_utf8: bool,
    pub size: u64,
    pub kind: EntryKind,
}

/// An entry whose name is safe to use as a relative path.
#[derive(Debug, Clone)]
pub(crate) struct ArchiveEntry {
    /// Its position in the archive.
    pub(super) index: usize,
    /// With `/` between its parts, and none at either end.
    pub name: String,
    pub size: u64,
    pub kind: EntryKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum EntryKind {
    Folder,
    File {
        executable: bool,
    },
    /// Its content is the target.
    Link,
}

/// An entry that is unsafe, damaged or too large.
#[derive(Debug)]
pub(crate) struct BadEntry {
    /// Not safe to use as a path. Empty for the archive as a whole.
    pub name: String,
    /// A sentence about "it".
    pub reason: String,
}

/// Takes an entry's position in the archive and its content. An error stops the reading.
pub(super) type Visitor<'a> = dyn FnMut(usize, io::Result<&mut dyn Read>) -> io::Result<()> + 'a;

/// `name` without empty and `.` parts, unless it leads out of the archive's directory.
pub(super) fn safe_name(name: &str) -> Result<String, String> {
    let parts = name.split('/').filter(|part| !matches!(*part, "" | "."));
    let parts: Vec<&str> = parts.collect();
    let has_drive = matches!(name.as_bytes(), [_, b':', b'/', ..]);
    if name.starts_with('/') || has_drive || parts.contains(&"..") {
        let reason =
            "its path leaves the archive's directory; make the archive again, with relative paths";
        return Err(reason.to_owned());
    }
    Ok(parts.join("/"))
}

pub(super) fn invalid(reason: impl Into<String>) -> io::Error {
    io::Error::other(reason.into())
}

pub(super) fn too_large(limit: ByteSize) -> String {
    format!(
        "it is larger than the limit of {limit}; unpack the archive yourself and name the directory"
    )
}

pub(super) fn too_many(limit: usize) -> io::Error {
    invalid(format!(
        "it has more entries than the limit of {limit}; unpack it yourself and name the directory"
    ))
}
