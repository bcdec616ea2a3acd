//! Unpacks the zip that holds everyone's submissions.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use super::notice::Notice;
use super::prune::{self, first_parts};
use super::search::{Search, is_named_like_archive};
use super::sites::REPOSITORY_MARKERS;
use crate::archive::{Archive, ArchiveEntry, BadEntry, Budget, EntryKind};
use crate::files::{self, AtPath, FileError};
use crate::name_encoding::NameEncoding;

/// In the zip's index. Far fewer are unpacked.
const MAX_LISTED: usize = 16_000_000;

pub(super) struct Unpacked {
    pub skipped: Vec<BadEntry>,
    pub guessed_encoding: Option<NameEncoding>,
    /// What is left for the students' own archives.
    pub budget: Budget,
}

/// Unpacks `zip` into the directory `root`. No entry can cost another student anything.
pub(super) fn unpack(zip: &Path, root: &Path, search: &Search) -> Result<Unpacked, FileError> {
    let mut archive =
        Archive::open(zip, search.settings.zip_encoding, MAX_LISTED).at("unpack", zip)?;
    let listed = std::mem::take(&mut archive.entries);
    let student_depth = prune::shared_depth(&listed, search) + 1;
    for folder in top_folders(&listed, student_depth) {
        // A name that no directory can have gets its notice with the files in it.
        let _ = fs::create_dir_all(root.join(folder));
    }
    let mut students = prune::prune(&listed, student_depth, student_depth, search);
    drop(listed);
    for entries in &mut students {
        archive.skip_oversized(entries);
    }
    let has_archives = students
        .iter()
        .flatten()
        .any(|entry| is_named_like_archive(&entry.name));
    let available = if has_archives {
        Budget::FULL.half()
    } else {
        Budget::FULL
    };
    let demands: Vec<Budget> = students.iter().map(Budget::of).collect();
    let share = available.share_for(&demands);
    if share.entries == 0 && !students.is_empty() {
        let reason = format!(
            "it has more than {} files at its top; unpack it yourself and name the directory",
            available.entries
        );
        return Err(std::io::Error::other(reason)).at("unpack", zip);
    }
    for mut entries in students {
        let left_out = prune::fit(&mut entries, &mut share.clone(), search);
        archive
            .skipped
            .extend(left_out.map(|(name, reason)| BadEntry { name, reason }));
        archive.entries.append(&mut entries);
    }
    archive.extract(root).at("unpack", zip)?;
    Ok(Unpacked {
        budget: Budget::FULL.less(Budget::of(&archive.entries)),
        skipped: archive.skipped,
        guessed_encoding: archive.guessed_encoding,
    })
}

/// What must exist even if no file in it is unpacked: each student's directory, and an empty `.git` in a clone.
fn top_folders(entries: &[ArchiveEntry], student_depth: usize) -> impl Iterator<Item = &str> {
    let mut folders = BTreeSet::new();
    let mut previous = "";
    for entry in entries {
        let start = first_parts(&entry.name, student_depth + 1);
        if std::mem::replace(&mut previous, start) == start {
            continue;
        }
        let parts: Vec<&str> = start.split('/').collect();
        let is_file = entry.kind != EntryKind::Folder && start.len() == entry.name.len();
        let visible = parts
            .iter()
            .take_while(|part| !files::is_ignored(part.as_ref()))
            .count();
        let depth = match parts.get(visible) {
            Some(part) if REPOSITORY_MARKERS.contains(part) => visible + 1,
            _ => visible
                .min(student_depth)
                .min(parts.len() - usize::from(is_file)),
        };
        folders.insert(first_parts(start, depth));
    }
    folders.into_iter().take(Budget::FULL.entries as usize)
}

/// The notice for an archive whose file names were decoded with a guessed encoding.
pub(super) fn encoding_notice(archive: &Path, encoding: NameEncoding) -> Notice {
    let message = format!(
        "its file names are not UTF-8, and were read as {encoding}; if they look wrong, name their encoding with --zip-encoding, such as gbk, shift_jis or cp850"
    );
    Notice::new(archive, message)
}
