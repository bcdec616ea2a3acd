//! Unpacks a stranger's zip into the cache, once for each content.
//!
//! Names and sizes are judged from the zip's index, before a byte is written.
//! Links are made last, so that nothing is ever written through one.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::os::unix::fs::{OpenOptionsExt, symlink};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use zip::ZipArchive;
use zip::unstable::read::ZipIterable;

use crate::cache::{self, Cache, Key};
use crate::files::{self, AtPath, FileError};
use crate::text;
use crate::units::ByteSize;

const MAX_ENTRIES: usize = 100_000;
const MAX_DEPTH: usize = 32;
const MAX_FILE: ByteSize = ByteSize::mib(1024);
const MAX_TOTAL: ByteSize = ByteSize::mib(4096);
const MAX_LINK: ByteSize = ByteSize::kib(4);

/// The one hidden file that means something to a problem.
pub(crate) const TIME_LIMIT_FILE: &str = ".timelimit";

const CONTENT: &str = "content";
const SKIPPED: &str = "skipped.json";

type Zip = ZipArchive<BufReader<File>>;

/// What to do with an entry that is unsafe, damaged or too large.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum OnBadEntry {
    /// Refuse the whole zip.
    Stop,
    /// Leave it out and list it. Past the limit on the total size, the largest are left out.
    Skip,
}

/// A zip's files in the cache, which must not be changed.
#[derive(Debug)]
pub(crate) struct Unpacked {
    /// Holds all that the zip does, without litter.
    pub folder: PathBuf,
    pub skipped: Vec<BadEntry>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct BadEntry {
    /// As the zip spells it, with `/` between its parts. It is not safe to use as a path.
    pub name: String,
    /// A sentence about "it".
    pub reason: String,
}

struct Entry {
    index: usize,
    name: String,
    path: PathBuf,
    size: u64,
    kind: Kind,
}

#[derive(PartialEq, Eq)]
enum Kind {
    Folder,
    File { mode: u32 },
    Link,
}

/// Whether `path` is a file that is named like a zip.
pub(crate) fn is_archive(path: &Path) -> bool {
    let is_called = |known| {
        path.extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case(known))
    };
    (is_called("zip") || is_called("kpp")) && path.is_file()
}

pub(crate) fn unpack(
    path: &Path,
    cache: &Cache,
    policy: OnBadEntry,
) -> Result<Unpacked, FileError> {
    let (zip, repeated) = open(path).at("unpack", path)?;
    let mut unpacker = Unpacker {
        zip,
        repeated,
        policy,
        skipped: Vec::new(),
    };
    let entries = unpacker.plan().at("unpack", path)?;
    let hash = File::open(path).and_then(cache::hash).at("read", path)?;
    let key = Key::default().with(hash).with(format!("{policy:?}"));
    let home = cache.folder("archives", &key, |home| {
        unpacker
            .write(&entries, &home.join(CONTENT))
            .and_then(|()| fs::write(home.join(SKIPPED), serde_json::to_vec(&unpacker.skipped)?))
            .at("unpack", path)
    })?;
    let list = home.join(SKIPPED);
    Ok(Unpacked {
        folder: home.join(CONTENT),
        skipped: serde_json::from_slice(&fs::read(&list).at("read", &list)?).at("read", &list)?,
    })
}

impl Unpacked {
    /// The top folder, where the zip holds one and nothing beside it; else the whole.
    pub fn inside_top_folder(&self) -> PathBuf {
        let mut entries = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        match (entries.next(), entries.next()) {
            (Some(only), None) if only.file_type().is_ok_and(|kind| kind.is_dir()) => only.path(),
            _ => self.folder.clone(),
        }
    }
}

