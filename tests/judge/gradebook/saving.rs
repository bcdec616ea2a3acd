//! A sheet reads the same however it was saved, and is written back in the same way.

use super::{ONE_THIRD, check_filled, class, fill, three_students, versions};
use crate::support::{Fixture, SUM_IN_SHELL};

const SHEET: &str = "Identifier,Full name,Status,Grade,Maximum Grade\n\
    Participant 7,Ada Roe,Submitted,{>20},20.00\n\
    Participant 8,Zoë Li,Submitted,{>6.67},20.00\n";

#[track_caller]
fn check_encoded(fixture: &Fixture, template: &str, encode: impl Fn(&str) -> Vec<u8>) {
    let [before, after] = versions(template).map(|text| encode(&text));
    fill(fixture, before, &[]).exits(0);
    let written = std::fs::read(fixture.path("out/gradebook.csv")).unwrap();
    assert_eq!(written, after, "{}", written.escape_ascii());
}

#[test]
fn separators_line_ends_and_extra_rows_are_kept() {
    let fixture = three_students();
    let with_semicolons = SHEET.replace(',', ";");
    for template in [
        SHEET.replace('\n', "\r"),
        SHEET.replace('\n', ",,\r\n,,,,\r\n"),
        SHEET.replace(',', "\t"),
        SHEET.replace(",Submitted", " , \"Submitted, late\" "),
        with_semicolons.replace('.', ","),
        with_semicolons.replace(".00", "").replace('.', ","),
        format!("sep=;\n{with_semicolons}"),
        format!("Lab 2, spring\n\n{SHEET}{SHEET}"),
        "Student,ID,Section,Lab (5)\nPoints Possible,,,9\nZoë Li,8{>,,3}\n".to_owned(),
    ] {
        check_filled(&fixture, &template, &[]);
    }
}

#[test]
fn utf16_stays_utf16() {
    let fixture = three_students();
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        for mark in ["\u{FEFF}", ""] {
            let encode = |text: &str| text.encode_utf16().flat_map(unit).collect();
            check_encoded(&fixture, &format!("{mark}{SHEET}"), encode);
        }
    }
}

#[test]
fn a_code_page_is_recognised_by_the_students_names() {
    for (name, encoding) in [
        ("Zoë Müller", encoding_rs::WINDOWS_1252),
        ("Zoë Müller", encoding_rs::MACINTOSH),
        ("Łucja Wąs", encoding_rs::WINDOWS_1250),
        ("Зоя Ли", encoding_rs::WINDOWS_1251),
        ("王小明", encoding_rs::GBK),
        ("山田 ソラ", encoding_rs::SHIFT_JIS),
    ] {
        let file = format!("{name}/sums.sh");
        let fixture = class(&[("Ada Roe/sums.sh", SUM_IN_SHELL), (&file, ONE_THIRD)]);
        let encode = |text: &str| encoding.encode(text).0.into_owned();
        check_encoded(&fixture, &SHEET.replace("Zoë Li", name), encode);
    }
}
