//! The zip that Moodle takes under "Upload multiple feedback files in a zip".

use std::io::{self, Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::contest::Row;
use crate::gradebook::FilledSheet;

/// `pages` are the students' feedback pages.
pub(super) fn write(
    pages: &[(&Row, String)],
    sheet: Option<&FilledSheet>,
    file: &mut dyn Write,
) -> io::Result<()> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (row, page) in pages {
        for folder in folders(row, sheet) {
            let name = format!("{folder}/feedback.html");
            zip.start_file(name, SimpleFileOptions::default())?;
            zip.write_all(page.as_bytes())?;
        }
    }
    file.write_all(zip.finish()?.get_ref())
}

/// Moodle finds the student by the number after the first `_` in a directory's name.
fn folders(row: &Row, sheet: Option<&FilledSheet>) -> Vec<String> {
    let folder = |name: &str, id: &str| {
        let name = name.replace(|it: char| it.is_control() || "_/\\".contains(it), " ");
        format!("{name}_{id}_assignsubmission_file")
    };
    // A group's number would be taken for some participant's.
    if let Some(members) = sheet.and_then(|sheet| sheet.groups.get(&row.contestant)) {
        return members.iter().map(|(name, id)| folder(name, id)).collect();
    }
    let Some(id) = &row.id else {
        return Vec::new();
    };
    let downloaded = row.folder.as_deref().and_then(|it| it.rsplit('/').next());
    vec![downloaded.map_or_else(|| folder(&row.contestant, id), str::to_owned)]
}
