//! What holds of any grade sheet.

use std::collections::BTreeMap;

use super::class::{Class, Student};
use super::encoding::Content;
use super::scale::Scale;
use super::sheet::Sheet;
use super::table::Table;

pub(crate) fn seeds() -> Vec<Vec<u8>> {
    let blackboard = "\u{FEFF}\"Last Name\"\t\"First Name\"\t\"Username\"\t\"Lab [Total Pts: 7.5 Score] |9\"\r\n\
        \"Roe\"\t\"Ada\"\t\"aroe\"\t\"\"\r\n";
    let utf16 = blackboard.encode_utf16().flat_map(u16::to_le_bytes);
    let others: [&[u8]; 4] = [
        b"Identifier,\"Full name\",Status,Grade,\"Maximum Grade\"\nParticipant 7,\"Ada Roe\",Submitted,,20.00\n",
        b"ID;Name;Status;Bewertung;Skala\rTeilnehmer/in7;Zo\xEB Li;Abgegeben;;\"nicht gut\ngut\"\r",
        b"Student,ID,Section,Lab (31)\n    Points Possible,,,10.00\n\"Roe, Ada\",7,A,3\n\"Li, Zo\xC3\xAB\",8,A\n",
        b"Username,First Name,Last Name,Lab Points Grade <Numeric MaxPoints:11>,End-of-Line Indicator\n#aroe,Ada,Roe,,#",
    ];
    let others = others.map(<[u8]>::to_vec);
    others.into_iter().chain([utf16.collect()]).collect()
}

/// A grade is within the scale and reads back as it was written, and no other cell changes.
pub(crate) fn fill_sheet(data: &[u8]) -> bool {
    let student = |contestant, id| Student { contestant, id };
    let class = Class {
        site: None,
        students: vec![student("Ada Roe", Some("7")), student("Zoë Li", None)],
        titles: vec!["lab"],
    };
    let Ok(sheet) = Sheet::parse(data, &class, None) else {
        return false;
    };
    let (table, content) = (&sheet.table, &sheet.content);
    assert_eq!(
        table.replaced(content, sheet.column, &BTreeMap::new()),
        data
    );

    let mut grades = BTreeMap::new();
    for (person, scale) in sheet.people.iter().zip(&sheet.scales) {
        let grade = scale.grade(99.999, 100.0, sheet.decimal);
        if let Scale::OutOf(maximum) = scale {
            let grade: f64 = grade.replace(',', ".").parse().unwrap();
            assert!((0.0..=*maximum).contains(&grade), "{grade} of {maximum}");
        }
        grades.extend(person.rows.iter().map(|&row| (row, grade.clone())));
    }
    let file = table.replaced(content, sheet.column, &grades);
    let is_numeric = |scale: &Scale| !matches!(scale, Scale::Words(_));
    // The code page is a guess, which new cells can change.
    let filled = Content::new(&file, &["Zoë"]).ok();
    let Some(filled) = filled.filter(|it| it.encoding == content.encoding) else {
        return true;
    };
    let rows = Table::parse(&filled, table.separator, usize::MAX).rows;
    assert_eq!(rows.len(), table.rows.len());
    for (index, (old, new)) in table.rows.iter().zip(&rows).enumerate() {
        for column in 0..old.cells.len().max(new.cells.len()) {
            match grades.get(&index).filter(|_| column == sheet.column) {
                Some(grade) if sheet.scales.iter().all(is_numeric) => {
                    assert_eq!(new.text(column), grade);
                }
                Some(_) => {}
                None => assert_eq!(new.text(column), old.text(column)),
            }
        }
    }
    true
}
