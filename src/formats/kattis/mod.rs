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
use crate::problem::{
    Constants, NamedFiles, OutputCounts, Problem, ProblemError, ProblemLimits, ProblemProgram,
    SolutionLimits, TaskType, Test, TimeRule,
};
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
    validators.install(&package, &mut problem)?;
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

    fn solution_limits(&self, ini: &Ini, tests: &[Test]) -> Result<SolutionLimits, ProblemError> {
        let roomy = || {
            let answers = tests
                .iter()
                .filter_map(|test| test.answer.path()?.metadata().ok());
            let largest = answers.map(|answer| answer.len()).max().unwrap_or(0);
            USUAL_OUTPUT.max(ByteSize::new(largest.saturating_mul(2)))
        };
        let stated = ProblemLimits {
            time: ini.time_limit(&self.root, self.limits.time_limit)?,
            memory: self.limits.memory.or(Some(USUAL_MEMORY)),
            output: Some(self.limits.output.unwrap_or_else(roomy)),
        };
        let time_margins = self.limits.time_margins(self.kind);
        Ok(SolutionLimits {
            stated,
            time_rule: None,
            time_margins: time_margins.map_err(|why| self.file.error_at_key("time_", why))?,
            output_counts: match !self.kind.legacy && self.limits.output.is_some() {
                true => OutputCounts::AllWritten,
                false => OutputCounts::Stdout,
            },
            read_only: !self.kind.legacy && !self.metadata.allow_file_writing,
        })
    }

    fn task(&self, interactor: Option<ProblemProgram>) -> Result<TaskType, ProblemError> {
        let passes = self.passes()?;
        Ok(match (interactor, self.kind.output_only) {
            (None, true) if passes == 1 => TaskType::OutputOnly,
            (_, true) => {
                let message = "a `submit-answer` problem cannot be `interactive` or `multi-pass`; remove one of these types";
                return Err(self.file.error_at_key("type", message).into());
            }
            (Some(interactor), false) => TaskType::interactive(interactor, passes),
            (None, false) => TaskType::Batch {
                files: NamedFiles::default(),
                passes,
            },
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

    fn with_submissions(&self, mut problem: Problem) -> Result<Problem, ProblemError> {
        let rules = self.rules_for_solutions()?;
        let mut submissions = submissions::read(self, &problem, &rules)?;
        // A new input comes with no arguments and no extra files.
        let has_only_input =
            |test: &Test| test.options.arguments.is_empty() && test.options.files.is_none();
        let is_batch = matches!(problem.task, TaskType::Batch { passes: 1, .. });
        if is_batch && problem.tests.iter().all(has_only_input) {
            submissions.choose_model();
        }
        let infers_limit = problem.limits.stated.time.is_none() && !self.kind.output_only;
        problem.limits.time_rule = infers_limit.then_some(TimeRule {
            factor: self.limits.time_factor(self.kind),
            step: (self.limits.time_resolution).unwrap_or(Duration::from_secs(1)),
            fast: submissions.fast,
            slow: submissions.slow,
            is_bounded_above: !self.kind.legacy,
        });
        Ok(Problem {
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
