//! Names every test as `bt generate` does: with its number, its count, and in each group that includes it.

use std::collections::{BTreeMap, BTreeSet};

use super::document::{Document, Tree, Value};
use crate::config::SettingsError;
use crate::formats::kattis::file_names::is_legal;
use crate::formats::kattis::group_file;

/// In the order in which their tests are numbered. The last four are from earlier versions.
const TOP_GROUPS: &str = "sample secret invalid_output invalid_answer invalid_input valid_output \
    testing_tool_test fuzz invalid_outputs invalid_answers invalid_inputs valid_outputs";
/// Any of these makes a map a test, and not a group. `input` is the old name of `generate`.
const TEST_KEYS: &str = "generate input copy count match in ans out yaml interaction \
    in.statement ans.statement in.download ans.download";
const GROUP_KEYS: &str = "data include test_group.yaml testdata.yaml";
/// Of tests and groups alike. From `type` on, they change no test.
const COMMON_KEYS: &str = "solution random_salt retries generators \
    type version visualizer gitignore_generated parallel hint desc";

const MAX_COUNT: usize = 100;
const MAX_RETRIES: u32 = 1000;
/// Each time that a test is included counts too.
const MAX_TESTS: usize = 100_000;

/// One test, as the file describes it.
pub(super) struct Rule<'d> {
    /// Its path within `data/`.
    pub name: String,
    pub entry: &'d Tree,
    pub count: Option<i64>,
    pub settings: Inherited<'d>,
}

/// What a group passes on to all that is in it.
#[derive(Clone, Copy)]
pub(super) struct Inherited<'d> {
    /// Null for none at all.
    pub solution: Option<&'d Tree>,
    pub salt: &'d str,
    pub tries: u32,
}

#[derive(Default)]
pub(super) struct Names<'d> {
    pub rules: Vec<Rule<'d>>,
    /// Each test's path within `data/`, and its rule. An included test shares that of the original.
    pub tests: BTreeMap<String, usize>,
    /// Each group's `test_group.yaml`, by the group's path.
    pub group_files: BTreeMap<String, &'d Tree>,
    pub warnings: BTreeSet<String>,
}

struct Namer<'d> {
    document: &'d Document,
    names: Names<'d>,
    /// Tests in lists share one sequence of numbers, across the whole file.
    last_number: usize,
    width: usize,
    /// For each test or group with this key, the rules in it so far.
    by_key: BTreeMap<&'d str, Vec<BTreeSet<usize>>>,
    room: usize,
}

impl<'d> Names<'d> {
    pub fn read(document: &'d Document) -> Result<Self, SettingsError> {
        let root = &document.root;
        if !is_group(root) || is_numbered(root) {
            let message =
                "the file must be a map, whose `data` maps `sample` and `secret` to groups";
            return Err(document.error(root, message));
        }
        let mut namer = Namer {
            document,
            names: Self::default(),
            last_number: 0,
            width: numbered_tests(document, root)?.to_string().len(),
            by_key: BTreeMap::new(),
            room: MAX_TESTS,
        };
        let defaults = Inherited {
            solution: None,
            salt: "",
            tries: 1,
        };
        namer.group("", String::new(), root, defaults)?;
        Ok(namer.names)
    }
}

impl<'d> Namer<'d> {
    /// Returns the rules of all the tests in it.
    fn group(
        &mut self,
        key: &'d str,
        path: String,
        group: &'d Tree,
        inherited: Inherited<'d>,
    ) -> Result<BTreeSet<usize>, SettingsError> {
        let settings = self.settings(group, GROUP_KEYS, inherited)?;
        if let Some(file) = group_file::FILE_NAMES.iter().find_map(|it| group.get(it)) {
            self.names.group_files.insert(path.clone(), file);
        }
        let namesakes = self.by_key.entry(key).or_default();
        let own = namesakes.len();
        namesakes.push(BTreeSet::new());
        let included = self.included(group)?;
        let mut all = included.clone();
        self.extend_key(key, own, &included);

        let members = self.members(group, path.is_empty())?;
        let groups = members.iter().filter(|(_, entry)| is_group(entry)).count();
        let (width, mut last_group) = (groups.to_string().len(), 0);
        for (inner, entry) in members {
            let rules = if is_group(entry) {
                last_group += 1;
                let number = is_numbered(group).then(|| format!("{last_group:0width$}"));
                let path = self.path(&path, number, inner, entry)?;
                self.group(inner, path, entry, settings)?
            } else {
                self.test(inner, &path, is_numbered(group), entry, settings)?
            };
            self.extend_key(key, own, &rules);
            all.extend(rules);
        }
        for rule in included {
            let name = self.names.rules[rule].name.rsplit('/').next();
            self.add(format!("{path}/{}", name.unwrap_or_default()), rule, group)?;
        }
        Ok(all)
    }

