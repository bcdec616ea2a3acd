//! Which files are judged, and what is said of the rest.

use std::io::Write;
use std::os::unix::fs::symlink;

use super::*;

#[test]
fn names_letters_and_folders_match_in_any_case_and_litter_is_passed_over() {
    let fixture = workspace("");
    fixture
        .write("subs/ada/SUMS.SH", SUM_IN_SHELL)
        .write("subs/ada/b/main.sh", SUM_IN_SHELL)
        .write("subs/ada/SUMS.SH~", WRONG)
        .write("subs/ada/._b.sh", WRONG)
        .write("subs/__MACOSX/a.sh", WRONG)
        .write("subs/idle/.gitkeep", "");
    for _after_a_report_among_them in [false, true] {
        let board = scoreboard(&fixture, &["--out", "subs/report", "--fail-on-notice"]);
        assert_eq!(
            standings(&board),
            ["1 ada 200 2 0 AC AC", "2 idle 0 0 0 - -"]
        );
        let written: Value =
            serde_json::from_str(&fixture.read("subs/report/scoreboard.json")).unwrap();
        assert_eq!((&written, &written["format"]), (&board, &1.into()));
    }
}

#[test]
fn every_file_that_is_not_judged_is_named() {
    let fixture = workspace("");
    fixture
        .write("subs/stray.sh", SUM_IN_SHELL)
        .write("subs/ada/a.sh", SUM_IN_SHELL)
        .write("subs/ada/a.in", "1 2\n")
        .write("subs/ada/totls.sh", SUM_IN_SHELL)
        .write("subs/bob/a.sh", SUM_IN_SHELL)
        .write("subs/bob/sums.sh", WRONG)
        .write("subs/bob/b.docx", "words");
    let board = scoreboard(&fixture, &[]);
    assert_eq!(
        standings(&board),
        ["1 ada 100 1 0 AC -", "2 bob 0 0 0 CE CE"]
    );
    assert_eq!(
        noticed(&board),
        [
            "ada/a.in",
            "ada/totls.sh",
            "bob/a.sh",
            "bob/sums.sh",
            "stray.sh"
        ]
    );
    contest(&fixture, &["--fail-on-notice"])
        .exits(1)
        .says("ada/totls.sh: it matches no problem; did you mean \"totals\"?")
        .says("bob/a.sh: bob/sums.sh is for the same problem");
}

#[test]
fn links_bring_in_nothing_and_nobody_reads_a_rival() {
    let fixture = workspace("");
    let spy = format!("source {}\n", fixture.path("subs/ada/a.sh").display());
    fixture
        .write("subs/ada/a.sh", SUM_IN_SHELL)
        .write("subs/eve/b/main.sh", "source \"$(dirname \"$0\")/part\"\n")
        .write("subs/spy/a.sh", spy);
    for (link, target) in [
        ("ada/b.sh", "a.sh"),
        ("eve/a.sh", "../ada/a.sh"),
        ("eve/b/part", "../../ada/a.sh"),
        ("twin", "ada"),
    ] {
        symlink(target, fixture.path("subs").join(link)).unwrap();
    }
    let pipe = fixture.command("mkfifo").arg("subs/spy/b.sh").status();
    assert!(pipe.unwrap().success());
    let board = scoreboard(&fixture, &[]);
    assert_eq!(
        standings(&board),
        [
            "1 ada 200 2 0 AC AC",
            "2 eve 0 0 0 CE CE",
            "2 spy 0 0 0 RTE CE"
        ]
    );
    assert_eq!(noticed(&board), ["eve/a.sh", "eve/b", "spy/b.sh", "twin"]);
}

