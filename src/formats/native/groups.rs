//! The `[[groups]]` tables.

use std::collections::BTreeSet;

use serde::Deserialize;
use toml::Spanned;

use super::located;
use crate::config::{SettingsError, SettingsFile};
use crate::names;
use crate::problem::{Group, GroupRule, Test, matching_tests};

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
    let grouped: BTreeSet<&usize> = groups.iter().flat_map(|group| &group.tests).collect();
    let left_out: Vec<&Test> = (tests.iter().enumerate())
        .filter(|(index, test)| !test.sample && !grouped.contains(index))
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
        let position = |name: &String| earlier.iter().position(|group| group.name == *name);
        if position(&self.name).is_some() {
            return Err(format!("two groups are called {:?}; rename one", self.name));
        }
        if !(0.0..=1e9).contains(&self.points) || self.tests.is_empty() {
            return Err(format!(
                "the group {:?} needs points from 0 up, and at least one test",
                self.name
            ));
        }
        // What a required group requires is required too.
        let mut requires = BTreeSet::new();
        for name in &self.requires {
            let missing = || format!("no group above this one is called {name:?}");
            let index = position(name).ok_or_else(missing)?;
            requires.insert(index);
            requires.extend(&earlier[index].requires);
        }
        let tests = matching_tests(tests, &self.tests)?;
        Ok(Group {
            name: self.name.clone(),
            points: self.points,
            weights: vec![1.0; tests.len()],
            tests,
            rule: self.rule,
            requires: requires.into_iter().collect(),
        })
    }
}
