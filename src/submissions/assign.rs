//! Turns one attempt's files into a submission for each problem.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::attempt::{Attempt, FileKind, StudentFile};
use super::findings::{Found, Unreadable};
use super::helpers::{Project, archive_of};
use super::location;
use super::matching::{Match, Rules, is_runnable};
use super::notice::Notice;
use super::search::{first_names, language_advice};
use super::staging::Staging;
use super::unused::Unused;

/// What an attempt holds.
#[derive(Default)]
pub(super) struct Assigned {
    /// Each with whether it is code, or an archive that may hold some.
    pub submissions: Vec<(Found, bool)>,
    pub notices: Vec<Notice>,
}

pub(super) fn assign(attempt: &Attempt, rules: Rules, staging: &Staging) -> Assigned {
    let matches = rules.matches(&attempt.files);
    let mut assigner = Assigner {
        attempt,
        rules,
        staging,
        project: Project::new(&attempt.files, rules),
        matches: &matches,
        used: BTreeSet::new(),
        assigned: Assigned::default(),
    };
    for matches in matches.values() {
        assigner.take_match(matches);
    }
    if matches.is_empty() && rules.takes_everything() {
        assigner.take_everything();
    }
    let Assigner {
        used, mut assigned, ..
    } = assigner;
    let unused = Unused {
        files: &attempt.files,
        used: &used,
        matches: &matches,
        submissions: &assigned.submissions,
        rules,
    };
    assigned.notices.extend(unused.notices());
    assigned
}

struct Assigner<'a> {
    attempt: &'a Attempt,
    rules: Rules<'a>,
    staging: &'a Staging<'a>,
    project: Project<'a>,
    matches: &'a BTreeMap<usize, Vec<Match>>,
    /// Positions among the attempt's files.
    used: BTreeSet<usize>,
    assigned: Assigned,
}

