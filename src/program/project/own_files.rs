//! Works out a program's language and its start, from its own files alone.

use std::path::{Path, PathBuf};

use super::included;
use super::index::{FileSet, Index};
use super::start::{self, Choice, Hints};
use crate::config::{Config, Language};
use crate::names;
use crate::problem::Source;
use crate::program::error::BuildError;
use crate::program::languages;
use crate::program::sources::{Sources, is_executable};
use crate::program::summary::{BuildSummary, listed, shown};

/// A program's files in the language that it starts in.
pub(super) struct OwnFiles<'c> {
    pub language: &'c Language,
    /// Its sources and headers.
    pub code: FileSet,
    pub start: Option<Choice<'c>>,
    /// With a warning for each setting that could not be followed.
    pub summary: BuildSummary,
}

/// The name by which `[projects.start]` knows the program at `path`.
pub(super) fn contestant(source: &Source, path: &Path) -> String {
    let folder = || {
        shown(
            path.canonicalize()
                .unwrap_or_default()
                .file_name()
                .unwrap_or_default()
                .as_ref(),
        )
    };
    source.contestant.clone().unwrap_or_else(folder)
}

/// Also converts the code to plain text. `None` means that there is no source.
pub(super) fn read<'c>(
    source: &Source,
    path: &Path,
    sources: &mut Sources,
    config: &'c Config,
) -> Result<Option<OwnFiles<'c>>, BuildError> {
    let is_in_package = source
        .rules
        .as_ref()
        .is_some_and(|rules| rules.covers(path));
    let mut by_language = code_by_language(source, is_in_package, sources, config)?;
    for (_, code) in &by_language {
        sources.convert_text(|name| code.contains(name));
    }
    let index = |(language, code): &(&'c Language, FileSet)| match code.first() {
        Some(only) if code.len() == 1 && by_language.len() == 1 => Index::of_one(language, only),
        _ => Index::new(language, sources, code, None, &config.projects),
    };
    let indexes: Vec<Index> = by_language.iter().map(index).collect();
    let mut summary = BuildSummary::default();
    let hints = Hints {
        settings: &config.projects,
        // A package's own solutions follow the format's names.
        problem: (source.solves.as_ref())
            .filter(|_| !is_in_package)
            .map(|it| it.name.as_str()),
        preferred: source.preferred_start.as_deref(),
        is_solution: source.solves.is_some(),
    };
    let named = named_in_package(source, &indexes)
        .or_else(|| named_in_settings(source, path, &indexes, config, &mut summary));
    let start = named.or_else(|| start::choose(&indexes, sources, &hints));
    let is_its_language = |(language, _): &(&Language, _)| {
        start
            .iter()
            .all(|start| std::ptr::eq(start.language, *language))
    };
    let position = by_language.iter().position(is_its_language);
    Ok(position
        .map(|position| by_language.swap_remove(position))
        .map(|(language, code)| OwnFiles {
            language,
            code,
            start,
            summary,
        }))
}

