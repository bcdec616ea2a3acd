//! Interactive problems: the verdict never depends on which program ends first.

use crate::support::{Finished, Fixture, SUM_IN_SHELL, lacks};

/// Sends the input, and wants the answer back.
const ASKS_FOR_THE_SUM: &str = r#"echo "$(<"$1")"; read found || exit 43
[ "$found" = "$(<"$2")" ] && exit 42; echo -1; echo "illegal query" >"$3"judgemessage.txt; exit 43"#;

fn interact(tests: usize, interactor: &str, solution: &str, flags: &[&str]) -> Finished {
    let fixture = Fixture::sums(tests);
    fixture
        .write("interactor.sh", interactor)
        .write("solution.sh", solution);
    let run = [
        "run",
        "sums",
        "solution.sh",
        "--interactor",
        "interactor.sh",
    ];
    fixture.judge(&[&run, flags].concat())
}

fn kattis(interactor: &str, solution: &str, flags: &[&str]) -> Finished {
    interact(
        1,
        interactor,
        solution,
        &[&["--protocol", "kattis", "--json"], flags].concat(),
    )
}

/// Many runs at once are each other's load.
#[track_caller]
fn always(verdict: &str, runs: usize, interactor: &str, solution: &str) {
    let flags = ["--protocol", "kattis", "--json", "--all", "--jobs", "8"];
    let run = interact(runs, interactor, solution, &flags).json();
    let tests = run["tests"].as_array().unwrap();
    assert_eq!(tests.len(), runs);
    for test in tests {
        assert_eq!(test["verdict"], verdict, "{test}");
    }
}

#[test]
fn a_line_after_the_interactor_accepted_is_never_a_broken_pipe() {
    always(
        "AC",
        200,
        ASKS_FOR_THE_SUM,
        "read a b; echo $((a + b)); echo bye",
    );
}

#[test]
fn a_crash_or_a_timeout_never_hides_a_rejection() {
    always(
        "WA",
        30,
        ASKS_FOR_THE_SUM,
        "echo illegal; while read line; do :; done; kill -ABRT $$",
    );
    always("WA", 30, ASKS_FOR_THE_SUM, "echo illegal; kill -ABRT $$");
    always(
        "WA",
        4,
        ASKS_FOR_THE_SUM,
        "echo illegal; while :; do :; done",
    );
}

#[test]
fn a_solution_that_aborts_at_once_is_a_run_time_error() {
    always("RTE", 30, ASKS_FOR_THE_SUM, "kill -ABRT $$");
    let writes_much = "head -c 3000000 /dev/zero || exit 1; read line; exit 43";
    kattis(writes_much, "kill -ABRT $$", &[]).has_verdict("RTE");
}

#[test]
fn an_accepted_solution_must_still_end_well() {
    always(
        "RTE",
        20,
        ASKS_FOR_THE_SUM,
        "read a b; echo $((a + b)); exit 1",
    );
    let reads_to_the_end = "while read a b; do echo $((a + b)); done";
    kattis(ASKS_FOR_THE_SUM, reads_to_the_end, &[]).has_verdict("AC");
    let floods = "read a b; echo $((a + b)); head -c 100000000 /dev/zero";
    kattis(ASKS_FOR_THE_SUM, floods, &[]).has_verdict("OLE");
}

#[test]
fn a_solution_that_leaves_early_is_judged_by_the_interactor() {
    kattis(ASKS_FOR_THE_SUM, "true", &[]).has_verdict("WA");
}

#[test]
fn waiting_for_each_other_is_a_time_limit() {
    let run = kattis(
        ASKS_FOR_THE_SUM,
        "read one; read two",
        &["--time-limit", "0.1"],
    );
    run.has_verdict("TLE").says("flush");
    kattis(
        ASKS_FOR_THE_SUM,
        "while :; do :; done",
        &["--time-limit", "0.1"],
    )
    .has_verdict("TLE");
}

#[test]
fn a_wrong_query_after_the_time_is_up_is_a_time_limit() {
    let late = r#"until (( ticks >= 24 )); do read -a stat </proc/$$/stat; ticks=$((stat[13] + stat[14])); done
        echo illegal; read a; read b"#;
    for jobs in ["1", "2"] {
        kattis(
            ASKS_FOR_THE_SUM,
            late,
            &["--time-limit", "0.18", "--jobs", jobs],
        )
        .has_verdict("TLE");
    }
}

#[test]
fn a_solution_that_blocks_the_interactor_by_never_reading_is_at_fault() {
    let interactor = "while read query; do head -c 2000000 /dev/zero; sleep 1; done; exit 43";
    let deaf = "echo one; echo two; sleep 30";
    kattis(interactor, deaf, &["--time-limit", "0.1"]).has_verdict("TLE");
}

#[test]
fn a_slow_interactor_leaves_the_backlog_of_a_solution_that_ran_out_of_time() {
    let slow = "while read query; do for ((i = 0; i < 5000; i++)); do :; done; done; exit 43";
    let runs_ahead = "yes | head -c 60000; while :; do :; done";
    let limits = ["--time-limit", "0.1", "--checker-time-limit", "8"];
    kattis(slow, runs_ahead, &limits).has_verdict("TLE");
}

#[test]
fn an_interactor_can_end_the_input_and_still_listen() {
    let interactor =
        r#"echo 1; echo 2; exec >&-; read count; [ "$count" = 2 ] && exit 42; exit 43"#;
    for flags in [&[][..], &["--transcript"]] {
        kattis(interactor, "wc -l", flags).has_verdict("AC");
    }
}

