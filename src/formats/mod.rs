//! A loader for each problem format. Each lowers its format into the one [`Problem`] model.

mod catalog;
mod checker_settings;
mod folders;
mod headers;
mod kattis;
mod native;
mod plain;
mod polygon;
pub(crate) mod shipped;

use std::path::{Path, PathBuf};

pub(crate) use catalog::{Catalog, Loaded};
pub(crate) use checker_settings::{CheckerKind, CheckerSettings};
pub(crate) use headers::with_headers;
pub(crate) use polygon::name_in_download;

use crate::files::{AtPath, inside};
use crate::problem::{Pins, Problem, ProblemError};

const SETTINGS_FILES: [&str; 3] = [native::FILE_NAME, "problem.yaml", polygon::FILE_NAME];

/// One way to lay out a problem in a folder.
struct Format {
    /// Whether the folder is in this format.
    detect: fn(&Path) -> bool,
    /// Fills in a problem that has only its name and its folder.
    load: fn(Problem) -> Result<Problem, ProblemError>,
}

/// The first to detect a folder loads it. One that none detects is a plain folder of tests.
const FORMATS: [Format; 3] = [
    Format {
        detect: native::detect,
        load: native::load,
    },
    Format {
        detect: kattis::detect,
        load: kattis::load,
    },
    Format {
        detect: polygon::detect,
        load: polygon::load,
    },
];

/// Whether `folder` holds the settings of a problem, in any format.
pub(crate) fn has_settings(folder: &Path) -> bool {
    SETTINGS_FILES
        .iter()
        .any(|name| folder.join(name).is_file())
}

/// Loads the problem in `folder`, with the pins of its tests.
pub(crate) fn load(folder: &Path) -> Result<Problem, ProblemError> {
    let root: PathBuf = folder.canonicalize().at("read", folder)?;
    let format = FORMATS.iter().find(|format| (format.detect)(&root));
    let load = format.map_or(plain::load as fn(_) -> _, |format| format.load);
    let problem = load(Problem::empty(root))?;
    Ok(Pins::read(&problem.root)?.apply(problem))
}
