//! `gradebook.csv`: a site's sheet filled in, or a new one.

mod downloads;
mod matching;
mod saving;
mod sheets;

use crate::support::{Finished, Fixture, SUM_IN_SHELL};

const WRONG: &str = "echo 0\n";
/// It passes the first of the three tests.
const ONE_THIRD: &str = "echo 11\n";

/// `files` lie in `class`. Each of the three tests of `sums` is worth the same.
fn class(files: &[(&str, &str)]) -> Fixture {
    let fixture = Fixture::sums(3);
    let groups = "[[groups]]\nname = 'all'\npoints = 3\nrule = 'sum'\ntests = ['*']\n";
    fixture.write("sums/problem.toml", groups);
    for (file, code) in files {
        fixture.write(format!("class/{file}"), code);
    }
    fixture
}

/// Directories named after the students, who get all, a third and none of the points.
fn three_students() -> Fixture {
    class(&[
        ("Ada Roe/sums.sh", SUM_IN_SHELL),
        ("Zoë Li/sums.sh", ONE_THIRD),
        ("Bo Kim/sums.sh", WRONG),
    ])
}

fn contest(fixture: &Fixture, flags: &[&str]) -> Finished {
    let command = ["contest", "class", "--problem", "sums", "--out", "out"];
    fixture.judge(&[&command, flags].concat())
}

fn fill(fixture: &Fixture, sheet: impl AsRef<[u8]>, flags: &[&str]) -> Finished {
    fixture.write("sheet.csv", sheet);
    contest(fixture, &[&["--gradebook", "sheet.csv"], flags].concat())
}

/// In `template`, `{OLD>NEW}` is a cell before and after it is filled in.
fn versions(template: &str) -> [String; 2] {
    [0, 1].map(|side| {
        let pieces = template.split(['{', '}']).enumerate();
        let pieces = pieces.map(|(index, piece)| match index % 2 {
            0 => piece,
            _ => piece.split('>').nth(side).unwrap(),
        });
        pieces.collect()
    })
}

/// Checks that only the marked cells of `template` change, as [`versions`] describes.
#[track_caller]
fn check_filled(fixture: &Fixture, template: &str, flags: &[&str]) -> Finished {
    let [before, after] = versions(template);
    let finished = fill(fixture, before, flags);
    finished.exits(0);
    assert_eq!(fixture.read("out/gradebook.csv"), after, "{finished:?}");
    finished
}
