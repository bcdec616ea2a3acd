//! Rejudging: what the cache may answer, and what it must not.

use std::fs;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use super::*;
use crate::support::TIMEOUT;

#[track_caller]
fn assert_cached(fixture: &Fixture, flags: &[&str], count: usize) {
    contest(fixture, flags)
        .exits(0)
        .says(&format!(", {count} from the cache"));
}

fn stored_results(fixture: &Fixture) -> Vec<std::path::PathBuf> {
    let entries = fs::read_dir(fixture.path("../cache/results"))
        .into_iter()
        .flatten();
    entries
        .map(|entry| entry.unwrap().path().join("files/result.json"))
        .collect()
}

#[test]
fn an_unchanged_contest_comes_from_the_cache_down_to_its_times() {
    let fixture = populated("");
    let first = scoreboard(&fixture, &[]);
    assert_eq!(scoreboard(&fixture, &["--jobs", "1"]), first);
    assert_cached(&fixture, &["--title", "Another", "--rules", "icpc"], 5);

    let uncached = scoreboard(&fixture, &["--no-cache"]);
    assert_ne!(uncached, first);
    assert_eq!(scoreboard(&fixture, &[]), uncached);
}

#[test]
fn whatever_decides_a_result_is_in_its_key() {
    let fixture = populated("");
    assert_cached(&fixture, &[], 0);
    fixture.write("subs/bob/a.sh", format!("{SUM_IN_SHELL}\n"));
    assert_cached(&fixture, &[], 4);
    fixture.write("sums/2.ans", "13\n");
    assert_cached(&fixture, &[], 3);
    assert_eq!(
        standings(&scoreboard(&fixture, &[]))[0],
        "1 ada 100 1 0 WA AC"
    );
    fixture.write("sums/2.in", "3 10\n");
    assert_cached(&fixture, &[], 3);
    for flags in [
        &["--time-limit", "3"][..],
        &["--memory-limit", "99"],
        &["--all"],
    ] {
        assert_cached(&fixture, flags, 0);
    }
}

#[test]
fn a_changed_checker_language_or_toolchain_is_rejudged() {
    let fixture = Fixture::new();
    let runner = fixture.path("runner").display().to_string();
    let language =
        format!("[languages.own]\nextensions = [\"own\"]\nrun = [\"{runner}\", \"{{main}}\"]\n");
    fixture
        .write_executable("runner", "#!/bin/sh\ncat \"$1\"\n")
        .write("judge.toml", &language)
        .write("problems/echo/problem.toml", "")
        .write("problems/echo/tests/1.in", "")
        .write("problems/echo/tests/1.ans", "a b\n")
        .write("subs/ada/echo.own", "a\nb\n");
    let verdict = || word(&scoreboard(&fixture, &[])["rows"][0]["problems"]["echo"]["verdict"]);
    assert_eq!(verdict(), "WA");
    fixture.write(
        "problems/echo/problem.toml",
        "[checker]\nkind = \"tokens\"\n",
    );
    assert_eq!(verdict(), "AC");
    fixture.write("judge.toml", format!("{language}time-multiplier = 2\n"));
    assert_cached(&fixture, &[], 0);
    fixture.write("runner", "#!/bin/sh\nexit 1\n");
    assert_eq!(verdict(), "RTE");
}

#[test]
fn a_judge_error_is_never_stored() {
    let fixture = workspace("");
    fixture.write("subs/ada/a", "#!/usr/bin/no-such-runtime\n");
    contest(&fixture, &[]).exits(2).says("JE");
    assert!(stored_results(&fixture).is_empty());
}

#[test]
fn a_damaged_result_is_judged_again() {
    let fixture = populated("");
    assert_cached(&fixture, &[], 0);
    for file in stored_results(&fixture) {
        let result = fs::read_to_string(&file).unwrap();
        fs::write(
            file,
            result.replace("\"WA\"", "\"AC\"").replace("\"CE\"", ""),
        )
        .unwrap();
    }
    assert_cached(&fixture, &[], 3);
    assert_eq!(standings(&scoreboard(&fixture, &[])), POPULATED);
    assert_cached(&fixture, &[], 5);
}

