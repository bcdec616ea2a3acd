//! Scores, as `test_group.yaml` sets them.

use super::data::Folder;
use super::group_file::{Aggregation, GroupFile, number};
use super::legacy_scoring;
use super::package::Package;
use crate::problem::{self, Group, Member, Objective, PointScale, ProblemError, Scoring, Test};

const SECRET_MAX_SCORE: f64 = 100.0;
const UNBOUNDED: PointScale = PointScale::Unbounded {
    default: None,
    may_be_negative: false,
};

struct TreeBuilder<'a> {
    has_validator: bool,
    tests: &'a mut [Test],
    groups: Vec<Group>,
    /// What `require_pass` can name so far, each with its group's index.
    earlier: Vec<(&'a str, usize)>,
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
        return Err(root.error(message));
    }
    if is_legacy || (kind.scoring && kind.legacy && !is_modern) {
        legacy_scoring::scoring(package, root, tests, has_validator)
    } else if kind.scoring && kind.minimise {
        let message = "`objective: min` works only with legacy scoring; in this format, a higher score is better";
        Err(package.file.error_at_key("objective", message).into())
    } else if kind.scoring {
        TreeBuilder {
            has_validator,
            tests,
            groups: Vec::new(),
            earlier: Vec::new(),
        }
        .scoring(root)
    } else {
        Ok(Scoring::pass_fail())
    }
}

impl<'a> TreeBuilder<'a> {
    fn scoring(mut self, root: &'a Folder) -> Result<Scoring, ProblemError> {
        let (secret, samples) = match &root.folders[..] {
            [samples @ .., secret] if secret.name == "secret" => (secret, samples),
            _ => return Err(root.error("a scoring problem needs tests in data/secret")),
        };
        if let Some(folder) = samples
            .iter()
            .chain([root])
            .find(|folder| folder.settings.has_modern_scoring())
        {
            return Err(folder
                .error("only data/secret and its groups are scored; move the scoring keys there"));
        }
        let samples = (0..secret.tests.start).map(|test| Member::test(test, 0.0));
        self.groups
            .push(Group::new(samples.collect(), problem::Aggregation::Sum));
        self.earlier.push(("sample", 0));
        let secret = self.add(secret, None)?;
        let members = vec![Member::group(0), Member::group(secret)];
        self.groups.push(Group {
            max_score: self.groups[secret].max_score,
            ..Group::new(members, problem::Aggregation::Sum)
        });
        Ok(Scoring::new(self.groups, Objective::Maximise))
    }

    /// Adds `secret`, or a group within it whose `parent` aggregates in the given way. Gives its index.
    fn add(
        &mut self,
        folder: &'a Folder,
        parent: Option<Aggregation>,
    ) -> Result<usize, ProblemError> {
        let settings = &folder.settings;
        let usual = if parent.is_none() {
            Aggregation::Sum
        } else {
            Aggregation::PassFail
        };
        let aggregation = settings.aggregation().unwrap_or(usual);
        let prerequisites = self
            .requirements(settings)
            .map_err(|why| folder.error(why))?;
        let inner = subgroups(folder, parent.is_none())?;
        let (mut members, mut maxima) = (Vec::new(), Vec::new());
        for group in inner {
            let index = self.add(group, Some(aggregation))?;
            members.push(Member::group(index));
            maxima.push(self.groups[index].max_score);
        }
        let stated =
            max_score(folder, aggregation, parent.is_none()).map_err(|why| folder.error(why))?;
        let score = match (aggregation, stated) {
            (Aggregation::Sum, _) => problem::Aggregation::Sum,
            (Aggregation::Min, _) => problem::Aggregation::Min,
            (Aggregation::PassFail, Some(most)) => problem::Aggregation::AllOrNothing(most),
            (Aggregation::PassFail, None) if parent == Some(Aggregation::PassFail) => {
                problem::Aggregation::AllOrNothing(0.0)
            }
            (Aggregation::PassFail, None) => {
                return Err(folder.error("a pass-fail group needs a `max_score`"));
            }
        };
        let range = 0.0..=stated.unwrap_or(f64::INFINITY);
        let mut max_score = stated;
        if inner.is_empty() {
            let weight = self.value_tests(folder, aggregation, stated)?;
            members.extend(folder.tests.clone().map(|test| Member::test(test, weight)));
        } else if let Some(maxima) = maxima.into_iter().collect::<Option<Vec<f64>>>() {
            max_score = score.of(&maxima).map(|max| max.min(*range.end()));
        }
        let index = self.groups.len();
        self.earlier.push((&folder.name, index));
        self.groups.push(Group {
            name: parent.map(|_| folder.name.clone()),
            stops_at_rejection: inner.is_empty() && aggregation != Aggregation::Sum,
            prerequisites,
            range,
            max_score,
            ..Group::new(members, score)
        });
        Ok(index)
    }

    /// Sets the point scale of a group's tests, and gives the weight of their scores.
    fn value_tests(
        &mut self,
        folder: &Folder,
        aggregation: Aggregation,
        most: Option<f64>,
    ) -> Result<f64, ProblemError> {
        let each = |most: f64| (PointScale::OutOf(most), most);
        let (scale, weight) =
            match (aggregation, most) {
                (Aggregation::PassFail, _) => (PointScale::Forbidden, 0.0),
                (Aggregation::Min, Some(most)) => each(most),
                (Aggregation::Sum, Some(most)) => each(most / folder.tests.len() as f64),
                (_, None) if self.has_validator => (UNBOUNDED, 1.0),
                (_, None) => return Err(folder.error(
                    "this group needs a `max_score`, or an output validator that scores its tests",
                )),
            };
        self.tests[folder.tests.clone()]
            .iter_mut()
            .for_each(|test| test.options.scale = scale);
        Ok(weight)
    }

    fn requirements(&self, settings: &GroupFile) -> Result<Vec<usize>, String> {
        let group_called = |name: &String| {
            let found = self.earlier.iter().find(|(known, _)| known == name);
            found.map(|&(_, index)| index).ok_or_else(|| {
                format!("`require_pass` names {name:?}, which is no earlier group; use `sample`, or a name such as `secret/group1`")
            })
        };
        settings
            .required()
            .iter()
            .flat_map(|names| &names.0)
            .map(group_called)
            .collect()
    }
}

/// The groups in `folder`. Other directories only organise its tests.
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
        _ if has_groups => Err(folder.error(
            "it mixes groups with other tests; put each test in a directory with a test_group.yaml",
        )),
        Some(inner) => {
            Err(inner.error("scored groups lie directly in data/secret, and cannot be nested"))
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
