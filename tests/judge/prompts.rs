//! `--diff numbers` and `--diff contains`, for programs that print prompts.

use crate::support::Fixture;

/// The problem `sums`, and a solution that prints `prompt` and then the sum with `suffix`.
fn prompting(prompt: &str, suffix: &str) -> Fixture {
    let fixture = Fixture::sums(2);
    let script = format!("printf '{prompt}'; read a b; echo \"$((a + b)){suffix}\"");
    fixture.write("s.sh", script);
    fixture
}

#[track_caller]
fn assert_verdict(fixture: &Fixture, flags: &[&str], verdict: &str) {
    let run = fixture.judge(&[&["run", "sums", "s.sh", "--json"], flags].concat());
    run.has_verdict(verdict);
}

#[test]
fn flags_and_settings_choose_the_same_diffs() {
    for (prompt, suffix, numbers, contains) in [
        ("First: Second: sum=", ".", "AC", "AC"),
        ("Enter 2 numbers: ", "", "WA", "AC"),
        ("Sum: ", ".00", "AC", "WA"),
        ("Sum: -", "", "WA", "WA"),
    ] {
        let fixture = prompting(prompt, suffix);
        assert_verdict(&fixture, &[], "WA");
        let expected = [("numbers", numbers), ("contains", contains)];
        for (kind, verdict) in expected {
            assert_verdict(&fixture, &["--diff", kind], verdict);
        }
        std::fs::create_dir(fixture.path("sums/tests")).unwrap();
        for name in ["1.in", "1.ans", "2.in", "2.ans"] {
            let [from, to] = ["sums", "sums/tests"].map(|to| fixture.path(to).join(name));
            std::fs::rename(from, to).unwrap();
        }
        for (kind, verdict) in expected {
            fixture.write("sums/problem.toml", format!("[checker]\nkind = '{kind}'\n"));
            assert_verdict(&fixture, &[], verdict);
        }
    }
}

#[test]
fn a_tolerance_applies_to_the_chosen_diff() {
    let fixture = prompting("Sum: ", ".004");
    fixture
        .write("own/tests/1.in", "1 2\n")
        .write("own/tests/1.ans", "3\n");
    for kind in ["numbers", "contains"] {
        assert_verdict(&fixture, &["--diff", kind, "--tolerance", "0.01"], "AC");
        assert_verdict(&fixture, &["--diff", kind, "--tolerance", "1e-6"], "WA");

        let settings = format!("[checker]\nkind = '{kind}'\ntolerance = 1e-6\n");
        fixture.write("own/problem.toml", &settings);
        fixture.judge(&["run", "own", "s.sh"]).exits(1);
        let looser = ["run", "own", "s.sh", "--tolerance", "0.01"];
        fixture.judge(&looser).exits(0);

        fixture.write("own/problem.toml", settings + "exact-space = true\n");
        fixture.judge(&looser).exits(2).says("`exact-space` needs");
    }
}

#[test]
fn a_contest_does_not_reuse_the_results_of_another_diff() {
    let fixture = prompting("Enter 2 numbers: ", "");
    fixture.write("class/ada/sums.sh", fixture.read("s.sh"));
    for (kind, points) in [("contains", 100), ("numbers", 0)] {
        let command = ["contest", "class", "-p", "sums", "--json", "--diff", kind];
        let board = fixture.judge(&command).exits(0).json();
        assert_eq!(board["rows"][0]["points"], points);
    }
}
