//! An archive's list of entries, with decoded and checked names.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;

use super::entry::{
    ArchiveEntry, BadEntry, EntryHeader, EntryKind, MAX_TOTAL, Visitor, invalid, safe_name,
    too_large,
};
use super::format::ArchiveFormat;
use super::{seven_zip, tar_reader, zip_reader};
use crate::name_encoding::NameEncoding;
use crate::units::ByteSize;

/// An archive with no index is read up to this size, plus [`MAX_EXPANSION`] times its own.
const FREE_SCAN_MIB: u64 = 256;
const MAX_EXPANSION: u64 = 20;

/// An archive that has been listed, and not yet unpacked.
pub(crate) struct Archive {
    path: PathBuf,
    format: ArchiveFormat,
    /// What is left here is what gets extracted.
    pub entries: Vec<ArchiveEntry>,
    pub skipped: Vec<BadEntry>,
    /// Set where some name is not UTF-8, and no encoding was given.
    pub guessed_encoding: Option<NameEncoding>,
}

impl Archive {
    /// An error with no code of the operating system is the archive's own, and is a sentence about "it".
    pub fn open(
        path: &Path,
        encoding: Option<NameEncoding>,
        max_entries: usize,
    ) -> io::Result<Self> {
        let size = path.metadata()?.len();
        if size > MAX_TOTAL.bytes() {
            return Err(invalid(too_large(MAX_TOTAL)));
        }
        let format = ArchiveFormat::of(path)?;
        let limit = ByteSize::mib(FREE_SCAN_MIB + ((size * MAX_EXPANSION) >> 20)).min(MAX_TOTAL);
        let (headers, ending) = match format {
            ArchiveFormat::Zip => (zip_reader::list(path, max_entries)?, Ok(())),
            ArchiveFormat::Tar => tar_reader::list(buffered(path)?, limit, max_entries),
            ArchiveFormat::TarGz => {
                tar_reader::list(MultiGzDecoder::new(buffered(path)?), limit, max_entries)
            }
            ArchiveFormat::SevenZip => {
                let list = |stream| tar_reader::list(BufReader::new(stream), limit, max_entries);
                let ((headers, ending), failure) = seven_zip::as_tar(path, list)?;
                (headers, failure.map_or(ending, Err))
            }
        };
        let mut archive = Self {
            path: path.to_owned(),
            format,
            entries: Vec::new(),
            skipped: Vec::new(),
            guessed_encoding: None,
        };
        match ending {
            Err(error) if headers.is_empty() => return Err(error),
            Err(error) => archive.skip("", error.to_string()),
            Ok(()) => {}
        }
        archive.add_entries(headers, encoding);
        Ok(archive)
    }

    fn add_entries(&mut self, headers: Vec<EntryHeader>, given: Option<NameEncoding>) {
        let names = headers.iter().map(|header| header.name.as_slice());
        let mut legacy = names
            .filter(|name| str::from_utf8(name).is_err())
            .peekable();
        let encoding = legacy
            .peek()
            .is_some()
            .then(|| given.unwrap_or_else(|| NameEncoding::guess(legacy)));
        self.guessed_encoding = encoding.filter(|_| given.is_none());
        for (index, header) in headers.into_iter().enumerate() {
            let name = match (String::from_utf8(header.name), encoding) {
                (Ok(name), Some(legacy)) if !header.is_utf8 && legacy.explains(&name) => {
                    legacy.decode(name.as_bytes())
                }
                (Ok(name), _) => name,
                (Err(error), legacy) => legacy
                    .unwrap_or(NameEncoding::ZIP_DEFAULT)
                    .decode(error.as_bytes()),
            };
            // Windows tools write `\` between a name's parts. Before decoding, that byte may be half a character.
            let name = name.replace('\\', "/");
            let kind = if name.ends_with('/') {
                EntryKind::Folder
            } else {
                header.kind
            };
            match safe_name(&name) {
                Ok(name) if name.is_empty() => {}
                Ok(name) => self.entries.push(ArchiveEntry {
                    index,
                    name,
                    size: header.size,
                    kind,
                }),
                Err(reason) => self.skip(&name, reason),
            }
        }
    }

    pub(super) fn skip(&mut self, name: &str, reason: impl Into<String>) {
        self.skipped.push(BadEntry {
            name: name.to_owned(),
            reason: reason.into(),
        });
    }

    /// `wanted` holds positions, in order.
    pub(super) fn read(&self, wanted: &[usize], visit: &mut Visitor) -> io::Result<()> {
        let path = &self.path;
        match self.format {
            _ if wanted.is_empty() => Ok(()),
            ArchiveFormat::Zip => zip_reader::read(path, wanted, visit),
            ArchiveFormat::Tar => tar_reader::read(buffered(path)?, wanted, visit),
            ArchiveFormat::TarGz => {
                tar_reader::read(MultiGzDecoder::new(buffered(path)?), wanted, visit)
            }
            ArchiveFormat::SevenZip => {
                seven_zip::as_tar(path, |stream| {
                    tar_reader::read(BufReader::new(stream), wanted, visit)
                })?
                .0
            }
        }
    }
}

fn buffered(path: &Path) -> io::Result<BufReader<File>> {
    File::open(path).map(BufReader::new)
}
