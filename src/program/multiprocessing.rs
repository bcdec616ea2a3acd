//! Python's `multiprocessing` needs named sockets, which no program may open, and `/dev/shm`, which
//! not every kernel can give it. A start-up module uses FIFOs and the program's own memory instead.

use std::path::Path;

use super::builder::Builder;
use super::error::BuildError;
use super::runnable::Program;
use super::sources::is_executable;
use crate::cache::Key;
use crate::files;
use crate::units::ByteSize;

const START_UP_MODULE: &str = include_str!("sitecustomize.py");
const LONGEST_SCRIPT: ByteSize = ByteSize::mib(16);
const SIGNS: [&str; 2] = ["multiprocessing", "ProcessPoolExecutor"];

/// The module takes time to load, so only programs that need it get it.
pub(super) fn uses_multiprocessing(code: &[u8]) -> bool {
    let has = |sign: &&str| memchr::memmem::find(code, sign.as_bytes()).is_some();
    !is_executable(code) && SIGNS.iter().any(has)
}

/// Whether `word`, from a command, names a script that uses `multiprocessing`.
pub(super) fn is_script_with_multiprocessing(word: &Path) -> bool {
    word.extension().is_some_and(|extension| extension == "py")
        && word.is_file()
        && files::read_limited(word, LONGEST_SCRIPT).is_ok_and(|code| uses_multiprocessing(&code))
}

impl Builder<'_> {
    pub(super) fn support_multiprocessing(&self, program: &mut Program) -> Result<(), BuildError> {
        let write = |folder: &Path| {
            let path = folder.join("sitecustomize.py");
            files::write_new(&path, START_UP_MODULE.as_bytes(), 0o644)
        };
        let key = Key::default().with(START_UP_MODULE);
        let folder = self.cache.folder("builds", &key, write)?;
        let ours = folder.display();
        (program.language.environment)
            .entry("PYTHONPATH".to_owned())
            .and_modify(|theirs| *theirs = format!("{theirs}:{ours}"))
            .or_insert_with(|| ours.to_string());
        program.readable.push(folder);
        Ok(())
    }
}
