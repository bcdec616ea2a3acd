//! Finds submissions by their names: `<contestant>/<problem>.<ext>`, or a folder `<problem>/`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::error::SubmissionsError;
use super::folder::Folder;
use super::notice::{Notice, shown};
use super::problem_names::ProblemNames;
use crate::archive;
use crate::config::Config;

/// Every file is either a submission or the subject of a notice.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub contestants: BTreeSet<String>,
    pub entries: Vec<Entry>,
    pub notices: Vec<Notice>,
}

/// A submission that has not been read.
#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub contestant: String,
    pub problem: usize,
    /// Relative to the folder.
    pub file: PathBuf,
    pub seconds: Option<u64>,
    /// Why it cannot be judged.
    pub objection: Option<String>,
}

pub(crate) fn by_name(
    folder: &Folder,
    problems: &ProblemNames,
    config: &Config,
    any_name: bool,
) -> Result<Findings, SubmissionsError> {
    let mut search = Search {
        folder,
        problems,
        config,
        any_name,
        found: Findings::default(),
    };
    for entry in folder.entries(Path::new(""))? {
        if folder.is_folder(&entry) {
            search.contestant(&entry);
        } else {
            search.stray(&entry);
        }
    }
    Ok(search.found)
}

struct Search<'a> {
    folder: &'a Folder,
    problems: &'a ProblemNames,
    config: &'a Config,
    any_name: bool,
    found: Findings,
}

impl Search<'_> {
    fn stray(&mut self, file: &Path) {
        let path = self.folder.root.join(file);
        let message = if path.is_symlink() {
            "it is a link, and a contestant needs a real folder"
        } else if archive::is_archive(&path) {
            "it is a zip; unpack it into a contestant's folder"
        } else {
            "it lies in no contestant's folder; move it into one"
        };
        self.notice(file, message);
    }

    fn contestant(&mut self, home: &Path) {
        self.found.contestants.insert(shown(home));
        let files = self.folder.entries(home).unwrap_or_else(|error| {
            self.notice(home, self.folder.relative(error));
            Vec::new()
        });
        let mut by_problem: BTreeMap<usize, Vec<PathBuf>> = BTreeMap::new();
        let mut unmatched = Vec::new();
        for file in files {
            match self.problems.of_file(&self.folder.root.join(&file)) {
                Some(problem) => by_problem.entry(problem).or_default().push(file),
                None => unmatched.push(file),
            }
        }
        let is_misnamed = by_problem.is_empty() && !unmatched.is_empty();
        if is_misnamed && self.any_name {
            by_problem.insert(0, vec![home.to_owned()]);
            unmatched.clear();
        }
        let remedy = match self.problems.count() {
            1 if is_misnamed => " (--any-name judges it as it is)",
            _ => "",
        };
        for file in unmatched {
            let stem = file.file_stem().unwrap_or_default().to_string_lossy();
            let hint = self.problems.hint(&stem);
            self.notice(&file, format!("it matches no problem; {hint}{remedy}"));
        }
        for (problem, files) in by_problem {
            let (file, objection) = self.choose(files);
            self.found.entries.push(Entry {
                contestant: shown(home),
                problem,
                file,
                seconds: None,
                objection,
            });
        }
    }

    /// Source wins over what lies beside it, such as `a.exe` or `a.in`. Of two sources, neither does.
    fn choose(&mut self, files: Vec<PathBuf>) -> (PathBuf, Option<String>) {
        let is_source =
            |file: &PathBuf| self.config.language_of(file).is_some() || self.folder.is_folder(file);
        let (mut rivals, mut others): (Vec<_>, Vec<_>) = files.into_iter().partition(is_source);
        if rivals.is_empty() {
            rivals = std::mem::take(&mut others);
        }
        let chosen = rivals.remove(0);
        let objection = match rivals.first() {
            Some(rival) => Some(rivalry(rival)),
            None => self.folder.objection(&chosen),
        };
        for rival in &rivals {
            self.notice(rival, rivalry(&chosen));
        }
        for other in &others {
            let message = format!("it is not source code, unlike {}", shown(&chosen));
            self.notice(other, message);
        }
        (chosen, objection)
    }

    fn notice(&mut self, file: &Path, message: impl Into<String>) {
        self.found.notices.push(Notice::new(file, message));
    }
}

fn rivalry(other: &Path) -> String {
    format!(
        "{} is for the same problem, so neither was judged; keep one",
        shown(other)
    )
}
