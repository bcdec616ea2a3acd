//! No process and no scratch directory outlives its run, however that ends.

use std::fs;
use std::os::unix::process::CommandExt;
use std::process::Stdio;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process, kill_process_group};

use crate::support::{Fixture, SUM_IN_SHELL, finish};
use crate::user::User;

/// Leaves an orphan, a process in a new session and one that ignores signals. All end by themselves.
const SPAWNER: &str =
    "trap '' INT TERM HUP; (sleep 60 &); setsid sleep 60 & sleep 60 & : >started\n";

/// How many processes work in a scratch directory of this fixture.
fn processes(fixture: &Fixture) -> usize {
    let scratch_parent = fixture.path("../tmp").canonicalize().unwrap();
    let folders = fs::read_dir("/proc")
        .unwrap()
        .flatten()
        .filter_map(|process| process.path().join("cwd").read_link().ok());
    folders
        .filter(|folder| folder.starts_with(&scratch_parent))
        .count()
}

fn scratch_folders(fixture: &Fixture) -> Vec<fs::DirEntry> {
    fs::read_dir(fixture.path("../tmp"))
        .unwrap()
        .flatten()
        .collect()
}

#[track_caller]
fn wait_until(condition: impl Fn() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(30);
    while !condition() {
        assert!(Instant::now() < deadline, "it never happened");
        std::thread::sleep(Duration::from_millis(10));
    }
}

#[test]
fn nothing_outlives_a_finished_or_stopped_run() {
    for user in User::all() {
        let fixture = Fixture::sums(1);
        fixture
            .write("exits.sh", format!("{SPAWNER}{SUM_IN_SHELL}"))
            .write("waits.sh", format!("{SPAWNER}wait"));
        for (solution, verdict) in [("exits.sh", "AC"), ("waits.sh", "TLE")] {
            let command = user.judge_command(
                &fixture,
                &["run", "sums", solution, "--json", "--time-limit", "0.2"],
            );
            finish(command, "").has_verdict(verdict);
            assert_eq!(
                (processes(&fixture), scratch_folders(&fixture).len()),
                (0, 0)
            );
        }
    }
}

#[test]
fn nothing_outlives_ctrl_c_or_a_kill_of_the_judge() {
    let endings = [
        |judge| kill_process_group(judge, Signal::INT),
        |judge| kill_process_group(judge, Signal::KILL),
        |judge| kill_process(judge, Signal::KILL),
    ];
    for user in User::all() {
        let fixture = Fixture::sums(1);
        fixture.write("waits.sh", format!("{SPAWNER}wait"));
        for end in endings {
            let mut command =
                user.judge_command(&fixture, &["run", "sums", "waits.sh", "--time-limit", "60"]);
            let mut judge = command
                .process_group(0)
                .stdout(Stdio::null())
                .spawn()
                .unwrap();
            wait_until(|| {
                scratch_folders(&fixture)
                    .iter()
                    .any(|folder| folder.path().join("started").exists())
            });
            assert!(processes(&fixture) >= 4);
            end(Pid::from_child(&judge)).unwrap();
            assert!(!judge.wait().unwrap().success());
            wait_until(|| processes(&fixture) == 0 && scratch_folders(&fixture).is_empty());
        }
    }
}
