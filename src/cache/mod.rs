//! Keeps builds, generated tests and results between runs, keyed by content.
//!
//! An entry is a folder and a seal, the hash of that folder. It appears by one
//! rename, so judges can share a cache and can be killed at any moment. The seal
//! is checked on every use, so a damaged entry is made again and never believed.

mod lease;
mod trim;

use std::fs::{self, DirBuilder, File};
use std::io::{self, Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub(crate) use trim::Usage;

use self::lease::Lease;
use crate::files::{AtPath, FileError};
use crate::units::ByteSize;

const FOLDER_VARIABLE: &str = "JUDGE_CACHE_DIR";
/// Holds leases, and entries that are being made or removed.
const WORKSHOP: &str = "tmp";
const UNFINISHED: &str = "unfinished-";
const KEY_LENGTH: usize = 32;

/// No folder for the cache can be written.
#[derive(Debug, thiserror::Error)]
#[error("{0}\nSet {FOLDER_VARIABLE} to a folder that you can write")]
pub struct CacheError(#[from] FileError);

/// The hash of everything that decides an entry.
#[derive(Debug, Clone, Default)]
pub(crate) struct Key(blake3::Hasher);

impl Key {
    /// Adds one part. Its length goes in too, so that parts cannot run together.
    pub fn with(mut self, part: impl AsRef<[u8]>) -> Self {
        self.0
            .update(&(part.as_ref().len() as u64).to_le_bytes())
            .update(part.as_ref());
        self
    }

    /// Adds what tells one installed program from its next version, without reading it.
    pub fn with_identity_of(self, program: &Path) -> Self {
        let stamp = fs::metadata(program)
            .map(|file| (file.len(), file.mtime(), file.mtime_nsec()))
            .ok();
        self.with(format!("{stamp:?}"))
    }

    pub fn hex(&self) -> String {
        self.0.finalize().to_hex()[..KEY_LENGTH].to_owned()
    }
}

/// The BLAKE3 hash of a stream, in hexadecimal.
pub(crate) fn hash(content: impl Read) -> io::Result<String> {
    Ok(blake3::Hasher::new()
        .update_reader(content)?
        .finalize()
        .to_hex()
        .to_string())
}

#[derive(Debug)]
pub(crate) struct Cache {
    root: PathBuf,
    /// The size to trim to when this is dropped.
    bound: Option<ByteSize>,
    /// Missing only where no file can be made, as on a full disk.
    lease: Option<Lease>,
}

impl Cache {
    /// Opens the cache that the environment names, or one in the temporary folder if home is read-only.
    pub fn open() -> Result<Self, CacheError> {
        let variable = |name| {
            std::env::var_os(name)
                .filter(|value| !value.is_empty())
                .map(PathBuf::from)
        };
        if let Some(root) = variable(FOLDER_VARIABLE) {
            return Ok(Self::at(&root)?);
        }
        let usual = variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
        match usual.map(|folder| Self::at(&folder.join("judge"))) {
            Some(Ok(cache)) => Ok(cache),
            _ => Ok(Self::in_temporary_folder()?),
        }
    }

    pub fn at(root: &Path) -> Result<Self, FileError> {
        let staging = root.join(WORKSHOP);
        DirBuilder::new()
            .recursive(true)
            .mode(0o700)
            .create(&staging)
            .at("make the cache folder", root)?;
        rustix::fs::access(&staging, rustix::fs::Access::WRITE_OK)
            .at("write to the cache folder", root)?;
        Ok(Self {
            root: root.canonicalize().at("read", root)?,
            bound: None,
            lease: Lease::take(&staging).ok(),
        })
    }

    /// Makes this trim the cache to `bound` when it is dropped.
    pub fn bounded(mut self, bound: ByteSize) -> Self {
        self.bound = Some(bound);
        self
    }

    fn in_temporary_folder() -> Result<Self, FileError> {
        let user = rustix::process::geteuid().as_raw();
        let root = std::env::temp_dir().join(format!("judge-cache-{user}"));
        let cache = Self::at(&root)?;
        // Anyone can make this name first, and fill it with programs.
        let folder = fs::symlink_metadata(&root).at("read", &root)?;
        if folder.uid() != user || folder.mode() & 0o022 != 0 {
            return Err(io::Error::other("another user can change it"))
                .at("use the cache folder", &root);
        }
        Ok(cache)
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The folder for `key`, if the cache has it undamaged.
    pub fn find(&self, kind: &str, key: &Key) -> Option<PathBuf> {
        let entry = self.entry(kind, key);
        is_sound(&entry).then(|| entry.join("files"))
    }

    /// Removes an entry, even if another judge has found it: that one must cope.
    pub fn forget(&self, kind: &str, key: &Key) {
        let _ = fs::remove_dir_all(self.entry(kind, key));
    }

    fn entry(&self, kind: &str, key: &Key) -> PathBuf {
        self.root.join(kind).join(key.hex())
    }

    /// The folder for `key`, which `fill` writes if the cache lacks it.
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
        let staging = tempfile::TempDir::with_prefix_in(UNFINISHED, self.root.join(WORKSHOP))
            .at("write to the cache folder", &self.root)?;
        let fresh = staging.path().join("fresh");
        fs::create_dir_all(fresh.join("files")).at("write", &fresh)?;
        fill(&fresh.join("files"))?;
        seal_of(&fresh)
            .and_then(|seal| write_seal(&fresh, &seal))
            .at("write", &fresh)?;
        self.publish(kind, &fresh, &entry, &staging.path().join("damaged"))
            .at("write", &entry)?;
        Ok(entry.join("files"))
    }

    fn publish(&self, kind: &str, fresh: &Path, entry: &Path, discard: &Path) -> io::Result<()> {
        fs::create_dir_all(self.root.join(kind))?;
        // Under the lock, an entry that another judge has just mended is never thrown away.
        let folder = File::open(self.root.join(kind))?;
        let _ = folder.lock();
        if is_sound(entry) {
            return Ok(());
        }
        let _ = fs::rename(entry, discard);
        fs::rename(fresh, entry)?;
        self.count_new(entry);
        Ok(())
    }
}

/// Checks an entry against its seal, and marks it as used.
fn is_sound(entry: &Path) -> bool {
    let check = || {
        let mut file = File::open(entry.join("seal"))?;
        // A trimmer holds this lock from reading the time of use until the entry is gone.
        let _ = file.lock_shared();
        let _ = file.set_modified(SystemTime::now());
        io::Result::Ok(io::read_to_string(&mut file)? == seal_of(entry)?)
    };
    check().unwrap_or(false)
}

fn write_seal(entry: &Path, seal: &str) -> io::Result<()> {
    let mut file = File::create_new(entry.join("seal"))?;
    file.write_all(seal.as_bytes())?;
    // Times of use are compared with leases', so all must come from one clock.
    let _ = file.set_modified(SystemTime::now());
    Ok(())
}

fn seal_of(entry: &Path) -> io::Result<String> {
    let mut seal = Key::default();
    for file in walkdir::WalkDir::new(entry.join("files")).sort_by_file_name() {
        let file = file?;
        seal = seal.with(file.relative_path().as_os_str().as_bytes());
        if file.file_type().is_file() {
            let content = File::open(file.path())?;
            let executable = content.metadata()?.mode() & 0o100 != 0;
            seal = seal.with([u8::from(executable)]).with(hash(content)?);
        }
    }
    Ok(seal.hex())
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