#[test]
fn an_interactor_that_crashes_or_hangs_is_a_judge_error() {
    let limits = ["--time-limit", "0.1", "--checker-time-limit", "0.2"];
    let cases = [
        ("kill -SEGV $$", "SIGSEGV"),
        ("exit 0", "needs 42"),
        ("while :; do :; done", "CPU time"),
        ("sleep 30", "hangs"),
    ];
    for (interactor, reason) in cases {
        kattis(interactor, "echo hello; read line", &limits)
            .has_verdict("JE")
            .exits(2)
            .says(reason);
    }
}

#[test]
fn the_solution_does_not_pay_for_a_slow_interactor() {
    let slow = format!(
        "until (( ticks >= 130 )); do read -a stat </proc/$$/stat; ticks=$((stat[13] + stat[14])); done\n{ASKS_FOR_THE_SUM}"
    );
    kattis(&slow, SUM_IN_SHELL, &["--time-limit", "0.05"]).has_verdict("AC");
}

#[test]
fn a_transcript_shows_the_exchange() {
    let flags = ["--protocol", "kattis", "--transcript"];
    let shown = interact(1, ASKS_FOR_THE_SUM, "read line; echo $'7\\e[2J'", &flags);
    shown
        .exits(1)
        .says("illegal query")
        .says("│ <1 10\n     │ >7\\x1b[2J\n     │ <-1\n");
    interact(1, ASKS_FOR_THE_SUM, "echo 7", &flags[..2]).says("--transcript shows");
    let crash = kattis(
        ASKS_FOR_THE_SUM,
        "read line; printf 1; exit 3",
        &["--transcript"],
    );
    assert_eq!(
        crash.has_verdict("RTE").json()["tests"][0]["transcript"],
        "<1 10\n>1"
    );
}

#[test]
fn what_a_testlib_interactor_writes_goes_to_the_checker() {
    let relays = r#"echo "$(<"$1")"; read found; echo "$found" >"$2""#;
    interact(1, relays, "echo 7", &["--json"]).has_verdict("AC");
    interact(1, relays, "echo 7", &["--json", "--diff", "tokens"]).has_verdict("WA");
    interact(1, relays, SUM_IN_SHELL, &["--json", "--diff", "tokens"]).has_verdict("AC");
}

#[test]
fn a_cms_manager_talks_through_two_named_pipes() {
    let manager = r#"read a b; exec 5>"$2" 6<"$1"; echo "$a $b" >&5; read found <&6
        [ "$found" = $((a + b)) ] && echo 0.5 || echo 0"#;
    let flags = ["--protocol", "cms", "--json"];
    assert_eq!(
        interact(1, manager, SUM_IN_SHELL, &flags)
            .has_verdict("AC")
            .json()["score"],
        0.5
    );
    interact(1, manager, "true", &flags).has_verdict("WA");
}

#[test]
fn an_interaction_may_have_several_passes() {
    let twice = r#"echo "$(<"$1")"; read found
        [ -e "$3"seen ] || { : >"$3"seen; echo "$found 1" >"$3"nextpass.in; }; exit 42"#;
    let run = kattis(twice, SUM_IN_SHELL, &["--passes", "2", "--transcript"]);
    let transcript = "<1 10\n>11\n---\n<11 1\n>12";
    assert_eq!(
        run.has_verdict("AC").json()["tests"][0]["transcript"],
        transcript
    );
}

#[test]
fn the_example_problem_is_sound() {
    if lacks(&["python3", "gcc"]) {
        return;
    }
    let example = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/guess");
    Fixture::new()
        .judge(&["verify", example, "--jobs", "1"])
        .exits(0);
}

#[test]
fn the_solution_never_gets_the_input_file() {
    let fixture = Fixture::sums(1);
    let settings = "[files]\ninput = 'input.txt'\n[interactor]\nprogram = 'talk.sh'";
    fixture
        .write("sums/problem.toml", settings)
        .write("sums/talk.sh", r#"read found; [ "$found" = nothing ]"#)
        .write(
            "peek.sh",
            "cat input.txt ../*/input.txt 2>/dev/null; echo nothing",
        );
    fixture
        .judge(&["run", "sums", "peek.sh", "--json"])
        .has_verdict("AC");
    fixture
        .judge(&["check", "sums", "sums/1.in", "sums/1.ans"])
        .exits(2)
        .says("is interactive");
    let solve = fixture.judge(&["solve", "sums"]);
    solve.exits(2).says("is interactive");
}

#[test]
fn a_flood_gets_tle_and_is_not_blamed_on_flushing() {
    let fixture = Fixture::new();
    fixture
        .write("p/1.in", "")
        .write("flood.sh", "timeout 60 yes");
    let replies = "while read line; do printf '%0999d\\n' 0; done";
    let works = "while read line; do for ((i = 0; i < 2000; i++)); do :; done; done";
    for (interactor, message) in [
        (replies, "without reading the interactor's replies"),
        (works, "kept the interactor busy"),
    ] {
        fixture.write("interactor.sh", interactor);
        let limits = ["--time-limit", "0.1", "--checker-time-limit", "4"];
        let run = [
            "run",
            "p",
            "flood.sh",
            "--interactor",
            "interactor.sh",
            "--json",
        ];
        let result = fixture.judge(&[&run[..], &limits].concat());
        result.has_verdict("TLE").says(message).never_says("flush");
    }
}
