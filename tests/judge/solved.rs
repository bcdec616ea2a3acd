//! Less than the full score never counts as solved, and warnings reach every report.

use crate::support::{Fixture, SUM_IN_SHELL};

/// The checker gives the share of the score that the solution prints.
fn shares() -> Fixture {
    let fixture = Fixture::new();
    let settings = "generator = 'gen.sh'\n[checker]\nprogram = 'check.sh'\nprotocol = 'cms'";
    let files = [
        ("problem.toml", settings),
        ("check.sh", "cat $3"),
        ("gen.sh", "echo $1"),
        ("tests/1.in", ""),
    ];
    fixture.write_files("p", &files);
    fixture
}

#[test]
fn a_partial_score_is_a_penalised_attempt_under_icpc_rules() {
    let fixture = shares();
    let log = "contestant,problem,time,file\nada,p,10,half.sh\nada,p,30,full.sh\nbo,p,5,half.sh\n";
    fixture
        .write("judge.toml", "[contest]\nrules = 'icpc'")
        .write_files(
            "class",
            &[
                ("half.sh", "echo 0.5"),
                ("full.sh", "echo 1"),
                ("log.csv", log),
            ],
        );
    let contest = [
        "contest",
        "class",
        "-p",
        "p",
        "--out",
        "report",
        "--fail-on-reject",
    ];
    fixture.judge(&contest).exits(1).says("AC partial");
    let board: serde_json::Value =
        serde_json::from_str(&fixture.read("report/scoreboard.json")).unwrap();
    let row = |index: usize| {
        ["solved", "penalty"].map(|field| board["rows"][index][field].as_u64().unwrap())
    };
    assert_eq!([row(0), row(1)], [[1, 50], [0, 0]]);
    let cell = |index: usize| &board["rows"][index]["problems"]["p"];
    assert!(
        cell(0)["first_solve"] == true && cell(0)["solved"] == true && cell(1)["solved"] == false
    );
    assert_eq!(
        fixture.read("report/junit.xml").matches("<failure").count(),
        1
    );
}

#[test]
fn a_crash_that_the_scoring_accepts_with_no_points_is_not_solved() {
    let fixture = Fixture::new();
    let files = [
        ("problem.yaml", "type: scoring\nlimits: {time_limit: 1}"),
        ("data/testdata.yaml", "grader_flags: always_accept"),
        ("data/secret/1.in", ""),
        ("data/secret/1.ans", ""),
    ];
    fixture
        .write_files("p", &files)
        .write("class/ada/p.sh", "exit 1");
    let board = fixture.judge(&["contest", "class", "-p", "p", "--fail-on-reject", "--json"]);
    assert_eq!(board.exits(1).json()["rows"][0]["solved"], 0);
}

#[test]
fn stress_finds_a_partial_score_but_passes_a_valid_answer_to_an_optimisation_problem() {
    let fixture = shares();
    let stress = [
        "stress",
        "p",
        "s.sh",
        "--seconds",
        "0.3",
        "--shrink-seconds",
        "0.3",
    ];
    fixture.write("s.sh", "echo 0.5");
    fixture.judge(&stress).exits(1).says("scores only 0.5 of 1");
    fixture
        .write(
            "p/problem.toml",
            "generator = 'gen.sh'\n[checker]\nprogram = 'check.sh'\noptimisation = true",
        )
        .write("p/check.sh", "echo points $(cat $2) >&2; exit 7");
    fixture.judge(&stress).exits(0);
    assert_eq!(
        fixture.judge(&["run", "p", "s.sh", "--json"]).json()["solved"],
        true
    );
}

#[test]
fn a_subtask_scores_the_same_in_every_format_when_only_some_tests_run() {
    let fixture = Fixture::new();
    let group = "[[groups]]\nname = 'g'\npoints = 100\ntests = ['secret/g/*']";
    for (folder, files) in [
        ("native/tests", &[("../problem.toml", group)][..]),
        (
            "legacy/data",
            &[
                ("../problem.yaml", "type: scoring"),
                (
                    "secret/g/testdata.yaml",
                    "accept_score: 100\ngrader_flags: min",
                ),
            ],
        ),
        (
            "modern/data",
            &[
                (
                    "../problem.yaml",
                    "problem_format_version: 2025-09\ntype: scoring",
                ),
                ("secret/g/test_group.yaml", "max_score: 100"),
            ],
        ),
    ] {
        let tests = ["1.in", "1.ans", "2.in", "2.ans"].map(|name| (name, "x\n"));
        fixture
            .write_files(&format!("{folder}/secret/g"), &tests)
            .write_files(folder, files);
        let score = |test| {
            let problem = folder.split('/').next().unwrap();
            let run = fixture.judge(&["run", problem, "--json", "--test", test, "--", "cat"]);
            (
                run.exits(0).json()["score"].clone(),
                run.json()["solved"].clone(),
            )
        };
        assert_eq!(score("secret/g/1"), (0.into(), false.into()), "{folder}");
        assert_eq!(score("secret/g/*"), (100.into(), true.into()), "{folder}");
    }
}

#[test]
fn a_warning_reaches_the_json_and_every_report_even_from_the_cache() {
    const WARNING: &str = "left out for lack of an input";
    let fixture = Fixture::sums(1);
    fixture
        .write("sums/9.ans", "")
        .write("class/ada/sums.sh", SUM_IN_SHELL);
    let run = fixture.judge(&["run", "sums", "class/ada/sums.sh", "--json"]);
    assert!(
        run.json()["warnings"][0]
            .as_str()
            .unwrap()
            .contains(WARNING)
    );
    for flags in [&[][..], &["--public"]] {
        let contest = fixture.judge(
            &[
                &["contest", "class", "-p", "sums", "--out", "report"],
                flags,
            ]
            .concat(),
        );
        assert_eq!(contest.stderr.matches(WARNING).count(), 1);
        for file in [
            "scoreboard.json",
            "scoreboard.md",
            "index.html",
            "junit.xml",
        ] {
            assert!(
                fixture.read(format!("report/{file}")).contains(WARNING),
                "{file}"
            );
        }
    }
}

#[test]
fn negative_scores_are_ranked_too() {
    let fixture = shares();
    fixture
        .write(
            "p/problem.toml",
            "[checker]\nprogram = 'check.sh'\noptimisation = true",
        )
        .write("p/check.sh", "echo points $(cat $2) >&2; exit 7")
        .write_files(
            "class",
            &[("ada/p.sh", "echo -500"), ("bo/p.sh", "echo -5")],
        );
    let board = fixture
        .judge(&["contest", "class", "-p", "p", "--json"])
        .json();
    assert_eq!(
        [&board["rows"][0]["points"], &board["rows"][1]["points"]],
        [100, 1]
    );
}
