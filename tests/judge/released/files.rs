//! The files in `tests/released` still open and give the same results.

use std::collections::BTreeMap;
use std::os::unix::process::CommandExt;
use std::path::Path;

use serde_json::{Value, json};

use crate::support::{Fixture, finish};

/// The fields that differ from run to run.
const MEASURED: [&str; 3] = ["cpu_ms", "wall_ms", "memory_kib"];

/// A copy of the stored workspace, with the other stored files in `../stored`.
fn released() -> Fixture {
    let fixture = Fixture::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/format-1");
    fixture.copy_in(&stored.join("workspace"), "");
    fixture.copy_in(&stored, "../stored");
    fixture
}

fn read_json(fixture: &Fixture, name: &str) -> Value {
    serde_json::from_str(&fixture.read(name)).unwrap()
}

/// Every field of `old` has the same value in `new`, which may have more fields.
#[track_caller]
fn assert_extends(new: &Value, old: &Value, path: &str) {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            for (name, old) in old {
                let path = format!("{path}.{name}");
                let new = new.get(name).unwrap_or_else(|| panic!("{path} is missing"));
                if MEASURED.contains(&name.as_str()) {
                    assert!(new.is_number(), "{path}");
                } else {
                    assert_extends(new, old, &path);
                }
            }
        }
        (Value::Array(new), Value::Array(old)) => {
            assert_eq!(new.len(), old.len(), "the length of {path}");
            for (index, (new, old)) in new.iter().zip(old).enumerate() {
                assert_extends(new, old, &format!("{path}[{index}]"));
            }
        }
        _ => assert_eq!(new, old, "{path}"),
    }
}

#[test]
fn commands_give_the_stored_results() {
    let fixture = released();
    let commands = read_json(&fixture, "../stored/commands.json");
    for stored in commands.as_array().unwrap() {
        let command = stored["command"].as_str().unwrap();
        let arguments: Vec<&str> = command.split(' ').collect();
        let mut judge = fixture.judge_command(&arguments);
        // `rerun_command` repeats the name that the binary was started by.
        judge.arg0("judge");
        let run = finish(judge, "");
        run.exits(stored["exit_code"].as_i64().unwrap() as i32);
        assert_extends(&run.json(), &stored["output"], &format!("`{command}` "));
    }
}

#[test]
fn stored_shards_merge_into_the_stored_report() {
    let fixture = released();
    fixture
        .judge(&["merge", "../stored/shards", "--out", "report"])
        .exits(0);
    let both = |name: &str| ["report", "../stored/report"].map(|root| format!("{root}/{name}"));

    let [new, old] = both("scoreboard.json").map(|name| read_json(&fixture, &name));
    assert_extends(&new, &old, "scoreboard");

    // New columns go last.
    let [new, old] = both("scoreboard.csv").map(|name| fixture.read(name));
    assert_eq!(new.lines().count(), old.lines().count());
    for (new, old) in new.lines().zip(old.lines()) {
        assert!(format!("{new},").starts_with(&format!("{old},")), "{new}");
    }

    for name in ["junit.xml", "scoreboard.md"] {
        let [new, old] = both(name).map(|name| fixture.read(name));
        let mut lines = new.lines();
        for line in old.lines() {
            assert!(lines.any(|new| new == line), "no {line:?} in:\n{new}");
        }
    }
}

#[test]
fn a_shard_from_a_later_version_merges_unless_its_format_differs() {
    let fixture = released();
    let name = "../stored/shards/shard-2-of-2.json";
    let merge = || fixture.judge(&["merge", "../stored/shards", "--json"]);
    let expected = merge().exits(0).json();

    let mut shard = read_json(&fixture, name);
    shard["version"] = json!("7.0.0");
    shard["machine"] = json!("a field that this version does not know");
    shard["runs"][0]["energy_joules"] = json!(0.25);
    let fields = shard.as_object().unwrap().iter();
    let covered = fields.filter(|(name, _)| !["format", "seal"].contains(&name.as_str()));
    let text = json!(covered.map(|(_, value)| value).collect::<Vec<_>>()).to_string();
    let hashed = [&(text.len() as u64).to_le_bytes(), text.as_bytes()].concat();
    shard["seal"] = json!(blake3::hash(&hashed).to_hex()[..32]);
    fixture.write(name, format!("\u{feff}{shard:#}\r\n"));
    assert_eq!(merge().exits(0).json(), expected);

    shard["runs"][0]["energy_joules"] = json!(0.5);
    fixture.write(name, shard.to_string());
    merge().exits(2).says("damaged");

    shard["format"] = json!(2);
    fixture.write(name, shard.to_string());
    merge().exits(2).says("has format 2");
}

#[test]
fn every_released_flag_is_still_accepted() {
    let fixture = released();
    let flags: BTreeMap<String, Vec<String>> =
        serde_json::from_value(read_json(&fixture, "../stored/flags.json")).unwrap();
    for (command, flags) in flags {
        fixture.judge(&[&command, "--help"]).exits(0);
        // Parsing stops at the first unknown flag, so this also finds aliases that --help hides.
        for flag in flags {
            let run = fixture.judge(&[&command, &flag, "--no-such-flag", "--no-such-flag"]);
            let unknown = format!("unexpected argument '{flag}'");
            assert!(!run.stderr.contains(&unknown), "judge {command} {flag}");
        }
        let control = fixture.judge(&[&command, "--no-such-flag"]);
        control.says("unexpected argument '--no-such-flag'");
    }
}
