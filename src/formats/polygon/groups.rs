//! Points, groups and their dependencies.

use std::collections::{BTreeMap, BTreeSet};

use super::testsets::Place;
use super::xml::{Element, Mistake};
use crate::problem::{Group, GroupRule, Scoring, Test, Worth};

/// Stands for the tests that name no group.
const UNGROUPED: &str = "(none)";
const MAX_GROUPS: usize = 1000;

/// A group before its dependencies have their places.
struct Draft<'a> {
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
    let groups = in_order(drafts(testset, places)?, testset)?;
    let has_points = groups.iter().any(|group| group.points > 0.0);
    for group in &groups {
        for &index in &group.tests {
            tests[index].options.worth = match places[index].points {
                _ if is_percent => Worth::OutOf(100.0),
                _ if !has_points => Worth::default(),
                own if own > 0.0 => Worth::OutOf(own),
                _ if group.rule == GroupRule::Min && group.points > 0.0 => {
                    Worth::OutOf(group.points)
                }
                _ => Worth::Ignored,
            };
        }
    }
    Ok(if has_points {
        Scoring::Groups(groups)
    } else {
        Scoring::PassFail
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
        let weights: Vec<f64> = tests.iter().map(|&index| places[index].points).collect();
        let sum = weights.iter().sum();
        let (rule, points) =
            match declared.and_then(|group| Some((group, group.get("points-policy")?))) {
                None | Some((_, "each-test")) => (GroupRule::Sum, sum),
                Some((group, "complete-group")) => (GroupRule::Min, points(group)?.unwrap_or(sum)),
                Some((group, other)) => {
                    return Err(group.unsupported(format!("the points policy {other:?}")));
                }
            };
        let group = Group {
            name: name.to_owned(),
            points,
            tests,
            rule,
            weights,
            requires: Vec::new(),
        };
        drafts.push(Draft { group, declared });
    }
    drafts.sort_by_key(|draft| draft.group.tests[0]);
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
        let all: BTreeSet<usize> = direct
            .flat_map(|need| groups[need].requires.iter().copied().chain([need]))
            .collect();
        positions[next] = Some(groups.len());
        groups.push(Group {
            requires: all.into_iter().collect(),
            ..drafts[next].group.clone()
        });
    }
    Ok(groups)
}

/// For each draft, the indices of those that it names. A group with no tests is always passed.
fn dependencies(drafts: &[Draft], testset: &Element) -> Result<Vec<BTreeSet<usize>>, Mistake> {
    let indices: BTreeMap<&str, usize> = drafts
        .iter()
        .map(|draft| draft.group.name.as_str())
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
