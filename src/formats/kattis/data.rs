//! `data/`: tests in nested groups, and tests of the validators.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::group_file::{self, GroupFile};
use super::validators::Validators;
use super::{Package, yaml};
use crate::config::SettingsFile;
use crate::files::{self, AtPath};
use crate::formats::{inside, plain};
use crate::problem::{Claim, ExtraFiles, Input, Member, ProblemError, SelfTest, Test, TestOptions};

const JUDGED: [&str; 2] = ["sample", "secret"];
/// With the names that drafts gave them, and whether the output must be accepted.
const SELF_TESTS: [(&str, Option<bool>); 6] = [
    ("invalid_input", None),
    ("invalid_inputs", None),
    ("invalid_output", Some(false)),
    ("invalid_outputs", Some(false)),
    ("valid_output", Some(true)),
    ("valid_outputs", Some(true)),
];

/// A folder with tests somewhere in it.
pub(super) struct Folder {
    /// Its path within `data/`.
    pub name: String,
    /// Its settings file if it has one, else the folder itself.
    pub path: PathBuf,
    pub has_file: bool,
    /// With what it inherits.
    pub settings: GroupFile,
    pub tests: Range<usize>,
    /// The tests that are in none of its `folders`.
    pub own_tests: Vec<usize>,
    pub folders: Vec<Folder>,
}

pub(super) struct Data {
    pub root: Folder,
    pub tests: Vec<Test>,
    pub self_tests: Vec<SelfTest>,
    pub warnings: Vec<String>,
}

/// The names in one folder.
#[derive(Default)]
struct Listing {
    files: BTreeSet<String>,
    folders: BTreeMap<String, Listing>,
}

struct Reader<'a> {
    package: &'a Package,
    validators: &'a Validators,
    data: PathBuf,
    tests: Vec<Test>,
}

impl Folder {
    pub fn fault(&self, message: impl Into<String>) -> ProblemError {
        ProblemError::broken(&self.path, message)
    }

    /// Its own tests, each with `weight`, and the `groups` of its folders, in judging order.
    pub fn members(&self, weight: f64, groups: &[usize]) -> Vec<Member> {
        let tests = (self.own_tests.iter()).map(|&test| (test, Member::test(test, weight)));
        let groups = (self.folders.iter().zip(groups))
            .map(|(folder, &group)| (folder.tests.start, Member::group(group)));
        let by_first_test: BTreeMap<usize, Member> = tests.chain(groups).collect();
        by_first_test.into_values().collect()
    }

    /// Whether this folder or any within it satisfies `test`.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.folders.iter().any(|folder| folder.any(test))
    }
}

pub(super) fn read(package: &Package, validators: &Validators) -> Result<Data, ProblemError> {
    let root = &package.root;
    let data = inside(root, "data")
        .map_err(|why| ProblemError::broken(root, format!("{why}, so it has no tests")))?;
    let (mut listing, mut warnings) = list(&data, root)?;
    let mut unjudged = std::mem::take(&mut listing.folders);
    listing.folders.extend(
        JUDGED
            .iter()
            .filter_map(|name| unjudged.remove_entry(*name)),
    );
    if let Some(stray) = listing.files.iter().find(|name| name.ends_with(".in")) {
        return Err(ProblemError::broken(
            &data.join(stray),
            "a test belongs in data/sample or data/secret; move it",
        ));
    }
    let mut reader = Reader {
        package,
        validators,
        data,
        tests: Vec::new(),
    };
    let root = reader.folder(String::new(), &listing, &GroupFile::default())?;
    let tests = std::mem::take(&mut reader.tests);
    if tests.is_empty() {
        return Err(ProblemError::broken(
            &reader.data,
            "there are no tests here; add files such as secret/1.in and secret/1.ans",
        ));
    }
    if tests.iter().all(|test| test.sample) {
        warnings
            .push("there are no tests in data/secret, so only the samples are judged".to_owned());
    }
    let mut self_tests = Vec::new();
    for (name, accepted) in SELF_TESTS {
        if let Some(listing) = unjudged.get(name) {
            reader.folder(name.to_owned(), listing, &root.settings)?;
            self_tests.extend(
                reader
                    .tests
                    .drain(..)
                    .filter_map(|test| self_test(test, accepted)),
            );
        }
    }
    Ok(Data {
        root,
        tests,
        self_tests,
        warnings,
    })
}

/// Every file that the format does not tell us to ignore, and a warning if tests are among the others.
fn list(data: &Path, root: &Path) -> Result<(Listing, Vec<String>), ProblemError> {
    let (mut listing, mut ignored) = (Listing::default(), Vec::new());
    for path in files::list_within(data, root, plain::MAX_FILES)? {
        let text = path.to_string_lossy();
        if !text.split('/').all(is_legal) {
            ignored.extend(text.ends_with(".in").then(|| format!("data/{text}")));
            continue;
        }
        let mut parts = text.split('/').map(str::to_owned);
        let name = parts.next_back().unwrap_or_default();
        let folder = parts.fold(&mut listing, |folder, part| {
            folder.folders.entry(part).or_default()
        });
        folder.files.insert(name);
    }
    let warning = ignored.first().map(|first| {
        let count = crate::names::counted(ignored.len(), "test");
        format!("{count} left out, such as {first}: the format allows only letters, digits and `_.-` in names, and no `-` first")
    });
    Ok((listing, warning.into_iter().collect()))
}

