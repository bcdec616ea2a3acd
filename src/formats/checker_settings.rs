//! Chooses a problem's checker and interactor, from the tables of `problem.toml` or from flags.

use std::time::Duration;

use checkers::TokenRules;
use serde::Deserialize;

use super::checker_kind::CheckerKind;
use crate::problem::{
    BuiltInChecker, Checker, Objective, PointScale, Problem, ProblemProgram, Protocol, Scoring,
    Source, TaskType,
};
use crate::units::{ByteSize, size_setting, time_setting};

const MAX_PASSES: usize = 100;

/// The `[checker]` or the `[interactor]` table.
#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[serde(
    expecting = "a table, such as [checker] with `program = \"FILE\"` or `kind = \"tokens\"` below it"
)]
pub(crate) struct CheckerSettings {
    pub kind: Option<CheckerKind>,
    pub ignore_case: bool,
    pub exact_space: bool,
    pub tolerance: Option<f64>,
    pub absolute_tolerance: Option<f64>,
    pub relative_tolerance: Option<f64>,
    pub any_tour: bool,
    pub allow_crossing: bool,

    pub program: Option<String>,
    pub protocol: Option<Protocol>,
    pub arguments: Vec<String>,
    pub needs_answer: Option<bool>,
    pub max_points: Option<f64>,
    pub optimisation: bool,
    pub passes: Option<usize>,
    #[serde(deserialize_with = "time_setting")]
    pub time_limit: Option<Duration>,
    #[serde(deserialize_with = "size_setting")]
    pub memory_limit: Option<ByteSize>,
}

/// Finds the program that a setting names.
type Locate<'a> = &'a dyn Fn(&str) -> Result<Source, String>;

impl CheckerSettings {
    /// Makes `problem` interactive. Its checker is removed, unless it followed an earlier interactor.
    pub fn set_interactor(&self, problem: &mut Problem, locate: Locate) -> Result<(), String> {
        let name = self.program.as_ref();
        let name = name.ok_or("an interactor needs a `program`, such as \"interactor.cpp\"")?;
        if self.needs_answer.is_some() {
            return Err(
                "`needs-answer` is for a checker; an interactor gets an answer where there is one"
                    .to_owned(),
            );
        }
        let interactor = self.checking_program(locate(name)?, problem)?;
        if problem.task.interactor().is_none() || !interactor.protocol.leaves_output() {
            problem.checker = Checker::ABSENT;
        }
        problem.task = TaskType::interactive(interactor, problem.task.passes());
        self.set_program_options(problem)
    }

    /// Replaces the checker of `problem`, whose tests and interactor must be known.
    pub fn set_checker(&self, problem: &mut Problem, locate: Locate) -> Result<(), String> {
        if let Some(interactor) = problem.task.interactor()
            && !interactor.protocol.leaves_output()
        {
            let protocol = interactor.protocol.name();
            return Err(format!(
                "a {protocol} interactor decides alone, so no checker can follow it"
            ));
        }
        for test in &mut problem.tests {
            test.options.diff = None;
            test.options.checker_arguments.clear();
        }
        let Some(name) = &self.program else {
            return self.set_built_in(problem);
        };
        let has_answers = problem.solver().is_some()
            || (problem.tests.iter()).any(|test| test.answer.path().is_some());
        problem.checker = Checker::Programs {
            programs: vec![self.checking_program(locate(name)?, problem)?],
            needs_answer: self.needs_answer.unwrap_or(has_answers),
        };
        self.set_program_options(problem)
    }

    /// Applies the limits, passes and points to the problem's checker and interactor.
    pub fn set_program_options(&self, problem: &mut Problem) -> Result<(), String> {
        for ProblemProgram { limits, .. } in problem.checking_programs_mut() {
            limits.time = self.time_limit.or(limits.time);
            limits.memory = self.memory_limit.or(limits.memory);
        }
        if let Some(passes) = self.passes {
            if !(1..=MAX_PASSES).contains(&passes) {
                return Err(format!(
                    "the number of passes must be from 1 to {MAX_PASSES}"
                ));
            }
            if !problem
                .checking_programs()
                .any(|program| program.protocol == Protocol::Kattis)
            {
                return Err(
                    "only a program with the kattis protocol can ask for more passes".to_owned(),
                );
            }
            match &mut problem.task {
                TaskType::Batch { passes: most, .. }
                | TaskType::Interactive { passes: most, .. } => *most = passes,
                TaskType::Communication(_) | TaskType::TwoSteps => {
                    return Err("this problem's task type cannot have passes".to_owned());
                }
                TaskType::OutputOnly { .. } => {
                    return Err(
                        "an output-only problem runs no solution, so it cannot have passes"
                            .to_owned(),
                    );
                }
            }
        }
        self.set_point_scale(problem)
    }

