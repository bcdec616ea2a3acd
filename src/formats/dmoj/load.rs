//! Puts the parts of `init.yml` together into a problem.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path};
use std::sync::Arc;

use checkers::LineCredit;

use super::cases::{self, Case, Unit};
use super::checker::{self, Choice, Circumstances};
use super::data::Data;
use super::settings::{Document, Read, Setting};
use super::unsupported::{CASE_KEYS, UnknownKeys, unsupported};
use super::{programs, scoring};
use crate::cache::Cache;
use crate::config::SettingsFile;
use crate::formats::folders::{file_in, first_existing};
use crate::formats::markers::with_keys;
use crate::problem::{
    Answer, BuiltInChecker, Checker, Generation, Input, NamedFiles, PointScale, Problem,
    ProblemError, ProblemProgram, TaskType, Test, Written,
};
use crate::units::ByteSize;

const FILE_NAMES: [&str; 2] = ["init.yml", "init.yaml"];
const OUTPUT_LIMIT: ByteSize = ByteSize::mib(24);
const MAX_TESTS: usize = 10_000;
const WALL_TIME_FACTOR: f64 = 3.0;

const NO_LIMITS: &str = "DMOJ keeps a problem's limits on its site and not in init.yml, so they come from --time-limit and --memory-limit, else from judge.toml";
const LINECOUNT: &str = "under the checker `linecount`, DMOJ gives points for the right lines of a run that then crashes or passes a limit; here it scores nothing";

pub(in crate::formats) fn detect(root: &Path) -> Option<String> {
    let keys = "test_cases pretest_test_cases archive checker generator custom_judge \
                signature_grader interactive";
    with_keys(root, &FILE_NAMES, keys)
}

pub(in crate::formats) fn load(problem: Problem, cache: &Cache) -> Result<Problem, ProblemError> {
    let root = problem.root.clone();
    let name = first_existing(&root, &FILE_NAMES).unwrap_or_default();
    let path = file_in(&root, &name).map_err(|why| ProblemError::broken(&root, why))?;
    let file = SettingsFile::read(&path)?;
    let document = Document::parse(&file)?;
    let (top, mut unknown) = (document.top(&file), UnknownKeys::default());
    unknown.check(top, CASE_KEYS)?;
    let data = Data::open(&root, cache, top.get("archive"))?;
    let units = cases::read(top, &data, &mut unknown)?;
    let loader = Loader {
        top,
        data,
        unknown,
        generators: BTreeMap::new(),
        problem,
    };
    Ok(loader.load(&units)?)
}

struct Loader<'a> {
    top: Setting<'a>,
    data: Data<'a>,
    unknown: UnknownKeys,
    /// By where they are described.
    generators: BTreeMap<Option<usize>, ProblemProgram>,
    problem: Problem,
}

