//! The `<testset>` elements of `<judging>`: limits and tests.

use super::groups::{self, TestInfo};
use super::paths::{numbered, optional_file_in};
use super::programs::Programs;
use super::xml::{Element, XmlError};
use crate::problem::{
    Answer, Input, PointScale, ProblemLimits, Scoring, Test, TestOptions, ValidatorCall,
};
use crate::root::Root;
use crate::units::{self, ByteSize};

const MAIN: &str = "tests";
const MAX_TESTS: usize = 100_000;
const MEMORY: std::ops::RangeInclusive<u64> =
    ByteSize::mib(1).bytes()..=ByteSize::mib(1 << 20).bytes();

pub(super) struct Testsets<'a> {
    pub limits: ProblemLimits,
    pub tests: Vec<Test>,
    /// One for each test.
    pub infos: Vec<TestInfo<'a>>,
    pub scoring: Scoring,
}

/// The testset called `tests` comes first. Any others, such as pretests, must be passed too.
pub(super) fn read<'a>(
    root: &Root,
    judging: Element<'a>,
    programs: &Programs,
) -> Result<Testsets<'a>, XmlError> {
    let mut testsets = judging.all("testset");
    testsets.sort_by_key(|testset| testset.get("name") != Some(MAIN));
    let first = *testsets
        .first()
        .ok_or_else(|| judging.error("<judging> needs a <testset> inside it"))?;
    let mut all = Testsets {
        limits: limits(first)?,
        tests: Vec::new(),
        infos: Vec::new(),
        scoring: Scoring::pass_fail(),
    };
    all.add(root, first, programs, "")?;
    let is_percent = judging.get("treat-points-from-checker-as-percent") == Some("true");
    all.scoring = groups::scoring(first, &all.infos, &mut all.tests, is_percent)?;
    for &other in &testsets[1..] {
        let (name, before) = (other.required("name")?, all.tests.len());
        all.add(root, other, programs, &format!("{name}/"))?;
        let has_points = all.scoring.has_points() || all.infos.iter().any(|info| info.points > 0.0);
        if all.tests.len() > before && (has_points || limits(other)? != all.limits) {
            return Err(other.unsupported(format!(
                "a second testset, {name:?}, together with points or with other limits"
            )));
        }
    }
    Ok(all)
}

impl<'a> Testsets<'a> {
    fn add(
        &mut self,
        root: &Root,
        testset: Element<'a>,
        programs: &Programs,
        prefix: &str,
    ) -> Result<(), XmlError> {
        let elements = testset.all("tests/test");
        let count = testset.child("test-count")?;
        if count.text().parse() != Ok(elements.len()) {
            return Err(count.error(format!(
                "this is not the number of <test> elements, which is {}",
                elements.len()
            )));
        }
        if self.tests.len() + elements.len() > MAX_TESTS {
            return Err(count.error(format!(
                "there are more tests than the limit of {MAX_TESTS}"
            )));
        }
        let validators = programs.validator_elements().len();
        let checker_asks = programs.checker_asks_for_group();
        for (element, number) in elements.into_iter().zip(1..) {
            let info = TestInfo {
                testset: testset.get("name").unwrap_or(MAIN),
                group: element.get("group"),
                points: groups::points(element)?.unwrap_or(0.0),
            };
            let arguments = info.arguments();
            let test = Test {
                sample: element.get("sample") == Some("true"),
                options: TestOptions {
                    checker_arguments: if checker_asks {
                        arguments.clone()
                    } else {
                        Vec::new()
                    },
                    validator_calls: Some(ValidatorCall::of_each(vec![arguments; validators])),
                    scale: PointScale::Unstated,
                    ..TestOptions::default()
                },
                ..files(root, (testset, element), programs, prefix, number)?
            };
            self.tests.push(test);
            self.infos.push(info);
        }
        Ok(())
    }
}

impl TestInfo<'_> {
    /// As testlib's validators and checkers take them.
    fn arguments(&self) -> Vec<String> {
        let group = self.group.into_iter().flat_map(|group| ["--group", group]);
        ["--testset", self.testset]
            .into_iter()
            .chain(group)
            .map(str::to_owned)
            .collect()
    }
}

/// A test with its input and its answer, as far as the package holds them.
fn files(
    root: &Root,
    (testset, test): (Element, Element),
    programs: &Programs,
    prefix: &str,
    number: usize,
) -> Result<Test, XmlError> {
    let find = |pattern| {
        let pattern = testset.child(pattern)?;
        let name = numbered(pattern, number)?;
        let found = optional_file_in(root, &name).map_err(|message| pattern.error(message))?;
        Ok((name, found))
    };
    let input = match find("input-path-pattern")? {
        (_, Some(path)) => Input::Stored(path),
        (_, None) if test.get("cmd").is_some() => programs.generated(test)?,
        (name, None) => {
            return Err(test.error(format!(
                "there is no {name:?} in the package, and no `cmd` to make it"
            )));
        }
    };
    let (answer_name, answer) = find("answer-path-pattern")?;
    // A link in a directory's place could lead what is written out of the package.
    let place = root.join(answer_name);
    let folder = place.parent().and_then(|folder| folder.canonicalize().ok());
    Ok(Test {
        answer: answer.map_or(Answer::Generated, Answer::Stored),
        place_for_answer: folder
            .is_some_and(|folder| folder.starts_with(root))
            .then_some(place),
        ..Test::new(format!("{prefix}{number}"), input)
    })
}

fn limits(testset: Element) -> Result<ProblemLimits, XmlError> {
    let (time, memory) = (testset.child("time-limit")?, testset.child("memory-limit")?);
    let duration = units::parse_seconds(&format!("{}ms", time.text()));
    let bytes = memory
        .text()
        .parse()
        .ok()
        .filter(|bytes| MEMORY.contains(bytes));
    Ok(ProblemLimits {
        time: Some(
            duration.map_err(|_| {
                time.error("give the time limit in milliseconds, from 1 up to a day")
            })?,
        ),
        memory: Some(ByteSize::new(bytes.ok_or_else(|| {
            memory.error("give the memory limit in bytes, from 1 MiB up to 1 TiB")
        })?)),
        ..ProblemLimits::default()
    })
}
