//! A package whose time limit comes from timing, and so can differ between runs.

use std::fs;

use super::*;

/// Its solution is quick, or too slow for a limit of 1 s, as `speed` says. No hash covers that file.
fn package() -> Fixture {
    let fixture = Fixture::new();
    let settings = format!(
        "[contest]\nproblems = [\"p\"]\n[languages.paced]\nextensions = [\"paced\"]\nrun = [\"bash\", \"{0}/speed\"]\nreadable = [\"{0}\"]\n",
        fixture.path("machine").display()
    );
    fixture
        .write("judge.toml", settings)
        .write("machine/speed", SUM_IN_SHELL)
        .write("p/problem.yaml", "")
        .write("p/data/secret/1.in", "1 2\n")
        .write("p/data/secret/1.ans", "3\n")
        .write("p/submissions/accepted/a.paced", "")
        .write("subs/ada/p.sh", SUM_IN_SHELL)
        .write("subs/bob/p.sh", WRONG);
    fixture
}

/// Makes the package's solution spend 0.3 s of CPU time, which the format multiplies by 5.
fn slow_down(fixture: &Fixture) {
    let spin = "until times >spent; grep -qv '^0m0.[0-2]' spent; do for ((i = 0; i < 9999; i++)); do :; done; done";
    fixture.write("machine/speed", format!("{spin}\n{SUM_IN_SHELL}"));
}

fn limit(board: &Value) -> u64 {
    let run = &board["rows"][0]["problems"]["p"]["run"];
    run["time_limit_ms"].as_u64().unwrap()
}

#[test]
fn results_are_never_taken_from_under_another_limit() {
    let fixture = package();
    let first = limit(&scoreboard(&fixture, &[]));
    slow_down(&fixture);
    contest(&fixture, &[]).says("2 from the cache");
    fs::remove_dir_all(fixture.path("../cache/time-limits")).unwrap();
    assert!(limit(&scoreboard(&fixture, &[])) > first);

    fixture.write("machine/speed", SUM_IN_SHELL);
    assert_eq!(limit(&scoreboard(&fixture, &["--no-cache"])), first);
}

#[test]
fn shards_with_different_limits_are_refused() {
    let fixture = package();
    let shard = |shard| {
        contest(
            &fixture,
            &["--shard", shard, "--out", "shards", "--no-cache"],
        )
    };
    shard("1/2").exits(0).says("was found by timing");
    shard("2/2").exits(0);
    fixture.judge(&["merge", "shards"]).exits(0);
    slow_down(&fixture);
    shard("2/2").exits(0);
    fixture
        .judge(&["merge", "shards"])
        .exits(2)
        .says("p states no time limit")
        .says(".timelimit");
}