    /// A group may include the one around it, and gets what that has so far.
    fn extend_key(&mut self, key: &'d str, index: usize, rules: &BTreeSet<usize>) {
        self.by_key.entry(key).or_default()[index].extend(rules);
    }

    /// The group's entries, in the order in which they are numbered.
    fn members(
        &mut self,
        group: &'d Tree,
        is_top: bool,
    ) -> Result<Vec<(&'d str, &'d Tree)>, SettingsError> {
        let mut members = Vec::new();
        for item in group.get("data").map_or(&[][..], Tree::items) {
            let entries = item.map().filter(|it| !is_numbered(group) || it.len() == 1);
            let message =
                "`data` must be a map, or a list of maps with one key each; check the indentation";
            let entries = entries.ok_or_else(|| self.document.error(item, message))?;
            members.extend(entries.iter().map(|(key, entry)| (key.as_str(), entry)));
        }
        if is_top {
            let rank = |key: &str| TOP_GROUPS.split(' ').position(|known| known == key);
            let is_known = |(key, entry): &(&str, &Tree)| rank(key).is_some() && is_group(entry);
            for (key, _) in members.iter().filter(|it| !is_known(it) && !it.1.is_null()) {
                self.warn(format!(
                    "`{key}` is left out; tests belong in the groups `sample` and `secret`"
                ));
            }
            members.retain(is_known);
            members.sort_by_key(|(key, _)| rank(key));
        }
        Ok(members)
    }

    fn included(&mut self, group: &'d Tree) -> Result<BTreeSet<usize>, SettingsError> {
        let mut included = BTreeSet::new();
        for item in group.get("include").map_or(&[][..], Tree::items) {
            let key = item.text().unwrap_or_default();
            let reason = match self.by_key.get(key).map(Vec::as_slice) {
                Some([rules]) => {
                    included.extend(rules);
                    self.take_room(rules.len(), item)?;
                    continue;
                }
                Some(_) => "several tests or groups have that key; include their group",
                None => {
                    "no earlier test or group has that key; a map is read in alphabetical order"
                }
            };
            let message = format!("cannot include {item}: {reason}");
            return Err(self.document.error(item, message));
        }
        Ok(included)
    }

    /// Returns a rule for each value of its `count`.
    fn test(
        &mut self,
        key: &'d str,
        group: &str,
        is_numbered: bool,
        entry: &'d Tree,
        inherited: Inherited<'d>,
    ) -> Result<BTreeSet<usize>, SettingsError> {
        let settings = self.settings(entry, TEST_KEYS, inherited)?;
        let counts = counts(self.document, entry)?;
        self.take_room(counts.len(), entry)?;
        let width = count_width(&counts);
        let mut rules = BTreeSet::new();
        for count in counts {
            self.last_number += usize::from(is_numbered);
            let number = is_numbered.then(|| format!("{:01$}", self.last_number, self.width));
            let mut name =
                self.path(group, number, key.strip_suffix(".in").unwrap_or(key), entry)?;
            name.extend(count.map(|count| format!("-{count:0width$}")));
            let index = self.names.rules.len();
            self.add(name.clone(), index, entry)?;
            self.names.rules.push(Rule {
                name,
                entry,
                count,
                settings,
            });
            self.by_key.entry(key).or_default().push([index].into());
            rules.insert(index);
        }
        Ok(rules)
    }

    fn path(
        &self,
        group: &str,
        number: Option<String>,
        key: &str,
        entry: &Tree,
    ) -> Result<String, SettingsError> {
        let name = match (number, key) {
            (Some(number), "") => number,
            (Some(number), _) => format!("{number}-{key}"),
            (None, _) => key.to_owned(),
        };
        let is_reserved = name.starts_with('.') || name.ends_with(".files");
        if name.is_empty() || name.len() > 255 || is_reserved || !is_legal(&name) {
            let message = format!(
                "{name:?} cannot be the name of a test or group; use letters, digits and `_.-`"
            );
            return Err(self.document.error(entry, message));
        }
        Ok(format!("{group}/{name}").trim_start_matches('/').to_owned())
    }

