//! The `[projects]` table: which files of a folder make the program, and where it starts.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::name_patterns::NamePatterns;
use crate::files;

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct ProjectSettings {
    ignore: NamePatterns,
    generated: NamePatterns,
    auxiliary: NamePatterns,
    /// By a folder's name, paths from it that show it to be build output.
    output: BTreeMap<String, Vec<PathBuf>>,
}

impl ProjectSettings {
    /// Whether the file or folder at `path` is no part of any program: build output, an
    /// environment, an editor's file or a report. Such a folder need not be entered.
    ///
    /// Only the last name counts, but what lies in and beside a folder may be looked up.
    pub fn is_ignored(&self, path: &Path, is_folder: bool) -> bool {
        let name = path.file_name().unwrap_or_default();
        let is_output = || {
            let markers = name.to_str().and_then(|name| self.output.get(name));
            (markers.into_iter().flatten()).any(|marker| path.join(marker).exists())
                || files::is_tool_folder(path)
        };
        files::is_ignored(name)
            || self.ignore.matches(name, is_folder)
            || self.generated.matches(name, is_folder)
            || is_folder && is_output()
    }

    /// Whether the file at `relative`, within a project, is a test, a build script or an old copy,
    /// or lies in a folder of those.
    #[allow(dead_code)]
    pub fn is_auxiliary(&self, relative: &Path) -> bool {
        let name = relative.file_name().unwrap_or_default();
        self.auxiliary.matches(name, false) || self.is_in_auxiliary_folder(relative)
    }

    pub fn is_in_auxiliary_folder(&self, relative: &Path) -> bool {
        let mut folders = relative.parent().into_iter().flatten();
        folders.any(|folder| self.auxiliary.matches(folder, true))
    }
}