#[test]
fn results_that_cannot_be_stored_are_still_reported() {
    let fixture = populated("");
    fixture.write("../cache/results", "in the way");
    let finished = contest(&fixture, &["--json"]);
    finished.exits(0).says("results are not being kept");
    assert_eq!(standings(&finished.json()), POPULATED);
}

#[test]
fn a_report_that_cannot_be_written_leaves_the_old_one_whole() {
    let fixture = populated("");
    contest(&fixture, &["--out", "report"]).exits(0);
    let listing = || fs::read_dir(fixture.path("report")).unwrap().count();
    let before = (fixture.read("report/scoreboard.json"), listing());

    // To the judge, a limit on file size looks like a disk that fills in mid-write.
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" contest subs --title New --out report";
    let mut limited = fixture.command("bash");
    limited.args(["-c", script, env!("CARGO_BIN_EXE_judge")]);
    crate::support::finish(limited, "")
        .exits(2)
        .says("cannot write report/");
    assert_eq!((fixture.read("report/scoreboard.json"), listing()), before);
}

/// Starts a contest, and returns once only a submission that sleeps is left.
fn stalled_contest(fixture: &Fixture) -> Child {
    fixture.write("subs/zed/b.sh", format!("sleep 1; {SUM_IN_SHELL}"));
    let mut command = fixture.judge_command(&["contest", "subs", "--jobs", "1", "--json"]);
    let child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
    let start = Instant::now();
    while stored_results(fixture).len() < 5 && start.elapsed() < TIMEOUT {
        std::thread::sleep(Duration::from_millis(5));
    }
    child.unwrap()
}

#[test]
fn a_killed_contest_resumes() {
    let fixture = populated("");
    let mut judge = stalled_contest(&fixture);
    judge.kill().unwrap();
    judge.wait().unwrap();
    let done = stored_results(&fixture).len();
    assert!(done >= 5);
    assert_cached(&fixture, &[], done);
}

#[test]
fn an_answer_that_changes_in_mid_contest_spoils_no_later_one() {
    let fixture = populated("");
    let mut judge = stalled_contest(&fixture);
    fixture.write("totals/2.ans", "5\n");
    judge.wait().unwrap();
    fixture.write("totals/2.ans", "4\n");
    assert_eq!(
        standings(&scoreboard(&fixture, &[]))[2],
        "2 zed 100 1 0 - AC"
    );
}

#[test]
fn a_second_judge_shares_the_cache_and_clearing_it_harms_neither() {
    let fixture = populated("");
    let first = stalled_contest(&fixture);
    fixture.judge(&["cache", "--clear"]).exits(0);
    let second = scoreboard(&fixture, &[]);
    let first = serde_json::from_slice(&first.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(standings(&first), standings(&second));
    assert_eq!(standings(&first)[2], "2 zed 100 1 0 - AC");
}

#[test]
fn the_cache_can_be_shown_and_cleared_and_stays_within_its_size() {
    let fixture = populated("");
    let usage = || fixture.judge(&["cache", "--json"]).exits(0).json();
    contest(&fixture, &[]).exits(0);
    assert_eq!(usage()["kinds"]["results"]["entries"], 5);
    fixture
        .judge(&["cache"])
        .says("of at most 4096 MiB")
        .says("results");

    let bound = usage()["bytes"].as_u64().unwrap() / 2;
    fixture.write("judge.toml", format!("[cache]\nsize = \"{bound} B\"\n"));
    fixture.judge(&["run", "sums", "subs/ada/a.sh"]).exits(0);
    assert!((1..=bound).contains(&usage()["bytes"].as_u64().unwrap()));

    fixture
        .judge(&["cache", "--clear"])
        .exits(0)
        .says("Removed");
    assert_eq!(usage()["entries"], 0);
}
