//! A task's own programs: single files, in a directory that they share with what they import.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::config::SettingsFile;
use crate::files::{self, inside, normalised};
use crate::formats::headers::include_directives;
use crate::problem::{BuildRules, ProblemError, Source};
use crate::root::Root;
use crate::text;
use crate::units::ByteSize;

pub(super) const MAX_SOURCE: ByteSize = ByteSize::mib(16);
const MAX_IMPORTS: usize = 200;
const MAX_HEADERS_SIZE: ByteSize = ByteSize::mib(32);
/// Juries use these as generators and validators. Any program in the sandbox can start them.
const SYSTEM_COMMANDS: [&str; 6] = ["cat", "echo", "grep", "printf", "seq", "true"];
/// CMS, task-maker and TPS all define it.
const MACRO: &str = "EVAL";

#[derive(Clone, Copy)]
pub(in crate::formats) struct Programs<'a> {
    pub root: &'a Root,
}

/// The system's own `name`, if it is one of the few that a task may use as a program.
pub(in crate::formats) fn system_command(name: &str) -> Option<Source> {
    (SYSTEM_COMMANDS.contains(&name)).then(|| Source::command([Path::new("/bin").join(name)]))
}

impl Programs<'_> {
    /// The rules for any program of the task.
    pub fn rules(self) -> BuildRules {
        let mut rules = BuildRules {
            root: self.root.clone(),
            ..BuildRules::default()
        };
        rules.additions.macros = vec![MACRO.to_owned()];
        rules
    }

    /// The file at `relative`, which must be within the task.
    pub fn file(self, relative: &str) -> Result<PathBuf, String> {
        let plain = normalised(relative.as_ref())
            .ok_or_else(|| format!("{relative:?} lies outside the task's directory; copy it in"))?;
        let path = inside(self.root, &plain.to_string_lossy())?;
        match path.is_file() {
            true => Ok(path),
            false => Err(format!("{relative:?} is not a file")),
        }
    }

    /// The text of a file that lists settings or tests.
    pub fn open(self, relative: &str) -> Result<SettingsFile, ProblemError> {
        let path = self.file(relative);
        let path = path.map_err(|message| ProblemError::broken(self.root, message))?;
        Ok(SettingsFile::read_lossy(&path)?)
    }

    /// The program at `relative`, with what it imports and `rules`.
    pub fn source(self, relative: &str, mut rules: BuildRules) -> Result<Source, String> {
        let link = self.root.join(relative).read_link().unwrap_or_default();
        let in_system = ["/bin", "/usr/bin"]
            .iter()
            .find_map(|folder| system_command(link.strip_prefix(folder).ok()?.to_str()?));
        if let Some(command) = in_system {
            return Ok(command);
        }
        let path = self.file(relative)?;
        let code = self.add_imports(&path, &mut rules)?;
        // Without a version, `pypy` is Python 2, where much that also compiles as Python 3 differs.
        let first_line = code.split(|&byte| byte == b'\n').next().unwrap_or_default();
        let is_pypy2 = code.starts_with(b"#!") && first_line.trim_ascii_end().ends_with(b"pypy");
        Ok(Source {
            source_type: is_pypy2.then(|| "python.pypy2".to_owned()),
            ..Source::path(path).under(&Arc::new(rules))
        })
    }

    /// Gives the code of `main`.
    fn add_imports(self, main: &Path, rules: &mut BuildRules) -> Result<Arc<[u8]>, String> {
        let main = main.strip_prefix(&**self.root).unwrap_or(main);
        let home = main.parent().unwrap_or(main);
        let is_python = main.extension().is_some_and(|it| it == "py");
        let mut found: BTreeMap<PathBuf, Arc<[u8]>> = BTreeMap::new();
        let main_code = self.read(main)?;
        let mut unread = vec![(main.to_owned(), main_code.clone())];
        let mut size = 0;
        while let Some((importer, code)) = unread.pop() {
            let folders = [importer.parent().unwrap_or(home), home];
            for name in imported_names(&code, is_python) {
                let mut places = folders.iter().filter_map(|it| normalised(&it.join(&name)));
                let Some(path) = places.find(|path| self.root.join(path).is_file()) else {
                    continue;
                };
                if path == main || found.contains_key(&path) {
                    continue;
                }
                let code = self.read(&path)?;
                size += code.len() as u64;
                if found.len() >= MAX_IMPORTS || size > MAX_HEADERS_SIZE.bytes() {
                    return Err(format!(
                        "{} imports more than the limit of {MAX_IMPORTS} files or {MAX_HEADERS_SIZE}",
                        main.display()
                    ));
                }
                found.insert(path.clone(), code.clone());
                unread.push((path, code));
            }
        }
        if is_python {
            (rules.beside).extend(found.keys().map(|path| self.root.join(path)));
            return Ok(main_code);
        }
        // Only an include with `..` needs the program to keep its place in the task.
        let keeps_place = found.keys().any(|path| !path.starts_with(home));
        rules.additions.folder = keeps_place.then(|| home.to_owned());
        for (path, code) in found {
            let below = path.strip_prefix(home).ok().filter(|_| !keeps_place);
            (rules.additions.headers).insert(below.unwrap_or(&path).to_owned(), code);
        }
        Ok(main_code)
    }

    fn read(self, relative: &Path) -> Result<Arc<[u8]>, String> {
        let path = inside(self.root, &relative.to_string_lossy())?;
        let bytes = files::read_limited(&path, MAX_SOURCE).map_err(|error| error.to_string())?;
        Ok(text::plain(bytes).into())
    }
}

/// The files that `code` may import. Most of them are the system's.
fn imported_names(code: &[u8], is_python: bool) -> Vec<String> {
    if !is_python {
        return include_directives(code)
            .map(|(name, _)| name.to_owned())
            .collect();
    }
    let code = String::from_utf8_lossy(code);
    let statements = code.split(['\n', ';']).map(str::trim);
    let lists = statements.filter_map(|line| {
        let from = || line.strip_prefix("from ")?.split_whitespace().next();
        line.strip_prefix("import ").or_else(from)
    });
    let modules = lists.flat_map(|list| list.split(','));
    let modules = modules.filter_map(|item| item.split_whitespace().next());
    modules.map(|module| format!("{module}.py")).collect()
}
