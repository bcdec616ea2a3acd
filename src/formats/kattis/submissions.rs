//! `submissions/`: the declared solutions, and which of their runs set the time limit.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use super::expectations::{self, Requirement, SubmissionRules};
use super::file_names::{NAME_RULE, is_disabled, is_legal_path};
use super::package::Package;
use super::{domjudge, programs};
use crate::formats::folders::entries;
use crate::problem::{
    BuildRules, DeclaredSolution, Expectation, Objective, Origin, Problem, ProblemError, ScoreRule,
    Source, TestRule, TimedRun, Timing,
};
use crate::verdict::Verdict;

const ACCEPTED: &str = "accepted";
const PARTIAL: &str = "partially_accepted";
/// DOMjudge's comments cannot change the verdict that these directories declare.
const FIXED_FOLDERS: [&str; 4] = [
    ACCEPTED,
    "wrong_answer",
    "time_limit_exceeded",
    "run_time_error",
];
/// The languages most likely to be installed, fastest first.
const MODEL_LANGUAGES: [&str; 5] = ["cpp", "c", "python", "java", "shell"];

/// A program in `submissions/`.
pub(super) struct Submission {
    /// Such as `accepted`.
    folder: String,
    /// With that directory.
    name: String,
    pub path: PathBuf,
}

#[derive(Default)]
pub(super) struct Submissions {
    pub solutions: Vec<DeclaredSolution>,
    /// The runs that bound the time limit from below.
    pub fast: Vec<TimedRun>,
    /// The runs that bound it from above.
    pub slow: Vec<TimedRun>,
    models: Vec<usize>,
}

/// `problem` has its tests and its scoring.
pub(super) fn read(
    package: &Package,
    found: Vec<Submission>,
    problem: &Problem,
    rules: &Arc<BuildRules>,
) -> Result<Submissions, ProblemError> {
    let declared = expectations::read(package)?;
    let mut entry_points = domjudge::entry_points(package);
    let mut all = Submissions::default();
    for Submission { folder, name, path } in found {
        let matching: Vec<&SubmissionRules> = declared
            .iter()
            .filter(|entry| entry.submissions.covers(&name))
            .collect();
        let code = programs::start_of_each_file(&path, &package.root);
        let mut expected = folder_expectation(&folder, &code, problem, package.kind.legacy);
        if matching.is_empty() && expected.verdicts.is_empty() && !expected.partial {
            warn_of_unknown_folder(package, &folder, &name);
            // The legacy format gives other directories no meaning.
            if package.kind.legacy {
                continue;
            }
        }
        let (solution, mut timed) = (all.solutions.len(), BTreeSet::new());
        for requirement in matching.iter().flat_map(|entry| &entry.requirements) {
            let tests = add(&mut expected, requirement, problem);
            if requirement.timing == Timing::LowerBound
                && (!package.kind.legacy || folder == ACCEPTED)
            {
                timed.extend(tests);
            } else if requirement.timing == Timing::UpperBound && !tests.is_empty() {
                all.slow.push(TimedRun { solution, tests });
            }
        }
        if timed.len() == problem.tests.len() {
            expected.timing = Timing::LowerBound;
        }
        let named = matching
            .iter()
            .rev()
            .find_map(|entry| entry.language.as_deref());
        let source = Source {
            language: named.map(str::to_owned),
            entry: matching
                .iter()
                .rev()
                .find_map(|entry| entry.entrypoint.clone())
                .or_else(|| entry_points.remove(&name)),
            ..Source::path(path).under(rules)
        };
        if !timed.is_empty() {
            let tests = timed.into_iter().collect();
            all.fast.push(TimedRun { solution, tests });
        }
        all.models.extend(
            matching
                .iter()
                .any(|entry| entry.is_model)
                .then_some(solution),
        );
        all.solutions.push(DeclaredSolution {
            name,
            source,
            expected,
            is_model: false,
        });
    }
    Ok(all)
}

pub(super) fn list(package: &Package) -> Result<Vec<Submission>, ProblemError> {
    let mut found = Vec::new();
    for (name, path) in package.program_paths("submissions")? {
        if !path.is_dir() {
            let reason = "not verified; move it to a directory such as submissions/accepted";
            package.warnings.add(format!("submissions/{name}"), reason);
        }
    }
    for (folder, _) in entries(&package.root, "submissions")? {
        if is_disabled(&folder) {
            continue;
        }
        let place = format!("submissions/{folder}");
        let mut inner = package.program_paths(&place)?;
        if package.kind.output_only {
            // Here a text file is an output, not a note.
            let is_output = |name: &str| {
                [".txt", ".ans", ".out"]
                    .iter()
                    .any(|end| name.ends_with(end))
                    && !name.eq_ignore_ascii_case("readme.txt")
            };
            let all = entries(&package.root, &place)?.into_iter();
            inner.extend(all.filter(|(name, path)| is_output(name) && path.is_file()));
        }
        for (name, path) in inner {
            let name = format!("{folder}/{name}");
            if is_legal_path(name.as_ref()) {
                let folder = folder.clone();
                found.push(Submission { folder, name, path });
            } else {
                package.warn(&path, NAME_RULE);
            }
        }
    }
    Ok(found)
}