impl Assigner<'_> {
    /// `matches` are for one problem, best first.
    fn take_match(&mut self, matches: &[Match]) {
        let best = &matches[0];
        let rivals: Vec<&Match> = matches[1..]
            .iter()
            .filter(|other| other.rank == best.rank)
            .collect();
        if let Some(first) = rivals
            .last()
            .filter(|_| !self.rules.any_name && !best.rank.is_copy)
        {
            return self.refuse_rivals(
                first,
                [best]
                    .into_iter()
                    .chain(rivals.iter().copied())
                    .rev()
                    .skip(1),
            );
        }
        let mut inner = matches.iter().filter(|inner| {
            !inner.is_folder && !inner.rank.lacks_source && inner.path.starts_with(&best.path)
        });
        let start = inner.next();
        // In a class, a directory named after the problem may hold old versions too.
        let best = start.filter(|_| self.rules.any_name).unwrap_or(best);
        let is_apart = |other: &&Match| {
            !other.path.starts_with(&best.path) && !best.path.starts_with(&other.path)
        };
        let others: Vec<&Match> = self.matches.values().flatten().filter(is_apart).collect();
        let own = self.positions_under(&best.path);
        let chosen = match best.rank.lacks_source {
            true => own,
            false => self.project.around(own, best, &others),
        };
        // An empty class that an IDE named after the project must not stand in for the program.
        let is_stub = |path: &Path| {
            self.rules.takes_everything()
                && chosen.len() > 1
                && !self.project.is_in_program(path, &chosen)
        };
        let start = start
            .map(|start| start.path.as_path())
            .filter(|path| !is_stub(path));
        let mut found = self.submission(best.problem, &best.shown, &chosen, &best.path, start);
        let is_code = !best.rank.lacks_source || self.may_hide_code(&found, &chosen);
        if !is_code && self.rules.any_name {
            self.note_missing_source(&mut found, &chosen);
        }
        self.assigned.submissions.push((found, is_code));
    }

    /// In a contest, two submissions for one problem are both refused.
    fn refuse_rivals<'m>(&mut self, first: &Match, others: impl Iterator<Item = &'m Match>) {
        let rivalry = |other: &Match| {
            format!(
                "{} is for the same problem, so neither was judged; keep one",
                other.shown.display()
            )
        };
        let others: Vec<&Match> = others.collect();
        let location = Err(Unreadable::content(rivalry(others[0])));
        self.assigned.submissions.push((
            Found::new(self.rules.contestant, first.problem, &first.shown, location),
            true,
        ));
        self.used.extend(self.positions_under(&first.path));
        for other in others {
            self.used.extend(self.positions_under(&other.path));
            self.assigned
                .notices
                .push(Notice::new(&other.shown, rivalry(first)));
        }
    }

    /// Assigns all files to the only problem, when none is named after it.
    fn take_everything(&mut self) {
        let Attempt {
            files,
            label,
            uploads,
            ..
        } = self.attempt;
        let Some(chosen) = self.project.main_part() else {
            return self.take_without_source();
        };
        let mut sources = chosen
            .iter()
            .map(|&index| &files[index])
            .filter(|file| file.is_source());
        let (first, is_alone) = (
            sources.next().expect("a part has a source"),
            sources.next().is_none(),
        );
        let has_home = uploads
            .iter()
            .any(|upload| upload.name.as_os_str().is_empty());
        let part = archive_of(&first.path);
        let shown = match part.as_os_str().is_empty() {
            true if is_alone && !has_home => &first.shown,
            true => label,
            false => first.shown_for(part),
        };
        let found = self.submission(0, shown, &chosen, part, None);
        self.assigned.submissions.push((found, true));
    }

    /// Gives a verdict that says what was handed in, unless that is nothing at all.
    fn take_without_source(&mut self) {
        let files = &self.attempt.files;
        let is_unusable = |file: &StudentFile| matches!(file.kind, FileKind::Unusable(_));
        let single = files
            .iter()
            .position(StudentFile::is_unopened)
            .or_else(|| files.iter().position(is_unusable))
            .or_else(|| files.iter().position(is_runnable));
        let is_content = |index: &usize| files[*index].kind != FileKind::Folder { is_empty: true };
        let chosen: Vec<usize> = single.map_or_else(
            || (0..files.len()).filter(is_content).collect(),
            |index| vec![index],
        );
        let shown = match chosen[..] {
            [] => return,
            [only] => &files[only].shown,
            _ => &self.attempt.label,
        };
        let mut found = self.submission(0, shown, &chosen, Path::new(""), None);
        let is_code = self.may_hide_code(&found, &chosen);
        if !is_code {
            self.note_missing_source(&mut found, &chosen);
        }
        self.assigned.submissions.push((found, is_code));
    }

    /// Whether `found` could not be read, other than for being an archive with nothing of use.
    fn may_hide_code(&self, found: &Found, chosen: &[usize]) -> bool {
        let is_empty_archive = |&index: &usize| {
            let file = &self.attempt.files[index];
            matches!(file.kind, FileKind::Unusable(_)) && !file.is_unopened()
        };
        found.location.is_err() && !chosen.iter().all(is_empty_archive)
    }

    fn note_missing_source(&mut self, found: &mut Found, chosen: &[usize]) {
        let files = || chosen.iter().map(|&index| &self.attempt.files[index]);
        if found.location.is_err()
            || self.rules.search.output_only[found.problem]
            || files().any(is_runnable)
        {
            return;
        }
        let paths: Vec<&Path> = files().map(|file| file.path.as_path()).collect();
        let message = format!(
            "no source code in a known language was handed in, only {}{}",
            first_names(&paths),
            language_advice(&paths)
        );
        found.location = Err(Unreadable::content(message));
    }

    fn positions_under(&self, path: &Path) -> Vec<usize> {
        let files = self.attempt.files.iter().enumerate();
        files
            .filter(|(_, file)| file.path.starts_with(path))
            .map(|(index, _)| index)
            .collect()
    }

    /// The files at the positions `chosen`, as one program. `origin` is what was matched.
    fn submission(
        &mut self,
        problem: usize,
        shown: &Path,
        chosen: &[usize],
        origin: &Path,
        start: Option<&Path>,
    ) -> Found {
        self.used.extend(chosen);
        let files: Vec<&StudentFile> = chosen
            .iter()
            .map(|&index| &self.attempt.files[index])
            .collect();
        let root = location::root_of(&files, origin);
        let (location, start) = match files[..] {
            [only] if only.path == origin || !only.is_source() => {
                (location::of_file(only, self.staging), None)
            }
            _ => (
                location::of_folder(&files, &root, &self.attempt.files, self.staging),
                start.and_then(|start| start.strip_prefix(&root).ok()),
            ),
        };
        Found {
            start: start.map(Path::to_owned),
            submitted: self.attempt.submitted,
            ..Found::new(self.rules.contestant, problem, shown, location)
        }
    }
}
