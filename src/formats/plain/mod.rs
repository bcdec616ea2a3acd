//! A folder of inputs and answers with no settings, in whichever convention it was found.

mod marks;
mod survey;

use std::collections::{BTreeMap, HashMap};
use std::fs::File;
use std::path::Path;

use self::marks::Role;
use self::survey::Found;
pub(super) use self::survey::MAX_FILES;
use crate::problem::{Input, Problem, ProblemError, Test};
use crate::{cache, names, text};

struct Pair<'a> {
    name: String,
    input: &'a Found,
    answer: Option<&'a Found>,
}

pub(super) fn load(problem: Problem) -> Result<Problem, ProblemError> {
    let found = survey::survey(&problem.root)?;
    let mut tests = tests_among(&found, &problem.root)?;
    sort(&mut tests);
    Ok(Problem {
        tests,
        warnings: strays(&found).into_iter().collect(),
        ..problem
    })
}

/// A warning if some answers have no input, since that may be a test that got lost.
fn strays(found: &[Found]) -> Option<String> {
    let strays: Vec<&Found> = grouped(found, |file| file.test.to_lowercase())
        .filter(|namesakes| with_role(namesakes, Role::Input).is_empty())
        .flatten()
        .collect();
    let first = strays.first()?.path.display();
    let count = names::counted(strays.len(), "answer");
    Some(format!(
        "{count} left out for lack of an input, such as {first}"
    ))
}

/// The tests stored under `folder`, in no particular order.
pub(super) fn find_tests(folder: &Path) -> Result<Vec<Test>, ProblemError> {
    tests_among(&survey::survey(folder)?, folder)
}

fn tests_among(found: &[Found], folder: &Path) -> Result<Vec<Test>, ProblemError> {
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
        let place = || input.place_for_answer(examples.get(&input.convention()).copied());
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
        return Err(ProblemError::broken(&folder.join(&input.path), message));
    }
    Ok(Pair {
        name,
        input,
        answer: answers.first().copied(),
    })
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

/// Whether the test, or a folder that it lies in, is called a sample.
pub(super) fn is_sample(name: &str) -> bool {
    name.to_lowercase()
        .split('/')
        .any(|part| part.starts_with("sample"))
}

/// Samples first, then in natural order.
pub(super) fn sort(tests: &mut [Test]) {
    tests.sort_by(|one, other| {
        other
            .sample
            .cmp(&one.sample)
            .then_with(|| names::natural_order(&one.name, &other.name))
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files;

    /// Each test as `NAME: INPUT ANSWER`, with `+` before an answer that has yet to be written.
    fn tests_in(listing: &str) -> Result<String, ProblemError> {
        let root = tempfile::tempdir().unwrap();
        for name in listing.split(' ') {
            let content = if name == "a.out" { "\x7fELF" } else { name };
            files::write_new(&root.path().join(name), content.as_bytes(), 0o644).unwrap();
        }
        let line = |test: Test| {
            let Input::Stored(input) = test.input else {
                unreachable!()
            };
            let answer = match (test.answer.path(), test.place_for_answer) {
                (Some(answer), _) => answer.display().to_string(),
                (None, place) => format!("+{}", place.unwrap().display()),
            };
            format!("{}: {} {answer}", test.name, input.display())
        };
        let tests = load(Problem::empty(root.path().to_owned()))?.tests;
        let lines: Vec<String> = tests.into_iter().map(line).collect();
        Ok(lines
            .join(", ")
            .replace(&format!("{}/", root.path().display()), ""))
    }

    #[test]
    fn every_convention_pairs_and_knows_where_an_answer_goes() {
        let cases = [
            ("10.in 2.in 2.out", "2: 2.in 2.out, 10: 10.in +10.out"),
            ("a.in", "a: a.in +a.ans"),
            ("T1.IN t1.Ans", "T1: T1.IN t1.Ans"),
            ("a.in a.ans A.in A.ans", "A: A.in A.ans, a: a.in a.ans"),
            ("I.1 O.1 I.2", "1: I.1 O.1, 2: I.2 +O.2"),
            ("01 01.a 02", "01: 01 01.a, 02: 02 +02.a"),
            ("input00.txt output00.txt", "00: input00.txt output00.txt"),
            ("Input_1.txt", "1: Input_1.txt +Output_1.txt"),
            (
                "sample_in_1.txt sample_out_1.txt",
                "sample_1: sample_in_1.txt sample_out_1.txt",
            ),
            ("x.in.1a x.out.1a", "x.1a: x.in.1a x.out.1a"),
            ("1.in.txt 1.out.txt", "1: 1.in.txt 1.out.txt"),
            (
                "in/a.txt ans/a.txt in/b.txt in/README",
                "a: in/a.txt ans/a.txt, b: in/b.txt +ans/b.txt",
            ),
            ("t/in/a.in t/out/a.in", "t/a: t/in/a.in t/out/a.in"),
            (
                "in/out-1.txt out/out-1.txt",
                "1: in/out-1.txt out/out-1.txt",
            ),
            (
                "input/input0.txt",
                "0: input/input0.txt +output/output0.txt",
            ),
            ("1/input.txt 1/output.txt", "1: 1/input.txt 1/output.txt"),
            ("input.txt output.txt", "test: input.txt output.txt"),
            (
                "in/1.in in/1.ans out/1.in out/1.ans",
                "in/1: in/1.in in/1.ans, out/1: out/1.in out/1.ans",
            ),
            ("1.in 1.ans I.1 O.1", "1.in: 1.in 1.ans, I.1: I.1 O.1"),
            (
                "a/1.in t/samples/9.in",
                "t/samples/9: t/samples/9.in +t/samples/9.ans, a/1: a/1.in +a/1.ans",
            ),
        ];
        for (listing, expected) in cases {
            assert_eq!(tests_in(listing).unwrap(), expected);
        }
    }

    #[test]
    fn other_files_are_no_tests() {
        let listing = "a.in a.ans a.out input.txt output.txt input.cpp main.o ._a.in a.in~ a.in.gz all-in-one.txt";
        assert_eq!(tests_in(listing).unwrap(), "a: a.in a.ans");
    }

    #[test]
    fn an_ambiguous_pairing_is_named() {
        for (listing, named) in [
            ("1.in 1.ans 1.out", "1.out"),
            ("1.in input1.txt O.1", "input1.txt"),
            ("1.in I.1 1.in.in", "1.in.in"),
        ] {
            let message = tests_in(listing).unwrap_err().to_string();
            assert!(
                message.contains("1.in") && message.contains(named),
                "{message}"
            );
        }
    }
}
