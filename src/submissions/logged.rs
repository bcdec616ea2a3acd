//! Finds submissions by the log, which names each one's contestant, problem, time and file.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Component, Path, PathBuf};

use super::find::{Entry, Findings};
use super::folder::Folder;
use super::log::{Line, RowError};
use super::notice::{Notice, shown};
use super::problem_names::ProblemNames;
use crate::names;

/// `by_name` supplies the contestants' folders, and the file for a row that names none.
pub(crate) fn by_log(
    lines: &[Line],
    folder: &Folder,
    problems: &ProblemNames,
    by_name: &Findings,
    duration: Option<u64>,
) -> Result<Findings, RowError> {
    let contestants = spellings(lines, &by_name.contestants);
    let reader = Reader {
        folder,
        problems,
        rivals: contestants.iter().map(String::as_str).collect(),
        named: (by_name.entries.iter())
            .map(|entry| ((entry.contestant.as_str(), entry.problem), entry))
            .collect(),
    };
    let mut found = Findings::default();
    let mut logged = HashSet::new();
    let mut rows = HashMap::new();
    for (line, contestant) in lines.iter().zip(&contestants) {
        let entry =
            (reader.entry(line, contestant)).map_err(|message| RowError::new(line.row, message))?;
        // Without a file, a second row would be judged on the same code as the first.
        let detail = line
            .file
            .as_ref()
            .map(|_| (line.seconds, entry.file.clone()));
        if let Some(first) = rows.insert((contestant, entry.problem, detail), line.row) {
            let message = match line.file {
                Some(_) => format!("it repeats row {first}; remove one"),
                None => format!(
                    "row {first} has the same contestant and problem; add a `file` column, to tell the attempts apart"
                ),
            };
            return Err(RowError::new(line.row, message));
        }
        logged.insert(entry.file.clone());
        found.contestants.insert(contestant.clone());
        match duration.filter(|minutes| line.seconds >= minutes * 60) {
            Some(_) => found.notices.push(late(line, &entry)),
            None => found.entries.push(entry),
        }
    }
    let holders = logged.iter().flat_map(|file| file.ancestors().skip(1));
    let holders: HashSet<&Path> = holders.collect();
    // A folder that only holds the files of others, such as `runs/`, is nobody's.
    let idle = by_name
        .contestants
        .iter()
        .filter(|name| !holders.contains(Path::new(name)) && !logged.contains(Path::new(name)));
    found.contestants.extend(idle.cloned());
    found.notices.extend(unlogged(folder, &logged, &holders));
    Ok(found)
}

/// Each line's contestant. Case is passed over, unless it tells two folders apart.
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

struct Reader<'a> {
    folder: &'a Folder,
    problems: &'a ProblemNames,
    /// Everyone in the log.
    rivals: HashSet<&'a str>,
    named: HashMap<(&'a str, usize), &'a Entry>,
}

impl Reader<'_> {
    fn entry(&self, line: &Line, contestant: &str) -> Result<Entry, String> {
        let problem = self.problems.called(&line.problem).ok_or_else(|| {
            let hint = self.problems.hint(&line.problem);
            format!("no problem is called {:?}; {hint}", line.problem)
        })?;
        let (file, objection) = match (&line.file, self.named.get(&(contestant, problem))) {
            (Some(written), _) => self.file(written, contestant)?,
            (None, Some(named)) => (named.file.clone(), named.objection.clone()),
            (None, None) => {
                return Err(format!(
                    "{contestant:?} has no file called after {:?}; name one in a `file` column",
                    line.problem
                ));
            }
        };
        Ok(Entry {
            contestant: contestant.to_owned(),
            problem,
            file,
            seconds: Some(line.seconds),
            objection,
        })
    }

    /// Looks in the contestant's own folder first, and then at the top.
    fn file(&self, written: &str, contestant: &str) -> Result<(PathBuf, Option<String>), String> {
        let at_top = plain_path(written).ok_or_else(|| {
            format!(
                "{written:?} is not a path inside the submissions' folder; make it relative to that"
            )
        })?;
        let at_home = plain_path(contestant).map(|home| home.join(&at_top));
        let is_at_home = |file: &Path| file.iter().next().is_some_and(|top| top == contestant);
        // `ada/ada/1.c` must not stand in for `ada/1.c`.
        let at_home = at_home.filter(|_| !is_at_home(&at_top) || at_top.iter().count() == 1);
        let places: Vec<PathBuf> = at_home.into_iter().chain([at_top]).collect();
        let mut lost = self.folder.lost.iter();
        if let Some(lost) =
            lost.find(|lost| places.iter().any(|place| place == Path::new(&lost.file)))
        {
            return Ok((lost.file.clone().into(), Some(lost.message.clone())));
        }
        let file = self.folder.first_of(&places).ok_or_else(|| {
            format!("there is no {written:?} in the folder of {contestant:?}, or beside it; check the name")
        })?;
        let top = shown(file.iter().next().unwrap_or_default());
        if !is_at_home(&file) && self.rivals.contains(top.as_str()) {
            return Err(format!(
                "{written:?} lies in the folder of {top:?}, but the row is for {contestant:?}; correct one of them"
            ));
        }
        let objection = self.folder.objection(&file);
        Ok((file, objection))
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

fn late(line: &Line, entry: &Entry) -> Notice {
    let minute = line.seconds / 60;
    Notice::new(
        &entry.file,
        format!("it came in minute {minute}, after the end of the contest"),
    )
}

fn unlogged(folder: &Folder, logged: &HashSet<PathBuf>, holders: &HashSet<&Path>) -> Vec<Notice> {
    let mut notices = Vec::new();
    let mut pending = vec![PathBuf::new()];
    while let Some(holder) = pending.pop() {
        let entries = folder.entries(&holder).unwrap_or_else(|error| {
            notices.push(Notice::new(&holder, folder.relative(error)));
            Vec::new()
        });
        for entry in entries.into_iter().filter(|entry| !logged.contains(entry)) {
            let is_top = holder.as_os_str().is_empty();
            if folder.is_folder(&entry) && (is_top || holders.contains(entry.as_path())) {
                pending.push(entry);
            } else if !holders.contains(entry.as_path()) {
                notices.push(Notice::new(
                    &entry,
                    "it is not in the log; add a row for it",
                ));
            }
        }
    }
    notices
}
