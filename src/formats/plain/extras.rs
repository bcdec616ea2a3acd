//! What a test has besides its input and answer: `X.args`, `X.exit`, `X.files/`, and `files/` for all tests.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::config::SettingsFile;
use crate::files::{self, FileError};
use crate::problem::{ExpectedExit, ExtraFiles, ProblemError, TestOptions};
use crate::root::Root;
use crate::units::ByteSize;

pub(in crate::formats) const MAX_FILES: usize = 200_000;
/// Its files are given to every test in the directory around it.
pub(in crate::formats) const SHARED_FOLDER: &str = "files";
/// Well below what the kernel allows for a command.
const MAX_ARGUMENTS: ByteSize = ByteSize::kib(100);
const SHELL_OPERATORS: [&str; 6] = ["<", ">", ">>", "2>", "|", "&&"];

/// The extras of one test, as paths relative to the directory of tests.
#[derive(Debug, Default)]
pub(super) struct Extras {
    arguments: Option<PathBuf>,
    exit_code: Option<PathBuf>,
    files: Option<PathBuf>,
}

/// Takes the extras out of `files`. Their keys are their names.
pub(super) fn take(files: &mut Vec<PathBuf>) -> BTreeMap<PathBuf, Extras> {
    let has = |path: &Path, extension| {
        path.extension()
            .is_some_and(|own| own.eq_ignore_ascii_case(extension))
    };
    let mut all = BTreeMap::<PathBuf, Extras>::new();
    files.retain(|file| {
        let folder = file
            .ancestors()
            .skip(1)
            .filter(|folder| has(folder, "files"))
            .last();
        // Editors on Windows add `.txt`.
        let stem = if has(file, "txt") {
            file.with_extension("")
        } else {
            file.clone()
        };
        if folder.is_none() && !has(&stem, "args") && !has(&stem, "exit") {
            return true;
        }
        let path = folder.unwrap_or(file);
        let name = folder.unwrap_or(&stem).with_extension("");
        let extras = all.entry(name).or_default();
        let place = match folder {
            Some(_) => &mut extras.files,
            None if has(&stem, "args") => &mut extras.arguments,
            None => &mut extras.exit_code,
        };
        *place = Some(path.to_owned());
        false
    });
    all
}

/// The outermost directories called `files` that hold some of `files`.
pub(super) fn shared_folders(files: &[PathBuf]) -> BTreeSet<PathBuf> {
    let outermost = |file: &PathBuf| {
        let folders = file.ancestors().skip(1);
        folders
            .filter(|folder| folder.ends_with(SHARED_FOLDER))
            .last()
            .map(Path::to_owned)
    };
    files.iter().filter_map(outermost).collect()
}

/// The files in `folder`, which lies in the problem's `root`.
pub(in crate::formats) fn files_in(root: &Root, folder: &Path) -> Result<ExtraFiles, FileError> {
    let folder = root.join(folder);
    let names = files::list_with_backups(&folder, root, MAX_FILES)?.into();
    Ok(ExtraFiles { folder, names })
}

impl Extras {
    /// One of its paths, for messages.
    pub fn example(&self) -> Option<&PathBuf> {
        self.arguments
            .iter()
            .chain(&self.exit_code)
            .chain(&self.files)
            .next()
    }

    /// Adds them to a test's `options`. They lie under `root`.
    pub fn apply(
        &self,
        root: &Root,
        options: &mut TestOptions,
        warnings: &mut Vec<String>,
    ) -> Result<(), ProblemError> {
        if let Some(path) = &self.arguments {
            let file = SettingsFile::read(&root.join(path))?;
            options.arguments = arguments(file.text()).map_err(|why| file.error(None, why))?;
            warnings.extend(unquoted_operator(file.text(), &options.arguments).map(|operator| {
                format!(
                    "{} has a `{operator}`, which the solution gets as an argument, since no shell runs it; put quotes around it if that is meant",
                    path.display()
                )
            }));
        }
        if let Some(path) = &self.exit_code {
            let file = SettingsFile::read(&root.join(path))?;
            let code = file.text().trim().parse::<ExpectedExit>();
            options.exit_code = Some(code.map_err(|why| file.error(None, why))?);
        }
        if let Some(folder) = &self.files {
            options.files.push(files_in(root, folder)?);
        }
        Ok(())
    }
}

/// Splits `text` as a shell would, but expands nothing.
fn arguments(text: &str) -> Result<Vec<String>, String> {
    if text.len() as u64 > MAX_ARGUMENTS.bytes() {
        return Err(format!(
            "the arguments are longer than the limit of {MAX_ARGUMENTS}; give the data as input"
        ));
    }
    if text.contains('\0') {
        return Err(
            "an argument cannot hold a NUL character; save the file as plain text".to_owned(),
        );
    }
    shell_words::split(text)
        .map_err(|_| "a quote is not closed; close it, or put a backslash before it".to_owned())
}

fn unquoted_operator(text: &str, arguments: &[String]) -> Option<&'static str> {
    let is_argument = |operator| arguments.iter().any(|argument| argument == operator);
    let is_bare = |operator| text.split_whitespace().any(|word| word == operator);
    SHELL_OPERATORS
        .into_iter()
        .find(|&operator| is_argument(operator) && is_bare(operator))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arguments_are_quoted_as_in_a_shell_and_nothing_is_expanded() {
        let split = arguments("-n 3 'a b' \"it's\" c\\ d '' $HOME *\n--more # a comment\n");
        assert_eq!(
            split.unwrap(),
            ["-n", "3", "a b", "it's", "c d", "", "$HOME", "*", "--more"]
        );
        assert!(arguments("'open").unwrap_err().contains("not closed"));
    }

    #[test]
    fn only_a_bare_operator_is_suspect() {
        let found = |text| unquoted_operator(text, &arguments(text).unwrap());
        assert_eq!(found("-v < in.txt"), Some("<"));
        assert_eq!([found("3 '<' 4"), found("'3 < 4'")], [None, None]);
    }
}
