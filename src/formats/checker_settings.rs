//! Chooses a problem's checker and interactor, from the tables of `problem.toml` or from flags.

use std::time::Duration;

use checkers::{Checker as BuiltIn, Diff, TokenRules};
use serde::Deserialize;

use crate::problem::{Checker, JuryProgram, Problem, Protocol, Scoring, Source, Worth};
use crate::units::{ByteSize, size_setting, time_setting};

const MAX_PASSES: usize = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CheckerKind {
    Bytes,
    Exact,
    Lines,
    Tokens,
    KnightPath,
    MatPlacement,
    MtspScore,
}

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
    /// Makes `problem` interactive. Its checker goes, unless it was there for an earlier interactor.
    pub fn set_interactor(&self, problem: &mut Problem, locate: Locate) -> Result<(), String> {
        let name = self.program.as_ref();
        let name = name.ok_or("an interactor needs a `program`, such as \"interactor.cpp\"")?;
        if self.needs_answer.is_some() {
            return Err(
                "`needs-answer` is for a checker; an interactor gets an answer where there is one"
                    .to_owned(),
            );
        }
        let interactor = self.jury_program(locate(name)?, problem)?;
        if problem.interactor.is_none() || interactor.protocol != Protocol::Testlib {
            problem.checker = Checker::Programs(Vec::new());
        }
        problem.interactor = Some(interactor);
        self.set_program_options(problem)
    }

    /// Replaces the checker of `problem`, whose tests and interactor must be known.
    pub fn set_checker(&self, problem: &mut Problem, locate: Locate) -> Result<(), String> {
        if let Some(interactor) = &problem.interactor
            && interactor.protocol != Protocol::Testlib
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
        problem.checker = Checker::Programs(vec![self.jury_program(locate(name)?, problem)?]);
        self.set_program_options(problem)
    }

    /// Applies what concerns the problem's programs, whichever they are.
    pub fn set_program_options(&self, problem: &mut Problem) -> Result<(), String> {
        let limits = &mut problem.checker_limits;
        limits.time = self.time_limit.or(limits.time);
        limits.memory = self.memory_limit.or(limits.memory);
        if let Some(passes) = self.passes {
            if !(1..=MAX_PASSES).contains(&passes) {
                return Err(format!(
                    "the number of passes must be from 1 to {MAX_PASSES}"
                ));
            }
            if !problem
                .jury_programs()
                .any(|program| program.protocol == Protocol::Kattis)
            {
                return Err(
                    "only a program with the kattis protocol can ask for more passes".to_owned(),
                );
            }
            problem.passes = passes;
        }
        self.set_worth(problem)
    }

    fn set_worth(&self, problem: &mut Problem) -> Result<(), String> {
        let is_optimisation = matches!(problem.scoring, Scoring::Optimisation);
        let has_groups = !is_optimisation && !matches!(problem.scoring, Scoring::PassFail);
        let worth = match (self.max_points, self.optimisation) {
            (Some(most), false) if most > 0.0 && most.is_finite() => Some(Worth::OutOf(most)),
            (Some(_), false) => {
                return Err("the most points for a test must be a number above 0".to_owned());
            }
            (None, true) if !has_groups => Some(Worth::Unbounded { default: None }),
            (_, true) => {
                return Err(
                    "an optimisation problem has neither groups nor a most points for a test"
                        .to_owned(),
                );
            }
            (None, false) => None,
        };
        if self.optimisation {
            problem.scoring = Scoring::Optimisation;
        }
        for test in &mut problem.tests {
            test.options.worth = match (worth, test.options.worth) {
                (Some(worth), _) => worth,
                (None, old) if self.program.is_none() => old,
                (None, Worth::OutOf(_)) if is_optimisation => Worth::Unbounded { default: None },
                // A new program may give partial scores where the old one could not.
                (None, Worth::Ignored | Worth::Forbidden) => Worth::default(),
                (None, old) => old,
            };
        }
        Ok(())
    }

    fn jury_program(&self, source: Source, problem: &Problem) -> Result<JuryProgram, String> {
        if self.built_in_options() != Self::default() {
            return Err("a program does its own comparing, so it takes no diff, tolerance or other option of a built-in checker".to_owned());
        }
        let has_answers =
            problem.reference.is_some() || problem.tests.iter().any(|test| test.answer.is_some());
        Ok(JuryProgram {
            arguments: self.arguments.clone(),
            needs_answer: self.needs_answer.unwrap_or(has_answers),
            ..JuryProgram::new(source, self.protocol.unwrap_or_default())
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
        if matches!(problem.scoring, Scoring::PassFail | Scoring::Optimisation) {
            problem.scoring = match checker {
                BuiltIn::MtspScore { .. } => Scoring::Optimisation,
                _ => Scoring::PassFail,
            };
        }
        problem.checker = Checker::BuiltIn(checker);
        Ok(())
    }

    fn built_in(&self) -> Result<BuiltIn, String> {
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
        let options = [
            (
                has_token_rules,
                CheckerKind::Tokens,
                "tolerances, `ignore-case` and `exact-space` need kind = \"tokens\"",
            ),
            (
                self.any_tour,
                CheckerKind::KnightPath,
                "`any-tour` needs kind = \"knight-path\"",
            ),
            (
                self.allow_crossing,
                CheckerKind::MtspScore,
                "`allow-crossing` needs kind = \"mtsp-score\"",
            ),
        ];
        if let Some((_, _, message)) = options
            .iter()
            .find(|(given, owner, _)| *given && *owner != kind)
        {
            return Err((*message).to_owned());
        }
        Ok(match kind {
            CheckerKind::Bytes => BuiltIn::Diff(Diff::Bytes),
            CheckerKind::Exact => BuiltIn::Diff(Diff::Exact),
            CheckerKind::Lines => BuiltIn::Diff(Diff::Lines),
            CheckerKind::Tokens => BuiltIn::Diff(Diff::Tokens(rules)),
            CheckerKind::KnightPath => BuiltIn::KnightPath {
                any_tour: self.any_tour,
            },
            CheckerKind::MatPlacement => BuiltIn::MatPlacement,
            CheckerKind::MtspScore => BuiltIn::MtspScore {
                allow_crossing: self.allow_crossing,
            },
        })
    }
}
