//! Writes an archive's entries. Links are made last, so that nothing is ever written through one.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::fs::{OpenOptionsExt, symlink};
use std::path::{Path, PathBuf};

use super::entry::{ArchiveEntry, EntryKind, invalid};
use super::listing::Archive;
use crate::files;
use crate::units::ByteSize;

const MAX_LINK: ByteSize = ByteSize::kib(4);
const DAMAGED: &str = "it is damaged; make the archive again";

impl Archive {
    /// Writes `entries` into the directory `root`, and moves those that fail to `skipped`.
    ///
    /// Only a failure of the disk is an error.
    pub fn extract(&mut self, root: &Path) -> io::Result<()> {
        fs::create_dir_all(root)?;
        self.skip_repeated();
        let mut entries = std::mem::take(&mut self.entries);
        entries.sort_by_key(|entry| entry.index);
        let positions: Vec<usize> = entries.iter().map(|entry| entry.index).collect();
        let mut outcomes = Vec::new();
        let ending = self.read(&positions, &mut |_, content| {
            let outcome = write(&entries[outcomes.len()], content, root);
            outcomes.push(outcome.map(Ok).or_else(|error| reason(error).map(Err))?);
            Ok(())
        });
        ending.or_else(|error| reason(error).map(drop))?;
        let (mut outcomes, mut links) = (outcomes.into_iter(), Vec::new());
        for entry in entries {
            match outcomes.next().unwrap_or_else(|| Err(DAMAGED.to_owned())) {
                Ok(None) => self.entries.push(entry),
                Ok(Some(target)) => links.push((entry, target)),
                Err(reason) => self.skip(&entry.name, reason),
            }
        }
        self.write_links(links, root)
    }

    fn skip_repeated(&mut self) {
        let mut seen = HashSet::new();
        let files = self
            .entries
            .iter()
            .filter(|entry| entry.kind != EntryKind::Folder);
        let repeated = files.filter(|entry| !seen.insert(&entry.name));
        let repeated: HashSet<String> = repeated.map(|entry| entry.name.clone()).collect();
        self.entries.retain(|entry| !repeated.contains(&entry.name));
        for name in repeated {
            self.skip(&name, "the archive has two entries of this name; keep one");
        }
    }

    /// Keeps the links that end inside `root`, each pointed straight at its end.
    fn write_links(&mut self, links: Vec<(ArchiveEntry, String)>, root: &Path) -> io::Result<()> {
        let mut made = Vec::new();
        for (entry, target) in links {
            match symlink(target, root.join(&entry.name)) {
                Ok(()) => made.push(entry),
                Err(error) => self.skip(&entry.name, reason(error)?),
            }
        }
        let end_of = |entry: &ArchiveEntry| root.join(&entry.name).canonicalize().ok();
        let ends: Vec<_> = made.iter().map(end_of).collect();
        for (entry, end) in made.into_iter().zip(ends) {
            let link = root.join(&entry.name);
            fs::remove_file(&link)?;
            let Some(end) = end.as_ref().and_then(|end| end.strip_prefix(root).ok()) else {
                self.skip(
                    &entry.name,
                    "it is a link to nothing in the archive; replace it with a copy",
                );
                continue;
            };
            let up: PathBuf = entry.name.split('/').skip(1).map(|_| "..").collect();
            match symlink(Path::new(".").join(up).join(end), link) {
                Ok(()) => self.entries.push(entry),
                Err(error) => self.skip(&entry.name, reason(error)?),
            }
        }
        Ok(())
    }
}

/// Writes a file or a directory. For a link it makes the directory above, and returns the target.
fn write(
    entry: &ArchiveEntry,
    content: io::Result<&mut dyn Read>,
    root: &Path,
) -> io::Result<Option<String>> {
    let path = root.join(&entry.name);
    if entry.kind == EntryKind::Folder {
        return fs::create_dir_all(path).map(|()| None);
    }
    fs::create_dir_all(path.parent().unwrap_or(root))?;
    let content = content?;
    let EntryKind::File { executable } = entry.kind else {
        let target = files::read_at_most(content, MAX_LINK)?;
        return Ok(Some(String::from_utf8_lossy(&target).into_owned()));
    };
    let mode = if executable { 0o755 } else { 0o644 };
    let mut file = File::options()
        .write(true)
        .create_new(true)
        .mode(mode)
        .open(&path)?;
    // The index may lie about the size.
    let error = match io::copy(&mut content.take(entry.size + 1), &mut file) {
        Ok(size) if size == entry.size => return Ok(None),
        Err(error) if error.raw_os_error().is_some() => error,
        _ => invalid(DAMAGED),
    };
    fs::remove_file(path)?;
    Err(error)
}

/// What is wrong with the entry, or the error itself if the disk is at fault.
fn reason(error: io::Error) -> io::Result<String> {
    use io::ErrorKind::{AlreadyExists, InvalidFilename, NotADirectory, NotFound};
    Ok(match error.kind() {
        AlreadyExists | NotADirectory => {
            "its name clashes with another entry's; rename one".to_owned()
        }
        InvalidFilename | NotFound => {
            "its name or target is too long or empty; rename it".to_owned()
        }
        _ if error.raw_os_error().is_some() => return Err(error),
        _ => error.to_string(),
    })
}
