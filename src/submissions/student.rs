//! What a course site's download says about itself and about each student.

use serde::{Deserialize, Serialize};

/// Where a download comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Site {
    Moodle,
    Canvas,
    Blackboard,
    Brightspace,
    Gradescope,
    /// A directory of cloned repositories, one for each student.
    Repositories,
}

/// What is known of a contestant besides the name.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Student {
    /// The site's key for the student.
    pub id: Option<String>,
    /// The student's directory in the download. For Moodle without directories, the start of the files' names.
    pub folder: Option<String>,
    /// The site, or its timestamp and the deadline, says that the latest attempt was late.
    pub late: bool,
}

impl Site {
    /// A description, worded to follow "The submissions are".
    pub fn description(self) -> &'static str {
        match self {
            Self::Moodle => "a Moodle download",
            Self::Canvas => "a Canvas download",
            Self::Blackboard => "a Blackboard download",
            Self::Brightspace => "a Brightspace download",
            Self::Gradescope => "a Gradescope export",
            Self::Repositories => "cloned repositories",
        }
    }
}
