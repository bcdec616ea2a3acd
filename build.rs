//! Turns the default settings into JSON, which is read several times faster than TOML at every start.
//!
//! Also rebuilds when a file of a shipped problem or a template is added or removed; the embedding
//! macro cannot tell.

use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rustc-check-cfg=cfg(fuzzing)");
    println!("cargo::rerun-if-changed=problems");
    println!("cargo::rerun-if-changed=templates");
    println!("cargo::rerun-if-changed=judge.toml");
    if env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("linux") {
        println!(
            "cargo::error=judge runs on Linux only, because its sandbox does. On Windows, build it inside WSL2."
        );
    }
    let text = fs::read_to_string("judge.toml").expect("judge.toml is part of the package");
    let mut tables: toml::Table = text.parse().unwrap_or_else(|error| panic!("{error}"));
    let Some(toml::Value::Table(languages)) = tables.remove("languages") else {
        panic!("judge.toml has no languages");
    };
    let folder = env::var_os("OUT_DIR").expect("Cargo sets it");
    for (name, tables) in [("tables.rs", tables), ("languages.rs", languages)] {
        let as_json = |(key, table)| (key, serde_json::json!(table).to_string());
        let pairs = Vec::from_iter(tables.iter().map(as_json));
        fs::write(Path::new(&folder).join(name), format!("&{pairs:?}"))
            .expect("OUT_DIR is writable");
    }
}