fn is_legal(name: &str) -> bool {
    !name.starts_with('-')
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"_.-".contains(&byte))
}

impl Reader<'_> {
    fn folder(
        &mut self,
        name: String,
        listing: &Listing,
        parent: &GroupFile,
    ) -> Result<Folder, ProblemError> {
        let place = self.data.join(&name);
        let file = match group_file::FILE_NAMES.map(|name| listing.files.get(name)) {
            [Some(one), Some(other)] => {
                return Err(ProblemError::broken(
                    &place,
                    format!("it has both {one} and {other}; remove one"),
                ));
            }
            [one, other] => one.or(other).map(|name| place.join(name)),
        };
        let mut folder = Folder {
            settings: self.settings(file.as_deref(), parent)?,
            has_file: file.is_some(),
            path: file.unwrap_or(place),
            name,
            tests: self.tests.len()..self.tests.len(),
            own_tests: Vec::new(),
            folders: Vec::new(),
        };
        for (name, inner) in listing.members() {
            let path = format!("{}/{name}", folder.name)
                .trim_start_matches('/')
                .to_owned();
            if let Some(inner) = inner {
                let inner = self.folder(path, inner, &folder.settings)?;
                folder
                    .folders
                    .extend(Some(inner).filter(|inner| !inner.tests.is_empty()));
            } else {
                folder.own_tests.push(self.tests.len());
                self.tests.push(self.test(path, name, listing, &folder)?);
            }
        }
        folder.tests.end = self.tests.len();
        Ok(folder)
    }

    fn test(
        &self,
        name: String,
        stem: &str,
        listing: &Listing,
        folder: &Folder,
    ) -> Result<Test, ProblemError> {
        let path = |extension| self.data.join(format!("{name}.{extension}"));
        let present = |extension| {
            listing
                .files
                .contains(&format!("{stem}.{extension}"))
                .then(|| path(extension))
        };
        let file = present("yaml").filter(|file| !self.package.kind.legacy && *file != folder.path);
        let settings = self.settings(file.as_deref(), &folder.settings)?;
        if let Some(file) = file.as_ref().filter(|_| settings.has_modern_scoring()) {
            let message =
                "a single test has no scoring keys; move them to its group's test_group.yaml";
            return Err(ProblemError::broken(file, message));
        }
        let options = TestOptions {
            files: listing
                .folders
                .contains_key(&format!("{stem}.files"))
                .then(|| ExtraFiles {
                    folder: path("files"),
                    bounds: self.package.root.clone(),
                }),
            ..self
                .validators
                .options(&settings)
                .map_err(|why| ProblemError::broken(file.as_ref().unwrap_or(&folder.path), why))?
        };
        Ok(Test {
            sample: name.starts_with("sample/"),
            answer: present("ans").into(),
            place_for_answer: Some(path("ans")),
            options,
            ..Test::new(name.clone(), Input::Stored(path("in")))
        })
    }

    fn settings(&self, path: Option<&Path>, parent: &GroupFile) -> Result<GroupFile, ProblemError> {
        let Some(path) = path else {
            return Ok(GroupFile::default().inheriting(parent));
        };
        let text = SettingsFile::read(path)?.text().into();
        let file = SettingsFile::new(path, self.package.constants.fill(text).at("read", path)?)?;
        let settings: GroupFile = yaml::parse(&file)?;
        if settings.static_validation_score.is_some() {
            let message =
                "static validators are not supported; remove this key to judge without one";
            return Err(file.error_at_key("static_validation_score", message).into());
        }
        Ok(settings.inheriting(parent))
    }
}

impl Listing {
    /// Its tests and folders, in the format's order: by the bytes of their names.
    fn members(&self) -> Vec<(&str, Option<&Self>)> {
        let tests = self
            .files
            .iter()
            .filter_map(|name| Some((name.strip_suffix(".in")?, None)));
        let folders = self
            .folders
            .iter()
            .filter(|(name, _)| !name.ends_with(".files"));
        let mut members: Vec<_> = tests
            .chain(folders.map(|(name, inner)| (name.as_str(), Some(inner))))
            .collect();
        members.sort_by_key(|&(name, _)| name);
        members
    }
}

fn self_test(test: Test, accepted: Option<bool>) -> Option<SelfTest> {
    let Input::Stored(input) = test.input else {
        return None;
    };
    let claim = accepted.map_or(Claim::InvalidInput, |accepted| Claim::Output {
        input_is_valid: true,
        output: input.with_extension("out"),
        answer: test.answer.path().map(Path::to_owned),
        accepted,
    });
    Some(SelfTest {
        name: test.name,
        input,
        claim,
        options: test.options,
    })
}
