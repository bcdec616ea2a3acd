//! Makes every `#include` of a C or C++ project find its file, with no flags from a build script.
//!
//! Where the compiler would not find a file, a header is added that includes it from where it lies.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::index::{FileSet, Index, folder_of, shared_folders};
use super::plan::{Plan, Project};
use crate::config::Pattern;
use crate::files::normalised;
use crate::problem::GraderFit;

static INCLUDE: LazyLock<Pattern> =
    LazyLock::new(|| Pattern::from(r#"#\s*include\s*(["<][^">\n]{1,200})"#.to_owned()));
/// Only a header in one of these may take the place of `<name>`, which may be the system's.
const HEADER_FOLDERS: [&str; 4] = ["include", "includes", "inc", "headers"];

/// Gives the files that the compiler will read.
pub(super) fn prepare(plan: &mut Plan, project: &Project, index: &Index) -> FileSet {
    let mut textually_included = FileSet::new();
    let mut unread = plan.code.clone();
    let mut read = BTreeSet::new();
    while let Some(file) = unread.pop() {
        let Some(code) = index.files.get(&file).filter(|_| read.insert(file.clone())) else {
            continue;
        };
        for directive in INCLUDE.groups(&code.code) {
            let name = String::from_utf8_lossy(&directive[1..]);
            if let Some(target) = resolve(plan, project, &file, &name, directive[0] == b'"') {
                textually_included.insert(target.clone());
                unread.push(target);
            }
        }
    }
    let is_separate =
        |file: &PathBuf| !textually_included.contains(file) || project.start() == Some(file);
    plan.code.retain(is_separate);
    if project.may_fit(GraderFit::WithoutMain) {
        let with_main = read
            .intersection(&project.own)
            .filter(|file| index.files[*file].can_start);
        for (number, file) in with_main.enumerate() {
            let before = format!("#define main submitted_main_{number}\n#line 1\n");
            let renamed = [
                before.as_bytes(),
                &plan.sources.files[file],
                b"\n\n#undef main\n",
            ]
            .concat();
            plan.sources.set(file, renamed);
            let name = project.name_of(file);
            (plan.summary.notes).push(format!(
                "the `main` in {name} is not run, since the problem has its own"
            ));
        }
    }
    read
}

/// The project's file that `user` means by `name`.
fn resolve(
    plan: &mut Plan,
    project: &Project,
    user: &Path,
    name: &str,
    is_quoted: bool,
) -> Option<PathBuf> {
    // The compiler is given the project's top directory to search.
    let folders = [folder_of(user), Path::new("")];
    let places: Vec<PathBuf> = (folders[usize::from(!is_quoted)..].iter())
        .filter_map(|folder| normalised(&folder.join(name)))
        .collect();
    if let Some(found) = places
        .iter()
        .find(|place| project.sources.files.contains_key(*place))
    {
        return Some(found.clone());
    }
    let target = by_name(project, user, name, is_quoted).or_else(|| {
        let target = for_grader(project, user, name).filter(|_| is_quoted)?;
        let own = project.name_of(&target);
        (plan.summary.notes).push(format!(
            "{own} is used as {name}, which the problem's files include"
        ));
        Some(target)
    })?;
    let place = places.first()?;
    if plan.sources.has_room_for(place) {
        let up = "../".repeat(folder_of(place).iter().count());
        plan.sources
            .set(place, format!("#include \"{up}{}\"\n", target.to_str()?));
    }
    Some(target)
}

/// The nearest file whose path ends in `name`, as Windows would read that.
fn by_name(project: &Project, user: &Path, name: &str, is_quoted: bool) -> Option<PathBuf> {
    let lower = |path: &Path| PathBuf::from(path.to_string_lossy().to_lowercase());
    // `<string.h>` is not the project's `String.h`, and `"math.h"` is not its `Math.h`.
    let exact = is_system_header(name).then_some(name);
    let name = name.replace('\\', "/").to_lowercase();
    let ending: PathBuf = name
        .split('/')
        .filter(|part| !["", ".", ".."].contains(part))
        .collect();
    let matches = |path: &&PathBuf| {
        if exact.is_some_and(|name| !is_quoted || !path.ends_with(name)) {
            return false;
        }
        let path = lower(path);
        let search_folder = path.ancestors().nth(ending.iter().count());
        let is_searched = is_quoted
            || search_folder.is_some_and(|it| HEADER_FOLDERS.iter().any(|name| it.ends_with(name)));
        ending.file_name().is_some() && path.ends_with(&ending) && is_searched
    };
    let found = (project.own.iter().chain(&project.included))
        .filter(|path| *path != user)
        .filter(matches);
    let nearest = found.max_by_key(|path| {
        (
            shared_folders(path, user),
            std::cmp::Reverse(path.iter().count()),
        )
    });
    nearest.cloned()
}

/// The solution's file that a grader must mean, where the solution has none called `name`.
fn for_grader(project: &Project, user: &Path, name: &str) -> Option<PathBuf> {
    let language = project.language;
    if !project.may_fit(GraderFit::Renamed) || !project.included.contains(user) {
        return None;
    }
    if language.is_source(name.as_ref()) {
        return project.own_start.clone();
    }
    let is_the_systems = name.contains('/') || is_system_header(name);
    let headers: Vec<_> = project
        .own
        .iter()
        .filter(|path| language.is_header(path))
        .collect();
    match headers[..] {
        [only] if language.is_header(name.as_ref()) && !is_the_systems => Some(only.clone()),
        _ => None,
    }
}

fn is_system_header(name: &str) -> bool {
    Path::new("/usr/include").join(name).is_file()
}
