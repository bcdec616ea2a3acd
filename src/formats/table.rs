//! The table of problem formats.

use std::path::{Path, PathBuf};

use super::{cms, companion, dmoj, kattis, library_checker, markers, native, polygon, tps};
use crate::cache::Cache;
use crate::problem::{Problem, ProblemError};

/// Gives the file or directory that marks a directory as being in the format.
type Detect = fn(&Path) -> Option<String>;
/// Fills in a problem that has only its name and its directory.
type Load = fn(Problem) -> Result<Problem, ProblemError>;
/// The same for a format that keeps its tests in an archive, which is unpacked into the cache.
type LoadWithCache = fn(Problem, &Cache) -> Result<Problem, ProblemError>;
/// Gives the problem's directory and its file in that, if a path stands for a problem in one file.
type Locate = fn(&Path) -> Option<(PathBuf, String)>;
/// Like [`Load`], for the file with this name.
type LoadFile = fn(Problem, &str) -> Result<Problem, ProblemError>;

#[derive(Clone, Copy)]
pub(super) enum Loader {
    Plain(Load),
    WithCache(LoadWithCache),
}

/// One way to lay out a problem in a directory.
pub(super) struct Format {
    /// The format's name, worded to follow "this is".
    pub name: &'static str,
    detect: Detect,
    /// A format without a loader is refused by name.
    pub load: Option<Loader>,
    /// For a format that has a whole problem in one file.
    one_file: Option<(Locate, LoadFile)>,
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
    Format::new("a CMS (task-maker) task", cms::detect).loaded_by(cms::load),
    Format::new("a TPS task", tps::detect).loaded_by(tps::load),
    Format::new("a DMOJ problem", dmoj::detect).loaded_with_cache(dmoj::load),
    Format::new("a Library Checker problem", library_checker::detect)
        .loaded_by(library_checker::load),
    Format::new("a Sinol package", markers::sinol),
    Format::new("a Hydro problem", markers::hydro),
    Format::new("a UOJ problem", markers::uoj),
    Format::new("a SYZOJ problem", markers::syzoj),
    Format::new("an rbx problem", markers::rbx),
    Format::new("a pisek task", markers::pisek),
    Format::new("a LemonLime contest", markers::lemon_lime),
    Format::new("a CPH problem", companion::detect_cph)
        .loaded_by(companion::load)
        .in_one_file(companion::locate, companion::load_file)
        .last_resort(),
    Format::new(
        "a Competitive Companion problem",
        companion::detect_companion,
    )
    .loaded_by(companion::load)
    .in_one_file(companion::locate, companion::load_file)
    .last_resort(),
];

impl Format {
    const fn new(name: &'static str, detect: Detect) -> Self {
        Self {
            name,
            detect,
            load: None,
            one_file: None,
            is_last_resort: false,
        }
    }

    const fn loaded_by(mut self, load: Load) -> Self {
        self.load = Some(Loader::Plain(load));
        self
    }

    const fn loaded_with_cache(mut self, load: LoadWithCache) -> Self {
        self.load = Some(Loader::WithCache(load));
        self
    }

    const fn in_one_file(mut self, locate: Locate, load: LoadFile) -> Self {
        self.one_file = Some((locate, load));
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

/// A problem in one file.
pub(super) struct ProblemFile {
    pub folder: PathBuf,
    pub name: String,
    pub load: LoadFile,
}

/// The problem that the file at `path` is, or stands for.
pub(super) fn detect_file(path: &Path) -> Option<ProblemFile> {
    let path = Path::new(".").join(path);
    FORMATS
        .iter()
        .filter(|_| path.is_file())
        .find_map(|format| {
            let (locate, load) = format.one_file?;
            let (folder, name) = locate(&path)?;
            Some(ProblemFile { folder, name, load })
        })
}

/// The format that a `problem.toml` in `root` takes the place of.
pub(super) fn detect_overridden(root: &Path) -> Option<Detected> {
    let mut formats = (FORMATS[1..].iter()).filter(|format| !format.is_last_resort);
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
