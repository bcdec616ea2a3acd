//! Groups and graders, as `testdata.yaml` sets them.

use std::ops::RangeInclusive;

use super::data::Folder;
use super::group_file::{GraderChoice, GroupFile, OnReject, number};
use super::package::Package;
use crate::problem::{
    Aggregation, Group, Member, Members, Objective, PointScale, ProblemError, ProblemProgram,
    Rejection, Scoring, Test,
};

struct LegacyTreeBuilder<'a> {
    package: &'a Package,
    has_validator: bool,
    tests: &'a mut [Test],
    groups: Vec<Group>,
}

pub(super) fn scoring(
    package: &Package,
    root: &Folder,
    tests: &mut [Test],
    has_validator: bool,
) -> Result<Scoring, ProblemError> {
    let mut builder = LegacyTreeBuilder {
        package,
        has_validator,
        tests,
        groups: Vec::new(),
    };
    let data = builder.add(root)?;
    let mut groups = builder.groups;
    let objective = match (package.kind.scoring, package.kind.minimise) {
        (false, _) => Objective::Pass,
        (true, false) => Objective::Maximise,
        (true, true) => Objective::Minimise,
    };
    match objective {
        Objective::Pass => groups.push(Group {
            max_score: Some(1.0),
            ..Group::new(vec![Member::group(data)], Aggregation::AllOrNothing(1.0))
        }),
        Objective::Minimise => groups.iter_mut().for_each(|group| group.max_score = None),
        _ => {}
    }
    let is_custom = root.any(&|folder| folder.settings.grading == Some(GraderChoice::Custom));
    Ok(Scoring {
        aggregator: is_custom.then(|| grader_program(package)).transpose()?,
        ..Scoring::new(groups, objective)
    })
}

fn grader_program(package: &Package) -> Result<ProblemProgram, ProblemError> {
    match &package.programs("graders")?[..] {
        [(_, only)] => Ok(only.clone().into()),
        _ => Err(ProblemError::broken(
            &package.root,
            "`grading: custom` needs exactly one program in graders/",
        )),
    }
}

impl LegacyTreeBuilder<'_> {
    /// Adds the group after its subgroups, and gives its index.
    fn add(&mut self, folder: &Folder) -> Result<usize, ProblemError> {
        let kind = self.package.kind;
        let group = empty_group(folder).map_err(|why| folder.error(why))?;
        let accept_score = number("accept_score", folder.settings.accept_score.as_ref());
        let accept_score = accept_score
            .map_err(|why| folder.error(why))?
            .unwrap_or(1.0);
        let (scale, test_max) = match (kind.scoring && self.has_validator, kind.custom_score) {
            (false, _) => (PointScale::Ignored, Some(accept_score)),
            (true, false) => (PointScale::Forbidden, Some(accept_score)),
            (true, true) => {
                let scale = PointScale::Unbounded {
                    default: Some(accept_score),
                    may_be_negative: true,
                };
                (scale, None)
            }
        };
        let (mut subgroups, mut maxima) = (Vec::new(), Vec::new());
        for &test in &folder.own_tests {
            self.tests[test].options.scale = scale;
            maxima.push(test_max);
        }
        for inner in &folder.folders {
            let index = self.add(inner)?;
            subgroups.push(index);
            maxima.push(self.groups[index].max_score);
        }
        let stated = Some(*group.range.end()).filter(|max| max.is_finite());
        let max_score = match (reachable(&group, maxima), stated) {
            (Some(reachable), Some(stated)) => Some(reachable.min(stated)),
            (reachable, stated) => reachable.or(stated),
        };
        self.groups.push(Group {
            name: Some(folder.name.clone()).filter(|name| kind.scoring && name.contains('/')),
            members: Members::Listed(folder.members(test_max.unwrap_or(1.0), &subgroups)),
            max_score,
            ..group
        });
        Ok(self.groups.len() - 1)
    }
}

/// The directory's rules, in a group that has no members yet.
fn empty_group(folder: &Folder) -> Result<Group, String> {
    let settings = &folder.settings;
    let mut group = Group {
        stops_at_rejection: settings.on_reject != Some(OnReject::Continue),
        reject_score: number("reject_score", settings.reject_score.as_ref())?.or(Some(0.0)),
        range: range(settings)?,
        ..Group::new(Vec::new(), Aggregation::Sum)
    };
    let flags = settings.grader_flags.clone().unwrap_or_default().0;
    if settings.grading == Some(GraderChoice::Custom) {
        group.aggregation = Aggregation::Program(flags);
        return Ok(group);
    }
    let rule = &mut group.verdict_rule;
    rule.rejection = Rejection::Worst;
    for flag in flags {
        match flag.as_str() {
            "worst_error" | "no_errors" => rule.rejection = Rejection::Worst,
            "first_error" => rule.rejection = Rejection::First,
            "always_accept" => rule.rejection = Rejection::Never,
            "sum" => group.aggregation = Aggregation::Sum,
            "avg" => group.aggregation = Aggregation::Mean,
            "min" => group.aggregation = Aggregation::Min,
            "max" => group.aggregation = Aggregation::Max,
            "accept_if_any_accepted" => rule.any_accepted = true,
            // Subgroups inherit this flag, but it applies only to the root.
            "ignore_sample" => group.last_only = folder.name.is_empty(),
            _ => {
                return Err(format!(
                    "the default grader has no flag `{flag}`; check `grader_flags`, or set `grading: custom`"
                ));
            }
        }
    }
    Ok(group)
}

fn range(settings: &GroupFile) -> Result<RangeInclusive<f64>, String> {
    let Some(words) = &settings.range else {
        return Ok(f64::NEG_INFINITY..=f64::INFINITY);
    };
    let ends: Vec<Option<f64>> = words.0.iter().map(|end| end.parse().ok()).collect();
    match ends[..] {
        [Some(low), Some(high)] if low <= high => Ok(low..=high),
        _ => Err("`range` must be two numbers, the lower first, such as `0 100`".to_owned()),
    }
}

/// The group's score when every member gets its maximum, where that can be known.
fn reachable(group: &Group, maxima: Vec<Option<f64>>) -> Option<f64> {
    let counted = &maxima[if group.last_only {
        maxima.len().saturating_sub(1)
    } else {
        0
    }..];
    let scores: Option<Vec<f64>> = counted.iter().copied().collect();
    group.aggregation.of(&scores?)
}
