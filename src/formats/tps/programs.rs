//! Finds a task's generators, validators, checker and manager. Their Makefiles are not run.

use std::collections::BTreeMap;

use crate::config::is_program_extension;
use crate::formats::folders::names_in;
use crate::formats::olympiad::Programs;
use crate::problem::Source;

/// In the order in which TPS looks for them.
const EXTENSIONS: [&str; 3] = ["sh", "py", "cpp"];
const MAX_PROGRAMS: usize = 200;

/// The programs in one directory. Each is read once, however many tests use it.
pub(super) struct Folder<'a> {
    programs: Programs<'a>,
    name: &'static str,
    /// The C++ standard that its Makefile names, as a source type.
    standard: Option<&'static str>,
    known: BTreeMap<String, Source>,
}

impl<'a> Folder<'a> {
    pub fn new(programs: Programs<'a>, name: &'static str) -> Self {
        let makefile = programs.open(&format!("{name}/Makefile")).ok();
        Self {
            programs,
            name,
            standard: makefile.and_then(|file| standard(file.text())),
            known: BTreeMap::new(),
        }
    }

    /// The program whose file is called `name`, with or without its extension.
    pub fn program(&mut self, name: &str) -> Result<Source, String> {
        if let Some(known) = self.known.get(name) {
            return Ok(known.clone());
        }
        let folder = self.name;
        if self.known.len() >= MAX_PROGRAMS {
            return Err(format!(
                "{folder}/ has more programs than the limit of {MAX_PROGRAMS}"
            ));
        }
        let file = self.file_of(name);
        let file = file.ok_or_else(|| {
            format!("there is no {folder}/{name}.cpp, nor such a program in another language")
        })?;
        let mut rules = self.programs.rules();
        // Only solutions are built with `EVAL`.
        rules.additions.macros.clear();
        let mut source = self.programs.source(&format!("{folder}/{file}"), rules)?;
        if file.ends_with(".cpp") {
            source.source_type = self.standard.map(str::to_owned);
        }
        self.known.insert(name.to_owned(), source.clone());
        Ok(source)
    }

    pub fn file_of(&self, name: &str) -> Option<String> {
        let folder = self.programs.root.join(self.name);
        let usual = EXTENSIONS
            .iter()
            .map(|extension| format!("{name}.{extension}"));
        let others = names_in(&folder).into_iter().filter(|file| {
            let (stem, extension) = file.rsplit_once('.').unwrap_or_default();
            stem == name && is_program_extension(extension)
        });
        let mut all = usual.chain(others).chain([name.to_owned()]);
        all.find(|file| folder.join(file).is_file())
    }
}

/// C++17 changed the order in which operands are evaluated, and so what a generator writes.
fn standard(makefile: &str) -> Option<&'static str> {
    let mut commands = makefile
        .lines()
        .filter(|line| !line.trim_start().starts_with('#'));
    let (_, flag) = commands.find_map(|line| line.split_once("-std="))?;
    Some(match flag.split_once("++")?.1.get(..2)? {
        "0x" | "11" => "cpp.g++11",
        "1y" | "14" => "cpp.g++14",
        "1z" | "17" => "cpp.g++17",
        "2a" | "20" => "cpp.g++20",
        "2b" | "23" => "cpp.g++23",
        _ => return None,
    })
}
