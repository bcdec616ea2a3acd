//! The directories `solutions/` and `self-tests/`.

use crate::files::inside;
use crate::formats::folders::{entries, is_note};
use crate::problem::{Claim, DeclaredSolution, Expectation, Input, ProblemError, SelfTest, Source};
use crate::root::Root;
use crate::verdict::Verdict;

/// Each `solutions/VERDICT/PROGRAM`, in the order of the verdicts.
pub(super) fn solutions(root: &Root) -> Result<Vec<DeclaredSolution>, ProblemError> {
    let verdicts: Vec<Verdict> = Verdict::ALL
        .into_iter()
        .filter(|&verdict| verdict != Verdict::JudgeError)
        .collect();
    let codes: Vec<&str> = verdicts.iter().map(|verdict| verdict.code()).collect();
    let mut solutions = Vec::new();
    for (kind, folder) in folders(root, "solutions", &codes)? {
        for (name, path) in entries(root, &format!("solutions/{folder}"))? {
            if !is_note(&name) {
                solutions.push(DeclaredSolution {
                    name: format!("{folder}/{name}"),
                    source: Source::path(path),
                    expected: Expectation::verdict(verdicts[kind]),
                    is_model: false,
                });
            }
        }
    }
    Ok(solutions)
}

/// Each `self-tests/KIND/X.in`, with `X.out` and `X.ans` where it tests the checker.
pub(super) fn self_tests(root: &Root) -> Result<Vec<SelfTest>, ProblemError> {
    const KINDS: [&str; 3] = ["invalid-input", "invalid-output", "valid-output"];
    let mut tests = Vec::new();
    for (kind, folder) in folders(root, "self-tests", &KINDS)? {
        let folder = format!("self-tests/{folder}");
        for (name, input) in entries(root, &folder)? {
            let Some(stem) = name.strip_suffix(".in") else {
                continue;
            };
            let beside = |extension| {
                inside(root, &format!("{folder}/{stem}.{extension}")).map(Input::Stored)
            };
            let claim = match KINDS[kind] {
                "invalid-input" => Claim::InvalidInput,
                kind => Claim::Output {
                    input_is_valid: true,
                    output: beside("out").map_err(|why| ProblemError::broken(&input, why))?,
                    answer: beside("ans").ok(),
                    accepted: kind == "valid-output",
                },
            };
            let name = format!("{}/{stem}", KINDS[kind]);
            tests.push(SelfTest {
                name,
                input: Input::Stored(input),
                claim,
                options: Default::default(),
            });
        }
    }
    Ok(tests)
}

/// The directories in `parent`, each with its place among the `known` names. A misspelt one would hide its claims.
fn folders(
    root: &Root,
    parent: &str,
    known: &[&str],
) -> Result<Vec<(usize, String)>, ProblemError> {
    let mut folders = Vec::new();
    for (name, path) in entries(root, parent)? {
        match known
            .iter()
            .position(|kind| kind.eq_ignore_ascii_case(&name))
        {
            _ if !path.is_dir() => {}
            Some(kind) => folders.push((kind, name)),
            None => {
                let known = known.join(", ").to_lowercase();
                let message = format!("a directory here must be called one of {known}; rename it");
                return Err(ProblemError::broken(&path, message));
            }
        }
    }
    folders.sort();
    Ok(folders)
}
