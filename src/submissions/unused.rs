//! Says which of an attempt's files were not judged, and why.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::attempt::{FileKind, StudentFile};
use super::findings::Found;
use super::matching::{Match, Rules};
use super::notice::Notice;
use super::search::file_name;
use crate::files;
use crate::units::ByteSize;

/// The most notices for the files of one directory that was judged in part.
const MAX_NOTICES: usize = 10;
const MAX_COMPARED: ByteSize = ByteSize::mib(1);

pub(super) struct Unused<'a> {
    pub files: &'a [StudentFile],
    /// Positions among `files`.
    pub used: &'a BTreeSet<usize>,
    pub matches: &'a BTreeMap<usize, Vec<Match>>,
    pub submissions: &'a [(Found, bool)],
    pub rules: Rules<'a>,
}

impl Unused<'_> {
    /// In a contest, one for everything at the top. In a class, only for what could be a program.
    pub fn notices(&self) -> Vec<Notice> {
        // The teacher has looked, and has said what to judge.
        let is_settled = |matches: &&Vec<Match>| !matches[0].rank.is_guessed;
        if self.matches.values().filter(is_settled).count() == self.rules.search.problems.count() {
            return Vec::new();
        }
        let mut by_top: BTreeMap<&Path, Vec<usize>> = BTreeMap::new();
        for (index, file) in self.files.iter().enumerate() {
            by_top
                .entry(file.path.iter().next().unwrap_or_default().as_ref())
                .or_default()
                .push(index);
        }
        let mut notices = Vec::new();
        for (top, positions) in by_top {
            let unused = positions.iter().filter(|index| !self.used.contains(index));
            let unused: Vec<&StudentFile> = unused.map(|&index| &self.files[index]).collect();
            let mut programs = unused
                .iter()
                .filter(|file| self.could_be_program(file))
                .peekable();
            if unused.len() < positions.len() {
                notices.extend(
                    programs
                        .take(MAX_NOTICES)
                        .map(|file| self.notice(&file.path, file)),
                );
            } else if !self.rules.any_name || programs.peek().is_some() {
                notices.push(self.notice(top, unused[0]));
            }
        }
        notices
    }

    fn could_be_program(&self, file: &StudentFile) -> bool {
        let projects = &self.rules.search.config.projects;
        let used = || self.used.iter().map(|&index| &self.files[index]);
        let is_auxiliary = |file: &StudentFile| projects.is_auxiliary(&file.path);
        match file.kind {
            FileKind::Unusable(_) => true,
            // Beside shell scripts alone, another one is no build script.
            FileKind::Source
                if is_auxiliary(file)
                    && used().any(|used| used.is_source() && !is_auxiliary(used)) =>
            {
                false
            }
            FileKind::Source => !used().any(|used| is_same_file(used, file)),
            _ => false,
        }
    }

    /// `path` is that of `file`, or of a directory above it.
    fn notice(&self, path: &Path, file: &StudentFile) -> Notice {
        let problems = self.rules.search.problems;
        let mut matches = self.matches.values().flatten();
        let named = matches.find(|found| found.path.starts_with(path));
        let problem = named
            .map(|found| found.problem)
            .or(self.rules.takes_everything().then_some(0));
        let judged = self
            .submissions
            .iter()
            .find(|(found, _)| Some(found.problem) == problem);
        let message = match (&file.kind, judged.map(|(found, _)| found.file.display())) {
            (FileKind::Unusable(reason), _) if path == file.path => reason.clone(),
            (_, Some(judged)) if named.is_some_and(|found| found.rank.lacks_source) => {
                format!("it is not source code, unlike {judged}")
            }
            (_, Some(judged)) => format!(
                "it was left out, since {judged} was judged and does not use it; to start from another file, name that under [projects.start] in judge.toml"
            ),
            (_, None) => {
                let hint = problems.hint(&file_name(&path.with_extension("")));
                let is_misnamed = problems.count() == 1 && self.submissions.is_empty();
                let remedy = if is_misnamed {
                    " (--any-name judges it as it is)"
                } else {
                    ""
                };
                format!("it matches no problem; {hint}{remedy}")
            }
        };
        Notice::new(file.shown_for(path), message)
    }
}

/// Students often hand in a file both loose and in an archive.
fn is_same_file(one: &StudentFile, other: &StudentFile) -> bool {
    let read = |file: &StudentFile| files::read_limited(&file.location, MAX_COMPARED).ok();
    one.is_source()
        && one.path.file_name() == other.path.file_name()
        && read(one).is_some_and(|content| Some(content) == read(other))
}
