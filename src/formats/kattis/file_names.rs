//! Which of a package's files the format ignores, and which can be programs.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::files;
use crate::root::Root;
use crate::units::ByteSize;

pub(super) const NAME_RULE: &str =
    "ignored, because the format allows only letters, digits and `_.-` in a name, and no `-` first";
/// Of one program. Building it reports anything past this.
const MAX_FILES: usize = 2000;
/// Larger files are not searched for the names of others.
const MAX_SEARCHED: ByteSize = ByteSize::mib(1);
/// Notes, data, headers and compilers' output. Any other extension may be a language of `judge.toml`.
const NOT_SOURCE: &str = "md txt rst pdf tex html png jpg jpeg svg gif ipynb json yaml yml toml xml \
    csv in ans out log zip gz h hh hpp hxx inc gch o a so class pyc hi exe";

pub(super) fn is_legal(name: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"_.-".contains(&byte);
    !name.starts_with('-') && name.bytes().all(is_allowed)
}

pub(super) fn is_legal_path(path: &Path) -> bool {
    path.iter().all(|part| is_legal(&part.to_string_lossy()))
}

/// BAPCtools' way to switch a file or directory off.
pub(super) fn is_disabled(name: &str) -> bool {
    name.ends_with(".template") || name.ends_with(".disabled")
}

/// Whether the file or directory at `path`, among validators or submissions, is a program.
pub(super) fn is_program(name: &str, path: &Path, siblings: &[(String, PathBuf)]) -> bool {
    if is_disabled(name) {
        return false;
    }
    if path.is_dir() {
        // Git leaves such directories behind.
        return !files::list(path, 1).is_ok_and(|found| found.is_empty());
    }
    let lower = name.to_lowercase();
    match lower.rsplit_once('.') {
        Some((_, extension)) => !NOT_SOURCE.split(' ').any(|known| known == extension),
        None if ["readme", "makefile", "license", "todo", "notes"].contains(&&*lower) => false,
        None => {
            let is_its_source = |(other, _): &(String, PathBuf)| {
                other.rsplit_once('.').is_some_and(|(stem, _)| stem == name)
            };
            !(siblings.iter().any(is_its_source) && is_binary(path))
        }
    }
}

fn is_binary(path: &Path) -> bool {
    const ELF: [u8; 4] = *b"\x7fELF";
    const MACH_O: [u8; 4] = *b"\xCF\xFA\xED\xFE";
    let mut start = [0; 4];
    path.is_file()
        && (File::open(path).and_then(|mut file| file.read_exact(&mut start))).is_ok()
        && [ELF, MACH_O].contains(&start)
}

/// The files of a directory, split by whether they are used.
pub(super) struct Selection {
    pub used: Vec<PathBuf>,
    /// The files that are left out because their names are illegal.
    pub illegal: Vec<PathBuf>,
}

/// The files that make up the program in `folder`, unless they cannot be listed.
///
/// A backup, a template or a file with an illegal name is left out, unless the rest of the program
/// mentions it, as in `#include "bits/stdc++.h"`. With `keep_backups`, `table.tmp` stays too.
pub(super) fn select(folder: &Path, root: &Root, keep_backups: bool) -> Option<Selection> {
    let all = files::list_with_backups(folder, root, MAX_FILES).ok()?;
    let is_off = |part: &std::ffi::OsStr| {
        is_disabled(&part.to_string_lossy()) || (!keep_backups && files::is_ignored(part))
    };
    let (mut used, others): (Vec<_>, Vec<_>) =
        (all.into_iter()).partition(|path| is_legal_path(path) && !path.iter().any(is_off));
    let read = |path: &PathBuf| files::read_limited(&folder.join(path), MAX_SEARCHED).ok();
    let searched = used.iter().filter(|_| !others.is_empty()).filter_map(read);
    let text: Vec<u8> = searched
        .flatten()
        .take(4 * MAX_SEARCHED.bytes() as usize)
        .collect();
    let is_needed = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().as_encoded_bytes();
        (used.is_empty() && !path.iter().any(is_off)) || memchr::memmem::find(&text, name).is_some()
    };
    let (needed, mut illegal): (Vec<_>, Vec<_>) = others.into_iter().partition(is_needed);
    used.extend(needed);
    illegal.retain(|path| !path.iter().any(is_off));
    Some(Selection { used, illegal })
}

/// `random` for `07-random`, and nothing for `07`.
pub(super) fn without_number(name: &str) -> &str {
    match name.trim_start_matches(|c: char| c.is_ascii_digit()) {
        "" => "",
        rest if rest.len() < name.len() => rest.strip_prefix('-').unwrap_or(name),
        _ => name,
    }
}
