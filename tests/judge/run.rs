//! `judge run`: verdicts, what the user sees, and the JSON contract.

use serde_json::json;

use crate::support::{Fixture, SUM_IN_SHELL, lacks};

#[test]
fn the_json_has_the_promised_fields() {
    let fixture = Fixture::sums(2);
    fixture.write("sum.sh", SUM_IN_SHELL);
    let run = fixture
        .judge(&["run", "sums", "sum.sh", "--json"])
        .exits(0)
        .json();
    for (field, value) in [
        ("format", json!(1)),
        ("problem", json!("sums")),
        ("verdict", json!("AC")),
        ("score", json!(1)),
    ] {
        assert_eq!(run[field], value);
    }
    let test = &run["tests"][1];
    assert_eq!(
        (&test["name"], &test["verdict"], &test["score"]),
        (&json!("2"), &json!("AC"), &json!(1))
    );
    assert!(
        ["cpu_ms", "wall_ms", "memory_kib"]
            .iter()
            .all(|field| test[field].as_f64().unwrap() > 0.0)
    );
    assert!(run["message"].is_string() && test["message"].is_string());
}

#[test]
fn the_first_failing_test_decides_whatever_the_jobs() {
    let fixture = Fixture::sums(12);
    fixture.write(
        "sum.sh",
        "read a b; case $a in 2) sleep 0.2; echo 0;; 10) exit 3;; *) echo $((a + b));; esac",
    );
    for jobs in ["1", "2", "12"] {
        let run = fixture.judge(&["run", "sums", "sum.sh", "--json", "--jobs", jobs]);
        assert_eq!(
            run.exits(1).has_verdict("WA").json()["tests"]
                .as_array()
                .unwrap()
                .len(),
            2
        );
    }
    let all = fixture.judge(&["run", "sums", "sum.sh", "--json", "--all"]);
    assert_eq!(all.has_verdict("WA").json()["tests"][9]["verdict"], "RTE");
}

#[test]
fn a_wrong_answer_shows_a_diff_with_invisible_characters() {
    let fixture = Fixture::sums(1);
    fixture
        .write("sums/1.ans", "a b\n")
        .write("spaces.sh", r"printf 'a\tb\n'");
    fixture
        .judge(&["run", "sums", "spaces.sh"])
        .exits(1)
        .says("white space")
        .says("a·b")
        .says("- expected + output");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let fixture = Fixture::sums(1);
    fixture.write(
        "noisy.sh",
        r"printf '\033[2J\a\377\0\n'; printf '\033]0;title\a\n::error::x\n' >&2",
    );
    let mut command = fixture.judge_command(&["run", "sums", "noisy.sh"]);
    command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR");
    let run = crate::support::finish(command, "");
    run.exits(1).says("\x1b[31m");
    for forbidden in ["\x1b[2J", "\x1b]", "\x07", "\0", "::error"] {
        assert!(
            !run.stdout.contains(forbidden),
            "{forbidden:?} in {:?}",
            run.stdout
        );
    }
}

#[test]
fn a_crash_names_its_cause_and_shows_the_end_of_standard_error() {
    let fixture = Fixture::sums(1);
    fixture
        .write("exit.sh", "seq 1000 >&2; exit 7")
        .write("signal.sh", "kill -SEGV $$");
    fixture
        .judge(&["run", "sums", "exit.sh"])
        .exits(1)
        .says("RTE")
        .says("exited with code 7")
        .says("│ 1000");
    fixture
        .judge(&["run", "sums", "signal.sh"])
        .exits(1)
        .says("SIGSEGV");
}

#[test]
fn a_programs_messages_name_its_files_as_its_author_does() {
    let fixture = Fixture::sums(1);
    fixture.write("typo.sh", "ehco");
    fixture
        .judge(&["run", "sums", "typo.sh"])
        .says("│ typo.sh: line 1");
    fixture.write("sum.sh", SUM_IN_SHELL);
    let as_checker = fixture.judge(&["run", "sums", "sum.sh", "--checker", "typo.sh"]);
    as_checker.says(" typo.sh: line 1");
    let as_solver = fixture.judge(&["expect", "sums", "--with", "typo.sh"]);
    as_solver.says("\ntypo.sh: line 1");
}

