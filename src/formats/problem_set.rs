//! Several problems in their order, with the letters and title that a contest gives them.

use std::collections::BTreeSet;
use std::path::Path;

use super::catalog_entry::CatalogEntry;
use super::contest_file::{self, PROBLEMS_FILE};
use super::contest_folder::ContestFolder;
use super::contest_members::{self, ContestMember};
use crate::cache::Cache;
use crate::problem::{Problem, ProblemError};

/// A problem's name, and the problem or why it does not load.
pub(crate) type Loaded = (String, Result<Problem, ProblemError>);

#[derive(Default)]
pub(crate) struct ProblemSet {
    pub title: Option<String>,
    pub problems: Vec<Loaded>,
    /// About the set, and no one problem in it.
    pub warnings: Vec<String>,
}

impl ProblemSet {
    /// Those with a letter come first, in the order of their letters.
    pub(super) fn by_letter(
        entries: &[CatalogEntry],
        load: impl Fn(&CatalogEntry) -> Result<Problem, ProblemError>,
    ) -> Self {
        let mut set = Self::in_order(entries, load);
        set.problems.sort_by_key(|(_, problem)| {
            let letter = problem.as_ref().ok().and_then(|one| one.letter.as_ref());
            let place = letter.map(|letter| (letter.len(), letter.to_uppercase()));
            (place.is_none(), place)
        });
        set
    }

    fn in_order(
        entries: &[CatalogEntry],
        load: impl Fn(&CatalogEntry) -> Result<Problem, ProblemError>,
    ) -> Self {
        let problems = entries
            .iter()
            .map(|entry| (entry.name.clone(), load(entry)));
        Self {
            problems: problems.collect(),
            ..Self::default()
        }
    }

    pub(super) fn of_contest(
        contest: &ContestFolder,
        entries: &[CatalogEntry],
        load: impl Fn(&CatalogEntry) -> Result<Problem, ProblemError>,
    ) -> Self {
        let mut set = match contest.is_listed {
            true => Self::in_order(entries, load),
            false => Self::by_letter(entries, load),
        };
        set.title = contest_file::title(&contest.root);
        let left_out = contest.left_out();
        if let (Some(marker), [_, ..]) = (&contest.marker, &left_out[..]) {
            set.warnings.push(format!(
                "{marker} does not list these problems, so they are left out: {}",
                contest_members::describe(&left_out)
            ));
        }
        set
    }

    /// Adds the problems of `other` at the end. The first title stays.
    pub fn extend(&mut self, other: Self) {
        self.title = self.title.take().or(other.title);
        self.problems.extend(other.problems);
        self.warnings.extend(other.warnings);
    }
}

/// The contest's problems, each with a name of its own and its letter. `zip` is what it came in.
pub(super) fn entries_of(
    contest: &ContestFolder,
    zip: Option<&Path>,
    may_give_letters: bool,
    cache: &Cache,
) -> Vec<CatalogEntry> {
    let warning = contest.is_list_unread().then(|| format!(
        "no problem could be read from the contest's {PROBLEMS_FILE}, so every package below it is taken, without its letter; check that file's syntax"
    ));
    let entry = |member: &ContestMember| {
        let mut entry = CatalogEntry::at(&contest.root.join(&member.path));
        entry.warning.clone_from(&warning);
        entry.contest_letter.clone_from(&member.letter);
        entry.contest_zip = zip.map(|zip| (zip.to_owned(), contest.root.clone()));
        entry
    };
    let mut entries: Vec<CatalogEntry> = contest.members.iter().map(entry).collect();
    let names: Vec<String> = entries.iter().map(|entry| entry.name.clone()).collect();
    for (entry, member) in entries.iter_mut().zip(&contest.members) {
        if names.iter().filter(|name| **name == entry.name).count() > 1 {
            entry.name = member.path.to_string_lossy().replace('/', "-");
        }
    }
    let has_letter = |entry: &CatalogEntry| entry.letter(cache).is_ok_and(|own| own.is_some());
    if may_give_letters && warning.is_none() && !entries.iter().any(has_letter) {
        for (entry, letter) in entries.iter_mut().zip(letters(&names)) {
            entry.contest_letter = Some(letter);
        }
    }
    entries
}

/// Those that the names start with, as in `B-sum`, else A, B, C… if there are enough and no name
/// could be taken for one.
fn letters(names: &[String]) -> Vec<String> {
    let own = |name: &String| {
        let start = name.split(['-', '_', ' ', '.']).next()?;
        let (letter, number) = start.split_at_checked(1)?;
        let is_label = letter.bytes().all(|byte| byte.is_ascii_alphabetic())
            && number.len() <= 1
            && number.bytes().all(|byte| byte.is_ascii_digit());
        is_label.then(|| start.to_uppercase())
    };
    let all_own: Option<Vec<String>> = names.iter().map(own).collect();
    match all_own {
        Some(own) if BTreeSet::from_iter(&own).len() == own.len() => own,
        _ if names.len() > 26 || names.iter().any(|name| name.len() == 1) => Vec::new(),
        _ => ('A'..='Z').map(String::from).collect(),
    }
}
