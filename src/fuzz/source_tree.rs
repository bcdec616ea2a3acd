//! Reads seeds from the source tree.

use std::path::{Path, PathBuf};

/// A path in the source tree.
pub fn repository(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The content of a file in the source tree.
pub fn own_file(relative: &str) -> Vec<u8> {
    std::fs::read(repository(relative)).expect(relative)
}
