//! The manual's commands run and print what it shows, and its links resolve.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Fixture, finish, lacks};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A `$ ` line of a `console` block, and the lines under it.
struct Example {
    command: String,
    shown: Vec<String>,
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = docs
        .chain([Path::new(ROOT).join("README.md")])
        .filter(|path| path.extension() == Some("md".as_ref()));
    pages
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

fn examples(page: &str) -> Vec<Example> {
    let blocks = page
        .split("```console\n")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap());
    let mut examples: Vec<Example> = Vec::new();
    for line in blocks.flat_map(str::lines) {
        match line.strip_prefix("$ ") {
            Some(command) => examples.push(Example {
                command: command.to_owned(),
                shown: Vec::new(),
            }),
            None => examples.last_mut().unwrap().shown.push(line.to_owned()),
        }
    }
    examples
}

/// `text` with single spaces between words, and a placeholder for each time and memory size.
fn masked(text: &str) -> String {
    let mut words: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        let unit = word.trim_end_matches([',', ';', '.', ')']);
        let placeholder = match unit {
            "ms" | "s" => Some("TIME"),
            "KiB" | "MiB" | "GiB" => Some("MEMORY"),
            _ => None,
        };
        let is_number = |word: &String| word.trim_start_matches('(').parse::<f64>().is_ok();
        match (placeholder, words.last_mut()) {
            (Some(placeholder), Some(last)) if is_number(last) => {
                *last = format!("{placeholder}{}", &word[unit.len()..]);
            }
            _ => words.push(word.to_owned()),
        }
    }
    words.join(" ")
}

/// Whether `output` has a line like `shown`, in which `…` stands for any text.
fn has_line(output: &str, shown: &str) -> bool {
    // The spaces at both ends keep `7 tests` from matching `17 tests`.
    let [output, shown] = [output, shown].map(|text| format!(" {} ", masked(text)));
    let mut rest = output.as_str();
    shown.trim().is_empty()
        || shown.split('…').all(|piece| {
            let found = rest.find(piece);
            found
                .inspect(|at| rest = &rest[at + piece.trim_end().len()..])
                .is_some()
        })
}

#[test]
fn only_times_and_memory_may_differ_from_what_is_shown() {
    let output = "AC   17 tests, score 40, at most 1.2 s and 13.0 MiB\n";
    assert!(has_line(
        output,
        "AC 17 tests, score 40, at most 9 ms and 2 MiB"
    ));
    assert!(has_line(output, "AC … score 40, …"));
    for wrong in ["AC 16 tests,", "7 tests,", "score 4", "score 40, … AC"] {
        assert!(!has_line(output, wrong), "{wrong}");
    }
}

#[test]
fn the_commands_run_and_print_what_is_shown() {
    if lacks(&["gcc", "g++", "rustc", "python3", "node", "javac"]) {
        return;
    }
    // One fixture, so that the pages share its cache.
    let fixture = Fixture::new();
    let binaries = Path::new(env!("CARGO_BIN_EXE_judge")).parent().unwrap();
    let search_path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut count = 0;
    for (path, page) in pages() {
        let folder = fixture.path(path.file_name().unwrap());
        fs::create_dir(&folder).unwrap();
        let copied = ["examples", "problems", "judge.toml"].map(|name| Path::new(ROOT).join(name));
        assert!(
            fixture
                .command("cp")
                .arg("-r")
                .args(copied)
                .arg(&folder)
                .status()
                .unwrap()
                .success()
        );
        for Example { command, shown } in examples(&page) {
            let mut shell = fixture.command("bash");
            shell
                .args(["-o", "pipefail", "-c", &command])
                .current_dir(&folder)
                .env("PATH", &search_path);
            let run = finish(shell, "");
            let output = format!("{}{}", run.stdout, run.stderr);
            // An example of a rejection has to show it.
            let highest_code = i32::from(!shown.is_empty());
            assert!(
                run.code <= highest_code,
                "{}: {command}\n{output}",
                path.display()
            );
            for line in &shown {
                assert!(
                    has_line(&output, line),
                    "{}: {command}\nno {line:?} in:\n{output}",
                    path.display()
                );
            }
            count += 1;
        }
    }
    assert!(count > 10);
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let kept = heading
            .trim_start_matches('#')
            .trim()
            .chars()
            .filter(|c| c.is_alphanumeric() || " -_".contains(*c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    for (path, page) in pages() {
        let links = page
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                path.clone()
            } else {
                path.with_file_name(file)
            };
            let has_heading = || {
                fs::read_to_string(&target)
                    .unwrap()
                    .lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(
                target.exists() && (heading.is_empty() || has_heading()),
                "{}: {link}",
                path.display()
            );
        }
    }
}
