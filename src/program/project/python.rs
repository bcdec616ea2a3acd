//! Makes a Python project's imports work: across directories, within a package, and from a grader.
//!
//! Where `python3 FILE` would not do, the program is started through `launcher.py`.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::index::{CodeFile, FileSet, Index, folder_of};
use super::plan::{Plan, Project};
use super::python_grader::{self, Imports};
use crate::problem::GraderFit;
use crate::program::sources::Sources;

const LAUNCHER: &str = include_str!("launcher.py");
const QUIET_IMPORT: &str = include_str!("quiet_import.py");
/// Not a `.py` file: a grader may look for the solution among those.
const LAUNCHER_FILE: &str = "program.start";
/// The name of a top directory that is a package, if the code has none for it.
const UNNAMED_PACKAGE: &str = "program_package";

/// The name of the program's directory, if its code imports that as a package.
pub(super) fn own_package_name<'a>(folder: &'a Path, sources: &Sources) -> Option<&'a str> {
    let name = folder.file_name()?.to_str()?;
    if (sources.files.keys()).any(|path| path.with_extension("").starts_with(name)) {
        return None;
    }
    let signs = ["from {}.", "from {} ", "import {}."].map(|sign| sign.replace("{}", name));
    let has_sign = |text: &[u8]| {
        signs
            .iter()
            .any(|sign| memchr::memmem::find(text, sign.as_bytes()).is_some())
    };
    sources
        .files
        .values()
        .any(|text| has_sign(text))
        .then_some(name)
}

/// Adds to `built` the files that the grader is made to import.
pub(super) fn prepare(
    plan: &mut Plan,
    project: &Project,
    index: &Index,
    built: &mut FileSet,
    package_name: Option<&str>,
) {
    let Some(start) = project.start() else { return };
    let Imports { mut aliases, quiet } = match project.may_fit(GraderFit::Renamed) {
        true => python_grader::fit(plan, project, index, built, start),
        false => Imports::default(),
    };
    let is_in_package = (built.iter())
        .any(|path| folder_of(path) == folder_of(start) && has_relative_import(&index.files[path]));
    let top_name = package_name.unwrap_or(UNNAMED_PACKAGE);
    let package = is_in_package.then(|| package_of(start, &plan.sources, top_name));
    if package_name.is_some()
        || package
            .iter()
            .any(|name| name.split('.').next() == Some(top_name))
    {
        aliases.entry(top_name.to_owned()).or_default();
    }
    let is_plain = package.is_none() && aliases.is_empty() && quiet.is_empty();
    if is_plain && !imports_across_folders(start, index) {
        return;
    }
    let shown = |path: &Path| path.to_string_lossy().into_owned();
    let arguments = serde_json::json!([
        shown(start),
        package.unwrap_or_default(),
        Vec::from_iter(search_path(start, built).into_iter().map(shown)),
        BTreeMap::from_iter(aliases.iter().map(|(name, file)| (name, shown(file)))),
    ]);
    // JSON's lists, objects and strings are Python's too.
    let quiet_import = match quiet.is_empty() {
        true => String::new(),
        false => {
            let files = serde_json::Value::from_iter(quiet.iter().map(|file| shown(file)));
            format!("{QUIET_IMPORT}\n\nimport_quietly({files})\n")
        }
    };
    plan.sources.set(
        LAUNCHER_FILE,
        format!("{LAUNCHER}\n\n{quiet_import}launch(*{arguments})\n"),
    );
    plan.main = Some(LAUNCHER_FILE.into());
}

/// Whether an import may need another directory than that of `start` on the search path.
fn imports_across_folders(start: &Path, index: &Index) -> bool {
    let home = folder_of(start);
    let used = index.program_of(start);
    let is_imported = |part: &OsStr| {
        let mut imports = used.iter().flat_map(|path| &index.files[path].imports);
        imports.any(|stem| part.eq_ignore_ascii_case(stem))
    };
    let is_found = |path: &PathBuf| {
        let below_home = folder_of(path).strip_prefix(home);
        below_home.is_ok_and(|folders| folders.iter().all(is_imported))
    };
    home.iter().any(is_imported) || !used.iter().all(is_found)
}

/// Every directory above a file that is used, since an IDE can make any of them a source root.
fn search_path<'a>(start: &'a Path, built: &'a FileSet) -> Vec<&'a Path> {
    let files = [start]
        .into_iter()
        .chain(built.iter().map(PathBuf::as_path));
    let mut seen = BTreeSet::new();
    let folders = files.flat_map(|path| path.ancestors().skip(1));
    folders.filter(|folder| seen.insert(*folder)).collect()
}

/// The dotted name of the package that holds `start`.
fn package_of(start: &Path, sources: &Sources, top_name: &str) -> String {
    let home = folder_of(start);
    let is_package = |folder: &&Path| sources.files.contains_key(&folder.join("__init__.py"));
    let outermost = home.ancestors().take_while(is_package).last();
    let above = match outermost {
        Some(package) => package.parent(),
        None => home.parent().map(|_| Path::new("")),
    };
    let inner = home
        .strip_prefix(above.unwrap_or(Path::new("")))
        .unwrap_or(home);
    let top = above.is_none().then(|| top_name.into());
    Vec::from_iter(
        top.into_iter()
            .chain(inner.iter().map(|part| part.to_string_lossy())),
    )
    .join(".")
}

fn has_relative_import(file: &CodeFile) -> bool {
    let is_relative = |line: &[u8]| {
        line.trim_ascii_start()
            .strip_prefix(b"from")
            .is_some_and(|rest| rest.trim_ascii_start().starts_with(b"."))
    };
    file.bare.split(|&byte| byte == b'\n').any(is_relative)
}
