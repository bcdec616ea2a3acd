//! Finds the language that a name, a source type or a first line stands for.

use std::ptr;

use super::error::BuildError;
use super::sources::Sources;
use crate::config::{Config, Language, Variant, matches_pattern};
use crate::names;
use crate::problem::{BuildRules, Source};
use crate::units::ByteSize;

/// How much of a source is searched for the signs of a variant.
const SNIFFED: usize = 64 << 10;

/// The language with this id, or else this name, alias or extension.
pub(super) fn named<'c>(id: &str, config: &'c Config) -> Result<&'c Language, BuildError> {
    let languages = &config.languages;
    let is_called = |language: &&Language| {
        language.name.eq_ignore_ascii_case(id)
            || (language.aliases.iter().chain(&language.extensions)).any(|name| name == id)
    };
    let found = (languages.get(id)).or_else(|| languages.values().find(is_called));
    found.ok_or_else(|| {
        let known: Vec<&str> = languages.keys().map(String::as_str).collect();
        let hint = names::guess_or_list(id, &known);
        BuildError::Unrecognised(format!("no language is called {id:?}; {hint}"))
    })
}

/// Whether `id` names `language`, or the built-in language that it replaces.
pub(super) fn is_named(id: &str, language: &Language, config: &Config) -> bool {
    let replaced = (language.replaces.as_ref()).and_then(|id| config.languages.get(id));
    let is_alias = |language: &Language| language.aliases.iter().any(|alias| alias == id);
    [Some(language), replaced]
        .into_iter()
        .flatten()
        .any(|language| {
            is_alias(language) || named(id, config).is_ok_and(|named| ptr::eq(named, language))
        })
}

/// The id of the language that a declared source type, such as `cpp.g++17`, stands for.
pub(super) fn of_source_type<'c>(source_type: &str, config: &'c Config) -> Option<&'c str> {
    let variants = (config.languages.values()).flat_map(|language| &language.variants);
    let variants = variants.map(|(id, variant)| (id, &variant.source_types));
    let own = (config.languages.iter()).map(|(id, language)| (id, &language.source_types));
    let (id, _) = variants
        .chain(own)
        .find(|(_, types)| types.matches(source_type, false))?;
    Some(id)
}

/// The language that the user or the package names, where the extensions are not to decide.
pub(super) fn declared<'c>(
    source: &Source,
    sources: &Sources,
    config: &'c Config,
) -> Result<Option<&'c Language>, BuildError> {
    if let Some(id) = &source.language {
        return named(id, config).map(Some);
    }
    let Some(id) = (source.source_type.as_ref()).and_then(|kind| of_source_type(kind, config))
    else {
        return Ok(None);
    };
    // The user's own language for this extension is the one that the type means here.
    let by_extension = sources
        .single()
        .and_then(|(name, _)| config.language_of(name));
    match by_extension {
        Some((_, language)) if is_named(id, language, config) => Ok(Some(language)),
        _ => named(id, config).map(Some),
    }
}

/// Whether `name` is the plain one of the names that packages have for `language`.
pub(super) fn is_first_alias(name: &str, language: &Language) -> bool {
    language.aliases.first().is_some_and(|alias| alias == name)
}

/// The language, such as Python 2 or Prolog, that `sources` show to be meant by their extension.
pub(super) fn variant<'c>(
    is_in_package: bool,
    sources: &Sources,
    config: &'c Config,
) -> Option<&'c Language> {
    let code = sources.files.iter().filter_map(|(name, bytes)| {
        let (_, language) = config.language_of(name)?;
        Some((language, bytes))
    });
    code.clone().find_map(|(language, bytes)| {
        let built_in = (language.replaces.as_ref()).and_then(|id| config.languages.get(id));
        let start = crate::text::plain(bytes[..bytes.len().min(SNIFFED)].to_vec());
        let first_line = start
            .strip_prefix(b"#!")
            .and_then(|it| it.split(|&byte| byte == b'\n').next());
        let first_line = String::from_utf8_lossy(first_line.unwrap_or_default());
        let is_declared = |variant: &Variant| {
            is_in_package && (variant.first_line.iter()).any(|text| first_line.contains(text))
        };
        let mut words = first_line.split(['/', ' ']);
        let names_its_own = words.any(|word| language.program_names().any(|name| name == word));
        let is_evident = |variant: &Variant| {
            variant
                .content
                .iter()
                .any(|pattern| pattern.is_match(&start))
                && !names_its_own
                && code.clone().all(|(other, _)| ptr::eq(other, language))
        };
        let mut variants = built_in.unwrap_or(language).variants.iter();
        let (id, _) =
            variants.find(|(_, it)| is_declared(it) || built_in.is_none() && is_evident(it))?;
        config.languages.get(id)
    })
}

/// The compiler's flags for a source type. The longest pattern that matches it decides.
pub(super) fn dialect<'c>(language: &'c Language, source_type: &str) -> &'c [String] {
    let matching =
        (language.dialects.iter()).filter(|(pattern, _)| matches_pattern(pattern, source_type));
    let best = matching.max_by_key(|(pattern, _)| pattern.len());
    best.map_or(&[], |(_, flags)| flags)
}

/// Refuses a program that the package's rules do not allow. An executable has no `language`.
pub(super) fn check_allowed<'r>(
    rules: &'r BuildRules,
    sources: &Sources,
    language: Option<&Language>,
    config: &'r Config,
) -> Result<(), BuildError> {
    let size = ByteSize::new(sources.files.values().map(|file| file.len() as u64).sum());
    if let Some(limit) = rules.max_size.filter(|&limit| size > limit) {
        return Err(BuildError::Rejected(format!(
            "the program is {size} long, and this problem's limit is {limit}"
        )));
    }
    let is_its_language = |id: &String| language.is_some_and(|it| is_named(id, it, config));
    if !rules.languages.is_empty() && !rules.languages.iter().any(is_its_language) {
        let own_id = |name: &'r String| {
            let mut known = config.languages.iter();
            let found = known.find(|(_, language)| language.aliases.contains(name));
            found.map_or(name, |(id, _)| id).as_str()
        };
        let allowed = Vec::from_iter(rules.languages.iter().map(own_id)).join(", ");
        return Err(BuildError::Rejected(format!(
            "this problem takes source in these languages only: {allowed}"
        )));
    }
    Ok(())
}