/// The zip, and the names that it has twice. Of those, [`Zip`] shows one entry alone.
fn open(path: &Path) -> io::Result<(Zip, HashSet<String>)> {
    let damaged = |error| refusal(format!("it is damaged, or no zip ({error}); make it again"));
    let mut file = BufReader::new(File::open(path)?);
    if file.get_ref().metadata()?.len() > MAX_TOTAL.bytes() {
        return Err(too_large(MAX_TOTAL));
    }
    // This count comes from the zip's last record alone, so a huge index is never loaded.
    let mut index =
        ZipIterable::try_new(&mut file, zip::read::Config::default()).map_err(damaged)?;
    let count = index.len();
    if count > MAX_ENTRIES {
        return Err(refusal(format!(
            "it has {count} entries, and the limit is {MAX_ENTRIES}; unpack it yourself and name the folder"
        )));
    }
    let (mut seen, mut repeated) = (HashSet::new(), HashSet::new());
    for entry in index.files().map_err(damaged)? {
        let name = entry.map_err(damaged)?.name()?.into_owned();
        repeated.extend(seen.replace(name));
    }
    Ok((ZipArchive::new(file).map_err(damaged)?, repeated))
}

struct Unpacker {
    zip: Zip,
    repeated: HashSet<String>,
    policy: OnBadEntry,
    skipped: Vec<BadEntry>,
}

impl Unpacker {
    /// The entries to write, smallest first.
    fn plan(&mut self) -> io::Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for index in 0..self.zip.len() {
            let listed = self.zip.by_index_data(index)?;
            let is_repeated = self.repeated.contains(&*listed.name()?);
            // Windows tools write `\` between a name's parts.
            let name = listed.name()?.replace('\\', "/");
            let kind = match listed.unix_mode().unwrap_or(0) {
                _ if name.ends_with('/') => Kind::Folder,
                _ if listed.is_symlink() => Kind::Link,
                mode if mode & 0o100 != 0 => Kind::File { mode: 0o755 },
                _ => Kind::File { mode: 0o644 },
            };
            let size = listed.size();
            match safe_path(&name) {
                Ok(Some(_)) if is_repeated && kind != Kind::Folder => {
                    self.refuse(
                        &name,
                        refusal("the zip has two entries of this name; keep one"),
                    )?;
                }
                Ok(Some(path)) => entries.push(Entry {
                    index,
                    name,
                    path,
                    size,
                    kind,
                }),
                Ok(None) => {}
                Err(error) => self.refuse(&name, error)?,
            }
        }
        entries.sort_by_key(|entry| entry.size);
        self.within_limits(entries)
    }

    fn within_limits(&mut self, entries: Vec<Entry>) -> io::Result<Vec<Entry>> {
        let (mut kept, mut total) = (Vec::new(), 0);
        for entry in entries {
            if entry.size > MAX_FILE.bytes() {
                self.refuse(&entry.name, too_large(MAX_FILE))?;
            } else if total + entry.size > MAX_TOTAL.bytes() {
                let reason = format!("it takes the zip's contents past the limit of {MAX_TOTAL}");
                self.refuse(&entry.name, refusal(reason))?;
            } else {
                total += entry.size;
                kept.push(entry);
            }
        }
        Ok(kept)
    }

    fn write(&mut self, entries: &[Entry], root: &Path) -> io::Result<()> {
        fs::create_dir(root)?;
        let mut links = Vec::new();
        for entry in entries {
            match self.write_entry(entry, &root.join(&entry.path)) {
                Ok(target) => links.extend(target.map(|target| (entry, target))),
                Err(error) => self.refuse(&entry.name, error)?,
            }
        }
        self.write_links(links, root)
    }

    /// Writes a file or a folder. For a link it makes the folder above, and returns the target.
    fn write_entry(&mut self, entry: &Entry, path: &Path) -> io::Result<Option<String>> {
        if entry.kind == Kind::Folder {
            return fs::create_dir_all(path).map(|()| None);
        }
        fs::create_dir_all(path.parent().unwrap_or(path))?;
        if self.zip.by_index_data(entry.index)?.encrypted() {
            return Err(refusal("it needs a password; make the zip without one"));
        }
        let content = self.zip.by_index(entry.index).map_err(|error| {
            refusal(format!(
                "it cannot be read ({error}); make the zip with the usual method, Deflate"
            ))
        })?;
        let Kind::File { mode } = entry.kind else {
            let target = files::read_at_most(content, MAX_LINK)?;
            return Ok(Some(String::from_utf8_lossy(&target).into_owned()));
        };
        let mut file = File::options()
            .write(true)
            .create_new(true)
            .mode(mode)
            .open(path)?;
        // The index may lie about the size.
        let error = match io::copy(&mut content.take(entry.size + 1), &mut file) {
            Ok(size) if size == entry.size => return Ok(None),
            Err(error) if error.raw_os_error().is_some() => error,
            _ => refusal("it is damaged; make the zip again"),
        };
        fs::remove_file(path)?;
        Err(error)
    }

    /// Keeps the links that end inside `root`, each pointed straight at its end.
    fn write_links(&mut self, links: Vec<(&Entry, String)>, root: &Path) -> io::Result<()> {
        let mut made = Vec::new();
        for (entry, target) in links {
            match symlink(target, root.join(&entry.path)) {
                Ok(()) => made.push(entry),
                Err(error) => self.refuse(&entry.name, error)?,
            }
        }
        let end_of = |entry: &&Entry| root.join(&entry.path).canonicalize().ok();
        let ends: Vec<_> = made.iter().map(end_of).collect();
        for (entry, end) in made.into_iter().zip(ends) {
            let link = root.join(&entry.path);
            fs::remove_file(&link)?;
            let Some(end) = end.as_ref().and_then(|end| end.strip_prefix(root).ok()) else {
                let reason = "it is a link to nothing in the zip; replace it with a copy";
                self.refuse(&entry.name, refusal(reason))?;
                continue;
            };
            let up: PathBuf = entry.path.iter().skip(1).map(|_| "..").collect();
            symlink(Path::new(".").join(up).join(end), link)?;
        }
        Ok(())
    }

    /// Applies the policy to an entry's fault. A fault of the disk always stops the work.
    fn refuse(&mut self, name: &str, error: io::Error) -> io::Result<()> {
        use io::ErrorKind::{AlreadyExists, InvalidFilename, NotADirectory, NotFound};
        let reason = match error.kind() {
            AlreadyExists | NotADirectory => {
                "its name clashes with another entry's; rename one".to_owned()
            }
            InvalidFilename | NotFound => {
                "its name or target is too long or empty; rename it".to_owned()
            }
            _ if error.raw_os_error().is_some() => return Err(error),
            _ => error.to_string(),
        };
        if self.policy == OnBadEntry::Stop {
            return Err(refusal(format!(
                "{}: {reason}",
                text::excerpt(&text::printable_line(name), 1, 0)
            )));
        }
        self.skipped.push(BadEntry {
            name: name.to_owned(),
            reason,
        });
        Ok(())
    }
}

