//! Lists and reads a zip, one entry at a time: a class's download can have a million.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use zip::ZipReadOptions;
use zip::result::ZipError;
use zip::unstable::read::ZipIterable;

use super::entry::{EntryHeader, EntryKind, Visitor, invalid, too_many};

const UTF8_FLAG: u16 = 1 << 11;

pub(super) fn list(path: &Path, max_entries: usize) -> io::Result<Vec<EntryHeader>> {
    let mut index = open(path)?;
    // This count comes from the zip's last record alone, so a huge index is never loaded.
    if index.len() > max_entries {
        return Err(too_many(max_entries));
    }
    let mut headers = Vec::new();
    for entry in index.files().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        let executable = entry.unix_mode().is_some_and(|mode| mode & 0o100 != 0);
        headers.push(EntryHeader {
            name: entry.name_raw().to_owned(),
            is_utf8: entry.flags().as_u16() & UTF8_FLAG != 0,
            size: entry.size(),
            kind: match entry.is_symlink() {
                true => EntryKind::Link,
                false => EntryKind::File { executable },
            },
        });
    }
    Ok(headers)
}

/// `wanted` holds positions, in order.
pub(super) fn read(path: &Path, wanted: &[usize], visit: &mut Visitor) -> io::Result<()> {
    let mut index = open(path)?;
    let mut contents = Buffered::open(path)?;
    let entries = index.files().map_err(damaged)?.enumerate();
    let entries = entries.filter(|(position, _)| wanted.binary_search(position).is_ok());
    for (position, entry) in entries.take(wanted.len()) {
        let entry = entry.map_err(damaged)?;
        if entry.encrypted() {
            visit(
                position,
                Err(invalid("it needs a password; make the zip without one")),
            )?;
            continue;
        }
        match entry.with_reader(&mut contents, ZipReadOptions::new()) {
            Ok(mut content) => visit(position, Ok(&mut content))?,
            Err(error) => {
                let reason = format!(
                    "it cannot be read ({error}); make the zip with the usual method, Deflate"
                );
                visit(position, Err(invalid(reason)))?;
            }
        }
    }
    Ok(())
}

fn open(path: &Path) -> io::Result<ZipIterable<Buffered>> {
    ZipIterable::try_new(Buffered::open(path)?, zip::read::Config::default()).map_err(damaged)
}

fn damaged(error: ZipError) -> io::Error {
    invalid(format!("it is damaged, or no zip ({error}); make it again"))
}

/// A [`BufReader`] that keeps its buffer on a seek, which the `zip` crate does before every entry.
struct Buffered {
    file: BufReader<File>,
    position: u64,
}

impl Buffered {
    fn open(path: &Path) -> io::Result<Self> {
        let file = BufReader::new(File::open(path)?);
        Ok(Self { file, position: 0 })
    }
}

impl Read for Buffered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Buffered {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let offset = match target {
            SeekFrom::Start(position) => {
                i64::try_from(i128::from(position) - i128::from(self.position)).ok()
            }
            SeekFrom::Current(offset) => Some(offset),
            SeekFrom::End(_) => None,
        };
        self.position = match offset {
            Some(offset) => {
                self.file.seek_relative(offset)?;
                self.position.saturating_add_signed(offset)
            }
            None => self.file.seek(target)?,
        };
        Ok(self.position)
    }
}
