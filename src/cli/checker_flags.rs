//! Flags that replace a problem's checker or interactor.

use std::path::Path;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::de::DeserializeOwned;

use crate::formats::{CheckerKind, CheckerSettings, ProgramRole, mark_as_supplied, with_headers};
use crate::judging::JudgeError;
use crate::problem::{Checker, Problem, Protocol, Source};
use crate::units;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Checking", next_display_order = 50)]
pub(super) struct CheckerFlags {
    /// Compare outputs with this diff; `numbers` and `contains` ignore prompts
    #[arg(long, value_name = "KIND", value_parser = one_of::<CheckerKind>(&["bytes", "exact", "lines", "tokens", "numbers", "contains", "line-by-line", "unordered-lines", "unordered-tokens", "unordered-characters"]))]
    diff: Option<CheckerKind>,
    /// Accept numbers within this absolute or relative error; implies `--diff tokens` by default
    #[arg(long, value_name = "ERROR")]
    tolerance: Option<f64>,
    /// Like --tolerance, for absolute error only
    #[arg(long, value_name = "ERROR")]
    absolute_tolerance: Option<f64>,
    /// Like --tolerance, for relative error only
    #[arg(long, value_name = "ERROR")]
    relative_tolerance: Option<f64>,
    /// Ignore letter case; implies `--diff tokens` by default
    #[arg(long)]
    ignore_case: bool,
    /// Check outputs with this source file, directory or executable
    #[arg(long, value_name = "PROGRAM", conflicts_with_all = ["diff", "tolerance", "absolute_tolerance", "relative_tolerance", "ignore_case"])]
    checker: Option<String>,
    /// Run the solution interactively with this interactor
    #[arg(long, value_name = "PROGRAM")]
    interactor: Option<String>,
    /// The protocol of the checker and the interactor [default: testlib]
    #[arg(long, value_parser = one_of::<Protocol>(&["testlib", "codeforces", "kattis", "cms", "exit-code", "coci", "peg"]))]
    protocol: Option<Protocol>,
    /// An extra argument for the checker, or else for the interactor; may be repeated
    #[arg(long = "checker-arg", value_name = "ARG", allow_hyphen_values = true)]
    checker_arguments: Vec<String>,
    /// The points that the checker gives for a full score on a test [default: 1]
    #[arg(long, value_name = "POINTS")]
    max_points: Option<f64>,
    /// Allow a Kattis validator to request up to N runs on each test
    #[arg(long, value_name = "N")]
    passes: Option<usize>,
    /// Override the CPU time limit of the checker and the interactor
    #[arg(long, value_name = "SECONDS", value_parser = units::parse_seconds)]
    checker_time_limit: Option<Duration>,
}

impl CheckerFlags {
    /// `problem` with the checker and the interactor that the flags choose.
    pub fn apply(&self, mut problem: Problem) -> Result<Problem, JudgeError> {
        self.change(&mut problem).map_err(JudgeError::Usage)?;
        if self.checker.is_some() {
            mark_as_supplied(&mut problem, ProgramRole::Checker);
        }
        if self.interactor.is_some() {
            mark_as_supplied(&mut problem, ProgramRole::Interactor);
        }
        Ok(problem)
    }

    fn change(&self, problem: &mut Problem) -> Result<(), String> {
        let program = |name: &Option<String>, arguments: &[String]| CheckerSettings {
            program: name.clone(),
            protocol: self.protocol,
            arguments: arguments.to_vec(),
            ..CheckerSettings::default()
        };
        let arguments = &self.checker_arguments[..];
        match (&self.interactor, &self.checker) {
            (Some(_), Some(_)) => {
                program(&self.interactor, &[]).set_interactor(problem, &locate)?
            }
            (Some(_), None) => {
                program(&self.interactor, arguments).set_interactor(problem, &locate)?
            }
            (None, None) if self.protocol.is_some() || !arguments.is_empty() => {
                return Err(
                    "--protocol and --checker-arg need --checker or --interactor".to_owned(),
                );
            }
            (None, _) => {}
        }
        if self.checker.is_some() {
            program(&self.checker, arguments).set_checker(problem, &locate)?;
        } else if let Some(diff) = self.diff_for(problem)? {
            diff.set_checker(problem, &locate)?;
        }
        let options = CheckerSettings {
            max_points: self.max_points,
            passes: self.passes,
            time_limit: self.checker_time_limit,
            ..CheckerSettings::default()
        };
        options.set_program_options(problem)
    }

    /// The diff that the flags choose, if any. Without `--diff`, the options modify the problem's
    /// own diff if it takes them.
    fn diff_for(&self, problem: &Problem) -> Result<Option<CheckerSettings>, String> {
        let mut settings = CheckerSettings {
            ignore_case: self.ignore_case,
            tolerance: self.tolerance,
            absolute_tolerance: self.absolute_tolerance,
            relative_tolerance: self.relative_tolerance,
            ..CheckerSettings::default()
        };
        let has_options = settings != CheckerSettings::default();
        match (self.diff, &problem.checker) {
            (None, _) if !has_options => return Ok(None),
            (None, Checker::BuiltIn(checker)) if checker.token_rules().is_some() => {
                let own = checker.token_rules().unwrap_or_default();
                let keeps_tolerance = CheckerSettings {
                    ignore_case: false,
                    ..settings.clone()
                } == CheckerSettings::default();
                settings.kind = CheckerKind::with_tolerances(checker);
                settings.ignore_case |= own.ignore_case;
                settings.exact_space = own.exact_space;
                if keeps_tolerance {
                    settings.absolute_tolerance = own.absolute;
                    settings.relative_tolerance = own.relative;
                }
            }
            (Some(kind), _) if has_options && !kind.takes_tolerances() => {
                return Err(
                    "a tolerance and --ignore-case need --diff tokens, numbers or contains"
                        .to_owned(),
                );
            }
            (kind, _) => settings.kind = kind,
        }
        Ok(Some(settings))
    }
}

fn locate(name: &str) -> Result<Source, String> {
    let path = Path::new(name);
    if !path.exists() {
        return Err(format!(
            "there is no program at {name:?}; give the path of a source file, a directory or an executable"
        ));
    }
    Ok(with_headers(path.to_owned(), None))
}

/// Reads one of `names` as `problem.toml` would.
fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: DeserializeOwned + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| toml::Value::String(name).try_into::<T>())
}