/// Where an entry goes, or nothing for litter.
fn safe_path(name: &str) -> io::Result<Option<PathBuf>> {
    let parts: Vec<&str> = name
        .split('/')
        .filter(|part| !matches!(*part, "" | "."))
        .collect();
    let has_drive = matches!(name.as_bytes(), [_, b':', b'/', ..]);
    if name.starts_with('/') || has_drive || parts.contains(&"..") {
        return Err(refusal(
            "its path leaves the zip's folder; make the zip again, with relative paths",
        ));
    }
    let is_ignored = |part: &&str| *part != TIME_LIMIT_FILE && files::is_system_file(part.as_ref());
    if parts.is_empty() || parts.iter().any(is_ignored) {
        return Ok(None);
    }
    if parts.len() > MAX_DEPTH {
        return Err(refusal(format!(
            "it lies deeper than the limit of {MAX_DEPTH} levels; move it up"
        )));
    }
    Ok(Some(parts.into_iter().collect()))
}

fn refusal(reason: impl Into<String>) -> io::Error {
    io::Error::other(reason.into())
}

fn too_large(limit: ByteSize) -> io::Error {
    refusal(format!(
        "it is larger than the limit of {limit}; unpack the zip yourself and name the folder"
    ))
}

#[cfg(test)]
mod tests;
