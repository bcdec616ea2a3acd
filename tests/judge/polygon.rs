//! Polygon packages, with shell scripts in the place of testlib programs.

use crate::support::{Finished, Fixture, SUM_IN_SHELL, lacks};

const PACKAGE: &str = r#"<?xml version="1.0" encoding="utf-8" standalone="no"?>
<problem revision="3" short-name="sum">
  <names><name language="russian" value="Сумма"/><name language="english" value="A &amp; B"/></names>
  <judging input-file="" output-file="" run-count="1">
    <testset name="tests">
      <time-limit>1500</time-limit>
      <memory-limit>67108864</memory-limit>
      <test-count>4</test-count>
      <input-path-pattern>tests/%02d</input-path-pattern>
      <answer-path-pattern>tests/%02d.a</answer-path-pattern>
      <tests>
        <test method="manual" sample="true" id="1"/>
        <test method="manual" id="2"/>
        <test method="generated" cmd="gen &quot;3 10&quot;" id="3"/>
        <test method="generated" cmd="many" from-file="4" id="4"/>
      </tests>
      <groups/>
    </testset>
  </judging>
  <files>
    <resources><file path="files/olymp.sty"/><file path="files/library.sh"/></resources>
    <executables>
      <executable><source path="files/gen.sh"/><binary path="files/gen.exe"/></executable>
      <executable><source path="files/many.sh"/></executable>
    </executables>
  </files>
  <assets>
    <checker type="testlib"><source path="files/check.sh"/></checker>
    <validators><validator><source path="files/valid.sh"/></validator></validators>
    <solutions>
      <solution tag="main"><source path="solutions/main.sh"/></solution>
    </solutions>
  </assets>
</problem>
"#;

