use super::{check_filled, class, contest, fill, three_students, versions};
use crate::support::SUM_IN_SHELL;

const CANVAS: &str = "Student,ID,SIS Login ID,Section,Quiz (50),Lab 2 (51),Current Score\n\
    ,,,,,Manual Posting,\n\
    \x20   Points Possible,,,,5.00,\"1,200.00\",(read only)\n\
    \"Roe, Ada\",7,aroe,A,4.00,{>1200},80\n\
    \"Li, Zoë\",8,zli,A,,{2.00>400},\n\
    \"Kim, Bo\",9,bkim,A,EX,{>0},\n\
    \"Student, Test\",10,,A,,,\n";
const LAB: [&str; 2] = ["--gradebook-column", "lab 2"];

#[test]
fn each_sites_sheet_is_filled_in_on_its_own_scale() {
    let fixture = three_students();
    for template in [
        "\u{FEFF}Identifier,\"Full name\",Status,Grade,\"Maximum Grade\",\"Feedback comments\"\n\
         \"Participant 7\",\"Ada Roe\",Submitted,{>20},20.00,\"two\nlines, \"\"quoted\"\"\"\n\
         \"Participant 8\",\"Zoë Li\",Submitted,{>6.67},20.00,=1+1\n",
        "ID,Vollständiger Name,Matrikelnummer,Status,Bewertung,Bestwertung,Änderbar\r\n\
         Teilnehmer/in7,Ada Roe,0071,Abgegeben,{>\"7,5\"},\"7,50\",Ja\r\n\
         Teilnehmer/in8,Zoë Li,0072,Abgegeben,{>\"2,5\"},\"7,50\",Ja\r\n\
         Teilnehmer/in9,Bo Kim,0073,Abgegeben,\"1,00\",\"7,50\",Nein\r\n",
        "Identifiant,Nom complet,Statut,Note,Barème\n\
         Participant7,Ada Roe,Remis,{>très bien},\"faible\nbien\ntrès bien\"\n\
         Participant8,Zoë Li,Remis,{>faible},\"faible\nbien\ntrès bien\"\n",
        "\"Last Name\",\"First Name\",\"Username\",\"Total [Total Pts: up to 90 Score] |1\",\"Lab [A] [Total Pts: 30 Score] |2\"\n\
         \"Roe\",\"Ada\",\"aroe\",\"0\",\"{Needs Grading>30}\"\n\
         \"Li\",\"Zoë\",\"zli\",\"0\",\"{>10}\"",
        "Apellidos;Nombre;Nombre de usuario;Lab [Puntos totales: 10 Puntuación] |2\nLi;Zoë;zli;{>3,33}\n",
        "OrgDefinedId,Last Name,First Name,Lab Points Grade <Numeric MaxPoints:11 Weight:5>,End-of-Line Indicator\n\
         #007,Roe,Ada,{>11},#\n#008,Li,Zoë,{>3.67},#\n",
    ] {
        check_filled(&fixture, template, &[]);
    }
}

#[test]
fn an_unclear_column_is_asked_for_by_name() {
    let fixture = three_students();
    let [sheet, _] = versions(CANVAS);
    fill(&fixture, &sheet, &[])
        .exits(2)
        .says("--gradebook-column NAME:\n  Quiz (50)\n  Lab 2 (51)\n");
    fill(&fixture, &sheet, &["--gradebook-column", "Current Score"])
        .exits(2)
        .says("no grade column called \"Current Score\"");
    for name in ["lab 2", "Lab 2 (51)", "51"] {
        check_filled(&fixture, CANVAS, &["--gradebook-column", name]);
    }
    check_filled(&fixture, &CANVAS.replace("Lab 2", "Sums"), &[])
        .says("3 grades in the column \"Sums (51)\", with 100 points as 1200");

    let own = "Name,Week 1,Week 2\nZoë Li,5,{>33.33}\n";
    fill(&fixture, &versions(own)[0], &[])
        .exits(2)
        .says("Week 2");
    check_filled(&fixture, own, &["--gradebook-column", "Week 2"]).says("states no maximum");
}

#[test]
fn a_bad_sheet_is_refused_before_anything_is_judged() {
    let fixture = three_students();
    let canvas = |rows: &str| format!("Student,ID,Section,Lab (5)\n{rows}");
    for (sheet, message) in [
        (String::new(), "not a grade sheet"),
        ("<html>Log in</html>".to_owned(), "not a grade sheet"),
        ("PK\x03\x04".to_owned(), "workbook"),
        (canvas(""), "lists no student"),
        (canvas("Cy Poe,1,A,\n"), "none of the students"),
        (
            canvas("\"Roe, Ada,7,A,\n\"Li, Zoë\",8,A,\n"),
            "row 2: a quotation mark",
        ),
        (canvas("Roe, Ada,7,A,3\n"), "row 2 has more cells"),
        (canvas("Points Possible,,,0\nAda Roe,7,A,\n"), "is 0"),
        (
            canvas("Points Possible,,,\"1,000\"\nAda Roe,7,A,\n"),
            "\"1,000\" is not a plain number",
        ),
        (
            "Username,Lab [Total Pts: 9 Letter] |1\naroe,\n".to_owned(),
            "primary display",
        ),
        (canvas(&",".repeat(2001)), "2000 columns"),
        (canvas(&"a\n".repeat(50_001)), "50000 rows"),
        (" ".repeat(17 << 20), "larger than the limit"),
    ] {
        fill(&fixture, sheet, &[])
            .exits(2)
            .says("sheet.csv")
            .says(message);
    }
    assert!(!fixture.path("out").exists());
    contest(&fixture, &[]).says("0 from the cache");
}

