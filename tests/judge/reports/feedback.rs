use super::{contest, files_in};
use crate::support::{Fixture, SUM_IN_SHELL};

/// `ann` echoes every test on both streams, `bob` does not compile and `cy` is right.
fn class() -> Fixture {
    let fixture = Fixture::new();
    fixture
        .write("sums/sample1.in", "1000 234\n")
        .write("sums/sample1.ans", "1234\n")
        .write(
            "entries/ann/sums.sh",
            "tee seen; cat seen >&2; echo ann-wrote >&2",
        )
        .write("entries/bob/sums.sh", "bob-wrote )")
        .write("entries/cy/sums.sh", SUM_IN_SHELL);
    for test in ["tricky", "sample-hidden"] {
        fixture
            .write(format!("sums/{test}.in"), "77700000 11111\n")
            .write(format!("sums/{test}.ans"), "77711111\n");
    }
    fixture
}

/// The files in `folder` that hold `text`.
fn holders(fixture: &Fixture, folder: &str, text: &str) -> Vec<String> {
    let files = files_in(fixture, folder).into_iter();
    let holders = files.filter(|(_, content)| content.contains(text));
    holders.map(|(name, _)| name).collect()
}

#[track_caller]
fn check_feedback_level(fixture: &Fixture, folder: &str) {
    for secret in ["77700000", "77711111"] {
        assert_eq!(holders(fixture, folder, secret), [""; 0]);
    }
    for (text, student) in [
        ("1000 234", "ann"),
        ("ann-wrote", "ann"),
        ("bob-wrote", "bob"),
    ] {
        let page = format!("feedback-pages/for-{student}.html");
        assert_eq!(holders(fixture, folder, text), [page]);
    }
}

#[test]
fn a_feedback_page_has_samples_and_compile_errors_and_nothing_of_others() {
    let fixture = class();
    contest(&fixture, &["--all"]).exits(0);
    assert!(fixture.read("out/scoreboard.json").contains("77711111"));
    let page = fixture.read("out/feedback-pages/for-ann.html");
    for shown in [
        "Failed on test sample1",
        "1234",
        "Secret tests: 0 of 2 passed",
    ] {
        assert!(page.contains(shown), "no {shown:?} in:\n{page}");
    }
    for hidden in [
        "777",
        "tricky",
        "sample-hidden",
        "bob",
        "Rank",
        "<a ",
        "<script",
    ] {
        assert!(!page.contains(hidden), "{hidden:?} in:\n{page}");
    }
    assert!(
        fixture
            .read("out/feedback-pages/for-bob.html")
            .contains("bob-wrote")
    );
}

#[test]
fn with_the_flag_every_other_file_is_public() {
    let fixture = class();
    let finished = contest(&fixture, &["--all", "--feedback", "--json"]);
    assert!(!finished.exits(0).stdout.contains("-wrote"));
    check_feedback_level(&fixture, "out");

    contest(&fixture, &["--all", "--feedback", "--shard", "1/1"]).exits(0);
    assert_eq!(holders(&fixture, "out", "77711111"), [""; 0]);
    let merge = ["merge", "out", "--feedback", "--out", "merged"];
    fixture.judge(&merge).exits(0);
    check_feedback_level(&fixture, "merged");
}

#[test]
fn a_problem_without_samples_gets_a_warning() {
    let fixture = Fixture::sums(1);
    fixture.write("entries/ann/sums.sh", "echo 0");
    contest(&fixture, &["--feedback"])
        .exits(0)
        .says("sums has no sample test");
}

#[test]
fn pages_are_named_so_that_a_teacher_can_tell_them_apart() {
    let fixture = Fixture::sums(1);
    for name in ["王小明", "Ada Roe", "Bo Kim", "bo_kim"] {
        fixture.write(format!("entries/{name}/sums.sh"), SUM_IN_SHELL);
    }
    contest(&fixture, &[]).exits(0);
    let page = |name| holders(&fixture, "out/feedback-pages", &format!("<h1>{name}<"));
    assert_eq!(page("王小明"), ["for-王小明.html"]);
    assert_eq!(page("Ada Roe"), ["for-ada-roe.html"]);
    assert_ne!(page("Bo Kim"), page("bo_kim"));
}
