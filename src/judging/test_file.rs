//! A test's input or answer, as programs and checkers get to see it.

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::AsRawFd;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::files::{self, AtPath, FileError};
use crate::units::ByteSize;
use crate::{sandbox, text};

/// Up to this size, a sealed copy is cheaper than a sandbox rule for the file itself.
const COPIED: ByteSize = ByteSize::mib(1);
/// The most that a built-in solver, validator or checker takes as input.
const LOADED: ByteSize = ByteSize::mib(1024);

#[derive(Debug, Clone)]
pub(crate) enum TestFile {
    Stored {
        path: PathBuf,
        /// Whether the bytes need no conversion; found out once, when first it matters.
        verbatim: OnceLock<bool>,
    },
    Memory(Arc<Vec<u8>>),
}

impl TestFile {
    /// A file that is read as text, however it was saved, unless it is `binary`.
    pub fn stored(path: &Path, binary: bool) -> Self {
        Self::Stored {
            path: path.to_owned(),
            verbatim: if binary {
                OnceLock::from(true)
            } else {
                OnceLock::new()
            },
        }
    }

    pub fn from_bytes(bytes: impl Into<Vec<u8>>) -> Self {
        Self::Memory(Arc::new(bytes.into()))
    }

    /// Text from a settings file, which is read like a stored file.
    pub fn inline(bytes: &Arc<Vec<u8>>, binary: bool) -> Self {
        match binary {
            true => Self::Memory(Arc::clone(bytes)),
            false => Self::from_bytes(text::plain(bytes.to_vec())),
        }
    }

    /// Takes in a stream that can be read only once.
    pub fn from_reader(reader: impl Read, binary: bool) -> io::Result<Self> {
        let bytes = files::read_at_most(reader, LOADED)?;
        Ok(Self::from_bytes(if binary {
            bytes
        } else {
            text::plain(bytes)
        }))
    }

    /// Where it lies, for messages.
    pub fn path(&self) -> &Path {
        match self {
            Self::Stored { path, .. } => path,
            Self::Memory(_) => Path::new("the test's data"),
        }
    }

    /// The size as stored.
    pub fn size(&self) -> ByteSize {
        ByteSize::new(match self {
            Self::Stored { path, .. } => path.metadata().map_or(0, |file| file.len()),
            Self::Memory(bytes) => bytes.len() as u64,
        })
    }

    pub fn reader(&self) -> Result<Box<dyn Read + '_>, FileError> {
        match self {
            Self::Memory(bytes) => Ok(Box::new(bytes.as_slice())),
            Self::Stored { path, verbatim } => File::open(path)
                .and_then(|file| converted(file, verbatim))
                .at("read", path),
        }
    }

    pub fn bytes(&self) -> Result<Vec<u8>, FileError> {
        files::read_at_most(self.reader()?, LOADED).at("read", self.path())
    }

    /// The hash that pins this file.
    pub fn hash(&self) -> Result<String, FileError> {
        crate::cache::hash(self.reader()?).at("read", self.path())
    }

    pub fn copy_to(&self, path: &Path) -> Result<(), FileError> {
        files::write_new(path, self.reader()?, 0o644)
    }

    /// A descriptor for a program's stdin, through which nothing can be changed.
    pub fn open(&self) -> Result<File, FileError> {
        match self {
            Self::Memory(bytes) => sandbox::sealed(bytes),
            Self::Stored { path, verbatim } => open_stored(path, verbatim),
        }
        .at("read", self.path())
    }
}

fn converted<'a>(file: File, verbatim: &OnceLock<bool>) -> io::Result<Box<dyn Read + 'a>> {
    if verbatim.get() == Some(&true) {
        Ok(Box::new(file))
    } else {
        text::plain_reader(file)
    }
}

fn open_stored(path: &Path, verbatim: &OnceLock<bool>) -> io::Result<File> {
    let mut file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.len() <= COPIED.bytes() {
        let mut bytes = vec![0; metadata.len() as usize];
        file.read_exact(&mut bytes)?;
        return sandbox::sealed(&if verbatim.get() == Some(&true) {
            bytes
        } else {
            text::plain(bytes)
        });
    }
    // To reopen /dev/stdin, a program needs the right to read it without root's powers.
    let reachable =
        metadata.uid() == rustix::process::geteuid().as_raw() || metadata.mode() & 0o004 != 0;
    if *verbatim.get_or_init(|| File::open(path).and_then(text::is_plain).unwrap_or(false))
        && reachable
    {
        return Ok(file);
    }
    let mut copy = tempfile::tempfile()?;
    io::copy(&mut converted(file, verbatim)?, &mut copy)?;
    File::open(format!("/proc/self/fd/{}", copy.as_raw_fd()))
}
