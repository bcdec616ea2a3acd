//! Scores, as `test_group.yaml` sets them.

use std::ops::Range;

use super::data::Folder;
use super::group_file::{Aggregation, GroupFile, number};
use super::{Package, legacy_scoring};
use crate::problem::{
    Aggregate, GradedGroup, Grader, GraderRules, Grading, ProblemError, Scoring, Test, Worth,
};

const SECRET_MAX_SCORE: f64 = 100.0;

struct Builder<'a> {
    has_validator: bool,
    tests: &'a mut [Test],
    groups: Vec<GradedGroup>,
    /// What `require_pass` can name so far.
    earlier: Vec<(&'a str, Range<usize>)>,
}

/// Also tells each test what its validator's score means.
pub(super) fn scoring(
    package: &Package,
    root: &Folder,
    tests: &mut [Test],
    has_validator: bool,
) -> Result<Scoring, ProblemError> {
    let kind = package.kind;
    let is_legacy = root.any(&|folder| folder.settings.has_legacy_scoring());
    let is_modern = root.any(&|folder| folder.settings.has_modern_scoring());
    if is_modern && (is_legacy || !kind.scoring) {
        let message = "`max_score`, `score_aggregation` and `require_pass` need `type: scoring`, and no legacy keys such as `on_reject` beside them";
        return Err(root.fault(message));
    }
    let grading = if is_legacy || (kind.scoring && kind.legacy && !is_modern) {
        legacy_scoring::grading(package, root, tests, has_validator)?
    } else if kind.scoring && kind.minimise {
        let message = "`objective: min` works only with legacy scoring; in this format, a higher score is better";
        return Err(package.file.error_at_key("objective", message).into());
    } else if kind.scoring {
        Builder {
            has_validator,
            tests,
            groups: Vec::new(),
            earlier: Vec::new(),
        }
        .grading(root)?
    } else {
        return Ok(Scoring::PassFail);
    };
    Ok(Scoring::Graded(grading))
}

impl<'a> Builder<'a> {
    fn grading(mut self, root: &'a Folder) -> Result<Grading, ProblemError> {
        let (secret, samples) = match &root.folders[..] {
            [samples @ .., secret] if secret.name == "secret" => (secret, samples),
            _ => return Err(root.fault("a scoring problem needs tests in data/secret")),
        };
        if let Some(folder) = samples
            .iter()
            .chain([root])
            .find(|folder| folder.settings.has_modern_scoring())
        {
            return Err(folder
                .fault("only data/secret and its groups are scored; move the scoring keys there"));
        }
        self.earlier.push(("sample", 0..secret.tests.start));
        let max_score = self.add(secret, None)?;
        // The samples are this group's own tests, and score nothing.
        self.groups.push(GradedGroup {
            weight: 0.0,
            keeps_partial_scores: true,
            max_score,
            ..GradedGroup::new(root.tests.clone())
        });
        Ok(Grading {
            groups: self.groups,
            program: None,
            minimise: false,
        })
    }

    /// Adds `secret`, or a group within it whose `parent` aggregates in the given way. Gives its maximum.
    fn add(
        &mut self,
        folder: &'a Folder,
        parent: Option<Aggregation>,
    ) -> Result<Option<f64>, ProblemError> {
        let settings = &folder.settings;
        let usual = if parent.is_none() {
            Aggregation::Sum
        } else {
            Aggregation::PassFail
        };
        let aggregation = settings.aggregation().unwrap_or(usual);
        let requires = self
            .requirements(settings)
            .map_err(|why| folder.fault(why))?;
        let inner = subgroups(folder, parent.is_none())?;
        let mut maxima = Vec::new();
        for group in inner {
            maxima.push(self.add(group, Some(aggregation))?);
        }
        let stated =
            max_score(folder, aggregation, parent.is_none()).map_err(|why| folder.fault(why))?;
        let score = match (aggregation, stated) {
            (Aggregation::Sum, _) => Aggregate::Sum,
            (Aggregation::Min, _) => Aggregate::Min,
            (Aggregation::PassFail, Some(most)) => Aggregate::AllOrNothing(most),
            (Aggregation::PassFail, None) if parent == Some(Aggregation::PassFail) => {
                Aggregate::AllOrNothing(0.0)
            }
            (Aggregation::PassFail, None) => {
                return Err(folder.fault("a pass-fail group needs a `max_score`"));
            }
        };
        let mut group = GradedGroup {
            name: parent.map(|_| folder.name.clone()),
            grader: Grader::BuiltIn(GraderRules {
                score,
                ..GraderRules::default()
            }),
            stops_at_rejection: inner.is_empty() && aggregation != Aggregation::Sum,
            keeps_partial_scores: true,
            requires,
            range: 0.0..=stated.unwrap_or(f64::INFINITY),
            max_score: stated,
            ..GradedGroup::new(folder.tests.clone())
        };
        if inner.is_empty() {
            group.weight = self.value_tests(folder, aggregation, stated)?;
        } else if let Some(maxima) = maxima.into_iter().collect::<Option<Vec<f64>>>() {
            group.max_score = Some(score.of(&maxima).min(*group.range.end()));
        }
        self.earlier.push((&folder.name, folder.tests.clone()));
        let max_score = group.max_score;
        self.groups.push(group);
        Ok(max_score)
    }

