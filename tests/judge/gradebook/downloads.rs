//! From a course site's download to the files that the site takes back.

use std::io::Read;

use super::{ONE_THIRD, WRONG, check_filled, class, contest, fill};
use crate::support::{Fixture, SUM_IN_SHELL};

/// The name and text of each page in Moodle's feedback zip, sorted.
fn feedback_zip(fixture: &Fixture) -> Vec<(String, String)> {
    let file = std::fs::File::open(fixture.path("out/moodle-feedback.zip")).unwrap();
    let mut zip = zip::ZipArchive::new(file).unwrap();
    let page = |index| {
        let (mut entry, mut text) = (zip.by_index(index).unwrap(), String::new());
        entry.read_to_string(&mut text).unwrap();
        (String::from_utf8(entry.name_raw().to_vec()).unwrap(), text)
    };
    let mut pages: Vec<_> = (0..3).map(page).collect();
    assert_eq!(zip.len(), pages.len());
    pages.sort();
    pages
}

#[test]
fn moodles_namesakes_are_told_apart_by_number() {
    let fixture = class(&[
        ("Zoë Li_71_assignsubmission_file/main.sh", SUM_IN_SHELL),
        ("Zoë Li_72_assignsubmission_file/main.sh", ONE_THIRD),
        ("Bo Kim_73_assignsubmission_file/main.sh", WRONG),
    ]);
    let header = "Identifier,Full name,Status,Grade,Maximum Grade\n";
    let rows =
        "Participant 72,Zoë Li,,{>3},9\nParticipant 71,Zoë Li,,{>9},9\nParticipant 99,Bo Kim,,,9\n";
    check_filled(&fixture, &format!("{header}{rows}"), &[])
        .says("not in the sheet: Bo Kim")
        .says("nothing: Bo Kim (99)");
    let pages = feedback_zip(&fixture);
    assert_eq!(pages[2].0, "Zoë Li_72_assignsubmission_file/feedback.html");
    assert!(pages[2].1.contains("33.33") && !pages[2].1.contains("Bo Kim"));

    fill(&fixture, format!("{header}Participant 5,Bo Kim,,,9\n"), &[])
        .exits(2)
        .says("download this one's worksheet");
}

#[test]
fn every_member_of_a_moodle_group_gets_its_grade_and_page() {
    let fixture = class(&[
        ("Red team_71_assignsubmission_file/main.sh", SUM_IN_SHELL),
        ("Blue team_72_assignsubmission_file/main.sh", ONE_THIRD),
    ]);
    let template = "Identifier,Full name,Status,Group,Grade,Maximum Grade\n\
        Participant 71,Ada Roe,,Blue team,{>3},9\n\
        Participant 72,Bo Kim,,Red team,{>9},9\n\
        Participant 73,Cy Poe,,Red team,{>9},9\n";
    check_filled(&fixture, template, &[]);
    let pages = feedback_zip(&fixture);
    assert_eq!(pages[0].0, "Ada Roe_71_assignsubmission_file/feedback.html");
    assert!(pages[0].1.contains("Blue team") && pages[2].1.contains("Red team"));
}

#[test]
fn a_canvas_download_needs_no_sheet() {
    let fixture = class(&[
        ("roeada_31_900_main.sh", SUM_IN_SHELL),
        ("kimbo_LATE_32_901_main.sh", ONE_THIRD),
    ]);
    contest(&fixture, &[]).exits(0).says("kimbo (late)");
    assert_eq!(
        fixture.read("out/gradebook.csv"),
        "\u{FEFF}Student,ID,Section,sums\nPoints Possible,,,100\nkimbo,32,,33.33\nroeada,31,,100\n"
    );
    for page in ["index.html", "feedback-pages/for-kimbo.html"] {
        assert!(fixture.read(format!("out/{page}")).contains(">late<"));
    }
    let template = "Student,ID,Section,Lab (5)\nPoints Possible,,,9\n\
        \"Roe, Ada\",31,A,{>9}\n\"Roe, Ada\",30,A,\n\"Park, Bo\",32,A,{>3}\n";
    check_filled(&fixture, template, &[]).says("kimbo as Park, Bo (32)");
}

#[test]
fn blackboard_is_matched_by_username() {
    let fixture = class(&[
        ("Lab_aroe_attempt_2030-03-04-10-00-00_main.sh", SUM_IN_SHELL),
        ("Lab_aroe2_attempt_2030-03-04-10-00-00_main.sh", ONE_THIRD),
    ]);
    let template = "Last Name,First Name,Username,Lab [Total Pts: 9 Score] |5\n\
        Roe,Ada,aroe2,{>3}\nRoe,Ada,aroe,{>9}\n";
    check_filled(&fixture, template, &[]);
}

#[test]
fn brightspaces_numbers_are_not_taken_for_student_numbers() {
    let fixture = class(&[
        (
            "101-500 - Ada Roe - Mar 4, 2030 1022 AM/main.sh",
            SUM_IN_SHELL,
        ),
        ("102-500 - Bo Kim - Mar 4, 2030 1022 AM/main.sh", ONE_THIRD),
    ]);
    let column = "Lab Points Grade <Numeric MaxPoints:9>";
    let rows = "#102,Roe,Ada,{>9}\n#101,Kim,Bo,{>3}\n";
    let template = format!("OrgDefinedId,Last Name,First Name,{column}\n{rows}");
    check_filled(&fixture, &template, &[]);
    fill(
        &fixture,
        format!("OrgDefinedId,{column}\n#101,\n#102,\n"),
        &[],
    )
    .exits(2)
    .says("first and last names");
}

#[test]
fn work_that_could_not_be_opened_is_not_a_zero() {
    let fixture = class(&[
        ("Ada Roe_71_assignsubmission_file/main.sh", SUM_IN_SHELL),
        ("Bo Kim_72_assignsubmission_file/work.rar", "Rar!\x1a\x07\0"),
    ]);
    let template = "Identifier,Full name,Status,Grade,Maximum Grade\n\
        Participant 71,Ada Roe,,{>9},9\nParticipant 72,Bo Kim,,,9\n";
    check_filled(&fixture, template, &[]).says("no grade was written for Bo Kim");
}
