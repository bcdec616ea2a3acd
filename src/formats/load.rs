//! Loads the problem in a directory, and refuses a directory that would be misread as a plain one.

use std::collections::BTreeSet;
use std::path::Path;

use super::contest_folder::{self, ContestFolder, ContestMember};
use super::folders::names_in;
use super::table::{self, Detected};
use super::{native, plain, statement, unused_files};
use crate::files::AtPath;
use crate::problem::{Input, Pins, Problem, ProblemError, Test};
use crate::{archive, names};

/// How far above a plain directory to look for a package that it is part of.
const MAX_LEVELS_UP: usize = 4;

/// Loads the problem in a directory that is not from a zip.
pub(crate) fn load(folder: &Path) -> Result<Problem, ProblemError> {
    load_from(folder, false)
}

/// Loads the problem in `folder`, with the pins of its tests.
pub(super) fn load_from(folder: &Path, is_zip: bool) -> Result<Problem, ProblemError> {
    let root = folder.canonicalize().at("read", folder)?;
    let mut problem = match table::detect(&root) {
        Some(detected) => load_as(&detected, &root)?,
        None => Unmarked {
            root: &root,
            typed: (!is_zip).then_some(folder),
        }
        .load()?,
    };
    // A `problem.toml` that states no time limit has hardly taken over the other format's settings.
    if problem.limits.stated.time.is_none()
        && root.join(native::FILE_NAME).exists()
        && let Some(Detected { format, marker }) = table::detect_unsupported(&root)
    {
        problem.warnings.push(format!(
            "this is also {}, but {marker} is not read; state its limits, checker and groups in problem.toml",
            format.name
        ));
    }
    problem.statement = problem.statement.or_else(|| statement::find(&root));
    let mut pins = Pins::read(&root)?;
    for test in &mut problem.tests {
        test.pin = pins.tests.remove(&test.name);
    }
    Ok(problem)
}

/// Whether `folder` holds no tests, no settings and no packages.
pub(super) fn holds_no_problem(folder: &Path) -> bool {
    !table::has_settings(folder)
        && plain::find_tests(folder).is_ok_and(|tests| tests.is_empty())
        && contest_folder::packages_below(folder).is_empty()
}

fn load_as(detected: &Detected, root: &Path) -> Result<Problem, ProblemError> {
    let load = (detected.format.load).ok_or_else(|| detected.unsupported(root))?;
    load(Problem::empty(root.to_owned()))
}

/// A directory that no format claims.
struct Unmarked<'a> {
    root: &'a Path,
    /// The path as the user gave it. A zip's directory has none.
    typed: Option<&'a Path>,
}

