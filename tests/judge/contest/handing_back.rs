//! What the teacher and the student each read about work that got no grade.

use super::class::*;

#[test]
fn only_the_teacher_gets_advice_and_the_sheet_has_the_true_reason() {
    if crate::support::lacks(&["gcc"]) {
        return;
    }
    let broken = b"int main(void) { return missing; }\n";
    let fixture = class(&[
        ("Ada_1_assignsubmission_file/work.rar", b"Rar!"),
        ("Bo_2_assignsubmission_file/sums.xyz", b"?"),
        ("Cy_3_assignsubmission_file/report.docx", b"?"),
        ("Di_4_assignsubmission_file/one.c", broken),
        ("Di_4_assignsubmission_file/two.c", broken),
        ("Ed_5_assignsubmission_file/one.c", broken),
    ]);
    // Ed's compile error gets a notice too, for having no time.
    fixture.write("log.csv", "student,time\nAda,2030-03-01 10:00\n");
    let flags = [
        "--log",
        "log.csv",
        "--deadline",
        "2030-03-04",
        "--out",
        "report",
    ];
    let notices = notices(&judged(&fixture, "subs", &flags)).join("\n") + "\n";
    for (student, event, advice) in [
        ("ada", "it is a RAR archive", "unpack it yourself"),
        ("bo", "only sums.xyz", "a language can be added"),
        ("di", "could be the program too", "[projects.start]"),
    ] {
        assert!(notices.contains(advice), "{notices}");
        let page = fixture.read(format!("report/feedback-pages/for-{student}.html"));
        assert!(page.contains(event) && !page.contains(advice), "{page}");
    }
    assert!(notices.contains("only report.docx\n"), "{notices}");
    let sheet = fixture.read("report/gradebook.csv");
    for row in [
        "Ada,1,,100,,a submission could not be judged",
        "Di,4,,100,,\"it did not compile (CE), but the judge had to guess where it starts",
        "Ed,5,0,100,,",
    ] {
        assert!(sheet.contains(row), "{sheet}");
    }
}
