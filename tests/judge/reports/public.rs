use super::{contest, files_in};
use crate::support::{Finished, Fixture};

/// Each comes out by another way: an input, an answer, a compiler, an exit code and a picture.
const SECRETS: [&str; 5] = [
    "hush-input",
    "hush-answer",
    "hush-source",
    "code 77",
    "\"Tour\"",
];
const BOTH_PROBLEMS: [&str; 2] = ["--problem", "journey"];

fn leaky_contest() -> Fixture {
    let fixture = Fixture::new();
    fixture
        .write("sums/1.in", "hush-input\n")
        .write("sums/1.ans", "hush-answer\n")
        .write("entries/echo/sums.sh", "cat")
        .write("entries/echo/journey.sh", "echo 'Scenario #1:'; echo A1A2")
        .write("entries/crash/sums.sh", "cat >&2; exit 77")
        .write("entries/broken/sums.sh", "hush-source )");
    fixture
}

/// The secrets that are in `folder`, or that the command printed.
fn leaks(fixture: &Fixture, folder: &str, finished: &Finished) -> Vec<&'static str> {
    finished.exits(0);
    let files: String = files_in(fixture, folder)
        .into_iter()
        .map(|file| file.1)
        .collect();
    let all = format!("{files}{}{}", finished.stdout, finished.stderr);
    SECRETS
        .into_iter()
        .filter(|secret| all.contains(secret))
        .collect()
}

#[test]
fn a_public_report_keeps_the_results_and_replaces_every_secret() {
    let fixture = leaky_contest();
    let full = contest(&fixture, &BOTH_PROBLEMS);
    assert_eq!(leaks(&fixture, "out", &full), SECRETS);
    let table = fixture.read("out/scoreboard.csv");

    let public = contest(
        &fixture,
        &[&BOTH_PROBLEMS[..], &["--public", "--json"]].concat(),
    );
    assert_eq!(leaks(&fixture, "out", &public), [""; 0]);
    assert_eq!(fixture.read("out/scoreboard.csv"), table);
    assert_eq!(public.json()["public"], true);
    let page = fixture.read("out/scoreboard-pages/by-echo.html");
    assert!(
        page.contains("Failed on test 1") && !page.contains("<svg"),
        "{page}"
    );

    // The cache has kept everything.
    let again = contest(&fixture, &BOTH_PROBLEMS);
    assert_eq!(leaks(&fixture, "out", &again), SECRETS);
}

#[test]
fn shards_and_merges_can_be_public() {
    let fixture = leaky_contest();
    let shard = [&BOTH_PROBLEMS[..], &["--shard", "1/1"]].concat();
    assert_eq!(leaks(&fixture, "out", &contest(&fixture, &shard)), SECRETS);
    let merged = fixture.judge(&["merge", "out", "--out", "merged", "--public"]);
    assert_eq!(leaks(&fixture, "merged", &merged), [""; 0]);

    let public = contest(&fixture, &[&shard[..], &["--public"]].concat());
    assert_eq!(leaks(&fixture, "out", &public), [""; 0]);
    fixture.judge(&["merge", "out", "--out", "merged"]).exits(0);
}
