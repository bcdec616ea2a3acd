//! Adds a log's times to a course site's download, whose names already say who handed in what.

use std::collections::HashMap;

use super::findings::Findings;
use super::log::{Line, RowError};
use super::notice::Notice;
use super::problem_names::ProblemNames;
use super::timed_log::TimedLog;
use crate::names;

/// A row may call a student by name, id or directory. Of several rows, the latest is the attempt in the download.
pub(super) fn add_times(
    findings: &mut Findings,
    log: &TimedLog,
    problems: &ProblemNames,
) -> Result<(), RowError> {
    let mut students: HashMap<String, String> = HashMap::new();
    for (name, student) in &findings.contestants {
        for alias in student.id.iter().chain(&student.folder) {
            students
                .entry(names::folded(alias))
                .or_insert_with(|| name.clone());
        }
        students.insert(names::folded(name), name.clone());
    }
    let mut latest: HashMap<(&str, usize), &Line> = HashMap::new();
    for line in &log.lines {
        let problem = problems.of_row(line)?;
        let Some(student) = students.get(&names::folded(&line.contestant)) else {
            let message = format!(
                "row {}: the download has nobody called {:?}; give the student's name or id",
                line.row, line.contestant
            );
            findings.notices.push(Notice::new(
                log.path.file_name().unwrap_or_default().as_ref(),
                message,
            ));
            continue;
        };
        let known = latest.entry((student, problem)).or_insert(line);
        if line.seconds > known.seconds {
            *known = line;
        }
    }
    for found in std::mem::take(&mut findings.submissions) {
        match latest
            .get(&(found.contestant.as_str(), found.problem))
            .copied()
        {
            Some(line) => log.add(findings, found, line),
            None => findings.submissions.push(found),
        }
    }
    Ok(())
}
