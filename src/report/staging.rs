//! Writes the files of `--out`, so that none is ever seen half written.
//!
//! All are written to a hidden directory first. Only when the last is complete do they
//! replace the old ones, each by a rename. Other files in the directory are left alone.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use tempfile::TempDir;

use super::inert_json::InertJson;
use crate::files::{AtPath, FileError};

/// Files that are waiting to be moved into a directory. Dropping it leaves that directory as it was.
pub(crate) struct Staging {
    folder: PathBuf,
    hidden: TempDir,
}

impl Staging {
    /// Makes `folder` if need be.
    pub fn new(folder: &Path) -> Result<Self, FileError> {
        let make = || {
            if folder.is_file() {
                return Err(io::Error::other("it is a file; name a directory"));
            }
            fs::create_dir_all(folder)?;
            let hidden = tempfile::Builder::new()
                .prefix(".unfinished-")
                .tempdir_in(folder)?;
            fs::create_dir(hidden.path().join("new"))?;
            io::Result::Ok(hidden)
        };
        Ok(Self {
            folder: folder.to_owned(),
            hidden: make().at("write to the directory", folder)?,
        })
    }

    /// Adds a file. A `name` such as `runs/1.html` makes a directory, which replaces the old one whole.
    pub fn file(
        &self,
        name: &str,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), FileError> {
        let path = self.hidden.path().join("new").join(name);
        let write = || {
            fs::create_dir_all(path.parent().unwrap_or(&path))?;
            let mut file = BufWriter::new(File::create_new(&path)?);
            content(&mut file)?;
            file.flush()
        };
        write().at("write", &self.folder.join(name))
    }

    pub fn text(&self, name: &str, text: &str) -> Result<(), FileError> {
        self.file(name, |file| file.write_all(text.as_bytes()))
    }

    pub fn json(&self, name: &str, document: &impl Serialize) -> Result<(), FileError> {
        self.file(name, |file| {
            serde_json::to_writer(InertJson(&mut *file), document)?;
            writeln!(file)
        })
    }

    /// Moves everything into place: directories first, since the files link into them.
    pub fn publish(self) -> Result<(), FileError> {
        let mut staged = fs::read_dir(self.hidden.path().join("new"))
            .and_then(Iterator::collect::<io::Result<Vec<_>>>)
            .at("write to the directory", &self.folder)?;
        staged.sort_by_key(|entry| !entry.path().is_dir());
        for entry in staged {
            let target = self.folder.join(entry.file_name());
            if entry.path().is_dir() && target.is_dir() {
                let old = self.hidden.path().join("old");
                fs::create_dir_all(&old)
                    .and_then(|()| fs::rename(&target, old.join(entry.file_name())))
                    .at("replace", &target)?;
            }
            fs::rename(entry.path(), &target).at("write", &target)?;
        }
        Ok(())
    }
}
