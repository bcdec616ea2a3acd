//! Finds, adds and verifies cache entries.

use std::fs::{self, DirBuilder, File};
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::key::{Key, hash};
use super::lease::CacheLease;
use super::size;
use crate::files::{AtPath, FileError};
use crate::units::ByteSize;

const DIR_VARIABLE: &str = "JUDGE_CACHE_DIR";
/// The subdirectory for leases, and for entries that are being made or removed.
pub(super) const TEMP_DIR: &str = "tmp";
/// The prefix of an entry in [`TEMP_DIR`] that is being made or removed.
pub(super) const UNFINISHED: &str = "unfinished-";
/// The file in an entry that holds its checksum. Its modification time is the entry's last use.
pub(super) const CHECKSUM_FILE: &str = "seal";

/// No directory for the cache can be written.
#[derive(Debug, thiserror::Error)]
#[error("{0}\nSet {DIR_VARIABLE} to a directory that you can write")]
pub struct CacheError(#[from] FileError);

#[derive(Debug)]
pub(crate) struct Cache {
    pub(super) root: PathBuf,
    /// The size limit, to which the cache is trimmed when this is dropped.
    pub(super) bound: Option<ByteSize>,
    /// Protects the entries in use from other judges. `None` only if no file can be made, as on a
    /// full disk.
    pub(super) lease: Option<CacheLease>,
}

impl Cache {
    /// Opens the cache that the environment names, or one in the temporary directory if home is read-only.
    pub fn open() -> Result<Self, CacheError> {
        let variable = |name| {
            std::env::var_os(name)
                .filter(|value| !value.is_empty())
                .map(PathBuf::from)
        };
        if let Some(root) = variable(DIR_VARIABLE) {
            return Ok(Self::at(&root)?);
        }
        let usual = variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
        match usual.map(|folder| Self::at(&folder.join("judge"))) {
            Some(Ok(cache)) => Ok(cache),
            _ => Ok(Self::in_system_temp_dir()?),
        }
    }

    pub fn at(root: &Path) -> Result<Self, FileError> {
        let staging = root.join(TEMP_DIR);
        DirBuilder::new()
            .recursive(true)
            .mode(0o700)
            .create(&staging)
            .at("make the cache directory", root)?;
        rustix::fs::access(&staging, rustix::fs::Access::WRITE_OK)
            .at("write to the cache directory", root)?;
        Ok(Self {
            root: root.canonicalize().at("read", root)?,
            bound: None,
            lease: CacheLease::take(&staging).ok(),
        })
    }

    /// Makes this trim the cache to `bound` when it is dropped.
    pub fn bounded(mut self, bound: ByteSize) -> Self {
        self.bound = Some(bound);
        self
    }

    fn in_system_temp_dir() -> Result<Self, FileError> {
        let user = rustix::process::geteuid().as_raw();
        let root = std::env::temp_dir().join(format!("judge-cache-{user}"));
        let cache = Self::at(&root)?;
        // Anyone can make this name first, and fill it with programs.
        let folder = fs::symlink_metadata(&root).at("read", &root)?;
        if folder.uid() != user || folder.mode() & 0o022 != 0 {
            return Err(io::Error::other("another user can change it"))
                .at("use the cache directory", &root);
        }
        Ok(cache)
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The directory for `key`, if the cache has it undamaged.
    pub fn find(&self, kind: &str, key: &Key) -> Option<PathBuf> {
        let entry = self.entry(kind, key);
        verify_and_touch(&entry).then(|| entry.join("files"))
    }

    /// Removes an entry, even one that another judge has found and is about to read.
    pub fn forget(&self, kind: &str, key: &Key) {
        let _ = fs::remove_dir_all(self.entry(kind, key));
    }

    fn entry(&self, kind: &str, key: &Key) -> PathBuf {
        self.root.join(kind).join(key.hex())
    }

    /// An empty directory that lasts until it is dropped. If the judge is killed, a later one removes it.
    pub fn temporary_folder(&self) -> Result<tempfile::TempDir, FileError> {
        tempfile::TempDir::with_prefix_in(UNFINISHED, self.root.join(TEMP_DIR))
            .at("write to the cache directory", &self.root)
    }

    /// The directory for `key`, which `fill` writes if the cache lacks it.
    pub fn folder<E: From<FileError>>(
        &self,
        kind: &str,
        key: &Key,
        fill: impl FnOnce(&Path) -> Result<(), E>,
    ) -> Result<PathBuf, E> {
        if let Some(found) = self.find(kind, key) {
            return Ok(found);
        }
        let entry = self.entry(kind, key);
        let staging = self.temporary_folder()?;
        let fresh = staging.path().join("fresh");
        fs::create_dir_all(fresh.join("files")).at("write", &fresh)?;
        fill(&fresh.join("files"))?;
        checksum_of(&fresh)
            .and_then(|checksum| write_checksum(&fresh, &checksum))
            .at("write", &fresh)?;
        self.publish(kind, &fresh, &entry, &staging.path().join("damaged"))
            .at("write", &entry)?;
        Ok(entry.join("files"))
    }

    fn publish(&self, kind: &str, fresh: &Path, entry: &Path, discard: &Path) -> io::Result<()> {
        fs::create_dir_all(self.root.join(kind))?;
        // The lock ensures that an entry which another judge has just repaired is not discarded.
        let folder = File::open(self.root.join(kind))?;
        let _ = folder.lock();
        if verify_and_touch(entry) {
            return Ok(());
        }
        let _ = fs::rename(entry, discard);
        fs::rename(fresh, entry)?;
        size::add_entry(&self.root, entry);
        Ok(())
    }
}

/// Checks an entry against its checksum, and marks it as used.
fn verify_and_touch(entry: &Path) -> bool {
    let check = || {
        let mut file = File::open(entry.join(CHECKSUM_FILE))?;
        // A trimmer holds this lock from reading the time of use until the entry is gone.
        let _ = file.lock_shared();
        let _ = file.set_modified(SystemTime::now());
        io::Result::Ok(io::read_to_string(&mut file)? == checksum_of(entry)?)
    };
    check().unwrap_or(false)
}

fn write_checksum(entry: &Path, checksum: &str) -> io::Result<()> {
    let mut file = File::create_new(entry.join(CHECKSUM_FILE))?;
    file.write_all(checksum.as_bytes())?;
    // Times of use are compared with leases', so all must come from one clock.
    let _ = file.set_modified(SystemTime::now());
    Ok(())
}

fn checksum_of(entry: &Path) -> io::Result<String> {
    let mut checksum = Key::default();
    for file in walkdir::WalkDir::new(entry.join("files")).sort_by_file_name() {
        let file = file?;
        checksum = checksum.with(file.relative_path().as_os_str().as_bytes());
        if file.file_type().is_file() {
            let content = File::open(file.path())?;
            let executable = content.metadata()?.mode() & 0o100 != 0;
            checksum = checksum.with([u8::from(executable)]).with(hash(content)?);
        }
    }
    Ok(checksum.hex())
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn an_entry_is_made_once_and_again_when_damaged() {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache::at(root.path()).unwrap();
        let fills = Cell::new(0);
        let file = || {
            let fill = |folder: &Path| {
                fills.set(fills.get() + 1);
                fs::write(folder.join("a"), "right").at("write", folder)
            };
            cache
                .folder("things", &Key::default().with("k"), fill)
                .unwrap()
                .join("a")
        };
        assert_eq!(file(), file());
        assert_eq!(fills.get(), 1);

        fs::write(file(), "wrong").unwrap();
        assert_eq!(fs::read_to_string(file()).unwrap(), "right");
        assert_eq!(fills.get(), 2);
    }
}
