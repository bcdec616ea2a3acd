//! Finds the file or directory that is named after each problem, at any depth of an attempt.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::attempt::{FileKind, StudentFile};
use super::problem_names::Named;
use super::references::read_code;
use super::search::{Search, file_name, is_named_like_archive};
use crate::config::Language;
use crate::names;

/// A file or directory that is named after a problem.
#[derive(Debug, Clone)]
pub(super) struct Match {
    pub problem: usize,
    pub path: PathBuf,
    pub shown: PathBuf,
    /// Its files are listed. A link to a directory is matched like a file.
    pub is_folder: bool,
    pub rank: Rank,
}

/// The least is best. The fields are in order of weight.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    /// `[projects.start]` does not name it.
    pub is_guessed: bool,
    /// A report, a binary or data.
    pub lacks_source: bool,
    /// A test, a build script or an old copy.
    is_auxiliary: bool,
    /// Only where files may have any name, since a helper can then be called `A.java`.
    by_letter: bool,
    /// `hw2-1.py`
    pub is_copy: bool,
    is_packed: bool,
    pub depth: usize,
}

/// Whose attempt is searched, and by which rules.
#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    pub search: &'a Search<'a>,
    pub contestant: &'a str,
    /// Files may have any name, as in a class. In a contest they must be named after problems.
    pub any_name: bool,
}

impl Rules<'_> {
    /// Whether all of an attempt is meant for the only problem.
    pub fn takes_everything(self) -> bool {
        self.any_name && self.search.problems.count() == 1
    }

    /// By problem, its matches among `files`, best first. Of equals, the last by name is first.
    pub fn matches(self, files: &[StudentFile]) -> BTreeMap<usize, Vec<Match>> {
        let mut all = self.by_name(files);
        all.extend(self.by_setting(files));
        let projects = &self.search.config.projects;
        let sources = || files.iter().filter(|file| file.is_source());
        let is_unmatched =
            |file: &StudentFile| !all.iter().any(|found| file.path.starts_with(&found.path));
        let has_spare_source = self.any_name && sources().any(is_unmatched);
        let has_main_source =
            self.takes_everything() && sources().any(|file| !projects.is_auxiliary(&file.path));
        all.retain(|Match { rank, problem, .. }| {
            let needs_source = !self.search.output_only[*problem];
            !(rank.lacks_source && needs_source && (rank.depth > 1 || has_spare_source)
                || rank.is_auxiliary && has_main_source)
        });
        let mut by_problem: BTreeMap<usize, Vec<Match>> = BTreeMap::new();
        for found in all {
            by_problem.entry(found.problem).or_default().push(found);
        }
        for matches in by_problem.values_mut() {
            let name = |found: &Match| found.path.to_string_lossy().into_owned();
            matches.sort_by(|one, other| {
                one.rank
                    .cmp(&other.rank)
                    .then_with(|| names::natural_order(&name(other), &name(one)))
            });
        }
        by_problem
    }

    fn by_name(self, files: &[StudentFile]) -> Vec<Match> {
        let mut seen: BTreeMap<&Path, Option<Match>> = BTreeMap::new();
        for file in files {
            let mut above: Vec<&Path> = file.path.ancestors().collect();
            above.pop();
            let mut inside_match = false;
            for path in above.into_iter().rev() {
                let found = seen
                    .entry(path)
                    .or_insert_with(|| self.match_of(path, file, inside_match));
                if let Some(found) = found {
                    // In a contest, a directory at the top is a submission whatever it holds.
                    let is_contest_folder = found.is_folder
                        && !self.any_name
                        && !found.rank.is_packed
                        && found.rank.depth == 1;
                    found.rank.lacks_source &= !(is_code(file, self.search) || is_contest_folder);
                    inside_match = true;
                }
            }
        }
        seen.into_values().flatten().collect()
    }

    /// `path` is that of `file`, or of a directory above it.
    fn match_of(self, path: &Path, file: &StudentFile, inside_match: bool) -> Option<Match> {
        let problems = self.search.problems;
        let is_folder = path != file.path;
        let has_extension = !is_folder && !matches!(file.kind, FileKind::Folder { .. });
        let name = file_name(path);
        let exact = problems.of_entry(&name, !has_extension);
        let Named { problem, by_letter } =
            exact.or_else(|| problems.of_copy(&name, !has_extension))?;
        let depth = path.iter().count();
        // Deep in a project, a file called `a.c` is only a helper.
        if by_letter && depth > 1 && (inside_match || problems.count() == 1) {
            return None;
        }
        let projects = &self.search.config.projects;
        let rank = Rank {
            is_guessed: true,
            lacks_source: true,
            is_auxiliary: projects.is_in_auxiliary_folder(path)
                || !is_folder && self.is_build_script(file),
            by_letter: by_letter && self.any_name,
            is_copy: exact.is_none(),
            is_packed: path.iter().any(is_named_like_archive),
            depth,
        };
        Some(Match {
            problem,
            path: path.to_owned(),
            shown: file.shown_for(path).to_owned(),
            is_folder,
            rank,
        })
    }

    /// Whether `file` is a script that only builds or starts a program in another language.
    pub fn is_build_script(self, file: &StudentFile) -> bool {
        const BUILD_TOOLS: &[&str] = &[
            "make", "cmake", "mvn", "gradle", "cargo", "cc", "clang", "python",
        ];
        let config = self.search.config;
        // Only the extension counts, since the problem may have a name such as `test-scores`.
        let neutral = Path::new("x").with_extension(file.path.extension().unwrap_or_default());
        if !self.any_name || !file.is_source() || !config.projects.is_auxiliary(&neutral) {
            return false;
        }
        let others = config
            .languages
            .values()
            .filter(|language| !language.is_source(&file.path));
        let tools: Vec<&str> = others
            .flat_map(Language::program_names)
            .chain(BUILD_TOOLS.iter().copied())
            .collect();
        let code = read_code(&file.location);
        String::from_utf8_lossy(&code)
            .split_whitespace()
            .any(|word| tools.contains(&word))
    }

    /// For each problem, the file that the teacher has named in `judge.toml`.
    fn by_setting(self, files: &[StudentFile]) -> Vec<Match> {
        let problems = self.search.problems;
        let settings = self.search.config.projects.starts_for(self.contestant);
        let of_problem = |problem: usize| {
            let mut settings = settings.iter().filter(|setting| match setting.problem {
                Some(name) => problems
                    .called(name)
                    .is_some_and(|named| named.problem == problem),
                None => problems.count() == 1,
            });
            let file = settings.find_map(|setting| {
                let named = files
                    .iter()
                    .filter(|file| file.is_source() && is_meant(&file.path, setting.file));
                named.min_by_key(|file| file.path.iter().count())
            })?;
            let rank = Rank {
                is_guessed: false,
                lacks_source: false,
                is_auxiliary: false,
                by_letter: false,
                is_copy: false,
                is_packed: false,
                depth: 0,
            };
            Some(Match {
                problem,
                path: file.path.clone(),
                shown: file.shown.clone(),
                is_folder: false,
                rank,
            })
        };
        (0..problems.count()).filter_map(of_problem).collect()
    }
}