    fn set_point_scale(&self, problem: &mut Problem) -> Result<(), String> {
        let objective = problem.scoring.objective;
        let has_groups = matches!(objective, Objective::Maximise | Objective::Minimise);
        let stated = match (self.max_points, self.optimisation) {
            (Some(max), false) if max > 0.0 && max.is_finite() => Some(PointScale::OutOf(max)),
            (Some(_), false) => return Err("`max-points` must be a number above 0".to_owned()),
            (None, true) if !has_groups => Some(PointScale::ANY_POINTS),
            (_, true) => {
                return Err(
                    "an optimisation problem cannot have `groups` or `max-points`".to_owned(),
                );
            }
            (None, false) => None,
        };
        if self.optimisation {
            problem.scoring = Scoring::optimisation();
        }
        let tests = problem.tests.iter_mut().map(|test| &mut test.options);
        let self_tests = problem.self_tests.iter_mut().map(|test| &mut test.options);
        for options in tests
            .chain(self_tests)
            .chain([&mut problem.default_options])
        {
            options.scale = match (stated, options.scale) {
                (Some(scale), _) => scale,
                (None, old) if self.program.is_none() => old,
                (None, PointScale::OutOf(_)) if objective == Objective::BeatReference => {
                    PointScale::ANY_POINTS
                }
                // A new program may give partial scores where the old one could not.
                (None, PointScale::Ignored | PointScale::Forbidden) => PointScale::default(),
                (None, old) => old,
            };
        }
        Ok(())
    }

    /// A checker or an interactor, with the limits of those that the problem has so far.
    fn checking_program(
        &self,
        source: Source,
        problem: &Problem,
    ) -> Result<ProblemProgram, String> {
        if self.built_in_options() != Self::default() {
            return Err("a program does its own comparing, so it takes no diff, tolerance or other option of a built-in checker".to_owned());
        }
        let earlier = problem.checking_programs().next();
        Ok(ProblemProgram {
            arguments: self.arguments.clone(),
            protocol: self.protocol.unwrap_or_default(),
            limits: earlier.map(|program| program.limits).unwrap_or_default(),
            ..source.into()
        })
    }

    /// These settings without those for programs.
    fn built_in_options(&self) -> Self {
        Self {
            kind: self.kind,
            ignore_case: self.ignore_case,
            exact_space: self.exact_space,
            tolerance: self.tolerance,
            absolute_tolerance: self.absolute_tolerance,
            relative_tolerance: self.relative_tolerance,
            any_tour: self.any_tour,
            allow_crossing: self.allow_crossing,
            ..Self::default()
        }
    }

    fn set_built_in(&self, problem: &mut Problem) -> Result<(), String> {
        let checker = self.built_in()?;
        if self.built_in_options() != *self {
            return Err("a protocol, arguments, points, passes and limits are for a checker program; name one, or leave them out".to_owned());
        }
        match (problem.scoring.objective, self.kind) {
            (Objective::Pass | Objective::BeatReference, Some(CheckerKind::MtspScore)) => {
                problem.scoring = Scoring::optimisation()
            }
            (Objective::BeatReference, _) => problem.scoring = Scoring::pass_fail(),
            _ => {}
        }
        problem.checker = Checker::BuiltIn(checker);
        Ok(())
    }

    fn built_in(&self) -> Result<BuiltInChecker, String> {
        let rules = TokenRules {
            ignore_case: self.ignore_case,
            exact_space: self.exact_space,
            absolute: self.absolute_tolerance.or(self.tolerance),
            relative: self.relative_tolerance.or(self.tolerance),
        };
        if [rules.absolute, rules.relative]
            .into_iter()
            .flatten()
            .any(|tolerance| !(tolerance >= 0.0 && tolerance.is_finite()))
        {
            return Err("a tolerance must be a number from 0 up, such as 1e-6".to_owned());
        }
        let has_token_rules = rules != TokenRules::default();
        let kind = self.kind.unwrap_or(if has_token_rules {
            CheckerKind::Tokens
        } else {
            CheckerKind::Lines
        });
        let misplaced = match kind {
            _ if self.exact_space && kind != CheckerKind::Tokens => {
                "`exact-space` needs kind = \"tokens\""
            }
            _ if has_token_rules && !kind.takes_tolerances() => {
                "tolerances and `ignore-case` need kind = \"tokens\", \"numbers\" or \"contains\""
            }
            _ if self.any_tour && kind != CheckerKind::KnightPath => {
                "`any-tour` needs kind = \"knight-path\""
            }
            _ if self.allow_crossing && kind != CheckerKind::MtspScore => {
                "`allow-crossing` needs kind = \"mtsp-score\""
            }
            _ => return Ok(kind.checker(rules, self.any_tour, self.allow_crossing)),
        };
        Err(misplaced.to_owned())
    }
}