    fn add(&mut self, name: String, rule: usize, at: &Tree) -> Result<(), SettingsError> {
        if *self.names.tests.entry(name.clone()).or_insert(rule) == rule {
            return Ok(());
        }
        let message = format!("two different tests would be called {name}; rename one");
        Err(self.document.error(at, message))
    }

    fn take_room(&mut self, tests: usize, at: &Tree) -> Result<(), SettingsError> {
        let message = || format!("this passes the limit of {MAX_TESTS} tests");
        let room = self.room.checked_sub(tests);
        self.room = room.ok_or_else(|| self.document.error(at, message()))?;
        Ok(())
    }

    /// The settings of a test or group, which has its `own_keys` too.
    fn settings(
        &mut self,
        entry: &'d Tree,
        own_keys: &str,
        mut settings: Inherited<'d>,
    ) -> Result<Inherited<'d>, SettingsError> {
        for key in entry.map().into_iter().flat_map(BTreeMap::keys) {
            if !is_among(own_keys, key) && !is_among(COMMON_KEYS, key) {
                self.warn(format!(
                    "the key `{key}` means nothing there, and is ignored"
                ));
            }
        }
        settings.solution = entry.get("solution").or(settings.solution);
        if let Some(salt) = entry.given("random_salt") {
            match &salt.value {
                Value::Text(text) => settings.salt = text,
                _ => self.warn(format!(
                    "`random_salt: {salt}` is ignored, as by BAPCtools; put it in quotes"
                )),
            }
        }
        if let Some(retries) = entry.given("retries") {
            let tries = retries.text().and_then(|text| text.parse().ok());
            let message = "`retries` must be a whole number from 1 up";
            let tries: u32 = (tries.filter(|&tries| tries > 0))
                .ok_or_else(|| self.document.error(retries, message))?;
            settings.tries = tries.min(MAX_RETRIES);
        }
        Ok(settings)
    }

    fn warn(&mut self, reason: String) {
        self.names.warnings.insert(reason);
    }
}

fn is_among(keys: &str, key: &str) -> bool {
    keys.split(' ').any(|known| known == key)
}

fn is_group(entry: &Tree) -> bool {
    (entry.map()).is_some_and(|map| !map.keys().any(|key| is_among(TEST_KEYS, key)))
}

fn is_numbered(group: &Tree) -> bool {
    (group.get("data")).is_some_and(|data| matches!(data.value, Value::List(_)))
}

/// How many tests get a number, in this group and below it.
fn numbered_tests(document: &Document, group: &Tree) -> Result<usize, SettingsError> {
    let items = group.get("data").map_or(&[][..], Tree::items);
    let entries = items
        .iter()
        .filter_map(Tree::map)
        .flat_map(BTreeMap::values);
    let tests = entries.map(|entry| match is_group(entry) {
        true => numbered_tests(document, entry),
        false if is_numbered(group) => Ok(counts(document, entry)?.len()),
        false => Ok(0),
    });
    tests.sum()
}

/// The values of a test's `count`. Without that key it is one test, with no value.
fn counts(document: &Document, entry: &Tree) -> Result<Vec<Option<i64>>, SettingsError> {
    let Some(count) = entry.given("count") else {
        return Ok(vec![None]);
    };
    let range = |low: &str, high: &str| {
        let all = low.parse::<i64>().ok()?..=high.parse().ok()?;
        Some(all.take(MAX_COUNT + 1).collect())
    };
    let values: Option<Vec<i64>> = match count.text().map(|text| (text, text.split_once("..="))) {
        Some((_, Some((low, high)))) => range(low, high),
        Some((high, None)) => range("1", high),
        None => (count.items().iter().map(|item| item.text()?.parse().ok())).collect(),
    };
    let are_fit = |values: &Vec<i64>| {
        (1..=MAX_COUNT).contains(&values.len()) && BTreeSet::from_iter(values).len() == values.len()
    };
    let message = format!(
        "`count` must be a number, a list of different numbers or a range such as 3..=7, for 1 to {MAX_COUNT} tests"
    );
    let values = (values.filter(are_fit)).ok_or_else(|| document.error(count, message))?;
    Ok(values.into_iter().map(Some).collect())
}

/// Counts are padded with zeros only if they are consecutive.
fn count_width(counts: &[Option<i64>]) -> usize {
    let values = || counts.iter().flatten();
    match (values().min(), values().max()) {
        (Some(low), Some(high)) if high.abs_diff(*low) == counts.len() as u64 - 1 => {
            low.to_string().len().max(high.to_string().len())
        }
        _ => 0,
    }
}