/// The package `p`, with each of `changes` made in its XML. Test N asks for `N + 10`.
fn package(changes: &[(&str, &str)]) -> Fixture {
    let xml = changes.iter().fold(PACKAGE.to_owned(), |xml, (old, new)| {
        assert!(xml.contains(old), "{old}");
        xml.replace(old, new)
    });
    let fixture = Fixture::new();
    fixture
        .write("p/problem.xml", xml)
        .write("p/tests/01", "1 10\r\n")
        .write("p/tests/01.a", "11\r\n")
        .write("p/tests/02", "2 10\r\n")
        .write(
            "p/files/library.sh",
            r#"same() { [ "$(<"$1")" = "$(<"$2")" ]; }"#,
        )
        .write(
            "p/files/check.sh",
            r#". "${0%/*}/library.sh"; same "$2" "$3""#,
        )
        .write("p/files/gen.sh", r#"echo "$1""#)
        .write("p/files/many.sh", "for n in 4 5; do echo $n 10 >$n; done")
        .write(
            "p/files/valid.sh",
            r#"read a b; [ "$1 $2 $b" = "--testset tests 10" ]"#,
        )
        .write("p/solutions/main.sh", SUM_IN_SHELL);
    fixture
}

/// Right on every test but number `test`.
fn failing(test: usize, how: &str) -> String {
    format!("read a b; [ $a = {test} ] && {{ {how}; }}; echo $((a + b))")
}

fn run(fixture: &Fixture, solution: &str) -> Finished {
    fixture.write("solution.sh", solution);
    fixture.judge(&["run", "p", "solution.sh", "--json"])
}

/// Tests 1 and 2 score singly, 3 needs both, and 4 needs 3.
const GROUPS: [(&str, &str); 5] = [
    (r#"id="1""#, r#"group="a" points="1.0""#),
    (r#"id="2""#, r#"group="a" points="9.0""#),
    (r#"id="3""#, r#"group="b" points="0.0""#),
    (r#"id="4""#, r#"group="c" points="60.0""#),
    (
        "<groups/>",
        r#"<groups>
        <group name="c" points-policy="complete-group"><dependencies><dependency group="b"/></dependencies></group>
        <group name="a" points-policy="each-test"/>
        <group name="b" points="30" points-policy="complete-group"><dependencies><dependency group="a"/></dependencies></group>
        </groups>"#,
    ),
];

#[test]
fn missing_inputs_and_answers_are_made() {
    let fixture = package(&[]);
    let right = run(&fixture, SUM_IN_SHELL).has_verdict("AC").json();
    assert_eq!(right["problem"], "sum");
    assert_eq!(right["time_limit_ms"], 1500);
    assert_eq!(right["memory_limit_kib"], 65536);
    for test in 1..=4 {
        run(&fixture, &failing(test, "b=0"))
            .has_verdict("WA")
            .says(&format!("test {test}: "));
    }
    assert!(!fixture.path("p/tests/02.a").exists());
    fixture.judge(&["run", "p", "solution.sh"]).says("A & B");
}

#[test]
fn a_generator_that_does_not_write_its_file_is_an_error() {
    let fixture = package(&[(r#"from-file="4""#, r#"from-file="9""#)]);
    run(&fixture, SUM_IN_SHELL)
        .exits(2)
        .says("test 4")
        .says("no file");
}

#[test]
fn a_solution_may_use_the_named_files() {
    let names = (
        r#"input-file="" output-file="""#,
        r#"input-file="sum.in" output-file="sum.out""#,
    );
    run(
        &package(&[names]),
        "read a b <sum.in; echo $((a + b)) >sum.out",
    )
    .has_verdict("AC");
}

#[test]
fn groups_score_by_their_policies_and_dependencies() {
    let fixture = package(&GROUPS);
    for (test, score) in [(0, 100), (1, 9), (2, 1), (3, 10), (4, 40)] {
        assert_eq!(
            run(&fixture, &failing(test, "b=0")).json()["score"],
            score,
            "test {test}"
        );
    }
}

#[test]
fn a_checkers_points_are_absolute_or_percent() {
    let check = r#"[ "$(<"$2")" = 12 ] || exit 0; echo "points 4.5 $5 $7" >&2; exit 7 # --group"#;
    let percent = (
        r#"run-count="1""#,
        r#"treat-points-from-checker-as-percent="true""#,
    );
    for (extra, score) in [(&[][..], 5.5), (&[percent], 1.405)] {
        let fixture = package(&[&GROUPS, extra].concat());
        fixture.write("p/files/check.sh", check);
        let found = run(&fixture, SUM_IN_SHELL).says("tests a").json()["score"]
            .as_f64()
            .unwrap();
        assert!((found - score).abs() < 1e-9, "{found}");
    }
}

#[test]
fn answers_to_an_interactive_problem_come_from_its_interactor() {
    let interactor = r#"<interactor><source path="files/talk.sh"/></interactor><validators>"#;
    let fixture = package(&[("<validators>", interactor)]);
    fixture
        .write(
            "p/files/talk.sh",
            r#"echo "$(<"$1")"; read sum; echo "got $sum" >"$2""#,
        )
        .write("p/tests/01.a", "got 11\n");
    run(&fixture, SUM_IN_SHELL).has_verdict("AC");
    run(&fixture, &failing(3, "b=0"))
        .has_verdict("WA")
        .says("test 3");
    assert_eq!(fixture.judge(&["verify", "p"]).exits(0).stderr, "");
}

#[test]
fn other_testsets_must_be_passed_too() {
    let start = PACKAGE.find("<time-limit>").unwrap();
    let limits = &PACKAGE[start..PACKAGE.find("<tests>").unwrap()];
    let limits = limits.replace(">4<", ">1<").replace("tests/", "pre/");
    let pretests =
        format!(r#"<testset name="pretests">{limits}<tests><test/></tests></testset></judging>"#);
    let fixture = package(&[("</judging>", &pretests)]);
    fixture.write("p/pre/01", "7 10\n");
    run(&fixture, &failing(7, "b=0"))
        .has_verdict("WA")
        .says("test pretests/1");
    let slower = package(&[("</judging>", &pretests.replace("1500", "3000"))]);
    slower.write("p/pre/01", "7 10\n");
    run(&slower, SUM_IN_SHELL).exits(2).says("a second testset");
}

#[test]
fn verify_holds_solutions_to_their_tags() {
    let verify = |tag: &str, extra: &str, solution: &str| {
        let declared = format!(
            r#"<solution tag="{tag}"><source path="solutions/x.sh"/>{extra}</solution></solutions>"#
        );
        let fixture = package(&[&GROUPS[..], &[("</solutions>", &declared)]].concat());
        fixture.write("p/solutions/x.sh", solution);
        fixture.judge(&["verify", "p"])
    };
    let (wrong, crashing) = (failing(3, "b=0"), failing(3, "exit 1"));
    verify("wrong-answer", "", &wrong).exits(0);
    verify("rejected", "", &crashing).exits(0);
    verify("do-not-run", "", "if").exits(0);
    verify("wrong-answer", "", &crashing).exits(1).says("x.sh");
    verify("rejected", "", SUM_IN_SHELL).exits(1);
    verify("accepted", "", &wrong).exits(1);
    let claim = r#"<extra-tags><extra-tag group="b" tag="accepted"/></extra-tags>"#;
    verify("wrong-answer", claim, &wrong)
        .exits(1)
        .says("test 3");
}

#[test]
fn a_partial_score_is_enough_for_a_rejected_solution() {
    let declared =
        r#"<solution tag="rejected"><source path="solutions/x.sh"/></solution></solutions>"#;
    let fixture = package(&[("</solutions>", declared)]);
    fixture
        .write(
            "p/files/check.sh",
            r#"[ -s "$2" ] || { echo "points 0.5" >&2; exit 7; }"#,
        )
        .write("p/solutions/x.sh", "true");
    fixture.judge(&["verify", "p"]).exits(0);
}

#[test]
fn verify_runs_the_checkers_and_validators_own_tests() {
    let testset = |verdict: &str| {
        format!(
            r#"<testset><input-path-pattern>own/%d</input-path-pattern>
            <output-path-pattern>own/%d.o</output-path-pattern><answer-path-pattern>own/%d.a</answer-path-pattern>
            <tests><test verdict="{verdict}"/></tests></testset>"#
        )
    };
    for (verdict, code) in [("wrong-answer", 0), ("ok", 1)] {
        let (checker, validator) = (
            testset(verdict) + "</checker>",
            testset("invalid") + "</validator>",
        );
        let fixture = package(&[("</checker>", &checker), ("</validator>", &validator)]);
        fixture
            .write("p/own/1", "x")
            .write("p/own/1.o", "1")
            .write("p/own/1.a", "2");
        fixture.judge(&["verify", "p"]).exits(code);
    }
}

#[test]
fn what_would_change_a_verdict_is_refused_by_name() {
    let cases = [
        (r#"run-count="1""#, r#"run-count="2""#, "run-count"),
        ("</assets>", "<scorer/></assets>", "<scorer>"),
        (r#"type="testlib""#, r#"type="pcms""#, "pcms"),
        (
            "</problem>",
            r#"<tags><tag value="run-twice"/></tags></problem>"#,
            "run-twice",
        ),
        (r#"cmd="many""#, r#"cmd="many | gen""#, "a shell"),
    ];
    for (old, new, name) in cases {
        run(&package(&[(old, new)]), SUM_IN_SHELL)
            .exits(2)
            .says(name)
            .says("does not support");
    }
}

#[test]
fn a_broken_or_hostile_package_gets_a_clear_error() {
    let deep = "<a>".repeat(100_000) + &"</a>".repeat(100_000);
    let attributes = format!("<groups {}/>", "a='' ".repeat(1001));
    let cases = [
        ("files/check.sh", "../solution.sh", "outside"),
        (">tests/%02d.a<", ">/etc/%02d<", "outside"),
        (r#"input-file="""#, r#"input-file="../x""#, "no directory"),
        ("%02d<", "%999999999d<", "a path pattern"),
        (">4<", ">4000000000<", "number of <test>"),
        (">1500<", ">-1<", "problem.xml:6"),
        (r#"cmd="many""#, r#"cmd="other""#, "no <executable>"),
        (r#"tag="main""#, r#"tag="accepted""#, "tagged `main`"),
        ("<groups/>", &deep, "nested"),
        ("<problem ", "<!DOCTYPE problem><problem ", "DOCTYPE"),
        ("</problem>", "", "ends too early"),
        ("<groups/>", &attributes, "more than 1000 attributes"),
        ("<groups/>", "<groups>&other;</groups>", "unknown entity"),
    ];
    for (old, new, reason) in cases {
        run(&package(&[(old, new)]), SUM_IN_SHELL)
            .exits(2)
            .says(reason);
    }
    let circle = (r#"<dependency group="a"/>"#, r#"<dependency group="c"/>"#);
    run(&package(&[&GROUPS[..], &[circle]].concat()), SUM_IN_SHELL)
        .exits(2)
        .says("cycle");
    let linked = package(&[]);
    std::os::unix::fs::symlink("../../solution.sh", linked.path("p/tests/02.a")).unwrap();
    run(&linked, SUM_IN_SHELL).exits(2).says("outside");
}

#[test]
fn a_compiled_checker_finds_the_packages_headers() {
    if lacks(&["gcc"]) {
        return;
    }
    let fixture = package(&[
        ("files/check.sh", "check.c"),
        ("files/library.sh", "files/lib.h"),
    ]);
    fixture.write("p/files/lib.h", "#define WRONG 1\r\n").write(
        "p/check.c",
        "#include \"lib.h\"\r\nint main(void) { return WRONG; }\r\n",
    );
    run(&fixture, SUM_IN_SHELL).has_verdict("WA");
}

#[test]
fn a_contest_knows_a_download_by_its_short_name() {
    let fixture = package(&[("tests/%02d<", "<![CDATA[tests]]>&#47;%02d<")]);
    fixture
        .write("judge.toml", "")
        .write("subs/ada/sum.sh", SUM_IN_SHELL);
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for file in walkdir::WalkDir::new(fixture.path("p")) {
        let file = file.unwrap();
        if file.file_type().is_file() {
            let options = zip::write::SimpleFileOptions::default();
            zip.start_file(file.relative_path().to_str().unwrap(), options)
                .unwrap();
            std::io::copy(&mut std::fs::File::open(file.path()).unwrap(), &mut zip).unwrap();
        }
    }
    fixture.write(
        "problems/sum-7$linux.zip",
        zip.finish().unwrap().into_inner(),
    );
    let judged = fixture.judge(&["contest", "subs", "--json"]);
    assert_eq!(judged.exits(0).json()["rows"][0]["solved"], 1);
}

#[test]
fn a_partial_score_is_out_of_200() {
    let fixture = package(&[(r#"id="2""#, r#"points="10""#)]);
    let judge = || fixture.judge(&["run", "p", "p/solutions/main.sh", "--json"]);
    // The second is how testlib exits when it is built for TESTSYS.
    for (score, code, points) in [(100, 100, 5.0), (150, 200, 7.5), (200, 200, 10.0)] {
        fixture.write(
            "p/files/check.sh",
            format!("echo 'partially correct ({score}) ' >&2; exit {code}"),
        );
        assert_eq!(judge().exits(0).json()["score"], points);
    }
}

#[test]
fn points_in_a_package_with_no_points_are_accepted_with_a_warning() {
    let fixture = package(&[]);
    fixture.write("p/files/check.sh", "echo points 37 >&2; exit 7");
    let run = ["run", "p", "p/solutions/main.sh", "--json"];
    let result = fixture.judge(&run).exits(0).json();
    assert_eq!(result["warnings"].as_array().unwrap().len(), 1, "{result}");
    let scaled = fixture.judge(&[&run[..], &["--max-points", "100"]].concat());
    assert_eq!(scaled.never_says("warning").json()["score"], 0.37);
}
