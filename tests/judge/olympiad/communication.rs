use super::{run, scores};
use crate::support::{Fixture, SUM_IN_SHELL};

const MANAGER: &str = r#"read a b <input.txt; exec 5>"$2" 6<"$1"; echo "$a $b" >&5; read found <&6
    [ "$found" = $((a + b)) ] && echo 1 || { echo 0; echo "not $found" >&2; }"#;

fn task(settings: &str, manager: &str) -> Fixture {
    let fixture = Fixture::new();
    fixture
        .write(
            "task/task.yaml",
            format!("time_limit: 0.5\nmemory_limit: 64\n{settings}"),
        )
        .write("task/input/input0.txt", "1 2\n")
        .write("task/check/manager.sh", manager);
    fixture
}

#[test]
fn a_solution_without_a_stub_uses_its_standard_streams() {
    let fixture = task("", MANAGER);
    scores(&fixture, SUM_IN_SHELL, "AC", 100.0);
    scores(&fixture, "echo 9", "WA", 0.0).says("not 9");
    scores(&fixture, "true", "WA", 0.0);
}

#[test]
fn a_stub_gets_the_pipes_which_work_in_either_direction() {
    let reversed = MANAGER.replace(r#"5>"$2" 6<"$1""#, r#"5>"$1" 6<"$2""#);
    for (manager, ends) in [(MANAGER, r#"<"$1" >"$2""#), (&reversed, r#"<"$2" >"$1""#)] {
        let fixture = task("", manager);
        let stub = format!("[ $# = 2 ] || exit 1; exec {ends}; source sum.sh");
        fixture
            .write("task/task.yaml", "name: sum\ntime_limit: 1")
            .write("task/sol/stub.sh", stub);
        scores(&fixture, SUM_IN_SHELL, "AC", 100.0);
        scores(&fixture, "exit 0", "WA", 0.0);
    }
}

#[test]
fn a_reader_may_open_its_pipe_after_the_writer_has_closed_it() {
    let manager = r#"cat >"$2"; [ "$(cat "$1")" = '1 2' ] && echo 1 || echo 0"#;
    let fixture = task("user_io: fifo_io", manager);
    scores(&fixture, r#"sleep 0.2; cat "$1" >"$2""#, "AC", 100.0);
    scores(&fixture, "true", "WA", 0.0);
}

#[test]
fn neither_side_is_blocked_by_what_the_other_left_unread() {
    let manager = r#"head -c 3000000 /dev/zero >"$2"; read found <"$1"; echo "$found""#;
    scores(&task("", manager), "echo 0.5", "AC", 50.0);
    scores(
        &task("", "echo 1"),
        "head -c 3000000 /dev/zero",
        "AC",
        100.0,
    );
}

#[test]
fn each_process_has_its_index_and_a_sandbox_of_its_own() {
    let manager = r#"cat >"$2"; read first <"$1"; echo "$first" >"$4"; read second <"$3"
        [ "$second" = '1 2 0 1' ] && echo 1 || echo 0"#;
    let fixture = task("num_processes: 2", manager);
    scores(
        &fixture,
        "read line; [ -e seen ] && exit 1; : >seen; echo $line $1",
        "AC",
        100.0,
    );
    scores(&fixture, "read line; echo $line; exit $1", "RTE", 0.0);
}

#[test]
fn the_processes_share_the_time_limit() {
    let busy = "(ulimit -t 1; while :; do :; done); true";
    let fixture = task("", "echo 1");
    for (processes, verdict) in [(1, "AC"), (2, "TLE")] {
        fixture.write(
            "task/task.yaml",
            format!("time_limit: 1.6\nnum_processes: {processes}"),
        );
        run(&fixture, busy).has_verdict(verdict);
    }
}

#[test]
fn a_failure_is_blamed_on_the_program_that_failed() {
    let strict = r#"exec 5>"$2"; read found <"$1" || exit 1; echo 0; echo "not $found" >&2"#;
    let fixture = task("", strict);
    run(&fixture, "exit 3").has_verdict("RTE");
    run(&fixture, "echo 9; read more || exit 3")
        .has_verdict("RTE")
        .says("not 9");
    run(&fixture, "read never").has_verdict("TLE");
    run(&task("", "exit 1"), "read line || exit 3")
        .has_verdict("JE")
        .says("the manager check/manager.sh");
    run(&task("", r#": >"$2"; sleep 30"#), "true")
        .has_verdict("JE")
        .says("hangs");
}
