//! Kattis and ICPC problem packages, in the legacy and 2025-09 formats.

mod claims;
mod data;
mod detect;
mod domjudge;
mod group_file;
mod legacy_scoring;
mod metadata;
mod programs;
mod scoring;
mod submissions;
mod validators;

use std::path::{Path, PathBuf};
use std::time::Duration;

pub(super) use self::detect::detect;
use self::domjudge::Ini;
use self::metadata::{Kind, Limits, Metadata};
use self::validators::Validators;
use super::{inside, yaml};
use crate::config::SettingsFile;
use crate::problem::{Constants, Problem, ProblemError, ProblemLimits, Test, TimeRule, Tool};
use crate::units::ByteSize;

/// What the format calls typical, where a package names no limit.
const USUAL_MEMORY: ByteSize = ByteSize::mib(2048);
const USUAL_OUTPUT: ByteSize = ByteSize::mib(8);
const USUAL_PASSES: usize = 2;
const MAX_PASSES: usize = 1000;

/// What `problem.yaml` says, for the rest of the loader.
struct Package {
    root: PathBuf,
    file: SettingsFile,
    metadata: Metadata,
    kind: Kind,
    limits: Limits,
    constants: Constants,
}

/// The problem's letter, without loading the rest.
pub(super) fn letter(root: &Path) -> Result<Option<String>, ProblemError> {
    Ok(Ini::read(root)?.get("short-name"))
}

pub(super) fn load(problem: Problem) -> Result<Problem, ProblemError> {
    let package = Package::read(&problem.root)?;
    let (metadata, ini) = (&package.metadata, Ini::read(&package.root)?);
    let flags = metadata.validator_flags.clone().map(|flags| flags.0);
    let flags = flags.or_else(|| Some(yaml::words(&ini.get("special_compare_args")?)));
    let validators = Validators::find(&package, flags.unwrap_or_default())?;
    ini.check_programs(validators.is_custom())?;
    let mut data = data::read(&package, &validators)?;
    let mut problem = Problem {
        title: metadata.title().or_else(|| ini.get("name")),
        letter: letter(&package.root)?,
        credit: metadata.credit(),
        limits: package.solution_limits(&ini, &data.tests)?,
        checker_limits: package.limits.for_validators(),
        passes: package.passes()?,
        binary: true,
        scoring: scoring::scoring(
            &package,
            &data.root,
            &mut data.tests,
            validators.is_custom(),
        )?,
        tests: data.tests,
        self_tests: data.self_tests,
        warnings: data.warnings,
        ..problem
    };
    validators.install(&mut problem, package.kind.interactive);
    package.with_submissions(problem)
}

impl Package {
    fn read(root: &Path) -> Result<Self, ProblemError> {
        let file = settings_file(root, metadata::FILE_NAME)?;
        let metadata: Metadata = yaml::parse(&file)?;
        Ok(Self {
            root: root.to_owned(),
            kind: metadata.kind(&file)?,
            limits: metadata.limits.unwrap_or_default(),
            constants: metadata.constants(&file)?,
            file,
            metadata,
        })
    }

    fn solution_limits(&self, ini: &Ini, tests: &[Test]) -> Result<ProblemLimits, ProblemError> {
        let roomy = || {
            let answers = tests
                .iter()
                .filter_map(|test| test.answer.as_ref()?.metadata().ok());
            let largest = answers.map(|answer| answer.len()).max().unwrap_or(0);
            USUAL_OUTPUT.max(ByteSize::new(largest.saturating_mul(2)))
        };
        Ok(ProblemLimits {
            time: ini.time_limit(&self.root, self.limits.time_limit)?,
            memory: self.limits.memory.or(Some(USUAL_MEMORY)),
            output: Some(self.limits.output.unwrap_or_else(roomy)),
            strict_output: !self.kind.legacy && self.limits.output.is_some(),
            read_only: !self.kind.legacy && !self.metadata.allow_file_writing,
        })
    }

    fn passes(&self) -> Result<usize, ProblemError> {
        match self.limits.validation_passes.unwrap_or(USUAL_PASSES) {
            _ if !self.kind.multi_pass => Ok(1),
            passes @ USUAL_PASSES..=MAX_PASSES => Ok(passes),
            _ => {
                let message =
                    format!("the number of passes must be from {USUAL_PASSES} to {MAX_PASSES}");
                Err(self.file.error_at_key("validation_passes", message).into())
            }
        }
    }

    fn with_submissions(&self, problem: Problem) -> Result<Problem, ProblemError> {
        let rules = self.rules_for_solutions()?;
        let submissions = submissions::read(self, &problem, &rules)?;
        let time_margins = self
            .limits
            .time_margins(self.kind)
            .map_err(|why| self.file.error_at_key("time_", why))?;
        // A reference gets a test's input and nothing else.
        let is_bare =
            |test: &Test| test.options.arguments.is_empty() && test.options.files.is_none();
        let can_solve =
            !self.kind.interactive && !self.kind.multi_pass && problem.tests.iter().all(is_bare);
        Ok(Problem {
            reference: submissions
                .reference()
                .filter(|_| can_solve)
                .cloned()
                .map(Tool::Program),
            reference_is_borrowed: true,
            time_margins,
            time_rule: problem.limits.time.is_none().then_some(TimeRule {
                factor: self.limits.time_factor(self.kind),
                step: self
                    .limits
                    .time_resolution
                    .unwrap_or(Duration::from_secs(1)),
                runs: submissions.timed,
            }),
            solutions: submissions.solutions,
            build_rules: Some(rules),
            ..problem
        })
    }
}

/// A file that is not there counts as empty.
fn settings_file(root: &Path, name: &str) -> Result<SettingsFile, ProblemError> {
    if !root.join(name).is_file() {
        return Ok(SettingsFile::new(&root.join(name), Vec::new())?);
    }
    let path = inside(root, name).map_err(|why| ProblemError::broken(root, why))?;
    Ok(SettingsFile::read(&path)?)
}