/// A setting gives the end of a path, in any case, and may leave out the extension.
fn is_meant(path: &Path, setting: &Path) -> bool {
    let folded =
        |path: &Path| PathBuf::from(names::folded(&path.to_string_lossy().replace('\\', "/")));
    let (path, setting) = (folded(path), folded(setting));
    let setting = setting.strip_prefix(".").unwrap_or(&setting);
    !setting.as_os_str().is_empty()
        && (path.ends_with(setting) || path.with_extension("").ends_with(setting))
}

/// Whether `file` is source code, or stands for some that cannot be listed.
fn is_code(file: &StudentFile, search: &Search) -> bool {
    match file.kind {
        FileKind::Source => true,
        FileKind::Other => file.path.extension().is_none() && starts_with(file, b"#!"),
        FileKind::Folder { is_empty } => !is_empty,
        FileKind::Unusable(_) => search.is_source(&file.path),
    }
}

/// Whether `file` can be run as it is: a script, or a Linux executable.
pub(super) fn is_runnable(file: &StudentFile) -> bool {
    file.is_readable() && (starts_with(file, b"#!") || starts_with(file, b"\x7FELF"))
}

fn starts_with(file: &StudentFile, magic: &[u8]) -> bool {
    let mut start = vec![0; magic.len()];
    let read = std::fs::File::open(&file.location).and_then(|mut file| file.read_exact(&mut start));
    read.is_ok() && start == magic
}
