//! The built-in `judge.toml`, which `build.rs` has split into its tables.

use serde::de::DeserializeOwned;

pub(super) const TEXT: &str = include_str!("../../judge.toml");

/// Names, each with its table as JSON.
type Tables = &'static [(&'static str, &'static str)];

/// All but the languages.
pub(super) const TABLES: Tables = include!(concat!(env!("OUT_DIR"), "/tables.rs"));
pub(super) const LANGUAGES: Tables = include!(concat!(env!("OUT_DIR"), "/languages.rs"));

/// The table called `name`, or an empty one.
pub(super) fn table<T: DeserializeOwned>(tables: Tables, name: &str) -> T {
    let found = tables.iter().find(|(known, _)| *known == name);
    serde_json::from_str(found.map_or("{}", |(_, json)| json))
        .expect("the built-in settings are valid")
}

/// `base` with `changes` laid over it, key by key.
pub(super) fn overlaid(mut base: toml::Table, changes: toml::Table) -> toml::Table {
    for (key, value) in changes {
        let value = match (base.remove(&key), value) {
            (Some(toml::Value::Table(base)), toml::Value::Table(changes)) => {
                overlaid(base, changes).into()
            }
            (_, value) => value,
        };
        base.insert(key, value);
    }
    base
}
