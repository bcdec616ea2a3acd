//! Finds submissions by the log, which names each one's contestant, problem, time and file.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Component, Path, PathBuf};

use super::findings::{Findings, Found, Unreadable};
use super::folder::Folder;
use super::log::{Line, RowError};
use super::notice::{Notice, shown};
use super::problem_names::ProblemNames;
use super::search::is_named_like_archive;
use super::timed_log::TimedLog;
use crate::names;

/// `by_name` supplies the contestants' directories, and the file for a row that names none.
///
/// `skipped` says which entries of a zip were not unpacked into `folder`.
pub(super) fn by_log(
    log: &TimedLog,
    folder: &Folder,
    skipped: &[Notice],
    problems: &ProblemNames,
    by_name: &Findings,
) -> Result<Findings, RowError> {
    let folders: BTreeSet<String> = by_name.contestants.keys().cloned().collect();
    let contestants = spellings(&log.lines, &folders);
    let reader = LoggedFileReader {
        folder,
        skipped,
        contestants: contestants.iter().map(String::as_str).collect(),
        named: (by_name.submissions.iter())
            .map(|found| ((found.contestant.as_str(), found.problem), found))
            .collect(),
    };
    let mut findings = Findings::default();
    let mut logged = HashSet::new();
    let mut rows = HashMap::new();
    for (line, contestant) in log.lines.iter().zip(&contestants) {
        let found = reader.submission(line, contestant, problems.of_row(line)?);
        let found = found.map_err(|message| RowError::new(line.row, message))?;
        // Without a file, a second row would be judged on the same code as the first.
        let detail = line
            .file
            .as_ref()
            .map(|_| (line.seconds, found.file.clone()));
        if let Some(first) = rows.insert((contestant, found.problem, detail), line.row) {
            let message = match line.file {
                Some(_) => format!("it repeats row {first}; remove one"),
                None => format!(
                    "row {first} has the same contestant and problem; add a `file` column, to tell the attempts apart"
                ),
            };
            return Err(RowError::new(line.row, message));
        }
        logged.insert(found.file.clone());
        findings.contestants.entry(contestant.clone()).or_default();
        log.add(&mut findings, found, line);
    }
    let parents = logged.iter().flat_map(|file| file.ancestors().skip(1));
    let parents: HashSet<&Path> = parents.collect();
    // A directory that only holds the files of others, such as `runs/`, is nobody's.
    let is_idle =
        |name: &String| !parents.contains(Path::new(name)) && !logged.contains(Path::new(name));
    for name in folders.into_iter().filter(is_idle) {
        findings.contestants.entry(name).or_default();
    }
    findings.notices.extend(unlogged(folder, &logged, &parents));
    Ok(findings)
}

/// Each line's contestant. Case is ignored, unless it tells two directories apart.
fn spellings(lines: &[Line], folders: &BTreeSet<String>) -> Vec<String> {
    let mut usual: HashMap<String, &String> = (folders.iter())
        .map(|folder| (names::folded(folder), folder))
        .collect();
    let mut names = Vec::new();
    for Line { contestant, .. } in lines {
        let usual = *usual.entry(names::folded(contestant)).or_insert(contestant);
        names.push(folders.get(contestant).unwrap_or(usual).clone());
    }
    names
}

struct LoggedFileReader<'a> {
    folder: &'a Folder,
    skipped: &'a [Notice],
    /// Everyone in the log.
    contestants: HashSet<&'a str>,
    named: HashMap<(&'a str, usize), &'a Found>,
}

impl LoggedFileReader<'_> {
    fn submission(&self, line: &Line, contestant: &str, problem: usize) -> Result<Found, String> {
        let named = self.named.get(&(contestant, problem)).copied();
        let Some(written) = &line.file else {
            return named.cloned().ok_or_else(|| {
                format!(
                    "{contestant:?} has no file called after {:?}; name one in a `file` column",
                    line.problem
                )
            });
        };
        let (file, error) = self.file(written, contestant)?;
        let is_archive = is_named_like_archive(&file) && self.folder.root.join(&file).is_file();
        let location = match (error, named.filter(|named| named.file.starts_with(&file))) {
            (Some(error), _) => Err(Unreadable::content(error)),
            (None, Some(unpacked)) if is_archive => return Ok(unpacked.clone()),
            (None, None) if is_archive => Err(Unreadable::content(
                "it is an archive that is not named after the problem; unpack it into a directory, and name that in the log",
            )),
            (None, _) => Ok(self.folder.root.join(&file)),
        };
        Ok(Found::new(contestant, problem, &file, location))
    }

    /// Looks in the contestant's own directory first, and then at the top. Says too why the file cannot be read.
    fn file(&self, written: &str, contestant: &str) -> Result<(PathBuf, Option<String>), String> {
        let at_top = plain_path(written).ok_or_else(|| {
            format!(
                "{written:?} is not a path inside the submissions' directory; make it relative to that"
            )
        })?;
        let at_home = plain_path(contestant).map(|home| home.join(&at_top));
        let is_at_home = |file: &Path| file.iter().next().is_some_and(|top| top == contestant);
        // `ada/ada/1.c` must not stand in for `ada/1.c`.
        let at_home = at_home.filter(|_| !is_at_home(&at_top) || at_top.iter().count() == 1);
        let places: Vec<PathBuf> = at_home.into_iter().chain([at_top]).collect();
        let mut skipped = self.skipped.iter();
        if let Some(entry) =
            skipped.find(|entry| places.iter().any(|place| place == Path::new(&entry.file)))
        {
            return Ok((entry.file.clone().into(), Some(entry.message.clone())));
        }
        let file = self.folder.first_of(&places).ok_or_else(|| {
            format!("there is no {written:?} in the directory of {contestant:?}, or beside it; check the name")
        })?;
        let top = shown(file.iter().next().unwrap_or_default());
        if !is_at_home(&file) && self.contestants.contains(top.as_str()) {
            return Err(format!(
                "{written:?} lies in the directory of {top:?}, but the row is for {contestant:?}; correct one of them"
            ));
        }
        let error = self.folder.unsafe_to_read(&file);
        Ok((file, error))
    }
}

/// A relative path that only leads downwards, with either kind of slash.
fn plain_path(written: &str) -> Option<PathBuf> {
    let path = PathBuf::from(written.replace('\\', "/"));
    let parts = path.components().filter(|part| *part != Component::CurDir);
    let path: Option<PathBuf> = parts
        .map(|part| matches!(part, Component::Normal(_)).then_some(part))
        .collect();
    path.filter(|path| !path.as_os_str().is_empty())
}

/// `parents` are the directories above the `logged` files.
fn unlogged(folder: &Folder, logged: &HashSet<PathBuf>, parents: &HashSet<&Path>) -> Vec<Notice> {
    let mut notices = Vec::new();
    let mut pending = vec![PathBuf::new()];
    while let Some(parent) = pending.pop() {
        let children = folder.children(&parent).unwrap_or_else(|error| {
            notices.push(Notice::new(&parent, folder.relative(error)));
            Vec::new()
        });
        for child in children
            .into_iter()
            .filter(|child| !logged.contains(&child.path))
        {
            let holds_logged = parents.contains(child.path.as_path());
            if child.is_folder && (parent.as_os_str().is_empty() || holds_logged) {
                pending.push(child.path);
            } else if !holds_logged {
                notices.push(Notice::new(
                    &child.path,
                    "it is not in the log; add a row for it",
                ));
            }
        }
    }
    notices
}
