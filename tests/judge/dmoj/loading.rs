//! Tests, batches and archives in `init.yml`, and what is refused.

use super::{problem, run, summary};

/// `cat.sh` passes `{in: ok}`, half of `{in: half}` and none of `{in: bad}`.
const DATA: [(&str, &str); 3] = [("ok", "1\n2\n"), ("half", "1\n0\n"), ("bad", "0\n0\n")];

fn scored(tests: &str) -> String {
    let checker = "{name: linematches, args: {point_distribution: [1, 1]}}";
    let init = format!("out: ok\nchecker: {checker}\n{tests}");
    summary(&run(&problem(&init, &DATA), "cat.sh"))
}

#[test]
fn a_batch_scores_its_lowest_test_once_its_dependencies_pass() {
    let tests = "test_cases:
- {points: 1, batched: [{in: bad}, {in: ok}]}
- {points: 2, in: ok}
- {points: 8, batched: [{in: ok}, {in: half}]}
- {points: 16, batched: [{in: ok}], dependencies: [1, 2]}
- {points: 32, batched: [{in: ok}], dependencies: [2]}
- {points: 64, batched: [{in: ok}], dependencies: [3]}";
    assert_eq!(scored(tests), "1:WA 3:AC 4:AC 5:AC 7:AC = 38");
}

#[test]
fn a_failed_test_with_no_points_ends_the_run() {
    let tests = "points: 5\ntest_cases: [{in: ok}, {in: half, points: 0}, {in: ok}, {in: bad, points: 0}, {in: ok}]";
    assert_eq!(scored(tests), "1:AC 2:AC 3:AC 4:WA = 10");
    let pretests = "pretest_test_cases: [{in: bad, points: 3}]\ntest_cases: [{in: ok}]";
    assert_eq!(scored(pretests), "bad:WA = 0");
}

#[test]
fn files_come_from_the_directory_and_then_from_the_archive() {
    let init = "archive: data.zip\ntest_cases: [{in: t/a.in, out: t/a.out, points: 4}, {in: b.in, out: b.out}]";
    let fixture = problem(init, &[("b.out", "new\n")]);
    let files = [
        ("t/a.in", "1\r2\r\n3"),
        ("t/a.out", "3"),
        ("b.in", "new"),
        ("b.out", "old"),
    ];
    // `read` sees no line that lacks its LF.
    fixture
        .write_zip("p/data.zip", &files)
        .write("last.sh", "while read a; do b=$a; done; echo $b");
    let run = run(&fixture, "last.sh");
    assert_eq!(
        summary(run.exits(0).says("--time-limit")),
        "t/a:AC b:AC = 5"
    );
}

#[test]
fn an_archives_files_are_paired_by_patterns() {
    let fixture = problem(
        "archive: data.zip\ntest_cases: {case_points: [1, 2, 4]}",
        &[],
    );
    let names = [
        "s.10.in",
        "s.10.out",
        "s.2.1.in",
        "s.2.1.out",
        "s.2.2.in",
        "s.1.IN",
        "s.1.out",
        "notes",
    ];
    fixture.write_zip("p/data.zip", &names.map(|name| (name, "x")));
    assert_eq!(
        summary(&run(&fixture, "cat.sh")),
        "s.1.IN:AC s.2.1:AC s.2.2:WA s.10:AC = 5"
    );

    let own = r"{input_format: 's\.(?P<case>\d+)\.in', output_format: 's\.(?P<case>\d+)\.out'}";
    fixture.write(
        "p/init.yml",
        format!("archive: data.zip\npoints: 3\ntest_cases: {own}"),
    );
    assert_eq!(summary(&run(&fixture, "cat.sh")), "s.1.IN:AC s.10:AC = 6");
}

