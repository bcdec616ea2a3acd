//! Undoes Canvas's renaming. A name that a student has used before gets a number: `Main-1.java`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::submissions::attempt::Upload;
use crate::submissions::folder::Folder;
use crate::submissions::notice::Notice;
use crate::submissions::problem_names::without_copy_number;
use crate::submissions::references::{MentionedFiles, read_code};
use crate::submissions::search::Search;

/// Restores the names of one attempt's uploads. Of several copies of one source, the latest stays.
pub(super) fn restore_names(
    uploads: &mut Vec<Upload>,
    folder: &Folder,
    search: &Search,
) -> Vec<Notice> {
    let name = |upload: &Upload| upload.name.to_string_lossy().into_owned();
    let mut mentioned = MentionedFiles::default();
    if uploads.len() > 1
        && uploads
            .iter()
            .any(|upload| original(&name(upload)).is_some())
    {
        let is_code =
            |upload: &&Upload| search.is_source(&upload.name) || search.is_header(&upload.name);
        for path in uploads
            .iter()
            .filter(is_code)
            .filter_map(|upload| folder.readable_file(&upload.stored))
        {
            mentioned.add(&read_code(&path));
        }
    }
    let mut copies: BTreeMap<String, Vec<(u8, Upload)>> = BTreeMap::new();
    for upload in uploads.drain(..) {
        let name = name(&upload);
        // `lab-1.py` may be the problem's name, and `data-1.txt` what the program opens.
        let is_meant =
            search.problems.of_entry(&name, false).is_some() || mentioned.contains(&name);
        let (original, number) = original(&name).filter(|_| !is_meant).unwrap_or((name, 0));
        copies.entry(original).or_default().push((number, upload));
    }
    let mut notices = Vec::new();
    for (original, mut copies) in copies {
        copies.sort_by_cached_key(|(number, upload)| {
            (
                *number,
                upload.stored.as_os_str().len(),
                upload.stored.clone(),
            )
        });
        let Some((_, latest)) = copies.pop() else {
            continue;
        };
        let is_code = search.may_hold_source(&original);
        let is_replacement = copies.is_empty() || is_code || mentioned.contains(&original);
        for (_, earlier) in copies {
            if is_replacement || earlier.name == latest.name {
                let message = format!(
                    "it was not used, since {} is a later upload of {original}",
                    latest.stored.display()
                );
                notices.push(Notice::new(&earlier.stored, message));
            } else {
                uploads.push(earlier);
            }
        }
        uploads.push(if is_replacement {
            Upload {
                name: PathBuf::from(original),
                ..latest
            }
        } else {
            latest
        });
    }
    notices
}

/// The name without its number, which stands before the last extension or before all of them.
fn original(name: &str) -> Option<(String, u8)> {
    let ends = [name.rfind('.'), name.find('.')].map(|dot| dot.unwrap_or(name.len()));
    ends.into_iter().find_map(|end| {
        let (stem, extensions) = name.split_at(end);
        let (base, number) = without_copy_number(stem)?;
        Some((format!("{base}{extensions}"), number))
    })
}

#[cfg(test)]
mod tests {
    use super::original;

    #[test]
    fn only_a_count_is_taken_for_canvas_number() {
        for (name, restored) in [
            ("Main-1.java", Some("Main.java")),
            ("hw-1-12.py", Some("hw-1.py")),
            ("Makefile-2", Some("Makefile")),
            ("a.tar-1.gz", Some("a.tar.gz")),
            ("a-1.b.c.pdf", Some("a.b.c.pdf")),
            ("notes-2030.txt", None),
            ("lab-01.c", None),
            ("-1.py", None),
        ] {
            assert_eq!(
                original(name).map(|(name, _)| name).as_deref(),
                restored,
                "{name}"
            );
        }
    }
}
