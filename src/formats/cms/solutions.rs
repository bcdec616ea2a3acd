//! The solutions in `sol/`, and the results that their `@check` comments declare.

use std::collections::BTreeSet;

use globset::Glob;

use super::layout::{self, SOLUTION};
use super::plan::normalised;
use crate::config::SettingsFile;
use crate::files;
use crate::formats::folders::names_in;
use crate::formats::olympiad::{
    Line, Outcome, Programs, SolutionRules, Subtask, is_library, lines,
};
use crate::names;
use crate::problem::{DeclaredSolution, Expectation, ProblemError, Source, TestRule, pattern};
use crate::verdict::Verdict::{Accepted, MemoryLimit, RuntimeError, TimeLimit, WrongAnswer};

const MARK: &str = "@check-";
const CHECKS: [(&str, Outcome); 8] = [
    ("accepted", Outcome::Full),
    ("partial-score", Outcome::Partial),
    ("wrong-answer", Outcome::Rejected(&[WrongAnswer])),
    ("time-limit-exceeded", Outcome::Rejected(&[TimeLimit])),
    ("wall-time-limit-exceeded", Outcome::Rejected(&[TimeLimit])),
    ("memory-limit-exceeded", Outcome::Rejected(&[MemoryLimit])),
    // Under task-maker's limit on the address space, a program that runs out of memory crashes.
    (
        "runtime-error",
        Outcome::Rejected(&[RuntimeError, MemoryLimit]),
    ),
    ("zero", Outcome::ANY_REJECTION),
];
/// Of several official solutions, the one most likely to build here makes the answers.
const PREFERRED: [&str; 4] = [".cpp", ".c", ".py", ".java"];
const MAX_PATTERNS: usize = 1000;

/// The declared solutions, and the official one.
pub(super) fn read(
    programs: Programs,
    rules: &SolutionRules,
    subtasks: &[Subtask],
    warnings: &mut Vec<String>,
) -> Result<(Vec<DeclaredSolution>, Option<Source>), ProblemError> {
    let root = programs.root;
    let official = layout::candidates(root, SOLUTION);
    let rank = |path: &&String| {
        let rank = PREFERRED.iter().position(|ending| path.ends_with(ending));
        rank.unwrap_or(PREFERRED.len())
    };
    let reference = official
        .iter()
        .min_by_key(rank)
        .map(|path| rules.jury_solution(path));
    let reference = reference
        .transpose()
        .map_err(|why| ProblemError::broken(root, why))?;

    let mut solutions = Vec::new();
    for name in names_in(&root.join("sol")) {
        let path = format!("sol/{name}");
        let is_official = official.contains(&path);
        let is_grader = ["grader.", "stub."]
            .iter()
            .any(|stem| name.starts_with(stem));
        if files::is_ignored(name.as_ref())
            || is_grader
            || is_library(&name)
            || !(is_official || layout::is_known_source(&name))
        {
            continue;
        }
        let checks = || -> Result<Vec<TestRule>, ProblemError> {
            let Ok(path) = programs.file(&path) else {
                return Ok(Vec::new());
            };
            declared_rules(&SettingsFile::read_lossy(&path)?, subtasks)
        };
        let expected = match checks() {
            Ok(rules) if !rules.is_empty() => Ok(expectation(rules, subtasks)),
            Ok(_) if is_official => Ok(Expectation::verdict(Accepted)),
            Ok(_) => continue,
            Err(error) => Err(error.to_string()),
        };
        // A mistake here changes no verdict, so it does not keep the task from being judged.
        match expected.and_then(|expected| Ok((rules.jury_solution(&path)?, expected))) {
            Ok((source, expected)) => solutions.push(DeclaredSolution {
                name,
                source,
                expected,
                is_model: false,
            }),
            Err(reason) => warnings.push(format!("the solution {name} is not verified: {reason}")),
        }
    }
    Ok((solutions, reference))
}

fn expectation(rules: Vec<TestRule>, subtasks: &[Subtask]) -> Expectation {
    let is_full = |subtask: &Subtask| Outcome::Full.on(&subtask.tests);
    let mut scored = subtasks.iter().filter(|subtask| !subtask.tests.is_empty());
    let solves = scored.all(|subtask| rules.contains(&is_full(subtask)));
    Expectation {
        rules,
        ..if solves {
            Expectation::verdict(Accepted)
        } else {
            Expectation::default()
        }
    }
}

fn declared_rules(
    file: &SettingsFile,
    subtasks: &[Subtask],
) -> Result<Vec<TestRule>, ProblemError> {
    let (mut claims, mut count) = (BTreeSet::new(), 0);
    for line in lines(file) {
        let Some((_, check)) = line.text.split_once(MARK) else {
            continue;
        };
        let (kind, patterns) = check.split_once(':').unwrap_or((check, ""));
        let known = CHECKS.iter().position(|(known, _)| *known == kind);
        let known = known.ok_or_else(|| {
            let hint = names::guess_or_list(kind, &CHECKS.map(|(name, _)| name));
            line.error(format!("unknown check {kind:?}; {hint}"))
        })?;
        // The end of a block comment may follow.
        let patterns = patterns.split_whitespace();
        for pattern in patterns.take_while(|word| !["*/", "*)", "}", "-}"].contains(word)) {
            count += 1;
            if count > MAX_PATTERNS {
                return Err(line.error(format!(
                    "there are more checks than the limit of {MAX_PATTERNS}"
                )));
            }
            claims.extend(
                matching(line, pattern, subtasks)?
                    .into_iter()
                    .map(|index| (index, known)),
            );
        }
    }
    let claims = claims
        .into_iter()
        .filter(|&(index, _)| !subtasks[index].tests.is_empty());
    Ok(claims
        .map(|(index, known)| CHECKS[known].1.on(&subtasks[index].tests))
        .collect())
}

/// The indices of the subtasks whose name fits `pattern`, in which only `*` and `?` are special.
fn matching(line: Line, pattern: &str, subtasks: &[Subtask]) -> Result<Vec<usize>, ProblemError> {
    let mut glob = String::new();
    for character in normalised(pattern).chars() {
        match character {
            '*' if glob.ends_with('*') => {}
            '[' | ']' | '{' | '}' | '\\' => glob.extend(['\\', character]),
            _ => glob.push(character),
        }
    }
    let glob = Glob::new(&glob).map_err(|error| line.error(error))?;
    let matcher = pattern::matcher(glob).map_err(|message| line.error(message))?;
    let fits = |&index: &usize| matcher.is_match(&subtasks[index].name);
    let found: Vec<usize> = (0..subtasks.len()).filter(fits).collect();
    match found.is_empty() {
        true => Err(line.error(format!("no subtask's name fits {pattern:?}"))),
        false => Ok(found),
    }
}