impl<'a> Loader<'a> {
    fn load(mut self, units: &[Unit<'a>]) -> Read<Problem> {
        let cases: Vec<&Case> = units.iter().flat_map(|unit| &unit.cases).collect();
        if cases.len() > MAX_TESTS {
            let message = format!("there are more than the limit of {MAX_TESTS} tests");
            return Err(self.top.error(message));
        }
        self.problem.warnings.push(NO_LIMITS.to_owned());
        self.read_what_tests_share(&cases)?;
        self.read_hints()?;
        let all_points = units
            .iter()
            .flat_map(|unit| unit.cases.iter().map(|_| unit.points));
        for ((case, name), points) in cases.iter().zip(names(&cases)).zip(all_points) {
            let mut test = self.test(name, case)?;
            test.options.scale = match points > 0.0 {
                true => PointScale::OutOf(points),
                false => PointScale::Ignored,
            };
            self.problem.tests.push(test);
        }
        let grader = self.top.get("signature_grader");
        match self.top.get("interactive") {
            Some(setting) if grader.is_some() => {
                return Err(unsupported(
                    setting,
                    "`interactive` beside `signature_grader`",
                ));
            }
            Some(setting) => {
                let interactor = programs::interactor(&self.data, setting, &mut self.unknown)?;
                self.problem.task = TaskType::interactive(interactor, 1);
                self.problem.checker = Checker::ABSENT;
            }
            None => self.read_checkers(units)?,
        }
        let rules = programs::rules_for_solutions(&self.data, self.top, &mut self.unknown)?;
        self.problem.warnings.extend(self.unknown.warning());
        Ok(Problem {
            build_rules: rules.map(Arc::new),
            scoring: scoring::scoring(units),
            ..self.problem
        })
    }

    /// DMOJ lets each test have these settings, and the judge has them once for a problem.
    fn read_what_tests_share(&mut self, cases: &[&Case<'a>]) -> Read<()> {
        self.problem.binary = shared(cases, "binary_data", Setting::flag)?.unwrap_or(false);
        let output = shared(cases, "output_limit_length", |limit| limit.size("B"))?;
        self.problem.limits.stated.output = output.or(Some(OUTPUT_LIMIT));
        shared(cases, "wall_time_factor", |factor| {
            match factor.number()? {
                WALL_TIME_FACTOR => Ok(()),
                _ => Err(unsupported(factor, "`wall_time_factor`")),
            }
        })?;
        let is_interactive = self.top.get("interactive").is_some();
        let links = shared(cases, "symlinks", |links| {
            named_files(links, is_interactive)
        })?;
        let [input, output] = links.unwrap_or_default();
        self.problem.task = TaskType::batch(NamedFiles { input, output });
        Ok(())
    }

    fn read_hints(&mut self) -> Read<()> {
        let hints = self.top.read("hints", Setting::texts)?.unwrap_or_default();
        if hints.iter().any(|hint| hint == "nobigmath") {
            let warning = "the hint `nobigmath` in init.yml is not enforced: a solution in Java may use BigInteger and BigDecimal here";
            self.problem.warnings.push(warning.to_owned());
        }
        Ok(())
    }

    fn test(&mut self, name: String, case: &Case<'a>) -> Read<Test> {
        let scope = &case.scope;
        let mut stored = |index: usize, key| {
            let Some(name) = &case.files[index] else {
                return Read::Ok(None);
            };
            let path = self
                .data
                .file(name, scope.get(key).unwrap_or(scope.innermost()))?;
            Ok(Some(match self.problem.binary {
                true => path,
                false => self.data.text_of(path)?,
            }))
        };
        let (input, answer) = (stored(0, "in")?, stored(1, "out")?);
        let input = match (input, scope.get("generator")) {
            (None, None) => Input::Empty,
            (None, Some(generator)) => Input::from(Generation {
                answer: answer.is_none().then_some(Written::Stderr),
                ..self.generation(generator, case)?
            }),
            (Some(path), generator) => {
                if generator.is_some() {
                    require_stored_test(case)?;
                }
                Input::Stored(path)
            }
        };
        Ok(Test {
            answer: answer.map_or_else(|| Answer::inline([]), Answer::Stored),
            ..Test::new(name, input)
        })
    }

    fn generation(&mut self, setting: Setting<'a>, case: &Case) -> Read<Generation> {
        let generator = match self.generators.get(&setting.offset()) {
            Some(known) => known.clone(),
            None => programs::generator(&self.data, setting, &mut self.unknown)?,
        };
        self.generators.insert(setting.offset(), generator.clone());
        let own = case
            .scope
            .get("generator_args")
            .map(Setting::texts)
            .transpose()?;
        let arguments = match own.filter(|own| !own.is_empty()) {
            Some(own) => own,
            None => setting.read("args", Setting::texts)?.unwrap_or_default(),
        };
        let stdin = match case.scope.get("generator_in") {
            Some(name) => Input::Stored(self.data.file(&name.text()?, name)?),
            None => Input::Empty,
        };
        Ok(Generation {
            stdin,
            ..Generation::new(generator, arguments)
        })
    }

    /// Each test may have a built-in checker of its own, but a program must serve all.
    fn read_checkers(&mut self, units: &[Unit<'a>]) -> Read<()> {
        let (mut built_in, mut bridged) = (Vec::new(), Vec::new());
        // Many tests may inherit one checker.
        let mut known = BTreeMap::new();
        for unit in units {
            for (index, case) in unit.cases.iter().enumerate() {
                let test = Circumstances {
                    is_binary: self.problem.binary,
                    keeps_points_when_rejected: unit.points > 0.0 && index + 1 == unit.cases.len(),
                };
                let setting = case.scope.get("checker");
                let key = (
                    setting.map(Setting::offset),
                    test.keeps_points_when_rejected,
                );
                let choice = match known.entry(key) {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => {
                        entry.insert(checker::read(setting, test, &mut self.unknown)?)
                    }
                };
                match choice.clone() {
                    Choice::BuiltIn(checker) => built_in.push(checker),
                    Choice::Bridged(args) => bridged.push(args),
                }
            }
        }
        bridged.sort_by_key(|args| args.offset());
        bridged.dedup_by_key(|args| args.offset());
        if let [first, others @ ..] = &bridged[..] {
            let program = programs::checker(&self.data, *first)?;
            let differs = |args: &Setting| {
                programs::checker(&self.data, *args).ok().as_ref() != Some(&program)
            };
            if !built_in.is_empty() || others.iter().any(differs) {
                return Err(unsupported(
                    *first,
                    "a `bridged` checker for only some of the tests",
                ));
            }
            self.problem.checker = Checker::Programs {
                programs: vec![program],
                needs_answer: true,
            };
            return Ok(());
        }
        let counts_lines = |checker: &BuiltInChecker| matches!(checker, BuiltInChecker::Lines(diff) if diff.credit == LineCredit::Equal);
        (self.problem.warnings).extend(
            built_in
                .iter()
                .any(counts_lines)
                .then(|| LINECOUNT.to_owned()),
        );
        for (test, checker) in self.problem.tests.iter_mut().zip(built_in) {
            self.problem.checker = Checker::BuiltIn(checker.clone());
            test.options.diff = Some(checker);
        }
        Ok(())
    }
}

/// For a test with both a stored input and a generator.
fn require_stored_test(case: &Case) -> Read<()> {
    let has = |key| {
        case.scope
            .get(key)
            .filter(|it| !it.list().is_ok_and(|list| list.is_empty()))
    };
    if let Some(setting) = has("generator_args").or(has("generator_in")) {
        let message = format!("this test has both `in` and `{}`; remove one", setting.key);
        return Err(setting.error(message));
    }
    match case.files[1] {
        Some(_) => Ok(()),
        None => Err(unsupported(
            case.scope.innermost(),
            "a test with `in` whose answer comes from the generator",
        )),
    }
}

/// The value of `key`, which every test must have alike.
fn shared<'a, T: PartialEq>(
    cases: &[&Case<'a>],
    key: &str,
    read: impl Fn(Setting<'a>) -> Read<T>,
) -> Read<Option<T>> {
    let value = |case: &Case<'a>| case.scope.get(key).map(&read).transpose();
    let first = value(cases[0])?;
    for case in cases {
        if value(case)? != first {
            let what = format!("a `{key}` that differs between tests");
            return Err(unsupported(case.scope.innermost(), &what));
        }
    }
    Ok(first)
}

/// The names that `symlinks` gives to stdin and stdout.
fn named_files(links: Setting, is_interactive: bool) -> Read<[Option<String>; 2]> {
    let mut names = [None, None];
    for link in links.entries() {
        let target = link.text()?;
        let streams = [["/dev/stdin", "/dev/fd/0"], ["/dev/stdout", "/dev/fd/1"]];
        let stream = streams
            .iter()
            .position(|paths| paths.contains(&target.as_str()));
        let is_plain = Path::new(link.key).file_name() == Some(link.key.as_ref());
        match stream.filter(|&stream| is_plain && !is_interactive && names[stream].is_none()) {
            Some(stream) => names[stream] = Some(link.key.to_owned()),
            None => {
                return Err(unsupported(
                    link,
                    &format!("the link `{}` in `symlinks`", link.key),
                ));
            }
        }
    }
    Ok(names)
}

/// After their inputs if that tells them apart, and else by number.
fn names(cases: &[&Case]) -> Vec<String> {
    let after_input = |case: &&Case| {
        let name = case.files[0].as_deref()?;
        let stem = name.strip_suffix(".in").unwrap_or(name);
        let is_plain = |part| matches!(part, Component::Normal(_));
        (!stem.is_empty() && Path::new(stem).components().all(is_plain)).then(|| stem.to_owned())
    };
    let names: Option<Vec<String>> = cases.iter().map(after_input).collect();
    (names.filter(|names| BTreeSet::from_iter(names).len() == names.len()))
        .unwrap_or_else(|| (1..=cases.len()).map(|number| number.to_string()).collect())
}
