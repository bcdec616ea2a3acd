//! Gathers the files that belong with the one that is named after a problem.
//!
//! This errs towards too many. Which of them are compiled, and where the program starts, is
//! decided when it is built.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::attempt::{FileKind, StudentFile};
use super::matching::{Match, Rules};
use super::references::{MentionedFiles, read_code};
use super::search::{file_name, is_named_like_archive};
use crate::names;
use crate::program::Usage;

/// With more files than this, only the data that a source names is kept.
const MAX_UNNAMED_DATA: usize = 1000;
/// How much of one attempt's code is searched for the files that it uses.
const MAX_CODE_BYTES: usize = 32 << 20;

/// Positions among an attempt's files.
type Positions = BTreeSet<usize>;

/// The files of one attempt.
pub(super) struct Project<'a> {
    files: &'a [StudentFile],
    rules: Rules<'a>,
    /// Most attempts are one file, which need not be read.
    usage: OnceCell<Usage<'a>>,
}

impl<'a> Project<'a> {
    pub fn new(files: &'a [StudentFile], rules: Rules<'a>) -> Self {
        Self {
            files,
            rules,
            usage: OnceCell::new(),
        }
    }

    /// The positions `own`, of what `best` names, with its helpers and data. `others` are the other matches.
    pub fn around(&self, own: Vec<usize>, best: &Match, others: &[&Match]) -> Vec<usize> {
        let path = |index: &usize| &self.files[*index].path;
        let mut chosen: Positions = own.into_iter().collect();
        let is_rival = |index: &usize| {
            let mut rivals = others.iter().filter(|other| other.problem == best.problem);
            rivals.any(|rival| path(index).starts_with(branch(&rival.path, &best.path)))
        };
        let is_candidate = |index: &usize| {
            !chosen.contains(index) && self.files[*index].is_readable() && !is_rival(index)
        };
        let mut candidates: Vec<usize> = (0..self.files.len()).filter(is_candidate).collect();
        candidates.sort_by_key(|index| distance(path(index), &best.path));
        // One problem's file may import another's, but does not belong to it otherwise.
        let is_free = |index: &usize| {
            !others
                .iter()
                .any(|other| path(index).starts_with(&other.path))
        };
        let free: Positions = candidates.iter().copied().filter(is_free).collect();
        if candidates.is_empty() {
            return chosen.into_iter().collect();
        }
        let own_count = chosen.len();
        self.add_used(&mut chosen, &candidates, &free);
        if !self.rules.any_name && best.rank.depth <= 1 {
            return chosen.into_iter().collect();
        }
        let can_start = chosen.iter().any(|&index| self.can_start(index));
        let users = self.users(&chosen, &free);
        let stands_alone = can_start && chosen.len() == own_count && users.is_empty();
        if !can_start || self.rules.takes_everything() {
            chosen.extend(users);
            self.add_used(&mut chosen, &candidates, &free);
        }
        let belongs = |index: &usize| match self.files[*index].is_source() {
            _ if archive_of(path(index)) != archive_of(&best.path) => false,
            true => self.rules.takes_everything() && !stands_alone,
            false => self.is_data_for(path(index), best),
        };
        chosen.extend(free.into_iter().filter(belongs));
        chosen.into_iter().collect()
    }

    /// Whether `path`, which is no source and which no source names, goes with `best` all the same.
    fn is_data_for(&self, path: &Path, best: &Match) -> bool {
        let home = best
            .path
            .parent()
            .filter(|_| !best.is_folder)
            .unwrap_or(&best.path);
        let is_above = path.parent().is_some_and(|folder| home.starts_with(folder));
        let is_build_file = self
            .rules
            .search
            .config
            .projects
            .build_files
            .matches(&*file_name(path), false);
        let is_near =
            self.rules.takes_everything() || self.rules.any_name && path.starts_with(home);
        is_above && is_build_file || is_near && self.has_room_for_data()
    }

    /// Where nothing is named after the problem: the loose files or one archive's, with what they use.
    pub fn main_part(&self) -> Option<Vec<usize>> {
        let mut parts: BTreeMap<&Path, Vec<usize>> = BTreeMap::new();
        for (index, file) in self.files.iter().enumerate() {
            parts.entry(archive_of(&file.path)).or_default().push(index);
        }
        parts.retain(|_, positions| positions.iter().any(|&index| self.files[index].is_source()));
        let projects = &self.rules.search.config.projects;
        let merit = |part: &Path, positions: &[usize]| {
            let is_main = |index: &&usize| {
                self.files[**index].is_source() && !projects.is_auxiliary(&self.files[**index].path)
            };
            let mut sources = positions.iter().filter(is_main).peekable();
            (
                sources.peek().is_some(),
                sources.any(|&index| self.can_start(index)),
                part.as_os_str().is_empty(),
            )
        };
        let (part, positions) = parts.iter().max_by(|one, other| {
            let names = [one.0, other.0].map(|part| part.to_string_lossy());
            merit(one.0, one.1)
                .cmp(&merit(other.0, other.1))
                .then_with(|| names::natural_order(&names[0], &names[1]))
        })?;
        let has_main_source = merit(part, positions).0;
        let is_kept = |index: &usize| match self.files[*index].kind {
            FileKind::Other => self.has_room_for_data(),
            FileKind::Unusable(_) => false,
            // If it is named after the problem, it would be taken for the start.
            _ => !(has_main_source && self.rules.is_build_script(&self.files[*index])),
        };
        let mut chosen: Positions = positions.iter().copied().filter(is_kept).collect();
        let rest = (0..self.files.len())
            .filter(|index| !chosen.contains(index) && self.files[*index].is_readable());
        let rest: Vec<usize> = rest.collect();
        self.add_used(&mut chosen, &rest, &rest.iter().copied().collect());
        Some(chosen.into_iter().collect())
    }

