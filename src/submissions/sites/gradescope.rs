//! Reads Gradescope's export: directories `submission_ID`, and one YAML file that says whose they are.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::item::{Content, Item};
use crate::submissions::attempt::Submitted;
use crate::submissions::error::SubmissionsError;
use crate::submissions::folder::{Child, Folder};
use crate::units::ByteSize;
use crate::{files, text};

pub(super) const METADATA: &str = "submission_metadata.yml";
/// It holds the autograder's output for every attempt.
const MAX_SIZE: ByteSize = ByteSize::mib(256);

/// Ruby writes its symbols with a colon in front.
#[derive(Deserialize)]
struct MetadataRecord {
    #[serde(rename = ":submitters", alias = "submitters", default)]
    submitters: Option<Vec<Submitter>>,
    #[serde(rename = ":created_at", alias = "created_at", default)]
    created_at: Option<String>,
}

#[derive(Deserialize)]
struct Submitter {
    #[serde(rename = ":name", alias = "name", default)]
    name: Option<String>,
    #[serde(rename = ":sid", alias = "sid", default)]
    student_id: Option<String>,
    #[serde(rename = ":email", alias = "email", default)]
    email: Option<String>,
}

pub(super) fn is_export(folder: &Folder) -> bool {
    folder.readable_file(METADATA.as_ref()).is_some()
}

/// One item for each submitter of each directory: every member of a group gets the group's work.
pub(super) fn items(folder: &Folder, children: &[Child]) -> Result<Vec<Item>, SubmissionsError> {
    let records =
        parse(files::read_limited(&folder.root.join(METADATA), MAX_SIZE)?).map_err(|error| {
            SubmissionsError::in_file(
                METADATA.as_ref(),
                format!("{error}; export the submissions from Gradescope again"),
            )
        })?;
    let children: BTreeMap<&str, &Child> = children
        .iter()
        .map(|child| (child.name.as_str(), child))
        .collect();
    let mut items = Vec::new();
    for (key, record) in records {
        let content = match children.get(key.as_str()) {
            Some(child) if child.is_folder => Content::Folder,
            Some(child) => Content::named(&child.name),
            None => Content::Text,
        };
        let time = record.created_at.and_then(|text| text.parse().ok());
        for submitter in record.submitters.into_iter().flatten() {
            let mut ids = [submitter.student_id, submitter.email]
                .into_iter()
                .flatten();
            items.push(Item {
                stored: key.clone().into(),
                student: submitter.name.unwrap_or_default(),
                id: ids.find(|id| !id.trim().is_empty()),
                attempt: key.clone(),
                submitted: time.map_or(Submitted::Unknown, Submitted::At),
                content: content.clone(),
            });
        }
    }
    Ok(items)
}

fn parse(bytes: Vec<u8>) -> Result<BTreeMap<String, MetadataRecord>, String> {
    let size = MAX_SIZE.bytes() as usize;
    // The defaults suit a settings file, and a large class is far past them.
    let options = serde_saphyr::options! {
        budget: serde_saphyr::budget! {
            max_events: size,
            max_nodes: size,
            max_anchors: 1_000_000,
            max_aliases: 1_000_000,
            max_total_scalar_bytes: size,
            enforce_alias_anchor_ratio: false,
        },
        with_snippet: false,
    };
    let text = String::from_utf8(text::plain(bytes)).map_err(|_| "it is not UTF-8")?;
    let records: Option<_> =
        serde_saphyr::from_str_with_options(&text, options).map_err(|error| error.to_string())?;
    Ok(records.unwrap_or_default())
}
