//! Finds out whether secret tests have yet to be generated, and by what.
//!
//! Test names are compared without the numbers that the tools add, since each version of a tool
//! numbers them differently.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::file_names::is_legal;
use super::group_file;
use super::listing::Listing;
use super::package::{Package, settings_file};
use crate::config::SettingsFile;
use crate::formats::folders::{abridged, first_existing, names_in};
use crate::formats::yaml::{self, Node, Value};

const BAPCTOOLS_FILE: &str = "generators/generators.yaml";
/// The keys that make an entry of that file a test rather than a group.
const TEST_KEYS: [&str; 8] = [
    "generate",
    "copy",
    "count",
    "match",
    "in",
    "ans",
    "input",
    "interaction",
];

/// What is missing from `data/secret` and how to make it, if the package has a generator for it.
pub(super) fn missing_tests(package: &Package, secret: &Listing) -> Option<String> {
    let root = &package.root;
    let mut missing = Vec::new();
    empty_groups(secret, "secret", &mut missing);
    let Some(generator) = find_generator(root, secret) else {
        for group in missing {
            let reason = "this group has settings but no tests, so it is left out";
            package.warnings.add(format!("data/{group}"), reason);
        }
        return None;
    };
    let advice = if generator == BAPCTOOLS_FILE {
        missing = unmade_in_yaml(package, secret).unwrap_or(missing);
        format!("run `bt generate` (BAPCtools) in the package to make them from {generator}")
    } else {
        missing.extend(unmade_in_script(package, &generator, secret));
        format!("make them with {generator}")
    };
    if !secret.has_tests() {
        return Some(format!(
            "the secret tests have not been generated; {advice}"
        ));
    }
    const MAX_NAMED: usize = 3;
    missing.sort();
    missing.dedup();
    let names = abridged(&missing, MAX_NAMED);
    (!missing.is_empty())
        .then(|| format!("some secret tests have not been generated ({names}); {advice}"))
}

/// The file or directory that makes the tests, most telling first.
fn find_generator(root: &Path, secret: &Listing) -> Option<String> {
    let usual = [BAPCTOOLS_FILE, "data/generator.sh", "data/gen.sh"];
    let named_like_one = || {
        let paths = ["data/", "data/secret/", ""]
            .into_iter()
            .flat_map(|folder| {
                let names = names_in(&root.join(folder)).into_iter();
                let is_one = move |name: &String| {
                    // A group may be called `generated`.
                    let is_group = secret.folders.get(name).is_some_and(Listing::has_tests);
                    !is_group && is_generator(name, &root.join(folder).join(name))
                };
                names
                    .filter(is_one)
                    .map(move |name| format!("{folder}{name}"))
            });
        // A shell script usually calls the others.
        paths.min_by_key(|path| !path.ends_with(".sh"))
    };
    first_existing(root, &usual)
        .or_else(named_like_one)
        .or_else(|| first_existing(root, &["data/Makefile", "data/secret/Makefile"]))
}

/// Such as `gen.py`, `make_tests.sh`, `randomGenerator.cpp` or a directory `generators` that is not empty.
fn is_generator(name: &str, path: &Path) -> bool {
    let name = name.to_lowercase();
    let (stem, extension) = name.rsplit_once('.').unwrap_or((&name, ""));
    let is_word = |word: &str| {
        word.contains("generat")
            || ["gen", "gens", "gendata", "gentests", "testgen", "datagen"].contains(&word)
    };
    let makes_tests = stem.starts_with("make") && (stem.contains("test") || stem.contains("data"));
    if !makes_tests && !stem.split(|c: char| !c.is_alphabetic()).any(is_word) {
        return false;
    }
    if path.is_dir() {
        let is_code = |name: &String| !name.starts_with('.') && !name.ends_with(".yaml");
        return names_in(path).iter().any(is_code);
    }
    extension.is_empty() || crate::config::is_program_extension(extension)
}

/// Adds the groups below `folder` that have a settings file and no tests.
fn empty_groups(folder: &Listing, path: &str, found: &mut Vec<String>) {
    for (name, group) in folder.groups() {
        let path = format!("{path}/{name}");
        let mut settings = group_file::FILE_NAMES.into_iter();
        if !group.has_tests() && settings.any(|name| group.files.contains(name)) {
            found.push(path);
        } else {
            empty_groups(group, &path, found);
        }
    }
}

/// What BAPCtools' file lists and `secret` lacks, unless the file cannot be read.
fn unmade_in_yaml(package: &Package, secret: &Listing) -> Option<Vec<String>> {
    let file = settings_file(&package.root, BAPCTOOLS_FILE).ok();
    let Some(Ok(document)) = file.map(|file| yaml::parse::<Option<Value>>(&file)) else {
        let reason = "cannot be read, so some secret tests may not have been generated";
        package.warnings.add(BAPCTOOLS_FILE, reason);
        return None;
    };
    let mut missing = Vec::new();
    compare_group(
        document?.get("data")?.get("secret")?,
        secret,
        "secret",
        &mut missing,
    );
    Some(missing)
}

