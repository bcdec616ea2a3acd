//! The `[[groups]]` tables.

use serde::Deserialize;
use toml::Spanned;

use super::located;
use crate::config::{SettingsError, SettingsFile};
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
        let required = self.requires.iter().map(|name| {
            position(name).ok_or_else(|| format!("no group above this one is called {name:?}"))
        });
        let tests = matching_tests(tests, &self.tests)?;
        Ok(Group {
            name: self.name.clone(),
            points: self.points,
            weights: vec![1.0; tests.len()],
            tests,
            rule: self.rule,
            requires: required.collect::<Result<_, _>>()?,
        })
    }
}
