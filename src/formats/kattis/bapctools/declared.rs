//! Turns each rule into a test: where its input, its answer and its settings come from.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::command::{Command, STEM};
use super::document::{Document, FILE_NAME, Tree};
use super::names::{Names, Rule};
use super::programs::Programs;
use crate::config::{SettingsError, SettingsFile};
use crate::files::inside;
use crate::formats::kattis::group_file::GroupFile;
use crate::formats::kattis::package::Package;
use crate::formats::yaml;
use crate::problem::{
    Answer, ExpectedPattern, Generation, Input, LateSettings, ProblemProgram, Test, Written,
};

/// No solution is judged on these, and nothing is verified with them.
const UNUSED_GROUPS: [&str; 2] = ["fuzz/", "testing_tool_test/"];
/// The size of all the tests' texts and arguments together. `count` and `retries` multiply them.
const MAX_TEXT: usize = 256 << 20;

/// What `bt generate` would write, by paths within `data/`.
#[derive(Default)]
pub(in crate::formats::kattis) struct Declared {
    pub tests: BTreeMap<String, Rc<DeclaredTest>>,
    /// `None` stands for a file that it removes.
    pub group_files: BTreeMap<String, Option<SettingsFile>>,
}

pub(in crate::formats::kattis) struct DeclaredTest {
    input: Input,
    answer: Answer,
    /// Without one, a generated answer is left to the model solution.
    solver: Option<ProblemProgram>,
    /// The `.ans` and `.out` of a test of the validators, which no solution makes.
    pub answer_file: Option<Input>,
    pub output_file: Option<Input>,
    pub settings: Option<SettingsFile>,
    patterns: Arc<[ExpectedPattern]>,
}

struct Reader<'a> {
    package: &'a Package,
    document: &'a Document,
    programs: Programs<'a>,
    room: usize,
}

impl Declared {
    pub(super) fn read(
        package: &Package,
        document: &Document,
        names: &Names,
    ) -> Result<Self, SettingsError> {
        let mut reader = Reader {
            package,
            document,
            programs: Programs::new(package, document),
            room: MAX_TEXT,
        };
        let (mut declared, mut by_rule) = (Self::default(), BTreeMap::new());
        for (name, &index) in &names.tests {
            if UNUSED_GROUPS.iter().any(|group| name.starts_with(group)) {
                continue;
            }
            let rule = &names.rules[index];
            reader.take_room(name.len(), rule)?;
            let test = match by_rule.entry(index) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => place.insert(reader.test(rule)?.map(Rc::new)),
            };
            if let Some(test) = test {
                let copied = test.input.generation().map_or(0, size_of_arguments);
                reader.take_room(copied, rule)?;
                declared.tests.insert(name.clone(), Rc::clone(test));
            }
        }
        for (group, settings) in &names.group_files {
            let is_empty = settings.is_null() || settings.map().is_some_and(BTreeMap::is_empty);
            let name = Path::new(group).join("test_group.yaml");
            let file = (!is_empty).then(|| reader.embedded(&name, settings));
            declared
                .group_files
                .insert(group.clone(), file.transpose()?);
        }
        Ok(declared)
    }
}

impl DeclaredTest {
    /// `test`, with these files for those that it would have in `data/`.
    pub fn in_place_of(&self, mut test: Test) -> Test {
        test.options.patterns = Arc::clone(&self.patterns);
        Test {
            input: self.input.clone(),
            answer: self.answer.clone(),
            solver: self.solver.clone(),
            place_for_answer: None,
            ..test
        }
    }
}