/// Adds what the group's `rule` lists and its `folder` lacks.
fn compare_group(rule: &Value, folder: &Listing, path: &str, missing: &mut Vec<String>) {
    let mut present: BTreeMap<&str, usize> = BTreeMap::new();
    for key in folder.tests().flat_map(possible_keys) {
        *present.entry(key).or_default() += 1;
    }
    let mut groups: BTreeMap<&str, Vec<&Listing>> = BTreeMap::new();
    for (name, group) in folder.groups() {
        for key in BTreeSet::from([name, without_number(name)]) {
            groups.entry(key).or_default().push(group);
        }
    }
    groups.values_mut().for_each(|same_key| same_key.reverse());
    for (key, entry) in entries(rule) {
        let key = key.strip_suffix(".in").unwrap_or(key);
        let key = if ["~", "null"].contains(&key) {
            ""
        } else {
            key
        };
        let path = format!("{path}/{}", if key.is_empty() { "(unnamed)" } else { key });
        if let Some(count) = test_count(entry) {
            let left = present.entry(key).or_default();
            missing.extend((*left < count).then_some(path));
            *left = left.saturating_sub(count);
        } else if let Some(group) = groups.get_mut(key).and_then(Vec::pop) {
            compare_group(entry, group, &path, missing);
        } else if !entries(entry).is_empty() || entry.get("include").is_some() {
            missing.push(path);
        }
    }
    // Included tests are links, which a repository may lack even where it has the others.
    let own: usize = (entries(rule)
        .into_iter()
        .filter_map(|(_, entry)| test_count(entry)))
    .fold(0, usize::saturating_add);
    let includes = matches!(rule.get("include"), Some(Value(Node::List(keys))) if !keys.is_empty());
    if includes && folder.tests().count() <= own {
        missing.push(format!("those that {path} includes"));
    }
}

/// The members of a group's `data`, which is a map or a list of maps.
fn entries(rule: &Value) -> Vec<(&str, &Value)> {
    let maps = match rule.get("data") {
        Some(Value(Node::List(items))) => items.iter().collect(),
        data => Vec::from_iter(data),
    };
    let maps = maps.into_iter().filter_map(|map| match &map.0 {
        Node::Map(entries) => Some(entries),
        _ => None,
    });
    (maps.flatten().map(|(key, entry)| (key.as_str(), entry))).collect()
}

/// How many tests an entry stands for, unless it is a group.
fn test_count(entry: &Value) -> Option<usize> {
    if entry.0.text().is_none() && TEST_KEYS.iter().all(|key| entry.get(key).is_none()) {
        return None;
    }
    let count = entry.get("count").and_then(|count| match &count.0 {
        Node::List(items) => Some(items.len()),
        Node::Text(text) => text.parse().ok().or_else(|| {
            let (low, high) = text.split_once("..=")?;
            let (low, high) = (
                low.trim().parse::<i32>().ok()?,
                high.trim().parse::<i32>().ok()?,
            );
            usize::try_from(i64::from(high) - i64::from(low) + 1).ok()
        }),
        Node::Map(_) => None,
    });
    Some(count.unwrap_or(1))
}

/// The keys that a test such as `07-random-2` may have been made from.
fn possible_keys(name: &str) -> BTreeSet<&str> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let uncounted = stem.strip_suffix('-').unwrap_or(name);
    // The count may be negative.
    let names = [name, uncounted, uncounted.trim_end_matches('-')];
    (names
        .into_iter()
        .flat_map(|name| [name, without_number(name)]))
    .collect()
}

/// `random` for `07-random`, and nothing for `07`.
fn without_number(name: &str) -> &str {
    match name.trim_start_matches(|c: char| c.is_ascii_digit()) {
        "" => "",
        rest if rest.len() < name.len() => rest.strip_prefix('-').unwrap_or(name),
        _ => name,
    }
}

/// The groups and tests that a testdata_tools script names outright, and `secret` lacks.
fn unmade_in_script(package: &Package, script: &str, secret: &Listing) -> Vec<String> {
    let path = package.root.join(script);
    let file = path.is_file().then(|| SettingsFile::read_lossy(&path));
    let Some(Ok(file)) = file else {
        return Vec::new();
    };
    let paths = secret.paths();
    let names = paths
        .iter()
        .filter_map(|path| path.file_name()?.to_str()?.strip_suffix(".in"));
    // Early versions of the tools put the group after the name.
    let names = names.flat_map(|name| [name, name.rsplit_once('.').map_or(name, |(name, _)| name)]);
    let present: BTreeSet<&str> = names
        .flat_map(|name| [name, without_number(name)])
        .collect();
    // An indented line is in a loop, a condition or a function, and may never run.
    let lines = (file.text().lines()).take_while(|line| !line.starts_with("exit"));
    let (mut missing, mut has_made_any) = (Vec::new(), false);
    for line in lines.filter(|line| !line.starts_with(char::is_whitespace)) {
        let (name, is_made) = match line.split_whitespace().collect::<Vec<_>>()[..] {
            // A legal name has no shell variable in it.
            ["group", name, ..] if is_legal(name) => {
                let group = secret.folders.get(name);
                (
                    format!("secret/{name}"),
                    group.is_some_and(Listing::has_tests),
                )
            }
            ["tc", name, generator, ..] if is_legal(name) && !generator.starts_with('#') => {
                (name.to_owned(), present.contains(name))
            }
            _ => continue,
        };
        has_made_any |= is_made;
        missing.extend((!is_made).then_some(name));
    }
    // Such a script has been copied from another problem, or given up.
    if !has_made_any && !missing.is_empty() && secret.groups().any(|(_, group)| group.has_tests()) {
        let reason =
            "none of its groups and tests is in data/secret; the tests that are there are judged";
        package.warnings.add(script, reason);
        missing.clear();
    }
    missing
}
