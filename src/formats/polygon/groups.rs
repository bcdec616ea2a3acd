//! Points, groups and their dependencies.

use std::collections::{BTreeMap, BTreeSet};

use super::testsets::Place;
use super::xml::{Element, Mistake};
use crate::problem::{Aggregation, Group, Member, PointScale, Scoring, Test};

/// Stands for the tests that name no group.
const UNGROUPED: &str = "(none)";
const MAX_GROUPS: usize = 1000;

/// A group before its dependencies have their places.
struct Draft<'a> {
    name: String,
    tests: Vec<usize>,
    group: Group,
    /// Tests may name a group that is not declared.
    declared: Option<&'a Element>,
}

pub(super) fn points(element: &Element) -> Result<Option<f64>, Mistake> {
    let parse = |text: &str| {
        let points = text
            .parse()
            .ok()
            .filter(|points| (0.0..=1e9).contains(points));
        points.ok_or_else(|| element.mistake("points must be a number from 0 up"))
    };
    element.get("points").map(parse).transpose()
}

/// How `tests` are scored. It also sets what a checker's points mean on each.
pub(super) fn scoring(
    testset: &Element,
    places: &[Place],
    tests: &mut [Test],
    is_percent: bool,
) -> Result<Scoring, Mistake> {
    let drafts = drafts(testset, places)?;
    let points_of = |draft: &Draft| draft.group.max_score.unwrap_or(0.0);
    let has_points = drafts.iter().any(|draft| points_of(draft) > 0.0);
    for draft in &drafts {
        for &index in &draft.tests {
            tests[index].options.scale = match places[index].points {
                _ if is_percent => PointScale::OutOf(100.0),
                _ if !has_points => PointScale::Unstated,
                own if own > 0.0 => PointScale::OutOf(own),
                _ if draft.group.aggregation == Aggregation::Min && points_of(draft) > 0.0 => {
                    PointScale::OutOf(points_of(draft))
                }
                _ => PointScale::Ignored,
            };
        }
    }
    let groups = in_order(drafts, testset)?;
    Ok(if has_points {
        Scoring::subtasks(groups)
    } else {
        Scoring::pass_fail()
    })
}

/// The groups that have tests, in the order of their first ones.
fn drafts<'a>(testset: &'a Element, places: &[Place]) -> Result<Vec<Draft<'a>>, Mistake> {
    let mut members: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (index, place) in places.iter().enumerate() {
        members
            .entry(place.group.unwrap_or(UNGROUPED))
            .or_default()
            .push(index);
    }
    let declarations = testset.all("groups/group");
    if members.len().max(declarations.len()) > MAX_GROUPS {
        return Err(testset.mistake(format!(
            "there are more groups than the limit of {MAX_GROUPS}"
        )));
    }
    let mut drafts = Vec::new();
    for (name, tests) in members {
        let declared = declarations
            .iter()
            .copied()
            .find(|group| group.get("name") == Some(name));
        let sum = tests.iter().map(|&index| places[index].points).sum();
        let name = name.to_owned();
        let group = match declared.and_then(|group| Some((group, group.get("points-policy")?))) {
            None | Some((_, "each-test")) => {
                let member = |&index: &usize| Member::test(index, places[index].points);
                Group::sum_of_tests(name.clone(), sum, tests.iter().map(member).collect())
            }
            Some((group, "complete-group")) => {
                Group::lowest_test(name.clone(), points(group)?.unwrap_or(sum), &tests)
            }
            Some((group, other)) => {
                return Err(group.unsupported(format!("the points policy {other:?}")));
            }
        };
        drafts.push(Draft {
            name,
            tests,
            group,
            declared,
        });
    }
    drafts.sort_by_key(|draft| draft.tests[0]);
    Ok(drafts)
}

/// Puts each group after all that it depends on, directly or not.
fn in_order(drafts: Vec<Draft>, testset: &Element) -> Result<Vec<Group>, Mistake> {
    let needs = dependencies(&drafts, testset)?;
    let mut positions: Vec<Option<usize>> = vec![None; drafts.len()];
    let mut groups: Vec<Group> = Vec::new();
    while let Some(waiting) = positions.iter().position(Option::is_none) {
        let is_ready = |&index: &usize| {
            positions[index].is_none() && needs[index].iter().all(|&need| positions[need].is_some())
        };
        let Some(next) = (0..drafts.len()).find(is_ready) else {
            let group = drafts[waiting].declared.unwrap_or(testset);
            return Err(
                group.mistake("the dependencies of this group lead round in a circle; remove one")
            );
        };
        let direct = needs[next].iter().filter_map(|&need| positions[need]);
        groups.push(Group {
            prerequisites: direct.collect(),
            ..drafts[next].group.clone()
        });
        positions[next] = Some(groups.len() - 1);
    }
    Ok(groups)
}

/// For each draft, the indices of those that it names. A group with no tests is always passed.
fn dependencies(drafts: &[Draft], testset: &Element) -> Result<Vec<BTreeSet<usize>>, Mistake> {
    let indices: BTreeMap<&str, usize> = drafts
        .iter()
        .map(|draft| draft.name.as_str())
        .zip(0..)
        .collect();
    let declared: BTreeSet<&str> = testset
        .all("groups/group")
        .into_iter()
        .filter_map(|group| group.get("name"))
        .collect();
    let index_of = |dependency: &Element| match dependency.required("group")? {
        name if indices.contains_key(name) || declared.contains(name) => {
            Ok(indices.get(name).copied())
        }
        name => Err(dependency.mistake(format!("no group is called {name:?}"))),
    };
    let needs = |draft: &Draft| {
        let named = draft
            .declared
            .into_iter()
            .flat_map(|group| group.all("dependencies/dependency"));
        named
            .filter_map(|dependency| index_of(dependency).transpose())
            .collect()
    };
    drafts.iter().map(needs).collect()
}