fn warn_of_unknown_folder(package: &Package, folder: &str, name: &str) {
    let advice = match expectations::similar_folder(folder) {
        Some(similar) => format!("did you mean `{similar}`?"),
        None => "use a standard directory, or describe this one in submissions.yaml".to_owned(),
    };
    let reason = format!("not verified, because `{folder}` declares no verdict; {advice}");
    package.warnings.add(format!("submissions/{name}"), &reason);
}

/// What the directory and the program's comments declare about the whole run.
fn folder_expectation(
    folder: &str,
    code: &[String],
    problem: &Problem,
    legacy: bool,
) -> Expectation {
    // The legacy format's tools look only at the verdict of the whole run.
    let mut expected = Expectation {
        rules_only_warn: legacy,
        ..Expectation::default()
    };
    if folder == PARTIAL {
        expected.partial = true;
        expected
            .verdicts
            .extend(legacy.then_some(Verdict::Accepted));
        let best = *problem.scoring.root().range.start();
        if problem.scoring.objective == Objective::Minimise && best.is_finite() {
            const CLEARLY_WORSE: f64 = 1e-5;
            expected.scores.push(ScoreRule {
                group: None,
                range: best + CLEARLY_WORSE..=f64::INFINITY,
            });
        }
    } else if !FIXED_FOLDERS.contains(&folder) {
        expected.verdicts = code
            .iter()
            .find_map(|text| domjudge::expected_results(text))
            .unwrap_or_default();
    }
    expected
}

/// Adds `requirement` to `expected`, and gives the tests that it is about.
fn add(expected: &mut Expectation, requirement: &Requirement, problem: &Problem) -> Vec<usize> {
    let is_covered = |&index: &usize| {
        requirement
            .tests
            .as_ref()
            .is_none_or(|pattern| pattern.covers(&problem.tests[index].name))
    };
    let tests: Vec<usize> = (0..problem.tests.len()).filter(is_covered).collect();
    let rule = &requirement.rule;
    let is_about_all = tests.len() == problem.tests.len();
    if is_about_all && rule.permitted == [Verdict::Accepted] {
        expected.verdicts = vec![Verdict::Accepted];
    }
    if !rule.permitted.is_empty() || !rule.required.is_empty() || rule.message.is_some() {
        expected.rules.push(TestRule {
            tests: (!is_about_all).then(|| tests.clone()),
            ..rule.clone()
        });
    }
    if let Some(range) = &requirement.score {
        let rule = |group| ScoreRule {
            group,
            range: range.clone(),
        };
        expected
            .scores
            .extend(scored_groups(requirement, problem).into_iter().map(rule));
    }
    if requirement.timing == Timing::UpperBound {
        expected.timing = Timing::UpperBound;
    }
    tests
}

/// The groups whose score `requirement` is about. `None` is the whole run.
fn scored_groups(requirement: &Requirement, problem: &Problem) -> Vec<Option<String>> {
    let Some(pattern) = requirement
        .tests
        .as_ref()
        .filter(|pattern| !pattern.is("secret"))
    else {
        return vec![None];
    };
    let names = problem
        .scoring
        .groups
        .iter()
        .filter_map(|group| group.name.clone());
    let mut found: Vec<_> = names.filter(|name| pattern.is(name)).map(Some).collect();
    // A requirement about no group must fail, not pass unseen.
    if found.is_empty() {
        found.push(Some(pattern.to_string()));
    }
    found
}

impl Submissions {
    /// Marks the accepted solution that is best suited to supply answers.
    pub fn choose_model(&mut self) {
        let rank = |source: &Source| {
            let Origin::Path(path) = &source.origin else {
                return None;
            };
            let language = crate::config::built_in_language(path.extension()?.to_str()?)?;
            MODEL_LANGUAGES.iter().position(|known| *known == language)
        };
        let accepted = self.solutions.iter().enumerate().filter(|(_, solution)| {
            solution.name.starts_with("accepted/") && solution.expected.is_accepted()
        });
        let best = accepted.min_by_key(|(index, solution)| {
            (
                !self.models.contains(index),
                rank(&solution.source).unwrap_or(usize::MAX),
            )
        });
        if let Some((index, _)) = best {
            self.solutions[index].is_model = true;
        }
    }
}
