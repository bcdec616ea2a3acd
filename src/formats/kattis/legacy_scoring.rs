//! Groups and graders, as `testdata.yaml` sets them.

use std::ops::RangeInclusive;

use super::Package;
use super::data::Folder;
use super::group_file::{GraderChoice, GroupFile, OnReject, number};
use crate::problem::{
    Aggregate, GradedGroup, Grader, GraderRules, Grading, ProblemError, Source, Test, VerdictRule,
    Worth,
};

struct Builder<'a> {
    package: &'a Package,
    has_validator: bool,
    tests: &'a mut [Test],
    groups: Vec<GradedGroup>,
}

pub(super) fn grading(
    package: &Package,
    root: &Folder,
    tests: &mut [Test],
    has_validator: bool,
) -> Result<Grading, ProblemError> {
    let mut builder = Builder {
        package,
        has_validator,
        tests,
        groups: Vec::new(),
    };
    builder.add(root)?;
    let mut groups = builder.groups;
    if !package.kind.scoring {
        groups.push(GradedGroup {
            grader: Grader::BuiltIn(GraderRules {
                score: Aggregate::AllOrNothing(1.0),
                ..GraderRules::default()
            }),
            max_score: Some(1.0),
            ..GradedGroup::new(root.tests.clone())
        });
    }
    let is_custom = root.any(&|folder| folder.settings.grading == Some(GraderChoice::Custom));
    Ok(Grading {
        groups,
        program: is_custom.then(|| grader_program(package)).transpose()?,
        minimise: package.kind.scoring && package.kind.minimise,
    })
}

fn grader_program(package: &Package) -> Result<Source, ProblemError> {
    match &package.programs("graders")?[..] {
        [(_, only)] => Ok(only.clone()),
        _ => Err(ProblemError::broken(
            &package.root,
            "`grading: custom` needs exactly one program in graders/",
        )),
    }
}

impl Builder<'_> {
    /// Adds the group after those within it, and gives the most that it can score.
    fn add(&mut self, folder: &Folder) -> Result<Option<f64>, ProblemError> {
        let kind = self.package.kind;
        let mut group = group(folder).map_err(|why| folder.fault(why))?;
        let (worth, test_max) = match (kind.scoring && self.has_validator, kind.custom_score) {
            (false, _) => (Worth::Ignored, Some(group.weight)),
            (true, false) => (Worth::Forbidden, Some(group.weight)),
            (true, true) => {
                let default = Some(std::mem::replace(&mut group.weight, 1.0));
                (Worth::Unbounded { default }, None)
            }
        };
        let mut maxima = Vec::new();
        for &test in &folder.own_tests {
            self.tests[test].options.worth = worth;
            maxima.push(test_max);
        }
        for inner in &folder.folders {
            maxima.push(self.add(inner)?);
        }
        let stated = Some(*group.range.end()).filter(|most| most.is_finite());
        let max_score = match (reachable(&group.grader, maxima), stated) {
            (Some(reachable), Some(stated)) => Some(reachable.min(stated)),
            (reachable, stated) => reachable.or(stated),
        };
        self.groups.push(GradedGroup {
            name: Some(folder.name.clone()).filter(|name| kind.scoring && name.contains('/')),
            max_score: max_score.filter(|_| !kind.minimise),
            ..group
        });
        Ok(max_score)
    }
}

fn group(folder: &Folder) -> Result<GradedGroup, String> {
    let settings = &folder.settings;
    Ok(GradedGroup {
        grader: grader(settings, folder.name.is_empty())?,
        stops_at_rejection: settings.on_reject != Some(OnReject::Continue),
        weight: number("accept_score", settings.accept_score.as_ref())?.unwrap_or(1.0),
        reject_score: number("reject_score", settings.reject_score.as_ref())?.unwrap_or(0.0),
        range: range(settings)?,
        ..GradedGroup::new(folder.tests.clone())
    })
}

fn grader(settings: &GroupFile, is_root: bool) -> Result<Grader, String> {
    let flags = settings.grader_flags.clone().unwrap_or_default().0;
    if settings.grading == Some(GraderChoice::Custom) {
        return Ok(Grader::Program(flags));
    }
    let mut rules = GraderRules {
        verdict: VerdictRule::WorstError,
        ..GraderRules::default()
    };
    for flag in flags {
        match flag.as_str() {
            "worst_error" | "no_errors" => rules.verdict = VerdictRule::WorstError,
            "first_error" => rules.verdict = VerdictRule::FirstError,
            "always_accept" => rules.verdict = VerdictRule::AlwaysAccept,
            "sum" => rules.score = Aggregate::Sum,
            "avg" => rules.score = Aggregate::Mean,
            "min" => rules.score = Aggregate::Min,
            "max" => rules.score = Aggregate::Max,
            "accept_if_any_accepted" => rules.any_accepted = true,
            // Groups inherit it from the root, where alone it means something.
            "ignore_sample" => rules.last_only = is_root,
            _ => {
                return Err(format!(
                    "the default grader has no flag `{flag}`; check `grader_flags`, or set `grading: custom`"
                ));
            }
        }
    }
    Ok(Grader::BuiltIn(rules))
}

fn range(settings: &GroupFile) -> Result<RangeInclusive<f64>, String> {
    let Some(words) = &settings.range else {
        return Ok(f64::NEG_INFINITY..=f64::INFINITY);
    };
    let ends: Vec<Option<f64>> = words.0.iter().map(|end| end.parse().ok()).collect();
    match ends[..] {
        [Some(low), Some(high)] if low <= high => Ok(low..=high),
        _ => Err("`range` must be two numbers, the lower first, such as `0 100`".to_owned()),
    }
}

/// The score when every member gets its most, where that can be known.
fn reachable(grader: &Grader, maxima: Vec<Option<f64>>) -> Option<f64> {
    let Grader::BuiltIn(rules) = grader else {
        return None;
    };
    let counted = &maxima[if rules.last_only { maxima.len() - 1 } else { 0 }..];
    let scores: Option<Vec<f64>> = counted.iter().copied().collect();
    Some(rules.score.of(&scores?))
}
