//! Input and output validators, the default one among them, and their arguments.

use std::path::Path;

use checkers::{Diff, TokenRules};

use super::group_file::{Arguments, GroupFile};
use super::metadata;
use super::package::Package;
use super::programs::NamedProgram;
use crate::formats::yaml::Node;
use crate::problem::{
    Checker, PointScale, Problem, ProblemError, ProblemProgram, Protocol, TestOptions,
    ValidatorCall,
};

const INPUT_FOLDERS: [&str; 2] = ["input_validators", "input_format_validators"];
/// BAPCtools adds this.
const ANSWER_VALIDATORS: &str = "answer_validators";
const ONE_OUTPUT_VALIDATOR: &str = "output_validator";
const OUTPUT_VALIDATORS: &str = "output_validators";
const VALID: i32 = 42;

pub(super) struct Validators {
    input: Vec<NamedProgram>,
    answer: Vec<NamedProgram>,
    /// None means the default validator.
    output: Vec<NamedProgram>,
    /// The flags that the output validator gets on every test.
    flags: Vec<String>,
    legacy: bool,
}

impl Validators {
    pub fn find(package: &Package, flags: Vec<String>) -> Result<Self, ProblemError> {
        let mut input = Vec::new();
        for folder in INPUT_FOLDERS {
            input.extend(package.programs(folder)?);
        }
        let mut output = package.programs(OUTPUT_VALIDATORS)?;
        output.extend(package.whole_folder(ONE_OUTPUT_VALIDATOR)?);
        let broken = |message: &str| Err(ProblemError::broken(&package.root, message));
        let kind = package.kind;
        match (kind.custom, output.len()) {
            (Some(true), 0) if kind.legacy => {
                return broken(
                    "problem.yaml asks for an output validator; add one in output_validators/",
                );
            }
            (Some(true), 0) => {
                return broken(
                    "this type of problem needs an output validator; add one as output_validator/",
                );
            }
            (_, 2..) if kind.interactive || kind.multi_pass => {
                return broken(
                    "an interactive or multi-pass problem has one output validator; remove the others",
                );
            }
            (Some(false), 1..) => {
                output.clear();
                let reason =
                    "it lacks `validation: custom`, so the package's output validator is not used";
                package.warnings.add(metadata::FILE_NAME, reason);
            }
            _ => {}
        }
        let validators = Self {
            input,
            answer: package.programs(ANSWER_VALIDATORS)?,
            output,
            flags,
            legacy: kind.legacy,
        };
        if let Err(why) = validators.options(&GroupFile::default()) {
            return Err(package.file.error_at_key("validator_flags", why).into());
        }
        Ok(validators)
    }

    pub fn is_custom(&self) -> bool {
        !self.output.is_empty()
    }

    /// What a test with these `settings` passes to each program.
    pub fn options(&self, settings: &GroupFile) -> Result<TestOptions, String> {
        let arguments = settings.args.clone().unwrap_or_default().0;
        let (for_input, for_output) = (
            &settings.input_validator_args,
            &settings.output_validator_args,
        );
        if matches!(for_output, Some(Node::Map(_))) && self.output.len() > 1 {
            return Err("choosing among several output validators is not supported; give the flags as one text".to_owned());
        }
        let own = arguments_for(
            for_output,
            self.output.first().map(|(name, _)| name.as_str()),
        );
        let flags = [self.flags.clone(), own].concat();
        let for_validator = |(name, _): &NamedProgram| {
            [arguments_for(for_input, Some(name)), arguments.clone()].concat()
        };
        let for_answer =
            |(name, _): &NamedProgram| arguments_for(&settings.answer_validator_args, Some(name));
        Ok(TestOptions {
            answer_validator_calls: Some(ValidatorCall::of_each(
                self.answer.iter().map(for_answer),
            )),
            validator_calls: Some(ValidatorCall::of_each(self.input.iter().map(for_validator))),
            diff: (!self.is_custom())
                .then(|| default_validator(&flags, self.legacy).map(Into::into))
                .transpose()?,
            checker_arguments: flags,
            arguments,
            scale: PointScale::Ignored,
            ..TestOptions::default()
        })
    }

