//! Finds the tests in a directory, each with its extras, and says what belongs to none.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::extras::{self, Extras, MAX_FILES};
use super::marks::{self, Role};
use super::pairing::{self, is_sample};
use super::scan::{self, Found};
use crate::formats::include_folder;
use crate::problem::{Answer, ExtraFiles, Input, ProblemError, Test};
use crate::{files, names};

/// A file with one of these extensions is likely meant for solutions to read.
const DATA_EXTENSIONS: [&str; 3] = ["csv", "tsv", "dat"];

/// The tests in a directory, in no particular order.
#[derive(Default)]
pub(in crate::formats) struct Discovery {
    pub tests: Vec<Test>,
    pub warnings: Vec<String>,
}

/// A directory's files by what they are for, as paths relative to it.
struct Contents<'a> {
    root: &'a Path,
    inputs_and_answers: Vec<Found>,
    /// The extras that no test has claimed yet.
    extras: BTreeMap<String, Extras>,
    /// Outer ones first.
    shared: Vec<ExtraFiles>,
    others: Vec<PathBuf>,
}

/// The tests stored under `root`. Names that are `taken` by other tests make none without an input.
pub(in crate::formats) fn discover(
    root: &Path,
    taken: &[&String],
) -> Result<Discovery, ProblemError> {
    let mut contents = Contents::read(root)?;
    let found = std::mem::take(&mut contents.inputs_and_answers);
    let mut discovery = Discovery {
        tests: pairing::tests_among(&found, root)?,
        warnings: Vec::new(),
    };
    let has_inputs = !discovery.tests.is_empty() || !taken.is_empty();
    let mut unpaired = pairing::answers_without_input(&found);
    unpaired.retain(|answers| !taken.contains(&&answers[0].test));
    let mut left_out = Vec::new();
    for answers in unpaired {
        let first = answers[0];
        let has_extras = contents
            .extras
            .contains_key(&extras::key(first.test.as_ref()));
        if has_extras || (!has_inputs && !contents.may_have_input(first)) {
            let answer = pairing::only_answer(root, &first.path, &answers)?;
            let answer = answer.map(|answer| root.join(&answer.path)).into();
            discovery
                .tests
                .push(without_input(first.test.clone(), answer));
        } else {
            left_out.extend(answers);
        }
    }
    if !has_inputs {
        contents.add_unanswered_tests(&mut discovery);
    }
    for test in &mut discovery.tests {
        contents.give_extras(test, &mut discovery.warnings)?;
    }
    let has_tests = !discovery.tests.is_empty();
    discovery
        .warnings
        .extend(contents.unused(&left_out, has_tests));
    Ok(discovery)
}

fn without_input(name: String, answer: Answer) -> Test {
    Test {
        sample: is_sample(&name),
        answer,
        ..Test::new(name, Input::Empty)
    }
}

impl<'a> Contents<'a> {
    fn read(root: &'a Path) -> Result<Self, ProblemError> {
        let mut files = files::list(root, MAX_FILES)?;
        if include_folder::is_in(root) {
            files.retain(|path| !path.starts_with(include_folder::NAME));
        }
        let extras = extras::take(&mut files);
        let mut shared_folders = extras::shared_folders(&files);
        let is_shared = |file: &PathBuf, folders: &BTreeSet<PathBuf>| {
            file.ancestors().any(|above| folders.contains(above))
        };
        // A directory called `files` may also be where the tests are kept.
        let (inside, outside): (Vec<_>, Vec<_>) = files
            .iter()
            .cloned()
            .partition(|file| is_shared(file, &shared_folders));
        if !inside.is_empty() {
            let found = scan::find_test_files(root, &inside);
            let answered: HashSet<&str> = with_role(&found, Role::Answer)
                .map(|answer| answer.test.as_str())
                .collect();
            let has_other_tests = !scan::find_test_files(root, &outside).is_empty();
            for input in with_role(&found, Role::Input) {
                if answered.contains(input.test.as_str()) || !has_other_tests {
                    shared_folders.retain(|folder| !input.path.starts_with(folder));
                }
            }
        }
        files.retain(|file| !is_shared(file, &shared_folders));
        let inputs_and_answers = scan::find_test_files(root, &files);
        let used: HashSet<&PathBuf> = inputs_and_answers.iter().map(|found| &found.path).collect();
        files.retain(|file| !used.contains(file));
        let shared = shared_folders
            .iter()
            .map(|folder| extras::files_in(root, folder));
        let mut shared = shared.collect::<Result<Vec<_>, _>>()?;
        shared.sort_by_key(|files| files.folder.iter().count());
        Ok(Self {
            root,
            inputs_and_answers,
            extras,
            shared,
            others: files,
        })
    }