    /// Sets the worth of a group's tests, and gives the weight of their scores.
    fn value_tests(
        &mut self,
        folder: &Folder,
        aggregation: Aggregation,
        most: Option<f64>,
    ) -> Result<f64, ProblemError> {
        let each = |most: f64| (Worth::OutOf(most), most);
        let (worth, weight) =
            match (aggregation, most) {
                (Aggregation::PassFail, _) => (Worth::Forbidden, 0.0),
                (Aggregation::Min, Some(most)) => each(most),
                (Aggregation::Sum, Some(most)) => each(most / folder.tests.len() as f64),
                (_, None) if self.has_validator => (Worth::Unbounded { default: None }, 1.0),
                (_, None) => return Err(folder.fault(
                    "this group needs a `max_score`, or an output validator that scores its tests",
                )),
            };
        self.tests[folder.tests.clone()]
            .iter_mut()
            .for_each(|test| test.options.worth = worth);
        Ok(weight)
    }

    fn requirements(&self, settings: &GroupFile) -> Result<Vec<Range<usize>>, String> {
        let tests_of = |name: &String| {
            let found = self.earlier.iter().find(|(known, _)| known == name);
            found.map(|(_, tests)| tests.clone()).ok_or_else(|| {
                format!("`require_pass` names {name:?}, which is no earlier group; use `sample`, or a name such as `secret/group1`")
            })
        };
        settings
            .required()
            .iter()
            .flat_map(|names| &names.0)
            .map(tests_of)
            .collect()
    }
}

/// The groups in `folder`. Other folders only keep its tests tidy.
fn subgroups(folder: &Folder, is_secret: bool) -> Result<&[Folder], ProblemError> {
    let has_groups = is_secret && folder.folders.iter().any(|inner| inner.has_file);
    if has_groups
        && folder.own_tests.is_empty()
        && folder.folders.iter().all(|inner| inner.has_file)
    {
        return Ok(&folder.folders);
    }
    let is_scored = |inner: &Folder| inner.any(&|deep| deep.settings.has_modern_scoring());
    match folder.folders.iter().find(|inner| is_scored(inner)) {
        _ if has_groups => Err(folder.fault(
            "it mixes groups with other tests; put each test in a folder with a test_group.yaml",
        )),
        Some(inner) => {
            Err(inner.fault("scored groups lie directly in data/secret, and cannot be nested"))
        }
        None => Ok(&[]),
    }
}

fn max_score(
    folder: &Folder,
    aggregation: Aggregation,
    is_secret: bool,
) -> Result<Option<f64>, String> {
    let settings = &folder.settings;
    if settings.max_score().and_then(|value| value.text()) == Some("unbounded") {
        return Ok(None);
    }
    let scored_tests = if aggregation == Aggregation::Sum {
        folder.tests.len()
    } else {
        1
    };
    let by_test =
        number("score", settings.scoring.score.as_ref())?.map(|score| score * scored_tests as f64);
    match number("max_score", settings.max_score())?.or(by_test) {
        Some(most) if most < 0.0 => {
            Err("`max_score` must be a number from 0 up, or `unbounded`".to_owned())
        }
        most => Ok(most.or(is_secret.then_some(SECRET_MAX_SCORE))),
    }
}
