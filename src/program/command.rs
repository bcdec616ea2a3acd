//! Programs that need no compiler: executables, scripts with a `#!` line, and commands.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use super::builder::Builder;
use super::error::BuildError;
use super::runnable::Program;
use super::sources::{Sources, is_executable};
use super::template::Template;
use super::toolchain::Installed;
use super::working_files::WorkingFiles;
use crate::cache::Key;
use crate::config::Language;
use crate::text;

/// The kernel reads no more of a `#!` line.
const SHEBANG_LENGTH: u64 = 256;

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
    /// Runs `entry` from a copy in the cache, which has the right mode and cannot change during the run.
    pub(super) fn executable(
        &self,
        mut sources: Sources,
        entry: &Path,
    ) -> Result<Option<Program>, BuildError> {
        let Some(bytes) = sources.files.get_mut(entry) else {
            return Ok(None);
        };
        if !is_executable(bytes) {
            *bytes = text::plain(bytes.to_vec()).into();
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

    /// The program that a command starts, if that is installed and can run as it is.
    pub(super) fn installed_program(&self, name: &OsStr) -> Result<Option<Program>, BuildError> {
        // A script with CRLF runs only from a converted copy.
        let tool = self.toolchains.find(name);
        let Some(tool) = tool.filter(|_| !is_script_to_convert(Path::new(name))) else {
            return Ok(None);
        };
        let key = Key::default().with_identity_of(&tool.path);
        let mut program = self.launcher(&tool.path, Vec::new(), key)?;
        program.tools.push(tool);
        Ok(Some(program))
    }

    /// Gives `program` the rest of its command, and lets it read the files that this names.
    pub(super) fn with_arguments(
        &self,
        mut program: Program,
        arguments: &[OsString],
    ) -> Result<Program, BuildError> {
        let mut words = Vec::new();
        for argument in arguments {
            // The program runs in another directory, where a relative path would name nothing.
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
            let advice = "put the program's files in a directory of their own";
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
        // Its language is unknown, so any runtime's messages count.
        let mut language = Language::default();
        for known in self.config.languages.values() {
            (language.out_of_memory).extend_from_slice(&known.out_of_memory);
            (language.crash_patterns).extend_from_slice(&known.crash_patterns);
        }
        Ok(Program {
            command: Template {
                literal,
                ..Template::default()
            },
            tools,
            readable,
            working_files: WorkingFiles::default(),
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
        // The line may come from a submission: it can choose an installed program, but not any path to be made readable.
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