#[test]
fn what_the_teacher_should_check_reaches_every_report() {
    let fixture = three_students();
    fixture.write("class/Di Wu/sums.sh", SUM_IN_SHELL);
    let finished = check_filled(&fixture, CANVAS, &[&LAB[..], &["--json"]].concat());
    let summary = &finished.json()["gradebook"];
    assert_eq!(summary["only_in_sheet"][0], "Student, Test (10)");
    assert_eq!(summary["only_in_submissions"][0], "Di Wu");
    let files = ["index.html", "scoreboard.md", "scoreboard.json"];
    let files = files.map(|name| fixture.read(format!("out/{name}")));
    for text in files.iter().chain([&finished.stderr]) {
        for note in [
            "not in the sheet: Di Wu",
            "nothing: Student, Test",
            "from 2.00 to 400",
        ] {
            assert!(text.contains(note), "no {note:?} in:\n{text}");
        }
    }
    check_filled(&fixture, CANVAS, &[&LAB[..], &["--public"]].concat()).says("do not publish");
    assert!(
        !fixture
            .read("out/scoreboard.json")
            .contains("Student, Test")
    );
}

#[test]
fn a_judge_error_or_an_excuse_leaves_the_cell_as_it_was() {
    let fixture = three_students();
    let language = "[languages.absent]\nname = 'Absent'\nextensions = ['abs']\nrun = ['no-such-interpreter', '{main}']\n";
    fixture
        .write("judge.toml", language)
        .write("class/Di Wu/sums.abs", "");
    let template = "Student,ID,Section,Lab (5)\nPoints Possible,,,10\n\
        Ada Roe,7,A,{>10}\nBo Kim,9,A,EX\nDi Wu,4,A,6\n";
    check_filled(&fixture, template, &[])
        .says("no grade was written for Di Wu: the judge failed")
        .says("no grade was written for Bo Kim: excused");
    contest(&fixture, &[]).exits(0);
    let row = "Di Wu,,,100,,the judge failed on this work (JE)\n";
    assert!(fixture.read("out/gradebook.csv").contains(row));
}

#[test]
fn merged_shards_fill_in_the_same_sheet() {
    let fixture = three_students();
    for shard in ["1/2", "2/2"] {
        contest(&fixture, &["--shard", shard]).exits(0);
    }
    let [before, after] = versions(CANVAS);
    fixture.write("sheet.csv", before);
    let merge = [
        "merge",
        "out",
        "--out",
        "merged",
        "--gradebook",
        "sheet.csv",
    ];
    fixture.judge(&[&merge[..], &LAB].concat()).exits(0);
    assert_eq!(fixture.read("merged/gradebook.csv"), after);
}

#[test]
fn without_a_sheet_excel_gets_marked_utf8_and_no_formula() {
    let fixture = class(&[("José/sums.sh", SUM_IN_SHELL), ("=1+1/sums.sh", "echo 11")]);
    contest(&fixture, &[]).exits(0);
    assert_eq!(
        fixture.read("out/gradebook.csv"),
        "\u{FEFF}Name,ID,Points,Out of,Late,Note\n'=1+1,,33.33,100,,\nJosé,,100,100,,\n"
    );
    assert!(fixture.read("out/scoreboard.csv").starts_with("rank,"));
}

#[test]
fn a_teachers_own_file_of_the_same_name_is_kept() {
    let fixture = three_students();
    fixture.write("out/gradebook.csv", "mine");
    contest(&fixture, &[]).exits(0).says("gradebook.old-1.csv");
    check_filled(&fixture, CANVAS, &LAB);
    assert_eq!(fixture.read("out/gradebook.old-1.csv"), "mine");
    assert!(!fixture.path("out/gradebook.old-2.csv").exists());
}

#[test]
fn partial_credit_adds_the_tests_passed_to_both_tables() {
    let fixture = three_students();
    std::fs::remove_file(fixture.path("sums/problem.toml")).unwrap();
    contest(&fixture, &["--partial"]).exits(0);
    for (file, row) in [
        ("gradebook.csv", "Zoë Li,,33.33,100,,,1,3\n"),
        (
            "scoreboard.csv",
            "2,Zoë Li,33.333333,0,0,WA,33.333333,1,3\n",
        ),
    ] {
        let table = fixture.read(format!("out/{file}"));
        assert!(table.contains(",sums tests passed,sums tests\n"), "{table}");
        assert!(table.contains(row), "{table}");
    }
}
