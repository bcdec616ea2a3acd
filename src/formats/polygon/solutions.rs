//! Solutions, and the verdicts that their tags declare.

use super::groups::TestInfo;
use super::programs::Programs;
use super::testsets::Testsets;
use super::xml::{Element, XmlError};
use crate::problem::{DeclaredSolution, Expectation, Source, TestRule, Timing};
use crate::verdict::Verdict::{
    self, Accepted, MemoryLimit, OutputLimit, RuntimeError, TimeLimit, WrongAnswer,
};

/// The declared solutions, and the main one, which makes the answers.
pub(super) fn read(
    document: Element,
    programs: &Programs,
    testsets: &Testsets,
    warnings: &mut Vec<String>,
) -> Result<(Vec<DeclaredSolution>, Option<Source>), XmlError> {
    let (mut solutions, mut main) = (Vec::new(), None);
    for element in document.all("assets/solutions/solution") {
        let tag = element.required("tag")?;
        if tag == "do-not-run" {
            continue;
        }
        let name = element
            .child("source")?
            .required("path")?
            .trim_start_matches("solutions/");
        let source = programs.source(element)?.under(&programs.solution_rules);
        if tag == "main" {
            main = Some(source.clone());
        }
        match expectation(element, tag, &testsets.infos) {
            Ok(expected) => solutions.push(DeclaredSolution {
                name: name.to_owned(),
                source,
                expected,
                is_model: false,
            }),
            Err(tag) => warnings.push(format!(
                "the solution {name} is not verified: its tag {tag:?} is unknown"
            )),
        }
    }
    Ok((solutions, main))
}

/// Fails with a tag that is unknown.
fn expectation<'a>(
    solution: Element<'a>,
    tag: &'a str,
    infos: &[TestInfo],
) -> Result<Expectation, &'a str> {
    let mut rules = Vec::new();
    let mut is_excepted = vec![false; infos.len()];
    for extra in solution.all("extra-tags/extra-tag") {
        let is_meant = |&index: &usize| {
            extra
                .get("testset")
                .is_none_or(|name| name == infos[index].testset)
                && extra
                    .get("group")
                    .is_none_or(|name| Some(name) == infos[index].group)
        };
        let tests: Vec<usize> = (0..infos.len()).filter(is_meant).collect();
        tests.iter().for_each(|&index| is_excepted[index] = true);
        match extra.get("tag").unwrap_or_default() {
            "do-not-run" => {}
            _ if tests.is_empty() => {}
            tag => rules.push(TestRule {
                tests: Some(tests),
                ..rule(tag)?
            }),
        }
    }
    let own = rule(tag)?;
    let others: Vec<usize> = (0..infos.len())
        .filter(|&index| !is_excepted[index])
        .collect();
    let timing = match tag {
        "main" | "accepted" if others.len() == infos.len() => {
            return Ok(Expectation::verdict(Accepted));
        }
        "time-limit-exceeded" => Timing::UpperBound,
        _ => Timing::Unused,
    };
    rules.push(TestRule {
        tests: Some(others),
        required: Vec::new(),
        ..own.clone()
    });
    // The failure may show on an excepted test too.
    rules.push(TestRule {
        permitted: Vec::new(),
        ..own
    });
    Ok(Expectation {
        rules,
        timing,
        ..Expectation::default()
    })
}

/// A tag permits AC and the failures that it names, and most tags require one of those.
fn rule(tag: &str) -> Result<TestRule, &str> {
    let failures: &[Verdict] = match tag {
        "main" | "accepted" => &[],
        "wrong-answer" | "presentation-error" => &[WrongAnswer],
        "time-limit-exceeded" | "time-limit-exceeded-or-accepted" => &[TimeLimit],
        "time-limit-exceeded-or-memory-limit-exceeded" => &[TimeLimit, MemoryLimit],
        "memory-limit-exceeded" => &[MemoryLimit],
        "failed" | "runtime-error" => &[RuntimeError],
        "rejected" => &[
            WrongAnswer,
            TimeLimit,
            MemoryLimit,
            OutputLimit,
            RuntimeError,
        ],
        _ => return Err(tag),
    };
    Ok(TestRule {
        permitted: [&[Accepted], failures].concat(),
        partial_counts: failures.contains(&WrongAnswer),
        required: if tag.ends_with("-or-accepted") {
            Vec::new()
        } else {
            failures.to_vec()
        },
        ..TestRule::default()
    })
}
