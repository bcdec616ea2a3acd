//! The table of problem formats.

use std::path::Path;

use super::{kattis, markers, native, polygon};
use crate::problem::{Problem, ProblemError};

/// Gives the file or directory that marks a directory as being in the format.
type Detect = fn(&Path) -> Option<String>;
/// Fills in a problem that has only its name and its directory.
type Load = fn(Problem) -> Result<Problem, ProblemError>;

/// One way to lay out a problem in a directory.
pub(super) struct Format {
    /// The format's name, worded to follow "this is".
    pub name: &'static str,
    detect: Detect,
    /// A format without a loader is refused by name.
    pub load: Option<Load>,
    /// An editor's plugin writes its files beside anything, so tests in plain files come first.
    is_last_resort: bool,
}

/// The first row that detects a directory decides. A directory that none detects is a plain one.
static FORMATS: &[Format] = &[
    Format::new("a problem with a problem.toml", native::detect).loaded_by(native::load),
    // Before Kattis, because it has a problem.yaml too.
    Format::new("a Hydro problem", markers::hydro_export),
    Format::new("a Kattis package", kattis::detect).loaded_by(kattis::load),
    Format::new("a Polygon package", polygon::detect).loaded_by(polygon::load),
    Format::new("a CMS (task-maker) task", markers::cms),
    Format::new("a TPS task", markers::tps),
    Format::new("a DMOJ problem", markers::dmoj),
    Format::new("a Library Checker problem", markers::library_checker),
    Format::new("a Sinol package", markers::sinol),
    Format::new("a Hydro problem", markers::hydro),
    Format::new("a UOJ problem", markers::uoj),
    Format::new("a SYZOJ problem", markers::syzoj),
    Format::new("an rbx problem", markers::rbx),
    Format::new("a pisek task", markers::pisek),
    Format::new("a LemonLime contest", markers::lemon_lime),
    Format::new("a CPH problem", markers::cph).last_resort(),
    Format::new("a Competitive Companion problem", markers::companion).last_resort(),
];

impl Format {
    const fn new(name: &'static str, detect: Detect) -> Self {
        Self {
            name,
            detect,
            load: None,
            is_last_resort: false,
        }
    }

    const fn loaded_by(mut self, load: Load) -> Self {
        self.load = Some(load);
        self
    }

    const fn last_resort(mut self) -> Self {
        self.is_last_resort = true;
        self
    }
}

/// A directory's format, and the file or directory that shows it.
pub(super) struct Detected {
    pub format: &'static Format,
    pub marker: String,
}

impl Detected {
    /// The error for a format that has no loader.
    pub fn unsupported(&self, root: &Path) -> ProblemError {
        let (name, marker) = (self.format.name, &self.marker);
        let message = format!(
            "this is {name} (it has {marker}), and judge cannot read that format\n\
             Its limits, checker, grader and subtasks would be ignored. Describe them in a problem.toml in that directory, or convert it to a Kattis or Polygon package"
        );
        ProblemError::broken(root, message)
    }
}

pub(super) fn detect(root: &Path) -> Option<Detected> {
    first_match(root, false)
}

/// Like [`detect`], for a directory that has no tests in plain files.
pub(super) fn detect_last_resort(root: &Path) -> Option<Detected> {
    first_match(root, true)
}

/// The format that is refused, if `root` has its files too.
pub(super) fn detect_unsupported(root: &Path) -> Option<Detected> {
    let mut formats =
        (FORMATS.iter()).filter(|format| format.load.is_none() && !format.is_last_resort);
    formats.find_map(|format| {
        Some(Detected {
            format,
            marker: (format.detect)(root)?,
        })
    })
}

fn first_match(root: &Path, is_last_resort: bool) -> Option<Detected> {
    let mut formats = (FORMATS.iter()).filter(|format| format.is_last_resort == is_last_resort);
    formats.find_map(|format| {
        let marker = (format.detect)(root)?;
        Some(Detected { format, marker })
    })
}

/// Whether `folder` is a problem in any known format, supported or not.
pub(crate) fn has_settings(folder: &Path) -> bool {
    detect(folder).is_some()
}
