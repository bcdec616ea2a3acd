//! Patterns such as `small/*`, from settings that may hold anything.

use globset::{Glob, GlobMatcher, GlobSet};

use super::{Input, Test};

const MAX_LENGTH: usize = 10_000;

/// Refuses the patterns on which `compile_matcher` would panic.
pub(crate) fn matcher(glob: Glob) -> Result<GlobMatcher, String> {
    // A set reports what cannot be compiled, but does not try a pattern that is plain text.
    let compiles = || GlobSet::builder().add(glob.clone()).build().is_ok();
    if glob.glob().len() > MAX_LENGTH || !compiles() {
        return Err(format!(
            "this pattern is nested too deeply, or longer than {MAX_LENGTH} bytes; split it"
        ));
    }
    Ok(glob.compile_matcher())
}

/// The indices of the tests that `patterns` stand for: names, globs or inputs' files. Each must match some test.
pub(crate) fn matching_tests(tests: &[Test], patterns: &[String]) -> Result<Vec<usize>, String> {
    let mut chosen = std::collections::BTreeSet::new();
    for pattern in patterns {
        let glob = globset::Glob::new(pattern).ok();
        let glob = glob.map(matcher).transpose()?;
        let matches = |test: &Test| {
            test.name == *pattern || glob.as_ref().is_some_and(|glob| glob.is_match(&test.name))
        };
        let is_its_file = |test: &Test| matches!(&test.input, Input::Stored(path) if !pattern.is_empty() && path.ends_with(pattern));
        let indices = |fits: &dyn Fn(&Test) -> bool| -> Vec<usize> {
            (0..tests.len())
                .filter(|&index| fits(&tests[index]))
                .collect()
        };
        let mut found = indices(&matches);
        if found.is_empty() {
            found = indices(&is_its_file);
        }
        if found.is_empty() {
            let advice = "give a test's name, or a pattern such as \"small/*\"".to_owned();
            let known = tests.iter().map(|test| test.name.as_str());
            let hint = crate::names::guess_or(pattern, known, advice);
            return Err(format!("no test matches {pattern:?}; {hint}"));
        }
        chosen.extend(found);
    }
    Ok(chosen.into_iter().collect())
}
