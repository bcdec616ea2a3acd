use super::{AWKWARD_NAMES, awkward_contest, contest, files_in};
use crate::support::{Fixture, SUM_IN_SHELL, finish, lacks};

/// `ada` is right at her second attempt, `bob` is wrong, and `cy` does not compile.
fn logged_contest() -> Fixture {
    let fixture = Fixture::sums(2);
    fixture
        .write("entries/ada/1.sh", "echo 0")
        .write("entries/ada/2.sh", SUM_IN_SHELL)
        .write("entries/bob/1.sh", "echo 11")
        .write("entries/cy/1.sh", "if")
        .write("entries/cy/notes.txt", "")
        .write(
            "entries/log.csv",
            "contestant,problem,time,file\nada,sums,5,1.sh\nada,sums,9,2.sh\nbob,sums,7,1.sh\ncy,sums,8,1.sh\n",
        );
    contest(&fixture, &["--rules", "icpc"]).exits(0);
    fixture
}

#[test]
fn csv_and_markdown_hold_the_ranking() {
    let fixture = logged_contest();
    assert_eq!(
        fixture.read("out/scoreboard.csv"),
        "rank,contestant,points,solved,penalty,sums verdict,sums points,sums attempts,sums minute\n\
         1,ada,100,1,29,AC,100,2,9\n\
         2,bob,0,0,0,WA,0,1,7\n\
         2,cy,0,0,0,CE,0,1,8\n"
    );
    let markdown = fixture.read("out/scoreboard.md");
    for line in [
        "| Rank | Contestant | Solved | Penalty | A |",
        "| 1 | ada | **1** | 29 | ⭐ AC<br>9 min<br>2 tries |",
        "| 2 | bob | **0** | 0 | ❌ WA<br>1 try |",
        "| **A** sums | 1 | 3 | 33.33 | 1 AC, 2 WA, 1 CE | ada at 9 min |",
        "| `cy/notes.txt` |",
    ] {
        assert!(markdown.contains(line), "no {line:?} in:\n{markdown}");
    }
}

/// A line for each test case, as Python's XML parser finds it.
fn junit_cases(fixture: &Fixture) -> String {
    const SCRIPT: &str = "
import xml.etree.ElementTree as tree
for case in tree.parse('out/junit.xml').iter('testcase'):
    print(case.get('classname'), case.get('name'), *(f'{it.tag} {it.get(\"type\")} {it.text!r}' for it in case))
";
    let mut python = fixture.command("python3");
    python.args(["-X", "utf8", "-c", SCRIPT]);
    finish(python, "").exits(0).stdout.clone()
}

#[test]
fn junit_has_a_case_for_each_cell_and_unjudged_file() {
    if lacks(&["python3"]) {
        return;
    }
    let cases = junit_cases(&logged_contest());
    let expected = [
        "ada sums\n",
        r#"bob sums failure WA 'test 2: line 1: expected "12", found "11"\n- expected + output"#,
        "cy sums failure CE ",
        "files that were not judged cy/notes.txt skipped",
    ];
    assert_eq!(cases.lines().count(), expected.len(), "{cases}");
    for (line, start) in cases.split_inclusive('\n').zip(expected) {
        assert!(line.starts_with(start), "{line}");
    }
}

#[test]
fn names_and_output_stay_text_in_every_format() {
    let fixture = awkward_contest();
    contest(&fixture, &["--title", "<img src=x> | *big*"]).exits(0);
    for (name, text) in files_in(&fixture, "out") {
        let is_control = |character: char| character.is_control() && character != '\n';
        assert!(!text.contains(is_control), "{name}");
        assert!(!text.contains("##["), "{name}");
        assert!(
            !text.lines().any(|line| line.trim_start().starts_with("::")),
            "{name}"
        );
        if name.ends_with(".html") || name.ends_with(".xml") {
            assert!(!text.contains("<img"), "{name}");
        }
    }

    let mut table = csv::Reader::from_path(fixture.path("out/scoreboard.csv")).unwrap();
    let names: Vec<String> = table
        .records()
        .map(|row| row.unwrap()[1].to_owned())
        .collect();
    assert_eq!(names.len(), 1 + AWKWARD_NAMES.len());
    for name in ["'=1+1", "'@all | [link](x) `code`", "Zoë"] {
        assert!(names.iter().any(|found| found == name), "{names:?}");
    }

    let markdown = fixture.read("out/scoreboard.md");
    assert!(
        markdown.starts_with("# `<img src=x> | *big*`\n"),
        "{markdown}"
    );
    assert!(
        markdown.contains(r"| `` @all \| [link](x) `code` `` |"),
        "{markdown}"
    );

    if !lacks(&["python3"]) {
        assert!(junit_cases(&fixture).contains(r#""quoted", ]]> & \u{ffff} sums failure WA"#));
    }
}

#[test]
fn a_new_report_removes_stale_pages_and_nothing_else() {
    let fixture = Fixture::sums(1);
    fixture
        .write("entries/ada/sums.sh", SUM_IN_SHELL)
        .write("entries/bob/sums.sh", SUM_IN_SHELL)
        .write("out/pages/mine.html", "mine");
    contest(&fixture, &[]).exits(0);
    assert!(fixture.path("out/scoreboard-pages/by-bob.html").exists());

    std::fs::remove_dir_all(fixture.path("entries/bob")).unwrap();
    contest(&fixture, &[]).exits(0);
    let names: Vec<String> = files_in(&fixture, "out")
        .into_iter()
        .map(|file| file.0)
        .collect();
    let expected = [
        "feedback-pages/for-ada.html",
        "gradebook.csv",
        "index.html",
        "junit.xml",
        "pages/mine.html",
        "scoreboard-pages/by-ada.html",
        "scoreboard-pages/grid.js",
        "scoreboard.csv",
        "scoreboard.json",
        "scoreboard.md",
    ];
    assert_eq!(names, expected);
}
