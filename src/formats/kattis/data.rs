//! `data/`: tests in nested groups, and tests of the validators.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::bapctools::{self, Declared, Found};
use super::generators;
use super::group_file::{self, GroupFile};
use super::listing::Listing;
use super::package::Package;
use super::self_tests;
use super::validators::Validators;
use crate::config::SettingsFile;
use crate::files::{AtPath, inside};
use crate::problem::{ExtraFiles, Input, Member, ProblemError, SelfTest, Test, TestOptions};

const JUDGED: [&str; 2] = ["sample", "secret"];
/// BAPCtools keeps inputs here that no solution is judged on.
const TOOL_FOLDERS: [&str; 3] = ["bad", "fuzz", "testing_tool_test"];

/// A directory with tests somewhere in it.
pub(super) struct Folder {
    /// Its path within `data/`.
    pub name: String,
    /// Its settings file if it has one, else the directory itself.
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
    /// Which tests have yet to be generated, and how.
    pub missing_tests: Option<String>,
}

struct DataReader<'a> {
    package: &'a Package,
    validators: &'a Validators,
    data: PathBuf,
    declared: &'a Declared,
    tests: Vec<Test>,
}

impl Folder {
    pub fn error(&self, message: impl Into<String>) -> ProblemError {
        ProblemError::broken(&self.path, message)
    }

    /// Its own tests, each with `weight`, and the `groups` of its directories, in judging order.
    pub fn members(&self, weight: f64, groups: &[usize]) -> Vec<Member> {
        let tests = (self.own_tests.iter()).map(|&test| (test, Member::test(test, weight)));
        let groups = (self.folders.iter().zip(groups))
            .map(|(folder, &group)| (folder.tests.start, Member::group(group)));
        let by_first_test: BTreeMap<usize, Member> = tests.chain(groups).collect();
        by_first_test.into_values().collect()
    }

    /// Whether this directory or any within it satisfies `test`.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.folders.iter().any(|folder| folder.any(test))
    }
}

pub(super) fn read(package: &Package, validators: &Validators) -> Result<Data, ProblemError> {
    let root = &package.root;
    let data = inside(root, "data");
    let mut listing = match &data {
        Ok(data) => Listing::read(data, package)?,
        Err(_) => Listing::default(),
    };
    let has_rules = root.join(bapctools::FILE_NAME).is_file();
    let found = has_rules.then(|| bapctools::complete(package, &mut listing));
    let no_tests = Listing::default();
    let secret = listing.folders.get("secret").unwrap_or(&no_tests);
    let missing_tests = generators::missing_tests(package, secret, found.as_ref());
    let lacks_tests = |path: &Path, why: String| match &missing_tests {
        Some(missing) => ProblemError::broken(root, missing),
        None => ProblemError::broken(path, why),
    };
    let (declared, data) = match found {
        Some(Found::Declared(declared)) => (declared, Ok(root.join("data"))),
        _ => (Declared::default(), data),
    };
    let data = data.map_err(|why| lacks_tests(root, format!("{why}, so it has no tests")))?;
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
    let mut reader = DataReader {
        package,
        validators,
        data,
        declared: &declared,
        tests: Vec::new(),
    };
    let root = reader.folder(String::new(), &listing, &GroupFile::default())?;
    let tests = std::mem::take(&mut reader.tests);
    if tests.is_empty() {
        let why = "there are no tests here; add files such as secret/1.in and secret/1.ans";
        return Err(lacks_tests(&reader.data, why.to_owned()));
    }
    if missing_tests.is_none() && tests.iter().all(|test| test.sample) {
        let reason = "there are no tests here, so only the samples are judged";
        package.warnings.add("data/secret", reason);
    }
    let mut self_tests = Vec::new();
    for (name, kind) in self_tests::FOLDERS {
        if let Some(listing) = unjudged.remove(name) {
            reader.folder(name.to_owned(), &listing, &root.settings)?;
            for test in reader.tests.drain(..) {
                let declared = declared.tests.get(&test.name).map(|test| &**test);
                self_tests.extend(self_tests::of(package, test, declared, kind));
            }
        }
    }
    for (name, listing) in unjudged {
        if listing.has_tests() && !TOOL_FOLDERS.contains(&name.as_str()) {
            let reason = "not judged; tests belong in data/sample or data/secret";
            package.warnings.add(format!("data/{name}"), reason);
        }
    }
    Ok(Data {
        root,
        tests,
        self_tests,
        missing_tests,
    })
}

impl DataReader<'_> {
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
        let file = match self.declared.group_files.get(&name) {
            Some(declared) => declared.clone(),
            None => file.as_deref().map(SettingsFile::read).transpose()?,
        };
        let mut folder = Folder {
            settings: self.settings(file.as_ref(), parent)?,
            has_file: file.is_some(),
            path: file.map_or(place, |file| file.path().to_owned()),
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
        // A sample may have an answer alone, for the statement.
        let answers = listing
            .files
            .iter()
            .filter(|_| folder.name.starts_with("secret"));
        for stem in answers.filter_map(|name| name.strip_suffix(".ans")) {
            if !listing.files.contains(&format!("{stem}.in")) {
                let path = format!("data/{}/{stem}.ans", folder.name);
                self.package
                    .warnings
                    .add(path, "left out, for lack of an input");
            }
        }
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
        let declared = self.declared.tests.get(&name);
        let stored = present("yaml").filter(|it| !self.package.kind.legacy && *it != folder.path);
        let file = match declared {
            Some(declared) => declared.settings.clone(),
            None => stored.as_deref().map(SettingsFile::read).transpose()?,
        };
        let settings = self.settings(file.as_ref(), &folder.settings)?;
        let file = file.as_ref().map(SettingsFile::path);
        if let Some(file) = file.filter(|_| settings.has_modern_scoring()) {
            let message =
                "a single test has no scoring keys; move them to its group's test_group.yaml";
            return Err(ProblemError::broken(file, message));
        }
        let options = TestOptions {
            files: listing
                .folders
                .get(&format!("{stem}.files"))
                .map(|files| ExtraFiles {
                    folder: path("files"),
                    names: files.paths().into(),
                })
                .into_iter()
                .collect(),
            ..self
                .validators
                .options(&settings)
                .map_err(|why| ProblemError::broken(file.unwrap_or(&folder.path), why))?
        };
        let stored = Test {
            sample: name.starts_with("sample/"),
            answer: present("ans").into(),
            place_for_answer: Some(path("ans")),
            options,
            ..Test::new(name.clone(), Input::Stored(path("in")))
        };
        Ok(match declared {
            Some(declared) => declared.in_place_of(stored),
            None => stored,
        })
    }

    fn settings(
        &self,
        file: Option<&SettingsFile>,
        parent: &GroupFile,
    ) -> Result<GroupFile, ProblemError> {
        let Some(file) = file else {
            return Ok(self.package.overrides.clone().inheriting(parent));
        };
        let (path, text) = (file.path(), file.text().into());
        let file = SettingsFile::new(path, self.package.constants.fill(text).at("read", path)?)?;
        let settings = self
            .package
            .parse::<GroupFile>(&file, path)?
            .with_spelling_from(&file);
        if settings.static_validation_score.is_some() {
            let message =
                "static validators are not supported; remove this key to judge without one";
            return Err(file.error_at_key("static_validation_score", message).into());
        }
        Ok(settings
            .inheriting(parent)
            .overridden_by(self.package.overrides.clone()))
    }
}