/// The sources and headers in each language that the program may be in.
fn code_by_language<'c>(
    source: &Source,
    is_in_package: bool,
    sources: &Sources,
    config: &'c Config,
) -> Result<Vec<(&'c Language, FileSet)>, BuildError> {
    let names = || sources.files.keys();
    let code_in = |language: &Language| -> FileSet {
        names()
            .filter(|name| language.is_source(name) || language.is_header(name))
            .cloned()
            .collect()
    };
    let mut declared = languages::declared(source, sources, config)?;
    if declared.is_none() {
        declared = languages::variant(is_in_package, sources, config);
    }
    if let Some(language) = declared {
        let code = match sources.single() {
            Some((only, _)) => [only.to_owned()].into(),
            None => code_in(language),
        };
        if code.iter().all(|name| language.is_header(name)) && sources.single().is_none() {
            return Err(BuildError::Rejected(format!(
                "the directory holds no {} file",
                language.name
            )));
        }
        return Ok(vec![(language, code)]);
    }
    if sources
        .single()
        .is_some_and(|(_, bytes)| is_executable(bytes))
    {
        return Ok(Vec::new());
    }
    let ids: Vec<&str> = names()
        .filter_map(|name| Some(config.language_of(name)?.0))
        .collect();
    let present = config
        .languages
        .iter()
        .filter(|(id, _)| ids.contains(&id.as_str()));
    let mut found: Vec<_> = present
        .map(|(_, language)| (language, code_in(language)))
        .collect();
    if let Some(rules) = source
        .rules
        .as_deref()
        .filter(|rules| rules.includes_files() && found.len() != 1)
    {
        // A grader decides among several languages, and can include a solution that is only a header.
        let graded = included::languages_with_code(rules, config);
        let graded = config
            .languages
            .values()
            .filter(|language| graded.contains(&language.name.as_str()));
        let mut graded: Vec<_> = graded
            .map(|language| (language, code_in(language)))
            .collect();
        graded.retain(|(language, code)| {
            code.iter()
                .any(|name| found.is_empty() || language.is_source(name))
        });
        if found.is_empty() {
            // C++ can include more kinds of header than C.
            found.extend(graded.pop());
        } else if !graded.is_empty() && source.preferred_start.is_none() {
            found = graded;
        }
    }
    Ok(found)
}

fn named<'c>(indexes: &[Index<'c>], is_it: impl Fn(&Path, &Index) -> bool) -> Option<Choice<'c>> {
    let files = indexes
        .iter()
        .flat_map(|index| index.files.keys().map(move |path| (path, index)));
    let mut found: Vec<_> = files
        .filter(|(path, index)| !index.language.is_header(path) && is_it(path, index))
        .collect();
    found.sort_by_key(|(path, _)| path.iter().count());
    let ((file, index), others) = found.split_first()?;
    let is_as_near = |path: &&PathBuf| path.iter().count() == file.iter().count();
    Some(Choice {
        language: index.language,
        file: (*file).clone(),
        is_named: true,
        is_set: true,
        others: others
            .iter()
            .map(|(path, _)| *path)
            .filter(is_as_near)
            .cloned()
            .collect(),
        is_tied: false,
    })
}

/// A package's entry point is a file, or in a JVM language a class.
fn named_in_package<'c>(source: &Source, indexes: &[Index<'c>]) -> Option<Choice<'c>> {
    let entry = source.entry.as_ref()?;
    let class = entry.rsplit('.').next().unwrap_or_default();
    named(indexes, |path, index| {
        path == Path::new(entry)
            || index.language.uses("{class}") && index.files[path].defines.contains(class)
    })
}

fn named_in_settings<'c>(
    source: &Source,
    path: &Path,
    indexes: &[Index<'c>],
    config: &Config,
    summary: &mut BuildSummary,
) -> Option<Choice<'c>> {
    let problem = names::folded(&source.solves.as_ref().filter(|_| path.is_dir())?.name);
    let folded = |path: &Path| PathBuf::from(names::folded(&shown(path).replace('\\', "/")));
    for setting in config.projects.starts_for(&contestant(source, path)) {
        if setting
            .problem
            .is_some_and(|name| names::folded(name) != problem)
        {
            continue;
        }
        let wanted = folded(setting.file);
        let wanted = wanted.strip_prefix(".").unwrap_or(&wanted);
        let found = named(indexes, |file, _| {
            let file = folded(&path.join(file));
            file.ends_with(wanted) || file.with_extension("").ends_with(wanted)
        });
        if found.is_some() {
            return found;
        }
        if !setting.is_for_everyone {
            let sources: Vec<String> = indexes
                .iter()
                .flat_map(|index| index.files.keys())
                .map(|it| shown(it))
                .collect();
            summary.warnings.push(format!(
                "[projects.start] in judge.toml names {:?}, which is not among its sources: {}",
                setting.file,
                listed(&sources)
            ));
        }
    }
    None
}
