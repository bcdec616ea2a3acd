//! The problems that a contest sets, and the names that they go by.

use std::collections::HashMap;
use std::path::Path;

use super::{ContestError, ContestProblem};
use crate::config::{ContestSettings, ListedProblem};
use crate::formats;
use crate::judging::Judge;
use crate::names;
use crate::problem::{Problem, Scoring};

/// The problems, and beside each its column.
pub(super) fn load(
    judge: &Judge,
    settings: &ContestSettings,
) -> Result<(Vec<Problem>, Vec<ContestProblem>), ContestError> {
    let problems = match settings.problems.as_slice() {
        [] => judge.catalog().problem_set()?,
        listed => {
            let problems = listed.iter().map(|listed| find(judge, listed));
            problems.collect::<Result<_, _>>()?
        }
    };
    let mut columns: Vec<ContestProblem> = (problems.iter().enumerate())
        .map(|(index, problem)| column(problem, settings.problems.get(index), settings.points))
        .collect();
    if !settings.problems.is_empty() {
        letter_by_position(&mut columns);
    }
    check_distinct(&columns)?;
    if settings.any_name && columns.len() > 1 {
        return Err(ContestError::Mistake(format!(
            "--any-name needs a contest of one problem, and this has {}; choose one with --problem",
            columns.len()
        )));
    }
    Ok((problems, columns))
}

fn find(judge: &Judge, listed: &ListedProblem) -> Result<Problem, ContestError> {
    let base = judge.workspace.root.as_deref().unwrap_or(Path::new("."));
    let path = base.join(&listed.problem);
    Ok(match path.exists() {
        true => judge.catalog().find(&path)?,
        false => judge.catalog().named(&listed.problem)?,
    })
}

fn column(problem: &Problem, listed: Option<&ListedProblem>, points: f64) -> ContestProblem {
    let letter = listed.and_then(|listed| listed.letter.as_ref());
    let samples = problem.tests.iter().filter(|test| test.sample);
    ContestProblem {
        name: problem.name.clone(),
        letter: letter.or(problem.letter.as_ref()).cloned(),
        title: problem.title.clone(),
        points: listed.and_then(|listed| listed.points).unwrap_or(points),
        reference_score: None,
        minimise: matches!(&problem.scoring, Scoring::Graded(grading) if grading.minimise),
        samples: samples.map(|test| test.name.clone()).collect(),
    }
}

/// Only where nothing else could be meant by a letter.
fn letter_by_position(columns: &mut [ContestProblem]) {
    let is_free = |column: &ContestProblem| column.letter.is_none() && column.name.len() > 1;
    if columns.iter().all(is_free) {
        for (column, letter) in columns.iter_mut().zip('A'..='Z') {
            column.letter = Some(letter.to_string());
        }
    }
}

fn check_distinct(columns: &[ContestProblem]) -> Result<(), ContestError> {
    if columns.is_empty() {
        let message = "the workspace's problems/ folder is empty; add a problem, or pass --problem";
        return Err(ContestError::Mistake(message.to_owned()));
    }
    let mut taken = HashMap::new();
    for (index, column) in columns.iter().enumerate() {
        for name in [&column.name].into_iter().chain(&column.letter) {
            let first = *taken.entry(names::folded(name)).or_insert(index);
            if first != index {
                return Err(ContestError::Mistake(format!(
                    "the problems {:?} and {:?} both go by {name:?}; list each once under [contest], with a letter of its own",
                    columns[first].name, column.name
                )));
            }
        }
    }
    Ok(())
}

/// The index of the problem that `name` stands for: its name or letter, in any case.
///
/// `WorkReduction` and `work_reduction` do for `work-reduction`, which no class can be called.
pub(super) fn problem_called(columns: &[ContestProblem], name: &str) -> Option<usize> {
    let only = |fold: fn(&str) -> String| {
        let wanted = fold(name);
        let mut found = (0..columns.len()).filter(|&index| {
            let column = &columns[index];
            let short_name = formats::name_in_download(&column.name);
            let mut names = [&column.name, column.label()].into_iter().chain(short_name);
            names.any(|name| fold(name) == wanted)
        });
        found.next().filter(|_| found.next().is_none())
    };
    only(names::folded).or_else(|| only(|name| names::folded(name).replace(['-', '_', ' '], "")))
}

/// The same for a file or folder, whose extension is passed over.
pub(super) fn problem_of_file(columns: &[ContestProblem], path: &Path) -> Option<usize> {
    let names = [
        path.file_name(),
        path.file_stem().filter(|_| !path.is_dir()),
    ];
    let mut names = names.into_iter().flatten();
    names.find_map(|name| problem_called(columns, &name.to_string_lossy()))
}

/// What to say after "no problem is called `name`".
pub(super) fn hint(columns: &[ContestProblem], name: &str) -> String {
    let advice = format!(
        "use a problem's name or letter, such as {:?}",
        columns[0].name
    );
    names::guess_or(
        name,
        columns.iter().map(|column| column.name.as_str()),
        advice,
    )
}
