//! Unpacks a problem's zip into the cache, once for each content. One bad entry refuses it all.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::budget::Budget;
use super::entry::{MAX_TOTAL, invalid};
use super::listing::Archive;
use crate::cache::{self, Cache, Key};
use crate::files::{self, AtPath, FileError};
use crate::name_encoding::NameEncoding;
use crate::text;

/// The one hidden file that means something to a problem.
pub(crate) const TIME_LIMIT_FILE: &str = ".timelimit";

const CONTENT: &str = "content";

/// A zip's files in the cache, which must not be changed.
#[derive(Debug)]
pub(crate) struct Unpacked {
    /// Holds all that the zip does, without hidden and temporary files.
    pub folder: PathBuf,
}

impl Unpacked {
    /// The top directory, where the zip holds one and nothing beside it; else the whole.
    pub fn inside_top_folder(&self) -> PathBuf {
        let entries = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        let mut entries = entries.filter(|entry| !files::is_ignored(&entry.file_name()));
        match (entries.next(), entries.next()) {
            (Some(only), None) if only.file_type().is_ok_and(|kind| kind.is_dir()) => only.path(),
            _ => self.folder.clone(),
        }
    }
}

pub(crate) fn unpack(path: &Path, cache: &Cache) -> Result<Unpacked, FileError> {
    let mut archive = list(path).at("unpack", path)?;
    let hash = File::open(path).and_then(cache::hash).at("read", path)?;
    let home = cache.folder("archives", &Key::default().with(hash), |home| {
        let extracted = archive.extract(&home.join(CONTENT));
        extracted
            .and_then(|()| refuse_bad_entry(&archive))
            .at("unpack", path)
    })?;
    Ok(Unpacked {
        folder: home.join(CONTENT),
    })
}

fn list(path: &Path) -> io::Result<Archive> {
    let mut archive = Archive::open(
        path,
        Some(NameEncoding::ZIP_DEFAULT),
        Budget::FULL.entries as usize,
    )?;
    let is_ignored = |part: &str| part != TIME_LIMIT_FILE && files::is_system_file(part.as_ref());
    let mut entries = std::mem::take(&mut archive.entries);
    entries.retain(|entry| !entry.name.split('/').any(is_ignored));
    archive.skip_oversized(&mut entries);
    archive.entries = entries;
    refuse_bad_entry(&archive)?;
    if Budget::of(&archive.entries).bytes > MAX_TOTAL.bytes() {
        return Err(invalid(format!(
            "its contents pass the limit of {MAX_TOTAL}; unpack it yourself and name the directory"
        )));
    }
    Ok(archive)
}

fn refuse_bad_entry(archive: &Archive) -> io::Result<()> {
    let Some(entry) = archive.skipped.first() else {
        return Ok(());
    };
    let name = text::excerpt(&text::printable_line(&entry.name), 1, 0);
    Err(invalid(format!("{name}: {}", entry.reason)))
}
