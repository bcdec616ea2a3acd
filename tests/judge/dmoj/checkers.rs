//! DMOJ's built-in checkers, each at the borders of what it accepts.

use super::{problem, run};

/// A checker, an answer, and outputs with the share of the points that each earns.
type Case = (&'static str, &'static str, &'static [(&'static str, f64)]);

#[rustfmt::skip]
const CASES: [Case; 18] = [
    ("standard", "a b\nc", &[("\n a\t b \n \nc", 1.0), ("a b\rc", 1.0), ("a b c", 0.0), ("A b\nc", 0.0), ("a b\nc\nd", 0.0), ("", 0.0)]),
    ("easy", "ab c", &[("C\nBA", 1.0), ("abcc", 0.0)]),
    ("floats", "x 1000\n0", &[("x 1000.0009\n\n1e-6", 1.0), ("x 1_000\n-0", 1.0), ("x 1000.002\n0", 0.0), ("x 1000\n \n0", 0.0), ("x 1000 0", 0.0), ("X 1000\n0", 0.0), ("x nan\n0", 0.0)]),
    ("floats", "nan", &[("nan", 0.0)]),
    ("{name: floats, args: {precision: 2}}", "0.5", &[("0.509", 1.0), ("0.511", 0.0)]),
    ("{name: floats, args: {error_mode: absolute}}", "1000", &[("1000.0009", 0.0)]),
    ("floatsabs", "1000", &[("1000.0000009", 1.0), ("1000.0009", 0.0)]),
    ("floatsrel", "-1000 0", &[("-1000.0009 0", 1.0), ("-1000 1e-9", 0.0)]),
    ("identical", "a b", &[("a b\n", 1.0), ("a b", 0.0), ("a b\r\n", 0.0), ("a b \n", 0.0)]),
    ("rstripped", "a\nb\n", &[("a \nb\t\n", 1.0), ("a\nb", 0.0), (" a\nb\n", 0.0), ("a\nb\n\n", 0.0)]),
    ("{name: rstripped, args: {filter_new_line: yes}}", "a\nb", &[("a\n\nb", 1.0), ("a\n \nb", 0.0)]),
    ("sorted", "1 2\n3\n3", &[("3\n\n1  2\n3", 1.0), ("3\n2 1\n3", 0.0), ("1 2\n3", 0.0)]),
    ("{name: sorted, args: {split_on: whitespace}}", "1 2\n3", &[("3 2 1", 1.0), ("3 21", 0.0)]),
    ("unordered", "1 1 2", &[("2\n1 1", 1.0), ("1 2 2", 0.0)]),
    ("linecount", "a\nb\nc\nd", &[(" a\nb\n\nc\nd", 1.0), ("a\nx\nc", 0.5), ("x", 0.0), ("a\nb\nc\nd\ne", 0.0)]),
    ("linecount", "", &[("", 1.0), ("a", 0.0)]),
    ("{name: linematches, args: {point_distribution: [1, 3]}}", "a\nb", &[("a\nb", 1.0), ("a \nb", 0.75), ("a", 0.0)]),
    ("{name: linematches, args: {point_distribution: [1, 3], filler_lines_required: false}}", "a\nb", &[("a", 0.25)]),
];

#[test]
fn each_test_may_have_its_own_built_in_checker() {
    let fixture = problem("", &[]);
    let (mut init, mut expected) = ("test_cases:\n".to_owned(), Vec::new());
    for (checker, answer, outputs) in CASES {
        for &(output, share) in outputs {
            let name = expected.len();
            // In octal, so that the output's line ends reach the checker as they are.
            let escaped: String = output
                .bytes()
                .map(|byte| format!("\\0{byte:03o}"))
                .collect();
            fixture
                .write(format!("p/{name}.in"), escaped)
                .write(format!("p/{name}.out"), answer);
            init += &format!("- {{in: {name}.in, out: {name}.out, checker: {checker}}}\n");
            expected.push((checker, output, share));
        }
    }
    fixture
        .write("p/init.yml", init)
        .write("print.sh", r#"printf %b "$(cat)""#);
    let result = run(&fixture, "print.sh").says("linecount").json();
    let tests = result["tests"].as_array().unwrap();
    assert_eq!(tests.len(), expected.len());
    for (test, (checker, output, share)) in tests.iter().zip(expected) {
        let is_accepted = share == 1.0 || share > 0.0 && checker != "linecount";
        let verdict = if is_accepted { "AC" } else { "WA" };
        let found = (test["verdict"].as_str(), test["score"].as_f64());
        assert_eq!(
            found,
            (Some(verdict), Some(share)),
            "{checker} on {output:?}"
        );
    }
}

#[test]
fn a_rejection_shows_the_line_and_the_tolerance() {
    let init = "checker: floats\ntest_cases: [{in: a.in, out: a.out}]";
    let fixture = problem(init, &[("a.in", "1\n\n2 3.5\n"), ("a.out", "1\n2 3\n")]);
    (fixture.judge(&["run", "p", "cat.sh"]).exits(1))
        .says(r#"line 3: expected "3", found "3.5" (tolerance 1e-6)"#)
        .says("2 3.5");
}

#[test]
fn weights_that_do_not_fit_the_answer_are_the_problems_fault() {
    let init = "checker: linematches\ntest_cases: [{in: a, out: a}]";
    let fixture = problem(init, &[("a", "1\n2\n")]);
    run(&fixture, "cat.sh")
        .has_verdict("JE")
        .says("weights for 1");
}

#[test]
fn any_problem_can_use_these_diffs() {
    let fixture = problem("", &[]);
    fixture.write_files("plain", &[("1.in", "c\n\nb  a\n"), ("1.ans", "a b\nc\n")]);
    let diffs = [
        ("line-by-line", 1),
        ("unordered-lines", 1),
        ("unordered-tokens", 0),
        ("unordered-characters", 0),
    ];
    for (diff, code) in diffs {
        fixture
            .judge(&["run", "plain", "cat.sh", "--diff", diff])
            .exits(code);
    }
}
