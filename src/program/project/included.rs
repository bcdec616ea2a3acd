//! The files that a problem adds to a solution.

use std::path::Path;

use crate::config::{Config, Language, matches_pattern};
use crate::files::FileError;
use crate::problem::{BuildRules, Resource};
use crate::program::languages;
use crate::program::sources::Sources;

#[derive(Default)]
pub(super) struct Included {
    /// Laid over the solution's files before it is built.
    pub compiled: Sources,
    /// Only there when it runs.
    pub data: Sources,
}

/// What `rules` add to a program in `language`, which may have a declared source type.
pub(super) fn files(
    rules: &BuildRules,
    language: &Language,
    source_type: Option<&str>,
    config: &Config,
) -> Result<Included, FileError> {
    let mut included = Included::default();
    if let Some(folder) = &rules.included_always {
        included.compiled = Sources::under(folder, Some(rules))?;
        included.compiled.files.retain(|name, _| {
            let is_for_others = config.language_of(name).is_some() && !language.is_source(name);
            !is_for_others && !is_in_language_folder(name, config)
        });
    }
    // Of `python3` and `python3numpy`, the first is for plain Python.
    let own = (rules.included.iter()).find(|(id, _)| languages::is_named(id, language, config));
    if let Some(folder) = own
        .map(|(_, folder)| folder)
        .or(rules.included_otherwise.as_ref())
    {
        (included.compiled.files).append(&mut Sources::under(folder, Some(rules))?.files);
    }
    for resource in resources(&rules.resources, language, source_type, config) {
        match resource.is_compiled {
            true => included.compiled.add_if_absent(&resource.path)?,
            false => included.data.add_if_absent(&resource.path)?,
        }
    }
    Ok(included)
}

fn is_in_language_folder(name: &Path, config: &Config) -> bool {
    let top = name
        .parent()
        .and_then(|folder| folder.iter().next()?.to_str());
    top.is_some_and(|top| top == "default" || languages::named(top, config).is_ok())
}

fn resources<'r>(
    all: &'r [Resource],
    language: &Language,
    source_type: Option<&str>,
    config: &Config,
) -> Vec<&'r Resource> {
    let is_for_language = |pattern: &&String| {
        let mut ids = config
            .languages
            .keys()
            .filter(|id| languages::is_named(id, language, config));
        match languages::of_source_type(pattern, config) {
            Some(id) => languages::is_named(id, language, config),
            None => ids.any(|id| {
                [id.clone(), format!("{id}.")]
                    .iter()
                    .any(|it| matches_pattern(pattern, it))
            }),
        }
    };
    let is_exact = |pattern: &&String| !pattern.contains('*');
    let patterns = || all.iter().flat_map(|resource| &resource.source_types);
    // There may be a grader for each standard. A solution gets that of its own, or else the last.
    let exact: Vec<&String> = patterns()
        .filter(is_exact)
        .filter(is_for_language)
        .collect();
    let own_type = source_type.filter(|own| exact.iter().any(|pattern| pattern == own));
    let exact_type = own_type.or(exact.last().map(|pattern| pattern.as_str()));
    let applies = |pattern: &String| {
        source_type.is_some_and(|own| matches_pattern(pattern, own))
            || exact_type == Some(pattern)
            || !is_exact(&pattern) && is_for_language(&pattern)
    };
    let all = all.iter();
    all.filter(|resource| resource.source_types.iter().any(applies))
        .collect()
}

/// The names of the languages in which the problem adds source files.
pub(in crate::program) fn languages_with_code<'c>(
    rules: &BuildRules,
    config: &'c Config,
) -> Vec<&'c str> {
    if !rules.includes_files() || rules.grader_is_optional {
        return Vec::new();
    }
    let has_code = |language: &&Language| {
        let included = files(rules, language, None, config).unwrap_or_default();
        included
            .compiled
            .files
            .keys()
            .any(|name| language.is_source(name))
    };
    let languages = config.languages.values().filter(has_code);
    languages.map(|language| language.name.as_str()).collect()
}
