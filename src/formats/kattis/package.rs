//! A package's directory and what its `problem.yaml` says, for the rest of the loader.

use std::path::Path;

use serde::de::DeserializeOwned;

use super::constants;
use super::group_file::GroupFile;
use super::metadata::{self, DeclaredLimits, Metadata, ProblemKind};
use super::warnings::Warnings;
use crate::config::{SettingsError, SettingsFile};
use crate::files::inside;
use crate::formats::yaml;
use crate::problem::{Constants, NamedFiles, ProblemError, ProblemProgram, TaskType};
use crate::root::Root;

const DEFAULT_PASSES: usize = 2;
const MAX_PASSES: usize = 1000;

pub(super) struct Package {
    pub root: Root,
    /// `problem.yaml`.
    pub file: SettingsFile,
    pub metadata: Metadata,
    pub kind: ProblemKind,
    pub limits: DeclaredLimits,
    pub constants: Constants,
    /// The keys of `problem.yaml` that apply to every group.
    pub overrides: GroupFile,
    pub warnings: Warnings,
}

impl Package {
    pub fn read(root: &Root) -> Result<Self, ProblemError> {
        let file = settings_file(root, metadata::FILE_NAME)?;
        let warnings = Warnings::default();
        let metadata: Metadata = parse(&file, metadata::FILE_NAME, &warnings)?;
        let overrides = metadata
            .grading
            .as_ref()
            .map(GroupFile::from_grading)
            .unwrap_or_default();
        if overrides.has_legacy_scoring() {
            let reason = "`on_reject`, `accept_score`, `reject_score` and `range` under `grading` are deprecated, and override those of every group; move them to data/testdata.yaml";
            warnings.add(metadata::FILE_NAME, reason);
        }
        Ok(Self {
            root: root.to_owned(),
            kind: metadata.kind(&file)?,
            limits: metadata.limits.unwrap_or_default(),
            constants: constants::read(&metadata.constants, &file)?,
            file,
            metadata,
            overrides,
            warnings,
        })
    }

    /// Reads the package's YAML `file`, which lies at `path`.
    pub fn parse<T: DeserializeOwned + Default>(
        &self,
        file: &SettingsFile,
        path: &Path,
    ) -> Result<T, SettingsError> {
        parse(file, &self.relative(path), &self.warnings)
    }

    pub fn warn(&self, path: &Path, reason: &str) {
        self.warnings.add(self.relative(path), reason);
    }

    fn relative(&self, path: &Path) -> String {
        let relative = path.strip_prefix(&self.root).unwrap_or(path);
        relative.display().to_string()
    }

    pub fn task(&self, interactor: Option<ProblemProgram>) -> Result<TaskType, ProblemError> {
        let passes = self.passes()?;
        Ok(match (interactor, self.kind.output_only) {
            (None, true) if passes == 1 => TaskType::output_only(Default::default()),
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
        match self.limits.validation_passes.unwrap_or(DEFAULT_PASSES) {
            _ if !self.kind.multi_pass => Ok(1),
            passes @ DEFAULT_PASSES..=MAX_PASSES => Ok(passes),
            _ => {
                let message =
                    format!("the number of passes must be from {DEFAULT_PASSES} to {MAX_PASSES}");
                Err(self.file.error_at_key("validation_passes", message).into())
            }
        }
    }
}

/// The juries' tools take the last value of a repeated key, and their scripts rely on that.
fn parse<T: DeserializeOwned + Default>(
    file: &SettingsFile,
    name: &str,
    warnings: &Warnings,
) -> Result<T, SettingsError> {
    let (parsed, repeated_key) = yaml::parse_noting_repeats(file)?;
    if let Some(key) = repeated_key {
        warnings.add(
            name,
            &format!("`{key}` is set more than once, and its last value is used"),
        );
    }
    Ok(parsed)
}

/// A file that is not there counts as empty.
pub(super) fn settings_file(root: &Root, name: &str) -> Result<SettingsFile, ProblemError> {
    if !root.join(name).is_file() {
        return Ok(SettingsFile::new(&root.join(name), Vec::new())?);
    }
    let path = inside(root, name).map_err(|why| ProblemError::broken(root, why))?;
    Ok(SettingsFile::read(&path)?)
}
