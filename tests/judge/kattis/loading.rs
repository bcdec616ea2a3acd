//! Test order, limits, the default validator, and what is refused.

use std::fs;
use std::os::unix::fs::symlink;

use super::{LEGACY, MODERN, failing, names, package, run};

#[test]
fn tests_run_in_lexicographic_order_and_illegal_names_are_left_out() {
    let tests = [
        "secret/2",
        "secret/10",
        "secret/1-b",
        "secret/1",
        "sample/9",
        "secret/-old",
        "bad/1",
    ];
    let fixture = package(LEGACY, "", &tests);
    let all = run(&fixture, "cat");
    all.exits(0).says("data/secret/-old.in: ignored");
    assert_eq!(
        names(&all),
        [
            "sample/9",
            "secret/1",
            "secret/1-b",
            "secret/10",
            "secret/2"
        ]
    );
    run(&fixture, &failing("2) ;; 10) exit 1;;")).has_verdict("RTE");
}

#[test]
fn the_default_validator_takes_its_flags_from_the_problem_the_group_and_the_test() {
    let cases = [
        ("", "yes  1.0", "AC"),
        ("", "Yes 1", "WA"),
        ("", "\\xEF\\xBB\\xBFYes 1.0", "WA"),
        ("case_sensitive", "yes 1.0", "WA"),
        ("space_change_sensitive", "Yes  1.0\\n", "WA"),
        ("space_change_sensitive", "Yes 1.0\\n", "AC"),
        ("float_tolerance 1e-2", "Yes 1.005", "AC"),
        ("float_absolute_tolerance 1e-3", "Yes 1.005", "WA"),
        ("float_relative_tolerance 0.5", "Yes nan", "WA"),
    ];
    for (flags, output, verdict) in cases {
        let list = format!("output_validator_args: [{}]", flags.replace(' ', ", "));
        let places = [
            (LEGACY, "problem.yaml", format!("validator_flags: {flags}")),
            (
                LEGACY,
                "data/testdata.yaml",
                format!("output_validator_flags: {flags}"),
            ),
            (MODERN, "data/secret/1.yaml", list),
        ];
        for (version, file, setting) in places {
            let fixture = package(version, "", &["secret/1"]);
            fixture
                .write("p/data/secret/1.ans", "Yes 1.0\n")
                .write(format!("p/{file}"), setting);
            run(&fixture, &format!("printf '{output}'")).has_verdict(verdict);
        }
    }
}

#[test]
fn limits_come_from_every_file_that_can_state_them() {
    let fixture = package(LEGACY, "limits:\n  memory: 300\n", &["secret/1"]);
    let limit = || run(&fixture, "cat").json()["time_limit_ms"].clone();
    assert_eq!(limit(), 1000);
    assert_eq!(run(&fixture, "cat").json()["memory_limit_kib"], 300 * 1024);

    fixture.write(
        "p/domjudge-problem.ini",
        "name = 'P'\r\ntimelimit='2.5'\r\n",
    );
    run(&fixture, "cat")
        .exits(2)
        .says(".timelimit gives another time limit");
    fs::remove_file(fixture.path("p/.timelimit")).unwrap();
    assert_eq!(limit(), 2500);

    fs::remove_file(fixture.path("p/domjudge-problem.ini")).unwrap();
    run(&fixture, "cat")
        .exits(0)
        .says("no accepted solution could be timed");
    fixture.write(
        "p/problem.yaml",
        format!("{MODERN}limits: {{time_limit: 3}}"),
    );
    assert_eq!(limit(), 3000);
}

#[test]
fn a_missing_time_limit_follows_from_the_accepted_submissions_once() {
    let fixture = package(MODERN, "limits: {time_resolution: 7}", &["secret/1"]);
    fs::remove_file(fixture.path("p/.timelimit")).unwrap();
    fixture
        .write("p/submissions/accepted/cat.sh", "cat")
        .write("p/submissions/accepted/other.zig", "");
    let measurements = || {
        fs::read_dir(fixture.path("../cache/time-limits"))
            .unwrap()
            .count()
    };
    for _ in 0..2 {
        assert_eq!(run(&fixture, "cat").json()["time_limit_ms"], 7000);
        assert_eq!(measurements(), 1);
    }
    fixture.write("p/submissions/accepted/cat.sh", "head -1");
    let flagged = fixture.judge(&["run", "p", "solution.sh", "--json", "--time-limit", "4"]);
    assert_eq!(
        (flagged.json()["time_limit_ms"].as_u64(), measurements()),
        (Some(4000), 1)
    );
    run(&fixture, "cat").exits(0);
    assert_eq!(measurements(), 2);
}

