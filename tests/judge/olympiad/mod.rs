//! CMS's and TPS's tasks.

mod cms;
mod communication;
mod graders;
mod tps;

use crate::support::{Finished, Fixture};

const TASK_YAML: &str = "name: sum\ntime_limit: 2\nmemory_limit: 128\ninfile: ''\noutfile: ''\n";

/// The result of a solution in shell on the problem `task`.
fn run(fixture: &Fixture, solution: &str) -> Finished {
    fixture.write("mine.sh", solution);
    fixture.judge(&["run", "task", "mine.sh", "--json"])
}

#[track_caller]
fn scores(fixture: &Fixture, solution: &str, verdict: &str, score: f64) -> Finished {
    let finished = run(fixture, solution);
    assert_eq!(
        finished.has_verdict(verdict).json()["score"],
        score,
        "{solution}"
    );
    finished
}
