//! Measures, reads and empties a directory that a hostile program has written.

use std::ffi::OsStr;
use std::fs::{self, File, Permissions};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use rustix::fs::{AtFlags, FileType, Mode, OFlags, ResolveFlags};

use super::direct::Folder;
use crate::units::ByteSize;

const MAX_ENTRIES: usize = 10_000;

/// What the directory holds.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct ScratchUsage {
    pub entries: usize,
    pub size: ByteSize,
}

/// Makes a private directory in `parent`, and gives its real path.
pub(super) fn make(parent: &Path) -> io::Result<PathBuf> {
    let private = Permissions::from_mode(0o700);
    Ok(tempfile::Builder::new()
        .prefix("judge-")
        .permissions(private)
        .tempdir_in(parent.canonicalize()?)?
        .keep())
}

/// Measures the directory. `None` if it has too many entries, or a part is unreadable or too deeply
/// nested.
pub(super) fn measure(root: &Path) -> Option<ScratchUsage> {
    let vanished = |error: &io::Error| {
        matches!(
            error.kind(),
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
        )
    };
    let mut usage = ScratchUsage::default();
    let mut folders = vec![root.to_owned()];
    while let Some(folder) = folders.pop() {
        let mut entries = match Folder::open(&folder) {
            Err(error) if vanished(&error) => continue,
            entries => entries.ok()?,
        };
        while let Some(entry) = entries.next_entry() {
            let file = match entries.stat(entry.file_name(), AtFlags::SYMLINK_NOFOLLOW) {
                Err(error) if vanished(&error) => continue,
                file => file.ok()?,
            };
            usage.entries += 1;
            if usage.entries > MAX_ENTRIES {
                return None;
            }
            if FileType::from_raw_mode(file.st_mode).is_dir() {
                folders.push(folder.join(OsStr::from_bytes(entry.file_name().to_bytes())));
            } else {
                usage.size = usage.size + ByteSize::new(file.st_size as u64);
            }
        }
    }
    Some(usage)
}

/// Opens `name` under `root` if it is a plain file reached through no link.
pub(super) fn open_plain_file(root: &Path, name: &Path) -> Option<File> {
    let root = rustix::fs::open(root, OFlags::PATH | OFlags::CLOEXEC, Mode::empty()).ok()?;
    let flags = OFlags::RDONLY | OFlags::NONBLOCK | OFlags::CLOEXEC;
    let resolve = ResolveFlags::BENEATH | ResolveFlags::NO_SYMLINKS;
    let file = File::from(rustix::fs::openat2(root, name, flags, Mode::empty(), resolve).ok()?);
    file.metadata().ok()?.is_file().then_some(file)
}

/// Gives the owner full access to a directory, whatever mode it was made with.
pub(super) fn unlock(folder: &Path) {
    let _ = fs::set_permissions(folder, Permissions::from_mode(0o700));
}

/// Deletes everything in `root`.
///
/// Directories inside directories are moved up to `root` and deleted there, so no depth
/// of nesting can exhaust the stack, the descriptors or the length of a path.
pub(super) fn empty(root: &Path, unlock: impl Fn(&Path)) -> io::Result<()> {
    let list = |folder: &Path| fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>();
    let mut folders = Vec::new();
    for entry in list(root)? {
        if entry.file_type()?.is_dir() {
            unlock(&entry.path());
            folders.push(entry.path());
        } else {
            fs::remove_file(entry.path())?;
        }
    }
    let mut free_names = (0u64..)
        .map(|number| root.join(number.to_string()))
        .filter(|path| !path.exists());
    while let Some(folder) = folders.pop() {
        for entry in list(&folder)? {
            if !entry.file_type()?.is_dir() {
                fs::remove_file(entry.path())?;
            } else if let Some(moved) = free_names.next() {
                unlock(&entry.path());
                fs::rename(entry.path(), &moved)?;
                folders.push(moved);
            }
        }
        fs::remove_dir(folder)?;
    }
    Ok(())
}

/// Deletes `root` and its contents. Errors are ignored, since this runs during clean-up.
pub(super) fn remove(root: &Path, unlock: impl Fn(&Path)) {
    let _ = empty(root, unlock).and_then(|()| fs::remove_dir(root));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deep_and_locked_folders_are_deleted_and_links_are_not_followed() {
        let root = tempfile::tempdir().unwrap();
        let outside = tempfile::tempdir().unwrap();
        fs::write(outside.path().join("keep"), "x").unwrap();
        std::os::unix::fs::symlink(outside.path(), root.path().join("link")).unwrap();
        let mut folder = rustix::fs::open(root.path(), OFlags::PATH, Mode::empty()).unwrap();
        for _ in 0..3000 {
            rustix::fs::mkdirat(&folder, "0", Mode::RWXU).unwrap();
            folder = rustix::fs::openat(&folder, "0", OFlags::PATH, Mode::empty()).unwrap();
        }
        rustix::fs::mkdirat(&folder, "locked", Mode::empty()).unwrap();
        drop(folder);

        assert!(measure(root.path()).is_none());
        assert!(open_plain_file(root.path(), Path::new("link/keep")).is_none());
        empty(root.path(), unlock).unwrap();
        assert_eq!(measure(root.path()).unwrap().entries, 0);
        assert!(outside.path().join("keep").exists());
    }
}
