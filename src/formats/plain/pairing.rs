//! Pairs each input with its answer.

use std::collections::{BTreeMap, HashMap};
use std::fs::File;
use std::path::Path;

use super::marks::Role;
use super::scan::Found;
use crate::problem::{Input, ProblemError, Test};
use crate::{cache, text};

struct Pair<'a> {
    name: String,
    input: &'a Found,
    answer: Option<&'a Found>,
}

/// For each test that has no input, its answers.
pub(super) fn answers_without_input(found: &[Found]) -> Vec<Vec<&Found>> {
    let tests = grouped(found, |file| file.test.to_lowercase());
    tests
        .filter(|files| with_role(files, Role::Input).is_empty())
        .collect()
}

/// A test for each input.
pub(super) fn tests_among(found: &[Found], folder: &Path) -> Result<Vec<Test>, ProblemError> {
    let mut pairs = Vec::new();
    for namesakes in grouped(found, |file| file.test.to_lowercase()) {
        pairs.extend(pair_up(folder, &namesakes)?);
    }
    check_names_differ(folder, &pairs)?;
    let examples: HashMap<Vec<&str>, &Found> = pairs
        .iter()
        .filter_map(|pair| Some((pair.input.convention(), pair.answer?)))
        .collect();
    let test = |Pair {
                    name,
                    input,
                    answer,
                }| {
        // A compiled `a.out` may be where the answer to `a.in` would go.
        let place = || {
            let usual = input.place_for_answer(examples.get(&input.convention()).copied());
            match folder.join(&usual).symlink_metadata() {
                Ok(_) => input.place_for_answer(None),
                Err(_) => usual,
            }
        };
        Test {
            sample: is_sample(&name),
            answer: answer.map(|answer| folder.join(&answer.path)).into(),
            place_for_answer: answer.is_none().then(|| folder.join(place())),
            ..Test::new(name, Input::Stored(folder.join(&input.path)))
        }
    };
    Ok(pairs.into_iter().map(test).collect())
}

/// Pins, groups and reports tell tests apart by name.
fn check_names_differ(folder: &Path, pairs: &[Pair]) -> Result<(), ProblemError> {
    let mut inputs = HashMap::new();
    for Pair { name, input, .. } in pairs {
        if let Some(earlier) = inputs.insert(name, &input.path) {
            let other = folder.join(earlier);
            let message = format!(
                "it and {} both make a test {name:?}; rename one",
                other.display()
            );
            return Err(ProblemError::broken(&folder.join(&input.path), message));
        }
    }
    Ok(())
}

/// Pairs files whose test's name is the same but for letter case.
fn pair_up<'a>(folder: &Path, namesakes: &[&'a Found]) -> Result<Vec<Pair<'a>>, ProblemError> {
    let inputs = with_role(namesakes, Role::Input);
    let (first, second) = match inputs[..] {
        [] => return Ok(Vec::new()),
        [input] => return Ok(vec![pair(folder, input.test.clone(), input, namesakes)?]),
        [first, second, ..] => (first, second),
    };
    let mut pairs = Vec::new();
    for alike in grouped(namesakes.iter().copied(), Found::shape) {
        let [input] = with_role(&alike, Role::Input)[..] else {
            let message = format!(
                "it and {} are inputs with one name, so it is not clear what goes with which; rename one",
                folder.join(&second.path).display()
            );
            return Err(ProblemError::broken(&folder.join(&first.path), message));
        };
        let is_unique = inputs
            .iter()
            .filter(|other| other.test == input.test)
            .count()
            == 1;
        let name = if is_unique {
            input.test.clone()
        } else {
            input.path.display().to_string()
        };
        pairs.push(pair(folder, name, input, &alike)?);
    }
    Ok(pairs)
}

fn pair<'a>(
    folder: &Path,
    name: String,
    input: &'a Found,
    files: &[&'a Found],
) -> Result<Pair<'a>, ProblemError> {
    let answer = only_answer(folder, &input.path, files)?;
    Ok(Pair {
        name,
        input,
        answer,
    })
}

/// The answer among the `files` of one test, if it has one. An error names the test by the file `test`.
pub(super) fn only_answer<'a>(
    folder: &Path,
    test: &Path,
    files: &[&'a Found],
) -> Result<Option<&'a Found>, ProblemError> {
    let answers = with_role(files, Role::Answer);
    let content = |file: &Found| {
        let reader = File::open(folder.join(&file.path)).and_then(text::plain_reader);
        reader.and_then(cache::hash).ok()
    };
    // Copies of one answer leave nothing to guess.
    if let Some([one, other]) = answers
        .windows(2)
        .find(|two| content(two[0]) != content(two[1]))
    {
        let message = format!(
            "both {} and {} could be its answer; remove one",
            folder.join(&one.path).display(),
            folder.join(&other.path).display()
        );
        return Err(ProblemError::broken(&folder.join(test), message));
    }
    Ok(answers.first().copied())
}

fn with_role<'a>(files: &[&'a Found], role: Role) -> Vec<&'a Found> {
    files
        .iter()
        .copied()
        .filter(|file| file.role == role)
        .collect()
}

fn grouped<'a>(
    files: impl IntoIterator<Item = &'a Found>,
    key: fn(&Found) -> String,
) -> impl Iterator<Item = Vec<&'a Found>> {
    let mut groups: BTreeMap<String, Vec<&Found>> = BTreeMap::new();
    for file in files {
        groups.entry(key(file)).or_default().push(file);
    }
    groups.into_values()
}

/// Whether the test, or a directory that it lies in, is called a sample.
pub(in crate::formats) fn is_sample(name: &str) -> bool {
    name.to_lowercase()
        .split('/')
        .any(|part| part.starts_with("sample"))
}
