//! Points, ICPC rules and the log.

use super::*;

#[test]
fn the_table_ranks_by_points_and_only_a_gate_fails_on_rejections() {
    let fixture = populated("title = \"Finals\"");
    fixture.write("subs/Al/b.sh", SUM_IN_SHELL);
    contest(&fixture, &[]).exits(0).says(
        "Finals\n\n\
         #  contestant  points  solved  A   B\n\
         1  ada            200       2  AC  AC\n\
         2  Al             100       1  ·   AC\n\
         2  bob            100       1  WA  AC\n\
         4  cy               0       0  ·   CE\n",
    );
    contest(&fixture, &["--fail-on-reject"]).exits(1);
    fixture.write("subs/bob/a.sh", SUM_IN_SHELL);
    contest(&fixture, &["--fail-on-reject", "--problem", "sums"]).exits(0);
}

#[test]
fn groups_earn_their_share_of_a_problems_points() {
    let fixture = Fixture::new();
    let groups = "[[groups]]\nname = \"small\"\npoints = 6\ntests = [\"1\"]\n\
                  [[groups]]\nname = \"large\"\npoints = 15\ntests = [\"2\"]\n";
    fixture
        .write(
            "judge.toml",
            "[contest]\nproblems = [{ problem = \"parts\", letter = \"X\", points = 70 }]",
        )
        .write("problems/parts/problem.toml", groups)
        .write("subs/ada/x.sh", "cat\n")
        .write("subs/bob/x.sh", "echo 1\n");
    for file in ["1.in", "1.ans", "2.in", "2.ans"] {
        fixture.write(format!("problems/parts/tests/{file}"), &file[..1]);
    }
    assert_eq!(
        standings(&scoreboard(&fixture, &[])),
        ["1 ada 70 1 0 AC", "2 bob 20 0 0 WA"]
    );
}

#[test]
fn an_optimisation_score_is_measured_against_the_reference_or_else_the_best() {
    let fixture = Fixture::new();
    let route = |order: &str| format!("printf 'case 1 Y\\n4 {order}\\n'\n");
    fixture
        .write(
            "problems/tour/problem.toml",
            "[checker]\nkind = \"mtsp-score\"\n",
        )
        .write("problems/tour/tests/1.in", "1\n4 1\n0 0\n3 0\n3 4\n0 4\n")
        .write("judge.toml", "")
        .write("subs/ada/tour.sh", route("1 2 3 4"))
        .write("subs/bob/tour.sh", route("1 2 4 3"));
    assert_eq!(
        standings(&scoreboard(&fixture, &[])),
        ["1 ada 100 1 0 AC", "2 bob 87.5 1 0 AC"]
    );

    fixture.write("problems/tour/tests/1.ans", "case 1 Y\n4 1 2 4 3\n");
    for _cached in [false, true] {
        let board = scoreboard(&fixture, &[]);
        assert_eq!(
            standings(&board),
            ["1 ada 114.285714 1 0 AC", "2 bob 100 1 0 AC"]
        );
        assert!(board["rows"][0]["problems"]["tour"]["run"]["pictures"][0].is_object());
    }
}

fn with_runs(settings: &str, log: &str) -> Fixture {
    let fixture = workspace(settings);
    fixture
        .write("subs/runs/ac.sh", SUM_IN_SHELL)
        .write("subs/runs/wa.sh", WRONG)
        .write("subs/runs/ce.sh", BROKEN)
        .write(
            "subs/log.csv",
            format!("contestant,problem,time,file\n{log}"),
        );
    fixture
}

#[test]
fn icpc_rules_count_solves_then_penalty_then_the_last_solve() {
    let log = "ada,A,0:30:59,runs/ac.sh\nada,A,10,runs/wa.sh\nAda,a,20,runs/ce.sh\n\
               ada,A,40,runs/wa.sh\nada,B,5,runs/wa.sh\n\
               bob,A,50,runs/ac.sh\ncy,B,50,runs\\ac.sh\n\
               dan,A,0:30:10,runs/ac.sh\ndan,B,299,runs/ac.sh\neve,A,300,runs/ac.sh\n";
    let fixture = with_runs("rules = \"icpc\"\nduration = 300", log);
    fixture.write("subs/runs/forgotten.sh", WRONG);
    let board = scoreboard(&fixture, &[]);
    let expected = [
        "1 dan 200 2 329 AC AC",
        "2 ada 100 1 50 AC WA",
        "3 bob 100 1 50 AC -",
        "3 cy 100 1 50 - AC",
        "5 eve 0 0 0 - -",
    ];
    assert_eq!(standings(&board), expected);
    assert_eq!(noticed(&board), ["runs/ac.sh", "runs/forgotten.sh"]);
    contest(&fixture, &[])
        .says("1  dan              2      329  AC 30*     AC 299\n")
        .says("2  ada              1       50  AC 30 (3)  WA\n");

    let by_points = standings(&scoreboard(&fixture, &["--rules", "points"]));
    assert_eq!(
        by_points[1..3],
        ["2 ada 100 1 0 AC WA", "2 bob 100 1 0 AC -"]
    );
}

