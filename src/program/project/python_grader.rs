//! Lets a grader import a Python solution, whatever its file is called.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::index::{CodeFile, FileSet, Index, folder_of, lower_stem};
use super::plan::{Plan, Project};
use super::{lexer, python_statements};
use crate::config::Pattern;
use crate::problem::GraderFit;

/// The module by which a Polygon grader knows the solution.
pub(super) const SOLUTION: &str = "solution";

static FROM_IMPORT: LazyLock<Pattern> = LazyLock::new(|| {
    Pattern::from(
        r"(?m)^[ \t]*from[ \t]+([\w.]+)[ \t]+import\b[ \t]*(\([^)]*\)|[^\n;]*)".to_owned(),
    )
});
static IMPORT: LazyLock<Pattern> =
    LazyLock::new(|| Pattern::from(r"(?m)^[ \t]*import[ \t]+([^\n;]+)".to_owned()));
static DEFINITION: LazyLock<Pattern> = LazyLock::new(|| {
    Pattern::from(r"(?m)^(?:(?:async +)?def +(\w+)|class +(\w+)|(\w+) *(?::[^=\n]*)?=)".to_owned())
});

/// Whether `grader` imports from some module a name that the solution defines.
pub(super) fn takes_names_from(grader: &CodeFile, own: &Index) -> bool {
    let wanted = imported_names(grader);
    (own.files.values()).any(|file| wanted.values().any(|names| count_defined(file, names) > 0))
}

/// How the launcher must import the solution's files.
#[derive(Default)]
pub(super) struct Imports {
    /// By a module's name, the file that is imported under it.
    pub aliases: BTreeMap<String, PathBuf>,
    /// The files whose top-level code must not read, print or exit.
    pub quiet: FileSet,
}

/// Also adds the files that the grader imports to `built`.
pub(super) fn fit(
    plan: &mut Plan,
    project: &Project,
    index: &Index,
    built: &mut FileSet,
    start: &Path,
) -> Imports {
    let Imports {
        mut aliases,
        mut quiet,
    } = Imports::default();
    let wanted = wanted_names(project, index);
    let imported = solution_modules(project, index, &wanted);
    for (module, file) in &imported {
        if file.with_extension("") != folder_of(start).join(module) {
            aliases.insert(module.clone(), file.clone());
        }
        if file.file_stem() != Some(module.as_ref()) {
            let own = project.name_of(file);
            (plan.summary.notes).push(format!(
                "{own} is used as the module {module}, which the problem's files import"
            ));
        }
    }
    if !imported.is_empty() {
        let files = imported.values().map(PathBuf::as_path).chain([start]);
        *built = files
            .flat_map(|file| index.program_of(file))
            .chain(project.included.iter().cloned())
            .collect();
    }
    for (module, file) in &imported {
        // Python would find a file with the module's name before the one that the settings name.
        let is_in_the_way =
            |path: &&PathBuf| path.file_stem() == Some(module.as_ref()) && *path != file;
        for path in project.own.iter().filter(is_in_the_way) {
            if project.is_set_as_start(file) && !index.program_of(file).contains(path) {
                plan.sources.files.remove(path);
                built.remove(path);
            }
        }
    }
    for (module, file) in imported
        .iter()
        .filter(|(_, file)| !project.is_set_as_start(file))
    {
        let (chosen, names) = (&index.files[file], &wanted[module]);
        let could_be_meant = |path: &&PathBuf| {
            let other = &index.files[*path];
            count_defined(other, names) >= count_defined(chosen, names).max(1)
                && (!other.is_auxiliary || chosen.is_auxiliary)
                && other.code != chosen.code
        };
        let unused = project.own.difference(built).filter(could_be_meant);
        let unused = unused.map(|path| project.name_of(path)).collect();
        plan.summary
            .warn_of_unused(&[project.name_of(file)], unused);
    }
    if project.may_fit(GraderFit::WithoutMain) {
        // A grader that takes no name from a module imports it in order to run it.
        let libraries = imported
            .iter()
            .filter(|(module, _)| !wanted[*module].is_empty());
        let used = FileSet::from_iter(libraries.flat_map(|(_, file)| index.program_of(file)));
        for file in used
            .intersection(&project.own)
            .filter(|file| built.contains(*file))
        {
            if set_script_aside(plan, &project.name_of(file), file, &index.files[file]) {
                quiet.insert(file.clone());
            }
        }
    }
    plan.code = built.iter().cloned().collect();
    Imports { aliases, quiet }
}