    /// Whether some file could be the input for `answer` under a name that is not recognised, such as `1.txt`.
    fn may_have_input(&self, answer: &Found) -> bool {
        let is_namesake = |file: &PathBuf| {
            marks::stem(&file.to_string_lossy()).eq_ignore_ascii_case(&answer.test)
        };
        self.others.iter().any(is_namesake)
    }

    /// Where no test has an input, extras alone make one, whose answer `judge expect` can write.
    fn add_unanswered_tests(&self, discovery: &mut Discovery) {
        let known: HashSet<String> = discovery
            .tests
            .iter()
            .map(|test| test.name.to_lowercase())
            .collect();
        if self.extras.is_empty() && !known.is_empty() {
            let warning = "no test has an input, so the solution's stdin is empty; if that is meant, add an empty X.in beside each answer";
            discovery.warnings.push(warning.to_owned());
        }
        for (_, Extras { name, .. }) in self.extras.iter().filter(|(key, _)| !known.contains(*key))
        {
            let name = name.to_string_lossy().into_owned();
            discovery.tests.push(Test {
                place_for_answer: Some(self.root.join(format!("{name}.ans"))),
                ..without_input(name, Answer::Missing)
            });
        }
    }

    /// Extras are named after the test, or after its input with or without the extension.
    fn give_extras(
        &mut self,
        test: &mut Test,
        warnings: &mut Vec<String>,
    ) -> Result<(), ProblemError> {
        let root = self.root;
        let input = match &test.input {
            Input::Stored(path) => path.strip_prefix(root).ok(),
            _ => None,
        };
        let place = input.unwrap_or(test.name.as_ref());
        let is_around = |files: &&ExtraFiles| {
            (files.folder.parent()).is_some_and(|parent| root.join(place).starts_with(parent))
        };
        (test.options.files).extend(self.shared.iter().filter(is_around).cloned());
        for name in [Path::new(&test.name), &place.with_extension(""), place] {
            let is_own = input.is_some() || name == Path::new(&test.name);
            if let Some(extras) = is_own
                .then(|| self.extras.remove(&extras::key(name)))
                .flatten()
            {
                extras.apply(root, &mut test.options, warnings)?;
            }
        }
        Ok(())
    }

    /// A warning for each kind of file that may have been meant to count, and does not.
    fn unused(&self, answers: &[&Found], has_tests: bool) -> Vec<String> {
        let answers = answers.first().map(|first| {
            format!(
                "{} left out for lack of an input, such as {}; a test with no input needs an empty X.in",
                names::counted(answers.len(), "answer"),
                first.path.display()
            )
        });
        let extras = self.extras.values().next().map(|first| {
            format!(
                "{} belongs to no test, and is not used; name it like its test's input",
                first.example().display()
            )
        });
        let is_data = |file: &&PathBuf| {
            let is_known = |known: &&str| {
                file.extension()
                    .is_some_and(|own| own.eq_ignore_ascii_case(known))
            };
            has_tests && file.iter().count() == 1 && DATA_EXTENSIONS.iter().any(is_known)
        };
        let data = self.others.iter().find(is_data).map(|file| {
            format!(
                "solutions cannot read {}; if they should, move it into a directory called {}",
                file.display(),
                extras::SHARED_FOLDER
            )
        });
        answers.into_iter().chain(extras).chain(data).collect()
    }
}

fn with_role(found: &[Found], role: Role) -> impl Iterator<Item = &Found> {
    found.iter().filter(move |file| file.role == role)
}