#[test]
fn a_zip_is_read_with_or_without_a_top_folder() {
    let fixture = workspace("");
    for top in ["", "finals/"] {
        let mut zip = zip::ZipWriter::new(std::fs::File::create(fixture.path("all.zip")).unwrap());
        for name in ["ada/a.sh", "ada/b/main.sh", "ada/../../../x.sh"] {
            let options = zip::write::SimpleFileOptions::default();
            zip.start_file(format!("{top}{name}"), options).unwrap();
            zip.write_all(SUM_IN_SHELL.as_bytes()).unwrap();
        }
        zip.finish().unwrap();
        let board = fixture
            .judge(&["contest", "all.zip", "--json"])
            .exits(0)
            .json();
        assert_eq!(standings(&board), ["1 ada 200 2 0 AC AC"]);
        assert_eq!(noticed(&board), ["ada/../../../x.sh"]);
    }
}

#[test]
fn a_zipped_submission_and_a_forgotten_problem_get_advice() {
    let fixture = workspace("");
    fixture.write("subs/ada/homework.sh", SUM_IN_SHELL);
    contest(&fixture, &[])
        .exits(0)
        .says("nothing was judged. The problems are: sums, totals");
    fixture.write("subs/ada/sums.zip", "");
    contest(&fixture, &[]).says("ada/sums.zip: it is damaged, or no zip");
}

#[test]
fn with_one_problem_any_name_can_do() {
    let fixture = workspace("");
    fixture
        .write("subs/ada/homework (1).sh", SUM_IN_SHELL)
        .write("subs/ada/essay.txt", "words")
        .write("subs/bob/week 1/main.sh", SUM_IN_SHELL)
        .write("subs/cy/sums.sh", WRONG)
        .write("subs/cy/draft.sh", SUM_IN_SHELL)
        .write("subs/idle/.gitkeep", "");
    contest(&fixture, &["-p", "sums"]).says("--any-name judges it");
    let board = scoreboard(&fixture, &["-p", "sums", "--any-name"]);
    assert_eq!(
        standings(&board),
        [
            "1 ada 100 1 0 AC",
            "1 bob 100 1 0 AC",
            "3 cy 0 0 0 WA",
            "3 idle 0 0 0 -"
        ]
    );
    assert_eq!(noticed(&board), ["cy/draft.sh"]);
    fixture.write("judge.toml", "[contest]\nany-name = true\n");
    contest(&fixture, &[])
        .exits(2)
        .says("a contest of one problem");
}

#[test]
fn names_stay_text_in_the_terminal() {
    let fixture = workspace("title = \"::error::x\"");
    fixture.write("subs/\u{1b}[2J\n::stop-commands::x/\n::notice::.sh", "");
    let finished = contest(&fixture, &[]);
    let all = format!("{}{}", finished.exits(0).stdout, finished.stderr);
    assert!(!all.contains('\u{1b}'), "{all}");
    assert!(
        all.lines().all(|line| !line.trim_start().starts_with("::")),
        "{all}"
    );
}

#[test]
fn mistakes_in_the_set_up_say_what_to_do() {
    let fixture = populated("");
    for (arguments, advice) in [
        (&["contest", "nowhere"][..], "no such file or directory"),
        (&["contest", "sums", "subs"], "--problem PROBLEM --out DIR"),
        (&["contest", "subs", "--out", "judge.toml"], "it is a file"),
        (&["contest", "subs/ada"], "each needs a directory"),
        (&["contest", "subs/ada/a.sh"], "use `judge run`"),
        (
            &["contest", "subs", "--out", "judge.toml/x"],
            "cannot write",
        ),
        (
            &["contest", "subs", "-p", "sums", "-p", "./sums"],
            "both go by",
        ),
    ] {
        fixture.judge(arguments).exits(2).says(advice);
    }
    for (setting, advice) in [
        ("rules = \"icpx\"", "did you mean `icpc`?"),
        ("penalty = -1", "judge.toml:2: give whole minutes"),
        (
            "problems = [{ problem = \"sums\", point = 5 }]",
            "did you mean `points`?",
        ),
        ("problems = [\"jouney\"]", "did you mean \"journey\"?"),
    ] {
        fixture.write("judge.toml", format!("[contest]\n{setting}\n"));
        contest(&fixture, &[]).exits(2).says(advice);
    }
}