/// By the name that the problem's files import, the solution's file that they must mean.
///
/// Python's own modules come first, so a name that is one of those does no harm.
fn solution_modules(
    project: &Project,
    index: &Index,
    wanted: &BTreeMap<String, BTreeSet<String>>,
) -> BTreeMap<String, PathBuf> {
    let mut modules = BTreeMap::new();
    for (module, names) in wanted {
        let is_there = |path: &PathBuf| {
            path.with_extension("")
                .iter()
                .any(|part| part == module.as_str())
        };
        let is_package = |path: &PathBuf| folder_of(path).iter().next() == Some(module.as_ref());
        if project.included.iter().any(is_there) || project.own.iter().any(is_package) {
            continue;
        }
        let rank = |path: &PathBuf| {
            let is_named = project.is_start_named && project.own_start.as_ref() == Some(path);
            let defined = count_defined(&index.files[path], names);
            let is_exact = path.with_extension("") == Path::new(&module);
            (
                project.is_set_as_start(path)
                    && defined > 0
                    && !index.files[path].imports.contains(&module.to_lowercase()),
                is_exact,
                lower_stem(path) == module.to_lowercase(),
                is_named && defined > 0,
                defined,
                defined > 0 && !index.files[path].is_unit_test,
            )
        };
        let best = (project.own.iter())
            .max_by_key(|path| (rank(path), project.own_start.as_ref() == Some(path)));
        let takes_all = names.contains("*") || module == SOLUTION;
        let Some(best) =
            best.filter(|best| takes_all || rank(best) > (false, false, false, false, 0, false))
        else {
            continue;
        };
        modules.insert(module.clone(), best.clone());
    }
    modules
}

/// By each module that the problem's files import, the names that they take from it.
fn wanted_names(project: &Project, index: &Index) -> BTreeMap<String, BTreeSet<String>> {
    let mut wanted: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (module, names) in project
        .included
        .iter()
        .flat_map(|path| imported_names(&index.files[path]))
    {
        wanted.entry(module).or_default().extend(names);
    }
    wanted
}

/// By each top-level module that `file` imports, the names that it takes from that.
fn imported_names(file: &CodeFile) -> BTreeMap<String, BTreeSet<String>> {
    let mut modules: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    let items =
        |list: &[u8]| Vec::from_iter(String::from_utf8_lossy(list).split(',').map(str::to_owned));
    for found in FROM_IMPORT
        .groups(&file.bare)
        .chunks(2)
        .filter(|found| !found[0].contains(&b'.'))
    {
        let name = |item: String| {
            lexer::words(item.as_bytes())
                .next()
                .or(item.contains('*').then_some("*"))
                .map(str::to_owned)
        };
        let names = modules
            .entry(String::from_utf8_lossy(found[0]).into_owned())
            .or_default();
        names.extend(items(found[1]).into_iter().filter_map(name));
    }
    let words: Vec<_> = lexer::word_spans(&file.bare).collect();
    for item in IMPORT
        .groups(&file.bare)
        .into_iter()
        .flat_map(items)
        .filter(|item| !item.contains('.'))
    {
        let parts: Vec<&str> = lexer::words(item.as_bytes()).collect();
        let Some((module, known_as)) = parts.first().zip(parts.last()) else {
            continue;
        };
        let prefix = format!("{known_as}.");
        let attributes = (words.windows(2))
            .filter(|two| &file.bare[two[0].start..two[1].start] == prefix.as_bytes());
        let names = modules.entry((*module).to_owned()).or_default();
        names.extend(
            attributes.map(|two| String::from_utf8_lossy(&file.bare[two[1].clone()]).into_owned()),
        );
    }
    modules
}

fn count_defined(file: &CodeFile, names: &BTreeSet<String>) -> usize {
    let defined = DEFINITION.groups(&file.bare);
    names
        .iter()
        .filter(|name| defined.contains(&name.as_bytes()))
        .count()
}

/// Leaves out the statements that would read the test, and says whether to import the rest quietly.
fn set_script_aside(plan: &mut Plan, name: &str, path: &Path, file: &CodeFile) -> bool {
    let script = python_statements::script(&file.bare);
    if let Some(first) = script.skipped.first() {
        let line = 1 + memchr::memchr_iter(b'\n', &file.bare[..first.start]).count();
        let mut text = plan.sources.files[path].to_vec();
        for span in &script.skipped {
            lexer::erase(&mut text[span.clone()]);
        }
        plan.sources.set(path, text);
        (plan.summary.notes).push(format!(
            "the top-level statements of {name} that read input or start unit tests, from line {line} on, are not run"
        ));
    }
    // What is left may use a name that a skipped statement assigned.
    let is_quiet = script.has_actions || !script.skipped.is_empty();
    if is_quiet {
        (plan.summary.notes).push(format!(
            "while {name} is imported, it gets no input, its output is discarded, and an exit or an error ends only that top-level statement"
        ));
    }
    is_quiet
}