    /// Gives `problem`, which has its tests, its checker or interactor and its validators.
    pub fn install(self, package: &Package, problem: &mut Problem) -> Result<(), ProblemError> {
        let kind = package.kind;
        let output_validator = |(_, source): NamedProgram| ProblemProgram {
            protocol: Protocol::Kattis,
            limits: package.limits.for_validators(kind),
            sees_solution: !kind.legacy,
            ..source.into()
        };
        let input_validator = |(_, source): NamedProgram| ProblemProgram {
            accepted_exits: &[VALID],
            ..source.into()
        };
        let mut programs: Vec<_> = self.output.into_iter().map(output_validator).collect();
        problem.task = package.task(programs.pop_if(|_| kind.interactive))?;
        let last_test = problem.tests.last();
        problem.checker = match last_test.and_then(|test| test.options.diff.clone()) {
            Some(diff) => Checker::BuiltIn(diff),
            None => Checker::Programs {
                programs,
                needs_answer: !kind.interactive,
            },
        };
        problem.validators = self.input.into_iter().map(input_validator).collect();
        problem.answer_validators = self.answer.into_iter().map(input_validator).collect();
        Ok(())
    }
}

/// The arguments for the program in the file or directory `name`, or for the default validator.
fn arguments_for(arguments: &Option<Arguments>, name: Option<&str>) -> Vec<String> {
    let Some(Node::Map(by_name)) = arguments else {
        return arguments.as_ref().and_then(Node::words).unwrap_or_default();
    };
    let is_called = |wanted: &String| {
        name.is_none_or(|name| {
            name == wanted || Path::new(name).file_stem() == Some(wanted.as_ref())
        })
    };
    let words = match (by_name.get("name"), by_name.get("flags")) {
        (named, Some(flags)) => named
            .is_none_or(|named| named.0.iter().any(is_called))
            .then_some(flags),
        _ => by_name
            .iter()
            .find(|(wanted, _)| is_called(wanted))
            .map(|(_, words)| words),
    };
    words.cloned().unwrap_or_default().0
}

/// In a `legacy` package a tolerance may be given again, so that a group can change the problem's.
fn default_validator(flags: &[String], legacy: bool) -> Result<Diff, String> {
    let mut rules = TokenRules {
        ignore_case: true,
        ..TokenRules::default()
    };
    let mut flags = flags.iter();
    while let Some(flag) = flags.next() {
        let mut tolerance = |earlier: Option<f64>| {
            if earlier.is_some() && !legacy {
                return Err(format!(
                    "`{flag}` sets a tolerance a second time; remove one"
                ));
            }
            let number = flags.next().and_then(|number| number.parse::<f64>().ok());
            let number = number.filter(|number| number.is_finite() && *number >= 0.0);
            number
                .map(Some)
                .ok_or_else(|| format!("`{flag}` needs a number from 0 up after it, such as 1e-6"))
        };
        match flag.as_str() {
            "case_sensitive" => rules.ignore_case = false,
            "space_change_sensitive" => rules.exact_space = true,
            "float_absolute_tolerance" => rules.absolute = tolerance(rules.absolute)?,
            "float_relative_tolerance" => rules.relative = tolerance(rules.relative)?,
            "float_tolerance" => {
                [rules.absolute, rules.relative] =
                    [tolerance(rules.absolute.or(rules.relative))?; 2]
            }
            _ => {
                return Err(format!(
                    "the default validator has no flag `{flag}`; it has case_sensitive, space_change_sensitive, float_tolerance, float_absolute_tolerance and float_relative_tolerance"
                ));
            }
        }
    }
    Ok(Diff::Tokens(rules))
}