    /// Whether the file at `path` is a program, or a part of one among `chosen`.
    pub fn is_in_program(&self, path: &Path, chosen: &[usize]) -> bool {
        let starts = chosen.iter().filter(|&&index| self.can_start(index));
        starts
            .map(|&index| &self.files[index].path)
            .any(|start| self.usage().program_of(start).contains(path))
    }

    fn has_room_for_data(&self) -> bool {
        self.files.len() <= MAX_UNNAMED_DATA
    }

    fn can_start(&self, index: usize) -> bool {
        self.usage().can_start(&self.files[index].path)
    }

    fn usage(&self) -> &Usage<'a> {
        self.usage.get_or_init(|| {
            let search = self.rules.search;
            let code = self.files.iter().filter(|file| {
                file.is_source() || file.is_readable() && search.is_header(&file.path)
            });
            let mut total = 0;
            let code = code
                .map(|file| (file.path.clone(), read_code(&file.location)))
                .take_while(|(_, code)| {
                    total += code.len();
                    total <= MAX_CODE_BYTES
                });
            Usage::new(code.collect(), search.config)
        })
    }

    /// Adds the `candidates` that `chosen` uses or names. Of two with one name, the earlier is taken.
    ///
    /// Those outside `free` belong to another problem.
    fn add_used(&self, chosen: &mut Positions, candidates: &[usize], free: &Positions) {
        let mut unread: Vec<usize> = chosen
            .iter()
            .copied()
            .filter(|_| !candidates.is_empty())
            .collect();
        let mut names: BTreeSet<_> = chosen
            .iter()
            .map(|&index| file_name(&self.files[index].path))
            .collect();
        while let Some(user) = unread.pop() {
            let user = &self.files[user].path;
            let Some(code) = self.usage().code(user) else {
                continue;
            };
            let mut mentioned = MentionedFiles::default();
            mentioned.add(code);
            for &index in candidates {
                let path = &self.files[index].path;
                let name = file_name(path);
                // A name such as `solve` may be defined by accident in another program of a contestant's.
                let is_separate = !free.contains(&index) || !self.rules.any_name;
                let is_used = match is_separate {
                    true => self.usage().surely_uses(user, path),
                    false => self.usage().uses(user, path),
                };
                let is_named = mentioned.contains(&name)
                    && !names.contains(&name)
                    && (self.rules.any_name || !is_test_data(path));
                if (is_used || is_named) && chosen.insert(index) {
                    names.insert(name);
                    unread.push(index);
                }
            }
        }
    }

    /// The programs among `free` that use any of `chosen`.
    fn users(&self, chosen: &Positions, free: &Positions) -> Vec<usize> {
        let projects = &self.rules.search.config.projects;
        let is_user = |&index: &usize| {
            let path = &self.files[index].path;
            if chosen.contains(&index) || !self.can_start(index) || projects.is_auxiliary(path) {
                return false;
            }
            let program = self.usage().program_of(path);
            chosen.iter().any(|&used| {
                self.files[used].is_source() && program.contains(&self.files[used].path)
            })
        };
        free.iter().copied().filter(is_user).collect()
    }
}

/// The innermost archive that `path` lies in. It is empty for a loose file.
pub(super) fn archive_of(path: &Path) -> &Path {
    let mut above = path.ancestors().skip(1);
    above
        .find(|folder| is_named_like_archive(folder))
        .unwrap_or(Path::new(""))
}

/// The highest directory on `path` that is not on `other`, or else `path` itself.
fn branch<'p>(path: &'p Path, other: &Path) -> &'p Path {
    path.ancestors()
        .take_while(|above| !other.starts_with(above))
        .last()
        .unwrap_or(path)
}

/// How many levels lead up from `from` to a directory above `path`, and then down to it.
fn distance(path: &Path, from: &Path) -> (usize, usize) {
    let shared = path
        .iter()
        .zip(from)
        .take_while(|(one, other)| one == other)
        .count();
    (from.iter().count() - shared, path.iter().count() - shared)
}

/// Contestants' programs often read such a file where there is one, and else stdin.
fn is_test_data(path: &Path) -> bool {
    const WORDS: &[&str] = &["in", "inp", "input", "out", "output", "ans"];
    let name = file_name(path).to_lowercase();
    let name = name.strip_suffix(".txt").unwrap_or(&name);
    let last = name.rsplit('.').next().unwrap_or(name);
    WORDS.contains(&last.trim_end_matches(|character: char| character.is_ascii_digit()))
}
