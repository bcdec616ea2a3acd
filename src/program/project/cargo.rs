//! Reads a Cargo package's edition and library from its `Cargo.toml`. Cargo itself is not run.

use std::path::Path;

use super::index::{FileSet, Index};
use super::lexer;
use super::plan::Plan;
use crate::program::languages;
use crate::text;

/// Adds the library's files to `built`, if the program uses it.
pub(super) fn prepare(plan: &mut Plan, index: &Index, built: &mut FileSet) -> Option<()> {
    let (root, manifest) = plan.main.as_ref()?.ancestors().skip(1).find_map(|folder| {
        let bytes = plan.sources.files.get(&folder.join("Cargo.toml"))?;
        let manifest = String::from_utf8_lossy(&text::plain(bytes.to_vec())).parse::<toml::Table>();
        Some((folder.to_owned(), manifest.ok()?))
    })?;
    let setting = |table: &str, key: &str| manifest.get(table)?.get(key)?.as_str();
    if let Some(edition) = setting("package", "edition") {
        plan.flags = languages::dialect(plan.language, &format!("rust.{edition}")).to_vec();
    }
    let dependencies = manifest.get("dependencies").and_then(toml::Value::as_table);
    if let Some(name) = dependencies.and_then(|table| table.keys().next()) {
        plan.advice = Some(format!(
            "The dependencies in Cargo.toml, such as {name:?}, are not available; use only the standard library"
        ));
    }
    let name = setting("lib", "name")
        .or(setting("package", "name"))?
        .replace('-', "_");
    let file = root.join(setting("lib", "path").unwrap_or("src/lib.rs"));
    let is_named = |path: &Path| index.files[path].words.contains(&name);
    let is_used = name.bytes().all(lexer::is_word_byte) && built.iter().any(|path| is_named(path));
    if is_used && index.files.contains_key(&file) && plan.language.library.is_some() {
        built.extend(index.program_of(&file));
        plan.library = Some((name, file));
    }
    Some(())
}