impl Reader<'_> {
    /// `None` for a sample that exists only for the statement.
    fn test(&mut self, rule: &Rule) -> Result<Option<DeclaredTest>, SettingsError> {
        let (document, entry) = (self.document, rule.entry);
        let error = |message: &str| Err(document.error(entry, message));
        // A text in place of a map is a command, or in earlier versions an input to copy.
        let short_copy = entry.text().and_then(|text| text.strip_suffix(".in"));
        let command = (entry.text().filter(|_| short_copy.is_none()))
            .or(document.text(entry, "generate")?)
            .or(document.text(entry, "input")?);
        let copied = match short_copy.or(document.text(entry, "copy")?) {
            Some(stem) => Some(format!("generators/{stem}")),
            // Earlier versions list a test that is kept in `data/` by its name alone.
            None => entry.is_null().then(|| format!("data/{}", rule.name)),
        };
        let call = command.map(|text| self.call(rule, text)).transpose()?;
        let mut fixed = |extension| self.fixed(rule, copied.as_deref(), extension);
        let (input, answer, output) = (fixed("in")?, fixed("ans")?, fixed("out")?);

        let input = match (input, &call) {
            (Some(_), Some(_)) if answer.is_none() => {
                return error(
                    "`generate` beside an input from `in` or `copy` is not supported; remove one",
                );
            }
            (Some(input), _) => input,
            (None, Some(call)) => Input::from(Generation {
                answer: (answer.is_none()).then(|| Written::File(format!("{STEM}.ans"))),
                ..call.clone()
            }),
            (None, None) if self.is_for_statement(rule, copied.as_deref())? => return Ok(None),
            (None, None) => {
                return error(&match copied {
                    Some(stem) => format!("there is no {stem}.in; `copy` takes no extension"),
                    None => "this test has no input; give it `generate`, `copy` or `in`".to_owned(),
                });
            }
        };
        let written = |extension| {
            Some(Input::from(Generation {
                input: Written::File(format!("{STEM}.{extension}")),
                ..call.clone()?
            }))
        };
        let (own_answer, solver) = self.answer(rule, answer.as_ref())?;
        let settings = match (
            entry.given("yaml"),
            self.copied(rule, copied.as_deref(), "yaml")?,
        ) {
            (Some(yaml), _) => Some(self.embedded(format!("{}.yaml", rule.name).as_ref(), yaml)?),
            (None, Some(path)) if !self.package.kind.legacy => Some(SettingsFile::read(&path)?),
            (None, _) => None,
        };
        self.take_room(settings.as_ref().map_or(0, |file| file.text().len()), rule)?;
        Ok(Some(DeclaredTest {
            input,
            answer: own_answer,
            solver,
            answer_file: answer.or_else(|| written("ans")),
            output_file: output.or_else(|| written("out")),
            settings,
            patterns: self.patterns(rule)?.into(),
        }))
    }

    fn call(&mut self, rule: &Rule, text: &str) -> Result<Generation, SettingsError> {
        let error = |message: String| self.document.error(rule.entry, message);
        let text = self.package.constants.fill(text.into());
        let text = text.map_err(|why| error(why.to_string()))?;
        let (text, salt) = (String::from_utf8_lossy(&text), rule.settings.salt);
        let command = Command::parse(&text, salt, rule.count).map_err(|why| error(why.into()))?;
        let generator = self.programs.generator(&command.program, rule.entry)?;
        let size = (text.len() + size_of::<String>() * text.split(' ').count())
            .saturating_mul(rule.settings.tries as usize);
        self.take_room(size.saturating_add(salt.len()), rule)?;
        let retries = (1..rule.settings.tries).map(|failures| command.arguments(failures));
        Ok(Generation {
            retries: retries.collect(),
            input: Written::FileOrStdout(format!("{STEM}.in")),
            settings_file: Some(LateSettings {
                name: "testcase.yaml",
                check: require_no_arguments,
            }),
            ..Generation::new(generator, command.arguments(0))
        })
    }

    /// The test's file with this extension, if the rule holds its text or copies it.
    fn fixed(
        &mut self,
        rule: &Rule,
        copied: Option<&str>,
        extension: &str,
    ) -> Result<Option<Input>, SettingsError> {
        let Some(text) = self.document.text(rule.entry, extension)? else {
            return Ok(self.copied(rule, copied, extension)?.map(Input::Stored));
        };
        self.take_room(text.len(), rule)?;
        let is_ended = text.is_empty() || text.ends_with('\n');
        Ok(Some(Input::inline(
            [text, if is_ended { "" } else { "\n" }].concat(),
        )))
    }

    fn copied(
        &self,
        rule: &Rule,
        stem: Option<&str>,
        extension: &str,
    ) -> Result<Option<PathBuf>, SettingsError> {
        let root = &self.package.root;
        let name = stem.map(|stem| format!("{stem}.{extension}"));
        let path = (name.filter(|name| root.join(name).is_file())).map(|name| inside(root, &name));
        (path.transpose()).map_err(|why| self.document.error(rule.entry, why))
    }

    fn is_for_statement(&self, rule: &Rule, copied: Option<&str>) -> Result<bool, SettingsError> {
        let mut is_shown = false;
        for extension in ["in.statement", "interaction"] {
            is_shown |= rule.entry.given(extension).is_some()
                || self.copied(rule, copied, extension)?.is_some();
        }
        Ok(is_shown && rule.name.starts_with("sample/"))
    }

    /// The answer if the generator writes none, and the solution that makes it.
    fn answer(
        &mut self,
        rule: &Rule,
        fixed: Option<&Input>,
    ) -> Result<(Answer, Option<ProblemProgram>), SettingsError> {
        let kind = self.package.kind;
        let is_judged = ["sample/", "secret/"]
            .iter()
            .any(|it| rule.name.starts_with(it));
        let is_output = self.package.metadata.ans_is_output.unwrap_or(true);
        Ok(match (fixed, rule.settings.solution) {
            (Some(Input::Stored(path)), _) => (Answer::Stored(path.clone()), None),
            (Some(Input::Inline(text)), _) => (Answer::Inline(text.clone()), None),
            _ if kind.interactive || kind.multi_pass => (Answer::inline([]), None),
            _ if !is_judged || !is_output => (Answer::Missing, None),
            (_, Some(solution)) if solution.is_null() => (Answer::Missing, None),
            (_, Some(solution)) => (Answer::Generated, Some(self.programs.solution(solution)?)),
            (_, None) => (Answer::Generated, None),
        })
    }

    fn patterns(&mut self, rule: &Rule) -> Result<Vec<ExpectedPattern>, SettingsError> {
        let Some(all) = rule.entry.given("match") else {
            return Ok(Vec::new());
        };
        let for_input = all.map().map_or(Some(all), |_| all.get("in"));
        let mut patterns = Vec::new();
        for (in_answer, list) in [(false, for_input), (true, all.get("ans"))] {
            for item in list.map_or(&[][..], Tree::items) {
                let not_text = || self.document.error(item, "a pattern must be a text");
                let regex = item.text().ok_or_else(not_text)?.to_owned();
                self.take_room(size_of::<ExpectedPattern>() + regex.len(), rule)?;
                patterns.push(ExpectedPattern { regex, in_answer });
            }
        }
        Ok(patterns)
    }

    /// Settings that stand in the file, and would be written to `name`.
    fn embedded(&self, name: &Path, settings: &Tree) -> Result<SettingsFile, SettingsError> {
        let shown = format!("{FILE_NAME}, in {}", name.display());
        SettingsFile::new(&self.package.root.join(shown), settings.to_yaml().into())
    }

    fn take_room(&mut self, bytes: usize, rule: &Rule) -> Result<(), SettingsError> {
        let message = || format!("the tests' texts pass the limit of {} MiB", MAX_TEXT >> 20);
        let room = self.room.checked_sub(bytes);
        self.room = room.ok_or_else(|| self.document.error(rule.entry, message()))?;
        Ok(())
    }
}

fn size_of_arguments(call: &Generation) -> usize {
    let all = call.retries.iter().chain([&call.arguments]).flatten();
    all.map(|word| size_of::<String>() + word.len()).sum()
}

/// A generator may give its test a hint or a description, but no arguments for any program that judges it.
fn require_no_arguments(content: Vec<u8>) -> Result<(), String> {
    let file = SettingsFile::new("testcase.yaml".as_ref(), content);
    let settings = file.and_then(|file| yaml::parse::<GroupFile>(&file));
    let settings = settings.map_err(|error| error.to_string())?;
    let arguments = [
        ("args", settings.args.is_some()),
        (
            "input_validator_args",
            settings.input_validator_args.is_some(),
        ),
        (
            "output_validator_args",
            settings.output_validator_args.is_some(),
        ),
    ];
    match arguments.iter().find(|(_, is_set)| *is_set) {
        Some((key, _)) => Err(format!(
            "`{key}` from a generator is not supported; put it under the test's `yaml` key, or run `bt generate`"
        )),
        None => Ok(()),
    }
}
