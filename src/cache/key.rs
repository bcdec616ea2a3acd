//! Hashes: the keys of cache entries, and the hashes of files.

use std::fs;
use std::io::{self, Read};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

/// The number of hexadecimal digits in a key.
pub(super) const KEY_LENGTH: usize = 32;

/// The key of a cache entry: a hash of everything that the entry depends on.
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

    /// Adds the size and modification time of an installed program, which change with its version.
    /// The file is not read.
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
