//! Points, groups and their dependencies.

use std::collections::{BTreeMap, BTreeSet};

use super::xml::{Element, XmlError};
use crate::problem::{Aggregation, Group, Member, PointScale, Scoring, Test};

/// Stands for the tests that name no group.
const UNGROUPED: &str = "(none)";
const MAX_GROUPS: usize = 1000;

/// Where a test belongs, and what it is worth.
pub(super) struct TestInfo<'a> {
    pub testset: &'a str,
    pub group: Option<&'a str>,
    pub points: f64,
}

/// A group whose dependencies have yet to be resolved.
struct UnresolvedGroup<'a> {
    name: String,
    tests: Vec<usize>,
    group: Group,
    /// Tests may name a group that is not declared.
    declared: Option<Element<'a>>,
}

pub(super) fn points(element: Element) -> Result<Option<f64>, XmlError> {
    let parse = |text: &str| {
        let points = text
            .parse()
            .ok()
            .filter(|points| (0.0..=1e9).contains(points));
        points.ok_or_else(|| element.error("points must be a number from 0 up"))
    };
    element.get("points").map(parse).transpose()
}

/// How `tests` are scored. It also sets what a checker's points mean on each.
pub(super) fn scoring(
    testset: Element,
    infos: &[TestInfo],
    tests: &mut [Test],
    is_percent: bool,
) -> Result<Scoring, XmlError> {
    let unresolved = with_tests(testset, infos)?;
    let points_of = |one: &UnresolvedGroup| one.group.max_score.unwrap_or(0.0);
    let has_points = unresolved.iter().any(|one| points_of(one) > 0.0);
    for one in &unresolved {
        for &index in &one.tests {
            tests[index].options.scale = match infos[index].points {
                _ if is_percent => PointScale::OutOf(100.0),
                _ if !has_points => PointScale::Unstated,
                own if own > 0.0 => PointScale::OutOf(own),
                _ if one.group.aggregation == Aggregation::Min && points_of(one) > 0.0 => {
                    PointScale::OutOf(points_of(one))
                }
                _ => PointScale::Ignored,
            };
        }
    }
    let groups = in_order(unresolved, testset)?;
    Ok(if has_points {
        Scoring::subtasks(groups)
    } else {
        Scoring::pass_fail()
    })
}

/// The groups that have tests, in the order of their first ones.
fn with_tests<'a>(
    testset: Element<'a>,
    infos: &[TestInfo],
) -> Result<Vec<UnresolvedGroup<'a>>, XmlError> {
    let mut members: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (index, info) in infos.iter().enumerate() {
        members
            .entry(info.group.unwrap_or(UNGROUPED))
            .or_default()
            .push(index);
    }
    let declarations = testset.all("groups/group");
    if members.len().max(declarations.len()) > MAX_GROUPS {
        return Err(testset.error(format!(
            "there are more groups than the limit of {MAX_GROUPS}"
        )));
    }
    let mut unresolved = Vec::new();
    for (name, tests) in members {
        let declared = declarations
            .iter()
            .copied()
            .find(|group| group.get("name") == Some(name));
        let sum = tests.iter().map(|&index| infos[index].points).sum();
        let name = name.to_owned();
        let group = match declared.and_then(|group| Some((group, group.get("points-policy")?))) {
            None | Some((_, "each-test")) => {
                let member = |&index: &usize| Member::test(index, infos[index].points);
                Group::sum_of_tests(name.clone(), sum, tests.iter().map(member).collect())
            }
            Some((group, "complete-group")) => {
                Group::lowest_test(name.clone(), points(group)?.unwrap_or(sum), &tests)
            }
            Some((group, other)) => {
                return Err(group.unsupported(format!("the points policy {other:?}")));
            }
        };
        unresolved.push(UnresolvedGroup {
            name,
            tests,
            group,
            declared,
        });
    }
    unresolved.sort_by_key(|one| one.tests[0]);
    Ok(unresolved)
}

/// Puts each group after all that it depends on, directly or not.
fn in_order(unresolved: Vec<UnresolvedGroup>, testset: Element) -> Result<Vec<Group>, XmlError> {
    let needs = dependencies(&unresolved, testset)?;
    let mut positions: Vec<Option<usize>> = vec![None; unresolved.len()];
    let mut groups: Vec<Group> = Vec::new();
    while let Some(waiting) = positions.iter().position(Option::is_none) {
        let is_ready = |&index: &usize| {
            positions[index].is_none() && needs[index].iter().all(|&need| positions[need].is_some())
        };
        let Some(next) = (0..unresolved.len()).find(is_ready) else {
            let group = unresolved[waiting].declared.unwrap_or(testset);
            return Err(group.error("the dependencies of this group form a cycle; remove one"));
        };
        let direct = needs[next].iter().filter_map(|&need| positions[need]);
        groups.push(Group {
            prerequisites: direct.collect(),
            ..unresolved[next].group.clone()
        });
        positions[next] = Some(groups.len() - 1);
    }
    Ok(groups)
}

/// For each group, the indices of those that it depends on. A group with no tests is always passed.
fn dependencies(
    unresolved: &[UnresolvedGroup],
    testset: Element,
) -> Result<Vec<BTreeSet<usize>>, XmlError> {
    let indices: BTreeMap<&str, usize> = unresolved
        .iter()
        .map(|one| one.name.as_str())
        .zip(0..)
        .collect();
    let declared: BTreeSet<&str> = testset
        .all("groups/group")
        .into_iter()
        .filter_map(|group| group.get("name"))
        .collect();
    let index_of = |dependency: Element| match dependency.required("group")? {
        name if indices.contains_key(name) || declared.contains(name) => {
            Ok(indices.get(name).copied())
        }
        name => Err(dependency.error(format!("no group is called {name:?}"))),
    };
    let needs = |one: &UnresolvedGroup| {
        let named = one
            .declared
            .into_iter()
            .flat_map(|group| group.all("dependencies/dependency"));
        named
            .filter_map(|dependency| index_of(dependency).transpose())
            .collect()
    };
    unresolved.iter().map(needs).collect()
}
