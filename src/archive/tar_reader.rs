//! Lists and reads a tar stream. It has no index, so each pass decompresses it from the start.

use std::io::{self, Read};

use tar::EntryType;

use super::entry::{EntryHeader, EntryKind, Visitor, invalid, too_many};
use crate::units::ByteSize;

/// The entries up to the first error, and that error. No more than `limit` is read.
pub(super) fn list(
    stream: impl Read,
    limit: ByteSize,
    max_entries: usize,
) -> (Vec<EntryHeader>, io::Result<()>) {
    let too_large = || {
        invalid(format!(
            "it expands past the limit of {limit}, so the rest was not read; remove its large files"
        ))
    };
    let mut headers = Vec::new();
    let mut archive = tar::Archive::new(stream.take(limit.bytes()));
    let mut scan = || {
        for entry in archive.entries().map_err(damaged)? {
            let entry = entry.map_err(damaged)?;
            if entry.raw_file_position().saturating_add(entry.size()) > limit.bytes() {
                return Err(too_large());
            } else if headers.len() == max_entries {
                return Err(too_many(max_entries));
            }
            headers.push(header(&entry));
        }
        Ok(())
    };
    let ending = scan();
    let mut rest = archive.into_inner();
    // A checksum of the whole comes after the last entry.
    let ending = ending.and_then(|()| {
        io::copy(&mut rest, &mut io::sink())
            .map(drop)
            .map_err(damaged)
    });
    (
        headers,
        if rest.limit() == 0 {
            Err(too_large())
        } else {
            ending
        },
    )
}

fn header(entry: &tar::Entry<impl Read>) -> EntryHeader {
    let executable = entry.header().mode().is_ok_and(|mode| mode & 0o100 != 0);
    let kind = match entry.header().entry_type() {
        EntryType::Regular | EntryType::Continuous | EntryType::GNUSparse => {
            Some(EntryKind::File { executable })
        }
        EntryType::Symlink | EntryType::Link => Some(EntryKind::Link),
        EntryType::Directory => Some(EntryKind::Folder),
        _ => None,
    };
    EntryHeader {
        // A device or a comment gets no name, and so is never unpacked.
        name: kind
            .map(|_| entry.path_bytes().into_owned())
            .unwrap_or_default(),
        is_utf8: false,
        size: entry.size(),
        kind: kind.unwrap_or(EntryKind::Folder),
    }
}

/// `wanted` holds positions that [`list`] gave, in order.
pub(super) fn read(stream: impl Read, wanted: &[usize], visit: &mut Visitor) -> io::Result<()> {
    let mut archive = tar::Archive::new(stream);
    let count = wanted.last().map_or(0, |last| last + 1);
    for (position, entry) in archive.entries().map_err(damaged)?.enumerate().take(count) {
        let mut entry = entry.map_err(damaged)?;
        if wanted.binary_search(&position).is_err() {
            continue;
        }
        match link_target(&entry) {
            Some(target) => visit(position, Ok(&mut target.as_slice()))?,
            None => visit(position, Ok(&mut entry))?,
        }
    }
    Ok(())
}

/// Relative to the link's directory. A hard link names its target from the archive's top.
fn link_target(entry: &tar::Entry<impl Read>) -> Option<Vec<u8>> {
    let target = entry.link_name_bytes()?;
    let path = entry.path_bytes();
    let parts = path
        .split(|&byte| byte == b'/')
        .filter(|part| !matches!(*part, b"" | b"."));
    match entry.header().entry_type() {
        EntryType::Symlink => Some(target.into_owned()),
        EntryType::Link => {
            Some([b"../".repeat(parts.skip(1).count()), target.into_owned()].concat())
        }
        _ => None,
    }
}

fn damaged(_: io::Error) -> io::Error {
    invalid("it is damaged or cut short; make the archive again")
}
