//! A generator, with the task's files that it reads.
//!
//! The formats' own tools run it in one of the task's directories. Here it gets copies of only the
//! files that its code or its arguments name, so that no other change has the tests made again.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::programs::{MAX_SOURCE, Programs};
use crate::files::{self, normalised};
use crate::formats::folders::names_in;
use crate::problem::{ExtraFiles, Generation, Input, Origin, Source};

const MAX_FILES: usize = 100;
/// Some generators take the examples from the statement's source.
const STATEMENT_FOLDERS: [&str; 2] = ["statement", "testo"];

#[derive(Clone)]
pub(in crate::formats) struct Generator<'a> {
    programs: Programs<'a>,
    /// Its working directory under the format's own tool.
    folder: PathBuf,
    source: Source,
    named_in_code: BTreeSet<PathBuf>,
}

impl<'a> Generator<'a> {
    pub fn new(programs: Programs<'a>, folder: &str, source: Source) -> Self {
        let mut generator = Self {
            programs,
            folder: programs.root.join(folder),
            source,
            named_in_code: BTreeSet::new(),
        };
        let names = generator.quoted_names();
        let files = names.iter().filter_map(|name| generator.file(name));
        generator.named_in_code = files.take(MAX_FILES).collect();
        generator
    }

    /// The input that it writes for these `arguments`.
    pub fn input(&self, arguments: Vec<String>) -> Input {
        let mut names = self.named_in_code.clone();
        names.extend(
            arguments
                .iter()
                .filter_map(|name| self.file(name))
                .take(MAX_FILES),
        );
        // One that reads the statement finds it by the name of the task's directory.
        let reads_statement = names
            .iter()
            .any(|name| name.extension() == Some("tex".as_ref()));
        let own_name = self.folder.file_name().and_then(|name| name.to_str());
        let start_folder = own_name.filter(|_| reads_statement);
        let within = Path::new(start_folder.unwrap_or_default());
        let files = (!names.is_empty()).then(|| ExtraFiles {
            folder: match start_folder {
                Some(_) => self.folder.with_file_name(""),
                None => self.folder.clone(),
            },
            names: names.iter().map(|name| within.join(name)).collect(),
        });
        let generation = Generation {
            files: Vec::from_iter(files),
            start_folder: start_folder.map(str::to_owned),
            ..Generation::new(self.source.clone().into(), arguments)
        };
        generation.into()
    }

    fn file(&self, name: &str) -> Option<PathBuf> {
        normalised(Path::new(name)).filter(|name| {
            let path = self.folder.join(name);
            path.is_file() && self.programs.root.holds(&path)
        })
    }

    /// The texts in quotation marks, in its own code and in its Python modules.
    fn quoted_names(&self) -> BTreeSet<String> {
        let Origin::Path(main) = &self.source.origin else {
            return BTreeSet::new();
        };
        let modules = self.source.rules.iter().flat_map(|rules| &rules.beside);
        let mut names = BTreeSet::new();
        for path in modules.chain([main]) {
            let code = files::read_limited(path, MAX_SOURCE).unwrap_or_default();
            let code = String::from_utf8_lossy(&code);
            let lines = code
                .lines()
                .filter(|line| !line.trim_start().starts_with('#'));
            let quoted = lines.flat_map(|line| line.split(['"', '\'']).skip(1).step_by(2));
            names.extend(quoted.map(str::to_owned));
        }
        for folder in STATEMENT_FOLDERS {
            if names.contains(folder) {
                let sources = names_in(&self.folder.join(folder)).into_iter();
                let sources = sources.filter(|name| name.ends_with(".tex"));
                names.extend(sources.map(|name| format!("{folder}/{name}")));
            }
        }
        names
    }
}