#[test]
fn links_to_the_streams_and_the_output_limit_apply() {
    let init = "symlinks: {a.txt: /dev/stdin}\noutput-limit-length: 1000\ntheme: dark\ntest_cases: [{in: ok, out: ok}]";
    let fixture = problem(init, &DATA);
    fixture
        .write("file.sh", "cat a.txt")
        .write("long.sh", "seq 1000");
    run(&fixture, "file.sh")
        .exits(0)
        .says("unknown keys, which are ignored: `theme`");
    run(&fixture, "long.sh").has_verdict("OLE");
}

#[test]
fn what_needs_dmojs_python_or_is_wrong_is_refused_with_its_line() {
    let cases = [
        ("custom_judge: judge.py", "`custom_judge` is Python"),
        ("checker: check.py", "the checker check.py is Python"),
        ("points+: 1 + 1", "the dynamic key `points+`"),
        ("checker: flaots", "floats"),
        (
            "checker: {name: floats, args: {precision: many}}",
            "`precision` must be",
        ),
        (
            "checker: {name: bridged, args: {files: ok, type: other}}",
            "\"other\" is not supported",
        ),
        ("file_io: {input: a}", "`file_io` is not supported"),
        (
            "wall_time_factor: 10",
            "`wall_time_factor` is not supported",
        ),
        ("symlinks: {a: data.txt}", "the link `a`"),
        ("archive: none.zip", "none.zip"),
        ("points: -1", "`points` must be"),
        ("out: ../cat.sh", "outside the problem"),
        ("test_cases: []", "there are no tests"),
        ("test_cases: [a]", "must be a list of tests"),
        ("test_cases: {}", "without an `archive`"),
        (
            "test_cases: [{batched: [{batched: [{}]}]}]",
            "cannot hold another",
        ),
        (
            "test_cases: [{batched: [{}], dependencies: [1]}]",
            "earlier batches",
        ),
        (
            "test_cases: [{batched: [{points: 1}, {points: 2}]}]",
            "different points",
        ),
        (
            "test_cases: [{}, {binary_data: true}]",
            "differs between tests",
        ),
        (
            "test_cases: [{in: ok, generator: ok, generator_args: [1]}]",
            "both `in` and",
        ),
        (
            "test_cases: [{}, {checker: {name: bridged, args: {files: ok}}}]",
            "only some",
        ),
    ];
    for (line, message) in cases {
        let fixture = problem(&format!("test_cases: [{{in: ok}}]\n{line}\n"), &DATA);
        let run = fixture.judge(&["run", "p", "cat.sh"]);
        run.exits(2).says("init.yml:2").says(message);
    }
}

#[test]
fn a_wrong_answer_keeps_its_right_lines_points_unless_it_skips_tests() {
    let init = "out: ok\nchecker: linecount\ntest_cases:
- {points: 2, in: half}
- {points: 8, batched: [{in: half}, {in: ok}]}
- {points: 32, batched: [{in: ok}, {in: half}]}
- {points: 64, batched: [{in: ok}], dependencies: [2]}";
    let run = run(&problem(init, &DATA), "cat.sh");
    assert_eq!(summary(run.has_verdict("WA")), "1:WA 2:WA 4:AC 5:WA = 17");
}

#[test]
fn expect_never_writes_into_the_copy_of_an_archive() {
    let fixture = problem("archive: data.zip", &[]);
    fixture.write_zip("p/data.zip", &[("1.in", "new\n"), ("1.out", "old\n")]);
    let expect = fixture.judge(&["expect", "p", "--with", "cat.sh", "--force"]);
    expect.says("read from an archive").never_says("updated");
    run(&fixture, "cat.sh").has_verdict("WA");
}

#[test]
fn too_many_tests_or_arguments_are_refused() {
    let many = |item: &str, count| vec![item; count].join(", ");
    let tests = format!("test_cases: [{}]", many("{}", 10_001));
    let arguments = format!(
        "generator: ok\ntest_cases: [{{generator_args: [{}]}}]",
        many("1", 1001)
    );
    for (init, message) in [
        (tests, "limit of 10000 tests"),
        (arguments, "at most 1000 items"),
    ] {
        let run = problem(&init, &DATA).judge(&["run", "p", "cat.sh"]);
        run.exits(2).says(message);
    }
}
