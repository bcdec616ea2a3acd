//! Which of a program's own files it finds in its working directory.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use super::sources::Sources;
use crate::sandbox::PlacedFile;
use crate::units::ByteSize;

/// Copies are made anew for every test.
const MAX_COPIED: ByteSize = ByteSize::mib(4);

#[derive(Debug, Clone, Default)]
pub(super) struct WorkingFiles {
    /// Everything in it is linked.
    pub folder: Option<PathBuf>,
    pub entries: Vec<PlacedFile>,
}

impl WorkingFiles {
    pub fn all_in(folder: &Path) -> Self {
        Self {
            folder: Some(folder.to_owned()),
            entries: Vec::new(),
        }
    }

    /// The data files beside `start` and in each directory above it, since an IDE may run a program
    /// from any of those. What the code names is copied, so that the program can write to it.
    pub fn data_near(start: &Path, sources: &Sources, is_code: impl Fn(&Path) -> bool) -> Self {
        let (code, data): (Vec<_>, Vec<_>) =
            sources.files.iter().partition(|(name, _)| is_code(name));
        let mut sizes: BTreeMap<&OsStr, (&Path, u64)> = BTreeMap::new();
        for folder in start.ancestors().skip(1) {
            for (path, bytes) in &data {
                let name = (path.strip_prefix(folder).ok()).and_then(|rest| rest.iter().next());
                let entry = name.map(|name| sizes.entry(name).or_insert((folder, 0)));
                if let Some((_, size)) = entry.filter(|(nearest, _)| *nearest == folder) {
                    *size += bytes.len() as u64;
                }
            }
        }
        let mut room = MAX_COPIED.bytes();
        let entries = sizes.into_iter().map(|(name, (folder, size))| {
            let path = folder.join(name);
            let is_named = || {
                let finder = memchr::memmem::Finder::new(name.as_bytes());
                code.iter().any(|(_, bytes)| finder.find(bytes).is_some())
            };
            let is_copy = size <= room && !start.starts_with(&path) && is_named();
            room -= if is_copy { size } else { 0 };
            PlacedFile {
                path: path.into(),
                is_copy,
            }
        });
        Self {
            folder: None,
            entries: entries.collect(),
        }
    }

    /// The same files, now that they lie in `built`.
    pub fn within(&self, built: &Path) -> Self {
        let moved = |file: &PlacedFile| PlacedFile {
            path: built.join(&file.path).into(),
            is_copy: file.is_copy,
        };
        Self {
            folder: self.folder.as_ref().map(|_| built.to_owned()),
            entries: self.entries.iter().map(moved).collect(),
        }
    }
}
