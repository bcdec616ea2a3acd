//! The manual is true: its commands run, print what it shows, and its links lead somewhere.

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

/// Without what differs from run to run: spacing, numbers and their units of time.
fn steady(text: &str) -> String {
    let words = text
        .split_whitespace()
        .map(|word| match word.trim_end_matches(',') {
            "ms" | "s" => "s",
            number if number.parse::<f64>().is_ok() => "0",
            _ => word,
        });
    words.collect::<Vec<_>>().join(" ")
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
            let said = format!("{}{}", run.stdout, run.stderr);
            // An example of a rejection has to show it.
            let highest_code = i32::from(!shown.is_empty());
            assert!(
                run.code <= highest_code,
                "{}: {command}\n{said}",
                path.display()
            );
            for piece in shown.iter().flat_map(|line| line.split('…')) {
                assert!(
                    steady(&said).contains(&steady(piece)),
                    "{}: {command}\nno {piece:?} in:\n{said}",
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
