//! A folder of `X.in` and `X.ans` or `X.out` files, with no settings.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::{Input, Problem, ProblemError, Test};
use crate::{files, names};

const MAX_FILES: usize = 200_000;

pub(super) fn load(problem: Problem) -> Result<Problem, ProblemError> {
    let mut tests = find_tests(&problem.root)?;
    sort(&mut tests);
    Ok(Problem { tests, ..problem })
}

/// The tests stored under `folder`, in no particular order.
pub(super) fn find_tests(folder: &Path) -> Result<Vec<Test>, ProblemError> {
    let mut inputs = Vec::new();
    let mut answers: BTreeMap<String, Vec<PathBuf>> = BTreeMap::new();
    for file in files::list(folder, MAX_FILES)? {
        let name = file.with_extension("").to_string_lossy().into_owned();
        match file
            .extension()
            .map(|extension| extension.to_string_lossy().to_lowercase())
            .as_deref()
        {
            Some("in") => inputs.push((name, folder.join(file))),
            Some("ans" | "out") => answers.entry(name).or_default().push(folder.join(file)),
            _ => {}
        }
    }
    let pair = |(name, input): (String, PathBuf)| {
        let answer = match answers.remove(&name).unwrap_or_default().as_slice() {
            [] => None,
            [answer] => Some(answer.clone()),
            [one, other, ..] => {
                let message = format!(
                    "both {} and {} could be its answer; remove one",
                    one.display(),
                    other.display()
                );
                return Err(ProblemError::broken(&input, message));
            }
        };
        Ok(Test {
            sample: is_sample(&name),
            name,
            input: Input::Stored(input),
            answer,
            pin: None,
            options: Default::default(),
        })
    };
    inputs.into_iter().map(pair).collect()
}

pub(super) fn is_sample(name: &str) -> bool {
    name.to_lowercase().starts_with("sample")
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
