//! The deadline and the late penalty.

use super::class::*;

#[test]
fn a_sites_times_decide_and_the_penalty_shows_everywhere() {
    let fixture = class(&[
        ("HW_ada_attempt_2030-03-04-23-59-59_x.sh", RIGHT),
        ("HW_bob_attempt_2030-03-01-10-00-00_x.sh", WRONG),
        ("HW_bob_attempt_2030-03-05-00-04-59_x.sh", RIGHT),
        ("HW_cy_attempt_2030-03-06-00-00-00_x.sh", RIGHT),
        ("HW_di_attempt_2030-04-06-00-00-00_x.sh", RIGHT),
    ]);
    let marked = judged(&fixture, "subs", &["--deadline", "2030-03-04"]);
    assert_eq!(
        grades(&marked),
        [
            "ada|ada|100",
            "bob|bob|100|late",
            "cy|cy|100|late",
            "di|di|100|late"
        ]
    );

    fixture.write(
        "judge.toml",
        "[contest]\ndeadline = 2030-03-04T23:59:59\nlate-penalty = \"10%/day\"\n",
    );
    let board = judged(&fixture, "subs", &[]);
    assert_notices(
        &board,
        &["HW_bob_attempt_2030-03-01-10-00-00: this attempt of bob was on time"],
    );
    assert_eq!(
        grades(&board),
        [
            "ada|ada|100",
            "bob|bob|90|late",
            "cy|cy|80|late",
            "di|di|0|late"
        ]
    );
    let lateness = serde_json::json!({"seconds": 300, "percent": 10, "points_on_time": 100});
    assert_eq!(board["rows"][1]["problems"]["sums"]["lateness"], lateness);
    fixture
        .judge(&["contest", "subs", "-p", "sums", "--out", "report"])
        .says("AC 90 (-10%)");
    let pages = fixture.path("report/scoreboard-pages").read_dir().unwrap();
    let mut pages = pages.map(|page| fixture.read(page.unwrap().path()));
    assert!(pages.any(|page| page.contains("5 min late: 10% off 100 points")));
}

#[test]
fn a_log_gives_the_times_and_duration_alone_still_drops_late_work() {
    let fixture = class(&[("ada/sums.sh", RIGHT), ("bob/sums.sh", RIGHT)]);
    fixture.write(
        "log.csv",
        "student,problem,submitted\nada,sums,2030-03-04 10:05:00\nbob,sums,2030-03-04 10:00:00\n",
    );
    let with_log =
        |flags: &[&str]| judged(&fixture, "subs", &[&["--log", "log.csv"], flags].concat());
    let expected = ["ada|-|75|late", "bob|-|100"];
    let flags = ["--deadline", "2030-03-04 10:00", "--late-penalty", "25%"];
    assert_eq!(grades(&with_log(&flags)), expected);

    fixture.write(
        "judge.toml",
        "[contest]\nstart = 2030-03-01T10:00:00\nduration = 4320\n",
    );
    assert_eq!(grades(&with_log(&flags)), expected);
    assert_eq!(grades(&with_log(&flags[2..])), expected);
    assert_eq!(grades(&with_log(&[])), ["ada|-|0", "bob|-|0"]);
}

#[test]
fn a_download_without_times_says_so_and_takes_them_from_a_log() {
    let fixture = class(&[
        ("Ada Roe_7_assignsubmission_file/x.sh", RIGHT),
        ("Bo Li_8_assignsubmission_file/x.sh", RIGHT),
    ]);
    let flags = ["--deadline", "2030-03-04", "--late-penalty", "50"];
    let board = judged(&fixture, "subs.zip", &flags);
    assert_eq!(grades(&board), ["Ada Roe|7|100", "Bo Li|8|100"]);
    assert_notices(&board, &["subs.zip: nothing in it says when"]);

    fixture.write("log.csv", "name,task,time\nada roe,sums,2030-03-01 10:00\n7,sums,2030-03-05 10:00\nCy,sums,2030-03-01 10:00\n");
    let board = judged(
        &fixture,
        "subs.zip",
        &[&flags[..], &["--log", "log.csv"]].concat(),
    );
    assert_eq!(grades(&board), ["Ada Roe|7|50|late", "Bo Li|8|100"]);
    assert_notices(
        &board,
        &[
            "Bo Li_8_assignsubmission_file: it does not say when",
            "log.csv: row 4",
        ],
    );
}

#[test]
fn a_log_needs_a_problem_column_only_with_several_problems() {
    let fixture = class(&[("Ada Roe_7_assignsubmission_file/x.sh", RIGHT)]);
    fixture.write_files("totals", &[("1.in", "1 1\n"), ("1.ans", "2\n")]);
    let run = |log: &str, more: &[&str]| {
        fixture.write("log.csv", log);
        let late = ["--deadline", "2030-03-04", "--late-penalty", "25%"];
        let command = ["contest", "subs", "-p", "sums", "--log", "log.csv"];
        fixture.judge(&[&command[..], &late, more].concat())
    };
    let log = "student,time\nada roe,2030-03-06 21:00\n";
    run(log, &[])
        .exits(0)
        .says("AC 75 (-25%)")
        .says("(-25%): late penalty");
    run(log, &["-p", "totals"])
        .exits(2)
        .says("row 1: the header has no `problem` column")
        .never_says("No start");
    run("Lab 1\nstudent;when\n", &[])
        .exits(2)
        .says("row 2: the header has no `time` column")
        .never_says("No start");
}

#[test]
fn unclear_settings_are_refused() {
    let fixture = class(&[("ada/sums.sh", RIGHT)]);
    fixture.write("log.csv", "team,task,time\nada,sums,75\n");
    for (flags, advice) in [
        (
            &["--deadline", "3/4/2030"][..],
            "write it as 2030-03-04T23:59:00",
        ),
        (&["--late-penalty", "0.1"], "with a % sign"),
        (
            &["--log", "log.csv", "--late-penalty", "10"],
            "needs a deadline",
        ),
        (
            &["--log", "log.csv", "--deadline", "2030-03-04"],
            "pass --start",
        ),
    ] {
        fixture
            .judge(&[&["contest", "subs", "-p", "sums"], flags].concat())
            .exits(2)
            .says(advice);
    }
}