#[test]
fn the_new_format_forbids_files_and_counts_standard_error() {
    let (writes, talks) = (
        "cat >copy && cat copy",
        "cat; head -c 1100000 /dev/zero >&2",
    );
    for (version, settings, solution, verdict) in [
        (LEGACY, "", writes, "AC"),
        (MODERN, "", writes, "RTE"),
        (MODERN, "allow_file_writing: true", writes, "AC"),
        (LEGACY, "limits: {output: 1}", talks, "AC"),
        (MODERN, "limits: {output: 1}", talks, "OLE"),
    ] {
        run(&package(version, settings, &["secret/1"]), solution).has_verdict(verdict);
    }
}

#[test]
fn streams_and_written_files_share_the_output_limit() {
    let settings = "allow_file_writing: true\nlimits: {output: 1}";
    let fixture = package(MODERN, settings, &["secret/1"]);
    fixture.write("p/data/secret/1.files/given", vec![0; 900_000]);
    let writes = |to_file: usize| {
        format!("printf '%-400000s' 1; printf %400000s >&2; printf %{to_file}s >mine")
    };
    let rest = (1 << 20) - 800_000;
    run(&fixture, &writes(rest)).has_verdict("AC");
    run(&fixture, &writes(rest + 1)).has_verdict("OLE");
    run(&fixture, &format!("{}; echo >>given", writes(1))).has_verdict("OLE");

    fixture
        .write(
            "p/problem.yaml",
            format!("{MODERN}type: interactive\n{settings}"),
        )
        .write("p/output_validator/v.sh", "cat >/dev/null; exit 42");
    run(&fixture, &writes(600_000)).has_verdict("AC");
    run(&fixture, &writes(700_000)).has_verdict("OLE");
}

#[test]
fn mistakes_and_missing_features_are_refused_by_name() {
    let laughs = (1..12).fold("keywords:\n- &a0 [x]\n".to_owned(), |text, level| {
        format!(
            "{text}- &a{level} [{}]\n",
            format!("*a{},", level - 1).repeat(9)
        )
    });
    let deep = format!("name: {}{}", "[".repeat(100), "]".repeat(100));
    let (settings, group) = ("problem.yaml", "data/secret/test_group.yaml");
    let cases = [
        (
            settings,
            "type: [submit-answer, scoring, golf]",
            "unknown type `golf`",
        ),
        (
            settings,
            "problem_format_version: 2031-01",
            "\"2031-01\" is not supported",
        ),
        (
            settings,
            "name: P\nlimits:\n  memroy: 5",
            "problem.yaml:3: unknown key `memroy`; did you mean `memory`?",
        ),
        (settings, "limits: {memory: -5}", "is not a size"),
        (
            settings,
            "validation: custom",
            "asks for an output validator",
        ),
        (
            settings,
            "validator_flags: float_tolerance",
            "needs a number",
        ),
        (settings, "validator_flags: sorted", "no flag `sorted`"),
        (settings, "name: [", "problem.yaml:"),
        (settings, &laughs, "limit"),
        (settings, &deep, "limit"),
        (
            group,
            "static_validation_score: 5",
            "static validators are not supported",
        ),
        (group, "max_score: 5", "need `type: scoring`"),
        (
            settings,
            "problem_format_version: 2025-09\ntype: scoring\ngrading: {objective: min}",
            "only with legacy scoring",
        ),
        (settings, "allow_file_writing: yes", "true"),
        ("data/secret/1.yaml", "max_score: 5", "no scoring keys"),
        (group, "grading: custom", "one program in graders/"),
        (group, "grader_flags: median", "no flag `median`"),
        (
            "domjudge-problem.ini",
            "special_compare = float",
            "`special_compare` is not supported",
        ),
        (
            "submissions/submissions.yaml",
            "accepted: {permited: [AC]}",
            "did you mean `permitted`?",
        ),
        ("data/secret/2.in", "", "judge expect"),
    ];
    for (file, content, message) in cases {
        let fixture = package(MODERN, "", &["secret/1"]);
        fixture.write(format!("p/{file}"), content);
        run(&fixture, "cat").exits(2).says(message);
    }
}

