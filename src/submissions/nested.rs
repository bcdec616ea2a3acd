//! Unpacks the students' own archives, all within one budget.
//!
//! They are opened level by level. Each level is listed first, so that the budget can be shared
//! out before anything is written. A bad archive gives a notice, and never an error.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::attempt::{Attempt, FileKind, HOLDS_NO_PROGRAM, StudentFile};
use super::download_zip::encoding_notice;
use super::notice::Notice;
use super::prune;
use super::search::{Search, file_name, is_named_like_archive};
use super::staging::Staging;
use crate::archive::{Archive, BadEntry, Budget, EntryKind};
use crate::files::{AtPath, FileError};
use crate::parallel::{self, lock};
use crate::units::ByteSize;

const MAX_LEVELS: usize = 3;
/// The unpacking limits for one attempt. A submission may be no larger.
const ALLOWANCE: Budget = Budget {
    entries: 2000,
    bytes: ByteSize::mib(256).bytes(),
};
/// Of one attempt, at each level.
const MAX_ARCHIVES: usize = 32;
/// In one archive's index.
const MAX_LISTED: usize = 1_000_000;
/// The most notices that one archive gets.
const MAX_NOTICES: usize = 10;

/// One attempt's files, while its archives are being replaced with what they hold.
struct Unpacking {
    finished: Vec<StudentFile>,
    archives: Vec<StudentFile>,
    /// One for each of `archives`, in the same order, once they have been listed.
    listed: Vec<Listed>,
    allowance: Budget,
    notices: Vec<Notice>,
}

/// Replaces each archive in `attempts` with its files, and gives what is left of `budget`.
///
/// Only a failure of the disk is an error.
pub(super) fn unpack_all(
    attempts: &mut [&mut Attempt],
    mut budget: Budget,
    staging: &Staging,
    search: &Search,
) -> Result<Budget, FileError> {
    let start =
        |attempt: &mut &mut Attempt| Mutex::new(Unpacking::new(std::mem::take(&mut attempt.files)));
    let states: Vec<Mutex<Unpacking>> = attempts.iter_mut().map(start).collect();
    for level in 1..=MAX_LEVELS {
        let listed = parallel::map(&states, search.jobs, |state| lock(state).list(search));
        let (demands, deeper): (Vec<Budget>, Vec<bool>) = listed.into_iter().unzip();
        // Half is kept for the archives that this level holds.
        let is_last = level == MAX_LEVELS || !deeper.contains(&true);
        let share = if is_last { budget } else { budget.half() }.share_for(&demands);
        let used = parallel::try_map(&states, search.jobs, |state| {
            lock(state).extract(share, staging, search)
        })?;
        budget = used.into_iter().fold(budget, Budget::less);
    }
    for (attempt, state) in attempts.iter_mut().zip(&states) {
        let state = &mut *lock(state);
        for archive in std::mem::take(&mut state.archives) {
            state.refuse(archive, format!("it lies inside {MAX_LEVELS} other archives, which is the limit; unpack it yourself"));
        }
        state
            .finished
            .sort_by(|one, other| one.path.cmp(&other.path));
        attempt.files = std::mem::take(&mut state.finished);
        attempt.notices.append(&mut state.notices);
    }
    Ok(budget)
}

/// An archive, or why it cannot be read. With no reason, it is data for the program and stays packed.
type Listed = Result<Archive, Option<String>>;

impl Unpacking {
    fn new(files: Vec<StudentFile>) -> Self {
        let mut state = Self {
            finished: Vec::new(),
            archives: Vec::new(),
            listed: Vec::new(),
            allowance: ALLOWANCE,
            notices: Vec::new(),
        };
        files.into_iter().for_each(|file| state.add(file));
        state
    }

    fn add(&mut self, file: StudentFile) {
        if file.kind != FileKind::Other || !is_named_like_archive(&file.path) {
            self.finished.push(file);
        } else if self.archives.len() < MAX_ARCHIVES {
            self.archives.push(file);
        } else {
            self.refuse(
                file,
                format!(
                    "the limit is {MAX_ARCHIVES} archives for one contestant; unpack it yourself"
                ),
            );
        }
    }

    fn refuse(&mut self, archive: StudentFile, reason: String) {
        self.notices.push(Notice::new(&archive.shown, &reason));
        self.finished.push(StudentFile {
            kind: FileKind::Unusable(reason),
            ..archive
        });
    }