#[test]
fn a_compile_error_shows_the_compilers_message() {
    if lacks(&["gcc"]) {
        return;
    }
    let fixture = Fixture::sums(1);
    fixture.write("broken.c", "int main(void) { return missing; }");
    fixture
        .judge(&["run", "sums", "broken.c"])
        .exits(1)
        .says("CE")
        .says("broken.c:1")
        .says("undeclared");
    fixture.write("part.c", "#include \"beside.h\"\n");
    let part = fixture.judge(&["run", "sums", "part.c"]);
    part.exits(1).says("judge the directory");
}

#[test]
fn long_runs_of_passing_tests_are_folded() {
    let fixture = Fixture::sums(40);
    fixture.write_executable("sum", format!("#!/bin/sh\n{SUM_IN_SHELL}"));
    assert!(
        fixture
            .judge(&["run", "sums", "sum"])
            .exits(0)
            .says("1 … 40")
            .stdout
            .lines()
            .count()
            < 6
    );
    assert!(
        fixture
            .judge(&["run", "sums", "sum", "--verbose"])
            .stdout
            .lines()
            .count()
            > 40
    );
}

#[test]
fn named_files_serve_as_well_as_the_standard_streams() {
    let fixture = Fixture::sums(2);
    fixture.write(
        "sums/problem.toml",
        "[files]\ninput = 'sum.in'\noutput = 'sum.out'\n",
    );
    fixture.write("streams.sh", SUM_IN_SHELL);
    fixture.write(
        "files.sh",
        "read a b <sum.in; echo $((a + b)) >sum.out; echo noise",
    );
    fixture.write(
        "link.sh",
        format!("ln -s {} sum.out", fixture.path("sums/1.ans").display()),
    );
    fixture.judge(&["run", "sums", "streams.sh"]).exits(0);
    fixture.judge(&["run", "sums", "files.sh"]).exits(0);
    fixture
        .judge(&["run", "sums", "link.sh", "--json", "--test", "1"])
        .has_verdict("WA");
}

#[test]
fn groups_score_on_their_own() {
    let fixture = Fixture::sums(4);
    let group = |name, points, tests| {
        format!("[[groups]]\nname = '{name}'\npoints = {points}\ntests = ['{tests}']\n")
    };
    fixture.write(
        "sums/problem.toml",
        group("small", 6, "[12]") + &group("large", 15, "[34]"),
    );
    fixture.write("sum.sh", "read a b; echo $((a == 1 ? 0 : a + b))");
    let run = fixture
        .judge(&["run", "sums", "sum.sh", "--json"])
        .exits(1)
        .has_verdict("WA")
        .json();
    assert_eq!((&run["score"], &run["max_score"]), (&json!(15), &json!(21)));
}

#[test]
fn slips_get_a_place_and_a_suggestion() {
    let fixture = Fixture::sums(1);
    fixture.write("sum.sh", SUM_IN_SHELL);
    fixture
        .judge(&["run", "jouney", "sum.sh"])
        .exits(2)
        .says("did you mean \"journey\"");
    fixture
        .judge(&["run", "sum.sh", "sums"])
        .exits(2)
        .says("The problem comes first");
    fixture
        .judge(&["run", "sums", "absent.sh"])
        .exits(2)
        .says("absent.sh")
        .says("no such file");
    fixture
        .judge(&["run", "sums", "bash", "sum.sh"])
        .exits(2)
        .says("put `--` before a command");
    fixture.write("judge.toml", "[limits]\n\nmemroy = 64\n");
    fixture
        .judge(&["run", "sums", "sum.sh"])
        .exits(2)
        .says("judge.toml:3")
        .says("did you mean `memory`");
    assert_eq!(fixture.read("sum.sh"), SUM_IN_SHELL);
}

#[test]
fn a_group_needs_all_that_its_required_groups_need() {
    let fixture = Fixture::sums(4);
    let group = |test, requires| {
        format!(
            "[[groups]]\nname = '{test}'\npoints = 10\ntests = ['{test}']\nrequires = [{requires}]\n"
        )
    };
    let groups = [group(1, ""), group(2, "'1'"), group(3, "'2'")];
    fixture
        .write("sums/problem.toml", groups.concat())
        .write("sum.sh", "read a b; echo $((a == 1 ? 0 : a + b))");
    for flag in ["--verbose", "--all"] {
        let run = fixture.judge(&["run", "sums", "sum.sh", "--json", flag]);
        assert_eq!(run.json()["score"], 0, "{flag}");
        run.says("no points depend on 1 test, such as \"4\"");
    }
}

