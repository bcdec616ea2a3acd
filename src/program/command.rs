//! Programs that need no compiler: executables, scripts with a `#!` line, and commands.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use super::sources::Sources;
use super::template::Template;
use super::toolchain::Installed;
use super::{BuildError, Builder, Program, python};
use crate::cache::Key;
use crate::config::Language;
use crate::text;

const ELF: &[u8] = b"\x7fELF";
/// The kernel reads no more of a `#!` line.
const SHEBANG_LENGTH: u64 = 256;

pub(super) fn is_executable(bytes: &[u8]) -> bool {
    bytes.starts_with(ELF)
}

fn is_script_to_convert(file: &Path) -> bool {
    let start = start_of(file);
    !is_executable(&start) && text::plain(start.clone()) != start
}

/// Enough of `file` to hold a `#!` line; nothing if it cannot be read.
fn start_of(file: &Path) -> Vec<u8> {
    let mut start = Vec::new();
    let _ = File::open(file).and_then(|file| file.take(SHEBANG_LENGTH).read_to_end(&mut start));
    start
}

impl Builder<'_> {
    /// Runs `entry` from a copy in the cache, which has the right mode and cannot change under us.
    pub(super) fn executable(
        &self,
        mut sources: Sources,
        entry: &Path,
    ) -> Result<Option<Program>, BuildError> {
        let Some(bytes) = sources.files.get_mut(entry) else {
            return Ok(None);
        };
        if !is_executable(bytes) {
            *bytes = text::plain(std::mem::take(bytes));
            if !bytes.starts_with(b"#!") {
                return Ok(None);
            }
        }
        let key = sources.key();
        let folder = self
            .cache
            .folder("builds", &key, |folder| sources.write_to(folder))?;
        self.launcher(&folder.join(entry), vec![folder], key)
            .map(Some)
    }

    pub(super) fn command(&self, words: &[OsString]) -> Result<Program, BuildError> {
        let Some((name, arguments)) = words.split_first() else {
            return Err(BuildError::Unrecognised(
                "the command is empty; put one after `--`".to_owned(),
            ));
        };
        // A script with CRLF runs only from a plain copy.
        let tool = self.toolchains.find(name);
        let mut program = match tool.filter(|_| !is_script_to_convert(Path::new(name))) {
            Some(tool) => {
                let mut program = self.launcher(
                    &tool.path,
                    Vec::new(),
                    Key::default().with_identity_of(&tool.path),
                )?;
                program.tools.push(tool);
                program
            }
            None if Path::new(name).is_file() => self.build(&crate::problem::Source::path(name))?,
            None => {
                return Err(BuildError::Toolchain(format!(
                    "the command {name:?} is neither on the PATH nor a file; check its name"
                )));
            }
        };
        if words
            .iter()
            .any(|word| python::is_script_with_multiprocessing(word.as_ref()))
        {
            self.support_multiprocessing(&mut program)?;
        }
        let mut words = Vec::new();
        for argument in arguments {
            // The program runs in another folder, where a relative path would name nothing.
            let named = self.named_path(argument)?;
            words.push(
                named
                    .clone()
                    .map_or_else(|| argument.clone(), PathBuf::into_os_string),
            );
            program.fingerprint = program
                .fingerprint
                .with(argument.as_bytes())
                .with_identity_of(Path::new(argument));
            program.readable.extend(named);
        }
        program.command.arguments = words;
        Ok(program)
    }

    fn named_path(&self, argument: &OsStr) -> Result<Option<PathBuf>, BuildError> {
        let Some(real) = Path::new(argument)
            .canonicalize()
            .ok()
            .filter(|_| !argument.as_bytes().starts_with(b"/dev/"))
        else {
            return Ok(None);
        };
        if self.hidden.contains(&real) {
            let advice = "put the program's files in a folder of their own";
            return Err(BuildError::Unrecognised(format!(
                "the command cannot be given {argument:?}, which holds secrets such as answers; {advice}"
            )));
        }
        Ok(std::path::absolute(argument).ok())
    }

    /// Starts `file` itself, or the interpreter that its first line names.
    pub(super) fn launcher(
        &self,
        file: &Path,
        readable: Vec<PathBuf>,
        mut fingerprint: Key,
    ) -> Result<Program, BuildError> {
        let mut literal = Vec::new();
        let mut tools = Vec::new();
        if let Some((interpreter, options)) = self.interpreter(file)? {
            fingerprint = fingerprint.with_identity_of(&interpreter.path);
            literal.push(interpreter.path.clone().into());
            literal.extend(options);
            tools.push(interpreter);
        }
        literal.push(file.into());
        // Its language is unknown, so any runtime's last words count.
        let out_of_memory = self
            .config
            .languages
            .values()
            .flat_map(|language| language.out_of_memory.clone())
            .collect();
        let language = Language {
            out_of_memory,
            ..Language::default()
        };
        Ok(Program {
            command: Template {
                literal,
                ..Template::default()
            },
            tools,
            readable,
            companions: None,
            runtimes: self.config.runtimes.clone(),
            language,
            fingerprint,
        })
    }

    fn interpreter(&self, file: &Path) -> Result<Option<(Installed, Vec<OsString>)>, BuildError> {
        let start = start_of(file);
        let Some(line) = start
            .split(|&byte| byte == b'\n')
            .next()
            .and_then(|line| line.strip_prefix(b"#!"))
        else {
            return Ok(None);
        };
        let mut words = line
            .split(u8::is_ascii_whitespace)
            .filter(|word| !word.is_empty())
            .map(OsStr::from_bytes)
            .peekable();
        if words
            .next_if(|word| Path::new(word).ends_with("env"))
            .is_some()
        {
            words.next_if(|word| *word == "-S");
        }
        let named = Path::new(words.next().unwrap_or_default());
        // The line may be a stranger's: it can choose an installed program, but not any path to be made readable.
        let is_system = ["/bin", "/usr/bin", "/usr/local/bin"]
            .iter()
            .any(|folder| named.parent() == Some(Path::new(folder)));
        let exact = is_system
            .then(|| self.toolchains.find(named.as_os_str()))
            .flatten();
        match exact.or_else(|| self.toolchains.find(named.file_name()?)) {
            Some(interpreter) => Ok(Some((interpreter, words.map(OsStr::to_owned).collect()))),
            None => Err(BuildError::Toolchain(format!(
                "the script's first line asks for {named:?}, which is not installed; install it or change that line"
            ))),
        }
    }
}
