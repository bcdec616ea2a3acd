//! A directory as one text, so that a mutation can change a name as easily as a content.
//!
//! Each file is a line `@NAME` and what follows it. A content of `->TARGET` makes a link.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Component, Path, PathBuf};

use tempfile::TempDir;

use crate::cache::Cache;
use crate::files;

/// An empty directory that is removed with this.
pub(super) struct Scratch {
    /// The canonical path.
    pub root: PathBuf,
    _folder: TempDir,
}

impl Scratch {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self {
            root: folder.path().canonicalize().unwrap(),
            _folder: folder,
        }
    }

    /// An empty cache, and the directory that holds it.
    pub fn cache() -> (Cache, Self) {
        let home = Self::new();
        (Cache::at(&home.root).unwrap(), home)
    }

    pub fn write(&self, name: &str, content: &[u8]) -> PathBuf {
        let path = self.root.join(name);
        files::write_new(&path, content, 0o644).unwrap();
        path
    }

    /// Writes a bundle's files, except those that a file system cannot hold.
    pub fn holding(bundle: &[u8]) -> Self {
        let (scratch, mut links) = (Self::new(), Vec::new());
        for (name, content) in entries(bundle) {
            let name = Path::new(OsStr::from_bytes(name));
            let is_plain = |part| matches!(part, Component::Normal(_));
            if !name.components().all(is_plain) || name.components().count() > 40 {
                continue;
            }
            let path = scratch.root.join(name);
            let is_written = files::write_new(&path, &*content, 0o644).is_ok();
            if let Some(target) = link_target(&content).filter(|_| is_written) {
                links.push((path, target.to_owned()));
            }
        }
        // Links are made last, so that nothing is written through one.
        for (path, target) in links {
            std::fs::remove_file(&path).unwrap();
            let _ = std::os::unix::fs::symlink(target, path);
        }
        scratch
    }
}

/// Each name and its content.
pub(super) fn entries(bundle: &[u8]) -> Vec<(&[u8], Vec<u8>)> {
    let mut entries: Vec<(&[u8], Vec<u8>)> = Vec::new();
    for line in bundle.split_inclusive(|&byte| byte == b'\n') {
        if let Some(name) = line.strip_prefix(b"@") {
            entries.push((name.trim_ascii_end(), Vec::new()));
        } else if let Some((_, content)) = entries.last_mut() {
            content.extend(line);
        }
    }
    entries
}

pub(super) fn link_target(content: &[u8]) -> Option<&str> {
    str::from_utf8(content).ok()?.trim_end().strip_prefix("->")
}
