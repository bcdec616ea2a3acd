//! Finds the files that `init.yml` names: in the problem's directory first, then in its archive.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use super::settings::{Read, Setting};
use crate::cache::{Cache, Key};
use crate::files::{self, AtPath, FileError};
use crate::formats::folders::file_in;
use crate::root::Root;
use crate::units::ByteSize;
use crate::{archive, text};

const MAX_SIZE: ByteSize = ByteSize::mib(1024);
const MAX_ENTRIES: usize = 200_000;

pub(super) struct Data<'a> {
    pub root: &'a Root,
    cache: &'a Cache,
    /// The archive's name, and its copy in the cache.
    archive: Option<(String, Root)>,
    /// What [`Self::text_of`] has given, since many tests may share a file.
    texts: BTreeMap<PathBuf, PathBuf>,
}

impl<'a> Data<'a> {
    pub fn open(root: &'a Root, cache: &'a Cache, archive: Option<Setting>) -> Read<Self> {
        let mut data = Self {
            root,
            cache,
            archive: None,
            texts: BTreeMap::new(),
        };
        if let Some(setting) = archive {
            let copy = archive::unpack(&data.own_file(setting)?, cache)?.folder;
            data.archive = Some((setting.text()?, Root::alone(copy)));
        }
        Ok(data)
    }

    /// A file in the problem's directory, where DMOJ looks for programs.
    pub fn own_file(&self, setting: Setting) -> Read<PathBuf> {
        file_in(self.root, &setting.text()?).map_err(|why| setting.error(why))
    }

    /// The file called `name`, which `setting` asks for.
    pub fn file(&self, name: &str, setting: Setting) -> Read<PathBuf> {
        let found = match &self.archive {
            Some((archive, copy)) if !self.root.join(name).is_file() => file_in(copy, name)
                .map_err(|_| format!("there is no {name:?} in {archive} or beside it")),
            _ => file_in(self.root, name),
        };
        found.map_err(|why| setting.error(why))
    }

    /// The names in the archive, if there is one.
    pub fn archived_names(&self) -> Read<Option<Vec<String>>> {
        let Some((_, copy)) = &self.archive else {
            return Ok(None);
        };
        let paths = files::list_with_backups(copy, copy, MAX_ENTRIES)?;
        let name = |path: &PathBuf| path.to_string_lossy().into_owned();
        Ok(Some(paths.iter().map(name).collect()))
    }

    /// DMOJ ends every line of a text with LF, the last one too. A file that the judge's own
    /// conversion would leave otherwise is replaced by a copy in the cache.
    pub fn text_of(&mut self, path: PathBuf) -> Result<PathBuf, FileError> {
        let real = path.canonicalize().at("read", &path)?;
        if !self.texts.contains_key(&real) {
            self.texts
                .insert(real.clone(), self.with_usual_lines(path)?);
        }
        Ok(self.texts[&real].clone())
    }

    fn with_usual_lines(&self, path: PathBuf) -> Result<PathBuf, FileError> {
        if has_usual_lines(&path).at("read", &path)? {
            return Ok(path);
        }
        let mut bytes = text::plain(files::read_limited(&path, MAX_SIZE)?);
        (bytes.iter_mut().filter(|byte| **byte == b'\r')).for_each(|byte| *byte = b'\n');
        bytes.extend(
            bytes
                .last()
                .is_some_and(|&last| last != b'\n')
                .then_some(b'\n'),
        );
        let name = Path::new(path.file_name().unwrap_or_default());
        Ok(self.folder_of(&[(name, &bytes)])?.join(name))
    }

    /// A directory in the cache with exactly these files.
    pub fn folder_of(&self, contents: &[(&Path, &[u8])]) -> Result<PathBuf, FileError> {
        let key = contents.iter().fold(Key::default(), |key, (name, bytes)| {
            key.with(name.as_os_str().as_encoded_bytes()).with(bytes)
        });
        self.cache.folder("tests", &key, |folder| {
            (contents.iter())
                .try_for_each(|(name, bytes)| files::write_new(&folder.join(name), *bytes, 0o644))
        })
    }
}

fn has_usual_lines(path: &Path) -> io::Result<bool> {
    let mut reader = BufReader::with_capacity(64 << 10, text::plain_reader(File::open(path)?)?);
    let mut is_ended = true;
    loop {
        let chunk = reader.fill_buf()?;
        if chunk.is_empty() || memchr::memchr(b'\r', chunk).is_some() {
            return Ok(chunk.is_empty() && is_ended);
        }
        let length = chunk.len();
        is_ended = chunk.ends_with(b"\n");
        reader.consume(length);
    }
}
