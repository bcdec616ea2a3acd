//! Records which judges are running and since when, so that trimming spares their entries.
//!
//! A lease is a locked file whose modification time is the judge's start. The kernel drops the lock
//! however the judge ends. A judge touches each entry as it uses it, so an entry that was last used
//! before the oldest lease began is not in use.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::Path;
use std::time::{Duration, SystemTime};

use tempfile::NamedTempFile;

const PREFIX: &str = "lease-";
/// Allows for the moment between making a file and locking it, and for coarse clocks.
pub(super) const GRACE: Duration = Duration::from_secs(60);

#[derive(Debug)]
pub(super) struct CacheLease(NamedTempFile);

impl CacheLease {
    pub fn take(temp_dir: &Path) -> io::Result<Self> {
        let file = NamedTempFile::with_prefix_in(PREFIX, temp_dir)?;
        file.as_file().lock()?;
        let lease = Self(file);
        lease.renew()?;
        Ok(lease)
    }

    /// Releases every entry that this judge has used so far.
    pub fn renew(&self) -> io::Result<()> {
        self.0.as_file().set_modified(SystemTime::now())
    }
}

/// When the oldest running judge began, or else now. Removes the leases of dead judges.
pub(super) fn oldest(temp_dir: &Path) -> io::Result<SystemTime> {
    let mut oldest = SystemTime::now();
    for entry in fs::read_dir(temp_dir)? {
        let entry = entry?;
        if !entry.file_name().to_string_lossy().starts_with(PREFIX) {
            continue;
        }
        let file = match File::open(entry.path()) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
            file => file?,
        };
        let start = file.metadata()?.modified()?;
        match file.try_lock_shared() {
            Ok(()) if start.elapsed().is_ok_and(|age| age > GRACE) => {
                let _ = fs::remove_file(entry.path());
            }
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => oldest = oldest.min(start),
            Err(TryLockError::Error(error)) => return Err(error),
        }
    }
    Ok(oldest)
}