#[test]
fn links_may_cross_the_package_but_not_leave_it() {
    let fixture = package(LEGACY, "", &["secret/1"]);
    fixture
        .write("p/attachments/two", "2\n")
        .write("private", "2\n");
    symlink("../../attachments/two", fixture.path("p/data/secret/2.in")).unwrap();
    symlink("2.in", fixture.path("p/data/secret/2.ans")).unwrap();
    assert_eq!(names(run(&fixture, "cat").exits(0)).len(), 2);

    for name in [
        "data/secret/3.in",
        "submissions/accepted/a.sh",
        "include/default",
        "domjudge-problem.ini",
    ] {
        let link = fixture.path(format!("p/{name}"));
        fs::create_dir_all(link.parent().unwrap()).unwrap();
        symlink(fixture.path("private"), &link).unwrap();
        run(&fixture, "cat").exits(2).says("copy");
        fs::remove_file(link).unwrap();
    }
}

#[test]
fn every_command_works_on_a_package() {
    let fixture = package(MODERN, "name: {de: Echos, en: Echoes}", &["secret/1"]);
    fixture
        .write("p/domjudge-problem.ini", "short-name = Q")
        .write("p/statement/problem.en.md", "Repeat the word.")
        .write("p/submissions/accepted/cat.sh", "cat")
        .write("p/data/secret/2.in", "two\n")
        .write("judge.toml", "")
        .write("entries/ada/q.sh", "cat");
    fs::create_dir(fixture.path("problems")).unwrap();
    fs::rename(fixture.path("p"), fixture.path("problems/p")).unwrap();

    fixture.judge(&["expect", "p"]).exits(0);
    assert_eq!(fixture.read("problems/p/data/secret/2.ans"), "two\n");
    fixture.judge(&["list"]).says("Echoes");
    fixture.judge(&["show", "q"]).says("Repeat the word.");
    fixture.write("in", "word\n").write("out", "WORD");
    fixture.judge(&["check", "p", "in", "out"]).exits(0);
    let board = fixture.judge(&["contest", "entries", "--out", "board", "--json"]);
    assert_eq!(board.json()["rows"][0]["points"], 100);
}

#[test]
fn stress_uses_the_inferred_time_limit_and_the_arguments_of_the_tests() {
    let fixture = package(MODERN, "limits: {time_resolution: 0.3}", &["secret/1"]);
    fs::remove_file(fixture.path("p/.timelimit")).unwrap();
    fixture
        .write("p/data/secret/1.yaml", "args: ['1']")
        .write("p/submissions/accepted/echo.sh", "echo $1")
        .write("echo.sh", "echo $1")
        .write("spin.sh", "while :; do :; done");
    let stress = |solution: &str| {
        let flags = "--generator echo.sh --brute echo.sh --seconds 0.1 --shrink-seconds 0.01 --jobs 1 --json";
        let command = format!("stress p {solution} {flags}");
        fixture.judge(&command.split(' ').collect::<Vec<_>>())
    };
    stress("echo.sh").has_verdict("AC");
    stress("spin.sh").has_verdict("TLE").says("more than 0.3 s");
}

#[test]
fn a_constant_that_looks_like_yes_or_no_keeps_its_spelling() {
    let fixture = package(MODERN, "constants: {one: YES, other: N}", &["secret/1"]);
    fixture
        .write("p/data/secret/1.yaml", "args: ['{{one}}', '{{other}}']")
        .write("p/data/secret/1.ans", "YES N\n");
    run(&fixture, "echo $@").has_verdict("AC");
}

#[test]
fn a_package_without_secret_tests_gets_a_warning() {
    let fixture = package(LEGACY, "", &["sample/1", "secrets/2"]);
    run(&fixture, "cat").exits(0).says("only the samples");
}