#[test]
fn a_folder_without_tests_does_not_hide_the_problem_of_its_name() {
    let fixture = Fixture::new();
    fixture.write("journey/main.sh", "echo no");
    let run = fixture.judge(&["run", "journey", "journey", "--json", "-t", "sample"]);
    run.has_verdict("WA");
    fixture
        .judge(&["run", "./journey", "journey"])
        .exits(2)
        .says("no tests here");
}

#[test]
fn what_is_no_problem_is_told_apart() {
    let fixture = Fixture::sums(1);
    fixture
        .write("sum.sh", SUM_IN_SHELL)
        .write("sums.tar.gz", "");
    for (problem, advice) in [
        ("sums/1.in", "the directory that holds the tests"),
        ("sums.tar.gz", "unpack it"),
        ("absent/tests", "no such directory"),
    ] {
        let run = fixture.judge(&["run", problem, "sum.sh"]);
        run.exits(2).says(advice);
    }
}

#[test]
fn a_huge_or_binary_output_gets_a_short_and_sound_report() {
    let fixture = Fixture::sums(1);
    for solution in [
        "seq 1000000",
        r"head -c 5000000 /dev/zero | tr '\0' x",
        r"printf '\377\0'",
    ] {
        fixture.write("wrong.sh", solution);
        let shown = fixture.judge(&["run", "sums", "wrong.sh"]);
        let json = fixture.judge(&["run", "sums", "wrong.sh", "--json"]);
        for run in [shown.says("WA"), json.has_verdict("WA")] {
            assert!(run.stdout.len() < 4000, "{solution}: {}", run.stdout.len());
        }
    }
}

#[test]
fn a_checker_program_gets_a_plain_answer_and_the_outputs_own_bytes() {
    let fixture = Fixture::sums(1);
    let checker = r#"[ "$(<"$3")" = 11 ] && [ "$(<"$2")" = $'\xEF\xBB\xBF11' ]"#;
    fixture
        .write("sums/1.ans", "11\r\n")
        .write("check.sh", checker)
        .write("marked.sh", r"printf '\xEF\xBB\xBF11\n'")
        .write("sum.sh", SUM_IN_SHELL);
    let marked = ["run", "sums", "marked.sh", "--checker", "check.sh"];
    fixture.judge(&marked).exits(0);
    fixture.judge(&["run", "sums", "sum.sh"]).exits(0);
}

#[test]
fn a_setting_of_the_wrong_kind_is_explained_in_plain_words() {
    let fixture = Fixture::sums(1);
    for (setting, advice) in [
        ("checker = 'check.py'", "such as [checker]"),
        ("limits = 2", "found the integer `2`, expected a table"),
        ("[groups]", "[[groups]]"),
        ("title = ['a']", "found a list, expected a string"),
    ] {
        fixture.write("sums/problem.toml", setting);
        fixture.judge(&["verify", "sums"]).exits(2).says(advice);
    }
}

#[test]
fn a_test_goes_by_its_file_too_and_what_tools_leave_is_none() {
    let fixture = Fixture::sums(2);
    fixture
        .write("sum.sh", SUM_IN_SHELL)
        .write_executable("sums/2.out", "\x7fELF")
        .write("sums/venv/pyvenv.cfg", "")
        .write("sums/venv/lib/input1.txt", "")
        .write("sums/target/CACHEDIR.TAG", "")
        .write("sums/target/debug/12", "");
    let run = fixture.judge(&["run", "sums", "sum.sh", "--json", "-t", "sums/2.in"]);
    assert_eq!(run.exits(0).json()["tests"][0]["name"], "2");
}

#[test]
fn a_settings_comment_may_be_in_a_legacy_code_page_and_a_value_may_not() {
    let fixture = Fixture::sums(1);
    fixture.write("sum.sh", SUM_IN_SHELL);
    fixture.write("judge.toml", b"# caf\xE9\n[limits]\ntime = 3 # \x82\xA0\n");
    fixture
        .judge(&["run", "sums", "sum.sh"])
        .exits(0)
        .says("3 s");
    fixture.write(
        "judge.toml",
        b"# caf\xE9\n[contest]\ntitle = '#1 caf\xE9'\n",
    );
    fixture
        .judge(&["run", "sums", "sum.sh"])
        .exits(2)
        .says("judge.toml:3: this is not UTF-8");
}
