//! The `[[groups]]` tables.

use std::collections::HashSet;

use serde::Deserialize;
use toml::Spanned;

use super::located::located;
use crate::config::{SettingsError, SettingsFile};
use crate::names;
use crate::problem::{Group, Member, Members, Node, Test, matching_tests};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct GroupSettings {
    name: String,
    points: f64,
    tests: Vec<String>,
    #[serde(default)]
    rule: GroupRule,
    #[serde(default)]
    requires: Vec<String>,
}

#[derive(Debug, Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum GroupRule {
    /// The points times the lowest test score: all or nothing, unless the checker gives partial scores.
    #[default]
    Min,
    /// An equal share of the points for each test.
    Sum,
}

pub(super) fn resolve(
    file: &SettingsFile,
    settings: &[Spanned<GroupSettings>],
    tests: &[Test],
) -> Result<Vec<Group>, SettingsError> {
    let mut groups = Vec::new();
    for group in settings {
        groups.push(located(file, group, |group| group.resolve(&groups, tests))?);
    }
    Ok(groups)
}

/// A warning if some secret tests are in no group, as a solution can fail them and keep every point.
pub(super) fn ungrouped(groups: &[Group], tests: &[Test]) -> Option<String> {
    let members = groups.iter().flat_map(|group| match &group.members {
        Members::Listed(members) => members.as_slice(),
        Members::AllTests => &[],
    });
    let grouped: HashSet<Node> = members.map(|member| member.node).collect();
    let left_out: Vec<&Test> = (tests.iter().enumerate())
        .filter(|(index, test)| !test.sample && !grouped.contains(&Node::Test(*index)))
        .map(|(_, test)| test)
        .collect();
    let first = &left_out.first()?.name;
    let count = names::counted(left_out.len(), "test");
    Some(format!(
        "no points depend on {count}, such as {first:?}; name every test in a group's `tests`"
    ))
}

impl GroupSettings {
    fn resolve(&self, earlier: &[Group], tests: &[Test]) -> Result<Group, String> {
        let position = |name: &String| {
            earlier
                .iter()
                .position(|group| group.name.as_ref() == Some(name))
        };
        if position(&self.name).is_some() {
            return Err(format!("two groups are called {:?}; rename one", self.name));
        }
        if !(0.0..=1e9).contains(&self.points) || self.tests.is_empty() {
            return Err(format!(
                "the group {:?} needs points from 0 up, and at least one test",
                self.name
            ));
        }
        let prerequisites = self.requires.iter().map(|name| {
            position(name).ok_or_else(|| format!("no group above this one is called {name:?}"))
        });
        let prerequisites = prerequisites.collect::<Result<_, _>>()?;
        let (name, tests) = (self.name.clone(), matching_tests(tests, &self.tests)?);
        let group = match self.rule {
            GroupRule::Min => Group::lowest_test(name, self.points, &tests),
            GroupRule::Sum => {
                let share = self.points / tests.len() as f64;
                let members = tests.iter().map(|&test| Member::test(test, share));
                Group::sum_of_tests(name, self.points, members.collect())
            }
        };
        Ok(Group {
            prerequisites,
            ..group
        })
    }
}
