//! Flags that replace a problem's checker or interactor.

use std::path::Path;
use std::time::Duration;

use checkers::{Checker as BuiltIn, Diff};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::de::DeserializeOwned;

use crate::formats::{CheckerKind, CheckerSettings, ProgramRole, mark_as_supplied, with_headers};
use crate::judging::JudgeError;
use crate::problem::{Checker, Problem, Protocol, Source};
use crate::units;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Checking", next_display_order = 50)]
pub(super) struct CheckerFlags {
    /// Compare outputs with this diff
    #[arg(long, value_name = "KIND", value_parser = one_of::<CheckerKind>(&["bytes", "exact", "lines", "tokens"]))]
    diff: Option<CheckerKind>,
    /// Compare tokens, and forgive this absolute or relative error in numbers
    #[arg(long, value_name = "ERROR")]
    tolerance: Option<f64>,
    /// The same, for absolute error alone
    #[arg(long, value_name = "ERROR")]
    absolute_tolerance: Option<f64>,
    /// The same, for relative error alone
    #[arg(long, value_name = "ERROR")]
    relative_tolerance: Option<f64>,
    /// Compare tokens, in either letter case
    #[arg(long)]
    ignore_case: bool,
    /// Check outputs with this source file, folder or executable
    #[arg(long, value_name = "PROGRAM", conflicts_with_all = ["diff", "tolerance", "absolute_tolerance", "relative_tolerance", "ignore_case"])]
    checker: Option<String>,
    /// Let the solution talk with this program
    #[arg(long, value_name = "PROGRAM")]
    interactor: Option<String>,
    /// How the checker and the interactor get their files and decide [default: testlib]
    #[arg(long, value_parser = one_of::<Protocol>(&["testlib", "codeforces", "kattis", "cms"]))]
    protocol: Option<Protocol>,
    /// One more argument for the checker, or else the interactor; may be repeated
    #[arg(long = "checker-arg", value_name = "WORD", allow_hyphen_values = true)]
    checker_arguments: Vec<String>,
    /// The points that the checker gives for a full score on a test [default: 1]
    #[arg(long, value_name = "POINTS")]
    max_points: Option<f64>,
    /// Let a Kattis validator ask for up to this many runs on each test
    #[arg(long, value_name = "N")]
    passes: Option<usize>,
    /// Replace the CPU time limit of the checker and the interactor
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

    /// Without `--diff`, options change those of the problem's own `tokens` diff.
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
            (None, Checker::BuiltIn(BuiltIn::Diff(Diff::Tokens(own)))) => {
                let keeps_tolerance = CheckerSettings {
                    ignore_case: false,
                    ..settings.clone()
                } == CheckerSettings::default();
                settings.ignore_case |= own.ignore_case;
                settings.exact_space = own.exact_space;
                if keeps_tolerance {
                    settings.absolute_tolerance = own.absolute;
                    settings.relative_tolerance = own.relative;
                }
            }
            (Some(kind), _) if has_options && kind != CheckerKind::Tokens => {
                return Err("a tolerance and --ignore-case need --diff tokens".to_owned());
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
            "there is no program at {name:?}; give the path of a source file, a folder or an executable"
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
