//! `submissions/`: the declared solutions, and which of their runs set the time limit.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use super::claims::{self, Claim, Entry};
use super::{Package, domjudge, programs, settings_file};
use crate::formats::folders::entries;
use crate::problem::{
    BuildRules, DeclaredSolution, Expectation, Objective, Origin, Problem, ProblemError, ScoreRule,
    Source, TestRule, TimedRun, Timing,
};
use crate::verdict::Verdict;

const PARTIAL: &str = "partially_accepted";
/// DOMjudge's comments count only outside these.
const FIRM: [&str; 4] = [
    "accepted",
    "wrong_answer",
    "time_limit_exceeded",
    "run_time_error",
];
/// The languages most likely to be installed, fastest first.
const MODEL_EXTENSIONS: [&str; 6] = ["cpp", "cc", "c", "py", "java", "sh"];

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
    problem: &Problem,
    rules: &Arc<BuildRules>,
) -> Result<Submissions, ProblemError> {
    let said = claims::read(
        &settings_file(&package.root, claims::FILE_NAME)?,
        package.kind.legacy,
    )?;
    let mut all = Submissions::default();
    for (folder, name, path) in list(package)? {
        let matching: Vec<&Entry> = said
            .iter()
            .filter(|entry| entry.submissions.covers(&name))
            .collect();
        let code = programs::start_of_each_file(&path, &package.root);
        let mut expected = by_folder(&folder, &code, problem, package.kind.legacy);
        // The legacy format gives other folders no meaning.
        if package.kind.legacy && matching.is_empty() && expected.verdicts.is_empty() {
            continue;
        }
        let (solution, mut timed) = (all.solutions.len(), BTreeSet::new());
        for claim in matching.iter().flat_map(|entry| &entry.claims) {
            let tests = add(&mut expected, claim, problem);
            if claim.timing == Timing::LowerBound && (!package.kind.legacy || folder == FIRM[0]) {
                timed.extend(tests);
            } else if claim.timing == Timing::UpperBound && !tests.is_empty() {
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
            language: named
                .map(programs::language)
                .or_else(|| programs::old_python(&path, &code)),
            entry: matching
                .iter()
                .rev()
                .find_map(|entry| entry.entrypoint.clone()),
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

/// Each submission's folder, its name with that folder, and its path.
fn list(package: &Package) -> Result<Vec<(String, String, PathBuf)>, ProblemError> {
    let (root, mut found) = (&package.root, Vec::new());
    for (folder, _) in entries(root, "submissions")?
        .into_iter()
        .filter(|(name, _)| !name.starts_with('-'))
    {
        let path = format!("submissions/{folder}");
        let mut inner = programs::in_folder(root, &path)?;
        if package.kind.output_only {
            // Here a text file is an output, not a note.
            let is_output =
                |name: &str| name.ends_with(".txt") && !name.eq_ignore_ascii_case("readme.txt");
            inner.extend(
                entries(root, &path)?
                    .into_iter()
                    .filter(|(name, _)| is_output(name)),
            );
        }
        found.extend(
            inner
                .into_iter()
                .map(|(name, path)| (folder.clone(), format!("{folder}/{name}"), path)),
        );
    }
    Ok(found)
}

/// What the folder and the program's comments claim about the whole run.
fn by_folder(folder: &str, code: &[String], problem: &Problem, legacy: bool) -> Expectation {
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
    } else if !FIRM.contains(&folder) {
        expected.verdicts = code
            .iter()
            .find_map(|text| domjudge::expected_results(text))
            .unwrap_or_default();
    }
    expected
}

/// Adds `claim` to `expected`, and gives the tests that it is about.
fn add(expected: &mut Expectation, claim: &Claim, problem: &Problem) -> Vec<usize> {
    let is_covered = |&index: &usize| {
        claim
            .tests
            .as_ref()
            .is_none_or(|pattern| pattern.covers(&problem.tests[index].name))
    };
    let tests: Vec<usize> = (0..problem.tests.len()).filter(is_covered).collect();
    let rule = &claim.rule;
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
    if let Some(range) = &claim.score {
        let rule = |group| ScoreRule {
            group,
            range: range.clone(),
        };
        expected
            .scores
            .extend(scored_groups(claim, problem).into_iter().map(rule));
    }
    if claim.timing == Timing::UpperBound {
        expected.timing = Timing::UpperBound;
    }
    tests
}

/// The groups whose score `claim` is about. `None` is the whole run.
fn scored_groups(claim: &Claim, problem: &Problem) -> Vec<Option<String>> {
    let Some(pattern) = claim.tests.as_ref().filter(|pattern| !pattern.is("secret")) else {
        return vec![None];
    };
    let names = problem
        .scoring
        .groups
        .iter()
        .filter_map(|group| group.name.clone());
    let mut found: Vec<_> = names.filter(|name| pattern.is(name)).map(Some).collect();
    // A claim about no group must fail, not pass unseen.
    if found.is_empty() {
        found.push(Some(pattern.to_string()));
    }
    found
}

impl Submissions {
    /// Marks the accepted solution that is best fit to supply answers.
    pub fn choose_model(&mut self) {
        let rank = |source: &Source| {
            let Origin::Path(path) = &source.origin else {
                return None;
            };
            MODEL_EXTENSIONS
                .iter()
                .position(|known| path.extension() == Some(known.as_ref()))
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