#[test]
fn a_missing_toolchain_costs_no_penalty_and_fails_only_a_gate() {
    let settings =
        "rules = \"icpc\"\n[languages.absent]\nextensions = [\"x\"]\nrun = [\"no-such-runtime\"]";
    let fixture = with_runs(
        settings,
        "ada,A,1,runs/je.x\nada,A,2,runs/ac.sh\nada,B,3,runs/je.x\nada,B,4,runs/wa.sh\n",
    );
    fixture.write("subs/runs/je.x", "");
    let finished = contest(&fixture, &["--json", "--out", "report"]);
    finished
        .exits(0)
        .says("runs/je.x and 1 more: JE: absent needs `no-such-runtime`")
        .says("the scoreboard is not final");
    assert_eq!(standings(&finished.json()), ["1 ada 100 1 2 AC JE"]);
    assert!(
        fixture
            .read("report/scoreboard.md")
            .contains("is not installed")
    );
    contest(&fixture, &["--public"])
        .exits(0)
        .says("`no-such-runtime`");
    for flag in [
        "--fail-on-judge-error",
        "--fail-on-reject",
        "--fail-on-notice",
    ] {
        contest(&fixture, &[flag]).exits(2);
    }
}

#[test]
fn a_broken_checker_fails_the_command_after_the_report() {
    let fixture = populated("");
    fixture.write("crash.sh", "exit 99\n");
    contest(&fixture, &["--checker", "crash.sh", "--out", "report"])
        .exits(2)
        .says("the judge failed on 4 submissions");
    assert!(fixture.path("report/scoreboard.json").exists());
}

#[test]
fn where_less_is_better_the_least_score_earns_most_and_is_the_best() {
    let fixture = Fixture::new();
    let settings = "type: scoring\nvalidation: custom score\ngrading: {objective: min}\n";
    fixture
        .write("p/problem.yaml", settings)
        .write("p/.timelimit", "1\n")
        .write("p/data/secret/1.in", "")
        .write("p/data/secret/1.ans", "")
        .write(
            "p/output_validators/v.sh",
            "cat >\"$3/score.txt\"; exit 42\n",
        )
        .write("subs/ada/p.sh", "echo 40\n")
        .write("subs/bob/p.sh", "echo 10\n");
    let board = scoreboard(&fixture, &["--problem", "p", "--out", "report"]);
    assert_eq!(standings(&board), ["1 bob 100 1 0 AC", "2 ada 25 1 0 AC"]);
    assert!(
        fixture
            .read("report/index.html")
            .contains("Best score</dt><dd>10")
    );
}

#[test]
fn a_log_of_timestamps_needs_no_file_column() {
    let fixture = populated("rules = \"icpc\"\nlog = \"times.csv\"\nstart = 2030-03-04T10:00:00");
    let log = "\u{FEFF}Finals;;\r\nTime;Team;Problem\r\n;;\r\n04.03.2030 11:15;BOB;totals\r\n";
    fixture.write(
        "times.csv",
        log.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    let board = scoreboard(&fixture, &[]);
    assert_eq!(
        standings(&board),
        ["1 bob 100 1 75 - AC", "2 ada 0 0 0 - -", "2 cy 0 0 0 - -"]
    );
    assert_eq!(
        noticed(&board),
        ["ada/a.sh", "ada/b.sh", "bob/a.sh", "cy/b.sh"]
    );
}

#[test]
fn a_log_matches_names_in_any_case_and_as_macos_spells_them() {
    let fixture = workspace("rules = \"icpc\"");
    let log = "team,problem,time,file\nZOË,A,5,FIRST.SH\nzoë,B,6,Zoë/first.sh\n";
    fixture
        .write("subs/Zoe\u{308}/First.sh", SUM_IN_SHELL)
        .write("subs/Log.csv", log);
    let board = scoreboard(&fixture, &["--fail-on-notice"]);
    assert_eq!(standings(&board), ["1 Zoe\u{308} 200 2 11 AC AC"]);
}

#[test]
fn a_row_that_fits_no_submission_is_named() {
    let fixture = populated("");
    for (row, reason) in [
        ("bob,Z,2,a.sh", "no problem is called \"Z\""),
        ("bob,A,2,gone.sh", "there is no \"gone.sh\""),
        (
            "bob,A,2,../sums/1.ans",
            "\"../sums/1.ans\" is not a path inside",
        ),
        (
            "bob,A,2,ada/a.sh",
            "\"ada/a.sh\" lies in the directory of \"ada\"",
        ),
        ("ada,A,1,ada/a.sh", "it repeats row 2"),
        ("cy,A,2,", "\"cy\" has no file called after \"A\""),
    ] {
        fixture.write(
            "log.csv",
            format!("team,problem,time,file\nada,A,1,a.sh\n{row}\n"),
        );
        contest(&fixture, &["--log", "log.csv"])
            .exits(2)
            .says(&format!("log.csv: row 3: {reason}"));
    }
}
