//! Recognises a Kattis package, also one that has lost its `problem.yaml`.

use std::path::Path;

use super::{domjudge, metadata};
use crate::archive::TIME_LIMIT_FILE;
use crate::formats::folders::{first_existing, names_in};
use crate::formats::plain;
use crate::problem::{Input, Test};

/// What only a package has beside its tests.
const PARTS: [&str; 14] = [
    TIME_LIMIT_FILE,
    "output_validator",
    "output_validators",
    "input_validators",
    "input_format_validators",
    "problem_statement",
    "submissions/accepted",
    "generators/generators.yaml",
    "data/generator.sh",
    "data/testdata.yaml",
    "data/test_group.yaml",
    "data/secret/testdata.yaml",
    "data/secret/test_group.yaml",
    "data/sample/testdata.yaml",
];

/// The file or directory that marks `root` as a package.
pub(in crate::formats) fn detect(root: &Path) -> Option<String> {
    first_existing(root, &[metadata::FILE_NAME, domjudge::FILE_NAME]).or_else(|| {
        let tests = first_existing(root, &["data/secret"]).or_else(|| samples(root))?;
        (first_existing(root, &PARTS).is_some() || has_only_package_tests(root)).then_some(tests)
    })
}

/// `data/sample` is a common name outside contests, so it must hold an input.
fn samples(root: &Path) -> Option<String> {
    const FOLDER: &str = "data/sample";
    let names = names_in(&root.join(FOLDER));
    (names.iter().any(|name| name.ends_with(".in"))).then(|| FOLDER.to_owned())
}

/// Whether reading the directory as a package would find every test that it has as a plain directory.
fn has_only_package_tests(root: &Path) -> bool {
    let has_extension = |path: &Path, wanted: &str| path.extension() == Some(wanted.as_ref());
    let fits = |test: &Test| {
        let mut folders = ["data/sample/", "data/secret/"].into_iter();
        folders.any(|folder| test.name.starts_with(folder))
            && matches!(&test.input, Input::Stored(path) if has_extension(path, "in"))
            && test
                .answer
                .path()
                .into_iter()
                .all(|path| has_extension(path, "ans"))
    };
    plain::find_tests(root).is_ok_and(|tests| !tests.is_empty() && tests.iter().all(fits))
}
