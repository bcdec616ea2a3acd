//! Lays the user's `[languages]` over the built-in ones, and settles what languages take from each other.

use std::collections::BTreeMap;

use super::defaults;
use super::language::Language;
use super::settings_file::{SettingsError, SettingsFile};
use crate::names;

pub(super) type Languages = BTreeMap<String, Language>;

/// These have always been built in, so a user's table for one only ever changed it. A table for
/// any other may have been written to define it.
const FIRST_LANGUAGES: [&str; 7] = ["c", "cpp", "java", "javascript", "python", "rust", "shell"];
/// Keys that describe the built-in compiler.
const FOR_BUILD: &[&str] = &[
    "dialects",
    "library",
    "fallbacks",
    "encoding",
    "other-standards",
];
/// Keys that describe the built-in commands as a pair.
const FOR_BOTH: &[&str] = &["build", "needs", "runtime-jars", "start-name", "overhead"];
/// A `run` with one of these starts what a `build` has made.
const PRODUCTS: [&str; 2] = ["{binary}", "{class}"];

pub(super) fn built_in() -> Languages {
    let mut all = unlinked();
    link(&mut all);
    all
}

fn unlinked() -> Languages {
    let read = |(id, _): &(&str, _)| (id.to_string(), defaults::table(defaults::LANGUAGES, id));
    defaults::LANGUAGES.iter().map(read).collect()
}

/// `tables` and `own` are both the languages of `file`: as it has them, and as read alone.
pub(super) fn with_own(
    file: &SettingsFile,
    tables: toml::Table,
    own: &Languages,
) -> Result<Languages, SettingsError> {
    let error = |id: &str, message: String| file.error_at_text(&format!("languages.{id}"), message);
    let mut all = unlinked();
    for (id, table) in tables {
        let toml::Value::Table(table) = table else {
            return Err(error(&id, format!("`languages.{id}` must be a table")));
        };
        (own[&id].check_patterns(defaults::TEXT)).map_err(|message| error(&id, message))?;
        let table = defaults::overlaid(what_still_applies(&id, &own[&id]), table);
        let merged = table.try_into();
        let merged = merged.map_err(|it: toml::de::Error| error(&id, it.message().to_owned()))?;
        all.insert(id, merged);
    }
    for id in own.keys() {
        check_names(id, &all).map_err(|message| error(id, message))?;
        give_way_to(id, own, &mut all);
    }
    // The user's name for a language of their own keeps its meaning.
    all.retain(|id, _| {
        let is_called = |it: &Language| it.name.eq_ignore_ascii_case(id) || it.aliases.contains(id);
        own.contains_key(id) || FIRST_LANGUAGES.contains(&&**id) || !own.values().any(is_called)
    });
    link(&mut all);
    Ok(all)
}

/// The built-in table for `id`, less what is true only of the commands that `own` replaces.
fn what_still_applies(id: &str, own: &Language) -> toml::Table {
    let mut table: toml::Table = defaults::table(defaults::LANGUAGES, id);
    let lacks_build = own.build.is_empty() && PRODUCTS.iter().any(|product| own.uses(product));
    let is_defined = !own.run.is_empty() && !lacks_build && !FIRST_LANGUAGES.contains(&id);
    // Other flags for the same compiler only make another product.
    let compiler =
        (table.get("build").and_then(|build| build.get(0))).and_then(toml::Value::as_str);
    let is_other_compiler = own
        .build
        .first()
        .is_some_and(|own| Some(&**own) != compiler);
    table.retain(|key, _| {
        !(FOR_BUILD.contains(&key) && (is_defined || !own.build.is_empty())
            || FOR_BOTH.contains(&key) && is_defined
            || key == "shared" && is_other_compiler)
    });
    table
}

fn check_names(id: &str, all: &Languages) -> Result<(), String> {
    let language = &all[id];
    let others = || all.keys().map(String::as_str).filter(|other| *other != id);
    if language.run.is_empty() {
        let guess = names::closest(id, others()).map(|it| format!(", or did you mean `{it}`?"));
        return Err(format!(
            "the language `{id}` has no `run` command; add one{}",
            guess.unwrap_or_default()
        ));
    }
    let mut named = language.implements.iter().chain(&language.fallbacks);
    if let Some(unknown) = named.find(|name| !others().any(|other| other == *name)) {
        let hint = names::guess_or_list(unknown, &Vec::from_iter(others()));
        return Err(format!("no other language is called {unknown:?}; {hint}"));
    }
    match &language.start_name {
        Some(name) if name.file_name() != Some(name.as_os_str()) => Err(format!(
            "`start-name` must be a file's name with no directory, not {name:?}"
        )),
        _ => Ok(()),
    }
}

/// Takes from the other languages what the user has claimed for the language `id`.
fn give_way_to(id: &str, own: &Languages, all: &mut Languages) {
    let claimed = &own[id];
    let has_commands = !claimed.build.is_empty() || !claimed.run.is_empty();
    let mut replaced = None;
    for (other_id, other) in all.iter_mut().filter(|(other, _)| *other != id) {
        let count = other.extensions.len();
        (other.extensions).retain(|extension| !claimed.extensions.contains(extension));
        if other.extensions.len() < count {
            replaced = Some((other_id.clone(), other.syntax.clone()));
        }
        let is_asked_for = own
            .get(other_id)
            .is_some_and(|it| !it.preferred_for.is_empty());
        if has_commands && other.implements.as_deref() == Some(id) && !is_asked_for {
            other.preferred_for = Default::default();
        }
    }
    let language = all.get_mut(id).filter(|it| it.syntax.is_empty());
    if let Some((language, (other_id, syntax))) = language.zip(replaced) {
        language.replaces = Some(other_id);
        language.syntax = syntax;
    }
}

/// Gives a variant its language's syntax, and an implementation all that it does not set.
fn link(all: &mut Languages) {
    let mut pairs = Vec::new();
    for (id, language) in all.iter_mut() {
        if language.name.is_empty() {
            language.name.clone_from(id);
        }
        pairs.extend((language.implements.iter()).map(|base| (base.clone(), id.clone())));
        pairs.extend((language.variants.keys()).map(|variant| (id.clone(), variant.clone())));
    }
    for (base_id, id) in pairs {
        let Some(mut language) = all.remove(&id) else {
            continue;
        };
        if let Some(base) = all.get(&base_id) {
            if language.syntax.is_empty() {
                language.syntax = base.syntax.clone();
                language.main_marker = language.main_marker.or(base.main_marker.clone());
                language.define = language.define.or(base.define.clone());
            }
            if language.implements.as_ref() == Some(&base_id) {
                inherit(&mut language, base);
                language.replaces = Some(base_id);
            }
        }
        all.insert(id, language);
    }
}

fn inherit(language: &mut Language, base: &Language) {
    (language.shared_extensions).extend_from_slice(&base.extensions);
    (language.out_of_memory).extend_from_slice(&base.out_of_memory);
    (language.crash_patterns).extend_from_slice(&base.crash_patterns);
    language.readable.extend_from_slice(&base.readable);
    for (name, value) in &base.environment {
        (language.environment.entry(name.clone())).or_insert_with(|| value.clone());
    }
    language.time_multiplier = language.time_multiplier.or(base.time_multiplier);
    language.start_name = language.start_name.take().or(base.start_name.clone());
    language.define = language.define.take().or(base.define.clone());
    language.probe = language.probe.take().or(base.probe.clone());
    language.encoding = base.encoding;
    (language.encoding_declaration).clone_from(&base.encoding_declaration);
}