impl Unmarked<'_> {
    fn load(&self) -> Result<Problem, ProblemError> {
        let plain = plain::load(Problem::empty(self.root.to_owned()));
        let tests = plain.as_ref().map_or(&[][..], |problem| &problem.tests);
        let inputs: Vec<&Path> = tests
            .iter()
            .filter_map(|test| self.input_of(test))
            .collect();
        let packages = contest_folder::packages_below(self.root);
        self.refuse_several_problems(&inputs, &packages)?;
        let mut problem = plain?;
        if problem.tests.is_empty()
            && let Some(detected) = table::detect_last_resort(self.root)
        {
            return load_as(&detected, self.root);
        }
        if !packages.is_empty() {
            problem.warnings.push(format!(
                "this is judged as a plain directory, and the packages in it are ignored: {}",
                contest_folder::describe(&packages)
            ));
        }
        let part_of = self.warn_of_enclosing_package(&problem.tests)?;
        problem.warnings.extend(part_of);
        problem.warnings.extend(unused_files::warnings(self.root));
        Ok(problem)
    }

    fn input_of<'t>(&self, test: &'t Test) -> Option<&'t Path> {
        match &test.input {
            Input::Stored(path) => path.strip_prefix(self.root).ok(),
            _ => None,
        }
    }

    /// Fails if the directory's tests, whose `inputs` are given, belong to problems within it.
    fn refuse_several_problems(
        &self,
        inputs: &[&Path],
        packages: &[ContestMember],
    ) -> Result<(), ProblemError> {
        let covers_tests = |members: &[ContestMember]| {
            let is_inside = |input: &&Path| members.iter().any(|one| input.starts_with(&one.path));
            !members.is_empty() && (inputs.is_empty() || inputs.iter().any(is_inside))
        };
        let contest = ContestFolder::at(self.root);
        if let Some(contest) = contest.filter(|contest| covers_tests(&contest.members)) {
            return Err(self.holds_problems(Some(&contest.marker), &contest.members));
        }
        if covers_tests(packages) {
            return Err(self.holds_problems(None, packages));
        }
        let marker = contest_folder::contest_file(self.root);
        let parts = match &marker {
            _ if inputs.is_empty() => self.zips(),
            Some(_) => top_folders(inputs),
            None => Vec::new(),
        };
        match parts.len() {
            0 | 1 => Ok(()),
            _ => Err(self.holds_problems(marker.as_deref(), &parts)),
        }
    }

    fn zips(&self) -> Vec<ContestMember> {
        let names = names_in(self.root).into_iter();
        let zips = names.filter(|name| archive::is_archive(&self.root.join(name)));
        zips.map(ContestMember::unlettered).collect()
    }

    fn holds_problems(&self, marker: Option<&str>, members: &[ContestMember]) -> ProblemError {
        let first = &members[0].path;
        let detected = table::detect(&self.root.join(first));
        let unsupported = detected.filter(|detected| detected.format.load.is_none());
        if let (Some(detected), [_]) = (&unsupported, members) {
            return detected.unsupported(&self.root.join(first));
        }
        let what = match marker {
            Some(marker) => {
                format!(
                    "this is a contest's directory (it has {marker}), not one problem. It holds"
                )
            }
            None => "this is not a problem itself, but a directory that holds".to_owned(),
        };
        let advice = match (unsupported, self.typed) {
            (Some(Detected { format, marker }), _) => format!(
                "{} is {} (it has {marker}), and judge cannot read that format",
                first.display(),
                format.name
            ),
            (None, Some(typed)) => format!(
                "Name one of them, as in `judge verify {0}` or `judge run {0} SOLUTION`",
                typed.join(first).display()
            ),
            (None, None) => format!(
                "Unpack the zip and name one of them, as in `judge run {} SOLUTION`",
                first.display()
            ),
        };
        let count = names::counted(members.len(), "problem");
        let list = contest_folder::describe(members);
        ProblemError::broken(self.root, format!("{what} {count}: {list}\n{advice}"))
    }

    /// A warning if the directory is part of a package, such as its `data/secret`.
    fn warn_of_enclosing_package(&self, tests: &[Test]) -> Result<Option<String>, ProblemError> {
        let mut above = self.root.ancestors().skip(1).take(MAX_LEVELS_UP);
        let found = above.find_map(|folder| Some((folder, table::detect(folder)?)));
        let Some((package, detected)) = found.filter(|_| self.typed.is_some()) else {
            return Ok(None);
        };
        let is_supported = detected.format.load.is_some();
        // Answers written here would turn a few of the package's inputs into a problem of their own.
        if !is_supported && tests.iter().all(|test| test.answer.path().is_none()) {
            return Err(detected.unsupported(package));
        }
        let advice = if is_supported {
            "; name that directory to use them"
        } else {
            ""
        };
        Ok(Some(format!(
            "this directory is part of {}, which is {}. It is judged as a plain directory, without that problem's limits, checker and scoring{advice}",
            package.display(),
            detected.format.name
        )))
    }
}

/// The subdirectories that hold the `inputs`, unless some input is in none.
fn top_folders(inputs: &[&Path]) -> Vec<ContestMember> {
    let tops = inputs.iter().map(|input| input.parent()?.iter().next());
    let tops: Option<BTreeSet<_>> = tops.collect();
    tops.into_iter()
        .flatten()
        .map(ContestMember::unlettered)
        .collect()
}