    /// Gives what unpacking them takes, which is within the allowance, and whether they hold more archives.
    fn list(&mut self, search: &Search) -> (Budget, bool) {
        let has_source = self.finished.iter().any(StudentFile::is_source);
        let mut allowance = self.allowance;
        let list = |file: &StudentFile| {
            let archive = Archive::open(&file.location, search.settings.zip_encoding, MAX_LISTED);
            let mut archive = archive.map_err(|error| Some(crate::files::explain(&error)))?;
            let depth = prune::shared_depth(&archive.entries, search);
            let mut entries = prune::prune(&archive.entries, depth, 0, search).concat();
            let is_program = entries
                .iter()
                .any(|entry| search.may_hold_source(&entry.name))
                || search
                    .problems
                    .of_entry(&file_name(&file.path), false)
                    .is_some();
            if has_source && !is_program {
                return Err(None);
            }
            archive.skip_oversized(&mut entries);
            archive.entries = entries;
            fit(&mut archive, &mut allowance, search);
            Ok(archive)
        };
        self.listed = self.archives.iter().map(list).collect();
        let entries = || {
            self.listed
                .iter()
                .flatten()
                .flat_map(|archive| &archive.entries)
        };
        (
            Budget::of(entries()),
            entries().any(|entry| is_named_like_archive(&entry.name)),
        )
    }

    /// Gives what it took of `share`.
    fn extract(
        &mut self,
        share: Budget,
        staging: &Staging,
        search: &Search,
    ) -> Result<Budget, FileError> {
        let mut left = share;
        let listed = std::mem::take(&mut self.listed);
        for (file, archive) in std::mem::take(&mut self.archives).into_iter().zip(listed) {
            match archive {
                Ok(mut archive) => {
                    fit(&mut archive, &mut left, search);
                    let root = staging
                        .new_folder()?
                        .join(file.path.file_name().unwrap_or_default());
                    archive.extract(&root).at("unpack", &file.shown)?;
                    self.adopt(file, archive, &root, search);
                }
                Err(Some(reason)) => self.refuse(file, reason),
                Err(None) => self.finished.push(file),
            }
        }
        let used = share.less(left);
        self.allowance = self.allowance.less(used);
        Ok(used)
    }

    /// Takes the files that `archive` left in `root`, in the place of `packed`.
    fn adopt(&mut self, packed: StudentFile, mut archive: Archive, root: &Path, search: &Search) {
        archive
            .skipped
            .sort_by(|one, other| one.name.cmp(&other.name));
        if archive.entries.is_empty() {
            let reason = match archive.skipped.first() {
                Some(BadEntry { name, reason }) if name.is_empty() => reason.clone(),
                Some(BadEntry { name, reason }) => {
                    format!("nothing in it could be unpacked; {name}: {reason}")
                }
                None => HOLDS_NO_PROGRAM.to_owned(),
            };
            return self.refuse(packed, reason);
        }
        for BadEntry { name, reason } in archive.skipped.into_iter().take(MAX_NOTICES) {
            let shown = format!("{}/{name}", packed.shown.display());
            self.notices.push(Notice::new(
                &PathBuf::from(shown.trim_end_matches('/')),
                reason,
            ));
        }
        let has_guessed_name = archive.entries.iter().any(|entry| !entry.name.is_ascii());
        let guess = archive.guessed_encoding.filter(|_| has_guessed_name);
        self.notices
            .extend(guess.map(|encoding| encoding_notice(&packed.shown, encoding)));
        for entry in archive.entries {
            let location = root.join(&entry.name);
            let kind = match entry.kind {
                EntryKind::Link if location.is_dir() => continue,
                _ if search.is_source(&entry.name) => FileKind::Source,
                _ => FileKind::Other,
            };
            self.add(StudentFile {
                path: packed.path.join(&entry.name),
                shown: packed.shown.join(&entry.name),
                location,
                kind,
            });
        }
    }
}

fn fit(archive: &mut Archive, allowance: &mut Budget, search: &Search) {
    let left_out = prune::fit(&mut archive.entries, allowance, search);
    archive
        .skipped
        .extend(left_out.map(|(name, reason)| BadEntry { name, reason }));
}
